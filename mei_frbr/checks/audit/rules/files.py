"""Faults of a file as such: it cannot be read, its version is unknown, or its ids are wrong."""

import os
from collections.abc import Iterator

from ....text import quoted
from ....translation import N_, in_editor, tr
from ....xml.nodes import Element, local_name
from ...findings import Finding, Severity
from .context import Context
from .scope import Scope


def unreadable(context: Context) -> Iterator[Finding]:
    for error in context.catalogue.unreadable:
        file, cause = context.catalogue.name_of(error.path), error.cause
        message = f"{cause[0].upper()}{cause[1:].rstrip('.')}."
        yield Finding("unreadable", Severity.ERROR, file, error.line or 1, message)


def interrupted_saves(context: Context) -> Iterator[Finding]:
    for save in context.catalogue.interrupted_saves:
        base = os.path.realpath(context.catalogue.base)
        path = save.journal
        file = (path.relative_to(base) if path.is_relative_to(base) else path).as_posix()
        wording = (
            N_("{summary} Choose “Finish or undo…” at the top of the window.")
            if in_editor()
            else N_("{summary} Finish or undo it with `mei-frbr recover`, or in the editor.")
        )
        message = tr(wording, summary=save.summary)
        yield Finding("interrupted-save", Severity.ERROR, file, 1, message)


def unknown_version(context: Context, scope: Scope) -> Iterator[Finding]:
    document = scope.document
    detected = document.detected
    if not detected.is_official:
        if detected.predates_2012:
            message = tr(
                "The header cannot be read: {why_unknown}.", why_unknown=detected.why_unknown
            )
        elif detected.name == str(detected.version):
            message = tr(
                "MEI {name} is not released, and its rules may still change.", name=detected.name
            )
        else:
            message = tr(
                "MEI “{declared}” is read as MEI {version}.",
                declared=detected.declared,
                version=detected.version,
            )
        yield context.at_element(document, document.outline, "unknown-version", message)


def faulty_ids(context: Context, scope: Scope) -> Iterator[Finding]:
    document = scope.document
    index = context.graph.index(document)
    for id_ in sorted(index.ids.duplicates):
        first, *others = index.with_id(id_)
        for each in others:
            message = tr(
                "The id “{id}” of {element} is also that of {first} on line {line}.",
                id=id_,
                element=_described(context, each),
                first=_described(context, first),
                line=document.line_of(first),
            )
            yield context.at_element(document, each, "duplicate-id", message)
    for id_ in sorted(index.ids.invalid):
        for each in index.with_id(id_):
            message = tr(
                "The id “{id}” of {described} is not valid: an id begins with a letter or "
                "underscore, and has no spaces, colons or other signs.",
                id=id_,
                described=_described(context, each),
            )
            yield context.at_element(document, each, "invalid-id", message)


def _described(context: Context, element: Element) -> str:
    entity = context.catalogue.entity_around(element)
    if entity is not None and entity.element is element:
        return quoted(entity.name)
    return f"<{local_name(element)}>" + (tr(" in “{name}”", name=entity.name) if entity else "")
