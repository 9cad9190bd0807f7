"""What is done to the rules' findings before anyone sees them."""

from dataclasses import replace

from ...frbr.settings import Settings
from ..findings import Finding, Severity, as_configured


def finished(findings: list[Finding], settings: Settings) -> list[Finding]:
    """As the project has configured them. Those of one element must be given together."""
    return as_configured(_without_unsafe_fixes(findings), settings)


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
