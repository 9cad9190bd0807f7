"""The Catalogue panel: the tree under its filter box, kept in step with the selection."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPoint, Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from mei_frbr.errors import FileError, MeiFrbrError
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.document import Document

from ...state.background import waiting
from ...state.selection import selection_among, selection_of
from ...text import PlainLabel, tooltip, tr
from ...widgets import prompts
from ...widgets.controls import FilterBox
from ...widgets.icons import icon
from ...widgets.models import TOP, runs
from ...window import Window
from ..base import Changes, Panel
from . import editing
from .filtering import Filter
from .model import Move, TreeModel
from .nodes import Key, Kind, Node, keys_down_to
from .view import TreeView

_Command = QItemSelectionModel.SelectionFlag
_TYPING_MILLISECONDS = 200
_MOST_MATCHES_UNFOLDED = 300
_MOST_ENTITIES_UNFOLDED = 40
_MOST_MARKED = 500
"""Of a larger selection, made in a table, the tree marks only the current row."""


class TreePanel(Panel):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._catalogue: Catalogue | None = None
        self._is_following = False
        self._unfolded_unfiltered: dict[Key, bool] = {}
        self.model = TreeModel(self.session, self)
        self.view = TreeView(self.model)
        self.filter_box = FilterBox(tr("Filter by name or number"), self.view)
        self.only_problems = QToolButton()
        self.only_problems.setIcon(icon("warning"))
        self.only_problems.setCheckable(True)
        self.only_problems.setAutoRaise(True)
        self.only_problems.setAccessibleName(tr("Show only what has errors or warnings"))
        self.only_problems.setToolTip(tooltip(self.only_problems.accessibleName()))
        self.files_toggle = QToolButton()
        self.files_toggle.setDefaultAction(window.action("show-files"))
        self.files_toggle.setAutoRaise(True)
        self.files_toggle.setAccessibleName(tr("Show files in the tree"))
        self.remark = PlainLabel(wrap=True)
        self.remark.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.remedy = QPushButton(tr("Read it again"))
        self._lay_out()
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MILLISECONDS)
        self._typing.timeout.connect(self.apply_filter)
        self.filter_box.textChanged.connect(lambda: self._typing.start())
        self.filter_box.returnPressed.connect(self._go_to_first_match)
        self.only_problems.clicked.connect(self.apply_filter)
        self.remedy.clicked.connect(self._remedy)
        self.view.selectionModel().selectionChanged.connect(self._go_to_rows)
        self.view.clicked.connect(self._leave_file)
        self.view.customContextMenuRequested.connect(self._show_menu)
        self.model.rename_requested.connect(self._rename)
        # Queued: the rows must not change while Qt is still in the middle of the drag.
        self.model.move_requested.connect(self._move, Qt.ConnectionType.QueuedConnection)
        self.session.commit_requested.connect(self.view.finish_renaming)
        self.view.addActions(window.tree_actions())
        self.setFocusProxy(self.view)

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        top.setContentsMargins(4, 4, 2, 4)
        top.setSpacing(2)
        top.addWidget(self.filter_box)
        top.addWidget(self.only_problems)
        top.addWidget(self.files_toggle)
        self._footer = QWidget()
        footer = QVBoxLayout(self._footer)
        footer.addWidget(self.remark)
        footer.addWidget(self.remedy, alignment=Qt.AlignmentFlag.AlignLeft)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(top)
        layout.addWidget(self.view, 1)
        layout.addWidget(self._footer)

    @contextmanager
    def _following(self) -> Iterator[None]:
        """Qt moves its current row as rows come and go, which is no choice of the user's."""
        was, self._is_following = self._is_following, True
        try:
            yield
        finally:
            self._is_following = was

    def refresh(self, changes: Changes) -> None:
        with self._following():
            if self._catalogue is not self.session.catalogue:
                self._begin()
            elif changes.catalogue or changes.findings or changes.saved:
                if changes.catalogue:
                    self._carry_over_unfolded()
                    self.model.filter = self._filter() if self.model.filter else None
                self.model.follow(changes, self.view.nodes_in_view())
            if not self._show_selection(reveal=changes.selection) and changes.selection:
                self.clear_filter()
        self._explain()

    def _begin(self) -> None:
        catalogue = self._catalogue = self.session.catalogue
        self.view.unfolded, self._unfolded_unfiltered = {}, {}
        self.model.filter = None
        documents = catalogue.documents
        if len(documents) <= _MOST_ENTITIES_UNFOLDED >= len(catalogue.entities):
            keys: list[Key] = [*documents, *(each.element for each in catalogue.entities)]
            self.view.unfolded = dict.fromkeys(keys, True)
        self.clear_filter()

    def _carry_over_unfolded(self) -> None:
        """To the new rows of a file that has been read again."""
        catalogue, unfolded = self.session.catalogue, self.view.unfolded
        for old in [each for each in unfolded if isinstance(each, Document)]:
            if not catalogue.holds(old) and (new := catalogue.files.at(old.path)):
                unfolded[new] = unfolded.pop(old)
                tree = old.outline.getroottree()
                for element in [each for each in old.outline.iter() if each in unfolded]:
                    twin = new.outline.find(tree.getelementpath(element))
                    unfolded[twin] = unfolded.pop(element)

    # The selection

    def _show_selection(self, *, reveal: bool) -> bool:
        """False if the filter hides it."""
        document, _, element, focus, error, several = self.session.selection
        way = keys_down_to(document, element if focus is None else focus) if document else [error]
        node = self.model.deepest(way)
        while node.kind is Kind.CONTAINER and node.key is not focus and node.parent:
            node = node.parent
        index = self.model.index_of(node)
        if node.kind is Kind.ROOT or (element is not None and node.element not in (element, focus)):
            self.view.selectionModel().clear()
            return document is None and error is None
        was_current = index == self.view.currentIndex()
        is_in_view = self.view.viewport().rect().intersects(self.view.visualRect(index))
        if several:
            self._mark(several)
            self.view.selectionModel().setCurrentIndex(index, _Command.NoUpdate)
        elif not was_current or self.view.selectionModel().selectedIndexes() != [index]:
            self.view.selectionModel().setCurrentIndex(index, _Command.ClearAndSelect)
            reveal = True
        if reveal:
            hints = self.view.ScrollHint
            self.view.scrollTo(
                index, hints.EnsureVisible if is_in_view or was_current else hints.PositionAtCenter
            )
        return True

    def _mark(self, entities: Sequence[Entity]) -> None:
        if set(self._marked_entities()) == set(entities):
            return
        ranges = QItemSelection()
        rows: dict[Node | None, dict[int, Node]] = {}
        for node in self.model.rows_of(entities if len(entities) <= _MOST_MARKED else ()):
            rows.setdefault(node.parent, {})[node.row] = node
        for nodes in rows.values():  # Qt goes through all ranges for each row that it paints.
            for run in runs(sorted(nodes)):
                ranges.select(*(self.model.index_of(nodes[row]) for row in (run[0], run[-1])))
        self.view.selectionModel().select(ranges, _Command.ClearAndSelect)

    def _marked_entities(self) -> list[Entity]:
        return self.model.entities_at(self.view.selectionModel().selectedIndexes())

    def _go_to_rows(self) -> None:
        marked = self.view.selectionModel().selectedIndexes()
        if self._is_following or not marked:
            return
        if entities := self.model.entities_at(marked):
            current = self.model.node(self.view.currentIndex()).entity
            self.session.go_to(selection_among(entities, current))
        else:
            self.session.go_to(self.model.node(marked[-1]).key)

    def _leave_file(self) -> None:
        """A work's row is marked for its file too, and a click on it then selects the work."""
        if self.session.selection.element is None:
            self._go_to_rows()

    def _explain(self) -> None:
        document, error = self.session.selection.document, self.session.selection.error
        text, remedy = "", ""
        if self.model.filter and not self.model.rowCount():
            text = tr("Nothing matches the filter.")
        elif error is not None:
            place = f"{error.path.name}:{error.line}" if error.line else error.path.name
            text, remedy = f"{place}: {error.cause}", tr("Read it again")
        elif document is not None and not self.session.catalogue.is_open(document):
            text = tr("This file was read only because another one points at it.")
            remedy = tr("Open for editing")
        self.remark.setText(text)
        self.remedy.setText(remedy or self.remedy.text())
        self.remedy.setVisible(bool(remedy))
        self._footer.setVisible(bool(text))

    def _remedy(self) -> None:
        document, error = self.session.selection.document, self.session.selection.error
        if document is not None:
            self.session.make_editable(document)
        elif error is not None:
            self._read_again(error)

    def _read_again(self, error: FileError) -> None:
        catalogue = self.session.catalogue
        try:
            self.session.add_paths([error.path])
        except MeiFrbrError as failure:
            prompts.show_error(self, failure)
        again = (each for each in catalogue.unreadable if each.path == error.path)
        self.session.go_to(catalogue.files.at(error.path) or next(again, None))

    # The filter

    def _filter(self) -> Filter | None:
        text, only_problems = self.filter_box.text(), self.only_problems.isChecked()
        return Filter(self.session, text, only_problems) if text.strip() or only_problems else None

    def clear_filter(self) -> None:
        self.filter_box.clear()
        self.only_problems.setChecked(False)
        self.apply_filter()

    def apply_filter(self) -> None:
        self._typing.stop()
        self.view.finish_renaming()
        if self.model.filter is None:
            self._unfolded_unfiltered = self.view.unfolded
        with waiting(), self._following():
            filter_ = self._filter()
            self.view.unfolded = self._unfolded_unfiltered
            if filter_ is not None:
                is_few = len(filter_.matches) <= _MOST_MATCHES_UNFOLDED
                self.view.unfolded = dict.fromkeys(filter_.on_the_way if is_few else (), True)
            self.model.start_over(filter_)
            top = self.model.children_of(self.model.node(TOP))
            for node in top if filter_ else ():
                if node.kind is Kind.WORK and filter_ and filter_.is_match(node):
                    self.view.unfolded.pop(node.key, None)
            self.view.restore(top)
            self._show_selection(reveal=True)
        if filter_ and self.session.selection.several:  # Commands must not reach hidden rows.
            self.session.go_to(self.session.selection.entity)
        self._explain()

    def _go_to_first_match(self) -> None:
        self.apply_filter()
        for document, element in self.model.filter.matches[:1] if self.model.filter else ():
            self.session.go_to(document if element is None else element)
        self.view.setFocus()

    # Editing

    def begin_renaming(self) -> None:
        with self._following():
            if not self._show_selection(reveal=True):
                self.clear_filter()
        self.view.setFocus()
        self.view.edit(self.view.currentIndex())

    def _rename(self, node: Node, name: str) -> None:
        editing.rename(self.session, selection_of(self.session.catalogue, node.element), name)

    def _move(self, move: Move) -> None:
        editing.move(self.main_window, *move)

    def _show_menu(self, position: QPoint) -> None:
        menu = self.main_window.context_menu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self.view.viewport().mapToGlobal(position))

    def stop(self) -> None:
        self._typing.stop()
