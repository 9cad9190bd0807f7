"""`mei-frbr tree`"""

import argparse
from collections.abc import Iterator

from ..checks.reports import json_lines
from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.graph import Standing
from ..frbr.links import Link
from .console import emit
from .opening import add_paths, open_catalogue


def configure(parser: argparse.ArgumentParser) -> None:
    add_paths(parser)
    parser.add_argument(
        "--format",
        choices=("text", "json"),
        default="text",
        help="json lists every entity and every fact, implied ones too (default: text)",
    )


def run(options: argparse.Namespace) -> int:
    catalogue = open_catalogue(options.paths)
    emit(_as_json(catalogue) if options.format == "json" else "\n".join(_lines(catalogue)))
    return int(bool(catalogue.unreadable))


def _as_json(catalogue: Catalogue) -> str:
    entities = [
        {
            "key": each.key,
            "level": each.level.value,
            "id": each.id,
            "title": each.name,
            "file": each.file,
            "line": each.line,
            "parent": parent.key if (parent := each.parent) else None,
        }
        for each in catalogue.entities
    ]
    facts = [
        {"subject": f.subject.key, "rel": f.rel, "object": f.object.key, "implied": f.implied}
        for f in catalogue.facts
    ]
    return json_lines(entities=entities, facts=facts)


def _lines(catalogue: Catalogue) -> Iterator[str]:
    for document in catalogue.documents:
        yield f"{catalogue.name_of(document.path)}  (MEI {document.version})"
        entities = catalogue.graph.index(document).entities
        yield from _branches([each for each in entities if each.parent is None], "")
        yield ""


def _branches(entities: list[Entity], indentation: str) -> Iterator[str]:
    for entity in entities:
        is_last = entity is entities[-1]
        kind = f"{entity.level}, part" if entity.is_component else entity.level
        id_ = f" #{entity.id}" if entity.id else ""
        yield f"{indentation}{'└─' if is_last else '├─'} {entity.name}  [{kind}{id_}]"
        inner, children = indentation + ("   " if is_last else "│  "), entity.children
        for link in entity.catalogue.graph.links_from(entity):
            yield f"{inner}{'│' if children else ' '}  → {_in_words(entity.catalogue, link)}"
        yield from _branches(children, inner)


def _in_words(catalogue: Catalogue, link: Link) -> str:
    target, standing = link.target.entity, catalogue.graph.standing(link)
    name = f"“{target.name}”" if target else link.pointer or "(no target)"
    if target and target.document is not link.document:
        name += f" in {target.file}"
    remark = "" if standing in (Standing.ANSWERED, Standing.NO_FACT) else f"  ({standing})"
    return f"{catalogue.vocabulary.words(link.rel_name)} {name}{remark}"
