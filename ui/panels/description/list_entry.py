"""Entering lists quickly: the line that starts one, Enter for the next row, and pasted lists."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QTextEdit

from mei_frbr.frbr.edit import Edit
from mei_frbr.mei.fields.model import Field
from mei_frbr.mei.fields.translated import offered_terms
from mei_frbr.mei.fields.values import Holder
from mei_frbr.operations.field_texts import set_texts

from ...text import tooltip, tr
from ...widgets.completer import ENTER_KEYS
from .controls import line_height, tab_stops
from .pasted_references import paste_references
from .pasting import pasted_lines
from .pending_input import Editor

if TYPE_CHECKING:
    from .field_view import FieldView
    from .value_row import ValueRow


class ListStart(QLineEdit):
    """Stands in for the first entry of an empty list, which the first letter typed opens."""

    def __init__(self, view: "FieldView") -> None:
        super().__init__(view)
        self._view = view
        self.setFixedHeight(line_height(self))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setAccessibleName(tr("Add: {field}", field=tr(view.field.label)))
        self.setToolTip(tooltip(tr("Type to begin an entry, or paste a list.")))
        self.setPlaceholderText(_first_question(view.field))
        self.textEdited.connect(self._begin)

    def _begin(self, text: str) -> None:
        self.clear()
        begin_entry(self._view, text)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            leave(self._view)
        elif event.matches(QKeySequence.StandardKey.Paste) and paste_references(self._view):
            return
        elif event.matches(QKeySequence.StandardKey.Paste) and len(lines := pasted_lines()) > 1:
            add_rows(self._view, lines)
        else:
            super().keyPressEvent(event)


def _first_question(field: Field) -> str:
    first = next((each for each in field.fields if each.is_usual()), field.fields[0])
    if first.is_listed and first is not field:
        return _first_question(first)
    examples = ", ".join(offered_terms(first)[:3])
    if examples:
        return tr("{field}: {examples}, …", field=tr(first.label), examples=examples)
    return tr("{field}, …", field=tr(first.label))


def begin_entry(view: "FieldView", text: str) -> None:
    """Add a row, and type this into its first field."""
    view.add_row()
    focus = view.window().focusWidget()
    if isinstance(focus, ListStart) and focus is not view.start:
        focus.insert(text)
    elif isinstance(focus, Editor) and view.isAncestorOf(focus):
        if isinstance(focus, QTextEdit):
            focus.insertPlainText(text)
        elif isinstance(focus, QLineEdit):
            focus.insert(text)


def go_on(row: "ValueRow") -> None:
    """Enter: to the next row of a list; from an empty row or a single value, to the next field."""
    view = row.view
    view.keeper.write_all()
    if any(each.draft for each in row.editors):
        return
    if view.field.many and row.value.is_filled and not view.keeper.is_locked:
        later = view.rows[view.rows.index(row) + 1 :] if row in view.rows else []
        if view.field.is_listed and row.opener:
            row.opener.setChecked(False)
        later[0].take_focus() if later else view.add_row()
        return
    leave(view)
    if not row.value.is_filled and not row.has_draft:
        row.is_wanted = False
        view.form.sync()


def leave(view: "FieldView") -> None:
    """To the next field. After the last of an entry comes the next entry."""
    stops = list(tab_stops(view.form.layout()))
    own = [n for n, each in enumerate(stops) if view.isAncestorOf(each)]
    if own and own[-1] + 1 < len(stops):
        stops[own[-1] + 1].setFocus(Qt.FocusReason.TabFocusReason)
        view.keeper.asked_for.emit(stops[own[-1] + 1])
    elif view.form.row is not None:
        go_on(view.form.row)


def paste_as_rows(editor: Editor) -> bool:
    """Whether the clipboard held a list, which is now rows of the editor's field."""
    row = editor.widget.parentWidget()
    view: FieldView | None = getattr(row, "view", None)
    if view is not None and paste_references(view):
        return True
    if view is None or not view.field.many or editor.value.of is not view.field:
        return False
    if len(lines := pasted_lines()) < 2:
        return False
    add_rows(view, lines)
    return True


def add_rows(view: "FieldView", lines: list[str]) -> None:
    holder, label = view.form.holder, tr("Paste into {field}", field=tr(view.field.label))
    view.keeper.write_all()
    for each in view.rows:
        each.is_wanted = False
    view.make_room(len(lines))
    if view.keeper.session.run(label, lambda edit: _append(edit, holder, view.field, lines)):
        view.add_row() if not view.field.is_listed else view.rows[-1].take_focus()


def _append(edit: Edit, holder: Holder, field: Field, lines: list[str]) -> bool:
    """References go into one list of them, and not each into a list of its own."""
    inner = next((each for each in field.fields if each.name == field.reads), None)
    if inner is not None and inner.is_listed:
        return _append(edit, holder.blank(field), inner, lines)
    set_texts(edit, holder, field, [*(each.line for each in holder.values(field)), *lines])
    return True
