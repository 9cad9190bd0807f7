"""The tree's view: it draws the rows, renames in place, and remembers what is unfolded."""

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QFrame,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeView,
    QWidget,
)

from ...text import tr
from ...widgets.models import Index, Role
from ...widgets.row_painting import IN_THE_MIDDLE, Ink, Line, draw_background
from .model import TreeModel
from .nodes import Key, Kind, Node

_INDENT = 13
_CLOSED = QStyle.StateFlag.State_Enabled | QStyle.StateFlag.State_Children
_OPEN = _CLOSED | QStyle.StateFlag.State_Open
_ARROW = QStyle.PrimitiveElement.PE_IndicatorBranch


def _row_height(metrics: QFontMetrics) -> int:
    return max(22, metrics.height() + 7)


def _draw(model: TreeModel, node: Node, line: Line, is_open: bool) -> None:
    look = model.look(node)
    if not (is_open and node.kind is Kind.CONTAINER):
        line.badge(look.warnings, "warning")
        line.badge(look.errors, "error")
    line.icon(look.icon)
    if node.kind is Kind.FILE:
        line.text(look.detail, "muted", right=True, share=0.4, cut=IN_THE_MIDDLE)
    line.text(look.number, "muted", share=0.5)
    text = f"• {look.text}" if look.is_unsaved else look.text
    line.text(text, "muted" if look.is_muted else "", bold=look.is_unsaved)
    if node.kind is not Kind.FILE and line.has_room:
        line.text(model.detail(node), "muted")


class _Rows(QStyledItemDelegate):
    def __init__(self, model: TreeModel, view: QTreeView) -> None:
        super().__init__(view)
        self._model, self._view = model, view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, _row_height(option.fontMetrics))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        draw_background(painter, option)
        painter.save()
        line = Line(Ink(painter, option), option.rect)
        _draw(self._model, self._model.node(index), line, self._view.isExpanded(index))
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(index.data(Role.EditRole), parent)
        editor.setAccessibleName(tr("Name"))
        editor.setPlaceholderText(index.data())
        editor.setMaxLength(2**30)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Nothing: a badge that changes meanwhile must not replace what has been typed."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit):
            model.setData(index, editor.text())


class TreeView(QTreeView):
    def __init__(self, model: TreeModel) -> None:
        super().__init__()
        self._model = model
        self._is_committing = False
        self._ink: Ink | None = None
        self._marked: set[Node] | None = None
        """While painting, the rows that are selected or current; None if there are several."""
        self.unfolded: dict[Key, bool] = {}
        """What has been opened or closed. A list inside an entity is open unless it is here."""
        self.setModel(model)
        self.setItemDelegate(_Rows(model, self))
        self.setAccessibleName(tr("Catalogue"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHeaderHidden(True)
        self.setUniformRowHeights(True)
        self.setIndentation(_INDENT)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.SelectedClicked)
        self.setDragDropMode(QAbstractItemView.DragDropMode.DragDrop)
        self.setDefaultDropAction(Qt.DropAction.MoveAction)
        self.setAutoExpandDelay(700)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.expanded.connect(self._note_expanded)
        self.collapsed.connect(self._note_collapsed)

    def paintEvent(self, event: QPaintEvent) -> None:
        ranges = self.selectionModel().selection()
        self._marked = None
        if ranges.count() == 0 or (ranges.count() == 1 and ranges.at(0).height() == 1):
            marked = (self.currentIndex(), *self.selectedIndexes())
            self._marked = set(map(self._model.node, marked))
        try:
            super().paintEvent(event)
        finally:
            self._ink = None

    def drawRow(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """Qt's own asks the model a dozen questions, so it gets only the rows that are marked."""
        node = self._model.node(index)
        if self._marked is None or node in self._marked:
            super().drawRow(painter, option, index)
            return
        if self._ink is None or self._ink.painter is not painter:
            self._ink = Ink(painter, option)
        top, height, left = option.rect.y(), option.rect.height(), node.depth * _INDENT
        is_open = self.isExpanded(index)
        if self._model.has_children(node):
            arrow = QStyleOptionViewItem(option)
            arrow.rect = QRect(left - _INDENT, top, _INDENT, height)
            arrow.state = _OPEN if is_open else _CLOSED
            self.style().drawPrimitive(_ARROW, arrow, painter, self)
        room = QRect(left, top, self.columnWidth(0) - left, height)
        _draw(self._model, node, Line(self._ink, room), is_open)

    def _note_expanded(self, index: QModelIndex) -> None:
        node = self._model.node(index)
        self.unfolded[node.key] = True
        self.restore(self._model.children_of(node))

    def _note_collapsed(self, index: QModelIndex) -> None:
        self.unfolded[self._model.node(index).key] = False

    def nodes_in_view(self) -> list[Node]:
        nodes, index = [], self.indexAt(QPoint(0, 0))
        for _ in range(self.viewport().height() // _row_height(self.fontMetrics()) + 2):
            if index.isValid():
                nodes.append(self._model.node(index))
                index = self.indexBelow(index)
        return nodes

    def restore(self, nodes: list[Node]) -> None:
        for node in nodes:
            if self.unfolded.get(node.key, node.kind is Kind.CONTAINER):
                self.expand(self._model.index_of(node))

    def rowsInserted(self, parent: Index, start: int, end: int) -> None:
        super().rowsInserted(parent, start, end)
        self.restore(self._model.children_of(self._model.node(parent))[start : end + 1])

    def commitData(self, editor: QWidget) -> None:
        if self.state() != QAbstractItemView.State.EditingState:
            return  # Qt queues what Enter commits, and `finish_renaming` may have come first.
        self._is_committing = True
        try:
            super().commitData(editor)
        finally:
            self._is_committing = False

    def finish_renaming(self) -> None:
        if self.state() == QAbstractItemView.State.EditingState and not self._is_committing:
            editor = self.indexWidget(self.currentIndex())
            if editor is not None:
                self.commitData(editor)
                self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
