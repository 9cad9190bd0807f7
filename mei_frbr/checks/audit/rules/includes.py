"""XIncludes that find nothing where entities belong, are not read, or lead back to themselves."""

from collections.abc import Iterator

from ....frbr.cycles import find_cycles
from ....frbr.targets import Outcome, Target
from ....mei.document import Document, document_at
from ....mei.mentions import XINCLUDE, XINCLUDE_FALLBACK
from ....mei.names import text_of
from ....mei.structure import CONTAINERS, ENTITY_TAGS, is_entity_or_list
from ....text import quoted
from ....translation import N_, tr
from ....xml.nodes import Element, local_name
from ...findings import Finding
from .context import Context
from .scope import Scope


def missing_includes(context: Context, scope: Scope) -> Iterator[Finding]:
    document = scope.document
    links = context.graph.links_in(document)
    for include, target in links.inclusions.targets.items():
        if not _is_missing(context, document, include, target):
            continue
        if target.document is not None:
            cause = tr("“{pointer}” finds nothing there", pointer=include.get("xpointer"))
        elif failure := context.catalogue.files.failure_of(document, links.index.includes[include]):
            cause = tr("that file cannot be read: {cause}", cause=failure.cause)
        else:
            cause = tr("there is no such MEI file")
        message = tr(
            "{statement}, but {cause}.", statement=_statement(context, include), cause=cause
        )
        yield context.at_element(document, include, "dangling-target", message)


def _is_missing(context: Context, document: Document, include: Element, target: Target) -> bool:
    parent = include.getparent()
    if target.outcome is not Outcome.DANGLING or _has_fallback(context, include):
        return False
    return parent is not None and is_entity_or_list(local_name(parent), document.version)


def unread_includes(context: Context, scope: Scope) -> Iterator[Finding]:
    """Of all that an XInclude can bring into an entity, only entities and their lists are read."""
    document, links = scope.document, context.graph.links_in(scope.document)
    targets = links.inclusions.targets
    for include in (*targets, *links.index.text_includes):
        target = targets.get(include)  # None if it includes text.
        if context.catalogue.entity_around(include) is None or _is_unused(include, targets):
            continue
        if target and _is_missing(context, document, include, target):
            continue
        taken = [each.element for each in target.candidates] if target else []
        if target and target.outcome is Outcome.DANGLING and _has_fallback(context, include):
            taken = include.findall(f"{XINCLUDE_FALLBACK}/*")
            if not taken and not text_of(include):
                continue
        unread = [each for each in taken if not _is_read(each, include)]
        if unread:
            wording = N_(
                "{statement}, but the <{element}> from there is not read: it is missing from the "
                "audit, the forms and every export. Write it here instead."
            )
        elif not taken:
            wording = N_(
                "{statement}, which is not read: it is missing from the audit, the forms and "
                "every export. Write it here instead."
            )
        else:
            continue
        name = local_name(unread[0]) if unread else ""
        message = tr(wording, statement=_statement(context, include), element=name)
        yield context.at_element(document, include, "unread-include", message)


def _is_unused(include: Element, targets: dict[Element, Target]) -> bool:
    """Whether it stands in the fallback of an include that needs none."""
    outer = (targets.get(each) for each in include.iterancestors(XINCLUDE))
    return any(each and each.candidates for each in outer)


def _is_read(element: Element, include: Element) -> bool:
    around = (x.tag for x in include.iterancestors() if x.tag not in (XINCLUDE, XINCLUDE_FALLBACK))
    if (parent := next(around)) in CONTAINERS:
        return element.tag in (*ENTITY_TAGS, *CONTAINERS, XINCLUDE)
    return parent in ENTITY_TAGS and element.tag in (*CONTAINERS, XINCLUDE)


def _has_fallback(context: Context, include: Element) -> bool:
    """Entities written in one are read only if the file is missing, and else would be lost."""
    fallback = include.find(XINCLUDE_FALLBACK)
    if fallback is None:
        return False
    return all(map(context.catalogue.entity_for, fallback.iterchildren(ENTITY_TAGS)))


def include_rings(context: Context) -> Iterator[Finding]:
    edges = {k: v for each in context.per_file(_includes_taken).values() for k, v in each.items()}
    for include in (each for ring in find_cycles(edges) for each in ring):
        if context.catalogue.is_open(document := document_at(include)):
            message = tr(
                "{statement}, which leads back to this XInclude.",
                statement=_statement(context, include),
            )
            yield context.at_element(document, include, "cycle", message)


def _includes_taken(context: Context, document: Document) -> dict[Element, list[Element]]:
    return {
        include: [each for piece in target.candidates for each in piece.element.iter(XINCLUDE)]
        for include, target in context.graph.links_in(document).inclusions.targets.items()
    }


def _statement(context: Context, include: Element) -> str:
    around = context.catalogue.entity_around(include)
    who = quoted(around.name) if around else tr("This file")
    if href := include.get("href"):
        return tr("{who} includes {file}", who=who, file=href)
    return tr("{who} includes a piece of its own file", who=who)
