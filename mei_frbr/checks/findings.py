"""`Finding` and `Fix`, which every check reports, and `apply_fixes`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from operator import attrgetter

from ..frbr.catalogue import Catalogue
from ..frbr.conflicted_copies import is_conflicted_copy
from ..frbr.edit import Edit
from ..frbr.entity import Entity
from ..frbr.settings import Settings
from ..mei.document import Document
from ..xml.nodes import Element


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Fix:
    """A certain remedy. Fixes of one audit can be applied together, in any order."""

    label: str
    apply: Callable[[Edit], object]
    key: object = None
    """Fixes with the same key do the same thing, so only one of them is applied."""


class DeferredMessage:
    """Worded when it is first read: naming entities takes time, and most notes go unread."""

    def __init__(self, word: Callable[[], str], edition: Callable[[], int]) -> None:
        """It is worded again once `edition` gives another number."""
        self._word = word
        self._edition = edition
        self._worded = (-1, "")

    def __str__(self) -> str:
        if self._worded[0] != (edition := self._edition()):
            self._worded = edition, self._word()
        return self._worded[1]

    def __eq__(self, other: object) -> bool:
        return str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))


@dataclass(frozen=True, slots=True, init=False)
class Finding:
    code: str
    severity: Severity
    file: str
    fixed_line: int | None
    """None for a live finding, whose line is wherever its element is now."""
    wording: str | DeferredMessage
    fix: Fix | None = None
    document: Document | None = None
    element: Element | None = None
    entity: Entity | None = None
    """The entity that the offending element is, or is inside."""

    def __init__(
        self,
        code: str,
        severity: Severity,
        file: str,
        line: int | None = None,
        message: str | DeferredMessage | None = None,
        fix: Fix | None = None,
        document: Document | None = None,
        element: Element | None = None,
        entity: Entity | None = None,
        *,
        fixed_line: int | None = None,
        wording: str | DeferredMessage = "",
    ) -> None:
        """Scripts say `line` and `message`. `dataclasses.replace` passes the last two as well."""
        put = object.__setattr__
        put(self, "code", code)
        put(self, "severity", severity)
        put(self, "file", file)
        put(self, "fixed_line", fixed_line if line is None else line)
        put(self, "wording", wording if message is None else message)
        put(self, "fix", fix)
        put(self, "document", document)
        put(self, "element", element)
        put(self, "entity", entity)

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.severity}: {self.message} [{self.code}]"

    def __repr__(self) -> str:
        return f"<{self}>"

    @property
    def line(self) -> int:
        if self.fixed_line is not None:
            return self.fixed_line
        assert self.document is not None and self.element is not None
        return self.document.line_of(self.element)

    @property
    def message(self) -> str:
        return str(self.wording)

    @property
    def fixable(self) -> bool:
        return self.fix is not None


def finding_at(
    catalogue: Catalogue,
    document: Document,
    element: Element,
    code: str,
    severity: Severity,
    message: str | DeferredMessage,
    fix: Fix | None = None,
    entity: Entity | None = None,
    live: bool = False,
) -> Finding:
    file, line = catalogue.name_of(document.path), None if live else document.line_of(element)
    entity = entity or catalogue.entity_around(element)
    if fix is not None and is_conflicted_copy(catalogue, document):
        fix = None
    return Finding(code, severity, file, line, message, fix, document, element, entity)


def as_configured(findings: Iterable[Finding], settings: Settings) -> list[Finding]:
    """Without the codes that the project ignores, and with its own severities."""
    severities = settings.severities
    if not severities and not settings.ignore:
        return list(findings)
    return [
        replace(each, severity=Severity(severities[each.code])) if each.code in severities else each
        for each in findings
        if each.code not in settings.ignore
    ]


def in_reading_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=attrgetter("file", "line"))


def needs_attention(findings: Iterable[Finding]) -> bool:
    return any(each.severity is not Severity.NOTE for each in findings)


def apply_fixes(edit: Edit, findings: Iterable[Finding]) -> list[Finding]:
    """Apply the fixes of those findings that have one, and give these findings.

    >>> catalogue = Catalogue.open("samples/mistakes.xml")
    >>> with catalogue.edit() as edit:
    ...     fixed = apply_fixes(edit, audit(catalogue))
    >>> "missing-inverse" in {each.code for each in fixed}
    True
    """
    from ..operations.containers import tidying  # Not for a run that only reports.

    fixed = []
    done: set[object] = {None}
    with tidying(edit):
        for finding in findings:
            if (fix := finding.fix) is not None:
                if fix.key is None or fix.key not in done:
                    fix.apply(edit)
                done.add(fix.key)
                fixed.append(finding)
    return fixed
