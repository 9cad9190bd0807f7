"""Writing files so that a change is on disk whole or not at all.

With their folders locked, all new contents are first written beside their files, and only then
swapped in. A change to several files keeps a journal, by which it can be recovered after a kill.
"""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..errors import ChangedOnDiskError, InterruptedSaveError, SaveError
from ..translation import in_editor, tr
from . import staging
from .file_names import folded, is_alias_of
from .interrupted import find_interrupted, inspect_saves
from .journal import (
    JOURNAL_NAME,
    Journal,
    Swap,
    clear_journals,
    plan_journals,
    write_archive,
    write_journal,
)
from .locking import file_identity, locked
from .recovery import settle
from .retry import retried


class FileChange(NamedTuple):
    path: Path
    data: bytes | None
    """None deletes the file."""
    expected: bytes | None = None
    """What the file must hold now; None if it must not exist."""
    overwrite: bool = False
    """Write whatever the file holds."""


def write_files(changes: Sequence[FileChange], renamed: Mapping[Path, Path] | None = None) -> None:
    """Apply every change, or raise `SaveError` with every file as it was.

    `renamed` leads from a new file to the one whose mode and attributes it takes over.
    """
    if not changes:
        return
    save = _Save(changes, renamed or {})
    try:
        # With nothing to write there is no need of a lock, which a read-only folder may refuse.
        if not all(c.data == c.expected == staging.contents(c.path) for c in changes):
            save.run()
    except BaseException as error:
        staging.remove_empty_folders(save.made_folders)
        if isinstance(error, OSError):
            cause = tr(
                "could not be written ({strerror}); no file was changed",
                strerror=error.strerror or error,
            )
            raise SaveError(save.current, cause) from None
        raise


class _Save:
    def __init__(self, changes: Sequence[FileChange], renamed: Mapping[Path, Path]) -> None:
        self.current = changes[0].path
        """The file to name if the disk refuses."""
        self.made_folders: list[Path] = []
        self._changes = changes
        self._renamed = renamed
        self._deleted = {folded(str(c.path)): c.path for c in changes if c.data is None}
        self._folders: dict[str, Path] = {}
        self._swaps: list[Swap] = []
        self._models: dict[Path, Path] = {}
        self._journals: list[Journal] = []
        self._swapped: list[Swap] = []

    def run(self) -> None:
        targets = [self._target(change) for change in self._changes]
        folders = [folder for folder in self._folders.values() if folder.is_dir()]
        for earlier in find_interrupted(folders):
            if earlier.is_over:
                with suppress(SaveError):
                    settle(earlier, finish=True)
        with locked(folders):
            for change, target in zip(self._changes, targets, strict=True):
                self._plan(change, target)
            self._require_no_interrupted_save()
            try:
                self._write()
            except BaseException:
                self._roll_back()
                self._clear()
                raise
            self._clear()

    def _target(self, change: FileChange) -> Path:
        """The real path to write, with its folder made and spelt one way throughout."""
        self.current = path = change.path
        if change.data is None or self._old_spelling(change):
            target = Path(os.path.realpath(path.parent), path.name)
        else:
            target = Path(os.path.realpath(path))
        if change.data is not None and not target.parent.exists():
            staging.make_folders(target.parent, self.made_folders)
        return self._folders.setdefault(file_identity(target.parent), target.parent) / target.name

    def _old_spelling(self, change: FileChange) -> Path | None:
        """The file to be deleted that this new name leads to, on a disk that ignores case."""
        old = self._deleted.get(folded(str(change.path)))
        return old if old and change.data is not None and is_alias_of(change.path, old) else None

    def _plan(self, change: FileChange, target: Path) -> None:
        self.current = change.path
        old = None if self._old_spelling(change) else staging.contents(target)
        if old == change.data:
            return
        if not change.overwrite and old != change.expected:
            if change.expected is None:
                raise ChangedOnDiskError(change.path, tr("a file of this name exists already"))
            cause = (
                tr("another program has deleted the file since it was read; nothing was saved")
                if old is None
                else tr("another program has changed the file since it was read; nothing was saved")
            )
            raise ChangedOnDiskError(change.path, cause)
        if old is not None:
            staging.require_writable(change.path)
        suffix = staging.DELETED_SUFFIX if change.data is None else staging.STAGED_SUFFIX
        self._swaps.append(Swap(target, staging.staged_path(target, suffix), old, change.data))
        self._models[target] = self._renamed.get(change.path, target)

    def _require_no_interrupted_save(self) -> None:
        """Its journal must not be replaced, nor its files changed behind its back."""
        targets = {swap.target for swap in self._swaps}
        for earlier in inspect_saves([target.parent for target in targets]):
            overlaps = any(each.path in targets for each in earlier.files)
            if not earlier.is_over and (overlaps or len(targets) > 1):
                raise InterruptedSaveError(earlier.journal, earlier.summary)

    def _write(self) -> None:
        # A name that differs only in case from a new one has to go first. Other deletions wait.
        new_names = {folded(str(swap.target)) for swap in self._swaps if swap.new is not None}
        self._swaps.sort(
            key=lambda s: 1 if s.new is not None else 0 if folded(str(s.target)) in new_names else 2
        )
        if len(self._swaps) > 1:
            self._journals = plan_journals(self._swaps, self.made_folders)
        for journal in self._journals:
            self.current = journal.folder
            write_journal(journal)
        for swap in self._swaps:
            self.current = swap.target
            if swap.new is not None:
                staging.write_new(swap.hidden, swap.new, like=self._models[swap.target])
        if self._journals:
            write_archive(self._journals, self._swaps)
        for swap in self._swaps:
            self.current = swap.target
            self._swapped.append(swap)
            retried(_swap_in, swap)

    def _roll_back(self) -> None:
        for swap in reversed(self._swapped):
            try:
                retried(_swap_back, swap)
            except OSError as error:
                # The journal and the hidden files stay, so the change can still be made whole.
                then = tr("finish or undo it with `mei-frbr recover`")
                if in_editor():
                    then = tr("choose “Finish or undo…” at the top of the window")
                then = then if self._journals else tr("check it")
                cause = tr(
                    "the save failed and could not be taken back ({strerror}); {then}",
                    strerror=error.strerror,
                    then=then,
                )
                raise SaveError(swap.target, cause) from None

    def _clear(self) -> None:
        if self._journals:
            clear_journals(self._journals)
            return
        for target, hidden, *_ in self._swaps:
            staging.remove([hidden])
            if not os.path.lexists(target.parent / JOURNAL_NAME):
                staging.remove(staging.stray_files(target.parent, [target.name]))


def _swap_in(swap: Swap) -> None:
    # Other programs know nothing of our lock.
    if staging.contents(swap.target) != swap.old:
        raise ChangedOnDiskError(swap.target, tr("another program is writing this file"))
    if swap.new is None:
        os.replace(swap.target, swap.hidden)
    else:
        os.replace(swap.hidden, swap.target)


def _swap_back(swap: Swap) -> None:
    """Undo our own write, if it took place and nobody has written over it."""
    took_place = os.path.lexists(swap.hidden) == (swap.new is None)
    if not took_place or staging.contents(swap.target) != swap.new:
        return
    if swap.new is None:
        os.replace(swap.hidden, swap.target)
    elif swap.old is None:
        swap.target.unlink()
    else:
        staging.replace(swap.target, swap.old)
