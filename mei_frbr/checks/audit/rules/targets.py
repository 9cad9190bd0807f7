"""Relations whose rel is unknown, or whose pointer is absent, broken or loose."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ....frbr.link_tables import in_order
from ....frbr.links import Link
from ....frbr.pointers import PointerForm, reaches_files, write_pointer
from ....frbr.targets import Outcome, TargetCandidate
from ....operations.relations import write_proper_target
from ....text import quoted
from ....translation import tr, trc
from ....xml.base import base_of
from ...findings import Finding, Fix
from .context import Context, named
from .scope import Scope
from .suggestions import Suggestions

_MOST_NAMED = 3
_MOST_WITH_SUGGESTIONS = 50
"""In one file. More than this are not typing errors, and each costs a search of the file."""


def unknown_rels(context: Context, scope: Scope) -> Iterator[Finding]:
    vocabulary = context.catalogue.vocabulary
    unknown = {
        link.relation: link
        for link in scope.links
        if link.rel is None and link.holder is not None and not vocabulary.is_legal(link.rel_name)
    }
    for link in unknown.values():
        if not link.rel_name:
            message = tr(
                "{owner} has a relation that does not say of what kind it is.",
                owner=context.owner(link),
            )
        else:
            message = tr(
                "{owner} has a relation of the unknown kind “{rel_name}”.",
                owner=context.owner(link),
                rel_name=link.rel_name,
            )
            if nearest := vocabulary.nearest(link.rel_name):
                message += " " + tr("Did you mean {name}?", name=nearest)
        yield context.at_link(link, "unknown-rel", message)


def faulty_targets(context: Context, scope: Scope) -> Iterator[Finding]:
    dangling = [link for link in scope.pointers if link.target.outcome is Outcome.DANGLING]
    if len(dangling) > _MOST_WITH_SUGGESTIONS:
        dangling = in_order(dangling)[:_MOST_WITH_SUGGESTIONS]
    for link in scope.pointers:
        outcome = link.target.outcome
        if outcome is Outcome.MISSING:
            message = tr(
                "{statement}…, but the relation has no target.", statement=context.statement(link)
            )
            yield context.at_link(link, "missing-target", message)
        elif outcome is Outcome.DANGLING:
            message = tr(
                "{statement}, but {cause}",
                statement=context.statement(link),
                cause=_why_dangling(context, link, suggest=link in dangling),
            )
            yield context.at_link(link, "dangling-target", message)
        elif outcome is Outcome.AMBIGUOUS:
            message = tr(
                "{statement}, but {cause}.",
                statement=context.statement(link),
                cause=_why_ambiguous(context, link),
            )
            yield context.at_link(link, "ambiguous-target", message)
        elif link.target.loose and link.target.document is not None:
            there = link.target.document
            if there is not scope.document and not reaches_files(base_of(link.relation)):
                continue  # No better pointer can be written here.
            proper = _written(link, there.path, link.parsed.id)
            message = tr(
                "{statement}, which “{pointer}” finds only by a search for the id. The "
                "proper target is {proper}.",
                statement=context.statement(link),
                pointer=link.pointer,
                proper=proper,
            )
            fix = Fix("Write the proper target", partial(write_proper_target, link=link), link)
            yield context.at_link(link, "loose-target", message, fix)


def non_entity_targets(context: Context, scope: Scope) -> Iterator[Finding]:
    for link in scope.pointers:
        element = link.target.element
        if link.target.entity or element is None or link.holder is None or link.rel is None:
            continue
        if around := context.catalogue.entity_around(element):
            name = quoted(around.name)
            meant = (
                f"{_written(link, around.document.path, around.id)} ({name})" if around.id else name
            )
            message = tr(
                "{statement}, which is no entity.{suggest}",
                statement=context.statement(link),
                suggest=_suggest([meant]),
            )
            yield context.at_link(link, "non-entity-target", message)


def _written(link: Link, path: Path, id_: str) -> str:
    base = base_of(link.relation)
    return write_pointer(link.document.path, path, id_, base if reaches_files(base) else "")


def _why_dangling(context: Context, link: Link, suggest: bool) -> str:
    pointer = link.parsed
    if (
        pointer.form in (PointerForm.RELATIVE, PointerForm.DATABASE)
        and link.target.document is None
    ):
        if failure := context.catalogue.files.failure_of(link.document, pointer):
            return tr("that file cannot be read: {cause}.", cause=failure.cause)
        paths, names = context.file_names()
        near = names.like(os.path.basename(pointer.path), _MOST_NAMED) if suggest else []
        written = [_written(link, paths[name], pointer.id) for name in near]
        return tr("there is no such MEI file.{suggest}", suggest=_suggest(written))
    where = (
        link.target.document.path.name
        if link.target.document
        else trc("after in", "the opened files")
    )
    written = _near_ids(context, link, pointer.id) if suggest else []
    return tr("nothing in {where} has that id.{suggest}", where=where, suggest=_suggest(written))


def _near_ids(context: Context, link: Link, id_: str) -> list[str]:
    home = link.target.document or link.document
    wanted = link.rel.wanted_level(link.owner.level) if link.rel and link.owner else None
    entities = {e.id: e for e in context.graph.index(home).entities if e.id and e is not link.owner}
    fitting = [each for each, entity in entities.items() if wanted in (None, entity.level)]
    near = Suggestions(fitting).like(id_, _MOST_NAMED) or Suggestions(entities).like(
        id_, _MOST_NAMED
    )
    near = near or (fitting if wanted and len(fitting) <= _MOST_NAMED else [])
    return [f"{_written(link, home.path, each)} ({quoted(entities[each].name)})" for each in near]


def _suggest(pointers: list[str]) -> str:
    return " " + tr("Did you mean {name}?", name=tr(" or ").join(pointers)) if pointers else ""


def _why_ambiguous(context: Context, link: Link) -> str:
    candidates = link.target.candidates
    if not candidates:
        return tr("that file has no entity for it to stand for")
    listed = [_candidate(context, link, each) for each in candidates[:_MOST_NAMED]]
    more = tr(" or others") if len(candidates) > _MOST_NAMED else ""
    return tr("that could be {candidates}", candidates=tr(" or ").join(listed) + more)


def _candidate(context: Context, link: Link, place: TargetCandidate) -> str:
    if entity := context.catalogue.entity_for(place.element):
        return named(entity, link.document)
    file = context.catalogue.name_of(place.document.path)
    is_root = place.element is place.document.outline
    return (
        file
        if is_root
        else tr(
            "the element at {file}:{line}", file=file, line=place.document.line_of(place.element)
        )
    )
