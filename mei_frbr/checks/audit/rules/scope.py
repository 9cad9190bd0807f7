"""The part of a file that rules look at: all of it, or what some edits can have affected."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from ....frbr.catalogue import Catalogue
from ....frbr.changes import Reach
from ....frbr.entity import Entity, Fact
from ....frbr.graph import Graph
from ....frbr.links import FileLinks, Link
from ....frbr.pairs import EXEMPLAR, PART, REPRODUCTION, SUCCESSOR
from ....mei.document import Document
from ....mei.structure import CONTAINERS, Level
from ....xml.nodes import Element

SOURCE_LEVELS = (Level.MANIFESTATION, Level.ITEM)


@dataclass(frozen=True, slots=True)
class Scope:
    """For a whole file its lists are in document order, and else in none."""

    document: Document
    entities: list[Entity]
    links: list[Link]
    pointers: list[Link]
    """For what is wrong with a pointer itself, however many subjects share it."""
    implied: Collection[Fact]
    elements: set[Element] | None = None
    """Those that are judged, some of which may have left the file; None for the whole file."""


def whole_file(graph: Graph, document: Document) -> Scope:
    links = graph.links_in(document)
    return Scope(document, links.index.entities, links.links, links.pointers, links.nesting.facts)


def affected_by(catalogue: Catalogue, reach: Reach) -> dict[Document, Scope]:
    """The elements whose findings can have changed, apart from the files in `reach.documents`."""
    graph = catalogue.graph
    elements = {document: set(each) for document, each in reach.elements.items()}
    reached = [each for each in reach.edited if each.exists]
    for entity in reach.entities:
        if entity.exists:
            reached += (entity, *entity.children)
    for document in filter(catalogue.holds, elements):
        reached += filter(None, map(graph.index(document).by_element.get, elements[document]))
    for entity in _with_dependants(graph, reached):
        elements.setdefault(entity.document, set()).add(entity.element)
        for link in (*graph.links_from(entity), *graph.links_to(entity)):
            elements.setdefault(link.document, set()).add(link.relation)
    return {
        document: _part_of(graph.links_in(document), each)
        for document, each in elements.items()
        if catalogue.holds(document)
    }


def _part_of(links: FileLinks, elements: set[Element]) -> Scope:
    index, document = links.index, links.index.document
    present = [each for each in elements if each in index.by_element or each in links.by_relation]
    entities = list(filter(None, map(index.by_element.get, present)))
    return Scope(
        document,
        entities,
        [link for each in present for link in links.by_relation.get(each, ())],
        [link for each in present for link in links.pointers_by_relation.get(each, ())],
        {fact for each in entities for fact in links.nesting.by_entity.get(each, ())},
        elements,
    )


def _with_dependants(graph: Graph, reached: list[Entity]) -> set[Entity]:
    """These, and all that are judged together with one of them."""
    first, found = set(reached), set(reached)
    queue, containers = list(found), set()
    for entity in queue:
        more = list(_joined_to(graph, entity, entity in first))
        container = entity.container
        if container is not None and container.tag in CONTAINERS and container not in containers:
            containers.add(container)
            more += entity.siblings
        for each in more:
            if each not in found:
                found.add(each)
                queue.append(each)
    return found


def _joined_to(graph: Graph, entity: Entity, is_reached: bool) -> Iterator[Entity]:
    """Those whose findings can depend on this entity.

    A source counts as linked if a source joined to it is. A part's number is compared with that of
    the nearest numbered part before it, so a change passes on through parts without a number.
    """
    facts: Iterable[Fact] = graph.facts_about(entity)
    is_part = any(pair is PART and part is entity for _, pair, part in facts)
    is_passed_over = is_part and not ordering_number(entity)
    for subject, pair, object_ in facts:
        if pair is SUCCESSOR and (is_reached or is_passed_over):
            yield object_
        elif pair in (PART, REPRODUCTION, EXEMPLAR) and subject.level in SOURCE_LEVELS:
            yield from (subject, object_)
    if entity.level in SOURCE_LEVELS:
        yield from filter(None, [entity.parent, *entity.children])


def ordering_number(part: Entity) -> str:
    """Only numbers that begin with a digit have an order that is certain."""
    number = part.element.get("n", "").strip()
    return number if number[:1].isdigit() else ""
