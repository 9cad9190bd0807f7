"""Resolve a pointer to the file, element and entity that it means. Call `graph.resolve`."""

from collections.abc import Callable, Sequence, Set
from enum import Enum, auto
from itertools import filterfalse
from typing import NamedTuple

from ..mei.document import Document
from ..mei.structure import Level
from ..xml.nodes import Element
from .entity import Entity
from .files import Files
from .index import FileIndex
from .pointers import Pointer, PointerForm
from .xpointer import picked


class Outcome(Enum):
    FOUND = auto()
    EXTERNAL = auto()
    """Outside MEI: a link that is shown and never followed."""
    MISSING = auto()
    """The relation has no pointer."""
    DANGLING = auto()
    AMBIGUOUS = auto()
    UNREAD = auto()
    """From a file that was only read to judge others, to one further off."""


class TargetCandidate(NamedTuple):
    document: Document
    element: Element


class Target(NamedTuple):
    outcome: Outcome
    document: Document | None = None
    """The file that is meant, even if the pointer fails within it."""
    element: Element | None = None
    entity: Entity | None = None
    whole_file: bool = False
    loose: bool = False
    candidates: Sequence[TargetCandidate] = ()
    searched: bool = False
    """It was found by searching all files, so a new id anywhere can change it."""


MISSING = Target(Outcome.MISSING)
_EXTERNAL = Target(Outcome.EXTERNAL)


