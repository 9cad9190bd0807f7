"""Choosing an entity or a file by typing some words of its name."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractListModel, QSize, QTimer, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QDialog,
    QListView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from mei_frbr.description.numbers import number_of
from mei_frbr.description.search import Query, Rank, known_by
from mei_frbr.description.summary import summary
from mei_frbr.description.works import works_of
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.document import Document
from mei_frbr.text import spellings

from ..state.background import in_time, in_time_for_a_key
from ..text import PlainLabel, tooltip, tr, trn
from . import prompts
from .controls import FilterBox, dialog_buttons
from .entity_labels import level_name
from .models import TOP, Index, Role
from .row_painting import IN_THE_MIDDLE, Ink, Line, draw_background

_MOST_SHOWN = 400
_SECONDS_OF_A_SLICE = 0.015


class PlainChoice(NamedTuple):
    """A file or an address to pick."""

    value: Document | str
    name: str
    icon: str
    context: str
    """What tells it from others of the same name."""
    file: str = ""
    number: str = ""
    work: Entity | None = None
    other_words: str = ""
    """Not shown, but it is found by them."""

    @property
    def words(self) -> str:
        """All that a search looks at, folded."""
        return spellings(f"{self.name} {self.other_words}".strip())


class EntityChoice:
    """Read only when it is shown or searched, since a catalogue offers thousands."""

    def __init__(self, entity: Entity) -> None:
        self.value = entity
        self.icon = entity.level.value

    @cached_property
    def name(self) -> str:
        return self.value.name

    @cached_property
    def file(self) -> str:
        return self.value.file

    @cached_property
    def work(self) -> Entity | None:
        """Itself, or the work that it belongs to."""
        entity = self.value
        return next(iter(works_of(entity.catalogue, entity, entity.document)), None)

    @cached_property
    def number(self) -> str:
        return number_of(self.work) if self.work else ""

    @cached_property
    def context(self) -> str:
        entity, parent = self.value, self.value.parent
        is_said = parent is None or parent.name in self.name
        within = tr("in {name}", name=parent.name) if parent and not is_said else ""
        said = (level_name(entity.level), summary(entity), within)
        return " · ".join(each for each in said if each and each != self.number)

    @cached_property
    def words(self) -> str:
        entity, parent = self.value, self.value.parent
        more = (level_name(entity.level), parent.name if parent else "", self.file, entity.id)
        return f"{known_by(entity)}\n{spellings(' '.join(filter(None, (*more, self.number))))}"


PickerChoice = PlainChoice | EntityChoice


class ChoiceModel(QAbstractListModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.choices: list[PickerChoice] = []

    def replace(self, choices: list[PickerChoice]) -> None:
        self.beginResetModel()
        self.choices = choices
        self.endResetModel()

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.choices)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        choice = self.choices[index.row()]
        if role == Role.ToolTipRole:
            return tooltip(f"{choice.name}\n{choice.context}\n{choice.file}".strip())
        if role == Role.AccessibleTextRole:
            return ", ".join(
                filter(None, (choice.number, choice.name, choice.context, choice.file))
            )
        return choice.name if role == Role.DisplayRole else None


class _Rows(QStyledItemDelegate):
    def __init__(self, model: ChoiceModel) -> None:
        super().__init__(model)
        self._model = model

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, option.fontMetrics.height() + 9)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        choice = self._model.choices[index.row()]
        draw_background(painter, option)
        painter.save()
        line = Line(Ink(painter, option), option.rect)
        line.text(choice.file, "muted", right=True, share=0.25, cut=IN_THE_MIDDLE)
        line.icon(choice.icon)
        line.text(choice.number, "" if choice.work is choice.value else "muted", share=0.3)
        line.text(choice.name)
        line.text(choice.context, "muted")
        painter.restore()


class Picker(QWidget):
    changed = Signal()
    activated = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.typed_choice: Callable[[str], PickerChoice | None] = lambda _: None
        """May make a further choice of the very text, such as a web address."""
        self._choices: Sequence[PickerChoice] = ()
        self.model = ChoiceModel(self)
        self.list = QListView()
        self.list.setAccessibleName(name)
        self.list.setModel(self.model)
        self.list.setItemDelegate(_Rows(self.model))
        self.list.setUniformItemSizes(True)
        self.search = FilterBox(tr("Search by title, number or file"), self.list)
        self._count = PlainLabel(muted=True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.search, self.list, self._count):
            layout.addWidget(widget)
        self.setFocusProxy(self.search)
        self._unread: Iterator[str] = iter(())
        self._is_behind = self._is_awaited = False
        """What is typed has not been searched for yet; and Enter has been pressed meanwhile."""
        self._reading = QTimer(self)
        self._reading.timeout.connect(self._read_ahead)
        self.search.textChanged.connect(self._search)
        self.search.returnPressed.connect(self._await)
        self.list.selectionModel().currentChanged.connect(self.changed)
        self.list.doubleClicked.connect(self.activated)

    @property
    def chosen(self) -> PickerChoice | None:
        index = self.list.currentIndex()
        return self.model.choices[index.row()] if index.isValid() else None

    @property
    def is_reading(self) -> bool:
        return self._reading.isActive()

    def offer(self, choices: Sequence[PickerChoice], current: PickerChoice | None = None) -> None:
        """The likeliest first. `current` is chosen, and stays in the list whatever is typed."""
        self._choices, self._unread = choices, (each.words for each in choices)
        self._list(current)
        self._reading.start(0)

    def _read_ahead(self) -> None:
        """While the user is still thinking, so that the first key need not wait."""
        if not self.isVisible():
            self._reading.stop()
        elif in_time(self._unread, _SECONDS_OF_A_SLICE):
            self._reading.stop()
            if self._is_behind:
                is_awaited = self._is_awaited
                self._list(None)
                if is_awaited and self.chosen:
                    self.activated.emit()

    def _search(self) -> None:
        if not self.search.text() or in_time_for_a_key(self._unread):
            self._list(None)
            return
        self._is_behind, self._is_awaited = True, False
        self.model.replace([])
        self._count.setText(tr("Searching…"))
        self._reading.start(0)
        self.changed.emit()

    def _await(self) -> None:
        self._is_awaited = self._is_behind

    def _list(self, current: PickerChoice | None) -> None:
        self._is_behind = self._is_awaited = False
        text = self.search.text()
        query, found = Query(text), list(self._choices)
        if query.terms:
            ranks = {c: rank for c in found if (rank := query.rank(c.value, c.words)) is not None}
            # After the work whose number was typed come its own versions and sources.
            numbered = {c.value for c, rank in ranks.items() if rank is Rank.CATALOGUE_NUMBER}
            found = sorted(ranks, key=lambda c: (c.work not in numbered, ranks[c]))
        if typed := self.typed_choice(text.strip()):
            found.insert(0, typed)
        shown = found[:_MOST_SHOWN]
        values = [each.value for each in shown]
        row = values.index(current.value) if current and current.value in values else 0
        if current is not None and current.value not in values:
            shown.insert(0, current)
        self.model.replace(shown)
        if shown and (current is not None or text.strip()):
            self.list.setCurrentIndex(self.model.index(row))
        count = trn("{n} found", "{n} found", len(found))
        more = tr("{found}. Type more to see the rest.", found=count)
        self._count.setText(more if len(found) > _MOST_SHOWN else count)
        self.changed.emit()


class PickerDialog(QDialog):
    def __init__(
        self, parent: QWidget, title: str, accept: str, choices: Sequence[PickerChoice]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.picker = Picker(title)
        buttons, self._accept = dialog_buttons(self, accept)
        layout = QVBoxLayout(self)
        layout.addWidget(self.picker)
        layout.addWidget(buttons)
        self.picker.changed.connect(self._update)
        self.picker.activated.connect(self._accept.click)
        self.picker.offer(choices)
        self.picker.setFocus()
        self.resize(700, 460)

    def _update(self) -> None:
        self._accept.setEnabled(self.picker.chosen is not None)


def pick(
    parent: QWidget, title: str, accept: str, choices: Sequence[PickerChoice]
) -> PickerChoice | None:
    dialog = PickerDialog(parent, title, accept, choices)
    return dialog.picker.chosen if prompts.run_dialog(dialog) else None
