"""A catalogue's files: those that were opened, and those read only to judge their relations."""

import os
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path

from ..errors import FileError, NotMeiError
from ..mei.document import Document
from ..xml.document import NodeChange
from ..xml.file_names import is_alias_of
from ..xml.locking import file_identity
from ..xml.nodes import Element
from .changes import TreeChanges
from .conflicted_copies import original_of
from .loading import read_document
from .pointers import Pointer, PointerForm, join, path_key, pointer_in

_FOLDERS_UP_FOR_DATABASE_PATHS = 4


class Files:
    def __init__(self, base: Path, defer_scores: bool) -> None:
        self.defer_scores = defer_scores
        """Without it, every document here has its whole tree."""
        self.is_view = False
        """Its documents belong to another catalogue, and it reads none from the disk."""
        self.changed: dict[Document, TreeChanges | None] = {}
        """Edited since the graph last looked, each with None if it must be read again."""
        self.generation = 0
        """Grows whenever a file comes, goes or is renamed."""
        self.failures: dict[str, FileError] = {}
        """By `path_key`, the files that are no readable MEI."""
        self.vacated: dict[Path, bytes] = {}
        """Files that the next save deletes, and what they hold."""
        self._base = base
        self._originals: dict[Document, Path | None] = {}
        self.former_paths: dict[Document, Path] = {}
        """Where on disk the documents are that have left their paths since the last save."""
        self._is_open: dict[Document, bool] = {}
        self._keys: dict[Document, str] = {}
        self._by_key: dict[str, Document] = {}
        self._fallbacks: dict[Element, bool] = {}
        self._by_name: dict[str, list[Document]] = {}
        self._by_real_path: dict[str, Document] | None = None
        self._sorted: list[Document] | None = None

    @property
    def all(self) -> list[Document]:
        """In the order of their paths."""
        if self._sorted is None:
            self._sorted = sorted(self._is_open, key=lambda document: document.path.parts)
        return self._sorted

    @property
    def renamed(self) -> dict[Path, Path]:
        """From the new path to the old, the renamings that the next save carries out."""
        return {
            document.path: old
            for document, old in self.former_paths.items()
            if document in self and document.saved_bytes is None and old in self.vacated
        }

    def is_vacated(self, path: Path) -> bool:
        """Whether the file that the disk has under this name goes with the next save."""
        if path in self.vacated:
            return True
        return os.path.lexists(path) and any(is_alias_of(path, old) for old in self.vacated)

    def __contains__(self, document: object) -> bool:
        return document in self._is_open

    def is_open(self, document: Document) -> bool:
        return self._is_open.get(document, False)

    def original_of(self, document: Document) -> Path | None:
        """The file that it is a conflicted copy of, if it is one."""
        if document not in self._originals:
            self._originals[document] = original_of(document.path, self._base)
        return self._originals[document]

    def add(self, document: Document, *, is_open: bool) -> None:
        if not self.defer_scores and document.deferred:
            document.load_deferred()
        if document not in self._is_open:
            key = self._keys[document] = path_key(document.path)
            self._by_key[key] = document
            self._by_name.setdefault(os.path.basename(key), []).append(document)
            self.failures.pop(key, None)
            if self._by_real_path is not None:
                self._by_real_path[file_identity(document.path)] = document
        self._is_open[document] = is_open
        if not self.is_view:
            document.watch(partial(self._note_change, document))
            document.allow_edits(is_open)
        self._note_change(document)
        self._advance()

    def remove(self, document: Document) -> None:
        key = self._keys.pop(document)  # A view hears of a renaming only afterwards.
        del self._is_open[document]
        self._by_key.pop(key, None)
        self._by_name[os.path.basename(key)].remove(document)
        if not self.is_view:
            document.watch(None)
        self.forget_identities()
        self._advance()

    def _advance(self) -> None:
        self.generation += 1
        self._sorted = None
        self._originals = {}

    def forget_identities(self) -> None:
        """Call after a save: a replaced file has a new identity on disk."""
        self._by_real_path = None

    def _note_change(self, document: Document, change: NodeChange | None = None) -> None:
        if document not in self.changed:
            self.changed[document] = TreeChanges(document.outline)
        changes = self.changed[document]
        if not (changes and change and changes.note(change)):
            self.changed[document] = None

    def at(self, path: str | Path) -> Document | None:
        """The document at a path, by any of its spellings and links."""
        found = self._by_key.get(path_key(path))
        if found is None and os.path.isfile(path):
            if self._by_real_path is None:
                self._by_real_path = {file_identity(each.path): each for each in self._is_open}
            found = self._by_real_path.get(identity := file_identity(path))
            if found is not None and file_identity(found.path) != identity:
                self._by_real_path = found = None  # A replaced file's number was given out again.
        return found

    def named_by(self, origin: Document, pointer: Pointer) -> list[Document]:
        if pointer.form is not PointerForm.DATABASE:
            found = self._by_key.get(_key_of(str(origin.path), pointer.path))
            found = found or self.at(join(origin.path, pointer.path))
            if found or pointer.form is PointerForm.RELATIVE:
                return [found] if found else []
        steps = path_key(pointer.path).split(os.sep)
        tails = {each: _shared_tail(steps, each) for each in self._by_name.get(steps[-1], ())}
        longest = max(tails.values(), default=0)
        best = [document for document, length in tails.items() if length == longest]
        return [each for each in best if not self.original_of(each)] or best

    def failure_of(self, origin: Document, pointer: Pointer) -> FileError | None:
        """Why the file that a pointer names could not be read."""
        keys = map(path_key, _paths_for(origin, pointer))
        return next((self.failures[key] for key in keys if key in self.failures), None)

    def falls_back(self, origin: Document, fallback: Element) -> bool:
        """Whether its XInclude names no file. Decided once, so that no entity comes or goes."""
        if fallback not in self._fallbacks and (include := fallback.getparent()) is not None:
            pointer = pointer_in(include, "href", "")
            paths = (_as_listed(Path(each)) for each in _paths_for(origin, pointer))
            is_there = self.named_by(origin, pointer) or any(map(os.path.isfile, paths))
            self._fallbacks[fallback] = pointer.form is not PointerForm.FRAGMENT and not is_there
        return self._fallbacks.get(fallback, False)

    def is_other_vocabulary(self, origin: Document, pointer: Pointer) -> bool:
        return isinstance(self.failure_of(origin, pointer), NotMeiError)

    def read_for(self, origin: Document, pointer: Pointer) -> None:
        """Read the file that a pointer names, if it exists and is not here yet."""
        if self.is_view or self.named_by(origin, pointer) or self.failure_of(origin, pointer):
            return
        for path in (_as_listed(Path(each)) for each in _paths_for(origin, pointer)):
            if os.path.isfile(path) and path not in self.vacated:
                result = read_document(path, defer=self.defer_scores)
                if isinstance(result, FileError):
                    self.failures[path_key(path)] = result
                else:
                    self.add(result, is_open=False)
                return


