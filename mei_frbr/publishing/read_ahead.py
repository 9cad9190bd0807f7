"""Reading the files of a large catalogue on a second processor, while this one makes the pages.

The worker holds only a few files at a time, so `read` may look at no file but its own. It starts
with the first file, and a caller that would have to wait for it reads the last one itself.
"""

import gc
import os
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.records import usable_class
from ..frbr.settings import Settings
from ..mei.document import Document
from ..mei.structure import ENTITY_TAGS
from ..translation import language
from ..workers.messages import Send
from ..workers.process import Worker, WorkerEndedError

WORTHWHILE_BYTES = 12 << 20
"""With less, the worker takes more memory than it spares this process."""

_BATCH_BYTES = 1 << 19
_LARGEST_FILE_BYTES = 2 << 20
_PATIENCE_SECONDS = 60.0

_Result = TypeVar("_Result")

Named = list[tuple[Entity, str]]
"""A file's entities with their names, which may depend on other files."""
Read = Callable[[Catalogue, Document, Named], _Result]
"""A function of a module, whose result holds no element."""


class _File(NamedTuple):
    path: Path
    data: bytes
    names: list[str]


def entities_of(catalogue: Catalogue, document: Document) -> list[Entity]:
    """In the order of the file, and without asking for its relations."""
    return list(filter(None, map(catalogue.entity_for, document.outline.iter(ENTITY_TAGS))))


def _results(read: Read[_Result], catalogue: Catalogue, files: list[_File]) -> Iterator[_Result]:
    for path, data, names in files:
        document = Document(path, data, defer=False)
        named = list(zip(entities_of(catalogue, document), names, strict=True))
        yield read(catalogue, document, named)


class FileReader:
    """The worker's service."""

    def answer(self, request: tuple[Read[Any], Settings, bytes, list[_File]], send: Send) -> None:
        read, settings, class_source, files = request
        catalogue = Catalogue(settings=settings)
        if usable_class(catalogue).source != class_source:
            raise RuntimeError("the document class has changed since the catalogue read it")
        gc.disable()  # A batch is garbage only as a whole.
        send(list(_results(read, catalogue, files)))
        gc.collect(0)


class ReadAhead(Generic[_Result]):
    def __init__(self, catalogue: Catalogue, read: Read[_Result], language_code: str) -> None:
        self._catalogue, self._read, self._language = catalogue, read, language_code
        self._class_source = usable_class(catalogue).source
        self._worker = Worker(f"{__name__}:FileReader")
        self._changed = threading.Condition()
        """It guards what follows."""
        self._waiting: dict[Document, _File] = {}
        self._sent: dict[Document, _File] = {}
        self._results: dict[Document, _Result] = {}
        self._is_offering = True

    @contextmanager
    def reading(self, documents: Iterable[Document]) -> Iterator[None]:
        """In the order in which they will be taken."""
        shared = list(filter(self._stands_alone, documents))
        if sum(len(each.to_bytes()) for each in shared) < WORTHWHILE_BYTES or os.cpu_count() == 1:
            yield
            return
        thread = threading.Thread(target=self._feed, daemon=True)
        thread.start()
        try:
            for each in shared:
                with language(self._language):
                    names = [entity.name for entity in entities_of(self._catalogue, each)]
                with self._changed:
                    self._waiting[each] = _File(each.path, each.to_bytes(), names)
                    self._changed.notify()
            with self._changed:
                self._is_offering = False
                self._changed.notify()
            yield
        finally:
            with self._changed:
                self._is_offering, self._waiting = False, {}
                self._changed.notify()
            self._worker.interrupt()
            thread.join()

    def take(self, document: Document) -> _Result | None:
        """Only once. None if the caller is to read the file in its own way."""
        while True:
            with self._changed:
                self._changed.wait_for(lambda: document not in self._sent or self._waiting)
                if document not in self._sent and document not in self._waiting:
                    return self._results.pop(document, None)
                mine = next(reversed(self._waiting)) if document in self._sent else document
                names = self._waiting.pop(mine).names
            named = list(zip(entities_of(self._catalogue, mine), names, strict=True))
            with language(self._language):
                self._results[mine] = self._read(self._catalogue, mine, named)

    def _stands_alone(self, document: Document) -> bool:
        has_includes = self._catalogue.graph.index(document).includes
        is_small = len(document.to_bytes()) < _LARGEST_FILE_BYTES
        return is_small and not (has_includes or document.deferred)

    def _feed(self) -> None:
        """On a thread, which touches no tree. What a worker fails to read is left to the caller."""
        settings = self._catalogue.settings
        try:
            with language(self._language), suppress(OSError, WorkerEndedError):
                while batch := self._next_batch():
                    request = self._read, settings, self._class_source, list(batch.values())
                    results = self._worker.ask(request, timeout=_PATIENCE_SECONDS).answer
                    self._results.update(zip(batch, results, strict=True))
        finally:
            with self._changed:
                self._sent = {}
                self._changed.notify()
            self._worker.stop()

    def _next_batch(self) -> dict[Document, _File]:
        with self._changed:
            self._sent, size = {}, 0
            self._changed.notify()
            self._changed.wait_for(lambda: self._waiting or not self._is_offering)
            while self._waiting and size < _BATCH_BYTES:
                first = next(iter(self._waiting))
                self._sent[first] = self._waiting.pop(first)
                size += len(self._sent[first].data)
            return self._sent
