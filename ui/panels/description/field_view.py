"""One field in a form: its label and a row for each value. Rows are kept and used again."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QWidget

from mei_frbr.description.inheritance import FieldValues
from mei_frbr.description.search import Query
from mei_frbr.mei.fields.model import Field
from mei_frbr.mei.fields.values import Value
from mei_frbr.operations.fields import can_add
from mei_frbr.text import spellings

from ...text import PlainLabel, tooltip, tr, trn
from ...widgets.controls import FilterBox
from .controls import BUTTON_WIDTH, TextButton, column, icon_button, line_height, row, set_shown
from .inherited_row import InheritedRow
from .list_entry import ListStart
from .value_row import ValueRow

if TYPE_CHECKING:
    from .form import Form

_FIRST_LISTED = 4
_FIRST_SHOWN = 10
_MORE = 50
_FEWEST_FILTERED = 12
_MOST_SPARE = 12
_TOP = Qt.AlignmentFlag.AlignTop


class FieldView(QWidget):
    def __init__(self, form: "Form", field: Field) -> None:
        super().__init__(form)
        self.form, self.field, self.keeper = form, field, form.keeper
        self.rows: list[ValueRow] = []
        self.is_shown = False
        self.inherited: InheritedRow | None = None
        self.more: TextButton | None = None
        self.filter: FilterBox | None = None
        self._words: tuple[int, dict[object, str]] = (-1, {})
        """The file's revision, and what each value said then."""
        self.start: ListStart | None = None
        self._spare: list[ValueRow] = []
        self._limit = 0
        self._rows = column()
        self._body = column()
        self._body.addLayout(self._rows)
        self.label = PlainLabel(self._title(), self, wrap=not field.is_listed)
        self.label.setToolTip(tooltip(tr(field.help)))
        self.adder = icon_button(
            self, "add", tr("Add: {field}", field=tr(field.label)), self.add_row
        )
        policy = self.adder.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.adder.setSizePolicy(policy)
        self._lay_out_as_list() if field.is_listed else self._lay_out_as_line()
        self.reset()

    def _lay_out_as_list(self) -> None:
        heading, layout = row(), column(self, 0)
        self._heading = heading
        heading.addWidget(self.label, 1)
        heading.addWidget(self.adder)
        self._body.setContentsMargins(0, 0, BUTTON_WIDTH + 4, 0)
        self._rows.setSpacing(0)
        layout.addLayout(heading)
        layout.addLayout(self._body)

    def _lay_out_as_line(self) -> None:
        layout = row(self)
        self.label.setFixedWidth(self.form.label_width)
        self.label.setMinimumHeight(line_height(self))
        self.label.setWordWrap(
            self.label.fontMetrics().horizontalAdvance(self._title()) > self.label.width()
        )
        layout.addWidget(self.label, 0, _TOP)
        layout.addLayout(self._body, 1)
        layout.addWidget(self.adder, 0, _TOP)

    def _title(self) -> str:
        return tr(self.field.label) + (" *" if self.field.required else "")

    def reset(self) -> None:
        """For another record: the rows are free for its values."""
        self._spare = self.rows + self._spare
        self.rows = []
        self._limit = _FIRST_LISTED if self.field.is_listed else _FIRST_SHOWN
        self._words = (-1, {})
        if self.filter and self.filter.text():
            with QSignalBlocker(self.filter):
                self.filter.clear()

    def stock(self, count: int) -> Iterator[object]:
        """Make, one at each step, the rows for that many values; for none, an inherited one."""
        while len(self.rows) + len(self._spare) < min(count, _FIRST_LISTED):
            self._spare.append(new := ValueRow(self))
            new.hide()
            new.ensurePolished()
            yield None
        if not count:
            self._inherited_row()
            yield None

    def show_values(self, values: list[Value], inherited: list[FieldValues], blank: bool) -> bool:
        """Rows stay with their values, so focus and cursor do. Gives whether anything shows."""
        total = len(values)
        values, others = self._filtered(values)
        limit = self._limit + (len(values) == self._limit + 1)  # A button takes a line as well.
        self._arrange(values + others, min(limit, len(values)))
        if blank and not (self.rows or inherited or self.field.is_listed):
            self.rows.append(self._row_for(self.form.holder.blank(self.field)))
        self._place_rows()
        shown = {each.value.element for each in self.rows}
        self._offer_more(sum(each.element not in shown for each in values[limit:]))
        self._show_inherited([] if self.rows or total else inherited)
        if self.field.is_listed:
            count = tr("{some} of {all}", some=len(values), all=total) if others else str(total)
            self.label.setText(self._title() + (f" ({count})" if total > 1 else ""))
        is_own = self.form.holder.field(self.field.name) is self.field
        takes_more = self.field.many or (self.field.is_listed and not (self.rows or total))
        set_shown(self.adder, takes_more and is_own and not self.keeper.is_locked)
        if self.field.is_listed:
            self._offer_start(blank and not (self.rows or inherited or self.keeper.is_locked))
        elif self.rows:
            self._align_rows()
        return bool(self.rows or total or inherited or blank)

    def _offer_start(self, is_empty: bool) -> None:
        if is_empty and self.start is None:
            self.start = ListStart(self)
            self.label.setMinimumWidth(self.form.label_width)
            self._heading.insertWidget(1, self.start, 1)
            self._heading.insertSpacing(2, BUTTON_WIDTH + 4)
        if self.start:
            if self.start.hasFocus() and not is_empty:
                self.setFocus()  # Hiding it would send the cursor to some other field.
            self._heading.setStretch(0, int(not is_empty))
            set_shown(self.start, is_empty)

    def _align_rows(self) -> None:
        """The boxes of all rows end at one edge, whatever stands beside each."""
        for controls in zip(*(each.further_controls for each in self.rows), strict=True):
            shown = [each for each in controls if not each.isHidden()]
            width = max((each.sizeHint().width() for each in shown), default=0)
            for each in controls:
                if isinstance(each, TextButton):
                    each.setMinimumWidth(width if len(controls) > 1 else 0)
                if (policy := each.sizePolicy()).retainSizeWhenHidden() != bool(shown):
                    policy.setRetainSizeWhenHidden(bool(shown))
                    each.setSizePolicy(policy)

    def make_room(self, coming: int) -> None:
        """So that values which are about to be added are shown."""
        self._limit = max(self._limit, len(self.rows)) + min(coming, _MORE)

    def _filtered(self, values: list[Value]) -> tuple[list[Value], list[Value]]:
        """Those that match, and the others. Only a long list has a filter."""
        is_long = len(values) >= _FEWEST_FILTERED
        if is_long and self.filter is None:
            self.filter = FilterBox(tr("Filter: {field}", field=tr(self.field.label)))
            self.filter.textChanged.connect(self._change_filter)
            self._body.insertWidget(0, self.filter)
        if self.filter is None:
            return values, []
        set_shown(self.filter, is_long or bool(self.filter.text()))
        if not (terms := Query(self.filter.text()).terms):
            return values, []
        if self._words[0] != (revision := self.form.holder.document.revision):
            self._words = revision, {}
        words = self._words[1]
        found: dict[bool, list[Value]] = {True: [], False: []}
        for value in values:
            if value.element is None or value.element not in words:
                inside = "" if value.element is None else " ".join(value.element.itertext())
                words[value.element] = spellings(f"{value.line} {' '.join(inside.split())}")
            found[all(term in words[value.element] for term in terms)].append(value)
        return found[True], found[False]

    def _change_filter(self) -> None:
        self.keeper.write_all()
        self._limit = _FIRST_SHOWN
        for each in self.rows:
            each.is_wanted = False
        self.form.sync()

    def _arrange(self, values: list[Value], limit: int) -> None:
        old, by_element = self.rows, {}
        for each in reversed(old):
            by_element[each.value.element] = each
        rows: list[ValueRow] = []
        for index, value in enumerate(values):
            known = by_element.get(value.element) if old else None
            if known and (index < limit or known.is_in_use):
                known.sync()
                rows.append(known)
            elif index < limit:
                rows.append(self._row_for(value))
        for index, each in enumerate(old):
            if each not in rows:
                if each.is_in_use and (
                    by_element[each.value.element] is each or each.value.element is None
                ):
                    each.sync()
                    rows.insert(index, each)
                else:
                    self._spare.append(each)
        self.rows = rows

    def _row_for(self, value: Value) -> ValueRow:
        found = self._spare.pop(0) if self._spare else ValueRow(self)
        found.bind(value)
        return found

    def _place_rows(self) -> None:
        for index, each in enumerate(self.rows):
            if self._rows.indexOf(each) != index:
                self._rows.removeWidget(each)
                self._rows.insertWidget(index, each)
            set_shown(each, True)
        for each in self._spare:
            set_shown(each, False)
        while len(self._spare) > _MOST_SPARE:
            self._spare.pop().deleteLater()

    def _offer_more(self, count: int) -> None:
        if count and self.more is None:
            self.more = TextButton(self, "link", widest=300)
            self.more.clicked.connect(self._show_more)
            self._body.addWidget(self.more, 0, Qt.AlignmentFlag.AlignLeft)
        if self.more:
            words = trn("Show {n} more", "Show {n} more", count)
            if count > _MORE:
                words = tr("Show {some} more of {count}", some=_MORE, count=count)
            self.more.set_words(words, f"{words}: {tr(self.field.label)}")
            set_shown(self.more, bool(count))

    def _show_more(self) -> None:
        self._limit += _MORE
        self.form.sync()

    def _inherited_row(self) -> InheritedRow:
        if self.inherited is None:
            self.inherited = InheritedRow(self)
            self.inherited.hide()
            self._body.addWidget(self.inherited)
        return self.inherited

    def _show_inherited(self, inherited: list[FieldValues]) -> None:
        if inherited:
            self._inherited_row().show_inherited(inherited)
        if self.inherited:
            set_shown(self.inherited, bool(inherited))

    def row_of(self, value: Value) -> ValueRow:
        """The row that shows a value, made and kept if there is none."""
        element = value.element
        same = (
            r for r in self.rows if r.value is value or (r.value.element is element is not None)
        )
        found = next(same, None)
        if found is None:
            self.rows.append(found := self._row_for(value))
        found.is_wanted = True
        self.form.sync()
        return found

    def add_row(self) -> None:
        """Nothing is written until something is typed into it."""
        self.keeper.write_all()
        holder = self.form.holder
        empty = next((each.value for each in self.rows if not each.value.is_filled), None)
        if empty is None and not can_add(holder, self.field):
            text = tr(
                "MEI {version} has no room for more of “{field}” here.",
                version=holder.document.version,
                field=tr(self.field.label),
            )
            self.keeper.session.notify(text)
        else:
            self.row_of(empty or holder.blank(self.field)).take_focus()

    def release(self, gone: ValueRow) -> None:
        """The user has removed its value."""
        self.rows.remove(gone)
        self._spare.append(gone)
        if gone.is_in_use:
            self.adder.setFocus() if self.adder.isVisible() else gone.focusNextChild()
