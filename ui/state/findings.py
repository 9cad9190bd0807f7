"""The findings that the editor shows: the audit's, and those of further sources."""

from collections.abc import Iterable
from itertools import groupby
from operator import attrgetter

from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.checks.findings import Finding, in_reading_order
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.document import Document

from .selection import is_in


class CurrentFindings:
    """Worked out when first asked for, and kept until `forget`."""

    def __init__(self, catalogue: Catalogue, auditor: Auditor | None = None) -> None:
        self._catalogue = catalogue
        self.auditor = auditor or Auditor(catalogue)
        self._further: dict[str, list[Finding]] = {}
        self._all: list[Finding] | None = None
        self._by_subject: dict[Entity | Document, list[Finding]] | None = None
        self._sorted_out: set[Document] = set()
        """The files whose findings `_by_subject` has by entity too."""

    def forget(self) -> None:
        self._all = self._by_subject = None

    def all(self) -> list[Finding]:
        """By file and line."""
        if self._all is None:
            self._all = self.auditor.findings()
            further = [each for found in self._further.values() for each in found]
            if further := [each for each in further if self._still_applies(each)]:
                self._all = in_reading_order([*self._all, *further])
        return self._all

    def _still_applies(self, finding: Finding) -> bool:
        document, element = finding.document, finding.element
        if document is None or not self._catalogue.holds(document):
            return document is None
        return element is None or document.revision == 0 or is_in(document, element)

    def about(self, subject: Entity | Document) -> list[Finding]:
        """For a file, all that are in it; for an entity, those outside the entities in it."""
        if self._by_subject is None:
            self._by_subject, self._sorted_out = {}, set()
            for document, found in groupby(self.all(), attrgetter("document")):
                self._by_subject.setdefault(document, []).extend(found)
        if isinstance(subject, Document):
            return self._by_subject.get(subject, [])
        if subject.document not in self._sorted_out:
            self._sorted_out.add(subject.document)
            for finding in self._by_subject.get(subject.document, ()):
                if finding.entity is not None:
                    self._by_subject.setdefault(finding.entity, []).append(finding)
        return self._by_subject.get(subject, [])

    def replace(self, source: str, findings: Iterable[Finding]) -> bool:
        """Take what a further source has found. Whether that is anything new."""
        found = list(findings)
        if found == self._further.get(source, []):
            return False
        self._further[source] = found
        self.forget()
        return True
