"""What validation finds in one file, and how that becomes a finding of the catalogue."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from ...frbr.catalogue import Catalogue
from ...mei.document import Document
from ...mei.grammar import Grammar
from ...xml.nodes import Element, local_name
from ..findings import Finding, Fix, Severity, as_configured, finding_at
from .order import put_in_order


class Fault(NamedTuple):
    """It knows no catalogue, so it can be found in a copy of the file, by a worker."""

    code: str
    element: Element
    message: str
    severity: Severity = Severity.ERROR
    reorder_by: Grammar | None = None
    """Set if putting the element and its siblings in this grammar's order mends it."""


def as_findings(catalogue: Catalogue, document: Document, faults: Iterable[Fault]) -> list[Finding]:
    findings = []
    for fault in faults:
        entity = catalogue.entity_around(fault.element)
        message = fault.message
        if entity is not None:  # Last, so that a narrow panel still shows what is wrong.
            message = f"{message} ({entity.level.capitalize()} “{entity.name}”)"
        findings.append(
            finding_at(
                catalogue, document, fault.element, fault.code, fault.severity, message, _fix(fault)
            )
        )
    return as_configured(findings, catalogue.settings)


def _fix(fault: Fault) -> Fix | None:
    parent = fault.element.getparent()
    if fault.reorder_by is None or parent is None:
        return None
    return Fix(
        f"Put the contents of {local_name(parent)} in the schema’s order",
        partial(put_in_order, parent=parent, grammar=fault.reorder_by),
        key=("order", parent),
    )
