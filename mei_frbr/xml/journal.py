"""The record by which a save of several files that was killed half way is made whole again.

Every folder of the save gets a journal before the first file is swapped. So where all of them are
there, the save is finished; where one is missing, nothing was swapped yet, or everything.
"""

import contextlib
import json
import os
import time
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import SaveError

JOURNAL_NAME = ".mei-frbr-journal"
STAGED_SUFFIX = ".mei-frbr-new"
RESCUED_SUFFIX = ".unsaved"
_FORMAT = 1
_SECONDS_FOR_SWAPS = 2.0
_PAUSES = (0.05, 0.1, 0.2, 0.4) if os.name == "nt" else ()


class Swap(NamedTuple):
    target: Path
    staged: Path | None
    """The new contents, beside the target; None to delete it."""
    old: bytes | None

    def carry_out(self) -> None:
        if self.staged is None:
            self.target.unlink(missing_ok=True)
        else:
            _replace_patiently(self.staged, self.target)


def _replace_patiently(staged: Path, target: Path) -> None:
    """On Windows, a virus scanner or an indexer holds a file for a moment after it is written."""
    for pause in _PAUSES:
        try:
            return os.replace(staged, target)
        except PermissionError:
            time.sleep(pause)
    return os.replace(staged, target)


def staged_path(target: Path) -> Path:
    """A hidden name beside the target, for its new contents."""
    return target.with_name(f"{_stem(target.name)}.{os.urandom(4).hex()}{STAGED_SUFFIX}")


def _stem(name: str) -> str:
    return f".{name[:40]}.{zlib.crc32(os.fsencode(name)):08x}"


def stray_files(written: list[Path]) -> Iterator[Path]:
    """What killed saves had staged for files that have now been written, and is so out of date."""
    stems: dict[Path, set[str]] = {}
    for path in written:
        stems.setdefault(path.parent, set()).add(_stem(path.name))
    for folder in stems:
        with contextlib.suppress(OSError):
            names = os.listdir(folder)
            for name in () if JOURNAL_NAME in names else names:
                if name.endswith(STAGED_SUFFIX) and name.rsplit(".", 2)[0] in stems[folder]:
                    yield folder / name


def journal_texts(swaps: list[Swap]) -> dict[Path, bytes]:
    """Each folder lists its own files alone, so a journal can never name a file elsewhere."""
    entries: dict[Path, list[object]] = {}
    for target, staged, old in swaps:
        entry = {"file": target.name, "new": staged and staged.name, "old": _digest(old)}
        entries.setdefault(target.parent, []).append(entry)
    shared = {"format": _FORMAT, "save": os.urandom(8).hex()}
    first = next(iter(entries))
    # The first folder's journal lists all the folders; the others only lead to it.
    return {
        folder / JOURNAL_NAME: json.dumps(
            {
                **shared,
                "folders": [
                    _way(folder, each) for each in (entries if folder == first else [first])
                ],
                "swaps": own,
            }
        ).encode()
        for folder, own in entries.items()
    }


def _way(start: Path, end: Path) -> str:
    return os.path.relpath(end, start) if start.anchor == end.anchor else str(end)


def _digest(data: bytes | None) -> str | None:
    import hashlib

    return None if data is None else hashlib.sha256(data).hexdigest()


def finish_interrupted_write(folder: Path) -> list[Path]:
    """Finish or clear away the save that a kill cut short here, and give the files written.

    A file that has been changed since is left alone, with its new contents in a visible file
    beside it.
    """
    journal = folder / JOURNAL_NAME
    try:
        if not journal.is_file():
            return []
        if 0 <= (age := time.time() - journal.stat().st_mtime) < _SECONDS_FOR_SWAPS:
            time.sleep(_SECONDS_FOR_SWAPS - age)  # Its writer may well be at work.
        records = _records_of_the_save(Path(os.path.realpath(folder)))
        present = {place: record for place, record in records.items() if record}
        is_committed = len(present) == len(records)
        written = [path for each in present.items() for path in _settle(*each, is_committed)]
        for place in present:
            (place / JOURNAL_NAME).unlink(missing_ok=True)
    except FileNotFoundError:
        return []
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise SaveError(journal, f"an interrupted save could not be finished: {error}") from None
    return written


def _records_of_the_save(start: Path) -> dict[Path, dict[str, Any] | None]:
    records: dict[Path, dict[str, Any] | None] = {}
    queue, save = [start], None
    for folder in queue:
        if folder in records:
            continue
        records[folder] = None
        if (folder / JOURNAL_NAME).is_file():
            record = json.loads((folder / JOURNAL_NAME).read_bytes())
            if record["format"] != _FORMAT:
                raise ValueError("its journal needs a newer mei-frbr")
            save = save or record["save"]
            if record["save"] == save:
                records[folder] = record
                queue += [Path(os.path.realpath(folder / way)) for way in record["folders"]]
    return records


def _settle(folder: Path, record: dict[str, Any], is_committed: bool) -> list[Path]:
    written = []
    for entry in record["swaps"]:
        target = folder / Path(entry["file"]).name
        staged = folder / Path(entry["new"]).name if entry["new"] else None
        if staged and not (staged.name.endswith(STAGED_SUFFIX) and staged.is_file()):
            continue
        if not is_committed:
            if staged:
                staged.unlink()
        elif _digest(target.read_bytes() if target.is_file() else None) == entry["old"]:
            Swap(target, staged, None).carry_out()
            written.append(target)
        elif staged:
            staged.replace(folder / f"{target.name}.{os.urandom(2).hex()}{RESCUED_SUFFIX}")
    return written
