"""Drawing the rows of lists: a line of text that is laid out from both ends."""

from functools import cache

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import QApplication, QStyle, QStyleOptionViewItem

from . import theme
from .icons import row_pixmap

GAP = 6
ICON = 16
IN_THE_MIDDLE = Qt.TextElideMode.ElideMiddle
WRAPPED = Qt.TextFlag.TextWordWrap
_TALLEST = 10_000
_MARKED = QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus


def draw_background(painter: QPainter, option: QStyleOptionViewItem) -> None:
    """Selection and focus, as the style has them."""
    if option.state & _MARKED:
        QApplication.style().drawControl(
            QStyle.ControlElement.CE_ItemViewItem, option, painter, option.widget
        )


def _fitted(text: str, metrics: QFontMetrics, width: int, cut: Qt.TextElideMode) -> str:
    """An ending in brackets stays, since it is what tells two untitled expressions apart."""
    name, bracket, rest = text.rpartition(" (")
    if bracket and rest.endswith(")"):
        left = width - metrics.horizontalAdvance(bracket + rest)
        if left > width / 3:
            return metrics.elidedText(name, cut, left) + bracket + rest
    return metrics.elidedText(text, cut, width)


@cache
def _pen(colour: str, is_dark: bool) -> QPen:
    return QPen(theme.colour(colour or "text", is_dark))


class Ink:
    """What the rows of one painting share. Asking Qt for it costs more than drawing a word."""

    def __init__(self, painter: QPainter, option: QStyleOptionViewItem) -> None:
        self.painter = painter
        self.font, self.metrics = QFont(option.font), QFontMetrics(option.fontMetrics)
        self.height, self.ascent = self.metrics.height(), self.metrics.ascent()
        self.paper = option.palette.base().color()
        self.is_dark = self.paper.lightness() < 128
        self.ratio = painter.deviceTransform().m11()
        painter.setFont(self.font)


class Line:
    """Each thing that is drawn takes its room from what is left."""

    def __init__(self, ink: Ink, rect: QRect) -> None:
        self._ink, self._painter = ink, ink.painter
        left, self._top, self._height = rect.x(), rect.y(), rect.height()
        self._left, self._width = left + 3, rect.width() - 7

    @property
    def has_room(self) -> bool:
        return self._width > 2 * ICON

    def icon(self, name: str, *, right: bool = False) -> None:
        left, top = self._take(ICON, right, gap=4), self._top + (self._height - ICON) // 2
        self._painter.drawPixmap(
            left, top, row_pixmap(name, ICON, self._ink.ratio, self._ink.is_dark)
        )

    def text(
        self,
        text: str,
        colour: str = "",
        *,
        bold: bool = False,
        right: bool = False,
        share: float = 1.0,
        cut: Qt.TextElideMode = Qt.TextElideMode.ElideRight,
    ) -> None:
        """It takes at most `share` of the room that is left."""
        if not text or (most := int(self._width * share)) <= 2 * ICON:
            return
        ink, painter, metrics = self._ink, self._painter, self._ink.metrics
        if bold:
            font = QFont(ink.font)
            font.setBold(True)
            metrics = QFontMetrics(font)
            painter.setFont(font)
        if "\n" in text or "\t" in text:
            text = " ".join(text.split())
        if (width := metrics.horizontalAdvance(text)) > most:
            text = _fitted(text, metrics, most, cut)
            width = metrics.horizontalAdvance(text) if right or share < 1 else most
        baseline = self._top + (self._height - ink.height + 1) // 2 + ink.ascent
        painter.setPen(_pen(colour, ink.is_dark))
        painter.drawText(self._take(width + 1, right), baseline, text)
        if bold:
            painter.setFont(ink.font)

    def wrapped(self, text: str, colour: str = "") -> None:
        """All of a text, on as many lines as it needs of the room that is left."""
        self._painter.setPen(_pen(colour, self._ink.is_dark))
        self._painter.drawText(QRect(self._left, self._top, self._width, _TALLEST), WRAPPED, text)

    def badge(self, count: int, colour: str) -> None:
        if not count:
            return
        painter, font = self._painter, QFont(self._ink.font)
        font.setPointSizeF(font.pointSizeF() * 0.85)
        font.setBold(True)
        metrics = QFontMetrics(font)
        height = metrics.height() + 2
        width = max(height, metrics.horizontalAdvance(str(count)) + 8)
        top = self._top + (self._height + 1) // 2 - height / 2
        pill = QRectF(self._take(width, True, gap=3), top, width, height)
        # Errors are square, so that colour is not the only difference.
        radius = 3 if colour == "error" else height / 2
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour(colour, self._ink.is_dark))
        painter.drawRoundedRect(pill, radius, radius)
        painter.setFont(font)
        painter.setPen(self._ink.paper)
        painter.drawText(pill, Qt.AlignmentFlag.AlignCenter, str(count))
        painter.restore()

    def _take(self, width: int, right: bool, gap: int = GAP) -> int:
        """Where it begins."""
        left = self._left + self._width - width if right else self._left
        self._width -= width + gap
        if not right:
            self._left += width + gap
        return left
