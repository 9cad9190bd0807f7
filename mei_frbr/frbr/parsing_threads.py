"""Parsing many files on all processors, while the caller indexes those that are done."""

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from ..errors import FileError
from ..translation import keeping_language
from ..xml.reading import read_bytes

_Result = TypeVar("_Result")

_MOST_THREADS = 3
_SLOW_READ_SECONDS = 0.0003
_READS_BEFORE_JUDGING = 30


class _Failure(NamedTuple):
    error: Exception


class ParsingThreads(Generic[_Result]):
    """lxml parses without the interpreter's lock, but a thread must wait for that lock after each
    system call. So the caller reads the bytes, unless the disk is slow, and the threads only parse.
    """

    def __init__(
        self, paths: Sequence[Path], parse: Callable[[Path, bytes | None], _Result]
    ) -> None:
        """`parse` reads the file itself if it is given no bytes."""
        self._paths = paths
        self._parse = parse
        self._waiting = deque(range(len(paths)))
        self._bytes: dict[int, bytes] = {}
        self._results: dict[int, _Result | _Failure] = {}
        self._has_result = threading.Event()
        self._threads: list[threading.Thread] = []

    def results(self) -> Iterator[_Result]:
        """In the order of the paths."""
        try:
            self._start_threads(min(_MOST_THREADS, (os.cpu_count() or 1) - 1))
            if not self._read_bytes_ahead():
                self._start_threads(_MOST_THREADS)
            for number in range(len(self._paths)):
                yield self._result(number)
        finally:
            self._waiting.clear()
            for thread in self._threads:
                thread.join()

    def _start_threads(self, count: int) -> None:
        with suppress(RuntimeError):  # The system will give no more, and the caller does the rest.
            while len(self._threads) < count:
                (thread := threading.Thread(target=keeping_language(self._work))).start()
                self._threads.append(thread)

    def _read_bytes_ahead(self) -> bool:
        """False if it has stopped because that is slow, as on a network drive."""
        start = time.perf_counter()
        for number, path in enumerate(self._paths):
            if time.perf_counter() - start > (number + _READS_BEFORE_JUDGING) * _SLOW_READ_SECONDS:
                return False
            with suppress(FileError, MemoryError):  # `parse` meets it again.
                self._bytes[number] = read_bytes(path)
        return True

    def _result(self, number: int) -> _Result:
        while number not in self._results:
            self._has_result.clear()
            if not self._parse_next() and number not in self._results:
                self._has_result.wait()
        self._bytes.pop(number, None)
        if isinstance(result := self._results.pop(number), _Failure):
            raise result.error
        return result

    def _work(self) -> None:
        while self._parse_next():
            self._has_result.set()

    def _parse_next(self) -> bool:
        try:
            number = self._waiting.popleft()
        except IndexError:
            return False
        try:
            self._results[number] = self._parse(self._paths[number], self._bytes.get(number))
        except Exception as error:
            self._results[number] = _Failure(error)
        return True
