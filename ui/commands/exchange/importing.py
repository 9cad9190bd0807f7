"""Importing: the report or the preview comes first, and only then does anything change."""

from copy import deepcopy
from pathlib import Path

from PySide6.QtWidgets import QCheckBox

from mei_frbr.api import exchange
from mei_frbr.api.writing import Written
from mei_frbr.formats.building import PLACEHOLDER_TYPE, build_files
from mei_frbr.formats.building.adding import AddedRecords
from mei_frbr.formats.format import Format
from mei_frbr.formats.importing import ReadRecords, format_of, plan_import
from mei_frbr.formats.registry import IMPORTABLE, SHEET
from mei_frbr.formats.sheets.mapping import MappedColumn
from mei_frbr.formats.sheets.proposing import libraries_in, open_sheet
from mei_frbr.frbr.entity import Entity
from mei_frbr.frbr.records import usable_class
from mei_frbr.mei.structure import Level
from mei_frbr.mei.versions import LATEST
from mei_frbr.operations.embodiments import versions_near
from mei_frbr.spreadsheet.reading import Spreadsheet

from ...text import grouped, tr, trn
from ...widgets import prompts
from ...widgets.preview.dialog import PreviewSummary
from ...widgets.progress import run_with_progress
from ...window import Window
from ..action import has_files
from ..previewing import preview_edit
from .mapping_dialog import MappingDialog
from .replacing import write_output
from .report_dialog import ReportDialog


def import_files(window: Window, format_: Format) -> None:
    title = tr("Import {format}", format=tr(format_.title))
    paths = _ask_paths(window, title, format_)
    if not paths or (records := _read(window, title, paths, format_)) is None:
        return
    report = deepcopy(records.report)
    files = run_with_progress(
        window, title, lambda progress: build_files(records.collection, report, None, progress)
    )
    outcome = trn(
        "{what} will become {n} file of MEI {version}.",
        "{what} will become {n} files of MEI {version}.",
        len(files),
        what=report.summary,
        version=LATEST,
    )
    dialog = ReportDialog(window, title, outcome, report, tr("Choose a folder…"))
    adds = False

    def add() -> None:
        nonlocal adds
        adds = True
        dialog.accept()

    if has_files(window.session):
        dialog.offer(tr("Add to the open catalogue…"), add)
    dialog.offer_cancel()
    if not prompts.run_dialog(dialog):
        return
    if adds:
        _add(window, title, records)
        return
    folder = prompts.ask_folder(window, tr("Folder for the new files"), paths[0].parent)
    if folder is None:
        return
    plan = run_with_progress(window, title, lambda _: plan_import(files, folder, paths))
    if write_output(window, title, Written(plan, overwrite=False, dry_run=True)) is not None:
        window.ask_and_open([folder / next(iter(files))] if len(files) == 1 else [folder])


def import_into_catalogue(window: Window) -> None:
    title = tr("Import into the open catalogue")
    if (paths := _ask_paths(window, title, None)) and (records := _read(window, title, paths)):
        _add(window, title, records)


def add_source_from_rism(window: Window) -> None:
    title, session = tr("Add source from RISM"), window.session
    if (version := _chosen_version(window)) is None:
        return
    question = tr("RISM id or address of a source of “{version}”:", version=version.name)
    if not (text := prompts.ask_text(window, title, question)):
        return
    settings = session.catalogue.settings
    records = run_with_progress(
        window,
        title,
        lambda progress: exchange.fetch_rism_source(settings, text, progress=progress),
    )
    preview_edit(
        window,
        title,
        lambda edit: exchange.add_source_from_rism(edit, version, records),
        _summary,
        tr("Add"),
        select=_first_added,
    )


def _chosen_version(window: Window) -> Entity | None:
    entity = window.session.selection.entity
    if entity is None:
        return None
    versions = [entity] if entity.level is Level.EXPRESSION else versions_near(entity)
    if len(versions) == 1:
        return versions[0]
    prompts.inform(window, tr("Select the version that the source is of, and try again."))
    return None


def _ask_paths(window: Window, title: str, format_: Format | None) -> list[Path]:
    formats = [format_] if format_ else IMPORTABLE
    patterns = " ".join(dict.fromkeys(f"*{e}" for each in formats for e in each.import_suffixes))
    name = tr(format_.title) if format_ else tr("Files to import")
    return prompts.ask_open_files(
        window, title, None, f"{name} ({patterns});;{tr('All files')} (*)"
    )


def _read(
    window: Window, title: str, paths: list[Path], format_: Format | None = None
) -> ReadRecords | None:
    """The columns of spreadsheets are shown first, unless an earlier one had them all."""
    mapping: list[MappedColumn] = []
    catalogue = window.session.catalogue
    for path in paths:
        if (found := format_ or format_of(path)) is None or found.name != SHEET:
            continue
        sheet = _opened(window, title, path)
        known = {each.heading for each in mapping}
        if not libraries_in(sheet) and not known.issuperset(sheet.headings):
            dialog = MappingDialog(window, sheet, mapping, usable_class(catalogue))
            if not prompts.run_dialog(dialog):
                return None
            own = {each.heading for each in dialog.columns}
            mapping = [each for each in mapping if each.heading not in own] + dialog.columns
    name = format_.name if format_ else None
    return run_with_progress(
        window,
        title,
        lambda tell: exchange.read_records(
            paths, format=name, mapping=mapping, into=catalogue, progress=tell
        ),
    )


def _opened(window: Window, title: str, path: Path) -> Spreadsheet:
    return run_with_progress(window, title, lambda _: open_sheet(path))


def _add(window: Window, title: str, records: ReadRecords) -> None:
    by_title = QCheckBox(tr("Take a work for the only one here with the same &title"))

    def offer_titles(added: AddedRecords) -> None:
        by_title.setEnabled(
            by_title.isChecked() or any(len(e.works) == 1 for e in added.likenesses)
        )

    preview_edit(
        window,
        title,
        lambda edit: exchange.import_into(edit, records, match_titles=by_title.isChecked()),
        _summary,
        tr("Add"),
        [[by_title]],
        adjust_options=offer_titles,
        select=_first_added,
    )


def _summary(added: AddedRecords) -> PreviewSummary:
    report = added.report
    remarks = [str(each._replace(file=Path(each.file).name)) for each in report.problems]
    remarks += report.notes
    remarks += (
        tr("Left out: {what} ({count})", what=what, count=grouped(count))
        for what, count in sorted(report.left_out.items())
    )
    return PreviewSummary(f"{report.summary}.", remarks)


def _first_added(added: AddedRecords) -> Entity | None:
    real = (each for each in added.added if each.element.get("type") != PLACEHOLDER_TYPE)
    return next(real, next(iter(added.added), None))
