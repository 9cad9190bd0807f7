"""What to call an entity, so that nothing is ever shown as blank."""

from collections.abc import Callable

from ..mei.structure import Level, file_title
from ..xml.nodes import Element, collapse
from . import traits
from .entity import Entity
from .graph import Graph
from .pairs import EMBODIMENT, EXEMPLAR, PART, REALIZATION, Pair

_VERSION_TRAITS: tuple[Callable[[Element], str], ...] = (
    traits.medium,
    traits.language,
    traits.key,
    traits.date,
    traits.number,
    traits.opening,
)
_NUMERALS = ((40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))
_MOST_WHOLES_NAMED = 6
ABOVE = {Level.EXPRESSION: REALIZATION, Level.MANIFESTATION: EMBODIMENT, Level.ITEM: EXEMPLAR}
"""The pair that joins an entity of each level to the one above it on its branch."""


class Names:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._revision = -1
        self._names: dict[Entity, str] = {}
        self._places: dict[tuple[Entity, Pair], dict[Entity, int]] = {}
        self._distinctions: dict[Entity, dict[Entity, str]] = {}

    def of(self, entity: Entity) -> str:
        if self._revision != self._graph.revision:
            self._revision = self._graph.revision
            self._names, self._places, self._distinctions = {}, {}, {}
        if entity not in self._names:
            self._names[entity] = self._name(entity, ())
        return self._names[entity]

    def _name(self, entity: Entity, below: tuple[Entity, ...]) -> str:
        if own := _own_name(entity):
            return own
        if len(below) < _MOST_WHOLES_NAMED and entity.exists:
            below = (*below, entity)
            if (whole := self._above(entity, PART)) and whole not in below:
                return f"{self._name(whole, below)}, {self._as_part(entity, whole)}"
            if entity.level in ABOVE and (above := self._above(entity, ABOVE[entity.level])):
                return self._name(above, below) + self._as_member(entity, above)
        return self._alone(entity)

    def _above(self, entity: Entity, pair: Pair) -> Entity | None:
        above = self._graph.related(entity, pair.backward)
        return next((each for each in above if each is not entity), None)

    def _place(self, entity: Entity, above: Entity, pair: Pair) -> tuple[int, int]:
        """Its number among what `above` has by this pair, and how many those are."""
        if (above, pair) not in self._places:
            below = self._graph.related(above, pair.forward)
            self._places[above, pair] = {each: n for n, each in enumerate(below, 1)}
        places = self._places[above, pair]
        return places[entity], len(places)

    def _as_part(self, part: Entity, whole: Entity) -> str:
        number = part.element.get("n", "").strip(" .") or part.label
        number = number or str(self._place(part, whole, PART)[0])
        if part.level not in (Level.WORK, Level.EXPRESSION):
            return f"part {number}"
        opening = traits.opening(part.element)
        return f"{_roman(number)}. {opening}" if opening else _roman(number)

    def _as_member(self, entity: Entity, above: Entity) -> str:
        place, count = self._place(entity, above, ABOVE[entity.level])
        if entity.level is Level.ITEM:
            return f", copy {place}" if count > 1 else ", copy"
        if entity.level is Level.MANIFESTATION:
            trait = traits.imprint(entity.element) or traits.number(entity.element)
            return f" ({trait or f'source {place}'})"
        if above not in self._distinctions:
            versions = self._graph.related(above, REALIZATION.forward)
            self._distinctions[above] = _distinguish([v for v in versions if not _own_name(v)])
        trait = self._distinctions[above][entity] or (f"version {place}" if count > 1 else "")
        return f" ({trait})" if trait else ""

    def _alone(self, entity: Entity) -> str:
        if known_by := traits.number(entity.element) or traits.imprint(entity.element):
            return known_by
        if not entity.exists:
            return f"Untitled {entity.level}"
        index = self._graph.index(entity.document)
        if index.top_level(entity.level) == [entity] and (
            title := file_title(entity.document.root)
        ):
            return title
        return f"Untitled {entity.level} {entity.id or index.ordinals[entity]}"


def _own_name(entity: Entity) -> str:
    title, label = entity.title, collapse(entity.label)
    if label.isdigit() and entity.is_component:
        label = ""  # A movement's number: it is named with its whole.
    if title or entity.level not in (Level.ITEM, Level.MANIFESTATION):
        return title or label
    shelfmark = traits.shelfmark(entity.element)
    if label and shelfmark and shelfmark not in label:
        return f"{label} ({shelfmark})"
    return label or shelfmark


def _distinguish(versions: list[Entity]) -> dict[Entity, str]:
    """For each untitled expression, the fewest traits that no other has; empty if none do."""
    rows = {each: [read(each.element) for read in _VERSION_TRAITS] for each in versions}
    if len(rows) == 1:
        return {each: row[0] for each, row in rows.items()}
    telling = [n for n in range(len(_VERSION_TRAITS)) if len({row[n] for row in rows.values()}) > 1]
    found = dict.fromkeys(versions, "")
    for count in range(1, len(telling) + 1):
        owners: dict[str, list[Entity]] = {}
        for each, row in rows.items():
            words = ", ".join(filter(None, (row[n] for n in telling[:count])))
            owners.setdefault(words, []).append(each)
        for words, (first, *others) in owners.items():
            if not others and not found[first]:
                found[first] = words
    return found


def _roman(number: str) -> str:
    if not (number.isascii() and number.isdigit() and len(number) < 3 and 0 < int(number) < 50):
        return number
    rest, numeral = int(number), ""
    for value, letters in _NUMERALS:
        times, rest = divmod(rest, value)
        numeral += letters * times
    return numeral
