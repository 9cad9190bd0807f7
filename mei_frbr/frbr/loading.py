"""Finding a catalogue's files on disk and reading them."""

import os
from collections.abc import Callable, Generator, Iterable, Sequence
from functools import partial
from pathlib import Path

from ..errors import FileError, UnreadableError
from ..mei.document import Document
from ..translation import tr
from ..xml.journal import JOURNAL_NAME
from ..xml.reading import read_bytes
from ..xml.staging import HIDDEN_SUFFIXES
from .parsing_threads import ParsingThreads
from .pointers import MEI_SUFFIXES

Progress = Callable[[int, int], None]
"""Told how many files are done, and of how many. It may raise to cancel."""

_FEW_FILES = 8


class Search:
    """The MEI files under some paths, each once however many links lead to it."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self.files: list[Path] = []
        self.errors: list[UnreadableError] = []
        self.folders_of_saves: dict[Path, None] = {}
        """Where a save is at work, or has left its hidden files."""
        self._seen: set[str] = set()
        self._links: list[Path] = []
        for path in paths:
            if path.is_dir():
                self._search(path)
            elif path.exists():
                self._add_single(path)
            else:
                raise UnreadableError(path, tr("there is no such file or folder"))
        # Links come last, so that a file goes by its real name where it has one here.
        while self._links:
            link = self._links.pop(0)
            if os.path.isdir(link):
                self._search(link)
            elif link.name.lower().endswith(MEI_SUFFIXES):
                self._add_single(link)

    def _add_single(self, path: Path) -> None:
        real = os.path.realpath(path)
        for folder in (path.parent, Path(real).parent):
            if os.path.lexists(folder / JOURNAL_NAME):
                self.folders_of_saves[folder] = None
        self._add(path, real)

    def _add(self, path: Path, real: str) -> None:
        if real not in self._seen:
            self._seen.add(real)
            self.files.append(path)

    def _search(self, top: Path) -> None:
        folders = [top]
        while folders:
            folder = folders.pop()
            real = os.path.realpath(folder)
            if real in self._seen:
                continue
            self._seen.add(real)
            for entry in self._entries(folder):
                path = folder / entry.name
                if entry.is_symlink():
                    if not (real + os.sep).startswith(os.path.join(os.path.realpath(path), "")):
                        self._links.append(path)  # A link back up would pull in its neighbours.
                elif entry.is_dir():
                    folders.append(path)
                elif entry.name.lower().endswith(MEI_SUFFIXES):
                    self._add(path, os.path.join(real, entry.name))

    def _entries(self, folder: Path) -> list[os.DirEntry[str]]:
        try:
            with os.scandir(folder) as listing:
                entries = list(listing)
        except OSError as error:
            self.errors.append(
                UnreadableError(
                    folder, tr("the folder cannot be read: {strerror}", strerror=error.strerror)
                )
            )
            return []
        if any(
            each.name == JOURNAL_NAME or each.name.endswith(HIDDEN_SUFFIXES) for each in entries
        ):
            self.folders_of_saves[folder] = None
        visible = [entry for entry in entries if not entry.name.startswith(".")]
        return sorted(visible, key=lambda entry: entry.name)


def read_document(path: Path, data: bytes | None = None, *, defer: bool) -> Document | FileError:
    try:
        return Document(path, read_bytes(path) if data is None else data, defer=defer)
    except FileError as error:
        return error.with_traceback(None)


def read_documents(
    paths: Sequence[Path], defer: bool
) -> Generator[Document | FileError, None, None]:
    """In order. Further ones are parsed while the caller works, until it closes the generator."""
    read = partial(read_document, defer=defer)
    yield from (
        map(read, paths) if len(paths) < _FEW_FILES else ParsingThreads(paths, read).results()
    )
