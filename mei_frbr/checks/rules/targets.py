"""Relations whose rel is unknown, or whose pointer is absent, broken or loose."""

import os
from collections.abc import Iterable, Iterator
from functools import partial

from ...frbr.links import Link
from ...frbr.pointers import Form, parse_pointer, write_pointer
from ...frbr.targets import Outcome, Place
from ...mei.document import Document
from ...operations.relations import write_proper_target
from ..findings import Finding, Fix
from .context import Context, named

_MOST_NAMED = 3
_MOST_COMPARED = 60


def unknown_rels(context: Context, document: Document) -> Iterator[Finding]:
    vocabulary = context.catalogue.vocabulary
    unknown = {
        link.relation: link
        for link in context.links(document)
        if link.rel is None and link.owner is not None and not vocabulary.is_legal(link.rel_name)
    }
    for link in unknown.values():
        if not link.rel_name:
            message = f"{context.owner(link)} has a relation that does not say of what kind it is."
        else:
            message = f"{context.owner(link)} has a relation of the unknown kind “{link.rel_name}”."
            if nearest := vocabulary.nearest(link.rel_name):
                message += f" Did you mean {nearest}?"
        yield context.at_link(link, "unknown-rel", message)


def faulty_targets(context: Context, document: Document) -> Iterator[Finding]:
    for link in context.links(document):
        outcome = link.target.outcome
        if outcome is Outcome.MISSING:
            message = f"{context.statement(link)}…, but the relation has no target."
            yield context.at_link(link, "missing-target", message)
        elif outcome is Outcome.DANGLING:
            message = f"{context.statement(link)}, but {_why_dangling(context, link)}"
            yield context.at_link(link, "dangling-target", message)
        elif outcome is Outcome.AMBIGUOUS:
            message = f"{context.statement(link)}, but {_why_ambiguous(context, link)}."
            yield context.at_link(link, "ambiguous-target", message)
        elif link.target.loose and link.target.document is not None:
            id_ = parse_pointer(link.pointer).id
            proper = write_pointer(document.path, link.target.document.path, id_)
            message = (
                f"{context.statement(link)}, which “{link.pointer}” finds only by a search for "
                f"the id. The proper target is {proper}."
            )
            fix = Fix("Write the proper target", partial(write_proper_target, link=link), link)
            yield context.at_link(link, "loose-target", message, fix)


def _why_dangling(context: Context, link: Link) -> str:
    catalogue, pointer = context.catalogue, parse_pointer(link.pointer)
    if pointer.form in (Form.RELATIVE, Form.DATABASE) and link.target.document is None:
        if failure := catalogue.files.failure_of(link.document, pointer):
            return f"that file cannot be read: {failure.cause}."
        paths = {each.path.name: each.path for each in catalogue.files.all}
        near = _near(os.path.basename(pointer.path), paths)
        written = [write_pointer(link.document.path, paths[name], pointer.id) for name in near]
        return f"there is no such MEI file.{_suggest(written)}"
    home = link.target.document or link.document
    index = context.graph.index(home)
    wanted = link.rel.wanted_level(link.owner.level) if link.rel and link.owner else None
    entities = {e.id: e for e in index.entities if e.id and e is not link.owner}
    fitting = {id_: e for id_, e in entities.items() if wanted in (None, e.level)}
    near = _near(pointer.id, fitting) or _near(pointer.id, entities)
    near = near or (list(fitting) if wanted and len(fitting) <= _MOST_NAMED else [])
    written = [
        f"{write_pointer(link.document.path, home.path, id_)} (“{entities[id_].name}”)"
        for id_ in near
    ]
    where = (
        f"nothing in {home.path.name}" if link.target.document else "nothing in the opened files"
    )
    return f"{where} has that id.{_suggest(written)}"


def _near(word: str, known: Iterable[str]) -> list[str]:
    from bisect import bisect
    from difflib import get_close_matches

    candidates = sorted(known)
    if len(candidates) > _MOST_COMPARED:
        # A slip leaves either the beginning or the end intact, so look only at such neighbours.
        backwards = sorted(each[::-1] for each in candidates)
        half = _MOST_COMPARED // 4
        ahead, behind = bisect(candidates, word), bisect(backwards, word[::-1])
        candidates = candidates[max(0, ahead - half) : ahead + half]
        candidates += [each[::-1] for each in backwards[max(0, behind - half) : behind + half]]
    return get_close_matches(word, dict.fromkeys(candidates), _MOST_NAMED, 0.7)


def _suggest(pointers: list[str]) -> str:
    return f" Did you mean {' or '.join(pointers)}?" if pointers else ""


def _why_ambiguous(context: Context, link: Link) -> str:
    candidates = link.target.candidates
    if not candidates:
        return "that file has no entity for it to stand for"
    listed = [_candidate(context, link, each) for each in candidates[:_MOST_NAMED]]
    more = " or others" if len(candidates) > _MOST_NAMED else ""
    return f"that could be {' or '.join(listed)}{more}"


def _candidate(context: Context, link: Link, place: Place) -> str:
    if entity := context.catalogue.entity_for(place.element):
        return named(entity, link.document)
    file = context.catalogue.name_of(place.document.path)
    is_root = place.element is place.document.root
    return file if is_root else f"the element at {file}:{place.document.line_of(place.element)}"
