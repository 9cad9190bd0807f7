"""The small, quiet controls that forms are made of."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QCoreApplication, QEvent, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import (
    QAbstractButton,
    QHBoxLayout,
    QLayout,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...text import PlainLabel, shortened, tooltip
from ...widgets import icons, theme

BUTTON_WIDTH = 22
SCROLLING_MENU = "QMenu { menu-scrollable: 1; }"
_MOST_LAYOUT_PASSES = 20
_LONGEST_LINE = 400
_ARROW_WIDTH = 16
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


def row(parent: QWidget | None = None, spacing: int = 4) -> QHBoxLayout:
    layout = QHBoxLayout(parent) if parent else QHBoxLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    return layout


def column(parent: QWidget | None = None, spacing: int = 3) -> QVBoxLayout:
    layout = QVBoxLayout(parent) if parent else QVBoxLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    return layout


def line_height(widget: QWidget) -> int:
    return widget.fontMetrics().height() + 8


def set_shown(widget: QWidget, shown: bool) -> None:
    if widget.isHidden() == shown:
        widget.setVisible(shown)


@contextmanager
def layout_held(layout: QLayout) -> Iterator[None]:
    """Qt lays out everything around a widget each time that one is shown. This does it once."""
    was_enabled = layout.isEnabled()
    layout.setEnabled(False)
    try:
        yield
    finally:
        layout.setEnabled(was_enabled)
        layout.activate()


def lay_out_now() -> None:
    """Left alone, Qt settles one nested layout per turn, and paints the squeezed states between."""
    for _ in range(_MOST_LAYOUT_PASSES):
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)


def icon_button(parent: QWidget, icon: str, name: str, run: Callable[[], object]) -> QToolButton:
    button = QToolButton(parent)
    button.setAutoRaise(True)
    button.setIcon(icons.icon(icon))
    button.setIconSize(QSize(14, 14))
    button.setFixedSize(BUTTON_WIDTH, line_height(parent))
    button.setAccessibleName(name)
    button.setToolTip(tooltip(name))
    button.clicked.connect(lambda: run())
    return button


def tool_button(parent: QWidget, text: str, explanation: str) -> QToolButton:
    button = QToolButton(parent)
    button.setText(text)
    button.setAutoRaise(True)
    button.setAccessibleName(text)
    button.setToolTip(tooltip(explanation))
    return button


def focusable(layout: QLayout | None) -> Iterator[QWidget]:
    """The visible controls of a layout, in reading order."""
    for item in filter(None, map(layout.itemAt, range(layout.count())) if layout else ()):
        widget = item.widget()
        if widget is None:
            yield from focusable(item.layout())
        elif not widget.isHidden():
            if widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
                yield widget
            else:
                yield from focusable(widget.layout())


def tab_stops(layout: QLayout | None) -> Iterator[QWidget]:
    """The controls that take typing, without what only qualifies a row that is empty."""
    for each in focusable(layout):
        skips = getattr(each.parentWidget(), "skips_on_tab", None)
        if not (skips(each) if skips else isinstance(each, QAbstractButton)):
            yield each


def draw_arrow(painter: QPainter, centre: QPointF, *, down: bool) -> None:
    offsets = ((-3.5, -2), (0, 2), (3.5, -2)) if down else ((-2, -3.5), (2, 0), (-2, 3.5))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(theme.colour("muted"), 1.4))
    painter.drawPolyline([centre + QPointF(*each) for each in offsets])


def draw_outline(widget: QWidget, colour: QColor) -> None:
    with QPainter(widget) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(colour, 2))
        painter.drawRoundedRect(QRectF(widget.rect()).adjusted(1, 1, -1, -1), 2, 2)


class IconLabel(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._name = ""
        self.setFixedSize(16, 16)

    def show_icon(self, name: str) -> None:
        if name != self._name:
            self._name = name
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._name:
            with QPainter(self) as painter:
                icons.icon(self._name).paint(painter, self.rect())


class ElidedLabel(PlainLabel):
    """Its size does not follow its text, so a new one need not lay out and paint the panel."""

    _words = ""

    def text(self) -> str:
        return self._words

    def setText(self, text: str) -> None:
        if text != self._words:
            self._words = text
            self.setAccessibleName(text)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        cut = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), _LEFT, cut)


class TextButton(QAbstractButton):
    """One line of plain text, cut short where it does not fit. With `opens`, it has an arrow."""

    def __init__(
        self, parent: QWidget, colour: str = "", *, opens: bool = False, widest: int = 0
    ) -> None:
        """`colour` is "muted", "link" or empty. Without `widest` it takes what room there is."""
        super().__init__(parent)
        self.words = ""
        self.aside = ""
        """Follows the words in italics, and is never cut."""
        self._colour = colour
        self._indent = _ARROW_WIDTH if opens else 0
        self._widest = widest
        self.setCheckable(opens)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        across = QSizePolicy.Policy.Maximum if widest else QSizePolicy.Policy.Ignored
        self.setSizePolicy(across, QSizePolicy.Policy.Fixed)

    def set_words(self, words: str, name: str = "", explanation: str = "") -> None:
        if words != self.words:
            self.words = shortened(words, _LONGEST_LINE)
            if self._widest:
                self.updateGeometry()
            self.update()
        self.setAccessibleName(name or self.words)
        self.setToolTip(tooltip(explanation))

    def sizeHint(self) -> QSize:
        words = self.fontMetrics().horizontalAdvance(self.words) if self._widest else 0
        width = min(self._widest, self._indent + words + 8)
        return QSize(max(width, BUTTON_WIDTH), line_height(self))

    def minimumSizeHint(self) -> QSize:
        return QSize(BUTTON_WIDTH, line_height(self))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, area = self.palette(), self.rect()
        with QPainter(self) as painter:
            if self.hasFocus():
                painter.fillRect(area, palette.highlight())
            elif self.underMouse():
                painter.fillRect(area, palette.window())
            if self._indent:
                draw_arrow(painter, QPointF(10, area.height() / 2), down=self.isChecked())
            colours = {"muted": palette.placeholderText, "link": palette.link}
            painter.setPen(colours.get(self._colour, palette.text)().color())
            room = QRect(area).adjusted(self._indent + 3, 0, -3, 0)
            metrics, aside = self.fontMetrics(), f"  ·  {self.aside}" if self.aside else ""
            width = room.width() - metrics.horizontalAdvance(aside)
            cut = metrics.elidedText(self.words, Qt.TextElideMode.ElideRight, width)
            painter.drawText(room, _LEFT, cut)
            if aside:
                font = self.font()
                font.setItalic(True)
                painter.setFont(font)
                painter.drawText(
                    room.adjusted(metrics.horizontalAdvance(cut), 0, 3, 0), _LEFT, aside
                )
