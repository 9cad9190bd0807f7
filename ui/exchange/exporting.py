"""Exporting the open catalogue, unsaved changes included."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices

from mei_frbr.exchange.destination import export_changes, write_export
from mei_frbr.exchange.format import Exported, Format
from mei_frbr.exchange.importing import in_the_way
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.loading import Progress

from .. import prompts
from ..background import run_with_progress
from ..text import tr, trn
from .choices import BASE, SCHEME, choices_for, remember
from .options_dialog import OptionsDialog
from .report_dialog import ReportDialog

if TYPE_CHECKING:
    from ..window import MainWindow


def export_catalogue(window: "MainWindow", format_: Format) -> None:
    session = window.session
    dialog = OptionsDialog(window, format_, choices_for(session.catalogue))
    if not prompts.run_dialog(dialog):
        return
    choices, options, title = dialog.choices, dialog.options, dialog.windowTitle()
    remember(session.catalogue, choices)
    if (output := _ask_where(window, format_, title)) is None:
        return
    build = session.snapshot()
    unreadable = session.catalogue.unreadable

    def work(progress: Progress) -> tuple[Catalogue, Exported, list[Path]]:
        copy = build()
        for error in unreadable:
            copy.set_failure(error.path, error)
        exported = format_.export(
            copy, base=choices[BASE], scheme=choices[SCHEME], options=options, progress=progress
        )
        return copy, exported, in_the_way(export_changes(copy, format_, exported.files, output))

    copy, (files, report), taken = run_with_progress(window, title, work)
    # The chooser has asked about a single file already.
    if format_.is_folder and not may_replace(window, taken):
        return
    written = run_with_progress(window, title, lambda _: write_export(copy, format_, files, output))
    outcome = trn(
        "{what} exported to {place} ({n} file).",
        "{what} exported to {place} ({n} files).",
        len(written),
        what=report.summary,
        place=output,
    )
    result = ReportDialog(window, title, outcome, report, tr("Close"))
    start = output / "index.html" if "index.html" in files else None
    shown = QUrl.fromLocalFile(str(start or (output if format_.is_folder else output.parent)))
    result.offer(
        tr("Open in browser") if start else tr("Show folder"),
        lambda: QDesktopServices.openUrl(shown),
    )
    prompts.run_dialog(result)


def _ask_where(window: "MainWindow", format_: Format, title: str) -> Path | None:
    folder = window.session.catalogue.base
    if format_.is_folder:
        return prompts.ask_folder(window, title, folder.parent)
    start = folder.parent / f"{folder.name or 'catalogue'}{format_.suffix}"
    return prompts.ask_save_file(window, title, start, f"{format_.title} (*{format_.suffix})")


def may_replace(window: "MainWindow", taken: list[Path]) -> bool:
    if not taken:
        return True
    question = trn(
        "{n} file exists already. Replace it?", "{n} files exist already. Replace them?", len(taken)
    )
    names = prompts.listed([path.name for path in taken])
    return prompts.choose(window, question, [tr("Keep and stop"), tr("Replace")], names) == 1