@lru_cache(maxsize=4096)
def _key_of(origin: str, relative: str) -> str:
    """Each pointer is followed at least twice, and many name the same file."""
    return path_key(os.path.join(os.path.dirname(origin), relative))


def _as_listed(path: Path) -> Path:
    """With its accents composed or not as the disk has them, where the disk tells them apart."""
    if str(path).isascii() or os.path.lexists(path) or path.parent == path:
        return path
    folder, wanted = _as_listed(path.parent), path_key(path.name)
    with suppress(OSError, ValueError):
        return folder / next((n for n in os.listdir(folder) if path_key(n) == wanted), path.name)
    return path


def _shared_tail(steps: list[str], document: Document) -> int:
    own = path_key(document.path).split(os.sep)
    pairs = list(zip(reversed(steps), reversed(own), strict=False))
    return next((count for count, (one, other) in enumerate(pairs) if one != other), len(pairs))


def _paths_for(origin: Document, pointer: Pointer) -> list[str]:
    """Where on disk a pointer's file may be, likeliest first."""
    if pointer.form is not PointerForm.DATABASE:
        return [join(origin.path, pointer.path)]
    steps = [step for step in pointer.path.split("/")[1:] if step not in ("", ".", "..")]
    folders = origin.path.parents[:_FOLDERS_UP_FOR_DATABASE_PATHS]
    return [
        os.path.join(folder, *steps[start:])
        for start in range(max(0, len(steps) - 8), len(steps))
        for folder in folders
    ]
