"""One file's resolved relations, and the facts that it states: `graph.links_in`."""

from collections.abc import Callable, Hashable, Iterable, Set
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from ..mei.document import Document
from ..mei.mentions import Mention
from ..mei.structure import RELATION, Level, pointer_attribute, subjects_of
from ..xml.base import address_in
from ..xml.nodes import Element, is_blank
from .entity import Entity, Fact
from .inclusions import Inclusions
from .index import FileIndex
from .link_tables import LinkTable, in_order
from .nesting import Nesting
from .pairs import PART, Pair, Rel, Vocabulary
from .pointers import Pointer, pointer_in
from .targets import MISSING, Resolver, Target

_Key = TypeVar("_Key", bound=Hashable)

End = Entity | Document
"""What a relation stands on or points at; a document is any entity of that file."""

Statement = tuple[End, Rel, End]

Saying = tuple[Entity | None, str, Entity | str | None]
"""A subject, a rel as it is written, and either the entity meant or the pointer."""


@dataclass(slots=True, eq=False)
class Link:
    """One subject and one pointer of a relation. A snapshot: ask the graph again after an edit."""

    document: Document
    relation: Element
    owner: Entity | None
    """The subject. None for a relation elsewhere, as in an annotation, or a broken `@plist`."""
    rel: Rel | None
    """None unless `@rel` belongs to a pair."""
    rel_name: str
    pointer: str
    """As written; empty if there is none."""
    target: Target
    holder: Entity | None
    """The entity in whose list the relation stands. Without `@plist` it is the subject."""
    attribute: str
    """The one that holds the pointer."""
    subject: str = ""
    """The pointer of `@plist` that names the subject, if there is one."""
    fact: Fact | None = None

    @property
    def is_mutual(self) -> bool:
        return self.attribute == "plist" and bool(self.subject)

    @property
    def mention(self) -> Mention:
        return Mention(self.relation, self.attribute, self.pointer)

    @property
    def parsed(self) -> Pointer:
        return pointer_in(*self.mention)

    @property
    def address(self) -> str:
        """The pointer with any `xml:base` applied, for use outside the file."""
        return address_in(self.relation, self.pointer) if self.pointer else ""

    @property
    def carries_more(self) -> bool:
        """Whether removing the relation would lose more than its rel and its pointers."""
        relation = self.relation
        plain = ("rel", "corresp" if self.attribute == "corresp" else "target")
        has_content = len(relation) > 0 or not is_blank(relation.text)
        return has_content or any(name not in plain for name in relation.attrib)

    @property
    def ends(self) -> list[Entity]:
        """Its subject and its target, as far as they are entities."""
        return [each for each in (self.owner, self.target.entity) if each is not None]

    @property
    def far_end(self) -> End | None:
        target, home = self.target, self.owner.document if self.owner else self.document
        loosely = target.whole_file and target.document is not home
        return target.document if loosely else target.entity


