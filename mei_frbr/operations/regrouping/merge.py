"""The parts of a file's entities, gathered from their own files into that one."""

from lxml import etree

from ...errors import EditError
from ...frbr.catalogue import Catalogue
from ...frbr.edit import Edit
from ...frbr.entity import Entity
from ...frbr.graph import Standing
from ...frbr.pairs import PART
from ...frbr.pointers import parse_pointer
from ...frbr.references import references_to
from ...mei.document import Document
from ...mei.migration import why_not_migrate
from ...mei.migration.music import has_content
from ...mei.names import along, children, tag
from ...mei.structure import RELATION, Level, heads, holder_of, pointers_of
from ...xml import layout
from ...xml.nodes import Element, is_element, local_name
from ..containers import container_in
from ..conversion import convert
from ..conversion.common import outermost
from ..conversion.hierarchical import drop_implied
from ..conversion.ordering import in_sequence
from ..ids import pointer_to
from ..relocation import Relocation
from ..whole_files import answer_exactly, keeping_whole_file_targets
from .common import Regrouping, embodied_by, source_groups
from .headers import PartHeaders
from .music import carry_music, declared_works, music_of


def open_parts(catalogue: Catalogue, document: Document) -> None:
    """Open every file that Part relations lead to from this one, however far."""
    _open_named_parts(catalogue, document)
    graph, seen, wholes = catalogue.graph, {document}, [document]
    while wholes:
        entities = [each for whole in wholes for each in graph.index(whole).entities]
        parts = (part for each in entities for part in graph.related(each, PART.forward))
        wholes = [each for each in dict.fromkeys(p.document for p in parts) if each not in seen]
        seen.update(wholes)
        if unopened := [each.path for each in wholes if not catalogue.is_open(each)]:
            catalogue.add(*unopened)


def _open_named_parts(catalogue: Catalogue, document: Document) -> None:
    """Without the graph, which would start afresh for each file of a long chain."""
    files, seen, queue = catalogue.files, {document}, [document]
    for whole in queue:
        tokens = [
            token
            for relation in whole.root.iter(RELATION)
            if relation.get("rel") == PART.has and (holder := holder_of(relation)) is not None
            if catalogue.entity_for(holder)
            for token in pointers_of(relation)
        ]
        for pointer in filter(lambda each: each.path, map(parse_pointer, tokens)):
            files.read_for(whole, pointer)
            named = files.named_by(whole, pointer)
            if len(named) == 1 and named[0] not in seen:
                files.add(named[0], is_open=True)
                seen.add(named[0])
                queue.append(named[0])


def merge(
    edit: Edit, document: Document, *, nest: bool = False, delete_files: bool = False
) -> Regrouping:
    """The parts come to stand beside their wholes, joined by relations; with `nest`, inside them.

    Their files keep their headers. With `delete_files`, those of which all was kept are deleted.
    """
    catalogue, result = edit.catalogue, Regrouping()
    whole_of = _gather(catalogue, document, result)
    result.files = list(dict.fromkeys(part.document for part in whole_of))
    sources = _sources(catalogue, document, result.files, whole_of)
    music = [piece for each in result.files for piece in _music(each, document, whole_of)]
    undeclared = _undeclared(catalogue, music, whole_of)
    going = [*(each.element for each in (*whole_of, *sources)), *music]
    headers = PartHeaders(edit, document, going)
    names = {each.name for each in (*whole_of, *sources)}
    complete = [each for each in result.files if headers.look_at(each, names)]
    with keeping_whole_file_targets(edit, document, *result.files):
        answer_exactly(edit, [*whole_of, *sources])
        relocation = Relocation(edit, [*going, *(e for e, _ in headers.carried)], move=True)
        placed = _place_parts(edit, relocation, whole_of)
        for source in sources:
            container = container_in(edit, document, Level.MANIFESTATION)
            relocation.put(source.element, container, after=layout.last_child(container))
        for piece in music:
            carry_music(edit, relocation, piece, document)
        headers.write(relocation)
        relocation.finish()
    for piece, part in undeclared.items():  # Or nothing would say any more whose notation it is.
        copy = relocation.copies[piece]
        declared = [*copy.get("decls", "").split(), pointer_to(edit, document, placed[part])]
        edit.set_attribute(copy, "decls", " ".join(declared))
    result.parts = list(placed.values())
    if root := catalogue.entity_for(document.root):
        drop_implied(edit, root.walk())
    if nest:
        result.remarks += [
            each.reason for each in convert(edit, "hierarchical", [document]).left_alone
        ]
    result.remarks += [*headers.remarks, *(each.message for each in relocation.report.kept)]
    if delete_files:
        _delete(edit, complete, result)
    for each in result.files:
        if catalogue.holds(each) and catalogue.entity_for(each.root):
            result.remarks.append(f"{each.path.name} keeps a copy of the part that is its root.")
    return result


