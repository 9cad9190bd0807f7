"""The own and inherited values of a catalogue's entities, each worked out once.

An entity inherits a field that it leaves empty from the nearest entity above it that fills it:
first from the level above, else from the whole that it is part of.
"""

from collections import defaultdict
from typing import NamedTuple

from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.index import FileIndex
from ..frbr.pairs import ABOVE, PART
from ..frbr.records import record_of, usable_class
from ..mei.document import Document
from ..mei.fields.model import Field, Inheritance
from ..mei.fields.values import Value
from ..mei.structure import Level


class FieldValues(NamedTuple):
    """What one entity says in one field."""

    field: Field
    """As the origin's level defines it."""
    values: list[Value]
    origin: Entity


_Offers = dict[str, list[FieldValues]]
_Ancestor = tuple[Entity, bool]
"""An entity, and whether it was reached through levels only, with no whole on the way."""


class ValueCache:
    """Ask `catalogue.derived(ValueCache)` for it. It follows every edit."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._graph = catalogue.graph
        self.document_class = usable_class(catalogue)
        self._revision = -1
        self._own: dict[FileIndex, dict[Entity, dict[str, FieldValues]]] = {}
        self._offers: dict[_Ancestor, _Offers] = {}
        self.fields: dict[Level, dict[str, Field]] = {}
        """For each level its own fields, then those that it can only inherit."""
        passed: dict[str, Field] = {}
        for level in Level:
            own = {field.name: field for field in self.document_class.fields[level]}
            self.fields[level] = own | {k: v for k, v in passed.items() if k not in own}
            passed |= {k: v for k, v in own.items() if v.inherit is Inheritance.PARTS}
        names = dict.fromkeys(name for fields in self.fields.values() for name in fields)
        self.order = {name: position for position, name in enumerate(names)}
        """Every field name of any level."""
        self._inheritable = {
            field.name
            for level in Level
            for field in self.document_class.fields[level]
            if field.inherit is not Inheritance.NONE
        }

    def own(self, entity: Entity) -> dict[str, FieldValues]:
        """The fields that it fills, in the order of the class."""
        known = self._in_file(entity.document)
        if entity not in known:
            filled = record_of(entity).filled()
            known[entity] = {f.name: FieldValues(f, values, entity) for f, values in filled}
        return known[entity]

    def inherited(self, entity: Entity) -> list[FieldValues]:
        """A field comes more than once where the branch forks, as for a print of several works."""
        offers, own = self._offered_to(entity), self.own(entity)
        names = sorted(offers.keys() - own.keys(), key=self.order.__getitem__)
        return [
            each for name in names if name in self.fields[entity.level] for each in offers[name]
        ]

    def offered(self, entity: Entity, name: str) -> list[FieldValues]:
        """What it would inherit of one field if it left that empty."""
        if name not in self._inheritable or name not in self.fields[entity.level]:
            return []
        return self._offered_to(entity).get(name, [])

    def sources(self, entity: Entity) -> set[Document]:
        """The files from which it can inherit."""
        seen = [entity]
        known = {entity}
        for each in seen:
            above = [a for group in self._parents((each, True)) for a, _ in group if a not in known]
            known.update(above)
            seen += above
        return {each.document for each in seen}

    def _in_file(self, document: Document) -> dict[Entity, dict[str, FieldValues]]:
        self._forget_changed()
        if document not in self._graph.stamps:  # Its file has been closed.
            return {}
        return self._own.setdefault(self._graph.index(document), {})

    def _forget_changed(self) -> None:
        if self._revision != self._graph.revision:
            self._revision, self._offers = self._graph.revision, {}
            self._own = {k: v for k, v in self._own.items() if self._graph.is_current(k)}

    def _parents(self, ancestor: _Ancestor) -> tuple[list[_Ancestor], list[_Ancestor]]:
        """The entities one level up, and the wholes that it is part of."""
        entity, by_levels = ancestor
        pair, facts = ABOVE.get(entity.level), self._graph.facts_about(entity)
        upper = [(f.subject, by_levels) for f in facts if f.pair is pair and f.object is entity]
        return upper, [(f.subject, False) for f in facts if f.pair is PART and f.object is entity]

    def _offered_to(self, entity: Entity) -> _Offers:
        """Without recursion, since a chain of parts can be long."""
        self._forget_changed()
        start = (entity, True)
        entered = {start: self._parents(start)}
        stack = [each for group in entered[start] for each in group if each != start]
        while stack:
            ancestor = stack[-1]
            if ancestor in self._offers:
                stack.pop()
            elif ancestor not in entered:
                parents = entered[ancestor] = self._parents(ancestor)
                stack += (each for group in parents for each in group if each not in entered)
            else:
                self._offers[ancestor] = self._offered_by(ancestor, entered[ancestor])
        upper, wholes = entered[start]
        return self._joined(wholes) | self._joined(upper)

    def _offered_by(
        self, ancestor: _Ancestor, parents: tuple[list[_Ancestor], list[_Ancestor]]
    ) -> _Offers:
        entity, by_levels = ancestor
        offers = self._joined(parents[1]) | self._joined(parents[0])
        for name, own in self.own(entity).items():
            inherit = own.field.inherit
            if inherit is Inheritance.PARTS or (by_levels and inherit is Inheritance.LEVELS):
                offers[name] = [own]
            else:
                offers.pop(name, None)
        return offers

    def _joined(self, ancestors: list[_Ancestor]) -> _Offers:
        """Origins that say the same are given once."""
        if len(ancestors) < 2:
            return self._offers.get(ancestors[0], {}) if ancestors else {}
        origins: dict[str, dict[Entity, FieldValues]] = defaultdict(dict)
        for ancestor in ancestors:
            for name, offers in self._offers.get(ancestor, {}).items():
                origins[name].update((each.origin, each) for each in offers)
        return {name: _distinct(list(each.values())) for name, each in origins.items()}


def _distinct(offers: list[FieldValues]) -> list[FieldValues]:
    if len(offers) < 2:
        return offers
    distinct: dict[tuple[str, ...], FieldValues] = {}
    for each in offers:
        distinct.setdefault(tuple(value.summary for value in each.values), each)
    return list(distinct.values())
