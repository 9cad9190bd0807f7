"""Manifestations that embody no expression, directly or through another manifestation."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ....frbr.conflicted_copies import is_conflicted_copy
from ....frbr.entity import Entity
from ....frbr.pairs import EMBODIMENT, PART, REPRODUCTION
from ....frbr.targets import Outcome
from ....mei.document import Document
from ....mei.structure import Level
from ....translation import tr
from ...findings import Finding
from .context import Context
from .scope import SOURCE_LEVELS, Scope, whole_file


@dataclass
class _Sources:
    """What one file says of manifestations, its own or those of others."""

    embodying: set[Entity] = field(default_factory=set)
    parts: set[Entity] = field(default_factory=set)
    joined: list[tuple[Entity, Entity]] = field(default_factory=list)
    """By Part or Reproduction."""
    suspects: list[Entity] = field(default_factory=list)
    """The file's manifestations that it links to nothing."""


def unlinked_manifestations(context: Context) -> Iterator[Finding]:
    return _unlinked(context, list(context.per_file(_sources_of_file).values()))


def unlinked_among(context: Context, scopes: list[Scope]) -> Iterator[Finding]:
    """The scopes must hold every source that is joined to one in them."""
    return _unlinked(context, [_sources(context, each) for each in scopes])


def _unlinked(context: Context, files: list[_Sources]) -> Iterator[Finding]:
    cleared = _linked(files).union(*(each.parts for each in files))
    for entity in (each for file in files for each in file.suspects if each not in cleared):
        yield _finding(context, entity)


def _finding(context: Context, entity: Entity) -> Finding:
    message = context.deferred(
        lambda: tr(
            "“{name}” embodies no expression, directly or through another source.", name=entity.name
        )
    )
    return context.at_entity(entity, "unlinked-manifestation", message)


def _sources_of_file(context: Context, document: Document) -> _Sources:
    return _sources(context, whole_file(context.graph, document))


def _sources(context: Context, scope: Scope) -> _Sources:
    found, catalogue = _Sources(), context.catalogue
    for link in scope.links:
        if (
            link.rel is EMBODIMENT.backward
            and link.owner
            and link.target.outcome is Outcome.EXTERNAL
        ):
            found.embodying.add(link.owner)
    for subject, pair, object_ in (*(k.fact for k in scope.links if k.fact), *scope.implied):
        if pair is EMBODIMENT:
            found.embodying.add(object_)
        elif pair in (PART, REPRODUCTION) and subject.level in SOURCE_LEVELS:
            found.joined.append((_manifestation_of(subject), _manifestation_of(object_)))
            if pair is PART:
                found.parts.add(object_)
    # A copy's relations to other files make no facts, so it cannot be judged.
    if catalogue.is_open(scope.document) and not is_conflicted_copy(catalogue, scope.document):
        own = (each for each in scope.entities if each.level is Level.MANIFESTATION)
        found.suspects = [each for each in own if each not in found.embodying]
    return found


def _manifestation_of(entity: Entity) -> Entity:
    """A facsimile of one copy reproduces that copy's manifestation."""
    while entity.level is Level.ITEM and (parent := entity.parent):
        entity = parent
    return entity


def _linked(files: list[_Sources]) -> set[Entity]:
    linked = set[Entity]().union(*(each.embodying for each in files))
    neighbours: dict[Entity, list[Entity]] = {}
    for one, other in (pair for each in files for pair in each.joined):
        neighbours.setdefault(one, []).append(other)
        neighbours.setdefault(other, []).append(one)
    queue = [each for each in neighbours if each in linked]
    for entity in queue:
        reached = [each for each in neighbours[entity] if each not in linked]
        linked.update(reached)
        queue += reached
    return linked
