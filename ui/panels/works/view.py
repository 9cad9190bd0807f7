"""The table's view: whole rows are selected, and a field's cell can be typed into."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from mei_frbr.description import describe
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.fields.model import Field

from ...text import tr
from ...widgets.models import Flag, Index, runs
from .cell_text import line_from, text_to_edit, text_to_store, texts_from
from .model import EntityTableModel

_Command = QItemSelectionModel.SelectionFlag


class TypedCell(NamedTuple):
    entity: Entity
    field: Field
    line: str
    texts: list[str]


class _CellEditor(QLineEdit):
    """It holds only the entity's own values, so that no inherited one is written by accident."""

    def __init__(self, parent: QWidget, entity: Entity, field: Field) -> None:
        super().__init__(parent)
        self.entity, self.field = entity, field
        description = describe(entity)
        own = description.own(field.name)
        self._own, self._shown = [each.text for each in own], list(map(text_to_edit, own))
        self.setAccessibleName(tr(field.label))
        self.setMaxLength(2**30)
        self.setText(line_from(self._shown, field))
        inherited = [] if own else description.get(field.name, [])
        self.setPlaceholderText("; ".join(map(text_to_edit, inherited)))

    def typed(self) -> TypedCell | None:
        typed = texts_from(self.text(), self.field, self._shown)
        if typed == self._shown:
            return None
        catalogue, texts = self.entity.catalogue, []
        untouched = list(zip(self._shown, self._own, strict=True))
        for text in typed:
            if pair := next((each for each in untouched if each[0] == text), None):
                untouched.remove(pair)
            texts.append(pair[1] if pair else text_to_store(catalogue, self.field, text, self._own))
        return TypedCell(self.entity, self.field, self.text(), texts)


class _Cells(QStyledItemDelegate):
    def __init__(self, view: "EntityTableView", model: EntityTableModel) -> None:
        super().__init__(view)
        self._view, self._model = view, model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        entity = self._model.rows[index.row()].entity
        field, refused = self._model.columns[index.column()].field, self._view.refused
        assert field is not None
        editor = _CellEditor(parent, entity, field)
        if refused and (refused.entity, refused.field) == (entity, field):
            editor.setText(refused.line)
            self._view.refused = None
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Nothing: a change elsewhere must not replace what has been typed."""


class EntityTableView(QTableView):
    cell_typed = Signal(object)
    """With a `TypedCell`, once its editor has closed, since the edit may rearrange the rows."""
    open_requested = Signal()

    def __init__(self, model: EntityTableModel) -> None:
        super().__init__()
        self._model = model
        self._typed: TypedCell | None = None
        self.refused: TypedCell | None = None
        """What could not be stored. It is offered again when its cell is next edited."""
        self.setModel(model)
        self.setItemDelegate(_Cells(self, model))
        self.setAccessibleName(tr("Table"))
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setEditTriggers(QTableView.EditTrigger.DoubleClicked)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setSectionsMovable(True)
        header.setSortIndicatorShown(True)
        header.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.doubleClicked.connect(self._open_unless_editable)

    # The selection

    @property
    def current_entity(self) -> Entity | None:
        index = self.currentIndex()
        return self._model.rows[index.row()].entity if index.isValid() else None

    @property
    def selected_entities(self) -> list[Entity]:
        """From the ranges: `selectedRows` asks the model about every cell."""
        ranges = self.selectionModel().selection()
        spans = (ranges.at(n) for n in range(ranges.count()))
        rows = {row for each in spans for row in range(each.top(), each.bottom() + 1)}
        return [self._model.rows[row].entity for row in sorted(rows)]

    def show_selected(
        self, entities: Iterable[Entity], current: Entity | None, column: int
    ) -> None:
        model, ranges = self._model, QItemSelection()
        rows = sorted(model.positions[each] for each in entities if each in model.positions)
        if rows and self.current_entity is not current:
            row = model.positions.get(current, rows[0]) if current else rows[0]
            self.selectionModel().setCurrentIndex(model.index(row, column), _Command.NoUpdate)
        if [model.rows[row].entity for row in rows] != self.selected_entities:
            for run in runs(rows):
                ranges.select(model.index(run[0], 0), model.index(run[-1], len(model.columns) - 1))
            self.selectionModel().select(ranges, _Command.ClearAndSelect)

    # Typing

    def _is_editable(self, index: QModelIndex) -> bool:
        return bool(index.flags() & Flag.ItemIsEditable)

    def _open_unless_editable(self, index: QModelIndex) -> None:
        if not self._is_editable(index):
            self.open_requested.emit()

    def event(self, event: QEvent) -> bool:
        """On a field's cell F2 edits that cell; elsewhere it is the window's Rename."""
        is_asked = event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent)
        if is_asked and event.key() == Qt.Key.Key_F2 and self._is_editable(self.currentIndex()):  # type: ignore[attr-defined]
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_F2):
            super().keyPressEvent(event)
        elif self.state() == QTableView.State.EditingState:
            self.finish_editing()
        elif self._is_editable(self.currentIndex()):
            self.edit(self.currentIndex())
        elif self.currentIndex().isValid():
            self.open_requested.emit()

    def commitData(self, editor: QWidget) -> None:
        if isinstance(editor, _CellEditor) and self.state() == QTableView.State.EditingState:
            self._typed = editor.typed()

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        if self.state() != QTableView.State.EditingState:
            return  # Qt queues what Enter commits, and `finish_editing` may have come first.
        typed, self._typed = self._typed, None
        super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        if typed:
            self.cell_typed.emit(typed)

    def finish_editing(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
