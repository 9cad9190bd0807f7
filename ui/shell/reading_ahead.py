"""The service that uses the user's pauses to prepare what a jump to another entity will need."""

from collections.abc import Iterator
from itertools import chain

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from ..state.background import in_time
from ..state.changes import Changes
from ..window import Service, Window

_PAUSE_MILLISECONDS = 200
_SECONDS_OF_A_SLICE = 0.003


class ReadingAhead(Service):
    """Goes through `session.idle_work` once for each catalogue. Nothing depends on its ending."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._steps: Iterator[object] | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._go_on)
        self._session.catalogue_replaced.connect(self._begin)
        self._session.changed.connect(self._give_way)
        self._begin()

    @property
    def is_busy(self) -> bool:
        return self._steps is not None

    def stop(self) -> None:
        self._session.catalogue_replaced.disconnect(self._begin)
        self._steps = None
        self._timer.stop()

    def _begin(self) -> None:
        self._steps = chain.from_iterable(work() for work in self._session.idle_work)
        self._timer.start(_PAUSE_MILLISECONDS)

    def _give_way(self, _: Changes) -> None:
        if self.is_busy:
            self._timer.start(_PAUSE_MILLISECONDS)

    def _go_on(self) -> None:
        steps = self._steps
        if self._window.is_loading or QApplication.activeModalWidget():
            self._timer.start(_PAUSE_MILLISECONDS)
        elif steps is not None:
            self._steps = None  # After an exception, too.
            if not in_time(steps, _SECONDS_OF_A_SLICE):
                self._steps = steps
                self._timer.start(0)