class Resolver:
    """Resolves pointers against the files as they are now. Tell it when files or ids change."""

    def __init__(self, files: Files, index: Callable[[Document], FileIndex]) -> None:
        self._files = files
        self._index = index
        self._holders: dict[str, list[Document]] = {}
        self._joined: dict[Document, list[Document]] | None = None

    def forget(self) -> None:
        self._holders = {}
        self._joined = None

    def note_ids(self, index: FileIndex, changed: Set[str] | None = None) -> None:
        """These ids of one file have changed, or else any of its ids and includes."""
        if changed is None:
            self._joined = None
        asked = self._holders.keys() if changed is None else self._holders.keys() & changed
        document, present = index.document, index.ids.among(asked)
        for id_ in asked:
            if (id_ in present) != (document in self._holders[id_]):
                now = set(self._holders[id_]) ^ {document}
                self._holders[id_] = [each for each in self._files.all if each in now]

    def resolve(self, origin: Document, pointer: Pointer, wanted: Level = Level.WORK) -> Target:
        """`wanted` is the level of the entity that a whole file is to stand for."""
        if pointer.form is PointerForm.EXTERNAL:
            return _EXTERNAL
        if pointer.form in (PointerForm.FRAGMENT, PointerForm.BARE):
            return self._by_id_alone(origin, pointer, wanted)
        documents = self._files.named_by(origin, pointer)
        is_page = pointer.form is PointerForm.MERMEID
        if len(documents) == 1:
            # The anchors of MerMEId's page need not be ids of the file.
            is_anchor = is_page and pointer.id and not self._index(documents[0]).with_id(pointer.id)
            return self._within(documents[0], "" if is_anchor else pointer.id, wanted)
        if documents:
            return Target(
                Outcome.AMBIGUOUS, candidates=[TargetCandidate(d, d.outline) for d in documents]
            )
        if is_page or self._files.is_other_vocabulary(origin, pointer):
            return _EXTERNAL
        return self._nowhere(origin)

    def included(self, origin: Document, include: Element) -> Target:
        """What an XInclude takes, as the candidates."""
        pointer = self._index(origin).includes.get(include, Pointer(PointerForm.EXTERNAL))
        xpointer = include.get("xpointer", "")
        whole = self.resolve(origin, pointer)
        document = origin if pointer.form is PointerForm.FRAGMENT else whole.document
        if document is None:
            return Target(whole.outcome)
        root = document.root if "(" in xpointer else document.outline
        with_id = self._index(document).with_id
        elements = picked(xpointer, root, with_id) if xpointer.strip() else [root]
        outcome = Outcome.FOUND if elements else Outcome.DANGLING
        return Target(outcome, document, candidates=_places(document, elements))

    def _nowhere(self, origin: Document) -> Target:
        return Target(Outcome.DANGLING if self._files.is_open(origin) else Outcome.UNREAD)

    def _by_id_alone(self, origin: Document, pointer: Pointer, wanted: Level) -> Target:
        loose = pointer.form is PointerForm.BARE
        if not pointer.id:
            return Target(Outcome.DANGLING)
        if self._index(origin).with_id(pointer.id):
            target = self._within(origin, pointer.id, wanted)
            return target._replace(loose=True) if loose else target
        holders = list(filterfalse(self.is_conflicted_copy, self.holders_of(pointer.id)))
        joined = [each for each in self._joined_with(origin) if each in holders]
        holders = joined or holders
        if len(holders) == 1:
            target = self._within(holders[0], pointer.id, wanted)._replace(
                loose=loose or not joined
            )
        elif holders:
            places = [
                TargetCandidate(each, self._index(each).with_id(pointer.id)[0])
                for each in holders[:20]
            ]
            target = Target(Outcome.AMBIGUOUS, candidates=places)
        else:
            target = _EXTERNAL if pointer.may_be_a_file else self._nowhere(origin)
        return target._replace(searched=True)

    def is_conflicted_copy(self, document: Document) -> bool:
        """Other files mean what they would mean if there were no conflicted copies."""
        return self._files.original_of(document) is not None

    def _within(self, document: Document, id_: str, wanted: Level) -> Target:
        index = self._index(document)
        elements = index.with_id(id_) if id_ else [document.outline]
        if not elements:
            return Target(Outcome.DANGLING, document)
        if len(elements) > 1:
            return Target(Outcome.AMBIGUOUS, document, candidates=_places(document, elements))
        entity = index.by_element.get(elements[0])
        if elements[0] is not document.outline:
            return Target(Outcome.FOUND, document, elements[0], entity)
        entities = [entity] if entity else index.top_level(wanted)
        if len(entities) != 1 and len(works := index.top_level(Level.WORK)) == 1:
            entities = works
        if len(entities) == 1:
            return Target(Outcome.FOUND, document, entities[0].element, entities[0], True)
        entities = entities or index.top_level(Level.WORK)
        places = _places(document, [each.element for each in entities[:20]])
        return Target(Outcome.AMBIGUOUS, document, whole_file=True, candidates=places)

    def holders_of(self, id_: str) -> list[Document]:
        """The files that have an element with this id."""
        if id_ not in self._holders:
            # One pass over all ids serves every relation that will ask.
            indexes = [self._index(document) for document in self._files.all]
            wanted = {id_} | (set() if self._holders else foreign_ids(indexes))
            self._holders.update({each: [] for each in wanted})
            for index in indexes:
                for each in index.ids.among(wanted):
                    self._holders[each].append(index.document)
        return self._holders[id_]

    def _joined_with(self, origin: Document) -> list[Document]:
        """The files that XInclude makes one document with this one."""
        if self._joined is None:
            self._joined = {}
            for document in filterfalse(self.is_conflicted_copy, self._files.all):
                for include in self._index(document).includes.values():
                    for included in self._files.named_by(document, include) if include.path else ():
                        _unite(self._joined, document, included)
        return self._joined.get(origin, [])


def foreign_ids(indexes: list[FileIndex]) -> set[str]:
    return {each for index in indexes for each in index.foreign_ids}


def _unite(groups: dict[Document, list[Document]], one: Document, other: Document) -> None:
    ours, theirs = groups.setdefault(one, [one]), groups.setdefault(other, [other])
    if ours is not theirs:
        ours += theirs
        groups.update(dict.fromkeys(theirs, ours))


def _places(document: Document, elements: list[Element]) -> list[TargetCandidate]:
    return [TargetCandidate(document, element) for element in elements]
