"""Trying an operation out, so that the user can see its effect and then decide."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Generic, TypeVar

from PySide6.QtWidgets import QAbstractButton

from mei_frbr.errors import EditError, MeiFrbrError
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.edit import Edit
from mei_frbr.frbr.loading import Progress

from ..state.background import Cancelled
from ..state.long_edits import perform
from ..state.selection import Destination
from ..text import tr
from ..widgets import prompts
from ..widgets.preview.dialog import (
    Comparison,
    PreviewDialog,
    PreviewSummary,
    changed_lines,
    first_shown,
    outlines,
)
from ..window import Window

T = TypeVar("T")


class _DryRun(Generic[T]):
    """The edit is taken back at once: nothing else, such as crash recovery, ever sees it."""

    def __init__(
        self,
        catalogue: Catalogue,
        label: str,
        operation: Callable[[Edit], T],
        describe: Callable[[T], PreviewSummary],
        first: str,
        view: Callable[[Comparison], object],
        progress: Progress,
    ) -> None:
        before = _contents(catalogue)
        self.edit = catalogue.edit(label)
        self.result = perform(self.edit, operation, progress)
        try:
            self.report = describe(self.result)
            after = _contents(catalogue)
        finally:
            self.edit.undo()
        self.comparisons = [
            Comparison(catalogue.name_of(path), before.get(path), after.get(path))
            for path in sorted(before.keys() | after.keys())
            if before.get(path) != after.get(path)
        ]
        if self.comparisons:  # Here, so that no second wait follows this one.
            view(self.comparisons[first_shown(self.comparisons, first)])
        self.state = _state(catalogue)
        progress(0, 0)  # The last chance to cancel.


def _contents(catalogue: Catalogue) -> dict[Path, bytes]:
    return {document.path: document.to_bytes() for document in catalogue.documents}


def _state(catalogue: Catalogue) -> object:
    return [(document, document.revision) for document in catalogue.documents]


def preview_edit(
    window: Window,
    label: str,
    operation: Callable[[Edit], T],
    describe: Callable[[T], PreviewSummary] = lambda _: PreviewSummary(),
    accept: str | None = None,
    options: Sequence[Sequence[QAbstractButton]] = (),
    *,
    as_lines: bool = False,
    is_kept: Callable[[T], bool] = lambda _: True,
    adjust_options: Callable[[T], object] = lambda _: None,
    select: Callable[[T], Destination] = lambda _: None,
) -> T | None:
    """The operation's result if the user accepted it, else None.

    `options` are rows of buttons that the operation reads. Using one tries it again.
    The operation and `describe` run as `Session.work`, so only `adjust_options` may change widgets.
    The edit becomes an undo step, unless `is_kept` says that only its result is wanted.
    `select` says where the user is taken with it.
    """
    session = window.session
    session.commit()
    selected = session.selection.document
    first = session.catalogue.name_of(selected.path) if selected else ""
    view = changed_lines if as_lines else outlines
    try_out = partial(_DryRun, session.catalogue, label, operation, describe, first, view)
    while True:
        try:
            dry_run = session.work(label, try_out)
            break
        except Cancelled:
            session.notify(tr("Cancelled."))
            return None
        except MeiFrbrError as error:
            if not window.explain_refusal(error):
                return None
    dialog = PreviewDialog(window, label, accept or tr("Apply"), options)
    if as_lines:
        dialog.tabs.setCurrentWidget(dialog.diff)

    def present() -> None:
        adjust_options(dry_run.result)
        dialog.present(dry_run.comparisons, dry_run.report, first)

    def try_again() -> None:
        nonlocal dry_run
        try:
            dry_run = session.work(label, try_out)
            present()
        except Cancelled:
            dialog.present([], PreviewSummary(tr("Cancelled. Choose an option to try again.")))
        except MeiFrbrError as error:
            dialog.present([], PreviewSummary(str(error)))

    present()
    dialog.options_changed.connect(try_again)
    if not prompts.run_dialog(dialog):
        return None
    if dry_run.state != _state(session.catalogue):
        text = tr("The files changed while the preview was open. Nothing was done.")
        prompts.show_error(window, EditError(text))
        return None
    if is_kept(dry_run.result):
        session.replay(label, [dry_run.edit], dry_run.edit.redo)
        session.adopt(dry_run.edit, select=select(dry_run.result))
    return dry_run.result
