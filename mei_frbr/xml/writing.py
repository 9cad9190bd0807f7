"""Writing files so that a change is on disk whole or not at all.

All new contents are first written beside their files, and only then swapped in. For a change to
several files a journal lists the swaps, so that one cut short by a kill can be finished.
"""

import contextlib
import json
import os
import shutil
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import ChangedOnDiskError, SaveError

JOURNAL_NAME = ".mei-frbr-journal"
_JOURNAL_FORMAT = 1
_SUFFIX = ".mei-frbr-new"
_SECONDS_FOR_SWAPS = 2.0


class FileChange(NamedTuple):
    path: Path
    data: bytes | None
    """None deletes the file."""
    expected: bytes | None = None
    """What the file must hold now; None if it must not exist."""
    overwrite: bool = False
    """Write whatever the file holds."""


class _Swap(NamedTuple):
    target: Path
    staged: Path | None
    old: bytes | None


def write_files(changes: Sequence[FileChange]) -> None:
    """Apply every change, or raise `SaveError` with every file as it was."""
    swaps: list[_Swap] = []
    made_folders: list[Path] = []
    journals: list[Path] = []
    swapped: list[_Swap] = []
    current = Path()
    try:
        for change in changes:
            current = change.path
            if swap := _prepare(change, made_folders):
                swaps.append(swap)
        if len(swaps) > 1:
            for folder in {swap.target.parent for swap in swaps}:
                journals.append(folder / JOURNAL_NAME)
                _write_journal(folder, swaps)
        for swap in swaps:
            current = swap.target
            if _contents(swap.target) != swap.old:
                raise ChangedOnDiskError(current, "another program is writing this file")
            swapped.append(swap)
            _swap_in(swap.staged, swap.target)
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


def _prepare(change: FileChange, made_folders: list[Path]) -> _Swap | None:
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
        return _Swap(change.path, None, old)
    for folder in reversed([folder for folder in target.parents if not folder.exists()]):
        folder.mkdir()
        made_folders.append(folder)
    return _Swap(target, _stage(target, change.data), old)


def _contents(path: Path) -> bytes | None:
    if not path.exists():
        return None
    if not path.is_file():
        raise SaveError(path, "this is not a regular file; no file was changed")
    return path.read_bytes()


def _stage(target: Path, data: bytes) -> Path:
    staged = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}{_SUFFIX}")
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


def _swap_in(staged: Path | None, target: Path) -> None:
    if staged is None:
        target.unlink(missing_ok=True)
    else:
        os.replace(staged, target)


def _roll_back(swapped: list[_Swap], journals: list[Path]) -> None:
    for target, _, old in reversed(swapped):
        try:
            if _contents(target) != old:
                _swap_in(None if old is None else _stage(target, old), target)
        except OSError as error:
            # The journal and the staged files stay, so the change can still be made whole.
            then = "the save will be finished when it is next opened" if journals else "check it"
            cause = f"the save failed and could not be taken back ({error.strerror}); {then}"
            raise SaveError(target, cause) from None


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()


def _digest(data: bytes | None) -> str | None:
    import hashlib

    return None if data is None else hashlib.sha256(data).hexdigest()


def _write_journal(folder: Path, swaps: list[_Swap]) -> None:
    """Each folder lists its own files alone, so a journal can never name a file elsewhere."""
    entries = [
        {"file": target.name, "new": staged and staged.name, "old": _digest(old)}
        for target, staged, old in swaps
        if target.parent == folder
    ]
    text = json.dumps({"format": _JOURNAL_FORMAT, "swaps": entries})
    journal = folder / JOURNAL_NAME
    os.replace(_stage(journal, text.encode("utf-8")), journal)


def finish_interrupted_write(folder: Path) -> list[Path]:
    """Complete the save that a kill cut short in this folder, and give the files written.

    A file that has been changed since is left alone, with its new contents still beside it.
    """
    journal = folder / JOURNAL_NAME
    finished = []
    try:
        if not journal.is_file():
            return []
        if 0 <= (age := time.time() - journal.stat().st_mtime) < _SECONDS_FOR_SWAPS:
            time.sleep(_SECONDS_FOR_SWAPS - age)  # Its writer may well be at work.
        record = json.loads(journal.read_bytes())
        if record["format"] != _JOURNAL_FORMAT:
            return []
        for entry in record["swaps"]:
            target = folder / Path(entry["file"]).name
            staged = folder / Path(entry["new"]).name if entry["new"] else None
            if staged and not (staged.name.endswith(_SUFFIX) and staged.is_file()):
                continue
            if _digest(_contents(target)) == entry["old"]:
                _swap_in(staged, target)
                finished.append(target)
        journal.unlink()
    except FileNotFoundError:
        pass
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise SaveError(journal, f"an interrupted save could not be finished: {error}") from None
    return finished
