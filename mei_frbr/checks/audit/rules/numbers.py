"""Works that share a catalogue number, and parts whose `@n` run against their order."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import islice

from ....description.numbers import Numbering, number_of
from ....frbr.conflicted_copies import is_conflicted_copy
from ....frbr.entity import Entity
from ....frbr.graph import Graph
from ....frbr.pairs import SUCCESSOR
from ....frbr.records import record_of
from ....mei.fields.authorities import authority_of
from ....mei.structure import Level
from ....text import natural_key
from ....translation import tr
from ....xml.nodes import Element
from ...findings import Finding
from .context import Context, named
from .levels import share_a_whole
from .scope import Scope, ordering_number

_order_of = lru_cache(maxsize=1024)(natural_key)


def duplicate_numbers(context: Context) -> Iterator[Finding]:
    catalogue = context.catalogue
    indexes = map(context.graph.index, catalogue.documents)
    entities = (entity for each in indexes for entity in each.by_element.values())
    if len(list(islice((each for each in entities if each.level is Level.WORK), 2))) < 2:
        return  # Without loading the document class.
    for works in catalogue.derived(Numbering).sharing_a_number():
        originals = (each for each in works if not is_conflicted_copy(catalogue, each.document))
        uris = {work: _authority_uris(work) for work in originals}
        for work, own in uris.items():
            if other := next((e for e in uris if e is not work and own.isdisjoint(uris[e])), None):
                wording = context.deferred(partial(_sentence, work, other))
                yield context.at_entity(work, "duplicate-number", wording)


def _sentence(work: Entity, other: Entity) -> str:
    number, twin = number_of(work), named(other, work.document)
    return tr(
        "“{name}” has the number {number}, and so has {twin}.",
        name=work.name,
        number=number,
        twin=twin,
    )


def _authority_uris(work: Entity) -> set[str]:
    """Two records that have one of these in common describe the same work."""
    authority = authority_of(work.element)
    stated = [(authority.uri or "") if authority else "", *work.element.get("sameas", "").split()]
    stated += (each.text for each in record_of(work).values("identifier"))
    return {each for each in stated if each.startswith(("http://", "https://", "urn:"))}


def misnumbered_parts(context: Context, scope: Scope) -> Iterator[Finding]:
    numbered: dict[Element | None, tuple[Entity, str]] = {
        each.element: (each, n) for each in scope.entities if (n := ordering_number(each))
    }
    for part, number in numbered.values():
        _, before = numbered.get(part.element.getprevious(), (None, ""))
        if before and _order_of(before) <= _order_of(number) and part.is_component:
            continue  # As most are, and seen without asking the graph.
        if earlier := _numbered_higher(part, _parts_before(context.graph, part)):
            message = tr(
                "“{name}” is numbered {number}, but follows {earlier}, which is numbered "
                "{earlier_number}.",
                name=part.name,
                number=ordering_number(part),
                earlier=named(earlier, scope.document),
                earlier_number=ordering_number(earlier),
            )
            yield context.at_entity(part, "numbering", message)


def _numbered_higher(part: Entity, before: Iterator[Entity]) -> Entity | None:
    """The nearest of those before it that has a number, if that is higher than its own."""
    earlier = next(filter(ordering_number, before), None)
    is_higher = earlier and _order_of(ordering_number(earlier)) > _order_of(ordering_number(part))
    return earlier if is_higher else None


def _parts_before(graph: Graph, part: Entity) -> Iterator[Entity]:
    """The nearest first: as components stand, else by Successor within one whole."""
    if part.is_component and part.parent not in graph.links_in(part.document).inclusions.lists:
        siblings = part.element.itersiblings("*", preceding=True)
        yield from filter(None, map(part.catalogue.entity_for, siblings))
        return
    seen = {part}
    while True:
        before = graph.related(part, SUCCESSOR.backward)
        before = [each for each in before if each not in seen and share_a_whole(graph, each, part)]
        if not before:
            return
        seen.add(part := before[0])
        yield part
