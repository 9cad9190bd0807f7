"""One file's entities, relations and ids. Ask `graph.index(document)`; an edit gives a new one."""

from collections import Counter
from collections.abc import Callable, Iterable, Set
from copy import copy
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ..mei.document import Document
from ..mei.mentions import XINCLUDE, Mention
from ..mei.structure import (
    CONTAINERS,
    ENTITY_TAGS,
    RELATION,
    Level,
    holder_of,
    pointers_of,
    subjects_of,
)
from ..xml.nodes import XML_ID, Element
from .changes import TreeChanges
from .entity import Entity
from .file_ids import FileIds
from .mention_table import MentionTable
from .pairs import PART
from .pointers import Pointer, PointerForm, ids_possibly_named, join, path_key, pointer_in

Lists = dict[tuple[Entity, Element], list[Entity]]
"""The entities in each container, by the entity that holds it and the container."""

_WITHOUT_A_FILE = (PointerForm.FRAGMENT, PointerForm.BARE)
_MOST_FOLLOWED = 200
"""A file is read again if the changed elements outnumber its entities by more than this."""


class IndexChange(NamedTuple):
    """What differs between an index and its successor."""

    changes: TreeChanges
    ids: set[str]
    entities: set[Entity]
    relations: set[Element]


class FileIndex:
    def __init__(
        self, document: Document, entity_for: Callable[[Document, Element], Entity | None]
    ) -> None:
        self.document = document
        self.version = document.version
        self._entity_for = entity_for
        self.entities = []
        self.includes: dict[Element, Pointer] = {}
        """The XIncludes of XML, each with the file that it names."""
        self.text_includes: list[Element] = []
        self.by_element: dict[Element | None, Entity] = {}
        self.pointers: dict[Element, dict[str, Pointer]] = {}
        """Every relation, with its pointers by how they are written."""
        for element in document.outline.iter(*ENTITY_TAGS, RELATION, XINCLUDE):
            if (tag := element.tag) == RELATION:
                self.pointers[element] = _pointers_in(element)
            elif tag == XINCLUDE and element.get("parse") == "text":
                self.text_includes.append(element)
            elif tag == XINCLUDE:
                self.includes[element] = pointer_in(element, "href", "")
            elif entity := entity_for(document, element):
                self.entities.append(entity)
                self.by_element[element] = entity
        self._is_in_order = True
        self.ids = FileIds(document, {id_: e.element for e in self.entities if (id_ := e.id)})
        self._part_relations: set[Element] = set()

    @cached_property
    def entities(self) -> list[Entity]:
        """In document order."""
        found = map(self.by_element.get, self.document.outline.iter(*ENTITY_TAGS))
        return list(filter(None, found))

    @property
    def relations(self) -> list[Element]:
        """In document order."""
        return list(self.pointers if self._is_in_order else self.document.outline.iter(RELATION))

    @cached_property
    def lists(self) -> Lists:
        """In the order of their first entities."""
        found: Lists = {}
        for entity in self.entities:
            container = entity.element.getparent()
            if container is None or container.tag not in CONTAINERS:
                continue
            if parent := self.by_element.get(container.getparent()):
                found.setdefault((parent, container), []).append(entity)
        return found

    def holder(self, relation: Element) -> Entity | None:
        """The entity in whose relation list it is."""
        return self.by_element.get(holder_of(relation))

    def after(self, changes: TreeChanges) -> "tuple[FileIndex, IndexChange] | None":
        """Its successor, which takes over its tables; None if the file must be read again."""
        is_much = len(changes.elements) > _MOST_FOLLOWED + len(self.by_element)
        if is_much or self.includes or self.document.version is not self.version:
            return None
        present = changes.present(changes.elements)
        old_ids = {id_.strip() for id_ in changes.elements.values() if id_ is not None}
        new_ids = [(id_, each) for each in present if (id_ := each.get(XML_ID)) is not None]
        if (old_ids or new_ids) and not self.ids.replace(old_ids, new_ids):
            return None
        new = copy(self)
        change = IndexChange(changes, {*old_ids, *dict(new_ids)}, set(), set())
        for element in changes.elements:
            if entity := new.by_element.pop(element, None):
                change.entities.add(entity)
            elif new.pointers.pop(element, None) is not None:
                change.relations.add(element)
        for element in present:
            if element.tag == RELATION:
                new.pointers[element] = _pointers_in(element)
                change.relations.add(element)
            elif entity := self._entity_for(self.document, element):
                new.by_element[element] = entity
                change.entities.add(entity)
        new._forget(change, old_ids <= dict(new_ids).keys())
        for name in ("mentions", "_outline_mentions"):
            if table := vars(new).get(name):
                table.update(changes.attributed, changes.present(changes.attributed))
        return new, change

    def _forget(self, change: IndexChange, keeps_ids: bool) -> None:
        outdated = []
        if change.entities:
            outdated += ["entities", "lists", "ordinals"]
        if change.relations:
            self._is_in_order = False
        if not keeps_ids or vars(self).get("foreign_ids") != () or self._foreign(change.relations):
            outdated.append("foreign_ids")
        if "_top_level" in vars(self) and self._may_change_top_level(change):
            outdated.append("_top_level")
        for name in outdated:
            vars(self).pop(name, None)

    def _may_change_top_level(self, change: IndexChange) -> bool:
        return (
            bool(change.ids and self._part_relations)
            or any(each in self._part_relations or _is_part(each) for each in change.relations)
            or any(
                each in self.top_level(each.level)
                or (each.element in self.by_element and not (each.is_component and each.parent))
                for each in change.entities
            )
        )

    def has_top_level_of(self, earlier: "FileIndex") -> bool:
        """True also if nothing ever asked the earlier index for it."""
        return "_top_level" not in vars(earlier) or earlier._top_level == self._top_level

    def with_id(self, id_: str) -> list[Element]:
        return self.ids.elements(id_)

    @cached_property
    def foreign_ids(self) -> tuple[str, ...]:
        """Those that its relations name without a file, and that it lacks."""
        return self._foreign(self.pointers)

    def _foreign(self, relations: Iterable[Element]) -> tuple[str, ...]:
        pointers = (each for key in relations for each in self.pointers.get(key, {}).values())
        local = (each.id for each in pointers if each.form in _WITHOUT_A_FILE)
        return tuple(each for each in local if not self.with_id(each))

    @cached_property
    def mentions(self) -> MentionTable:
        return MentionTable(self.document, self.document.root)

    def mentions_naming(self, ids: Set[str]) -> list[Mention]:
        """As `mentions.naming`, but a score that names none of the ids stays deferred."""
        return self._mentions_with(ids).naming(ids)

    def mentions_of_files(self) -> list[Mention]:
        """At least those that name a file, with an id or without."""
        table = self._mentions_with({""})
        return table.naming(table.ids)

    def _mentions_with(self, ids: Set[str]) -> MentionTable:
        is_enough = self.document.deferred and ids.isdisjoint(self._named_in_score)
        return self._outline_mentions if is_enough else self.mentions

    @cached_property
    def _named_in_score(self) -> set[str]:
        words = self.document.deferred.attribute_words if self.document.deferred else ()
        return {id_ for word in words for id_ in ids_possibly_named(word)}

    @cached_property
    def _outline_mentions(self) -> MentionTable:
        return MentionTable(self.document, self.document.outline)

    def top_level(self, level: Level) -> list[Entity]:
        """The entities of a level that are no part of another in this file."""
        return self._top_level.get(level, [])

    @cached_property
    def _top_level(self) -> dict[Level, list[Entity]]:
        parts = set()
        self._part_relations = set(filter(_is_part, self.pointers))
        for relation in self._part_relations:
            rel = relation.get("rel", "").strip()
            if (holder := self.holder(relation)) is not None:
                owners = [self._local_entity(relation, each) for each in subjects_of(relation)]
                others = [self._local_entity(relation, each) for each in pointers_of(relation)]
                for owner, other in product(owners or [holder], others):
                    if owner is not None and other is not None and other is not owner:
                        parts.add(other if rel == PART.has else owner)
        by_level: dict[Level, list[Entity]] = {}
        for entity in self.entities:
            if entity not in parts and not (entity.is_component and entity.parent):
                by_level.setdefault(entity.level, []).append(entity)
        return by_level

    def _local_entity(self, relation: Element, token: str) -> Entity | None:
        pointer, path = self.pointers[relation][token], self.document.path
        if not pointer.id:
            return None
        if pointer.form is PointerForm.DATABASE and not pointer.path.endswith(f"/{path.name}"):
            return None
        if pointer.form is PointerForm.RELATIVE and path_key(join(path, pointer.path)) != path_key(
            path
        ):
            return None
        found = self.with_id(pointer.id)
        return self.by_element.get(found[0]) if len(found) == 1 else None

    def fragment_for(self, entity: Entity) -> str:
        id_ = entity.id
        if id_ and self.with_id(id_)[:1] == [entity.element] and "(" not in id_:
            return id_
        return self.counted_fragment(entity)

    def counted_fragment(self, entity: Entity) -> str:
        return f"{entity.level}({self.ordinals.get(entity, 0)})"

    @cached_property
    def ordinals(self) -> dict[Entity, int]:
        """Each entity's number among those of its level, from 1."""
        counts: Counter[Level] = Counter()
        numbers = {}
        for entity in self.entities:
            counts[entity.level] += 1
            numbers[entity] = counts[entity.level]
        return numbers


def _is_part(relation: Element) -> bool:
    return relation.get("rel", "").strip() in (PART.has, PART.is_of)


def _pointers_in(relation: Element) -> dict[str, Pointer]:
    tokens = (*subjects_of(relation), *pointers_of(relation))
    return {token: pointer_in(relation, "", token) for token in tokens}
