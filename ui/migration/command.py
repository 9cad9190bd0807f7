"""Choosing a version and the files, and previewing the migration as one undo step."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QButtonGroup, QRadioButton

from mei_frbr.checks.validation.notation import NotationValidator
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.edit import Edit
from mei_frbr.mei.document import Document
from mei_frbr.mei.migration import TARGETS, why_not_migrate
from mei_frbr.mei.versions import LATEST, Version
from mei_frbr.operations.migration import Outcome, migrate

from ..preview import Report, preview_edit
from ..session import Session
from ..text import tr, trn

if TYPE_CHECKING:
    from ..window import MainWindow


class _Choices:
    """The buttons above the preview."""

    def __init__(self, session: Session) -> None:
        documents, selected = session.catalogue.documents, session.selection.document
        present = {each.version for each in documents}
        self._selected = selected if selected in documents and len(documents) > 1 else None
        self.versions = {
            target: QRadioButton(tr("To MEI {version}", version=target))
            for target in reversed(TARGETS)
            if any(each is not target and not why_not_migrate(each, target) for each in present)
        }
        self.versions[LATEST if LATEST in self.versions else Version.MEI_4].setChecked(True)
        self.rows = [list(self.versions.values())]
        self._only: QRadioButton | None = None
        if self._selected:
            everything = QRadioButton(trn("&All {n} file", "&All {n} files", len(documents)))
            everything.setChecked(True)
            name = self._selected.path.name.replace("&", "&&")
            self._only = QRadioButton(tr("O&nly {name}", name=name))
            self.rows.append([everything, self._only])
        self._groups = [QButtonGroup() for _ in self.rows]
        for group, row in zip(self._groups, self.rows, strict=True):
            for button in row:
                group.addButton(button)

    @property
    def target(self) -> Version:
        return next(target for target, button in self.versions.items() if button.isChecked())

    @property
    def documents(self) -> list[Document] | None:
        is_one = self._only is not None and self._only.isChecked()
        return [self._selected] if self._selected and is_one else None


def migrate_files(window: "MainWindow") -> None:
    session = window.session
    check = NotationValidator(session.catalogue.settings)
    choices = _Choices(session)

    def operation(edit: Edit) -> Outcome:
        return migrate(edit, choices.target, choices.documents, check_notation=check)

    outcome = preview_edit(
        session,
        tr("Migrate"),
        operation,
        lambda result: _described(session.catalogue, result),
        accept=tr("Migrate"),
        options=choices.rows,
    )
    if outcome:
        session.notify(trn("{n} file migrated.", "{n} files migrated.", len(outcome.migrated)))


def _described(catalogue: Catalogue, outcome: Outcome) -> Report:
    def located(path: Path, line: int | None, message: str) -> str:
        place = tr("{file}, line {line}", file=catalogue.name_of(path), line=line or 1)
        return f"{place}: {message}"

    remarks = [located(each.path, each.line, each.cause) for each in outcome.refused]
    kept = 0
    for document, _, report in outcome.migrated:
        kept += len(report.kept)
        remarks += (located(document.path, *each) for each in (*report.kept, *report.advice))
    remarks += (f"{count:,} × {change}" for change, count in outcome.changes)
    sentences = [
        trn(
            "{n} file will be migrated to MEI {version}.",
            "{n} files will be migrated to MEI {version}.",
            len(outcome.migrated),
            version=outcome.target,
        )
    ]
    if count := len(outcome.current):
        sentences.append(trn("{n} is in it already.", "{n} are in it already.", count))
    if count := len(outcome.refused):
        sentences.append(trn("{n} cannot be migrated.", "{n} cannot be migrated.", count))
    if kept:
        sentences.append(
            trn(
                "{n} thing has no place there, and is kept elsewhere in its file.",
                "{n} things have no place there, and are kept elsewhere in their files.",
                kept,
            )
        )
    return Report(" ".join(sentences), remarks, tr("Report"))
