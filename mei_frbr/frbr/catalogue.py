"""A set of MEI files of any versions, read as one body of entities and facts.

`Catalogue.open(*paths)` reads it, `with catalogue.edit():` changes it and `save()` writes it.
"""

import os
from collections.abc import Callable, Iterable
from contextlib import closing
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, TypeVar
from weakref import ref

from ..errors import (
    ArgumentError,
    FileError,
    InterruptedSaveError,
    NotMeiError,
    UnknownKeyError,
    UnreadableError,
)
from ..mei.document import Document
from ..mei.mentions import XINCLUDE_FALLBACK
from ..mei.structure import ENTITY_TAGS, level_of
from ..xml.document import document_of
from ..xml.interrupted import FileState, InterruptedSave, find_interrupted
from ..xml.nodes import Element
from ..xml.writing import FileChange, write_files
from .edit import Edit
from .entity import Entity, Fact
from .files import Files
from .graph import Graph
from .index import FileIndex
from .loading import Progress, Search, read_documents
from .pairs import Vocabulary
from .pointers import path_key
from .recovery import finish_untouched
from .settings import Settings, find_settings

if TYPE_CHECKING:
    from .naming import Names

PathLike = str | os.PathLike[str]
Meanwhile = Callable[[FileIndex], object]
"""Work on a file that has been read, while further ones are parsed. It must not ask the graph."""
_Derived = TypeVar("_Derived")


