"""One value in a form: a line to edit or to open, and beneath it the value's further fields."""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, cast

from lxml import etree
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QApplication, QMenu, QWidget

from mei_frbr.description.literature import is_entry
from mei_frbr.frbr.edit import Edit
from mei_frbr.mei.fields.building import writable_places
from mei_frbr.mei.fields.dates import DateRange, after_rewording
from mei_frbr.mei.fields.model import Codes, Field, FieldType
from mei_frbr.mei.fields.translated import (
    translated_line,
    translated_roles,
    translated_shown,
    translated_summary,
)
from mei_frbr.mei.fields.values import Value
from mei_frbr.operations.fields import can_add, remove_value
from mei_frbr.operations.value_order import move_value, neighbour_of
from mei_frbr.translation import ENGLISH, current_language

from ...text import tooltip, tr, trc
from ...widgets.completer import ENTER_KEYS
from ...window import Window
from .controls import TextButton, column, icon_button, lay_out_now, row, set_shown
from .entry_offers import EntryOffers
from .incipit_editor import IncipitEditor, syntax_help
from .list_entry import begin_entry, go_on
from .looking_up import can_look_up, look_up_value
from .pasted_references import paste_references
from .pending_input import Editor, Keeper
from .picture import Picture
from .rich_editor import RichEditor
from .text_box import CodeEditor
from .typed_line import line_editor_for, waits_for_line

if TYPE_CHECKING:
    from .field_view import FieldView
    from .form import Form
    from .incipit import IncipitView

_TOP = Qt.AlignmentFlag.AlignTop
_WIDEST_HINT = 150
_INDENT = 16
_INCIPIT = "incipit"
_HAS_COPY: Callable[..., bool] = etree.XPath("boolean(.//@sameas | .//@copyof)")
_LITERATURE_ACTIONS = ("cite-literature", "paste-references")


def make_editor(parent: "ValueRow", keeper: Keeper, field: Field, name: str) -> Editor:
    editor: Editor
    if field.type.has_markup:
        editor = RichEditor(parent, keeper)
    elif field.type is FieldType.CODE and field.name == "code":
        editor = IncipitEditor(parent, keeper)
    elif field.type is FieldType.CODE:
        editor = CodeEditor(parent, keeper)
    else:
        editor = line_editor_for(parent, keeper, field)
    editor.widget.setAccessibleName(name)
    editor.widget.setAccessibleDescription(tr(field.help))
    editor.widget.setToolTip(tooltip(tr(field.help or (field.label if field.inline else ""))))
    return editor


