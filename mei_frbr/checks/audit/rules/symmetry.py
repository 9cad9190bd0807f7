"""Relations that their target does not state back, or states the other way round."""

from collections.abc import Iterator
from functools import partial

from ....frbr.conflicted_copies import is_conflicted_copy
from ....frbr.links import Link
from ....frbr.pairs import EMBODIMENT
from ....operations.relations import add_inverse, can_state
from ....text import quoted
from ....translation import N_, tr
from ...findings import Finding, Fix, Severity
from .context import Context
from .scope import Scope


def unanswered(context: Context, scope: Scope) -> Iterator[Finding]:
    catalogue, graph = context.catalogue, context.graph
    for link in scope.links:
        fact, owner, rel, target = link.fact, link.owner, link.rel, link.target.entity
        if not (fact and owner and rel and target) or target is owner or graph.is_answered(link):
            continue
        homes = (target.document, owner.document)
        if any(e is not link.document and is_conflicted_copy(catalogue, e) for e in homes):
            continue  # Reported as `conflicted-copy`.
        if graph.holds(fact.swapped):
            sentence = (
                N_("{statement}, but by nesting {opposite}.")
                if graph.is_implied(fact.swapped)
                else N_("{statement}, but by another relation {opposite}.")
            )
            opposite = f"{quoted(target.name)} {tr(rel.words)} {quoted(owner.name)}"
            message = tr(sentence, statement=context.statement(link), opposite=opposite)
            yield context.at_link(link, "contradiction", message)
            continue
        fix, is_open = None, catalogue.is_open(target.document)
        if is_open and can_state(target, owner):
            fix = Fix(
                "Add the inverse", partial(add_inverse, link=link), (target, rel.inverse, owner)
            )
        by_custom = fact.pair is EMBODIMENT and not context.strict
        severity = Severity.NOTE if by_custom else Severity.WARNING
        wording = context.deferred(partial(_sentence, context, link, rel.inverse.name, is_open))
        yield context.at_link(link, "missing-inverse", wording, fix, severity)


def _sentence(context: Context, link: Link, inverse: str, is_open: bool) -> str:
    text = tr(
        "{statement}, which does not state {inverse} back.",
        statement=context.statement(link),
        inverse=inverse,
    )
    return text if is_open else text + " " + tr("Open that file too to add it.")
