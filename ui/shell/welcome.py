"""The pages that stand in for the panels: while nothing is open, and while files are read."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPaintEvent, QShowEvent
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from .. import preferences
from ..text import PlainLabel, tooltip, tr
from ..widgets.icons import icon
from ..window import Window
from .samples import SAMPLES, working_copy

_DATA = Qt.ItemDataRole.UserRole


def heading(text: str, scale: float = 1.0) -> PlainLabel:
    label = PlainLabel(text, wrap=True, bold=True)
    font = label.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    label.setFont(font)
    return label


def _centred(page: QWidget, width: int) -> QVBoxLayout:
    column = QWidget()
    column.setMaximumWidth(width)
    outer = QHBoxLayout(page)
    outer.addStretch(1)
    outer.addWidget(column, 100)
    outer.addStretch(1)
    layout = QVBoxLayout(column)
    layout.setSpacing(10)
    return layout


class WelcomePage(QWidget):
    def __init__(self, window: Window) -> None:
        super().__init__()
        self._window = window
        self.samples = self._list(tr("Samples"))
        self.recent = self._list(tr("Recently opened"))
        for sample in SAMPLES:
            row = QTreeWidgetItem(self.samples, [tr(sample.title), tr(sample.shows)])
            row.setIcon(0, icon("file" if sample.name.endswith(".xml") else "folder"))
            row.setData(0, _DATA, partial(working_copy, sample.name))
        self.samples.resizeColumnToContents(0)
        buttons = QHBoxLayout()
        for name in ("open-folder", "open", "new"):
            action = window.action(name)
            button = QPushButton(action.icon(), action.text().replace("&", ""))
            button.setMinimumHeight(36)
            button.clicked.connect(action.trigger)
            buttons.addWidget(button)
        self._recent_heading = heading(tr("Recently opened"))
        lists = QGridLayout()
        lists.addWidget(self._recent_heading)
        lists.addWidget(self.recent)
        lists.addWidget(heading(tr("Try a sample")))
        lists.addWidget(self.samples)
        about = tr(
            "Describe works, their versions, sources and copies in MEI. "
            "Nothing in your files changes unless you change it."
        )
        layout = _centred(self, 760)
        layout.addStretch(2)
        layout.addWidget(heading(preferences.APPLICATION, 2.2))
        layout.addWidget(PlainLabel(about, wrap=True, muted=True))
        layout.addSpacing(8)
        layout.addLayout(buttons)
        layout.addSpacing(8)
        layout.addLayout(lists)
        layout.addWidget(PlainLabel(tr("You can also drop files or a folder here."), muted=True))
        layout.addStretch(3)

    def _list(self, name: str) -> QTreeWidget:
        rows = QTreeWidget()
        rows.setAccessibleName(name)
        rows.setColumnCount(2)
        rows.setHeaderHidden(True)
        rows.setRootIsDecorated(False)
        rows.setIconSize(QSize(20, 26))
        rows.setMaximumHeight(6 * 28 + 6)
        rows.setCursor(Qt.CursorShape.PointingHandCursor)
        rows.itemClicked.connect(self._open)
        rows.itemActivated.connect(self._open)
        return rows

    def _open(self, row: QTreeWidgetItem) -> None:
        if not self._window.is_loading:
            self._window.ask_and_open([row.data(0, _DATA)()])

    def showEvent(self, event: QShowEvent) -> None:
        self.recent.clear()
        paths = preferences.recent_paths()
        for path in paths:
            row = QTreeWidgetItem(self.recent, [path.name, str(path.parent)])
            row.setIcon(0, icon("file" if path.suffix else "folder"))
            row.setToolTip(1, tooltip(str(path)))
            row.setData(0, _DATA, partial(Path, path))
        self.recent.setColumnWidth(0, self.samples.columnWidth(0))
        self.recent.setMaximumHeight(min(len(paths), 5) * 28 + 6)
        self.recent.setVisible(bool(paths))
        self._recent_heading.setVisible(bool(paths))


class LoadingPage(QWidget):
    cancelled = Signal()
    painted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._title = heading("", 1.2)
        self.bar = QProgressBar()
        self.bar.setAccessibleName(tr("Files read"))
        self.bar.setFormat(tr("%v of %m files"))
        self.cancel = QPushButton(tr("Cancel"))
        self.cancel.clicked.connect(self.cancelled)
        layout = _centred(self, 460)
        layout.addStretch(2)
        layout.addWidget(self._title)
        layout.addWidget(self.bar)
        layout.addWidget(self.cancel, alignment=Qt.AlignmentFlag.AlignRight)
        layout.addStretch(3)

    def begin(self, paths: list[Path]) -> None:
        self._title.setText(tr("Opening {name}…", name=", ".join(each.name for each in paths[:3])))
        self.bar.setRange(0, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        self.painted.emit()

    def show_progress(self, done: int, total: int) -> None:
        self.bar.setRange(0, total)
        self.bar.setValue(done)
