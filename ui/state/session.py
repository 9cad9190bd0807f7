"""What the whole window shares: the catalogue, its undo stack, the selection and the findings."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from PySide6.QtCore import QObject, Signal

from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.checks.findings import Finding
from mei_frbr.errors import MeiFrbrError
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.edit import Edit
from mei_frbr.frbr.entity import Entity
from mei_frbr.frbr.loading import Progress
from mei_frbr.frbr.snapshot import take_snapshot
from mei_frbr.mei.document import Document
from mei_frbr.operations.save_as import as_on_disk, save_as, with_unsaved_changes

from ..text import tr
from .background import Cancelled, waiting
from .bookmark import Bookmark
from .changes import Changes, everything
from .findings import CurrentFindings
from .history import History, UndoStep
from .long_edits import is_long, perform, read_ahead
from .navigation import Navigation
from .new_ids import IdsForSaving
from .selection import NOTHING, Destination, Selection, opening_selection, selection_of
from .standstill import Standstill

if TYPE_CHECKING:
    from .typed_xml import TypedXml

T = TypeVar("T")
Runner = Callable[[str, Callable[[Progress], Any], bool], Any]
"""Runs work under a title, and is told whether it can be cancelled."""


class Session(QObject):
    catalogue_replaced = Signal()
    files_changed = Signal()
    """Files came, went, were renamed or were read again."""
    edited = Signal(object)
    """With the `Edit` that was made, undone or redone."""
    selection_changed = Signal()
    findings_changed = Signal()
    saved = Signal(object)
    """With the list of documents."""
    changed = Signal(object)
    """With `Changes`, once after any of the signals above."""
    commit_requested = Signal()
    """Editors write what has been typed into them."""
    notified = Signal(str)
    rules_changed = Signal()
    """The schemas, the project's rules or the choices about validation have changed."""
    typed_xml_changed = Signal()

    def __init__(
        self,
        parent: QObject | None = None,
        on_refusal: Callable[[MeiFrbrError], bool] | None = None,
        runner: Runner = lambda _title, work, _can_cancel: work(lambda _done, _total: None),
    ) -> None:
        """`on_refusal` explains why `run` failed, and says whether to try again."""
        super().__init__(parent)
        self._on_refusal = on_refusal
        self._runner = runner
        self.typed_xml: Callable[[], TypedXml | None] = lambda: None
        """Gives what the XML panel holds and has not applied, for crash recovery."""
        self.guards: list[Callable[[], bool]] = []
        """Asked before saving, converting, exporting and closing; one that says False stops it."""
        self.readers: list[Callable[[], None]] = []
        """Called at the end of `work`, in its thread, to fill the caches of a panel."""
        self.idle_work: list[Callable[[], Iterator[object]]] = []
        """Each gives short steps that fill a panel's caches, to be taken while the user pauses."""
        self._is_committing = False
        self._reset(Catalogue(defer_scores=True), None)

    def _reset(self, catalogue: Catalogue, auditor: Auditor | None) -> None:
        self._catalogue = catalogue
        self.paths: list[Path] = []
        """The files and folders that the user opened."""
        self.history = History()
        self.navigation = Navigation(catalogue)
        self._findings = CurrentFindings(catalogue, auditor)
        self._generation = catalogue.files.generation

    @property
    def catalogue(self) -> Catalogue:
        Standstill.wait()
        return self._catalogue

    def work(self, title: str, work: Callable[[Progress], T], *, can_cancel: bool = True) -> T:
        """Long work on the open catalogue, in another thread while the windows stand still.

        It must emit no signal and change no widget. Cancel raises `Cancelled` from `progress`.
        """

        def work_and_catch_up(progress: Progress) -> T:
            try:
                return work(progress)
            finally:
                read_ahead(self.catalogue, [self._findings.auditor.findings, *self.readers])

        result: T = self._runner(title, work_and_catch_up, can_cancel)
        return result

    def notify(self, text: str) -> None:
        """Say something in the status bar."""
        self.notified.emit(text)

    def snapshot(self) -> Callable[[], Catalogue]:
        """Gives a function that builds a copy of the catalogue, for use in another thread."""
        self.commit()
        snapshot, unreadable = take_snapshot(self.catalogue), self.catalogue.unreadable

        def build() -> Catalogue:
            copy = snapshot.build()
            for error in unreadable:
                copy.set_failure(error.path, error)
            return copy

        return build

    # The catalogue and its files

    def set_catalogue(
        self, catalogue: Catalogue, auditor: Auditor | None = None, paths: Iterable[Path] = ()
    ) -> None:
        """Replace what is open, without asking. `auditor` may have done its work already."""
        self._reset(catalogue, auditor)
        self.paths = list(paths) or [each.path for each in catalogue.documents]
        self.navigation.select(opening_selection(catalogue))
        if self.selection == NOTHING and catalogue.unreadable:
            self.navigation.select(Selection(error=catalogue.unreadable[0]))
        self.catalogue_replaced.emit()
        self._announce(everything())

    def note_files_changed(self) -> None:
        """Call after changing the catalogue's set of files other than by an edit."""
        self._settle(everything(), [self.selection])

    def note_settings_changed(self) -> None:
        """Call after `catalogue.use_settings`."""
        self._findings.auditor = Auditor(self.catalogue)
        self.note_files_changed()
        self.rules_changed.emit()

    def add_paths(self, paths: list[Path]) -> None:
        """Open more files, keeping the undo stack."""
        self.commit()
        try:
            with waiting():
                self.catalogue.add(*paths)
            self.paths += paths
        finally:
            self.note_files_changed()

    def make_editable(self, document: Document) -> None:
        """Open a file that was read only because others point at it."""
        self.catalogue.files.add(document, is_open=True)
        self.paths.append(document.path)
        self.note_files_changed()

    def reload(self, document: Document) -> Document:
        """Take the file as it is on disk, or raise. Its steps can no longer be undone."""
        bookmark = self.bookmark()
        fresh = self.catalogue.reload(document)
        self.history.forget(document)
        self._settle(everything(), [bookmark.find() or self.selection])
        return fresh

    def close_document(self, document: Document) -> None:
        """Forget a file and its unsaved changes, without asking."""
        self.catalogue.close(document)
        self.history.forget(document)
        self.note_files_changed()

    @property
    def is_modified(self) -> bool:
        return bool(self.catalogue.files.vacated or self.catalogue.modified)

    def save(self, documents: Iterable[Document] | None = None, *, overwrite: bool = False) -> None:
        """Write these files or all, or raise. `saving` has the versions that ask and explain."""
        self.commit()
        chosen = None if documents is None else list(documents)
        written = [each for each in chosen or self.catalogue.documents if each.is_modified]

        def write(_: Progress) -> list[Edit]:
            with IdsForSaving(self.catalogue, written) as ids:
                self.catalogue.save(chosen, overwrite=overwrite)
                return ids.keep()

        self._amend(self.work(tr("Saving…"), write, can_cancel=False))
        self.history.note_saved(self.catalogue.documents if chosen is None else chosen)
        self.saved.emit(written)
        self._announce(Changes(saved=True))

    def save_as(self, document: Document, path: Path) -> None:
        """Go on under a new name, or raise. The old file stays on disk as it was last saved."""
        self.commit()
        catalogue, old = self.catalogue, document.path
        if not catalogue.is_open(document):
            # Its copy is the user's to change; the graph reads the old file again if it must.
            catalogue.files.add(document, is_open=True)
            left_behind = None
        elif self.changed_together(document):
            # Other files hold the other half of a step, so the old one has to keep its own half.
            left_behind = with_unsaved_changes(document)
        else:
            left_behind = as_on_disk(document) if len(catalogue.documents) > 1 else None
        reuses_name = any(step.adds_or_deletes(path) for step in self.history.done)
        with IdsForSaving(catalogue, [document]) as ids:
            with catalogue.edit(tr("Save as")) as edit:
                save_as(edit, document, path, left_behind, reuses_name=reuses_name)
            self._amend(ids.keep())
        step = UndoStep([edit], self.selection, self.selection)
        self.history.note_saved_as(step, document, left_behind)
        self.paths = [*(each for each in self.paths if left_behind or each != old), document.path]
        self.note_files_changed()
        self.saved.emit([document])

    def _amend(self, edits: list[Edit]) -> None:
        for edit in edits:
            self.history.amend(edit)
        if edits:
            self._settle(_changes_of(edits), [self.selection])

    def changed_together(self, document: Document) -> list[Document]:
        """The other files whose unsaved changes or deletion belong to a step with this file's."""
        catalogue, together = self.catalogue, self.history.companions(document) - {document}
        return sorted(
            (
                each
                for each in together
                if isinstance(each, Document)
                and (
                    each.is_modified
                    if catalogue.holds(each)
                    else each.path in catalogue.files.vacated
                )
            ),
            key=attrgetter("path"),
        )

    # Editing

    def commit(self) -> None:
        if not self._is_committing:
            self._is_committing = True
            try:
                self.commit_requested.emit()
            finally:
                self._is_committing = False

    def is_settled(self) -> bool:
        """Whether all typing is in the catalogue, and no guard objects to saving or closing."""
        self.commit()
        return all(guard() for guard in list(self.guards))

    def run(
        self,
        label: str,
        operation: Callable[[Edit], T],
        *,
        merge: object = None,
        select: bool = False,
        long: bool = False,
    ) -> T | None:
        """`apply`, but a refusal is shown to the user and gives None, as Cancel does."""
        try:
            return self.apply(label, operation, merge=merge, select=select, long=long)
        except Cancelled:
            self.notify(tr("Cancelled."))
            return None
        except MeiFrbrError as error:
            if self._on_refusal is None:
                raise
            if self._on_refusal(error):
                return self.run(label, operation, merge=merge, select=select, long=long)
            return None

    def apply(
        self,
        label: str,
        operation: Callable[[Edit], T],
        *,
        merge: object = None,
        select: bool = False,
        long: bool = False,
    ) -> T:
        """Do an operation as one undo step, which joins the last if that had the same `merge`.

        With `select`, what the operation gives is selected. A `long` one runs as `work`.
        """
        self.commit()
        edit = self.catalogue.edit(label)
        if long:
            result = self.work(label, partial(perform, edit, operation))
        else:
            with waiting(), edit:
                result = operation(edit)
        is_place = isinstance(result, Entity | Document | Selection) or hasattr(result, "tag")
        destination: Destination = result if select and is_place else None  # type: ignore[assignment]
        self.adopt(edit, merge=merge, select=destination)
        return result

    def rewrite(self, label: str, operation: Callable[[Edit], object]) -> None:
        """One undo step that gives files new contents, in which the selection is found again."""
        bookmark = self.bookmark()
        with self.catalogue.edit(label) as edit:
            operation(edit)
        self.adopt(edit, select=bookmark.find())

    def adopt(self, edit: Edit, *, merge: object = None, select: Destination = None) -> None:
        """Make an undo step of an edit that has been made already."""
        if edit.is_empty:
            return
        step = UndoStep([edit], self.selection, self.selection, merge)
        self.history.push(step)
        wanted = [self.selection]
        if select is not None:
            self.navigation.leave()
            wanted.insert(0, selection_of(self.catalogue, select))
        self._settle(_changes_of([edit]), wanted)
        step.after = self.selection

    def retract(self, edits: list[Edit], merge: object) -> None:
        """Take back what was written of a text that, once complete, could not be stored."""
        if undone := self.history.retract(edits, merge):
            self._settle(_changes_of(undone), [self.selection])

    def undo(self) -> None:
        undone = len(self.history.undone)
        self.commit()
        # If committing has retracted the latest edit, that was the one meant.
        if self.history.done and len(self.history.undone) <= undone:
            step = self.history.done[-1]
            self.replay(tr("Undoing: {step}", step=step.label), step.edits, self.history.undo)
            self._settle(_changes_of(step.edits), [step.before, self.selection])
            self.notify(tr("Undone: {step}", step=step.label))

    def redo(self) -> None:
        self.commit()
        if self.history.undone:
            step = self.history.undone[-1]
            self.replay(tr("Redoing: {step}", step=step.label), step.edits, self.history.redo)
            self._settle(_changes_of(step.edits), [step.after, self.selection])
            self.notify(tr("Redone: {step}", step=step.label))

    def replay(self, title: str, edits: list[Edit], run: Callable[[], object]) -> None:
        """Call `run`, which undoes or redoes these edits; as `work` if they are large."""
        if is_long(edits):
            self.work(title, lambda _: run(), can_cancel=False)
        else:
            run()

    def _settle(self, changes: Changes, wanted: list[Selection]) -> None:
        """Bring the selection and the findings in line with the catalogue, and tell everyone."""
        catalogue = self.catalogue
        catalogue.graph.refresh()
        changes.catalogue |= self._generation != catalogue.files.generation
        self._generation = catalogue.files.generation
        self._findings.forget()
        changes.selection |= self.navigation.settle(wanted)
        if changes.catalogue:
            self.files_changed.emit()
        for edit in changes.edits:
            self.edited.emit(edit)
        self._announce(changes)

    def _announce(self, changes: Changes) -> None:
        if changes.selection:
            self.selection_changed.emit()
        if changes.findings:
            self.findings_changed.emit()
        self.changed.emit(changes)

    # The selection

    @property
    def selection(self) -> Selection:
        return self.navigation.selection

    def go_to(self, destination: Destination) -> None:
        wanted = selection_of(self.catalogue, destination)
        if wanted == self.selection:
            return
        self.commit()
        if self.navigation.go_to(wanted):
            self._announce(Changes(selection=True))

    def bookmark(self) -> Bookmark:
        return Bookmark(self.catalogue, self.selection)

    def retrace(self, *, back: bool) -> None:
        """Back or Forward."""
        self.commit()
        if self.navigation.retrace(back=back):
            self._announce(Changes(selection=True))

    # Findings

    @property
    def findings(self) -> list[Finding]:
        """The audit's and those of further sources, by file and line."""
        return self._findings.all()

    def findings_about(self, subject: Entity | Document) -> list[Finding]:
        return self._findings.about(subject)

    def set_findings(self, source: str, findings: Iterable[Finding]) -> None:
        """Replace what a further source, such as validation, has found."""
        if self._findings.replace(source, findings):
            self._announce(Changes(findings=True))


def _changes_of(edits: list[Edit]) -> Changes:
    documents = {document for edit in edits for document in edit.documents}
    return Changes(findings=True, documents=documents, edits=list(edits))
