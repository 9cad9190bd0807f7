"""The icons: SVG drawings whose `currentColor` follows the theme, sharp at any scale."""

from functools import cache
from importlib import resources

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from mei_frbr.mei.structure import Level

from . import theme

_TINTS = {name: name for name in (*Level, "error", "warning", "note", "ok")} | {
    "one-sided": "warning",
    "broken": "error",
    "external": "note",
    "implied": "muted",
    "link": "note",
    "file": "muted",
    "folder": "muted",
    "list": "muted",
    "citation": "muted",
}


@cache
def icon(name: str) -> QIcon:
    """`resources/icons/NAME.svg`"""
    return QIcon(_Engine(name))


def level_icon(level: Level) -> QIcon:
    return icon(level.value)


@cache
def row_pixmap(name: str, side: int, ratio: float, is_dark: bool) -> QPixmap:
    """For lists, where going through `QIcon` for each row would take longer."""
    pixmap = QPixmap(_pixmap(name, _TINTS.get(name, "text"), is_dark, round(side * ratio)))
    pixmap.setDevicePixelRatio(ratio)
    return pixmap


@cache
def _drawing(name: str) -> bytes:
    return (resources.files("mei_frbr.resources") / "icons" / f"{name}.svg").read_bytes()


@cache
def _pixmap(name: str, tint: str, is_dark: bool, side: int) -> QPixmap:
    pixmap, colour = QPixmap(side, side), theme.colour(tint, is_dark).name()
    if not pixmap.isNull():
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            drawing = _drawing(name).replace(b"currentColor", colour.encode("ascii"))
            QSvgRenderer(drawing).render(painter, QRectF(pixmap.rect()))
    return pixmap


class _Engine(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        _drawing(name)  # A wrong name fails here, not later while painting.
        self._name = name

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        tint = "disabled" if mode == QIcon.Mode.Disabled else _TINTS.get(self._name, "text")
        side = min(size.width(), size.height())
        return QPixmap(_pixmap(self._name, tint, theme.is_dark(), side))

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        side = min(rect.width(), rect.height())
        square = QRect(0, 0, side, side)
        square.moveCenter(rect.center())
        size = square.size() * painter.device().devicePixelRatioF()
        painter.drawPixmap(square, self.pixmap(size, mode, state))

    def clone(self) -> QIconEngine:
        return _Engine(self._name)
