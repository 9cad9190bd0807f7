"""Conversion between nested components and siblings that are joined by relations."""

from collections.abc import Iterable
from typing import Literal

from ...errors import one_of
from ...frbr.edit import Edit
from ...mei.structure import COMPONENT_CONTAINERS, RELATION_LIST
from ...translation import N_
from ...xml.nodes import XML_ID
from .common import Conversion, LeftAlone, Scope, entities_of
from .hierarchical import to_hierarchical
from .relational import to_relational

__all__ = ["Conversion", "LeftAlone", "Scope", "convert"]

_EMPTIED = (*COMPONENT_CONTAINERS, RELATION_LIST)


def convert(
    edit: Edit,
    to: Literal["relational", "hierarchical"],
    scope: Iterable[Scope] | Scope | None = None,
    *,
    sequence: bool = True,
    explicit: bool = False,
) -> Conversion:
    """Convert some files or entities, or with no scope the whole catalogue.

    To relational form, `sequence` states Successor between neighbours, and `explicit` also states
    Realization and Exemplar.

    >>> catalogue = Catalogue.open("samples/ring-nested.xml")
    >>> with catalogue.edit() as edit:
    ...     result = convert(edit, "relational")
    >>> result.moved[0].name, result.left_alone
    ('Das Rheingold', [])
    """
    one_of(("relational", "hierarchical"), to, N_("form"))
    scope = [scope] if isinstance(scope, Scope) else scope
    entities = entities_of(edit.catalogue.documents if scope is None else scope, edit.catalogue)
    roots = {each.document.outline for each in entities}
    with_ids = [each for root in roots for each in root.iter(_EMPTIED) if each.get(XML_ID)]
    if to == "relational":
        result = to_relational(edit, entities, sequence=sequence, explicit=explicit)
    else:
        result = to_hierarchical(edit, entities)
    result.ids_dropped = sum(roots.isdisjoint((each, *each.iterancestors())) for each in with_ids)
    return result
