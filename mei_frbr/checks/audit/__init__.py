"""The audit: every rule over every opened file, redone only where an edit can matter."""

from collections.abc import Iterable
from dataclasses import replace

from ...errors import one_of
from ...frbr.catalogue import Catalogue
from ...mei.document import Document
from ...translation import N_
from ..codes import CODES
from ..findings import Finding, Severity, as_configured, in_reading_order
from .rules import CATALOGUE_RULES, FILE_RULES
from .rules.context import Context


def audit(
    catalogue: Catalogue, *, strict: bool = False, only: Iterable[str] | None = None
) -> list[Finding]:
    """Every finding, or `only` those of some codes, by file and line.

    `strict` makes a one-sided Embodiment a warning.

    >>> [each.file for each in audit(Catalogue.open("samples"), only=["dangling-target"])]
    ['mistakes.xml']
    """
    return Auditor(catalogue, strict=strict, only=only).findings()


class Auditor:
    """For auditing after every edit: the files that it cannot affect are not looked at again."""

    def __init__(
        self, catalogue: Catalogue, *, strict: bool = False, only: Iterable[str] | None = None
    ) -> None:
        codes = [only] if isinstance(only, str) else only or ()
        self.only = {one_of(CODES, code, N_("code")) for code in codes}
        self._context = Context(catalogue, strict)

    def findings(self) -> list[Finding]:
        context, catalogue = self._context, self._context.catalogue
        found = [each for findings in context.per_file(_in_file).values() for each in findings]
        found += [each for rule in CATALOGUE_RULES for each in rule(context)]
        found = as_configured(_without_unsafe_fixes(found), catalogue.settings)
        return in_reading_order(each for each in found if not self.only or each.code in self.only)


def _in_file(context: Context, document: Document) -> list[Finding]:
    if not context.catalogue.is_open(document):
        return []
    return [each for rule in FILE_RULES for each in rule(context, document)]


def _without_unsafe_fixes(findings: list[Finding]) -> list[Finding]:
    """An inverse would only repeat a relation's fault at its other end."""
    faulty = {
        each.element
        for each in findings
        if each.severity is Severity.ERROR or each.code == "order-conflict"
    }
    return [
        replace(each, fix=None)
        if each.element in faulty and each.code == "missing-inverse"
        else each
        for each in findings
    ]
