"""A thread that reports progress and can be cancelled. Imports no Qt."""

import gc
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

from mei_frbr.frbr.loading import Progress
from mei_frbr.translation import keeping_language

from .garbage import Collector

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
