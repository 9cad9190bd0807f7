"""`split(edit, document)` moves each part work into a new file. The whole keeps its file."""

from pathlib import Path

from ...errors import EditError
from ...frbr.cycles import find_cycles
from ...frbr.edit import Edit
from ...frbr.entity import Entity
from ...frbr.pairs import PART, SUCCESSOR
from ...mei.document import Document
from ...mei.migration.music import has_notation
from ...mei.names import tag
from ...mei.structure import Level
from ...translation import in_editor, tr
from ...xml import layout
from ...xml.nodes import Element
from ..containers import container_in
from ..conversion.included import includes_parts
from ..conversion.relational import state_at_both_ends
from ..entities import depth_of
from ..files import require_mei_name
from ..ids import require_distinct_id
from ..relocation import Relocation
from ..whole_files import answer_exactly, keeping_whole_file_targets
from .common import Regrouping, embodied_by, ids_of, report_dropped, source_groups
from .music import carry_music, declared_works, music_of
from .part_files import make_files, paths_for


def split(
    edit: Edit, document: Document, folder: Path | None = None, *, leave_music: bool = False
) -> Regrouping:
    """The parts' files go into `folder`, by default beside the whole's."""
    graph, result = edit.catalogue.graph, Regrouping()
    require_mei_name(document.path)  # Or no pointer could lead back to it.
    whole_of, ids = _wholes(edit, document, result), ids_of(edit.catalogue, [document])
    facts = [
        fact
        for fact in graph.facts([document], PART, SUCCESSOR)
        if fact.object in whole_of or (fact.subject in whole_of and not graph.is_implied(fact))
        if fact.subject.document is fact.object.document is document
    ]
    for each in {end for fact in facts for end in (fact.subject, fact.object)}:
        require_distinct_id(each)
    sources = _sources(edit, document, whole_of)
    divisions = {} if leave_music else _divisions(edit, document, whole_of)
    paths = paths_for(edit, document, list(whole_of), folder or document.path.parent)
    with keeping_whole_file_targets(edit, document):
        answer_exactly(edit, [*whole_of, *sources])
        state_at_both_ends(edit, facts, graph.index(document).entities)
    files = make_files(edit, document, paths)
    homes = {**{source: files[part] for source, part in sources.items()}, **files}
    moved: dict[Entity, Element] = {}
    for entities in _innermost_first(list(homes)):
        pieces = list(divisions) if not moved else []
        # Each round on its own, or the next would go by what a whole file has come to mean.
        with keeping_whole_file_targets(edit, document):
            relocation = Relocation(edit, [*(e.element for e in entities), *pieces], move=True)
            for entity in entities:
                container = container_in(edit, homes[entity], entity.level)
                moved[entity] = relocation.put(
                    entity.element, container, after=layout.last_child(container)
                )
            for piece in pieces:
                carry_music(edit, relocation, piece, files[divisions[piece]])
            relocation.finish()
    result.parts = list(filter(None, (edit.catalogue.entity_for(moved[part]) for part in whole_of)))
    result.files = list(files.values())
    report_dropped(ids - ids_of(edit.catalogue, [document, *result.files]), result)
    return result


def _wholes(edit: Edit, document: Document, result: Regrouping) -> dict[Entity, Entity]:
    """Each work that is part of another in the file, with that other, in document order."""
    graph = edit.catalogue.graph
    works = {each: None for each in graph.index(document).entities if each.level is Level.WORK}
    wholes = {work: [w for w in graph.related(work, PART.backward) if w in works] for work in works}
    for cycle in find_cycles(wholes):
        raise EditError(
            tr(
                "{file}:{line}: “{name}” is in a ring of parts, which has no whole.",
                file=cycle[0].file,
                line=cycle[0].line,
                name=cycle[0].name,
            )
        )
    whole_of = {w: found[0] for w, found in wholes.items() if found and w.container is not None}
    for part, whole in list(whole_of.items()):
        # Without it, nesting would put the parts that remain in another sequence.
        if graph.is_included(part) or (part.parent is whole and includes_parts(whole)):
            del whole_of[part]
            reason = tr("XInclude brings parts of “{name}”", name=whole.name)
            result.left_alone.append(
                tr("“{name}” stays where it is: {reason}.", name=part.name, reason=reason)
            )
    if not whole_of:
        reasons = " ".join(result.left_alone[:3])
        cause = reasons or tr("no work here has a part work in the same file.")
        raise EditError(f"{document.path.name}: {cause}")
    return whole_of


def _common_part(entities: list[Entity], whole_of: dict[Entity, Entity]) -> Entity | None:
    """The smallest part work that all of these are within."""
    works = []
    for entity in entities:
        work: Entity | None = entity
        while work is not None and work.level is not Level.WORK:
            work = work.parent
        works.append(work)
    if len(set(works)) == 1:
        return works[0] if works[0] in whole_of else None
    shared: list[Entity] | None = None
    for work in dict.fromkeys(works):
        chain = {}
        while work is not None and work in whole_of:
            chain[work], work = True, whole_of[work]
        shared = list(chain) if shared is None else [each for each in shared if each in chain]
    return shared[0] if shared else None


def _sources(
    edit: Edit, document: Document, whole_of: dict[Entity, Entity]
) -> dict[Entity, Entity]:
    """The manifestations that embody nothing outside one part, with that part."""
    return {
        source: part
        for group in source_groups(edit.catalogue, document)
        if (part := _common_part(embodied_by(group), whole_of))
        for source in group
    }


def _divisions(
    edit: Edit, document: Document, whole_of: dict[Entity, Entity]
) -> dict[Element, Entity]:
    """The `mdiv` elements that go with a part. Notation that is declared for no work is refused."""
    declared = {
        division: works
        for division, owners in declared_works(edit.catalogue, document).items()
        if (works := [each for each in owners if each.level in (Level.WORK, Level.EXPRESSION)])
    }
    for music in music_of(document):
        for score in music.iter(tag("score"), tag("parts")):
            if has_notation(score) and not any(each in declared for each in score.iterancestors()):
                raise EditError(
                    tr(
                        "{name}:{line_of}: this notation cannot follow its work, because nothing "
                        "says which that is. Name the work in @decls of the mdiv, or choose to "
                        "leave all music with the whole ({option}).",
                        option=tr("“Stay with the whole”") if in_editor() else "--leave-music",
                        name=document.path.name,
                        line_of=document.line_of(score),
                    )
                )
    going = {d: part for d, works in declared.items() if (part := _common_part(works, whole_of))}
    for division in declared:
        outer = next((each for each in division.iterancestors() if each in going), None)
        if outer is not None and going.get(division) is not going[outer]:
            raise EditError(
                tr(
                    "{name}:{line_of}: this notation cannot follow its work, because it stands "
                    "within that of “{name2}”.",
                    name=document.path.name,
                    line_of=document.line_of(division),
                    name2=going[outer].name,
                )
            )
    return {d: part for d, part in going.items() if not any(a in going for a in d.iterancestors())}


def _innermost_first(entities: list[Entity]) -> list[list[Entity]]:
    """A component leaves before its whole does, or it would go along with it."""
    by_depth: dict[int, list[Entity]] = {}
    for entity in entities:
        by_depth.setdefault(depth_of(entity), []).append(entity)
    return [by_depth[depth] for depth in sorted(by_depth, reverse=True)]
