"""Successors against the order of components, and rings of parts or successors."""

from collections.abc import Iterator

from ...frbr.entity import Entity, Fact
from ...frbr.links import FileLinks, Link
from ...frbr.pairs import PART, SUCCESSOR, Pair
from ...frbr.rings import rings
from ...mei.document import Document
from ..findings import Finding
from .context import Context


def order_conflicts(context: Context, document: Document) -> Iterator[Finding]:
    for link, whole in _against_order(context.graph.links_in(document)):
        message = (
            f"{context.statement(link)}, but in “{whole.name}” they stand the other way round."
        )
        yield context.at_link(link, "order-conflict", message)


def _against_order(links: FileLinks) -> Iterator[tuple[Link, Entity]]:
    for (first, pair, second), stating in links.stated.items():
        if pair is not SUCCESSOR or not (first.is_component and second.is_component):
            continue
        whole, ordinals = first.parent, links.index.ordinals
        alike = whole is second.parent and first.level is second.level
        if whole is not None and alike and ordinals[first] > ordinals[second]:
            yield from ((link, whole) for link in stating)


def cycles(context: Context) -> Iterator[Finding]:
    files = [context.graph.links_in(each) for each in context.catalogue.files.all]
    for pair, noun in ((PART, "parts"), (SUCCESSOR, "successors")):
        for ring in rings(_edges(files, pair)):
            members = set(ring)
            for entity in ring if len(ring) > 1 else ():
                for link in context.graph.links_from(entity):
                    in_ring = link.target.entity in members and link.target.entity is not entity
                    if link.fact and link.fact.pair is pair and in_ring:
                        message = f"{context.statement(link)}, within a ring of {len(ring)} {noun}."
                        if context.catalogue.is_open(link.document):
                            yield context.at_link(link, "cycle", message)


def _edges(files: list[FileLinks], pair: Pair) -> dict[Entity, list[Entity]]:
    """Nesting is part of a ring only where a stated fact leads out of a component."""
    stated = [fact for links in files for fact in links.stated if fact.pair is pair]
    nested = {end.document for a, _, b in stated for end in (a, b) if end.is_component}
    implied: list[Fact] = []
    for links in files:
        if links.index.document in nested:
            # A successor against the order is reported as that, not as a ring as well.
            disputed = {whole for _, whole in _against_order(links)} if pair is SUCCESSOR else set()
            facts = (fact for fact in links.implied if fact.pair is pair)
            implied += (
                fact for fact in facts if not disputed or fact.subject.parent not in disputed
            )
    edges: dict[Entity, list[Entity]] = {}
    for subject, _, object_ in (*stated, *implied):
        edges.setdefault(subject, []).append(object_)
    return edges
