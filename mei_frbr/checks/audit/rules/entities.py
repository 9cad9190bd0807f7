"""Entities with too many parents, or that cannot be told apart."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from lxml import etree

from ....frbr.entity import Entity
from ....frbr.graph import Graph
from ....frbr.nesting import MEMBERSHIP
from ....frbr.pairs import PART
from ....mei.document import Document
from ....mei.structure import RELATION_LIST, Level
from ....translation import N_, tr
from ....xml.nodes import XML_ID, XML_LANG, Element, collapse
from ...findings import Finding
from .context import Context, named
from .scope import Scope

_PARENTS = {level: (pair, parent) for (parent, level), pair in MEMBERSHIP.items()}
_MEMBERSHIPS = frozenset(MEMBERSHIP.values())


def multiple_parents(context: Context, scope: Scope) -> Iterator[Finding]:
    document = scope.document
    graph = context.graph
    for entity in _given_parents(graph, document) if scope.elements is None else scope.entities:
        if entity.level in _PARENTS:
            pair, level = _PARENTS[entity.level]
            parents = [each for each in graph.related(entity, pair.backward) if each.level is level]
            if len(parents) > 1:
                names = tr(" and ").join(named(each, document) for each in parents[:3])
                wording = (
                    N_("“{name}” realizes {count} works: {names}.")
                    if level is Level.WORK
                    else N_("“{name}” is a copy of {count} manifestations: {names}.")
                )
                message = tr(wording, name=entity.name, count=len(parents), names=names)
                yield context.at_entity(entity, "multiple-parents", message)


def _given_parents(graph: Graph, document: Document) -> Iterable[Entity]:
    """Nesting gives one parent at most, so a second must be stated or come by XInclude."""
    return {
        fact.object: None
        for links in map(graph.links_in, (document, *graph.referrers(document)))
        for fact in (*links.stated, *links.nesting.by_includes)
        if fact.pair in _MEMBERSHIPS and fact.object.document is document
    }


def unidentified_expressions(context: Context, scope: Scope) -> Iterator[Finding]:
    siblings: dict[Element | None, list[Entity]] = {}
    for entity in _untitled_expressions(scope.entities):
        siblings.setdefault(entity.container, []).append(entity)
    for untitled in siblings.values():
        for twins in _by_whole(context, _alike(untitled)):
            for entity in twins if len(twins) > 1 else ():
                wording = (
                    N_(
                        "“{name}” has no title, and nothing else tells it from another expression "
                        "beside it."
                    )
                    if len(twins) == 2
                    else N_(
                        "“{name}” has no title, and nothing else tells it from others beside it."
                    )
                )
                message = context.deferred_if_live(partial(_about, entity, wording))
                yield context.at_entity(entity, "unidentified-expression", message)


def _about(entity: Entity, wording: str) -> str:
    return tr(wording, name=entity.name)


def _untitled_expressions(entities: list[Entity]) -> Iterator[Entity]:
    """One that stands alone is passed over, as titles take time to read."""
    for entity in entities:
        if entity.level is Level.EXPRESSION:
            is_alone = entity.element.getprevious() is entity.element.getnext() is None
            if not is_alone and not entity.title:
                yield entity


def _alike(entities: list[Entity]) -> Iterable[list[Entity]]:
    """The groups that say the same. Most differ at once, and are not read to the end."""
    for limit in (1, 4, None):
        groups: dict[object, list[Entity]] = {}
        for entity in entities if len(entities) > 1 else ():
            groups.setdefault(tuple(islice(_content(entity.element), limit)), []).append(entity)
        shared = {each for group in groups.values() if len(group) > 1 for each in group}
        entities = [each for each in entities if each in shared]
    return groups.values()


def _by_whole(context: Context, groups: Iterable[list[Entity]]) -> Iterator[list[Entity]]:
    """Divide each group by whole: being part of different wholes tells expressions apart."""
    for group in groups:
        by_whole: dict[object, list[Entity]] = {}
        for entity in group if len(group) > 1 else ():
            wholes = frozenset(context.graph.related(entity, PART.backward))
            by_whole.setdefault(wholes, []).append(entity)
        yield from by_whole.values()


def _content(element: Element) -> Iterator[object]:
    """An element's content for comparison, without ids, relations and empty placeholders."""
    said = [(k, v) for k, v in element.items() if v.strip() and k not in (XML_ID, XML_LANG)]
    words = collapse(element.text), *filter(None, (collapse(each.tail) for each in element))
    if said or any(words):
        yield element.tag, tuple(sorted(said)), words
    for each in element.iterchildren(etree.Element):
        if each.tag != RELATION_LIST:
            yield from _content(each)
