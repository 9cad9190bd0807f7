"""Adding, duplicating and deleting entities."""

from lxml import etree

from ..errors import EditError, one_of
from ..frbr.edit import Edit
from ..frbr.entity import Entity
from ..frbr.links import Link
from ..frbr.pairs import SUCCESSOR
from ..frbr.references import Reference, references_to
from ..mei.content_model import content_model
from ..mei.names import new_element
from ..mei.structure import Level, element_name
from ..translation import N_, tr
from ..xml import layout
from ..xml.nodes import Element
from .containers import Parent, container_in, document_for, require_place, take_out, tidying
from .new_ids import mark_new
from .relations import can_state, remove_links, remove_pointers, state
from .relocation import Relocation
from .titles import rename
from .whole_files import keeping_whole_file_targets

MAX_NESTING = 50
"""How deep entities may nest: far above real use, and well within the parser's limit."""


def depth_of(entity: Entity) -> int:
    """1 for an entity that is nested in no other."""
    return depth_of(parent) + 1 if (parent := entity.parent) else 1


def height_of(entity: Entity) -> int:
    return 1 + max(map(height_of, entity.children), default=0)


def position_in(
    edit: Edit, parent: Parent, level: Level, before: Entity | None, height: int = 1
) -> tuple[Element, Element | None]:
    """The container for an entity and the node to put it after: before a sibling, or last."""
    require_place(parent, level)
    if isinstance(parent, Entity) and depth_of(parent) + height > MAX_NESTING:
        raise EditError(
            tr("Entities cannot be nested more than {max_nesting} deep.", max_nesting=MAX_NESTING)
        )
    if before is None or before.container is None:
        container = container_in(edit, parent, level)
        return container, layout.last_child(container)
    if before.level is not level or (before.parent or before.document) is not parent:
        raise EditError(
            tr(
                "“{name}” does not stand in the list for this {level}.",
                name=before.name,
                level=tr(level),
            )
        )
    return before.container, before.element.getprevious()


def add_entity(
    edit: Edit, parent: Parent, level: str, name: str = "", *, before: Entity | None = None
) -> Entity:
    """A new entity in a file or another entity. One of the parent's own level is its component.

    >>> catalogue = Catalogue.open("samples/pavane.xml")
    >>> work = find_entity(catalogue, "pavane")
    >>> with catalogue.edit() as edit:
    ...     guitar = add_entity(edit, work, "expression", "For guitar")
    >>> guitar.parent is work
    True
    """
    level, version = one_of(Level, level, N_("level")), document_for(parent).version
    container, after = position_in(edit, parent, level, before)
    element = new_element(element_name(level, version))
    required = content_model(version).required_children(element_name(level, version))
    element.extend([new_element(each) for each in required])
    entity = edit.catalogue.entity_for(layout.insert(edit, container, element, after=after))
    assert entity is not None
    mark_new([entity])
    rename(edit, entity, name)
    return entity


def duplicate_entity(edit: Edit, entity: Entity) -> Entity:
    """A copy right after the entity, with fresh ids and the same relations to others."""
    if entity.container is None:
        raise EditError(
            tr("“{name}” is the root of its file, which can hold only one.", name=entity.name)
        )
    with keeping_whole_file_targets(edit, entity.document):
        return _duplicate(edit, entity, entity.container)


def _duplicate(edit: Edit, entity: Entity, container: Element) -> Entity:
    catalogue, graph, inside = edit.catalogue, edit.catalogue.graph, set(entity.walk())
    outward = [
        (link, bool(graph.answers(link)))
        for each in entity.walk()
        for link in graph.links_from(each)
        if link.fact and link.target.entity not in inside
    ]
    relocation = Relocation(edit, [entity.element], move=False)
    relocation.put(entity.element, container, after=entity.element)
    relocation.finish()
    copies = {e: c for e in inside if (c := catalogue.entity_for(relocation.copies[e.element]))}
    mark_new(copies.values())
    remove_links(edit, not_for_a_copy(list(copies.values())))
    missing = []
    for link, is_answered in outward:
        assert link.owner and link.rel and link.target.entity
        copy, rel, other = copies[link.owner], link.rel, link.target.entity
        if rel.pair is not SUCCESSOR:
            if link.holder not in inside:  # A `@plist` elsewhere says it of the original.
                missing.append((copy, rel, other))
            if (is_answered or link.is_mutual) and catalogue.is_open(other.document):
                missing.append((other, rel.inverse, copy))
    for owner, rel, other in dict.fromkeys(missing):
        own = (k for k in graph.links_from(other) if k.rel is rel.inverse)
        if not any(k.target.entity is owner and graph.is_answered(k) for k in own):
            state(edit, owner, rel.name, other)
    return copies[entity]


