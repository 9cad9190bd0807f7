"""The audit: every rule over every opened file, redone only where an edit can matter."""

from dataclasses import replace

from ..frbr.catalogue import Catalogue
from ..mei.document import Document
from .findings import Finding, Severity, as_configured, in_reading_order
from .rules import CATALOGUE_RULES, FILE_RULES
from .rules.context import Context


def audit(catalogue: Catalogue, *, strict: bool = False) -> list[Finding]:
    """Every finding, by file and line. `strict` makes a one-sided Embodiment a warning."""
    return Auditor(catalogue, strict=strict).findings()


class Auditor:
    """For auditing after every edit: the files that it cannot affect are not looked at again."""

    def __init__(self, catalogue: Catalogue, *, strict: bool = False) -> None:
        self._context = Context(catalogue, strict)
        self._by_file: dict[Document, tuple[int, list[Finding]]] = {}

    def findings(self) -> list[Finding]:
        context, catalogue = self._context, self._context.catalogue
        earlier, self._by_file = self._by_file, {}
        found: list[Finding] = []
        for document in catalogue.documents:
            stamp, entry = catalogue.graph.stamp(document), earlier.get(document)
            if entry is None or entry[0] != stamp:
                entry = (stamp, [each for rule in FILE_RULES for each in rule(context, document)])
            self._by_file[document] = entry
            found += entry[1]
        found += [each for rule in CATALOGUE_RULES for each in rule(context)]
        return in_reading_order(as_configured(_without_unsafe_fixes(found), catalogue.settings))


def _without_unsafe_fixes(findings: list[Finding]) -> list[Finding]:
    """An inverse would only repeat a relation's fault at its other end."""
    faulty = {
        each.element
        for each in findings
        if each.severity is Severity.ERROR or each.code == "order-conflict"
    }
    return [
        replace(each, fix=None)
        if each.code == "missing-inverse" and each.element in faulty
        else each
        for each in findings
    ]
