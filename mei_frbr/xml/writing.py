"""Writing files so that a change is on disk whole or not at all.

All new contents are first written beside their files, and only then swapped in. For a change to
several files a journal lists the swaps, so that one cut short by a kill can be finished.
"""

import contextlib
import os
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import ChangedOnDiskError, SaveError
from .journal import Swap, journal_texts, staged_path, stray_files


class FileChange(NamedTuple):
    path: Path
    data: bytes | None
    """None deletes the file."""
    expected: bytes | None = None
    """What the file must hold now; None if it must not exist."""
    overwrite: bool = False
    """Write whatever the file holds."""


def write_files(changes: Sequence[FileChange]) -> None:
    """Apply every change, or raise `SaveError` with every file as it was."""
    swaps: list[Swap] = []
    made_folders: list[Path] = []
    journals: list[Path] = []
    swapped: list[Swap] = []
    current = Path()
    try:
        for change in changes:
            current = change.path
            if swap := _prepare(change, made_folders):
                swaps.append(swap)
        if len(swaps) > 1:
            for journal, text in journal_texts(swaps).items():
                journals.append(journal)
                _replace(journal, text)
        for swap in swaps:
            current = swap.target
            if _contents(swap.target) != swap.old:
                raise ChangedOnDiskError(current, "another program is writing this file")
            swapped.append(swap)
            swap.carry_out()
    except BaseException as error:
        _roll_back(swapped, journals)
        _remove([*journals, *(swap.staged for swap in swaps if swap.staged)])
        for folder in reversed(made_folders):
            with contextlib.suppress(OSError):
                folder.rmdir()
        if isinstance(error, OSError):
            cause = f"could not be written ({error.strerror or error}); no file was changed"
            raise SaveError(current, cause) from None
        raise
    _remove(journals)
    _remove(stray_files([*journals, *(swap.target for swap in swaps)]))


def _prepare(change: FileChange, made_folders: list[Path]) -> Swap | None:
    target = Path(os.path.realpath(change.path))
    old = _contents(target)
    if old == change.data:
        return None
    if not change.overwrite and old != change.expected:
        if change.expected is None:
            raise ChangedOnDiskError(change.path, "a file of this name exists already")
        what = "deleted" if old is None else "changed"
        raise ChangedOnDiskError(
            change.path, f"another program has {what} the file since it was read; nothing was saved"
        )
    if old is not None and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
        raise SaveError(change.path, "the file is read-only; no file was changed")
    if change.data is None:
        return Swap(change.path, None, old)
    for folder in reversed([folder for folder in target.parents if not folder.exists()]):
        folder.mkdir()
        made_folders.append(folder)
    return Swap(target, _stage(target, change.data), old)


def _contents(path: Path) -> bytes | None:
    if not path.exists():
        return None
    if not path.is_file():
        raise SaveError(path, "this is not a regular file; no file was changed")
    return path.read_bytes()


def _stage(target: Path, data: bytes) -> Path:
    staged = staged_path(target)
    try:
        with open(staged, "xb") as file:
            if target.exists():
                shutil.copymode(target, staged)
                _copy_owner(target, staged)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    except BaseException:
        _remove([staged])
        raise
    return staged


def _copy_owner(source: Path, destination: Path) -> None:
    if hasattr(os, "chown"):
        status = source.stat()
        with contextlib.suppress(OSError):  # Only an administrator may give a file away.
            os.chown(destination, status.st_uid, status.st_gid)


def _replace(target: Path, data: bytes) -> None:
    staged = _stage(target, data)
    try:
        os.replace(staged, target)
    except BaseException:
        _remove([staged])
        raise


def _roll_back(swapped: list[Swap], journals: list[Path]) -> None:
    for target, _, old in reversed(swapped):
        try:
            if old is None:
                target.unlink(missing_ok=True)
            elif _contents(target) != old:
                _replace(target, old)
        except OSError as error:
            # The journal and the staged files stay, so the change can still be made whole.
            then = "the save will be finished when it is next opened" if journals else "check it"
            cause = f"the save failed and could not be taken back ({error.strerror}); {then}"
            raise SaveError(target, cause) from None


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()
