"""The relations under their three headings, and how a row of them is drawn."""

import re
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QObject, QRect, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTreeView

from ...text import grouped, tooltip, tr
from ...widgets.models import TOP, Flag, Index, Role
from ...widgets.row_painting import GAP, ICON, WRAPPED, Ink, Line, draw_background
from .rows import RelationGroup, RelationRow

_MARGINS = 7
_ICON_ROOM = ICON + 4


class RelationModel(QAbstractItemModel):
    """An index's id is 0 for a heading, and for a relation one more than its heading's row."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.groups: list[list[RelationRow]] = []

    def replace(self, rows: list[RelationRow]) -> None:
        """Rows that read as before are not painted again."""
        grouped = ([row for row in rows if row.group is group] for group in RelationGroup)
        groups = list(filter(None, grouped))
        if _as_seen(groups) == _as_seen(self.groups):
            self.groups = groups
        else:
            self.beginResetModel()
            self.groups = groups
            self.endResetModel()

    def row_at(self, index: Index) -> RelationRow | None:
        number = index.internalId() if index.isValid() else 0
        return self.groups[number - 1][index.row()] if number else None

    def index(self, row: int, column: int, parent: Index = TOP) -> QModelIndex:
        if column or not 0 <= row < self.rowCount(parent):
            return QModelIndex()
        return self.createIndex(row, 0, parent.row() + 1)

    def parent(self, index: Index = TOP) -> QModelIndex:  # type: ignore[override]
        return self.index(index.internalId() - 1, 0) if index.isValid() else QModelIndex()

    def rowCount(self, parent: Index = TOP) -> int:
        if not parent.isValid():
            return len(self.groups)
        return 0 if parent.internalId() else len(self.groups[parent.row()])

    def columnCount(self, parent: Index = TOP) -> int:
        return 1

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Flag.ItemIsEnabled | Flag.ItemIsSelectable if index.isValid() else Flag.NoItemFlags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        if (row := self.row_at(index)) is None:
            rows = self.groups[index.row()]
            return (
                f"{tr(rows[0].group.value)} ({grouped(len(rows))})"
                if role == Role.DisplayRole
                else None
            )
        if role == Role.DisplayRole:
            return f"{row.words} {row.other}"
        if role == Role.AccessibleTextRole:
            return f"{row.words} {row.other}, {tr(row.mark.text)}"
        if role == Role.ToolTipRole:
            written = f"\n{row.link.rel_name} → {row.link.pointer}" if row.link else ""
            return tooltip(f"{row.words} {row.other}\n{row.fault or tr(row.mark.meaning)}{written}")
        return None


def _as_seen(groups: list[list[RelationRow]]) -> list[object]:
    rows = (row for group in groups for row in group)
    return [(row._replace(link=None), row.link and row.link.relation) for row in rows]


class RelationDelegate(QStyledItemDelegate):
    """A text that does not fit is wrapped: cut short, two movements would read the same."""

    def __init__(self, model: RelationModel, view: QTreeView) -> None:
        super().__init__(model)
        self._model, self._view = model, view
        view.header().sectionResized.connect(lambda: self.sizeHintChanged.emit(QModelIndex()))

    def _heights(self, row: RelationRow) -> tuple[int, int]:
        """Of the relation's words, and of the other end's name."""
        metrics = self._view.fontMetrics()
        width = self._view.columnWidth(0) - 2 * self._view.indentation() - _MARGINS
        mark = metrics.horizontalAdvance(tr(row.mark.text)) + _ICON_ROOM + GAP + 1

        def height(text: str, room: int) -> int:
            if metrics.horizontalAdvance(text) + GAP < room:
                return metrics.height()
            return metrics.boundingRect(QRect(0, 0, max(room, 1), 0), WRAPPED, text).height()

        words = height(row.words, width - (0 if row.standing is None else mark))
        return words, height(_other_end(row), width - _ICON_ROOM)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        row = self._model.row_at(index)
        return QSize(100, (sum(self._heights(row)) if row else option.fontMetrics.height()) + 11)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        draw_background(painter, option)
        painter.save()
        painter.setClipRect(option.rect)
        ink = Ink(painter, option)
        if (row := self._model.row_at(index)) is None:
            Line(ink, option.rect).text(index.data(), bold=True)
        else:
            (words, name), one = self._heights(row), option.fontMetrics.height()
            rect = QRect(option.rect.x(), option.rect.y() + 4, option.rect.width(), one)
            upper = Line(ink, rect)
            if row.standing is not None:
                upper.text(tr(row.mark.text), row.mark.colour, right=True)
                upper.icon(row.mark.icon, right=True)
            upper.wrapped(row.words, "muted")
            lower = Line(ink, rect.translated(0, words + 2))
            lower.icon(row.icon)
            if name > one or not row.file:
                lower.wrapped(_other_end(row))
            else:
                lower.text(row.other)
                lower.text(row.file, "muted")
        painter.restore()


def _other_end(row: RelationRow) -> str:
    """An address may break at a slash, and anywhere in a long run of other characters."""
    name = row.other
    if row.icon == "link":
        name = re.sub(r"/|[^\s/]{12}", "\\g<0>\u200b", name)
    return f"{name} · {row.file}" if row.file else name
