"""`merge(edit, document)` moves the parts of a file's entities from their own files into it."""

from ...errors import EditError
from ...frbr.catalogue import Catalogue
from ...frbr.conflicted_copies import is_conflicted_copy
from ...frbr.edit import Edit
from ...frbr.entity import Entity
from ...frbr.graph import Standing
from ...frbr.pairs import PART
from ...frbr.pointers import pointer_in
from ...mei.document import Document
from ...mei.migration import why_not_migrate
from ...mei.migration.music import has_content, is_outline
from ...mei.names import along, children, tag
from ...mei.structure import RELATION, Level, heads, holder_of, pointers_of
from ...translation import in_editor, tr, trn
from ...xml import layout
from ...xml.nodes import XML_ID, Element, is_element, local_name
from ..containers import container_in
from ..conversion import convert
from ..conversion.common import outermost
from ..conversion.hierarchical import drop_implied
from ..conversion.ordering import in_sequence
from ..ids import pointer_to
from ..relocation import Relocation
from ..whole_files import answer_exactly, keeping_whole_file_targets
from .common import Regrouping, embodied_by, ids_of, report_dropped, source_groups
from .emptied_files import delete_emptied
from .headers import PartHeaders
from .music import carry_music, declared_works, music_of
from .part_files import title_for_file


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
    """Open the files that `hasPart` names. The graph would start afresh for each of them."""
    files, seen, queue = catalogue.files, {document}, [document]
    for whole in queue:
        pointers = [
            pointer_in(relation, "target", token)
            for relation in whole.root.iter(RELATION)
            if relation.get("rel") == PART.has and (holder := holder_of(relation)) is not None
            if catalogue.entity_for(holder)
            for token in pointers_of(relation)
        ]
        for pointer in filter(lambda each: each.path, pointers):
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

    Their files keep their headers. With `delete_files`, those of which all was kept, and at which
    nothing can point, are deleted.
    """
    catalogue, result = edit.catalogue, Regrouping()
    if is_conflicted_copy(catalogue, document):
        raise EditError(
            tr(
                "{name} is a conflicted copy, so nothing is merged into it.",
                name=document.path.name,
            )
        )
    whole_of = _gather(catalogue, document, result)
    result.files = list(dict.fromkeys(part.document for part in whole_of))
    ids = ids_of(catalogue, [document, *result.files])
    sources = _sources(catalogue, document, result.files, whole_of)
    music = [piece for each in result.files for piece in _music(each, document, whole_of)]
    undeclared = _undeclared(catalogue, music, whole_of)
    going = [*(each.element for each in (*whole_of, *sources)), *music]
    titles = set(map(title_for_file, (*whole_of, *sources)))
    headers = PartHeaders(edit, document, result.files, going, titles)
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
        declared = [*copy.get("decls", "").split(), pointer_to(edit, copy, placed[part])]
        edit.set_attribute(copy, "decls", " ".join(declared))
    result.parts = list(placed.values())
    if root := catalogue.entity_for(document.root):
        drop_implied(edit, root.walk())
    if nest:
        result.remarks += [
            each.reason for each in convert(edit, "hierarchical", [document]).left_alone
        ]
    result.remarks += [*headers.remarks, *_what_changed(relocation)]
    if delete_files:
        delete_emptied(edit, document, headers.left_behind, result)
    report_dropped(ids - ids_of(catalogue, [document, *result.files]), result)
    for each in result.files:
        if catalogue.holds(each) and catalogue.entity_for(each.root):
            result.remarks.append(
                tr("{name} keeps a copy of the part that is its root.", name=each.path.name)
            )
    return result


def _what_changed(relocation: Relocation) -> list[str]:
    """Remarks on what migration changed in the moved parts, and on ids that clashed."""
    report = relocation.report
    remarks = report.messages
    remarks += (f"{count:,} × {change}" for change, count in report.changes.most_common())
    ids = ((old.get(XML_ID), new.get(XML_ID)) for old, new in relocation.copies.items())
    if count := sum(old is not None and old != new for old, new in ids):
        remarks.append(
            trn("{n} id clashed and got a number.", "{n} ids clashed and got a number.", count)
        )
    return remarks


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

    included = _included_in_pieces(catalogue)
    stack = parts_of(graph.index(document).entities)
    while stack:
        part, whole = stack.pop()
        if part in seen:
            continue
        seen.add(part)
        if reason := _obstacle(part, whole, document, included):
            result.left_alone.append(
                tr(
                    "“{name}” stays in {file}: {reason}.",
                    name=part.name,
                    file=part.file,
                    reason=reason,
                )
            )
            continue
        whole_of[part] = whole
        seen.update(part.walk())
        stack += parts_of(part.walk())
    for link in graph.links_in(document).links:
        if link.rel is PART.forward and link.owner and graph.standing(link) is Standing.BROKEN:
            missing = link.pointer or tr("without a target")
            result.left_alone.append(
                tr(
                    "A part of “{name}” was not found: {missing}.",
                    name=link.owner.name,
                    missing=missing,
                )
            )
    if not whole_of:
        reasons = "".join(f" {each}" for each in result.left_alone[:3])
        raise EditError(
            tr(
                "{name}: there is no part in another file to merge.{reasons} Parts that "
                "this file does not name by path are found only if their folder is open "
                "({option}).",
                option=tr("“Open folder…” in the File menu") if in_editor() else "--catalogue",
                name=document.path.name,
                reasons=reasons,
            )
        )
    return whole_of


def _included_in_pieces(catalogue: Catalogue) -> set[Document | None]:
    """The files out of which an XInclude picks something, which it would no longer find."""
    graph = catalogue.graph
    return {
        target.document
        for document in catalogue.files.all
        for include, target in graph.links_in(document).inclusions.targets.items()
        if include.get("xpointer") and include.get("href")
    }


def _obstacle(
    part: Entity, whole: Entity, document: Document, included: set[Document | None]
) -> str | None:
    if part.document in included and part.container is not None:
        return tr("an XInclude takes a piece of that file")
    if part.catalogue.graph.is_included(part):
        return tr("XInclude takes it from there")
    if is_conflicted_copy(part.catalogue, part.document):
        return tr("that file is a conflicted copy")
    if part.level is not whole.level:
        return tr("it is of another level than “{name}”", name=whole.name)
    if parent := part.parent:
        return tr("it stands within “{name}”", name=parent.name)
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
            reason = tr("{name} has no place for it", name=document.path.name)
        elif file.version is not document.version:
            reason = tr(
                "it is in MEI {version}, and {name} in {version2}",
                version=file.version,
                name=document.path.name,
                version2=document.version,
            )
        elif odd := [each for each in inside if each.tag not in (tag("mdiv"), tag("facsimile"))]:
            reason = tr("its <{element}> belongs to a file as a whole", element=local_name(odd[0]))
        elif any(each not in whole_of for each in works):
            reason = tr("it may belong to another work of that file")
        else:
            pieces += inside
            continue
        if all(map(is_outline, inside)):
            continue  # It stays, and so does its file.
        raise EditError(
            tr(
                "{name}:{line_of}: the notation cannot follow “{name2}”, because {reason}. "
                "Nothing was merged.",
                name=file.path.name,
                line_of=file.line_of(music),
                name2=part.name,
                reason=reason,
            )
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
