"""Deleting an entity, a citation or a file, after showing which pointers that affects."""

from mei_frbr.frbr.edit import Edit
from mei_frbr.frbr.references import Reference, references_to, references_to_file
from mei_frbr.mei.structure import Level
from mei_frbr.operations import citations, embodiments, entities
from mei_frbr.operations.still_needed import risks_of_deleting
from mei_frbr.xml.nodes import local_name

from ...state.background import waiting
from ...state.session import Session
from ...text import quoted, shortened, tr, trn
from ...widgets import prompts
from ...window import Window
from ..action import selected_element
from . import bulk
from .embodying import ask_before_deleting


def delete(window: Window) -> None:
    session, element = window.session, selected_element(window.session)
    entity, catalogue = session.selection.entity, session.catalogue
    if session.selection.several:
        bulk.delete(window)
    if element is None:
        return
    name = entity.name if entity else citations.citation_words(element) or tr("Untitled citation")
    with waiting():
        pointers = entities.pointers_at(entity) if entity else references_to(catalogue, [element])
    cleared = [each for each in pointers if entity and entities.is_cleared_by_delete(entity, each)]
    left = [each for each in pointers if each not in cleared]
    inside = len(entity.walk()) - 1 if entity else 0
    stranded = embodiments.stranded_by_deleting([entity] if entity else [])
    if stranded:  # That list says the same in fewer words.
        cleared = [
            each for each in cleared if catalogue.entity_around(each.element) not in stranded
        ]
    parts = [
        inside and trn("{n} entity inside it goes too.", "{n} entities inside it go too.", inside),
        cleared and f"{tr('These relations to it are removed:')}\n{_listed(session, cleared)}",
        left and f"{tr('These pointers will lead nowhere:')}\n{_listed(session, left)}",
    ]
    question = tr("Delete “{name}”?", name=shortened(name, 100))
    remarks = [str(each) for each in parts if each]
    answer = ask_before_deleting(window, [entity] if entity else [], question, remarks)
    if answer is None:
        return

    def operation(edit: Edit) -> bool:
        answer(edit)
        if entity:
            entities.delete_entity(edit, entity)
        else:
            citations.delete_citation(edit, element)
        return True

    if session.run(tr("Delete “{name}”", name=shortened(name, 40)), operation):
        session.notify(tr("Deleted “{name}”. Undo brings it back.", name=shortened(name)))


def delete_file(window: Window) -> None:
    session, document = window.session, window.session.selection.document
    if document is None:
        return
    with waiting():
        found = references_to_file(session.catalogue, document)
        risks = risks_of_deleting(session.catalogue, document)
    detail = tr("It is removed from the disk when you save.")
    if works := session.catalogue.graph.index(document).top_level(Level.WORK):
        held = prompts.listed([shortened(each.name) for each in works])
        detail += f"\n\n{tr('These works go with it:')}\n{held}"
    if pointers := [each for each in found if each.document is not document]:
        detail += f"\n\n{tr('These pointers will lead nowhere:')}\n{_listed(session, pointers)}"
    if risks:
        detail += f"\n\n{tr('In files that are not open:')}\n{prompts.listed(risks)}"
    name = session.catalogue.name_of(document.path)
    if prompts.choose(window, tr("Delete {name}?", name=name), [tr("Delete")], detail) == 0:
        session.run(tr("Delete {name}", name=name), lambda edit: edit.delete_file(document))


def _listed(session: Session, references: list[Reference]) -> str:
    catalogue, lines = session.catalogue, []
    for each in references:
        owner, target = catalogue.entity_around(each.element), each.target.entity
        place = f"{catalogue.name_of(each.document.path)}:{each.document.line_of(each.element)}"
        if each.is_relation and not each.element.get("plist") and owner and target:
            words = tr(catalogue.vocabulary.words(each.element.get("rel")))
            one, other = (quoted(shortened(end.name)) for end in (owner, target))
            lines.append(f"{one} {words} {other} ({place})")
        else:
            lines.append(f"{local_name(each.element)}/@{each.attribute} ({place})")
    return prompts.listed(lines)