class Catalogue:
    """Not safe for two threads at once: give a worker `to_bytes()`, never an element."""

    def __init__(
        self,
        base: Path | None = None,
        settings: Settings | None = None,
        *,
        defer_scores: bool = False,
    ) -> None:
        self.base = Path(os.path.abspath(base or "."))
        """The folder that file names are relative to."""
        self.paths: list[Path] = []
        """The files and folders that `open` was given."""
        self.settings = settings or Settings()
        self.vocabulary = Vocabulary(self.settings.pairs)
        self.files = Files(self.base, defer_scores)
        self.graph = Graph(self.files, self.vocabulary, self._entity_in)
        self.interrupted_saves: list[InterruptedSave] = []
        """As they were when last looked for. Opening leaves them alone."""
        self._failures: dict[str, FileError] = {}
        self._entities: dict[Element, Entity] = {}
        self._names: dict[str, str] = {}
        self._derived: dict[object, Any] = {}
        self._deferred_texts: list[ref[object]] = []

    def __repr__(self) -> str:
        return f"<Catalogue {self.base}>"

    @cached_property
    def names(self) -> "Names":
        from .naming import Names  # It needs the fields, and parsing should not wait for those.

        return Names(self.graph)

    @classmethod
    def open(
        cls,
        *paths: PathLike,
        progress: Progress | None = None,
        defer_scores: bool = False,
        meanwhile: Meanwhile | None = None,
    ) -> Self:
        """Read files, and every `.xml` and `.mei` file under folders.

        A file that cannot be read is listed in `unreadable`, and the rest still opens.
        `defer_scores` saves memory: a score's measures are empty until `document.root` is read.
        `meanwhile` is internal.
        """
        base = _common_folder([Path(os.path.abspath(path)) for path in paths])
        catalogue = cls(base, find_settings(base) if paths else None, defer_scores=defer_scores)
        catalogue.paths = [Path(os.path.abspath(path)) for path in paths]
        catalogue.add(*paths, progress=progress, meanwhile=meanwhile)
        return catalogue

    def add(
        self, *paths: PathLike, progress: Progress | None = None, meanwhile: Meanwhile | None = None
    ) -> None:
        """Open more. A file that was only read to judge others becomes editable."""
        named = [Path(os.path.abspath(path)) for path in paths]
        search = Search(named)
        if search.folders_of_saves:
            self.look_for_interrupted_saves(search.folders_of_saves)
            search = Search(named)  # That may have waited for a save that was still at work.
        self.files.forget_identities()
        known = {path: self.files.at(path) for path in search.files} if self.files.all else {}
        for document in filter(None, known.values()):
            self.files.add(document, is_open=True)
        unread = [p for p in search.files if not known.get(p) and p not in self.files.vacated]
        for error in search.errors:
            self._record(error)
        with closing(read_documents(unread, self.files.defer_scores)) as results:
            for done, result in enumerate(results, 1):
                if isinstance(result, NotMeiError) and result.path in named:
                    raise result
                if isinstance(result, FileError):
                    self._record(result)
                else:
                    self._failures.pop(path_key(result.path), None)
                    self.files.add(result, is_open=True)
                    for index in self.graph.index_changed_files():
                        if meanwhile and done < len(unread):
                            meanwhile(index)
                if progress:
                    progress(done, len(unread))
        self.graph.refresh()

    def use_settings(self, settings: Settings) -> None:
        """Go on with other settings. The document class is read again, and edits stay."""
        self.settings, self.vocabulary = settings, Vocabulary(settings.pairs)
        self._derived = {}
        self.graph.use_vocabulary(self.vocabulary)

    def look_for_interrupted_saves(self, more_folders: Iterable[Path] = ()) -> None:
        """Bring `interrupted_saves` up to date."""
        folders = [each.journal.parent for each in self.interrupted_saves]
        folders += [each.folder for save in self.interrupted_saves for each in save.journals]
        found = find_interrupted([*folders, *more_folders])
        self.interrupted_saves = [each for each in found if not each.is_over]

    def _record(self, error: FileError) -> None:
        self._failures[path_key(error.path)] = self.files.failures[path_key(error.path)] = error

    def set_failure(self, path: Path, error: FileError | None) -> None:
        """Note why a file that has changed on disk cannot be read, or with None forget that."""
        self._failures.pop(path_key(path), None)
        self.files.failures.pop(path_key(path), None)
        if error is not None:
            self._record(error)

    def close(self, document: Document) -> None:
        """Forget a file and its unsaved changes. Edits that touched it can no longer be undone."""
        self.word_deferred_texts()
        self.files.remove(document)
        self._entities = {k: v for k, v in self._entities.items() if v.document is not document}

    def reload(self, document: Document) -> Document:
        """Replace a document by what is on disk now; if that cannot be read, nothing changes."""
        fresh, is_open = Document.open(document.path), self.is_open(document)
        self.close(document)
        self.files.add(fresh, is_open=is_open)
        return fresh

    @property
    def documents(self) -> list[Document]:
        """The files that were opened, in the order of their paths."""
        return [document for document in self.files.all if self.files.is_open(document)]

    @property
    def unreadable(self) -> list[UnreadableError]:
        return [error for error in self._failures.values() if isinstance(error, UnreadableError)]

    @property
    def skipped(self) -> list[Path]:
        """XML of other vocabularies that was met in a folder."""
        return [error.path for error in self._failures.values() if isinstance(error, NotMeiError)]

    @property
    def entities(self) -> list[Entity]:
        return [each for document in self.documents for each in self.graph.index(document).entities]

    @property
    def facts(self) -> list[Fact]:
        """What the opened files state and imply, each fact once."""
        return self.graph.facts(self.documents)

    def entity(self, key: str) -> Entity:
        """By `Entity.key`, such as `ring.xml#rheingold`. Raises `KeyError` if there is none."""
        name, _, fragment = key.rpartition("#")
        if document := self.files.at(self.base / name):
            index = self.graph.index(document)
            named = filter(None, map(index.by_element.get, index.with_id(fragment)))
            for entity in index.entities if "(" in fragment else named:
                if index.fragment_for(entity) == fragment:
                    return entity
        raise UnknownKeyError(f"there is no entity with the key “{key}”; a key is FILE#ID")

    def holds(self, document: Document) -> bool:
        return document in self.files

    def is_open(self, document: Document) -> bool:
        """False for a file that was read only to judge relations to it, and is never changed."""
        return self.files.is_open(document)

    def name_of(self, path: Path) -> str:
        """A file's path from the catalogue's folder, with forward slashes."""
        key = str(path)  # On Windows, paths that differ in letter case are equal.
        if key not in self._names:
            try:
                self._names[key] = os.path.relpath(path, self.base).replace(os.sep, "/")
            except ValueError:  # On Windows, another drive.
                self._names[key] = path.as_posix()
        return self._names[key]

    def entity_for(self, element: Element) -> Entity | None:
        """The entity that an element is."""
        if element.tag not in ENTITY_TAGS:
            return None
        document = document_of(element)
        return self._entity_in(document, element) if isinstance(document, Document) else None

    def entity_around(self, element: Element) -> Entity | None:
        """The entity that an element is, else the nearest that it is inside."""
        candidates = (element, *element.iterancestors(ENTITY_TAGS))
        return next(filter(None, map(self.entity_for, candidates)), None)

    def entities_in(self, container: Element) -> list[Entity]:
        return list(filter(None, map(self.entity_for, container.iterchildren(ENTITY_TAGS))))

    def _entity_in(self, document: Document, element: Element) -> Entity | None:
        level = level_of(element, document.version)
        if level is None:
            return None
        entity = self._entities.get(element)
        if entity is None or entity.level is not level:
            for fallback in element.iterancestors(XINCLUDE_FALLBACK):
                if not self.files.falls_back(document, fallback):
                    return None
            entity = self._entities[element] = Entity(self, document, element, level)
        return entity

    def derived(self, kind: "Callable[[Catalogue], _Derived]") -> _Derived:
        """This catalogue's one index or cache of a kind, made when it is first asked for."""
        if kind not in self._derived:
            self._derived[kind] = kind(self)
        found: _Derived = self._derived[kind]
        return found

    def word_before_change(self, texts: Iterable[object]) -> None:
        """For texts that `str` words once: those still in use are worded before the next change."""
        self._deferred_texts = [each for each in self._deferred_texts if each() is not None]
        self._deferred_texts += map(ref, texts)

    def word_deferred_texts(self) -> None:
        while self._deferred_texts:
            str(self._deferred_texts.pop()())

    def edit(self, label: str = "") -> Edit:
        """Begin a change: `with catalogue.edit("Rename") as edit:`, then `edit.undo()` at will."""
        return Edit(self, label)

    @property
    def modified(self) -> list[Document]:
        return [document for document in self.documents if document.is_modified]

    def changes(self, documents: Iterable[Document] | None = None) -> list[FileChange]:
        """What saving would write and delete."""
        chosen = self.documents if documents is None else documents
        changes = [
            FileChange(each.path, each.checked_bytes(), each.saved_bytes)
            for each in chosen
            if each.is_modified
        ]
        if documents is None:
            changes += [FileChange(path, None, old) for path, old in self.files.vacated.items()]
        return changes

    def diff(self, documents: Iterable[Document] | None = None) -> str:
        """What saving would do, as a unified diff."""
        from ..xml.diff import unified_diff

        return "".join(
            unified_diff(self.name_of(c.path), c.expected, c.data) for c in self.changes(documents)
        )

    def save(self, documents: Iterable[Document] | None = None, *, overwrite: bool = False) -> None:
        """Write every changed file, or those given, all or none.

        A file that has changed on disk stops it, unless `overwrite` is set. An interrupted save is
        finished first, if nothing has touched its files and these changes do not rest on it.
        """
        if isinstance(documents, str | os.PathLike):
            raise ArgumentError("save() writes in place; save_to(catalogue, path) writes elsewhere")
        chosen = None if documents is None else list(documents)
        for document in self.documents if chosen is None else chosen:
            document.require_saveable()
        changes = [change._replace(overwrite=overwrite) for change in self.changes(chosen)]
        if self.interrupted_saves:
            self._finish_interrupted_saves(changes)
        write_files(changes, self.files.renamed)
        self.files.forget_identities()
        for document in self.documents if chosen is None else chosen:
            document.mark_saved(document.to_bytes())
        if chosen is None:
            self.files.vacated.clear()
            self.files.former_paths.clear()

    def _finish_interrupted_saves(self, changes: list[FileChange]) -> None:
        self.look_for_interrupted_saves()
        targets = {Path(os.path.realpath(each.path)) for each in changes}
        for save in self.interrupted_saves:
            if any(each.state is FileState.OLD and each.path in targets for each in save.files):
                raise InterruptedSaveError(save.journal, save.summary)
        finish_untouched(self.interrupted_saves)
        self.interrupted_saves = []


def _common_folder(paths: list[Path]) -> Path:
    folders = [path if path.is_dir() else path.parent for path in paths] or [Path.cwd()]
    try:
        return Path(os.path.commonpath(folders))
    except ValueError:  # On Windows, several drives.
        return folders[0]
