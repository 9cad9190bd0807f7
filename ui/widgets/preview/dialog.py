"""The before-and-after dialog. It works on bytes, and knows nothing of the open catalogue."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QAbstractButton,
    QDialog,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSplitter,
    QTabWidget,
    QWidget,
)

from mei_frbr.errors import FileError
from mei_frbr.xml.diff import unified_diff

from ...state.background import Cancelled
from ...text import PlainLabel, grouped, tooltip, tr
from .. import prompts
from ..controls import button_box, dialog_buttons
from ..icons import icon
from ..layouts import column, row
from ..progress import run_with_progress
from .diff_view import DiffView
from .outline import OutlineRow, OutlineView, outline_of


class Comparison(NamedTuple):
    name: str
    before: bytes | None
    """None for a file that does not exist."""
    after: bytes | None


@lru_cache(maxsize=1)
def changed_lines(comparison: Comparison) -> str:
    try:
        return unified_diff(*comparison)
    except FileError as error:
        return str(error)


@lru_cache(maxsize=1)
def outlines(comparison: Comparison) -> tuple[list[OutlineRow], list[OutlineRow]]:
    """The last is kept, so that whoever makes a preview can work out its first view too."""
    name, before, after = comparison
    return outline_of(name, before), outline_of(name, after)


def first_shown(comparisons: Sequence[Comparison], name: str) -> int:
    return next((n for n, each in enumerate(comparisons) if each.name == name), 0)


class PreviewSummary(NamedTuple):
    summary: str = ""
    remarks: Sequence[str] = ()
    heading: str = ""
    """Stands above the remarks."""


class PreviewDialog(QDialog):
    options_changed = Signal()

    def __init__(
        self,
        parent: QWidget | None,
        title: str,
        accept: str | None,
        options: Sequence[Sequence[QAbstractButton]] = (),
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._comparisons: Sequence[Comparison] = ()
        self.summary = PlainLabel(wrap=True, bold=True)
        self.files = QListWidget()
        self.files.setAccessibleName(tr("Changed files"))
        self.files.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.files.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.before = OutlineView(tr("Before"), "removed", "−")
        self.after = OutlineView(tr("After"), "added", "+")
        self.diff = DiffView()
        sides = QSplitter()
        sides.addWidget(self.before)
        sides.addWidget(self.after)
        self.tabs = QTabWidget()
        self.tabs.tabBar().setAccessibleName(tr("Views of the change"))
        self.tabs.addTab(sides, tr("&Outline"))
        self.tabs.addTab(self.diff, tr("Changed &lines"))
        middle = QSplitter()
        middle.addWidget(self.files)
        middle.addWidget(self.tabs)
        middle.setSizes([190, 810])
        self._heading = PlainLabel()
        self.remarks = QListWidget()
        self.remarks.setWordWrap(True)
        self.remarks.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.remarks.setMaximumHeight(130)
        rows = map(self._row, options)
        layout = column(self, *rows, self.summary, (middle, 1), self._heading, self.remarks)
        self._accept: QPushButton | None
        buttons, self._accept = dialog_buttons(self, accept) if accept else (button_box(self), None)
        layout.addWidget(buttons)
        self.files.currentRowChanged.connect(self._show_file)
        self.tabs.currentChanged.connect(self._show_file)
        room = self.screen().availableSize()
        self.resize(min(1040, room.width()), min(680, room.height() - 40))

    def _row(self, buttons: Sequence[QAbstractButton]) -> QHBoxLayout:
        for button in buttons:
            button.clicked.connect(self.options_changed)
        layout = row(*buttons, None)
        layout.setSpacing(16)
        return layout

    def present(
        self, comparisons: Sequence[Comparison], report: PreviewSummary, first: str = ""
    ) -> None:
        """It opens on the file named `first`, if that changes."""
        self._comparisons = ()
        self.summary.setText(report.summary or ("" if comparisons else tr("Nothing changes.")))
        self.files.clear()
        for each in comparisons:
            kind = "new" if each.before is None else "delete" if each.after is None else "file"
            QListWidgetItem(icon(kind), each.name, self.files).setToolTip(tooltip(each.name))
        self.tabs.setEnabled(bool(comparisons))
        self.files.setVisible(len(comparisons) > 1)
        heading = report.heading or tr("Remarks")
        self._heading.setText(f"{heading} ({grouped(len(report.remarks))})")
        self.remarks.setAccessibleName(heading)
        self.remarks.clear()
        self.remarks.addItems(list(report.remarks))
        for widget in (self._heading, self.remarks):
            widget.setVisible(bool(report.remarks))
        if self._accept:
            self._accept.setEnabled(bool(comparisons))
            self._accept.setDefault(True)
        self.files.setCurrentRow(first_shown(comparisons, first))
        self._comparisons = comparisons
        self._show_file()

    def _show_file(self) -> None:
        """Only what is in view is worked out, since hundreds of files may have changed."""
        for view in (self.before, self.after, self.diff):
            view.clear()
        if not 0 <= (number := self.files.currentRow()) < len(self._comparisons):
            return
        comparison = self._comparisons[number]
        title = tr("Comparing {name}…", name=comparison.name)
        parent = self if self.isVisible() else self.parentWidget()
        with suppress(Cancelled):
            if self.tabs.currentWidget() is self.diff:
                text = run_with_progress(parent, title, lambda _: changed_lines(comparison))
                self.diff.setPlainText(text)
            else:
                old, new = run_with_progress(parent, title, lambda _: outlines(comparison))
                self.before.present(old, new)
                self.after.present(new, old)


def show_changes(
    parent: QWidget | None,
    title: str,
    comparisons: Sequence[Comparison],
    report: PreviewSummary | None = None,
    accept: str | None = None,
) -> bool:
    """Opens on the changed lines. True if the button `accept` was pressed."""
    dialog = PreviewDialog(parent, title, accept)
    dialog.tabs.setCurrentWidget(dialog.diff)
    dialog.present(comparisons, report or PreviewSummary())
    return prompts.run_dialog(dialog)