def _gather(catalogue: Catalogue, document: Document, result: Regrouping) -> dict[Entity, Entity]:
    """Each part that moves, with its whole, in the order in which they are to stand."""
    graph = catalogue.graph
    whole_of: dict[Entity, Entity] = {}
    seen = set(graph.index(document).entities)

    def parts_of(entities: list[Entity]) -> list[tuple[Entity, Entity]]:
        return [
            (part, whole)
            for whole in reversed(entities)
            for part in reversed(in_sequence(graph, whole, graph.related(whole, PART.forward)))
        ]

    stack = parts_of(graph.index(document).entities)
    while stack:
        part, whole = stack.pop()
        if part in seen:
            continue
        seen.add(part)
        if reason := _obstacle(part, whole, document):
            result.left_alone.append(f"“{part.name}” stays in {part.file}: {reason}.")
            continue
        whole_of[part] = whole
        seen.update(part.walk())
        stack += parts_of(part.walk())
    for link in graph.links_in(document).links:
        if link.rel is PART.forward and link.owner and graph.standing(link) is Standing.BROKEN:
            missing = link.pointer or "without a target"
            result.left_alone.append(f"A part of “{link.owner.name}” was not found: {missing}.")
    if not whole_of:
        reasons = "".join(f" {each}" for each in result.left_alone[:3])
        raise EditError(
            f"{document.path.name}: there is no part in another file to merge.{reasons} Parts that "
            "this file does not name by path are found only if their folder is open (--catalogue)."
        )
    return whole_of


def _obstacle(part: Entity, whole: Entity, document: Document) -> str | None:
    if part.level is not whole.level:
        return f"it is of another level than “{whole.name}”"
    if parent := part.parent:
        return f"it stands within “{parent.name}”"
    reason = why_not_migrate(part.document.version, document.version)
    return reason and reason.rstrip(".")


def _sources(
    catalogue: Catalogue, document: Document, files: list[Document], whole_of: dict[Entity, Entity]
) -> list[Entity]:
    """The manifestations of the parts' files, but for those that belong with a work that stays."""
    going = {each for part in whole_of for each in part.walk()}
    found = []
    for file in files if heads(document.root) else ():
        entities = catalogue.graph.index(file).entities
        staying = {e for e in entities if e.level in (Level.WORK, Level.EXPRESSION)} - going
        for group in source_groups(catalogue, file):
            embodied = set(embodied_by(group))
            if not staying or (embodied & going and not embodied & staying):
                found += [each for each in group if each not in going]
    return found


def _music(file: Document, document: Document, whole_of: dict[Entity, Entity]) -> list[Element]:
    """The pieces of a part's music. If they cannot all follow it, the merge is refused."""
    pieces: list[Element] = []
    for music in music_of(file):
        inside = [each for each in music if is_element(each) and each.tag != tag("body")]
        inside += [each for body in children(music, "body") for each in body if is_element(each)]
        inside = [each for each in inside if has_content(each)]
        part = next(each for each in whole_of if each.document is file)
        works = part.catalogue.graph.index(file).top_level(part.level)
        if document.root.tag != tag("mei") or along(document.root, "music/group"):
            reason = f"{document.path.name} has no place for it"
        elif file.version is not document.version:
            reason = f"it is in MEI {file.version}, and {document.path.name} in {document.version}"
        elif odd := [each for each in inside if each.tag not in (tag("mdiv"), tag("facsimile"))]:
            reason = f"its <{local_name(odd[0])}> belongs to a file as a whole"
        elif any(each not in whole_of for each in works):
            reason = "it may belong to another work of that file"
        else:
            pieces += inside
            continue
        raise EditError(
            f"{file.path.name}:{file.line_of(music)}: the notation cannot follow “{part.name}”, "
            f"because {reason}. Nothing was merged."
        )
    return pieces


def _undeclared(
    catalogue: Catalogue, pieces: list[Element], whole_of: dict[Entity, Entity]
) -> dict[Element, Entity]:
    """The divisions that belong to a part only by standing in its file."""
    first_in = {part.document: part for part in reversed(whole_of)}
    return {
        division: part
        for file, part in first_in.items()
        for division, owners in declared_works(catalogue, file).items()
        if division in pieces and not any(each.level is part.level for each in owners)
    }


def _place_parts(
    edit: Edit, relocation: Relocation, whole_of: dict[Entity, Entity]
) -> dict[Entity, Entity]:
    placed: dict[Entity, Entity] = {}
    last: dict[Entity, Entity] = {}
    top_of: dict[Entity, Entity] = {}
    for part, whole in whole_of.items():
        if whole.element in relocation.copies:
            whole = _entity(edit, relocation.copies[whole.element])
        top = top_of.get(outermost(whole), outermost(whole))
        if top.container is None:  # A root has no siblings, so its parts go inside it.
            container = container_in(edit, whole, part.level)
            after = layout.last_child(container)
        else:
            container = top.container
            after = last[top].element if top in last else layout.end_of_line(top.element)
        placed[part] = last[top] = _entity(
            edit, relocation.put(part.element, container, after=after)
        )
        top_of[placed[part]] = top
    return placed


def _entity(edit: Edit, element: Element) -> Entity:
    entity = edit.catalogue.entity_for(element)
    assert entity is not None
    return entity


def _delete(edit: Edit, files: list[Document], result: Regrouping) -> None:
    catalogue, doomed = edit.catalogue, []
    elements = [each for file in files for each in file.root.iter(etree.Element)]
    merged, references = set(files), references_to(catalogue, elements)
    needed = {each.target.document for each in references if each.document not in merged}
    for file in files:
        if not catalogue.entity_for(file.root) and catalogue.graph.index(file).entities:
            result.remarks.append(f"{file.path.name} is not deleted: other entities remain in it.")
        elif file in needed:
            result.remarks.append(f"{file.path.name} is not deleted: something points into it.")
        else:
            doomed.append(file)
    for file in doomed:
        edit.delete_file(file)
