"""The audit's rules. Their order is that of findings on one line, and so of their fixes."""

from collections.abc import Callable, Iterable

from ...findings import Finding
from . import (
    conflicted_copies,
    entities,
    files,
    includes,
    levels,
    numbers,
    repeats,
    required_fields,
    sequences,
    sources,
    symmetry,
    targets,
)
from .context import Context
from .scope import Scope

FileRule = Callable[[Context, Scope], Iterable[Finding]]
CatalogueRule = Callable[[Context], Iterable[Finding]]

FILE_RULES: list[FileRule] = [
    conflicted_copies.copies,
    conflicted_copies.pointers_to_copies,
    files.unknown_version,
    files.faulty_ids,
    repeats.redundant_relations,
    repeats.duplicate_relations,
    targets.unknown_rels,
    targets.faulty_targets,
    targets.non_entity_targets,
    includes.missing_includes,
    includes.unread_includes,
    levels.wrong_levels,
    levels.component_levels,
    symmetry.unanswered,
    sequences.order_conflicts,
    entities.multiple_parents,
    entities.unidentified_expressions,
    numbers.misnumbered_parts,
]
"""Each judges what is in a scope. `scope.affected_by` must know what each depends on."""

UNSCOPED_RULES = {
    conflicted_copies.copies,
    files.unknown_version,
    files.faulty_ids,
    includes.missing_includes,
    includes.unread_includes,
}
"""These file rules are quick, and judge the whole file whatever the scope."""

CATALOGUE_RULES: list[CatalogueRule] = [
    conflicted_copies.unreadable_copies,
    files.interrupted_saves,
    files.unreadable,
    sequences.cycles,
    includes.include_rings,
    sources.unlinked_manifestations,
    required_fields.missing_fields,
    numbers.duplicate_numbers,
]
"""These run after every edit, so they must be quick."""
