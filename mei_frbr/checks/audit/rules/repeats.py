"""Relations that are stated twice, or that the nesting implies already."""

from collections.abc import Iterator
from functools import partial

from ....frbr.links import Link
from ....operations.relations import remove_links
from ....translation import N_, tr
from ...findings import Finding, Fix
from .context import Context
from .scope import Scope


def redundant_relations(context: Context, scope: Scope) -> Iterator[Finding]:
    for link in scope.links:
        if link.fact and context.graph.is_implied(link.fact):
            wording = N_("{statement}, which the nesting says already.")
            message = context.deferred_if_live(partial(_sentence, context, link, wording))
            yield context.at_link(link, "redundant-relation", message, _removal(link))


def duplicate_relations(context: Context, scope: Scope) -> Iterator[Finding]:
    alike: dict[object, list[Link]] = {}
    compared = scope.links
    if scope.elements is not None:
        by_owner = context.graph.links_in(scope.document).by_owner
        compared = [link for owner in {each.owner for each in compared} for link in by_owner[owner]]
    for link in compared:
        if link.owner is not None and link.pointer:
            target = link.address if link.target.element is None else link.target.element
            alike.setdefault((link.owner, link.rel or link.rel_name, target), []).append(link)
    for links in alike.values():
        if len(links) > 1:
            kept = next((link for link in links if link.carries_more), links[0])
            for link in links:
                if link is not kept:
                    message = tr(
                        "{statement}, and says so more than once.",
                        statement=context.statement(link),
                    )
                    yield context.at_link(link, "duplicate-relation", message, _removal(link))


def _sentence(context: Context, link: Link, wording: str) -> str:
    return tr(wording, statement=context.statement(link))


def _removal(link: Link) -> Fix | None:
    if link.carries_more:
        return None
    return Fix("Remove the relation", partial(remove_links, links=[link]), link)
