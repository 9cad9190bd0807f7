"""Prose as rich text. Each character carries the marks that it is inside, shown or not."""

from collections.abc import Callable, Iterator, Sequence
from uuid import uuid4

from lxml import etree
from PySide6.QtCore import QEvent, QMimeData, Qt
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextFormat,
)
from PySide6.QtWidgets import QWidget

from mei_frbr.description.registers import RegisteredName
from mei_frbr.frbr.edit import Edit
from mei_frbr.mei.fields.model import FieldType
from mei_frbr.mei.fields.passages import LINE_BREAK, Mark, Marks, Paragraph, Run, paragraphs_of
from mei_frbr.operations.fields import detached, passage_of, set_passage

from . import text_styles
from .list_entry import paste_as_rows
from .name_completion import NameCompleter
from .pasting import pasted_text
from .pending_input import PASSING, Keeper
from .text_box import TextBox
from .text_styles import Chain, Style

_CHAIN = QTextFormat.Property.UserProperty + 1
_CLIPBOARD_FORMAT = "application/x-mei-frbr-prose"
_PARAGRAPH_GAP = 6
_copied: dict[str, tuple[Marks, list[Paragraph]]] = {}
"""The last copy. The clipboard holds only its key, so that no outside data becomes markup."""

Content = tuple[list[Paragraph], Marks]


