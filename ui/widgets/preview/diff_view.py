"""A unified diff, coloured."""

from PySide6.QtGui import (
    QFontDatabase,
    QSyntaxHighlighter,
    QTextCharFormat,
    QTextDocument,
    QTextOption,
)
from PySide6.QtWidgets import QPlainTextEdit

from ...text import tr
from .. import theme

_WHOLE_LINE = 2**30


class _Colouring(QSyntaxHighlighter):
    def __init__(self, document: QTextDocument) -> None:
        super().__init__(document)
        self._styles = {sign: QTextCharFormat() for sign in "@+-"}
        self._styles["@"].setForeground(theme.colour("muted"))
        self._styles["+"].setBackground(theme.colour("added"))
        self._styles["-"].setBackground(theme.colour("removed"))

    def highlightBlock(self, text: str) -> None:
        is_name = text.startswith(("---", "+++")) and self.currentBlock().blockNumber() < 2
        if (style := self._styles.get("@" if is_name else text[:1])) is not None:
            self.setFormat(0, _WHOLE_LINE, style)


class DiffView(QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Changed lines"))
        self.setReadOnly(True)
        # Long lines wrap: what changes is often at the end of one, after its attributes.
        self.setWordWrapMode(QTextOption.WrapMode.WrapAnywhere)
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.setTabStopDistance(self.fontMetrics().horizontalAdvance("  "))
        self._colouring = _Colouring(self.document())
