"""Where a field stands in the MEI: a path such as `history/eventList[@type='performances']/event`.

Every place of a field is read in every version, because real files mix spellings. A value is
written only to a place that the file's version allows.
"""

import re
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

from ...xml.nodes import Element, collapse, local_name
from ..content_model import attribute_key, content_model
from ..names import MEI, text_of
from ..roles import wording_of
from ..versions import NEWEST_READ, Version

_NAME = r"[A-Za-z_][\w.-]*"
_ATTRIBUTE = rf"(?:xml:|xlink:)?{_NAME}"
_CONDITION = re.compile(rf"""\[@({_ATTRIBUTE})=(?:'([^']*)'|"([^"]*)")\]""")
_PARENT, _SELF, _WORDING = "parent::", "self::", "wording()"
_STEP = re.compile(
    rf"(?P<new>\+?)(?P<name>wording\(\)|(?:{_PARENT}|{_SELF})?{_NAME})"
    rf"(?P<conditions>(?:{_CONDITION.pattern})*)"
    rf"(?:\[not\((?P<without>{_NAME})\)\])?(/|$)"
)


class Step(NamedTuple):
    name: str
    """Of a child; `parent::name`; `self::name`; or `wording()`, the words for a name's role."""
    conditions: tuple[tuple[str, str], ...] = ()
    """Attributes that an element must have to be read, and that a new one is given."""
    always_new: bool = False
    """Each value gets an element of its own here, instead of sharing one."""
    without: str = ""
    """A child that the element must not have."""

    def fits(self, element: Element) -> bool:
        if self.without and element.find(MEI + self.without) is not None:
            return False
        for name, value in self.conditions:
            stated = element.get(attribute_key(name), "")
            if stated != value and stated.strip().lower() != value.lower():
                return False
        return True

    @property
    def leads_down(self) -> bool:
        return self.name != _WORDING and not self.name.startswith((_PARENT, _SELF))

    def within(self, parent: Element) -> list[Element]:
        found = parent.iterchildren(MEI + self.name)
        return list(filter(self.fits, found) if self.conditions or self.without else found)

    def around(self, base: Element) -> list[Element]:
        """For a step that does not lead down."""
        if self.name.startswith(_SELF):
            return [base] if self.name == _SELF + local_name(base) and self.fits(base) else []
        found = wording_of(base) if self.name == _WORDING else base.getparent()
        if found is None or not self.fits(found):
            return []
        return [found] if self.name in (_WORDING, _PARENT + local_name(found)) else []


@dataclass(frozen=True, eq=False)
class Place:
    steps: tuple[Step, ...]
    attribute: str | None = None
    own_text: bool = False
    """The words that stand in the element itself, beside children that other fields reach."""
    since: Version = Version.MEI_2013
    until: Version = NEWEST_READ
    read_only: bool = False
    matching: re.Pattern[str] | None = None
    """What the words must be like to count as standing here."""
    fallback: bool = False
    """It is read only if the field's other places are empty."""

    @cached_property
    def is_inside(self) -> bool:
        """False for a place around the base, such as a name's wrapper."""
        return all(step.leads_down for step in self.steps)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(step.name for step in self.steps)

    @property
    def is_whole_element(self) -> bool:
        return bool(self.steps) and self.attribute is None and not self.own_text

    @property
    def is_conditional(self) -> bool:
        return bool(self.matching) or any(step.conditions for step in self.steps)

    def find(self, base: Element) -> list[Element]:
        found = [base]
        for step in self.steps:
            reach = step.within if self.is_inside or step.leads_down else step.around
            found = reach(found[0]) if len(found) == 1 else [e for p in found for e in reach(p)]
            if not found:
                return found
        return list(filter(self.matches, found)) if self.matching else found

    def matches(self, element: Element) -> bool:
        return not self.matching or bool(self.matching.fullmatch(self._words(element)))

    def _words(self, element: Element) -> str:
        if self.attribute:
            return collapse(element.get(attribute_key(self.attribute)))
        return collapse(element.text) if self.own_text else text_of(element)

    def leads_to(self, element: Element | None, base: Element) -> bool:
        """Whether an element that was found here still stands here."""
        if not self.is_inside:
            return element in self.find(base)
        for _ in self.steps:
            element = None if element is None else element.getparent()
        return element is base

    def narrows(self, other: "Place") -> bool:
        """Whether it picks out some of what `other` reaches, by further conditions."""
        pairs = list(zip(self.steps, other.steps, strict=False))
        return (
            len(self.steps) == len(other.steps)
            and (self.attribute, self.own_text) == (other.attribute, other.own_text)
            and all(a.name == b.name and {*a.conditions} >= {*b.conditions} for a, b in pairs)
            and (
                any({*a.conditions} != {*b.conditions} for a, b in pairs)
                or bool(self.matching and not other.matching)
            )
        )

    def end_name(self, base_name: str) -> str:
        return self.steps[-1].name if self.steps else base_name


@cache
def place_below(place: Place, names: tuple[str, ...], own_text: bool) -> Place:
    """A place some steps further down, which is only read."""
    steps = (*place.steps, *map(Step, names))
    return replace(place, steps=steps, own_text=own_text, read_only=True)


@cache
def parse_path(path: str) -> tuple[tuple[Step, ...], str | None, bool]:
    """The steps, the attribute, and whether it ends in `text()`. Raises `ValueError`."""
    rest, steps = path.strip(), []
    while found := _STEP.match(rest):
        conditions = _CONDITION.findall(found["conditions"])
        pairs = tuple((name, single or double) for name, single, double in conditions)
        steps.append(Step(found["name"], pairs, bool(found["new"]), found["without"] or ""))
        rest = rest[found.end() :]
    if re.fullmatch(f"@{_ATTRIBUTE}", rest):
        return tuple(steps), rest[1:], False
    if rest == "text()" or (rest == "." and not steps):
        return tuple(steps), None, rest != "."
    if steps and not rest and not path.strip().endswith("/"):
        return tuple(steps), None, False
    raise ValueError(path)


@cache
def is_writable(place: Place, base_name: str, version: Version) -> bool:
    """Whether the version allows the place in an element of this name."""
    if place.read_only or not place.is_inside or not place.since <= version <= place.until:
        return False
    model, parent = content_model(version), base_name
    for step in place.steps:
        if not model.allows_child(parent, step.name):
            return False
        for name, value in step.conditions:
            attribute = model.attribute(step.name, name)
            if attribute is None or not attribute.accepts(value):
                return False
        parent = step.name
    if place.attribute is not None:
        return model.allows_attribute(parent, place.attribute)
    return not place.own_text or model.allows_text(parent)


def position_in(element: Element, base: Element) -> list[int]:
    """The child numbers that lead from `base` to it, for sorting in the order of the file."""
    position: list[int] = []
    while element is not base and (parent := element.getparent()) is not None:
        position.insert(0, parent.index(element))
        element = parent
    return position
