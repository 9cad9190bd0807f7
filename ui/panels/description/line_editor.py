"""One line of text, with a list of terms to choose from where the field has one."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, QStringListModel, Qt
from PySide6.QtGui import (
    QEnterEvent,
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QApplication, QCompleter, QLineEdit, QSizePolicy, QToolTip, QWidget

from mei_frbr.description.registers import RegisteredName
from mei_frbr.frbr.edit import Edit
from mei_frbr.mei.fields.authorities import Authority
from mei_frbr.mei.fields.building import writable_places
from mei_frbr.mei.fields.model import Field, FieldType
from mei_frbr.mei.fields.translated import (
    keyword_for,
    offered_terms,
    translated_keyword,
    translated_shown,
)
from mei_frbr.mei.fields.values import Value
from mei_frbr.operations.fields import set_value
from mei_frbr.operations.unifying import complete_name

from ...text import folded, tooltip, tr
from ...widgets import theme
from ...widgets.completer import Completer
from .controls import draw_arrow, draw_outline, line_height
from .list_entry import paste_as_rows
from .name_completion import CatalogueReading, NameCompleter, reading_texts, texts_used_like
from .pasting import clean_text, pasted_text
from .pending_input import Editor, Keeper

_ARROW_WIDTH = 18
_ALL_TERMS = QCompleter.CompletionMode.UnfilteredPopupCompletion


def leaves_undo_to_window(editor: Editor, event: QEvent, can_undo: bool, can_redo: bool) -> bool:
    """With nothing of its own left to undo, a field lets the key through to the one undo stack."""
    if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
        return False
    undoes = event.matches(QKeySequence.StandardKey.Undo) and not can_undo
    if undoes or (event.matches(QKeySequence.StandardKey.Redo) and not can_redo):
        editor.keeper.write_all()
        event.ignore()
        return True
    return False


class LineEditor(QLineEdit, Editor):
    def __init__(self, parent: QWidget, keeper: Keeper, field: Field) -> None:
        super().__init__(parent)
        self.keeper = keeper
        self._field = field
        self._names: NameCompleter | None = None
        self._terms_visit: object = None
        self._reading: CatalogueReading | None = None
        self.setMaxLength(2**31 - 1)  # The default would cut a long text short.
        self.setFixedHeight(line_height(self))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setMinimumWidth(44)
        if field.terms:
            self.setTextMargins(0, 0, _ARROW_WIDTH - 4, 0)
        self.textEdited.connect(self._note_edit)
        self.returnPressed.connect(self._finish)

    def _label(self, term: str) -> str:
        is_choice = self._field.type is FieldType.CHOICE and term in self._field.terms
        if is_choice:
            return tr(self._field.terms[term])
        is_stored = term and term == self.value.text
        return translated_shown(self.value) if is_stored else term  # A code's name.

    def show_stored(self) -> None:
        self.show_content(self.value.text)

    def show_content(self, content: str) -> None:
        if self.text() != (text := self._label(content)) or self.isUndoAvailable():
            self.setText(text)
            self.setCursorPosition(len(text) if self.hasFocus() else 0)

    def content(self) -> str:
        text = self.text().strip()
        if text == self._label(self.value.text):
            return self.value.text
        if text in self._field.terms:
            return text
        if self._field.type is not FieldType.CHOICE:
            return self._keyword_for(text)
        named = (term for term in self._field.terms if folded(self._label(term)) == folded(text))
        return next(named, text)

    def _keyword_for(self, text: str) -> str:
        """“Seiten” is stored as “pages”, unless the catalogue has “Seiten” already."""
        term = keyword_for(self._field, text)
        if term != text and text in texts_used_like(self.keeper.session.catalogue, self.value):
            return text
        return term

    def plain_text(self) -> str:
        return self.text()

    def is_worth_writing(self) -> bool:
        """The first letters of a term's label are no value."""
        is_choice = self._field.type is FieldType.CHOICE
        return self.content() in self._field.terms if is_choice else super().is_worth_writing()

    def store(self, edit: Edit, content: str) -> None:
        set_value(edit, self.value, content)

    def lock(self, locked: bool) -> None:
        if locked != self.isReadOnly():
            self.setReadOnly(locked)

    def _note_edit(self, text: str) -> None:
        if (clean := _one_line(text)) != text:
            position = len(_one_line(text[: self.cursorPosition()]))
            self.setText(clean)
            self.setCursorPosition(position)
        if completer := self.completer():
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        elif not self._field.terms and self._field.type is FieldType.TEXT:
            self._offer_names()
        self.keeper.note_typing(self)

    def _offer_names(self) -> None:
        if self._names is None:
            self._names = NameCompleter(self)
            self._names.chosen.connect(self._choose_name)
        self._names.offer(self.keeper.session.catalogue, self.value, self.text(), self.visit)

    def _stop_offering(self) -> None:
        if self._names:
            self._names.stop()

    def _choose_name(self, name: RegisteredName | str) -> None:
        """One undo step with the typing that led to it."""
        if isinstance(name, str):
            self._choose(name)
            return
        value, earlier = self.value, self._names.earlier if self._names else ""
        self._choose(name.name)
        if self.draft is None:
            label = tr("Edit {field}", field=tr(value.of.label))
            self.keeper.session.run(
                label, lambda edit: complete_name(edit, value, name, earlier), merge=self.visit
            )

    def _paste(self, text: str) -> None:
        """The address of an authority record, pasted onto a name, becomes that name's id."""
        value, found = self.value, Authority(base=text.strip()).known
        field = next((each for each in value.fields if each.type is FieldType.AUTHORITY), None)
        if not (found and "://" in text and field and writable_places(value, field)):
            self.insert(text)
            return
        session, label = self.keeper.session, tr("Edit {field}", field=tr(field.label))
        session.run(label, lambda edit: set_value(edit, Value(value, field), text))

    def _finish(self) -> None:
        self._stop_offering()
        self.keeper.write(self, final=True)
        self.reload()

    def _choose(self, label: str) -> None:
        self.setText(label)
        self.keeper.note_typing(self)
        self.keeper.write(self, final=True)

    def _terms(self) -> QCompleter:
        """Made when first needed, since most fields are only looked at."""
        if (completer := self.completer()) is None:
            completer = Completer([self._label(term) for term in self._field.terms], self)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setMaxVisibleItems(14)
            self.setCompleter(completer)
            completer.activated[str].connect(self._choose)
        model, is_open = completer.model(), self._field.type is FieldType.TEXT
        if is_open and self._terms_visit is not self.visit and isinstance(model, QStringListModel):
            self._terms_visit = self.visit  # Once, so that what is half typed is not offered.
            model.setStringList(list(offered_terms(self._field)))
            self._reading = self._reading or CatalogueReading(self)
            files = reading_texts(self.keeper.session.catalogue, self.value)
            self._reading.begin(files, partial(self._add_used_terms, model, self.value.text))
        return completer

    def _add_used_terms(self, model: QStringListModel, earlier: str) -> None:
        """In a large catalogue they come late, when the list is open or the typing has begun."""
        completer = self.completer()
        if self._terms_visit is not self.visit or not (popup := completer.popup()):
            return
        half_typed = None if self.value.text == earlier else self.value.text
        used = texts_used_like(self.keeper.session.catalogue, self.value)
        used = [translated_keyword(self._field, each) for each in used if each != half_typed]
        is_open, marked = popup.isVisible(), [each.data() for each in popup.selectedIndexes()]
        model.setStringList(list(dict.fromkeys([*used, *offered_terms(self._field)])))
        if is_open and completer.completionMode() is _ALL_TERMS:
            self.offer_terms()
        elif is_open or (self.isModified() and self.hasFocus() and self.text()):
            completer.complete()
        rows = popup.model()
        for index in (rows.index(row, 0) for row in range(rows.rowCount()) if is_open):
            if index.data() in marked:
                popup.setCurrentIndex(index)

    def offer_terms(self) -> None:
        completer = self._terms()
        completer.setCompletionMode(_ALL_TERMS)
        completer.setCompletionPrefix(self.text())
        area = self.rect()
        if popup := completer.popup():
            area.setWidth(max(area.width(), popup.sizeHintForColumn(0) + 30))
        completer.complete(area)
        if popup and self.text() == completer.currentCompletion():
            popup.setCurrentIndex(completer.currentIndex())

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.installEventFilter(self)
        super().focusInEvent(event)

    def enterEvent(self, event: QEnterEvent) -> None:
        self.installEventFilter(self)
        super().enterEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Not `event`, which would take every event of every box in a form through Python."""
        if isinstance(event, QHelpEvent) and self.draft is None and self._overflows():
            QToolTip.showText(event.globalPos(), tooltip(self.text()), self)
            return True
        return leaves_undo_to_window(self, event, self.isUndoAvailable(), self.isRedoAvailable())

    def _overflows(self) -> bool:
        return self.fontMetrics().horizontalAdvance(self.text()) > self.width() - _ARROW_WIDTH

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.isReadOnly():
            super().keyPressEvent(event)
        elif event.matches(QKeySequence.StandardKey.Paste):
            if not self.hasSelectedText() and paste_as_rows(self):
                return
            self._paste(_one_line(pasted_text(QApplication.clipboard().mimeData()).strip("\n")))
        elif self._field.terms and event.key() in (Qt.Key.Key_Down, Qt.Key.Key_F4):
            self.offer_terms()
        else:
            if self._field.terms and event.text():
                self._terms()
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        on_arrow = event.position().x() > self.width() - _ARROW_WIDTH
        if self._field.terms and on_arrow and not self.isReadOnly():
            self.offer_terms()
        else:
            super().mousePressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.note_leaving(event):
            self._stop_offering()
            self.reload()  # An address is now shown as it was understood.
            self.setCursorPosition(0)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._field.terms:
            with QPainter(self) as painter:
                draw_arrow(painter, QPointF(self.width() - 10, self.height() / 2), down=True)
        if self.draft is not None:
            draw_outline(self, theme.colour("error"))


def _one_line(text: str) -> str:
    return clean_text(text).replace("\n", " ")
