"""The facts that a file implies by nesting one entity in another: `links.nesting`."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from ..mei.structure import CONTAINERS, MEMBER_CONTAINERS, Level
from ..xml.nodes import Element
from .entity import Entity, Fact
from .inclusions import Inclusions
from .index import FileIndex, Lists
from .pairs import EXEMPLAR, PART, REALIZATION, SUCCESSOR

if TYPE_CHECKING:
    from .links import FileLinks

MEMBERSHIP = {
    (Level.WORK, Level.EXPRESSION): REALIZATION,
    (Level.MANIFESTATION, Level.ITEM): EXEMPLAR,
}
ORDERING_PAIRS = (PART, SUCCESSOR)
NESTING_PAIRS = frozenset((*MEMBERSHIP.values(), *ORDERING_PAIRS))


class Nesting:
    def __init__(
        self,
        index: FileIndex,
        inclusions: Inclusions,
        stating_parts: "Callable[[], list[FileLinks]]",
    ) -> None:
        self._index = index
        self._inclusions = inclusions
        self._stating_parts = stating_parts

    @cached_property
    def facts(self) -> list[Fact]:
        """In document order: those of members, then those of components."""
        lists = self._index.lists
        if with_includes := self._inclusions.lists:
            lists = _with_included(self._index, with_includes)
        return list(dict.fromkeys(self._facts_of(lists)))

    @property
    def by_includes(self) -> list[Fact]:
        included = self._inclusions.entities
        facts = self.facts if included else ()
        return [each for each in facts if each.subject in included or each.object in included]

    @cached_property
    def by_entity(self) -> dict[Entity, dict[Fact, None]]:
        """The facts of which each is an end, in the order of `facts`."""
        found: dict[Entity, dict[Fact, None]] = {}
        _enter(self.facts, found)
        return found

    def update(self, index: FileIndex, holders: set[Entity]) -> None:
        """Read the lists of these entities again. Not for a file with XIncludes."""
        self._index = index
        if holders:
            vars(self).pop("facts", None)
        if not holders or "by_entity" not in vars(self):
            return
        by_entity, find = self.by_entity, index.by_element.get
        old = {f for e in holders for f in by_entity.get(e, ()) if _is_from_own_lists(f, e)}
        parts = [fact.object for fact in old if fact.pair is PART]
        old.update(f for each in parts for f in by_entity[each] if f.pair is SUCCESSOR)
        for fact in old:
            del by_entity[fact.subject][fact], by_entity[fact.object][fact]
        new = self._facts_of(
            {
                (holder, container): list(filter(None, map(find, container)))
                for holder in holders
                if find(holder.element) is holder
                for container in holder.element.iterchildren(CONTAINERS)
            }
        )
        _enter(new, by_entity)
        for end in {each for fact in new for each in (fact.subject, fact.object)}:
            by_entity[end] = _in_reading_order(by_entity[end], end)

    def _facts_of(self, lists: Lists) -> list[Fact]:
        stating = self._stating_parts()
        facts: list[Fact] = []
        components: dict[Entity, list[Entity]] = {}
        for (parent, container), entities in lists.items():
            if container.tag not in MEMBER_CONTAINERS:
                components.setdefault(parent, []).extend(entities)
                continue
            flattened = _flattened(entities, stating) if stating else ()
            for each in entities:
                if (pair := MEMBERSHIP.get((parent.level, each.level))) and each not in flattened:
                    facts.append(Fact(parent, pair, each))
        for parent, parts in components.items():
            facts += _composition(parent, parts)
        return facts


def _with_included(index: FileIndex, included: dict[Entity, dict[Element, list[Entity]]]) -> Lists:
    """The lists of an entity that has XIncludes come where it stands, as they read."""
    by_first = {own[0]: (key, own) for key, own in index.lists.items() if key[0] not in included}
    lists: Lists = {}
    for entity in index.entities:
        lists.update([by_first[entity]] if entity in by_first else ())
        lists.update(((entity, key), own) for key, own in included.get(entity, {}).items())
    return lists


def _is_from_own_lists(fact: Fact, holder: Entity) -> bool:
    """False for a fact that comes from the list in which the entity itself stands."""
    return fact.subject is holder and fact.pair is not SUCCESSOR


def _in_reading_order(facts: Iterable[Fact], end: Entity) -> dict[Fact, None]:
    """As in `Nesting.facts`: members before components, and outer lists before inner ones."""
    return dict.fromkeys(
        sorted(facts, key=lambda f: (f.pair in ORDERING_PAIRS, _is_from_own_lists(f, end)))
    )


def _enter(facts: Iterable[Fact], by_entity: dict[Entity, dict[Fact, None]]) -> None:
    for fact in facts:
        by_entity.setdefault(fact.subject, {})[fact] = None
        by_entity.setdefault(fact.object, {})[fact] = None


def _flattened(entities: list[Entity], stating: "list[FileLinks]") -> set[Entity]:
    """The entities of a list that are stated to be part of another within that list."""
    listed = {each.element for each in entities}
    return {
        part
        for part in entities
        for links in stating
        for whole, pair, other in filter(None, (link.fact for link in links.by_end[part]))
        if pair is PART and other is part and whole is not part
        if not listed.isdisjoint((whole.element, *whole.element.iterancestors()))
    }


def _composition(whole: Entity, parts: list[Entity]) -> Iterator[Fact]:
    for part in parts:
        yield Fact(whole, PART, part)
    for one, following in pairwise(parts):
        yield Fact(one, SUCCESSOR, following)
