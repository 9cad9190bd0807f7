"""The places of many fields as one tree of tags, so that an element is walked once for all."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...xml.nodes import Element
from ..content_model import attribute_key
from ..names import tag
from ..roles import WRAPPERS
from .authorities import ATTRIBUTES
from .dates import DateRange
from .places import Place, Step, place_below

if TYPE_CHECKING:
    from .model import Field

Reached = dict[Place, list[Element]]
"""The places that lead to something, with what `Place.find` gives bar empty placeholders."""

_STANDING_IN = frozenset(("sameas", "copyof", "label", "code", *ATTRIBUTES))
_MOST_SHAPES = 2048


class Sought(NamedTuple):
    """A field that may be filled, with the places to look at."""

    field: "Field"
    places: list[Place]
    only: Place | None
    """Set for most fields: they have their values in one place, and no rules to apply."""


Likely = dict[str, Sought]


class _Branch(NamedTuple):
    test: Step | None
    """Set if the tag alone does not decide."""
    ends: list[Place]
    below: "_Branches"


_Branches = dict[object, list[_Branch]]


class PlaceTree:
    def __init__(self, fields: Sequence["Field"]) -> None:
        self.by_name = {field.name: field for field in reversed(fields)}
        self._fields = fields
        self._branches: _Branches = {}
        self._by_attribute: dict[object, list[Place]] = {}
        self._by_own_tag: dict[object, list[Place]] = {}
        self._by_parent_tag: dict[object, list[Place]] = {}
        self._always: list[Place] = []
        self._wrappers: dict[Field, set[Place]] = {}
        self._telling: dict[object, set[str] | None] = {}
        """By tag, the attributes without which an empty element says nothing; None if unknown."""
        self._shapes: dict[tuple[Place, ...], Likely] = {}
        self._is_grown = False

    def walk(self, base: Element) -> tuple[Reached, Likely]:
        """What is reached, and by their names the fields that may be filled."""
        if not self._is_grown:
            self._grow()
        reached: Reached = {}
        if self._branches and len(base):
            self._descend(base, self._branches, reached)
        if by_attribute := self._by_attribute:
            for key in base.keys():  # noqa: SIM118
                if key in by_attribute:
                    for place in by_attribute[key]:
                        if not place.matching or place.matches(base):
                            reached[place] = [base]
        others = self._always
        if self._by_own_tag:
            others = others + self._by_own_tag.get(base.tag, [])
        if self._by_parent_tag and (parent := base.getparent()) is not None:
            others = others + self._by_parent_tag.get(parent.tag, [])
        for place in others:
            if found := place.find(base):
                reached[place] = found
        shape = tuple(reached)
        if (likely := self._shapes.get(shape)) is None:
            if len(self._shapes) >= _MOST_SHAPES:
                self._shapes.clear()
            likely = self._shapes[shape] = self._likely(reached)
        return reached, likely

    def _descend(self, parent: Element, branches: _Branches, reached: Reached) -> None:
        for node in parent:
            name = node.tag
            if name not in branches:
                continue
            has_children = len(node)
            if not has_children and not node.text:
                telling = self._telling.get(name, _STANDING_IN)
                if telling is not None and telling.isdisjoint(node.keys()):
                    continue
            for test, ends, below in branches[name]:
                if test and not test.fits(node):
                    continue
                for place in ends:
                    if place.matching and not place.matches(node):
                        continue
                    if place in reached:
                        reached[place].append(node)
                    else:
                        reached[place] = [node]
                if below and has_children:
                    self._descend(node, below, reached)

    def _likely(self, reached: Reached) -> Likely:
        likely = {}
        for field in self._fields:
            places = [each for each in field.places if each in reached]
            if places or (field.among and not self._wrappers[field].isdisjoint(reached)):
                is_plain = len(places) == 1 and not (
                    field.among
                    or field.split
                    or places[0].fallback
                    or any(each in reached and each.narrows(places[0]) for each in field.rivals)
                )
                likely[field.name] = Sought(field, places, places[0] if is_plain else None)
        return likely

    def _grow(self) -> None:
        self._is_grown = True
        added: set[Place] = set()
        wrappers = [each.rpartition("}")[2] for each in WRAPPERS]
        for field in self._fields:
            around_names = {place_below(p, (w,), False) for p in field.among for w in wrappers}
            self._wrappers[field] = around_names
            for place in (*field.places, *around_names):
                if place not in added:
                    added.add(place)
                    self._add(field, place)
                if place.steps and place.is_inside:
                    name, more = tag(place.steps[-1].name), _telling_attributes(field, place)
                    known = self._telling.get(name, set())
                    self._telling[name] = None if known is None or more is None else known | more

    def _add(self, field: "Field", place: Place) -> None:
        if not place.steps:
            if field.fields or not (place.attribute or field.type == "authority"):
                self._always.append(place)
                return
            for key in (attribute_key(place.attribute),) if place.attribute else ATTRIBUTES:
                self._by_attribute.setdefault(key, []).append(place)
        elif place.is_inside:
            self._branch_to(place).ends.append(place)
        elif (first := place.steps[0]).leads_down:
            self._always.append(place)
        else:
            axis, _, name = first.name.partition("::")
            by_tag = self._by_own_tag if axis == "self" else self._by_parent_tag
            for each in (tag(name),) if name else WRAPPERS:
                by_tag.setdefault(each, []).append(place)

    def _branch_to(self, place: Place) -> _Branch:
        branch = _Branch(None, [], self._branches)
        for step in place.steps:
            test = step._replace(always_new=False) if step.conditions or step.without else None
            siblings = branch.below.setdefault(tag(step.name), [])
            if all(each.test != test for each in siblings):
                siblings.append(_Branch(test, [], {}))
            branch = next(each for each in siblings if each.test == test)
        return branch


def _telling_attributes(field: "Field", place: Place) -> set[str] | None:
    """Those by which `Value.is_filled` can hold for an element without words or children."""
    telling = {*_STANDING_IN, *(DateRange._fields if field.type == "date" else ())}
    if place.attribute:
        telling.add(attribute_key(place.attribute))
    for part in field.fields:
        for each in () if part.qualifier else part.places:
            if not each.is_inside or (not each.steps and part.fields):
                return None
            if not each.steps:
                telling |= _telling_attributes(part, each) or set()
    return telling
