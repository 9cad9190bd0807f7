"""The map of a work: its versions, and under each the sources in which it comes."""

from typing import NamedTuple

from ...frbr.entity import Entity
from ..outline import Outline

AROUND = 20
"""How many entries before and after its own a version's or a source's page shows."""


class Stop(NamedTuple):
    entity: Entity
    depth: int


class Map(NamedTuple):
    work: Entity
    stops: list[Stop]
    omitted: int


class Maps:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._maps: dict[Entity, tuple[list[Stop], dict[Entity, int]]] = {}

    def whole(self, work: Entity) -> Map:
        return Map(work, self._stops(work)[0], 0)

    def around(self, work: Entity, here: Entity) -> Map:
        """Bounded, or a work of many versions would make a site of their number squared."""
        stops, positions = self._stops(work)
        start = max(0, min(positions.get(here, 0) - AROUND, len(stops) - 2 * AROUND - 1))
        shown = stops[start : start + 2 * AROUND + 1]
        return Map(work, shown, len(stops) - len(shown))

    def _stops(self, work: Entity) -> tuple[list[Stop], dict[Entity, int]]:
        if work not in self._maps:
            outline, stops = self._outline, []
            versions = outline.members(work)
            if len(versions) == 1:
                stops = [Stop(versions[0], 1), *(Stop(e, 2) for e in outline.sources(work))]
            else:
                for version in versions:
                    stops.append(Stop(version, 1))
                    stops += (Stop(each, 2) for each in outline.sources_of(work, version))
                placed = {stop.entity for stop in stops}
                stops += (Stop(each, 1) for each in outline.sources(work) if each not in placed)
            positions = {stop.entity: n for n, stop in reversed(list(enumerate(stops)))}
            self._maps[work] = stops, positions
        return self._maps[work]
