"""Applying the audit's fixes until none is left."""

from collections.abc import Iterable
from typing import NamedTuple

from ..checks.audit import audit, named_codes
from ..checks.findings import Finding, Severity, apply_fixes
from ..frbr.edit import Edit

_MOST_ROUNDS = 5
"""One fix can make way for another, and a second run must find nothing to do."""


class FixResult(NamedTuple):
    found: list[Finding]
    """The findings before any fix."""
    fixed: list[Finding]
    remaining: list[Finding]


def fix(edit: Edit, *, strict: bool = False, only: Iterable[str] | None = None) -> FixResult:
    """Audit, and apply the certain fixes of errors and warnings; with `only`, of those codes.

    >>> catalogue = Catalogue.open("samples/mistakes.xml")
    >>> with catalogue.edit() as edit:
    ...     result = fix(edit, only=["missing-inverse"])
    >>> {each.code for each in result.fixed}
    {'missing-inverse'}
    """
    codes = named_codes(only)
    found = remaining = audit(edit.catalogue, strict=strict, only=codes)
    fixed: list[Finding] = []
    for _ in range(_MOST_ROUNDS):
        wanted = [each for each in remaining if codes or each.severity is not Severity.NOTE]
        if not (applied := apply_fixes(edit, wanted)):
            break
        fixed += applied
        remaining = audit(edit.catalogue, strict=strict, only=codes)
    return FixResult(found, fixed, remaining)
