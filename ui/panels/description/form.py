"""A form: the fields of a record or of a value, those that are filled unless all are asked for."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QWidget

from mei_frbr.description.inheritance import FieldValues
from mei_frbr.mei.fields.building import writable_places
from mei_frbr.mei.fields.model import KIND, Field, Section, fields_of_kind
from mei_frbr.mei.fields.values import Holder, Value

from ...text import PlainLabel, tr
from ...widgets import theme
from .controls import TextButton, column, focusable, layout_held, set_shown, tab_stops
from .field_view import FieldView
from .pending_input import Editor, Keeper

if TYPE_CHECKING:
    from .value_row import ValueRow

_MOST_SHOWN_UNASKED = 8
"""A value with no more sub-fields than this shows them all, unless some are called usual."""
_ALWAYS_SHOWN = ("title", "#text")


class Heading(PlainLabel):
    def __init__(self, text: str, parent: QWidget) -> None:
        super().__init__(text, parent)
        font = self.font()
        font.setBold(True)
        self.setFont(font)
        self.setContentsMargins(0, 10, 0, 4)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            painter.fillRect(0, self.height() - 2, self.width(), 1, theme.colour("line"))


class Form(QWidget):
    """A field gets its widgets when it is first shown, and keeps them for the next record."""

    def __init__(
        self,
        parent: QWidget,
        keeper: Keeper,
        fields: Sequence[Field],
        *,
        row: "ValueRow | None" = None,
    ) -> None:
        """`row` is the value whose details it shows."""
        super().__init__(parent)
        self.row = row
        nested = row is not None
        self._usual = [each for each in fields if each.is_usual()]
        self._has_usual = bool(self._usual) or any(each.kinds for each in fields)
        self.keeper = keeper
        self.holder: Holder
        self.fields = fields
        self.shows_empty = False
        self.inherited: dict[str, list[FieldValues]] = {}
        self.views: dict[Field, FieldView] = {}
        self.label_width = self.fontMetrics().horizontalAdvance("n") * (13 if nested else 17)
        self._nested = nested
        self._headings: dict[Section, QLabel] = {}
        self._ranks: dict[QWidget, float] = {}
        self._layout = column(self)
        self.more: TextButton | None = None
        if nested and (self._has_usual or len(fields) > _MOST_SHOWN_UNASKED):
            self.more = TextButton(self, "link", widest=200)
            self.more.clicked.connect(self._toggle_empty)
            self._layout.addWidget(self.more, 0, Qt.AlignmentFlag.AlignLeft)

    def bind(self, holder: Holder) -> None:
        self.holder = holder
        if isinstance(holder, Value):
            self.shows_empty = self.more is None or not (holder.is_filled or self._has_usual)
        for view in self.views.values():
            view.reset()
        self.sync()

    def sync(self) -> None:
        with layout_held(self._layout):
            self._show_fields()

    def _show_fields(self) -> None:
        holder, sections = self.holder, set()
        own, filled = set(holder.fields), dict(holder.filled())
        offered = self._offered()
        for rank, field in enumerate(self.fields):
            values = filled.get(field, [])
            inherited = self.inherited.get(field.name, [])
            usual = field in offered or (not self._nested and field.name in _ALWAYS_SHOWN)
            asked = field in own and (self.shows_empty or field.required or usual)
            blank = asked and not values and bool(writable_places(holder, field))
            view = self.views.get(field)
            if values or inherited or blank or (view and (view.is_shown or view.rows)):
                view = view or self._view(field, rank)
                view.is_shown = view.show_values(values, inherited, blank)
                set_shown(view, view.is_shown)
                if view.is_shown and not self._nested:
                    sections.add(field.section)
                    self._heading(field.section)
        for section, heading in self._headings.items():
            set_shown(heading, section in sections)
        if self.more:
            self.more.set_words(
                tr("Hide empty fields") if self.shows_empty else tr("Show empty fields")
            )

    def _offered(self) -> set[Field]:
        """The fields that are shown while empty: the usual ones, or those of an entry's kind."""
        holder = self.holder
        if self.keeper.is_locked:
            return set()
        if isinstance(holder, Value):
            return fields_of_kind(self.fields, (each.text for each in holder.values(KIND)))
        entity = self.keeper.session.selection.entity
        is_part = bool(entity and entity.is_component)
        has_parts = bool(entity and entity.components)
        return {f for f in self._usual if f.is_usual(is_part=is_part, has_parts=has_parts)}

    def _view(self, field: Field, rank: int) -> FieldView:
        if field not in self.views:
            self.views[field] = FieldView(self, field)
            self._insert(self.views[field], rank)
        return self.views[field]

    def _heading(self, section: Section) -> None:
        if section not in self._headings:
            first = next(n for n, field in enumerate(self.fields) if field.section == section)
            self._headings[section] = Heading(tr(section.label), self)
            self._insert(self._headings[section], first - 0.5)

    def _insert(self, widget: QWidget, rank: float) -> None:
        widget.hide()
        self._layout.insertWidget(sum(each < rank for each in self._ranks.values()), widget)
        self._ranks[widget] = rank

    def _toggle_empty(self) -> None:
        self.shows_empty = not self.shows_empty
        self.sync()

    def view_of(self, field: Field) -> FieldView:
        return self._view(field, self.fields.index(field))

    def reveal(self, trail: list[Value]) -> Editor | None:
        """Open whatever leads to the last of these values, and give its editor if it has one."""
        if trail[0].of not in self.fields:
            return None
        return self.view_of(trail[0].of).row_of(trail[0]).reveal(trail[1:])

    def take_focus(self) -> None:
        for first in [*tab_stops(self._layout), *focusable(self._layout)][:1]:
            first.setFocus()

    def has_unwritten_text(self) -> bool:
        rows = (each for view in self.views.values() for each in view.rows)
        return any(self.keeper.is_unwritten(editor) for each in rows for editor in each.editors)
