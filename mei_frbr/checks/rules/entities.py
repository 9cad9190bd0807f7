"""Entities with too many parents, with no link to the music, or that cannot be told apart."""

from collections.abc import Iterator

from lxml import etree

from ...frbr.entity import Entity
from ...frbr.links import MEMBERSHIP
from ...frbr.pairs import EMBODIMENT, PART, REPRODUCTION
from ...frbr.targets import Outcome
from ...mei.document import Document
from ...mei.structure import RELATION_LIST, Level
from ...xml.nodes import XML_ID, XML_LANG, Element, collapse
from ..findings import Finding
from .context import Context, named

_PARENTS = {level: (pair, parent) for (parent, level), pair in MEMBERSHIP.items()}
_MEMBERSHIPS = frozenset(MEMBERSHIP.values())


def multiple_parents(context: Context, document: Document) -> Iterator[Finding]:
    graph = context.graph
    # Nesting gives one parent at most, so a second must be stated.
    suspects = {
        fact.object: None
        for each in (document, *graph.referrers(document))
        for fact in graph.links_in(each).stated
        if fact.pair in _MEMBERSHIPS and fact.object.document is document
    }
    for entity in suspects:
        if entity.level in _PARENTS:
            pair, level = _PARENTS[entity.level]
            parents = [each for each in graph.related(entity, pair.backward) if each.level is level]
            if len(parents) > 1:
                names = " and ".join(named(each, document) for each in parents[:3])
                message = f"“{entity.name}” {pair.backward.words} {len(parents)} {level}s: {names}."
                yield context.at_entity(entity, "multiple-parents", message)


def unidentified_expressions(context: Context, document: Document) -> Iterator[Finding]:
    siblings: dict[Element | None, list[Entity]] = {}
    for entity in context.graph.index(document).entities:
        if entity.level is Level.EXPRESSION:
            siblings.setdefault(entity.container, []).append(entity)
    for group in siblings.values():
        untitled = [each for each in group if not each.title] if len(group) > 1 else []
        alike: dict[object, list[Entity]] = {}
        for entity in untitled if len(untitled) > 1 else ():
            alike.setdefault(tuple(_description(entity.element)), []).append(entity)
        for twins in alike.values():
            for entity in twins if len(twins) > 1 else ():
                message = (
                    f"“{entity.name}” has no title, and nothing else tells it from "
                    f"{'another expression' if len(twins) == 2 else 'others'} beside it."
                )
                yield context.at_entity(entity, "unidentified-expression", message)


def _description(element: Element) -> Iterator[object]:
    """What an element says, without its ids, its relations and its empty placeholders."""
    said = [(k, v) for k, v in element.items() if v.strip() and k not in (XML_ID, XML_LANG)]
    words = collapse(element.text), *filter(None, (collapse(each.tail) for each in element))
    if said or any(words):
        yield element.tag, tuple(sorted(said)), words
    for each in element.iterchildren(etree.Element):
        if each.tag != RELATION_LIST:
            yield from _description(each)


def unlinked_manifestations(context: Context) -> Iterator[Finding]:
    graph = context.graph
    linked: set[Entity] = set()
    parts: set[Entity] = set()
    neighbours: dict[Entity, list[Entity]] = {}
    for links in map(graph.links_in, context.catalogue.files.all):
        outside = (link for link in links.links if link.target.outcome is Outcome.EXTERNAL)
        linked.update(k.owner for k in outside if k.owner and k.rel is EMBODIMENT.backward)
        for subject, pair, object_ in (*links.stated, *links.implied):
            if pair is EMBODIMENT:
                linked.add(object_)
            elif (pair is PART or pair is REPRODUCTION) and subject.level in _PHYSICAL:
                one, other = _manifestation_of(subject), _manifestation_of(object_)
                neighbours.setdefault(one, []).append(other)
                neighbours.setdefault(other, []).append(one)
                if pair is PART:
                    parts.add(object_)
    queue = [each for each in neighbours if each in linked]
    for entity in queue:
        reached = [each for each in neighbours[entity] if each not in linked]
        linked.update(reached)
        queue += reached
    for document in context.catalogue.documents:
        for entity in graph.index(document).entities:
            if entity.level is Level.MANIFESTATION and entity not in linked and entity not in parts:
                message = (
                    f"“{entity.name}” embodies no expression, directly or through another source."
                )
                yield context.at_entity(entity, "unlinked-manifestation", message)


_PHYSICAL = (Level.MANIFESTATION, Level.ITEM)


def _manifestation_of(entity: Entity) -> Entity:
    """A facsimile of one copy reproduces that copy's manifestation."""
    while entity.level is Level.ITEM and (parent := entity.parent):
        entity = parent
    return entity