class RichEditor(TextBox):
    def __init__(self, parent: QWidget, keeper: Keeper) -> None:
        super().__init__(parent, keeper)
        self._marks = Marks()
        self._chains: list[Chain] = [()]
        self._completer: NameCompleter | None = None

    def stored(self) -> object:
        element = self.value.element
        if element is None:
            return None
        units = paragraphs_of(element) if self.value.of.type is FieldType.PROSE else [element]
        return [(each, etree.tostring(each, with_tail=False)) for each in units]

    def show_stored(self) -> None:
        marks = Marks()
        self.show_content((passage_of(self.value, marks), marks))

    def show_content(self, content: Content) -> None:
        paragraphs, self._marks = content
        position = self.textCursor().position() if self.hasFocus() else 0
        self._chains, self.is_loading = [()], True
        document = self.document()
        document.setUndoRedoEnabled(False)
        cursor = QTextCursor(document)
        cursor.beginEditBlock()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.removeSelectedText()
        cursor.setBlockCharFormat(QTextCharFormat())
        self._insert(cursor, paragraphs)
        cursor.endEditBlock()
        cursor.setPosition(min(position, document.characterCount() - 1))
        self.setTextCursor(cursor)
        document.setUndoRedoEnabled(True)
        self.is_loading = False

    def content(self) -> Content:
        return self._between(0, self.document().characterCount()), self._marks

    def store(self, edit: Edit, content: Content) -> None:
        set_passage(edit, self.value, *content)

    def _look(self, chain: Chain) -> QTextCharFormat:
        look = text_styles.look_of(chain)
        if chain:
            if chain not in self._chains:
                self._chains.append(chain)
            look.setProperty(_CHAIN, self._chains.index(chain))
        return look

    def _chain(self, look: QTextCharFormat) -> Chain:
        index = look.intProperty(_CHAIN)
        return self._chains[index] if index < len(self._chains) else ()

    def _insert(self, cursor: QTextCursor, paragraphs: Sequence[Paragraph]) -> None:
        for number, runs in enumerate(paragraphs):
            if number:
                self._part(cursor)
            for text, chain in runs:
                cursor.insertText(text, self._look(chain))

    def _part(self, cursor: QTextCursor) -> None:
        """A new paragraph, or a new line where the field has only one."""
        if self.value.of.type is FieldType.PROSE:
            gap = QTextBlockFormat()
            gap.setTopMargin(_PARAGRAPH_GAP)
            cursor.insertBlock(gap, QTextCharFormat())
        else:
            cursor.insertText(LINE_BREAK, QTextCharFormat())

    def _stretches(self, start: int, end: int) -> Iterator[tuple[int, int, int, Chain]]:
        """The number of its paragraph, start, end and marks of each piece that is all alike."""
        block = self.document().findBlock(start)
        while block.isValid() and block.position() <= end:
            for each in block.textFormats():
                first = block.position() + each.start
                first, last = max(first, start), min(first + each.length, end)
                if first < last:
                    yield block.blockNumber(), first, last, self._chain(each.format)
            block = block.next()

    def _span(self, start: int, end: int) -> QTextCursor:
        cursor = QTextCursor(self.document())
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _between(self, start: int, end: int) -> list[Paragraph]:
        paragraphs: dict[int, Paragraph] = {}
        for number, first, last, chain in self._stretches(start, end):
            run = Run(self._span(first, last).selectedText(), chain)
            paragraphs.setdefault(number, []).append(run)
        return list(paragraphs.values())

    # Markup

    def selected_chains(self) -> list[Chain]:
        cursor = self.textCursor()
        stretches = self._stretches(cursor.selectionStart(), cursor.selectionEnd())
        return [chain for *_, chain in stretches] or [self._chain(self.currentCharFormat())]

    def _rechain(self, change: Callable[[list[Chain]], list[Chain]]) -> None:
        """Change the marks of the selection, or else of what is typed next."""
        if self.isReadOnly():
            return
        cursor, chains = self.textCursor(), change(self.selected_chains())
        stretches = list(self._stretches(cursor.selectionStart(), cursor.selectionEnd()))
        if not stretches:
            self.setCurrentCharFormat(self._look(chains[0]))
            return
        cursor.beginEditBlock()
        for (_, first, last, _), chain in zip(stretches, chains, strict=True):
            self._span(first, last).setCharFormat(self._look(chain))
        cursor.endEditBlock()

    def add_mark(self, mark: Mark) -> None:
        """It takes the place of one of the same name, unless it is a style."""
        cursor = self.textCursor()
        start, end = cursor.selectionStart(), cursor.selectionEnd()
        beside = (*self._stretches(max(start - 1, 0), start), *self._stretches(end, end + 1))
        outside = {each for *_, chain in beside for each in chain}

        def change(chains: list[Chain]) -> list[Chain]:
            if mark.name != text_styles.STYLED:
                chains = [tuple(m for m in chain if m.name != mark.name) for chain in chains]
            return text_styles.with_mark(chains, outside, mark)

        self._rechain(change)

    def has_style(self, style: Style) -> bool:
        return all(text_styles.is_styled(chain, style) for chain in self.selected_chains())

    def toggle(self, style: Style) -> None:
        was_on = self.has_style(style)
        styled = {
            m for chain in self.selected_chains() for m in chain if text_styles.has_style(m, style)
        }
        rests = {mark: text_styles.without_style(mark, style) for mark in styled}
        cursor = self.textCursor()
        cursor.beginEditBlock()
        self._rechain(
            lambda chains: [tuple(filter(None, (rests.get(m, m) for m in c))) for c in chains]
        )
        if not was_on:
            self.add_mark(Mark(text_styles.STYLED, {style.attribute: style.value}))
        cursor.endEditBlock()

    def clear_marks(self) -> None:
        self._rechain(lambda chains: [tuple(filter(text_styles.is_structure, c)) for c in chains])

    def select_mark(self, name: str) -> Mark | None:
        """The mark of this name at the cursor. If nothing is selected, all of it then is."""
        mark = next((m for c in self.selected_chains() for m in c if m.name == name), None)
        whole = self._stretches(0, self.document().characterCount())
        spans = [(first, last) for _, first, last, chain in whole if mark in chain]
        if spans and not self.textCursor().hasSelection():
            self.setTextCursor(self._span(spans[0][0], spans[-1][1]))
        return mark

    # The clipboard

    def createMimeDataFromSelection(self) -> QMimeData:
        cursor, key, data = self.textCursor(), uuid4().hex, QMimeData()
        paragraphs = self._between(cursor.selectionStart(), cursor.selectionEnd())
        _copied.clear()
        _copied[key] = (self._marks, paragraphs)
        text = "\n".join("".join(run.text for run in runs) for runs in paragraphs)
        data.setText(text.replace(LINE_BREAK, "\n"))
        data.setData(_CLIPBOARD_FORMAT, key.encode("ascii"))
        return data

    def insertFromMimeData(self, source: QMimeData) -> None:
        cursor = self.textCursor()
        key = bytes(source.data(_CLIPBOARD_FORMAT).data()).decode("ascii", "replace")
        if key in _copied:
            marks, paragraphs = _copied[key]
            paragraphs = paragraphs if marks is self._marks else detached(paragraphs)
        elif self._takes_list() and paste_as_rows(self):
            return
        else:
            around = tuple(m for m in self._chain(cursor.charFormat()) if not m.is_empty)
            lines = [line for line in pasted_text(source).split("\n") if line.strip()]
            paragraphs = [[Run(line, around)] for line in lines]
            if self.value.of.type is not FieldType.PROSE:
                paragraphs = [[Run(" ".join(lines), around)]]
        cursor.beginEditBlock()
        cursor.removeSelectedText()
        self._insert(cursor, paragraphs)
        cursor.endEditBlock()
        self.setTextCursor(cursor)

    def _takes_list(self) -> bool:
        return self.value.of.type is not FieldType.PROSE and not self.toPlainText()

    # Keys and focus

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and _style_for(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if style := _style_for(event):
            self.toggle(style)
        elif (
            not is_enter
            or self.isReadOnly()
            or event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        ):
            before = self.toPlainText()
            super().keyPressEvent(event)
            if self.toPlainText() != before:
                self._offer_texts()
        elif self.value.of.type is FieldType.PROSE:
            cursor = self.textCursor()
            self._part(cursor)
            self.setTextCursor(cursor)
        else:
            self._stop_offering()
            self.keeper.write(self, final=True)
            event.ignore()  # Its row goes on to the next.

    def _offer_texts(self) -> None:
        """For a title or the like. Not once it has markup, which a choice would replace."""
        if self.value.of.type is FieldType.PROSE:
            return
        if self._completer is None:
            self._completer = NameCompleter(self)
            self._completer.chosen.connect(self._choose)
        typed = self.toPlainText() if len(self._chains) == 1 else ""
        self._completer.offer(self.keeper.session.catalogue, self.value, typed, self.visit)

    def _stop_offering(self) -> None:
        if self._completer:
            self._completer.stop()

    def _choose(self, text: RegisteredName | str) -> None:
        self.selectAll()
        self.insertPlainText(text if isinstance(text, str) else text.name)
        self.keeper.write(self, final=True)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.keeper.rich_focus_changed.emit(self)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in PASSING:
            self._stop_offering()
            cursor = self.textCursor()
            cursor.clearSelection()
            self.setTextCursor(cursor)
            self.keeper.rich_focus_changed.emit(None)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        from .format_bar import fill_markup_menu

        menu = self.createStandardContextMenu()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if not self.isReadOnly():
            menu.addSeparator()
            fill_markup_menu(menu, self)
        menu.popup(event.globalPos())

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and len(getattr(self, "_chains", ())) > 1:
            self.show_content(self.content())


def _style_for(event: QEvent) -> Style | None:
    if not isinstance(event, QKeyEvent):
        return None
    pressed = QKeySequence(event.keyCombination())
    styles = (each for each in text_styles.STYLES if each.shortcut)
    return next((each for each in styles if QKeySequence(each.shortcut) == pressed), None)
