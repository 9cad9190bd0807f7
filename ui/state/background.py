"""Long work that leaves the window responsive, with progress and a way to cancel.

The work runs in another thread, so it must not touch the open catalogue: give it bytes, or
`Session.snapshot()`. Only `Session.work` lends it the catalogue itself.
"""

import gc
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import (
    QApplication,
)

from mei_frbr.frbr.loading import Progress
from mei_frbr.translation import keeping_language

from .garbage import Collector

_POLL_MILLISECONDS = 15
_SECONDS_OF_MUCH_WORK = 0.1
_USUAL_TURN = sys.getswitchinterval()
_SHORT_TURN = 0.0001
"""Seconds. The interface waits that long for the interpreter after each of its calls into Qt."""


class Cancelled(Exception):
    """Raised by `progress` inside the work, and by `run_with_progress`. Actions ignore it."""


class WorkerThread:
    """A thread and its outcome. It holds nothing of Qt, so it can outlive any widget."""

    _running = 0
    _lock = threading.Lock()

    def __init__(self, work: Callable[[Progress], Any]) -> None:
        self.result: Any = None
        self.error: Exception | None = None
        self.progress = (0, 0)
        self.is_cancelled = False
        self.thread = threading.Thread(
            target=keeping_language(self._run), args=(work,), daemon=True
        )
        self._count(+1)
        self.thread.start()

    @classmethod
    def _count(cls, step: int) -> None:
        """Garbage is collected by whichever thread is running, and a widget must die in its own."""
        with cls._lock:
            cls._running += step
            gc.disable() if cls._running else gc.enable()
            sys.setswitchinterval(_SHORT_TURN if cls._running else _USUAL_TURN)

    def outcome(self) -> Any:
        """What the ended work gave. Raises what it raised."""
        if self.error is not None:
            raise self.error
        return self.result

    def _run(self, work: Callable[[Progress], Any]) -> None:
        try:
            self.result = work(self._report)
        except Exception as error:
            self.error = error
        finally:
            if time.thread_time() > _SECONDS_OF_MUCH_WORK:
                Collector.set_aside()  # Or the next search would walk all that it has made.
            self._count(-1)

    def _report(self, done: int, total: int) -> None:
        if self.is_cancelled:
            raise Cancelled
        self.progress = (done, total)


class Task(QObject):
    """Starts at once. `on_done` or `on_error` is called in the interface's thread.

    Without `on_error`, the error is raised there. After `cancel`, neither is called.
    """

    progressed = Signal(int, int)
    ended = Signal()

    def __init__(
        self,
        parent: QObject,
        work: Callable[[Progress], Any] | WorkerThread,
        on_done: Callable[[Any], object],
        on_error: Callable[[Exception], object] | None = None,
    ) -> None:
        super().__init__(parent)
        self.is_running = True
        self._on_done = on_done
        self._on_error = on_error
        self._worker = work if isinstance(work, WorkerThread) else WorkerThread(work)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._poll)
        self._timer.start(_POLL_MILLISECONDS)

    def cancel(self) -> None:
        """The work ends at its next report of progress."""
        self._worker.is_cancelled = True

    def stop(self) -> None:
        """Cancel, and wait until the thread has ended."""
        self.cancel()
        self._worker.thread.join()
        if self.is_running:
            self._poll()

    def _poll(self) -> None:
        worker = self._worker
        if worker.thread.is_alive():
            self.progressed.emit(*worker.progress)
            return
        self.is_running = False
        self._timer.stop()
        self.ended.emit()
        try:
            if not worker.is_cancelled:
                self._deliver(worker)
        finally:
            self.deleteLater()

    def _deliver(self, worker: WorkerThread) -> None:
        if worker.error is None:
            self._on_done(worker.result)
        elif self._on_error:
            self._on_error(worker.error)
        else:
            raise worker.error


@contextmanager
def waiting() -> Iterator[None]:
    """For brief work in the interface's thread."""
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


def in_time(steps: Iterator[object], seconds: float, at_least: int = 0) -> bool:
    """Take steps for about that long. Whether they have come to their end."""
    end = time.monotonic() + seconds
    return all(n < at_least or time.monotonic() < end for n, _ in enumerate(steps))


def in_time_for_a_key(rows: Iterator[object]) -> bool:
    """Whether the rows could be read without holding up typing. A short list always can."""
    return in_time(rows, 0.04, at_least=200)
