"""Conversion between nested components and siblings that are joined by relations."""

from collections.abc import Iterable
from typing import Literal

from ...frbr.edit import Edit
from .common import Conversion, LeftAlone, Scope, entities_of
from .hierarchical import to_hierarchical
from .relational import to_relational

__all__ = ["Conversion", "LeftAlone", "Scope", "convert"]


def convert(
    edit: Edit,
    to: Literal["relational", "hierarchical"],
    scope: Iterable[Scope] | None = None,
    *,
    sequence: bool = True,
    explicit: bool = False,
) -> Conversion:
    """Convert some files or entities, or with no scope the whole catalogue.

    To relational form, `sequence` states Successor between neighbours, and `explicit` also states
    Realization and Exemplar.
    """
    entities = entities_of(edit.catalogue.documents if scope is None else scope, edit.catalogue)
    if to == "relational":
        return to_relational(edit, entities, sequence=sequence, explicit=explicit)
    if to == "hierarchical":
        return to_hierarchical(edit, entities)
    raise ValueError(f"there is no form called {to!r}")