def not_for_a_copy(copies: list[Entity]) -> list[Link]:
    """Their links that would fork a sequence, or by `@plist` repeat what is said of others."""
    graph, inside = copies[0].catalogue.graph, set(copies)
    return [
        link
        for document in dict.fromkeys(each.document for each in copies)
        for link in graph.links_in(document).links
        if link.holder in inside
        and link.fact
        and (link.fact.subject in inside) + (link.fact.object in inside)
        < (2 if link.fact.pair is SUCCESSOR else 1)
    ]


def pointers_at(entity: Entity) -> list[Reference]:
    """What points at an entity, or at anything inside it, from outside."""
    inside = set(entity.element.iter(etree.Element))
    return [each for each in references_to(entity.catalogue, inside) if each.element not in inside]


def is_cleared_by_delete(entity: Entity, reference: Reference) -> bool:
    """True for relations in open files. Other pointers, such as a score's `@source`, stay."""
    return reference.is_relation and entity.catalogue.is_open(reference.document)


def delete_entity(edit: Edit, entity: Entity) -> list[Reference]:
    """Delete an entity with all in it, and the relations to it. Gives the pointers that remain.

    >>> catalogue = Catalogue.open("samples/ring-nested.xml")
    >>> part = find_entity(catalogue, "siegfried")
    >>> with catalogue.edit() as edit:
    ...     remaining = delete_entity(edit, part)
    >>> part in catalogue.entities, remaining
    (False, [])
    """
    if entity.container is None:
        raise EditError(
            tr(
                "“{name}” is the root of {file}. Delete the file instead.",
                name=entity.name,
                file=entity.file,
            )
        )
    graph, references = edit.catalogue.graph, pointers_at(entity)
    cleared: dict[tuple[Element, str], list[str]] = {}
    remaining = []
    for each in references:
        is_end = each.mention in graph.links_in(each.document).by_pointer
        if is_end and is_cleared_by_delete(entity, each):
            cleared.setdefault((each.element, each.attribute), []).append(each.token)
        else:
            remaining.append(each)
    of_others = _said_of_others(entity)
    with keeping_whole_file_targets(edit, entity.document), tidying(edit):
        take_out(edit, entity.element)
        for (relation, attribute), tokens in cleared.items():
            remove_pointers(edit, relation, attribute, tokens)
        for owner, rel, target in of_others:
            state(edit, owner, rel, target)
    return remaining


def _said_of_others(entity: Entity) -> list[tuple[Entity, str, Entity]]:
    """What `@plist` says within an entity of two others, whose subject can say it instead."""
    catalogue, inside = entity.catalogue, set(entity.walk())
    said: dict[tuple[Entity, str, Entity], None] = {}
    for link in catalogue.graph.links_in(entity.document).held_in(entity):
        owner, target = link.owner, link.target.entity
        if link.holder in inside and owner and target and inside.isdisjoint((owner, target)):
            elsewhere = (k for k in catalogue.graph.links_from(owner) if k.holder not in inside)
            is_kept = any(
                (k.rel_name, k.target.entity) == (link.rel_name, target) for k in elsewhere
            )
            if not is_kept and catalogue.is_open(owner.document) and can_state(owner, target):
                said[owner, link.rel_name, target] = None
                if link.is_mutual and link.rel and catalogue.is_open(target.document):
                    said[target, link.rel.inverse.name, owner] = None
    return list(said)
