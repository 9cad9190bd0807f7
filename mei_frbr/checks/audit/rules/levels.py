"""Relations and components that join the wrong levels."""

from collections.abc import Iterator
from functools import partial

from ....frbr.entity import Entity
from ....frbr.graph import Graph
from ....frbr.links import Link
from ....frbr.pairs import PART, SUCCESSOR, Pair
from ....mei.structure import Level
from ....translation import N_, tr, trc
from ...findings import Finding
from .context import Context
from .scope import Scope


def wrong_levels(context: Context, scope: Scope) -> Iterator[Finding]:
    for link in scope.links:
        owner, rel, fact = link.owner, link.rel, link.fact
        if owner is None or link.target.element is None:
            continue
        if link.target.entity is owner and context.catalogue.vocabulary.is_legal(link.rel_name):
            message = context.statement(link, tr("itself")) + "."
            yield context.at_link(link, "self-relation", message)
            continue
        if rel is None:
            continue
        pair = rel.pair
        if fact is None:
            is_inside = context.catalogue.entity_around(link.target.element)  # `non-entity-target`
            if pair.binding and pair is not PART and not is_inside:
                message = tr(
                    "{statement}, which is no entity. {usage}",
                    statement=context.statement(link),
                    usage=_usage(pair),
                )
                yield context.at_link(link, "level-mismatch", message)
        elif not pair.fits(fact.subject.level, fact.object.level):
            if pair is SUCCESSOR and share_a_whole(context.graph, fact.subject, fact.object):
                continue
            other = fact.object if rel.is_forward else fact.subject
            wording = partial(_joining, context, link, pair, owner.level, other.level)
            if pair.binding:
                yield context.at_link(link, "level-mismatch", context.deferred_if_live(wording))
            else:
                yield context.at_link(link, "unusual-level", context.deferred(wording))


def _joining(context: Context, link: Link, pair: Pair, own: Level, other: Level) -> str:
    return tr(
        "{statement}, which joins {one} to {other}. {usage}",
        statement=context.statement(link),
        one=_a(own),
        other=_a(other),
        usage=_usage(pair),
    )


def share_a_whole(graph: Graph, one: Entity, other: Entity) -> bool:
    wholes = graph.related(one, PART.backward)
    return any(each in wholes for each in graph.related(other, PART.backward))


def _usage(pair: Pair) -> str:
    if pair is PART:
        return tr("A part is of the same level as its whole.")
    ends = [
        tr(" or ").join(_a(level) for level in Level if level in levels)
        for levels in (pair.subjects, pair.objects)
    ]
    wording = (
        N_("{rel} must lead from {start} to {end}.")
        if pair.binding
        else N_("{rel} usually leads from {start} to {end}.")
    )
    return tr(wording, rel=pair.has, start=ends[0], end=ends[1])


def _a(level: Level) -> str:
    return {
        Level.WORK: trc("after from or to", "a work"),
        Level.EXPRESSION: trc("after from or to", "an expression"),
        Level.MANIFESTATION: trc("after from or to", "a manifestation"),
        Level.ITEM: trc("after from or to", "an item"),
    }[level]


def component_levels(context: Context, scope: Scope) -> Iterator[Finding]:
    document = scope.document
    for whole, pair, part in scope.implied:
        if pair is PART and whole.level is not part.level:
            message = tr(
                "The {level} “{name}” is a component of the {whole_level} “{whole}”. {usage}",
                level=tr(part.level),
                name=part.name,
                whole_level=tr(whole.level),
                whole=whole.name,
                usage=_usage(PART),
            )
            yield context.at_entity(
                part if part.document is document else whole, "component-level", message
            )
