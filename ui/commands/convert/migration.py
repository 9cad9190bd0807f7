"""Choosing a version and the files, and previewing the migration as one undo step."""

from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QAbstractButton, QButtonGroup, QRadioButton

from mei_frbr.api.migration import migrate
from mei_frbr.api.writing import Written
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.edit import Edit
from mei_frbr.mei.document import Document
from mei_frbr.mei.migration import TARGETS, why_not_migrate
from mei_frbr.mei.migration.music import has_content
from mei_frbr.mei.structure import music_in
from mei_frbr.mei.versions import LATEST, Version
from mei_frbr.operations.migration import MigrationOutcome
from mei_frbr.operations.outputs import plan_outputs
from mei_frbr.xml.output import Output

from ...state.session import Session
from ...text import grouped, menu_text, tooltip, tr, trn
from ...widgets import prompts
from ...widgets.preview import PreviewSummary
from ...window import Window
from ..exchange.replacing import write_output
from ..previewing import preview_edit


class _Result(NamedTuple):
    outcome: MigrationOutcome
    headers: dict[str, bytes] | None
    """By file name, if the music is left out. A file is never put in the place of its score."""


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
        } or {LATEST: QRadioButton(tr("To MEI {version}", version=LATEST))}
        self.versions[LATEST if LATEST in self.versions else min(self.versions)].setChecked(True)
        self.rows: list[list[QAbstractButton]] = [list(self.versions.values())]
        self._only: QRadioButton | None = None
        if self._selected:
            everything = QRadioButton(trn("&All {n} file", "&All {n} files", len(documents)))
            everything.setChecked(True)
            name = menu_text(self._selected.path.name)
            self._only = QRadioButton(tr("O&nly {name}", name=name))
            self.rows.append([everything, self._only])
        untouched = QRadioButton(tr("&Leave the music as it is"))
        untouched.setChecked(True)
        self.with_music = QRadioButton(tr("&With the music"))
        self.with_music.setToolTip(
            tooltip(tr("Gives the score the new version's names, if it is then valid"))
        )
        self.header_only = QRadioButton(tr("&Header only, as copies in another folder"))
        self.header_only.setToolTip(tooltip(tr("For a score that the new version does not allow")))
        if any(has_content(music) for each in documents for music in music_in(each.outline)):
            self.rows.append([untouched, self.with_music, self.header_only])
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


def migrate_files(window: Window) -> None:
    session = window.session
    choices = _Choices(session)

    def operation(edit: Edit) -> _Result:
        header_only = choices.header_only.isChecked()
        outcome = migrate(
            edit,
            choices.target,
            choices.documents,
            header_only=header_only,
            with_music=choices.with_music.isChecked(),
            as_copies=True,
        )
        if not header_only:
            return _Result(outcome, None)
        done = [*(each.document for each in outcome.migrated), *outcome.current]
        return _Result(outcome, {edit.catalogue.name_of(d.path): d.checked_bytes() for d in done})

    result = preview_edit(
        window,
        tr("Migrate"),
        operation,
        lambda result: _described(session.catalogue, result),
        accept=tr("Migrate"),
        options=choices.rows,
        as_lines=True,
        is_kept=lambda result: result.headers is None,
    )
    if result and result.headers is not None:
        _write_headers(window, result.headers)
    elif result:
        count = len(result.outcome.migrated)
        session.notify(trn("{n} file migrated.", "{n} files migrated.", count))


def _write_headers(window: Window, headers: dict[str, bytes]) -> None:
    catalogue = window.session.catalogue
    folder = prompts.ask_folder(window, tr("Folder for the headers"), catalogue.base.parent)
    if folder is None:
        return
    outputs = [
        Output(folder / name, data, (catalogue.base / name,)) for name, data in headers.items()
    ]
    planned = Written(plan_outputs(catalogue, outputs), overwrite=False, dry_run=True)
    remarks = write_output(window, tr("Migrate"), planned)
    if remarks is not None:
        outcome = trn(
            "{n} header written to {place}.",
            "{n} headers written to {place}.",
            len(outputs),
            place=folder,
        )
        window.session.notify(" ".join([outcome, *remarks]))


def _described(catalogue: Catalogue, result: _Result) -> PreviewSummary:
    outcome = result.outcome

    def located(path: Path, line: int | None, message: str) -> str:
        place = tr("{file}, line {line}", file=catalogue.name_of(path), line=line or 1)
        return f"{place}: {message}"

    remarks = [located(e.path, e.line, e.cause) for e in outcome.refused]
    remarks += (located(each.document.path, each.line, each.message) for each in outcome.notes)
    kept = sum(len(each.report.kept) for each in outcome.migrated)
    remarks += (f"{grouped(count)} × {change}" for change, count in outcome.changes)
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
    if result.headers is not None:
        sentences.append(
            tr("The headers go to a folder of your choice; the open files stay as they are.")
        )
    return PreviewSummary(" ".join(sentences), remarks, tr("Report"))
