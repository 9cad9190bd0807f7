"""Reading and auditing a catalogue away from the interface's thread. Imports no Qt."""

from collections.abc import Sequence
from pathlib import Path

from mei_frbr.api.reading_ahead import for_audit
from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.loading import Progress


def read_catalogue(paths: Sequence[Path], progress: Progress) -> tuple[Catalogue, Auditor]:
    catalogue = Catalogue.open(*paths, progress=progress, defer_scores=True, meanwhile=for_audit)
    auditor = Auditor(catalogue)
    auditor.findings()
    return catalogue, auditor
