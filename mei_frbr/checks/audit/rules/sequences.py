"""Successors that contradict the order of components, and cycles of parts or successors."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....frbr.cycles import find_cycles
from ....frbr.entity import Entity, Fact
from ....frbr.graph import Graph
from ....frbr.links import Link
from ....frbr.pairs import PART, SUCCESSOR, Pair
from ....mei.document import Document
from ....translation import N_, tr
from ...findings import Finding
from .context import Context
from .scope import Scope


def order_conflicts(context: Context, scope: Scope) -> Iterator[Finding]:
    for link, whole in _against_order(context.graph, scope.links):
        message = tr(
            "{statement}, but in “{name}” they stand the other way round.",
            statement=context.statement(link),
            name=whole.name,
        )
        yield context.at_link(link, "order-conflict", message)


def _against_order(graph: Graph, links: Iterable[Link]) -> Iterator[tuple[Link, Entity]]:
    places: dict[Entity, dict[Entity, int]] = {}
    for link in links:
        if link.fact is None or link.fact.pair is not SUCCESSOR:
            continue
        first, _, second = link.fact
        if first.level is second.level and (first.is_component or graph.is_included(first)):
            for whole in graph.related(first, PART.backward):
                if whole not in places:
                    places[whole] = {each: n for n, each in enumerate(graph.nested_parts(whole))}
                if places[whole].get(first, -1) > places[whole].get(second, len(places[whole])):
                    yield link, whole


def cycles(context: Context) -> Iterator[Finding]:
    stated = context.per_file(_stated).values()
    for pair, wording in (
        (PART, N_("{statement}, within a ring of {count} parts.")),
        (SUCCESSOR, N_("{statement}, within a ring of {count} successors.")),
    ):
        for cycle in find_cycles(
            _edges(context, [each[pair] for each in stated if pair in each], pair)
        ):
            members = set(cycle)
            for entity in cycle if len(cycle) > 1 else ():
                for link in context.graph.links_from(entity):
                    in_cycle = link.target.entity in members and link.target.entity is not entity
                    if link.fact and link.fact.pair is pair and in_cycle:
                        message = tr(wording, statement=context.statement(link), count=len(cycle))
                        if context.catalogue.is_open(link.document):
                            yield context.at_link(link, "cycle", message)


def may_close_a_cycle(graph: Graph, scopes: list[Scope]) -> bool:
    """Whether Parts, or Successors, lead from any entity of these scopes into a ring."""
    for pair in (PART, SUCCESSOR):
        edges: dict[Entity, list[Entity]] = {}
        queue = [entity for each in scopes for entity in each.entities]
        for entity in queue:
            if entity not in edges:
                edges[entity] = graph.related(entity, pair.forward)
                queue += edges[entity]
        if any(find_cycles(edges)):
            return True
    return False


class _Stated(NamedTuple):
    facts: list[Fact]
    nested_in: set[Document]
    """The files in which one of these facts touches a component."""
    disputed: set[Entity]
    """The wholes against whose order one of them runs."""


def _stated(context: Context, document: Document) -> dict[Pair, _Stated]:
    found: dict[Pair, _Stated] = {}
    links = context.graph.links_in(document)
    stating = [*links.by_pair[PART], *links.by_pair[SUCCESSOR]]
    for fact in (*(link.fact for link in stating if link.fact), *links.nesting.by_includes):
        if fact.pair is PART or fact.pair is SUCCESSOR:
            facts, nested_in, _ = found.setdefault(fact.pair, _Stated([], set(), set()))
            facts.append(fact)
            nested_in.update(e.document for e in (fact.subject, fact.object) if e.is_component)
    for _, whole in _against_order(context.graph, stating):
        found[SUCCESSOR].disputed.add(whole)
    return found


def _edges(context: Context, stated: list[_Stated], pair: Pair) -> dict[Entity, list[Entity]]:
    """Nesting is part of a ring only where a stated fact leads out of a component."""
    facts = [fact for each in stated for fact in each.facts]
    graph = context.graph
    nested = [graph.links_in(d) for d in {d for each in stated for d in each.nested_in}]
    facts += (fact for links in nested for fact in links.nesting.facts if fact.pair is pair)
    if pair is SUCCESSOR:  # One against the order is reported as that, not as a ring as well.
        wholes = {whole for each in stated for whole in each.disputed}
        disputed = {part for whole in wholes for part in graph.nested_parts(whole)}
        facts = [fact for fact in facts if fact.subject not in disputed or graph.stating(fact)]
    objects = {fact.object for fact in facts}
    edges: dict[Entity, list[Entity]] = {}
    for subject, _, object_ in facts:
        if subject in objects:  # What nothing leads to is in no ring.
            edges.setdefault(subject, []).append(object_)
    return edges