class ValueRow(QWidget):
    """Made for a field, and bound to one value of it after another."""

    def __init__(self, view: "FieldView") -> None:
        super().__init__(view)
        self.view = view
        self.value: Value
        self.is_wanted = False
        """The user asked for it or typed into it, so it stays even while it is empty."""
        field, keeper, label = view.field, view.keeper, tr(view.field.label)
        self.editor: Editor | None = None
        self.beside: dict[Field, Editor] = {}
        self.opener: TextButton | None = None
        self.details: Form | None = None
        self.incipit: IncipitView | None = None
        self.offers: EntryOffers | None = None
        self._further = [each for each in field.fields if not each.inline]
        self._shown: object = None
        """The `_state` in which it was last brought up to date."""
        self._column = column(self)
        line = row()
        self._column.addLayout(line)
        if field.type is not FieldType.GROUP:
            self.editor = make_editor(self, keeper, field, label)
            line.addWidget(self.editor.widget, 5 if field.type.has_markup else 3, _TOP)
        if isinstance(self.editor, IncipitEditor):
            self._column.addWidget(syntax_help(self))
        for each in field.fields:
            if each.inline:
                self.beside[each] = make_editor(self, keeper, each, f"{label}: {tr(each.label)}")
                line.addWidget(self.beside[each].widget, 2, _TOP)
        self.picture = Picture.for_row(self, {field: self.editor, **self.beside})
        if self.picture:
            line.addWidget(self.picture.chooser, 0, _TOP)
            self._column.addWidget(self.picture)
        if self._further:
            listed = field.is_listed
            widest = 0 if listed else _WIDEST_HINT
            self.opener = TextButton(self, "" if listed else "muted", opens=True, widest=widest)
            self.opener.toggled.connect(self._show_details)
            line.addWidget(self.opener, int(listed), _TOP)
        name = tr("Add, move or remove: {field}", field=label)
        self.menu_button = icon_button(self, "more", name, self.pop_up_menu)
        line.addWidget(self.menu_button, 0, _TOP)

    @property
    def editors(self) -> list[Editor]:
        return [*filter(None, [self.editor]), *self.beside.values()]

    @property
    def is_in_use(self) -> bool:
        focus = QApplication.focusWidget()
        return self.is_wanted or (focus is not None and self.isAncestorOf(focus))

    @property
    def has_draft(self) -> bool:
        return any(self.value in each.value.trail for each in self.view.keeper.drafts)

    @property
    def further_controls(self) -> list[QWidget]:
        return [*(each.widget for each in self.beside.values()), *filter(None, [self.opener])]

    def skips_on_tab(self, control: QWidget) -> bool:
        """Tab passes buttons, but not the summary of a closed entry."""
        if isinstance(control, QAbstractButton):
            return not (control is self.opener and self.view.field.is_listed) or control.isChecked()
        is_qualifier = any(f.qualifier and e.widget is control for f, e in self.beside.items())
        is_empty = not (self.value.is_filled or any(each.plain_text() for each in self.editors))
        return is_qualifier and is_empty

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """With the keys that its controls have left."""
        is_on_summary = self.view.field.is_listed and self.opener and self.opener.hasFocus()
        if event.key() in ENTER_KEYS:
            go_on(self)
        elif event.matches(QKeySequence.StandardKey.Paste) and paste_references(self.view):
            return
        elif is_on_summary and event.text().strip() and event.text().isprintable():
            if not self.view.keeper.is_locked:
                begin_entry(self.view, event.text())
        else:
            super().keyPressEvent(event)

    def toggle_details(self) -> None:
        if self.opener and not self.opener.isHidden():
            if self.opener.isChecked():
                (self.editors[0].widget if self.editors else self.opener).setFocus()
            self.opener.toggle()
            if self.details and self.opener.isChecked():
                self.details.take_focus()

    def bind(self, value: Value) -> None:
        self.value, self.is_wanted = value, False
        if self.opener:
            self.opener.setChecked(False)
        if self.incipit:
            self.incipit.clear()
        if self.editor:
            self.editor.bind(value)
        for field, editor in self.beside.items():
            editor.bind(next(iter(value.values(field)), None) or Value(value, field))
        self._sync_rest()
        self._shown = self._state()

    def sync(self) -> None:
        state = self._state()
        if state is None or state != self._shown or _reads_elsewhere(self.value):
            for editor in self.editors:
                editor.load()
            self._sync_rest()
        self._shown = state

    def _state(self) -> object:
        """Differs after any edit in or next to its element. None where that does not tell all."""
        element, document = self.value.element, self.value.document
        is_open = self.details and self.opener and self.opener.isChecked()
        if element is None or self.picture or self.offers or is_open or self.is_in_use:
            return None
        outer, record = element, self.value.trail[0].holder.element
        while (parent := outer.getparent()) is not record:
            if parent is None:
                return None
            outer = parent
        return element, document.revision_of(outer), document.version, self.view.keeper.is_locked

    def _sync_rest(self) -> None:
        if self.editor:
            value = self.value
            lacks_words = not value.text and value.is_filled
            self.editor.show_placeholder(_stand_in(value) if lacks_words else "")
        for field, editor in self.beside.items():
            editor.show_placeholder(self._placeholder(field))
            is_offered = writable_places(self.value, field) and not waits_for_line(self, editor)
            set_shown(editor.widget, bool(editor.plain_text() or is_offered))
        self.menu_button.setEnabled(not self.view.keeper.is_locked)
        self._label_opener()
        if self.picture:
            self.picture.sync()
        if self.offers:
            self.offers.sync()
        if self.details and self.opener and self.opener.isChecked():
            self.details.sync()
        if self.view.field.name == _INCIPIT:
            self._engrave(None)

    def _placeholder(self, field: Field) -> str:
        """A role that the name's element or wording gives is shown, but is no text to edit."""
        is_key_in_words = self.view.field.reads == "key" and field.type is not FieldType.CHOICE
        if is_key_in_words and current_language() != ENGLISH and self.value.is_filled:
            return translated_line(self.value)  # “B-Dur” is not plain from H, ♭ and Dur.
        if (field.name, field.label) == ("count", "Number"):
            return trc("of players", "Number")
        roles = translated_roles(self.value.roles) if field.codes is Codes.ROLES else ""
        return roles[:1].upper() + roles[1:] or tr(field.label)

    def _label_opener(self) -> None:
        field, value = self.view.field, self.value
        if self.opener is None:
            return
        if field.is_listed:
            summary = translated_summary(value) or tr("New entry")
            if field.name == _INCIPIT and value.is_filled and not value.values("text"):
                summary = (
                    tr("Images")
                    if [f.name for f, _ in value.filled()] == ["image"]
                    else tr("Notation")
                )
            self.opener.set_words(summary, f"{tr(field.label)}: {summary}", summary)
            return
        if field.type is FieldType.DATE and self.editor:
            typed = self.editor.plain_text()
            is_changed = typed != value.text
            date = after_rewording(value.date, value.text, typed) if is_changed else value.date
            hint = date_hint(date, typed)
        else:
            hint = self._hint()
        name = tr("Details: {field}", field=tr(field.label))
        self.opener.set_words(hint, name, hint or ", ".join(tr(f.label) for f in self._further))
        set_shown(self.opener, bool(hint) or any(writable_places(value, f) for f in self._further))

    def _hint(self) -> str:
        """What the closed details add to the line, such as “height” or an authority id."""
        value, pattern = self.value, self.view.field.summary
        telling = (
            each
            for each in self._further
            if not each.qualifier or each.type is FieldType.CHOICE or each.name in pattern
        )
        said = dict.fromkeys(translated_summary(v) for each in telling for v in value.values(each))
        visible = {translated_shown(value), *(editor.plain_text() for editor in self.editors)}
        return ", ".join(words for words in said if words not in visible)

    def note_typing(self, editor: Editor) -> None:
        """Something in this row, or beneath it, is being typed."""
        self.is_wanted = True
        if editor is self.editor and self.view.field.type is FieldType.DATE:
            self._label_opener()
        elif editor.value.of.name == "code" and self.view.field.name == _INCIPIT:
            self._engrave(editor.plain_text())

    def _engrave(self, typed: str | None) -> None:
        from mei_frbr.engraving import notation_of, pae_notation

        from .incipit import IncipitView

        if typed is None and self.details and self.details.has_unwritten_text():
            return
        element = self.value.element
        stored = None if element is None or typed is not None else notation_of(element)
        notation = stored if typed is None else pae_notation(typed)
        if notation and self.incipit is None:
            self.incipit = IncipitView(self)
            self._column.insertWidget(1, self.incipit)
        if self.incipit:
            self.incipit.show_notation(notation)

    def _show_details(self, shown: bool) -> None:
        from .form import Form

        if shown and is_entry(self.view.field):
            if self.offers is None:
                self.offers = EntryOffers(self)
                self._column.addWidget(self.offers)
            self.offers.begin()
        if shown and self.details is None:
            self.details = Form(self, self.view.keeper, self._further, row=self)
            self.details.setContentsMargins(_INDENT if self.view.field.is_listed else 0, 2, 0, 6)
            self._column.addWidget(self.details)
        if self.details:
            if shown:
                self.details.bind(self.value)
            self.details.setVisible(shown)
            if shown:
                lay_out_now()

    def reveal(self, inner: list[Value]) -> Editor | None:
        """Open what leads to a value within this one, and give its editor if it has one."""
        if inner and inner[0].of in self.beside:
            self.beside[inner[0].of].widget.show()
            return self.beside[inner[0].of]
        if (inner or self.view.field.is_listed) and self.opener:
            self.opener.setChecked(True)
        return self.details.reveal(inner) if inner and self.details else self.editor

    def take_focus(self) -> None:
        if self.editors:
            self.editors[0].widget.setFocus()
        elif self.opener:
            self.opener.setChecked(True)
            cast("Form", self.details).take_focus()
        self.view.keeper.asked_for.emit(self.focusWidget() or self)

    def menu(self) -> QMenu:
        self.view.keeper.write_all()
        menu, value, label = QMenu(self), self.value, tr(self.view.field.label)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if can_look_up(value):
            session = self.view.keeper.session
            menu.addAction(tr("Look up…"), lambda: look_up_value(self.window(), session, value))
            menu.addSeparator()
        if self.picture:
            self.picture.add_actions(menu)
        if is_entry(value.of) or any(map(is_entry, value.fields)):
            cast(TextButton, self.opener).setFocus()  # The commands go by the cursor.
            menu.addActions([cast(Window, self.window()).action(n) for n in _LITERATURE_ACTIONS])
        if value.of.many:
            adding = menu.addAction(tr("Add another"), self.view.add_row)
            adding.setEnabled(can_add(value.holder, value.of))
            for text, offset in ((tr("Move up"), -1), (tr("Move down"), 1)):
                action = menu.addAction(text)
                action.setEnabled(neighbour_of(value, offset) is not None)
                action.triggered.connect(lambda _=False, by=offset: self._move(by))
        menu.addAction(tr("Remove"), self._remove)
        menu.setAccessibleName(label)
        return menu

    def pop_up_menu(self) -> None:
        self.menu().popup(self.menu_button.mapToGlobal(QPoint(0, self.menu_button.height())))

    def _run(self, label: str, operation: Callable[[Edit], object]) -> None:
        self.view.keeper.session.run(label.replace("{field}", tr(self.view.field.label)), operation)

    def _move(self, offset: int) -> None:
        self._run(tr("Move {field}"), lambda edit: move_value(edit, self.value, offset))

    def _remove(self) -> None:
        value, keeper = self.value, self.view.keeper
        for draft in [each for each in keeper.drafts if value in each.value.trail]:
            keeper.discard(draft)
        self.view.release(self)
        self._run(tr("Remove {field}"), lambda edit: remove_value(edit, value))
        self.view.form.sync()


def date_hint(date: DateRange, wording: str) -> str:
    """What will be used for sorting and searching, unless the wording says just that."""
    first, last = date.earliest, date.latest
    if not (first or last):
        return tr("no certain date") if wording.strip() else ""
    if not (first and last):
        return tr("not before {day}", day=first) if first else tr("not after {day}", day=last)
    return (
        ""
        if wording.strip() in (date.wording, date.translated_wording)
        else date.translated_wording
    )


def _reads_elsewhere(value: Value) -> bool:
    """Whether it shows what stands outside its element, such as the original of a copy."""
    return _has_outer_places(value.of) or _HAS_COPY(value.element)


@lru_cache(maxsize=1024)
def _has_outer_places(field: Field) -> bool:
    return any(not place.is_inside for each in field.fields for place in each.places)


def _stand_in(value: Value) -> str:
    return translated_shown(value) or translated_line(value)
