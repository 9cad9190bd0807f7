"""Mint and change ids: `ensure_id` before pointing at an entity, `set_id` for a user's choice."""

import re
from functools import partial

from ..errors import EditError
from ..frbr.edit import Edit
from ..frbr.entity import Entity
from ..frbr.pointers import pointer_from
from ..frbr.references import Reference, references_to
from ..frbr.targets import foreign_ids
from ..mei import minting
from ..mei.document import Document
from ..mei.notes import without_notes
from ..text import slug
from ..translation import tr, trn
from ..xml.nodes import XML_ID, Element, is_valid_id
from .pointers import rewrite, with_id


def taken_ids(edit: Edit, document: Document) -> set[str]:
    """The ids of a file, and those that this edit has given out there."""
    if document not in edit.taken_ids:
        edit.taken_ids[document] = edit.catalogue.graph.ids_in(document)
    return edit.taken_ids[document]


def fresh_id(edit: Edit, document: Document, base: str) -> str:
    """`base`, or with the lowest number that makes it unique. The id counts as taken from now."""
    if None not in edit.taken_ids:
        # A new id must not catch a loose or dangling pointer that means something else.
        graph = edit.catalogue.graph
        edit.taken_ids[None] = foreign_ids([graph.index(each) for each in edit.catalogue.files.all])
    taken, sought = taken_ids(edit, document), edit.taken_ids[None]
    number = edit.last_numbers.get((document, base), 1)
    while (id_ := f"{base}-{number}" if number > 1 else base) in taken or id_ in sought:
        number += 1
    edit.last_numbers[document, base] = number
    taken.add(id_)
    return id_


def ensure_id(edit: Edit, entity: Entity) -> str:
    """The entity's id, minted from its title if it has none. Call only to point at it."""
    if entity.id:
        return entity.id
    saved_id = entity.novelty.saved_id if entity.novelty else ""
    id_ = fresh_id(edit, entity.document, saved_id or suggested_id(entity))
    if entity.novelty and not saved_id:
        entity.novelty.provisional_ids.add(id_)
    edit.set_attribute(entity.element, XML_ID, id_)
    return id_


def renumbered_id(edit: Edit, document: Document, old: str) -> str:
    """A fresh id for a copy: `aria-3` for `aria-2`, and not `aria-2-2`."""
    return fresh_id(edit, document, re.sub(r"(?<=.)-\d{1,2}$", "", old))


def suggested_id(entity: Entity) -> str:
    element = entity.element
    words = slug(without_notes(element, entity.title or entity.label or minting.shelfmark(element)))
    if not words and (parent := entity.parent):
        own = element.get("n") or minting.opening(element) or minting.medium(element)
        own = without_notes(element, own)
        kind = "part" if entity.is_component else entity.level
        words = f"{slug(suggested_id(parent))}-{slug(own) or kind}"
    return words if words[:1].isalpha() else f"{entity.level}-{words}".rstrip("-")


def pointer_to(edit: Edit, origin: Element, entity: Entity) -> str:
    """How an attribute of `origin` points at an entity, which gets an id if it has none."""
    return pointer_from(origin, entity.document.path, ensure_id(edit, entity))


def can_be_pointed_at(entity: Entity) -> bool:
    """False if another element of its file has the same id."""
    return entity.id not in entity.catalogue.graph.index(entity.document).ids.duplicates


def require_distinct_id(entity: Entity) -> None:
    if not can_be_pointed_at(entity):
        raise EditError(
            tr(
                "Nothing can point at “{name}”, because its id “{id}” occurs twice in "
                "{file}. Change the id first.",
                name=entity.name,
                id=entity.id,
                file=entity.file,
            )
        )


def set_id(edit: Edit, entity: Entity, id_: str) -> list[Reference]:
    """Change or, with "", remove an id. Every pointer to it follows; those are returned.

    >>> catalogue = Catalogue.open("samples/ring-files")
    >>> part = find_entity(catalogue, "siegfried")
    >>> with catalogue.edit() as edit:
    ...     pointers = set_id(edit, part, "third-part")
    >>> 'siegfried.xml#third-part' in catalogue.diff()
    True
    """
    catalogue, old, id_ = edit.catalogue, entity.id, id_.strip()
    if id_ == (old or ""):
        return []
    if id_ and not is_valid_id(id_):
        raise EditError(
            tr(
                "“{id}” cannot be an id. Begin with a letter, and go on with letters, "
                "digits, hyphens, underscores or full stops.",
                id=id_,
            )
        )
    if id_ and catalogue.graph.index(entity.document).with_id(id_):
        raise EditError(tr("The id “{id}” is in use in {file} already.", id=id_, file=entity.file))
    references = [r for r in references_to(catalogue, [entity.element]) if r.pointer.id == old]
    if references and not id_:
        raise EditError(
            trn(
                "“{name}” needs its id for {n} pointer.",
                "“{name}” needs its id for {n} pointers.",
                len(references),
                name=entity.name,
            )
        )
    is_shared = bool(id_ and catalogue.graph.holders_of(id_))
    captured = _loose_pointers_to(edit, id_) if is_shared else []
    edit.set_attribute(entity.element, XML_ID, id_ or None)
    edit.taken_ids.get(entity.document, set()).add(id_)
    if novelty := entity.novelty:  # Saving respects the choice, also that of having no id.
        novelty.provisional_ids.discard(id_)
        assign = partial(setattr, entity, "novelty")
        edit.perform(partial(assign, novelty if id_ else None), partial(assign, novelty))
    for each in references:
        if is_shared and each.target.searched:  # The id alone would now be ambiguous.
            rewrite(edit, each, pointer_from(each.element, entity.document.path, id_))
        else:
            rewrite(edit, each, with_id(each, id_))
    for each in captured:
        assert each.target.document is not None
        rewrite(edit, each, pointer_from(each.element, each.target.document.path, id_))
    return references


def _loose_pointers_to(edit: Edit, id_: str) -> list[Reference]:
    """The pointers that find this id in another file only because it is the only one."""
    graph = edit.catalogue.graph
    elements = [
        each for holder in graph.holders_of(id_) for each in graph.index(holder).with_id(id_)
    ]
    found = references_to(edit.catalogue, elements)
    return [each for each in found if each.target.searched and each.pointer.id == id_]
