"""Copies that a sync client or merge tool has left, and relations that point at one."""

from collections.abc import Iterator
from pathlib import Path

from ....frbr.conflicted_copies import original_of
from ....translation import tr
from ...codes import CODES
from ...findings import Finding
from .context import Context
from .scope import Scope

_CODE = "conflicted-copy"


def copies(context: Context, scope: Scope) -> Iterator[Finding]:
    document = scope.document
    if original := context.catalogue.files.original_of(document):
        entities = context.graph.index(document).entities
        what = (
            tr("This file, with “{name}”,", name=entities[0].name) if entities else tr("This file")
        )
        element = entities[0].element if entities else document.outline
        yield context.at_element(document, element, _CODE, _message(context, what, original))


def unreadable_copies(context: Context) -> Iterator[Finding]:
    """A merge tool's copy is often empty, or full of conflict markers."""
    catalogue = context.catalogue
    for error in catalogue.unreadable:
        if original := original_of(error.path, catalogue.base):
            message = _message(context, tr("This file"), original)
            yield Finding(_CODE, CODES[_CODE].severity, catalogue.name_of(error.path), 1, message)


def pointers_to_copies(context: Context, scope: Scope) -> Iterator[Finding]:
    catalogue = context.catalogue
    if catalogue.files.original_of(scope.document):
        return
    for link in scope.pointers:
        there = link.target.document
        if there is not None and (original := catalogue.files.original_of(there)):
            message = tr(
                "{statement}, but that file is a conflicted copy of {original}. Point at "
                "the original, or remove the relation.",
                statement=context.statement(link),
                original=catalogue.name_of(original),
            )
            yield context.at_link(link, _CODE, message)


def _message(context: Context, what: str, original: Path) -> str:
    name, files = context.catalogue.name_of(original), context.catalogue.files
    if files.at(original) or (original.exists() and not files.is_vacated(original)):
        advice = tr("Carry over what {name} lacks, then delete the copy.", name=name)
    else:
        advice = tr("There is no {name}; if the copy is to be kept, give it that name.", name=name)
    return tr(
        "{what} is a conflicted copy of {name}, left by a sync client or merge tool. {advice}",
        what=what,
        name=name,
        advice=advice,
    )
