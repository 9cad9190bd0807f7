"""A process of our own that works for the editor. Unlike a thread, it can always be stopped."""

import sys

from PySide6.QtCore import QObject, QProcess, Signal

from mei_frbr.checks.framing import framed, take_framed


class WorkerProcess(QObject):
    """Runs `module`, starting it when the first message is sent, and again after a stop."""

    received = Signal(object)
    failed = Signal(str)
    """With the reason, when the process has ended unasked."""

    def __init__(self, parent: QObject, module: str) -> None:
        super().__init__(parent)
        self._module = module
        self._process: QProcess | None = None
        self._buffer = bytearray()

    @property
    def process_id(self) -> int | None:
        return self._process.processId() if self._process else None

    def send(self, message: object) -> None:
        process = self._process or self._start()
        if self._process is process:  # On Windows, it can have failed already.
            process.write(framed(message))

    def stop(self) -> None:
        """No message comes after this."""
        process, self._process = self._process, None
        self._buffer.clear()
        if process is not None:
            process.blockSignals(True)
            process.kill()
            process.waitForFinished(2000)
            process.deleteLater()

    def _start(self) -> QProcess:
        process = self._process = QProcess(self)
        process.readyReadStandardOutput.connect(self._read)
        process.errorOccurred.connect(self._fail)
        process.finished.connect(self._fail)
        # With -P, a file in the working folder cannot take the place of a module.
        process.start(sys.executable, ["-P", "-m", self._module])
        return process

    def _read(self) -> None:
        if self._process is not None:
            self._buffer += self._process.readAllStandardOutput().data()
            for message in take_framed(self._buffer):
                self.received.emit(message)

    def _fail(self) -> None:
        if self._process is not None:
            said = bytes(self._process.readAllStandardError().data()).decode("utf-8", "replace")
            reason = (said.strip().splitlines() or [self._process.errorString()])[-1]
            self.stop()
            self.failed.emit(reason)
