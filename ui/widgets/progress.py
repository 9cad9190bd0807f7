"""Running long work behind a dialog that shows its progress and can cancel it."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QProgressBar, QWidget

from mei_frbr.frbr.loading import Progress

from ..state.background import Cancelled, Task, WorkerThread
from ..state.standstill import Standstill
from ..text import PlainLabel, tr
from . import prompts
from .controls import button_box
from .layouts import column

T = TypeVar("T")
_SECONDS_WITHOUT_DIALOG = 0.07


class ProgressDialog(QDialog):
    def __init__(
        self, parent: QWidget | None, title: str, worker: WorkerThread, *, can_cancel: bool = True
    ) -> None:
        super().__init__(parent)
        self._can_cancel = can_cancel
        self.setWindowTitle(title)
        self.setMinimumWidth(380)
        self._label = PlainLabel(title, wrap=True)
        self._bar = QProgressBar()
        self._bar.setAccessibleName(title)
        self._bar.setRange(0, 0)
        buttons = button_box(self, QDialogButtonBox.StandardButton.Cancel)
        buttons.setEnabled(can_cancel)
        column(self, self._label, self._bar, buttons)
        self._task = Task(self, worker, lambda _: None, lambda _: None)
        self._task.progressed.connect(self._show_progress)
        self._task.ended.connect(self.accept)

    def _show_progress(self, done: int, total: int) -> None:
        self._bar.setRange(0, total)
        self._bar.setValue(done)

    def reject(self) -> None:
        """It stays open until the work has really stopped."""
        if self._can_cancel:
            self._label.setText(tr("Stopping…"))
            self._task.cancel()


def run_with_progress(
    parent: QWidget | None, title: str, work: Callable[[Progress], T], *, writes: bool = False
) -> T:
    """The work's result. Raises what it raised, or `Cancelled` if the user pressed Cancel.

    Work that `writes` and has run to its end is not taken for cancelled, since its files are there.
    """
    worker = WorkerThread(work)
    worker.thread.join(_SECONDS_WITHOUT_DIALOG)
    if worker.thread.is_alive():
        prompts.run_dialog(ProgressDialog(parent, title, worker))
        worker.thread.join()
    result: T = worker.outcome()
    if worker.is_cancelled and not writes:
        raise Cancelled
    return result


def run_at_a_standstill(
    window: QWidget, title: str, work: Callable[[Progress], T], can_cancel: bool
) -> T:
    """For work on the open catalogue: until it ends, nothing else in the editor runs.

    Work that has run to its end is not taken for cancelled.
    """
    worker = WorkerThread(work)
    try:
        worker.thread.join(_SECONDS_WITHOUT_DIALOG)
        if worker.thread.is_alive():
            parent = QApplication.activeModalWidget() or window
            dialog = ProgressDialog(parent, title, worker, can_cancel=can_cancel)
            with Standstill(dialog, worker.thread):
                prompts.run_dialog(dialog)
    finally:
        worker.thread.join()
    result: T = worker.outcome()
    return result