class FileLinks:
    """Its tables are built when they are first asked for, and follow edits from then on."""

    def __init__(
        self,
        index: FileIndex,
        resolver: Resolver,
        vocabulary: Vocabulary,
        links_in: "Callable[[Document], FileLinks]",
    ) -> None:
        self.index = index
        self._resolver = resolver
        self._vocabulary = vocabulary
        self._links_in = links_in
        self._is_conflicted_copy = resolver.is_conflicted_copy(index.document)
        self._is_in_order = True
        self._tables: list[LinkTable[Any]] = []
        self._targets: dict[tuple[Pointer, Level], Target] = {}
        self.by_relation: dict[Element, list[Link]] = {}
        self.pointers_by_relation: dict[Element, list[Link]] = {}
        self._naming: dict[str, set[Element]] = {}
        """By id, the relations that name it or did so once."""
        self.whole_files: set[Document | None] = set()
        """Those that a pointer names as a whole, or did so once."""
        self.unfound: set[Pointer] = set()
        """The pointers to files that are not there."""
        self.inclusions = Inclusions(index, resolver)
        self.nesting = Nesting(index, self.inclusions, self._stating_parts)
        self.reads = set(self.inclusions.reads)
        """The other files that its pointers and includes lead to."""
        self.speaks_for = {each.document for each in self.inclusions.entities}
        """The other files whose entities are subjects here, by `@plist` or XInclude."""
        self.searched = bool(index.includes)
        self._read_all(index.relations)

    def update(self, index: FileIndex, relations: set[Element]) -> list[Link]:
        """Read these relations again. Gives their links as they were and as they are.

        Not for a file with XIncludes. The caller brings `nesting` up to date.
        """
        self.index = index
        if not relations:
            return []
        old = [k for each in relations for k in self.by_relation.pop(each, ())]
        old_pointers = [k for each in relations for k in self.pointers_by_relation.pop(each, ())]
        present = [each for each in relations if each in index.pointers]
        self._read_all(present)
        new = [k for each in present for k in self.by_relation[each]]
        self._forget_unread(set[Document]().union(*map(self._files_of, old_pointers)))
        self._is_in_order = False
        for name in ("links", "pointers", "entities_by_file"):
            vars(self).pop(name, None)
        for table in self._tables:
            table.replace(old, new)
        if "by_pointer" in vars(self):
            for link in old_pointers:
                self.by_pointer.pop(link.mention, None)
            self.by_pointer.update(
                (k.mention, k) for each in present for k in self.pointers_by_relation[each]
            )
        return old + new

    @cached_property
    def links(self) -> list[Link]:
        return self._listed(self.by_relation)

    @cached_property
    def pointers(self) -> list[Link]:
        """One link for each pointer as it is written. Those for `@plist` have no owner."""
        return self._listed(self.pointers_by_relation)

    def _listed(self, by_relation: dict[Element, list[Link]]) -> list[Link]:
        links = [link for each in by_relation.values() for link in each]
        return links if self._is_in_order else in_order(links)

    def _table(self, keys_of: Callable[[Link], Iterable[_Key]]) -> LinkTable[_Key]:
        self._tables.append(table := LinkTable(self.links, keys_of))
        return table

    @cached_property
    def by_owner(self) -> LinkTable[Entity | None]:
        return self._table(lambda link: (link.owner,))

    @cached_property
    def by_target(self) -> LinkTable[Entity | None]:
        return self._table(lambda link: (link.target.entity,))

    @cached_property
    def by_fact(self) -> LinkTable[Fact]:
        return self._table(lambda link: (link.fact,) if link.fact else ())

    @cached_property
    def by_pair(self) -> LinkTable[Pair]:
        """Only those that state a fact."""
        return self._table(lambda link: (link.fact.pair,) if link.fact else ())

    @cached_property
    def by_end(self) -> LinkTable[Entity]:
        """Those that state a fact, by either of its ends."""
        return self._table(lambda k: {k.fact.subject, k.fact.object} if k.fact else ())

    @cached_property
    def by_saying(self) -> LinkTable[Saying]:
        return self._table(
            lambda k: ((k.owner, k.rel_name, k.target.entity), (k.owner, k.rel_name, k.pointer))
        )

    @cached_property
    def statements(self) -> LinkTable[Statement]:
        """For finding the answer to a link."""
        return self._table(self._statements_of)

    @cached_property
    def by_pointer(self) -> dict[Mention, Link]:
        return {link.mention: link for link in self.pointers}

    @property
    def stated(self) -> list[Fact]:
        """In document order, and as often as each is stated."""
        return [link.fact for link in self.links if link.fact]

    def facts_about(self, entity: Entity) -> list[Fact]:
        stated = [link.fact for link in self.by_end[entity] if link.fact]
        return [*self.nesting.by_entity.get(entity, ()), *stated]

    @cached_property
    def entities_by_file(self) -> dict[Document, list[Entity]]:
        """Those that its pointers and includes lead to, each once."""
        ends = (end for each in self.by_relation.values() for k in each for end in k.ends)
        found: dict[Document, list[Entity]] = {}
        for entity in dict.fromkeys(ends) | self.inclusions.entities:
            found.setdefault(entity.document, []).append(entity)
        return found

    def relations_naming(self, ids: Set[str]) -> set[Element]:
        """At least those with a pointer to any of these ids."""
        found: set[Element] = set()
        for id_ in self._naming.keys() & ids:
            self._naming[id_] = self.by_relation.keys() & self._naming[id_]
            found |= self._naming[id_]
        return found

    def held_in(self, entity: Entity) -> list[Link]:
        """Those of the relations anywhere within an entity of this file."""
        return [link for each in entity.element.iter(RELATION) for link in self.by_relation[each]]

    def again(self, old: Link) -> Link | None:
        """The same link as it is now, if it is still there."""
        same = self.by_relation.get(old.relation, ())
        return next((k for k in same if (k.subject, k.pointer) == (old.subject, old.pointer)), None)

    def says_the_same(self, other: "FileLinks") -> bool:
        def said(file: FileLinks) -> set[object]:
            links = (link for each in file.by_relation.values() for link in each)
            return {each for link in links for each in (link.fact, *file._statements_of(link))}

        return said(self) == said(other)

    def still_hold(self, edited: set[Document]) -> bool:
        """Whether, after edits to other files, each pointer means what it meant."""
        return not self.index.includes and all(
            self._resolver.resolve(self.index.document, *asked) == target
            for asked, target in self._targets.items()
            if target.document in edited or target.searched or target.candidates
        )

    def _read_all(self, relations: Iterable[Element]) -> None:
        for relation in relations:
            self._read(relation)
        self.reads.discard(self.index.document)
        self.speaks_for.discard(self.index.document)

    def _read(self, relation: Element) -> None:
        index, attribute = self.index, pointer_attribute(relation)
        holder, parsed = index.holder(relation), index.pointers[relation]
        rel = self._vocabulary.get(rel_name := relation.get("rel", "").strip())

        def link(owner: Entity | None, name: str, token: str, level: Level, subject: str) -> Link:
            target = self._resolve(relation, parsed[token], level) if token else MISSING
            return Link(
                index.document, relation, owner, rel, rel_name, token, target, holder, name, subject
            )

        links = self.by_relation[relation] = []
        pointers = self.pointers_by_relation[relation] = []
        owners = {"": holder}
        if subjects := subjects_of(relation):
            level = _wanted_level(holder, rel and rel.inverse)
            pointers += (link(None, "plist", each, level, "") for each in subjects)
            owners = {each.pointer: each.target.entity if holder else None for each in pointers}
        tokens, is_mutual = relation.get(attribute, "").split() or [""], attribute == "plist"
        for number, (subject, owner) in enumerate(owners.items()):
            level = _wanted_level(owner, rel)
            for token in tokens:
                if not (is_mutual and token == subject):
                    links.append(each := link(owner, attribute, token, level, subject))
                    self._find_fact(each)
                    if not (number or is_mutual):
                        pointers.append(each)

    def _resolve(self, relation: Element, pointer: Pointer, level: Level) -> Target:
        target = self._resolver.resolve(self.index.document, pointer, level)
        self._targets[pointer, level] = target
        self.searched |= target.searched
        self._naming.setdefault(pointer.id, set()).add(relation)
        if target.document is not None:
            self.reads.add(target.document)
        elif pointer.path:
            self.unfound.add(pointer)
        if target.whole_file:
            self.whole_files.add(target.document)
        if target.candidates:
            self.reads.update(place.document for place in target.candidates)
        return target

    def _find_fact(self, link: Link) -> None:
        owner, rel, target = link.owner, link.rel, link.target
        if owner is None:
            return
        if self._is_conflicted_copy and owner.document is not link.document:
            link.owner = None
            return
        self.speaks_for.add(owner.document)
        if rel is not None and target.entity is not None and self._counts(link):
            link.fact = fact_of(owner, rel, target.entity)

    def _counts(self, link: Link) -> bool:
        """A conflicted copy neither answers other files nor gives their entities second parents."""
        return not self._is_conflicted_copy or link.target.document is link.document

    def _statements_of(self, link: Link) -> list[Statement]:
        owner, rel, far_end = link.owner, link.rel, link.far_end
        if owner is None or rel is None or far_end is None or not self._counts(link):
            return []
        if link.target.document is owner.document:
            return [(owner, rel, far_end)]
        return [(owner, rel, far_end), (owner.document, rel, far_end)]

    def _files_of(self, link: Link) -> set[Document]:
        """The other files that a pointer leads to."""
        target = link.target
        found = {target.document, *(place.document for place in target.candidates)}
        return set(filter(None, found)) - {link.document}

    def _forget_unread(self, files: set[Document]) -> None:
        """Those of these to which no pointer leads any more."""
        for pointers in reversed(self.pointers_by_relation.values()):  # The newest first.
            if not files:
                return
            files = files.difference(*map(self._files_of, pointers))
        self.reads -= files
        self.speaks_for -= files

    def _stating_parts(self) -> "list[FileLinks]":
        """Of this file and those that it includes, the ones that state any Part."""
        files = (self, *map(self._links_in, self.inclusions.reads))
        return [each for each in files if PART in each.by_pair]


def fact_of(owner: Entity, rel: Rel, target: Entity) -> Fact:
    return Fact(owner, rel.pair, target) if rel.is_forward else Fact(target, rel.pair, owner)


def _wanted_level(owner: Entity | None, rel: Rel | None) -> Level:
    if owner is None:
        return Level.WORK
    if rel is not None and (level := rel.wanted_level(owner.level)):
        return level
    return Level.WORK if owner.level in (Level.WORK, Level.EXPRESSION) else Level.MANIFESTATION
