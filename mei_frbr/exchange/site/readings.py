"""The values of every entity, own and inherited, each worked out once for a whole site.

The rules are those of `frbr.description.inherited`, which searches afresh for each entity.
"""

from collections import defaultdict
from collections.abc import Sequence

from ...frbr.description import Inherited, class_of, record_of
from ...frbr.entity import Entity
from ...frbr.naming import ABOVE
from ...frbr.pairs import PART
from ...mei.fields.model import Field, Inheritance
from ...mei.fields.values import Value
from ...mei.names import tag
from ...mei.structure import Level
from ..outline import Outline

MOST_ORIGINS = 4
"""An anthology does not repeat the composers of its thousand songs."""

_Values = dict[str, list[Inherited]]
_Step = tuple[Entity, bool]
"""An entity, and whether it was reached through levels only, with no whole on the way."""


class Readings:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self.document_class = class_of(outline.catalogue)
        self._own: dict[Entity, dict[str, Inherited]] = {}
        self._offers: dict[_Step, _Values] = {}
        fields = self.document_class.fields
        self._openings = {level: _by_opening(fields[level]) for level in Level}
        self._defined = {level: {field.name for field in fields[level]} for level in Level}
        names = dict.fromkeys(field.name for level in Level for field in fields[level])
        self._order = {name: position for position, name in enumerate(names)}

    def own(self, entity: Entity) -> dict[str, Inherited]:
        """By the field's name, in the order of the class."""
        if entity not in self._own:
            record = record_of(entity, self.document_class)
            self._own[entity] = {
                field.name: Inherited(field, values, entity)
                for field in self._possible_fields(entity)
                if (values := record.values(field))
            }
        return self._own[entity]

    def values(self, entity: Entity, name: str) -> list[Value]:
        found = self.own(entity).get(name)
        return found.values if found else []

    def inherited(self, entity: Entity) -> list[Inherited]:
        self._prepare((entity, True))
        own, defined = self.own(entity), self._defined[entity.level]
        nearest = self._nearest((entity, True))
        return [
            each
            for name in sorted(nearest.keys() - own.keys(), key=self._order.__getitem__)
            for each in nearest[name]
            if name in defined or each.field.inherit is Inheritance.PARTS
        ]

    def _possible_fields(self, entity: Entity) -> list[Field]:
        """Most fields can be ruled out at once, by the entity's children and grandchildren."""
        by_opening = self._openings[entity.level]
        found = set(by_opening.get((), ()))
        for node in entity.element:
            name = node.tag
            found.update(by_opening.get((name,), ()))
            for inner in {each.tag for each in node}:
                found.update(by_opening.get((name, inner), ()))
        fields = self.document_class.fields[entity.level]
        return [fields[position] for position in sorted(found)]

    def _parents(self, step: _Step) -> tuple[list[_Step], list[_Step]]:
        entity, by_levels = step
        pair = ABOVE.get(entity.level)
        upper = self._outline.subjects(entity, pair) if pair else []
        wholes = self._outline.subjects(entity, PART)
        return [(each, by_levels) for each in upper], [(each, False) for each in wholes]

    def _prepare(self, start: _Step) -> None:
        """Work out what everything above offers; without recursion, for chains may be long."""
        stack, entered = [start], set()
        while stack:
            step = stack[-1]
            if step in self._offers:
                stack.pop()
            elif step not in entered:
                entered.add(step)
                stack += (each for g in self._parents(step) for each in g if each not in entered)
            else:
                self._offers[step] = self._offered(step)

    def _offered(self, step: _Step) -> _Values:
        entity, by_levels = step
        offers = self._nearest(step)
        for name, own in self.own(entity).items():
            inherit = own.field.inherit
            if inherit is Inheritance.PARTS or (by_levels and inherit is Inheritance.LEVELS):
                offers[name] = [own]
            else:
                offers.pop(name, None)
        return offers

    def _nearest(self, step: _Step) -> _Values:
        upper, wholes = self._parents(step)
        return self._joined(wholes) | self._joined(upper)

    def _joined(self, steps: list[_Step]) -> _Values:
        if len(steps) < 2:
            return self._offers.get(steps[0], {}) if steps else {}
        distinct: dict[str, dict[tuple[str, ...], Inherited]] = defaultdict(dict)
        seen: set[tuple[str, Entity]] = set()
        for step in steps:
            for name, offers in self._offers.get(step, {}).items():
                for each in offers:
                    if (name, each.origin) not in seen and len(distinct[name]) < MOST_ORIGINS:
                        seen.add((name, each.origin))
                        distinct[name].setdefault(tuple(v.summary for v in each.values), each)
        return {name: list(offers.values()) for name, offers in distinct.items()}


def _by_opening(fields: Sequence[Field]) -> dict[tuple[object, ...], set[int]]:
    """The fields' positions, by the first two tags of each of their places."""
    found: dict[tuple[object, ...], set[int]] = {}
    for position, field in enumerate(fields):
        for place in field.places:
            found.setdefault(tuple(tag(s.name) for s in place.steps[:2]), set()).add(position)
    return found
