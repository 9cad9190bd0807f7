"""The folder in which one editor window keeps its unsaved work. See docs/stored-data.md."""

import contextlib
import hashlib
import json
import os
import re
import shutil
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from mei_frbr.errors import UnreadableError
from mei_frbr.translation import tr
from mei_frbr.xml.retry import retried
from mei_frbr.xml.writing import FileChange, write_files

from ..state.typed_xml import TypedXml

FORMAT = 1
MANIFEST = "manifest.json"
_DIGEST = re.compile(r"[0-9a-f]{64}")


class NewEntity(NamedTuple):
    """One that is to get its id when it is saved."""

    position: int
    """Among the file's entities, from 0."""
    is_provisional: bool
    saved_id: str


class UnsavedFile(NamedTuple):
    path: Path
    data: bytes | None
    """None for a file that is to be deleted. A rename is a deletion and a new file."""
    base: bytes | None
    """What the disk held; None for a new file."""
    new: tuple[NewEntity, ...] = ()


class UnsavedWork(NamedTuple):
    opened: Sequence[Path]
    """The files and folders that the window had open."""
    files: Sequence[UnsavedFile]
    time: datetime
    typing: TypedXml | None = None

    @property
    def is_empty(self) -> bool:
        return not self.files and self.typing is None


class RecoveryStore:
    """Contents are written once, named by their digest; the manifest is swapped in last."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._digests: dict[bytes, str] = {}

    @property
    def holds_work(self) -> bool:
        return (self.folder / MANIFEST).is_file()

    def write(self, snapshot: UnsavedWork) -> None:
        if snapshot.is_empty:
            self.clear()
            return
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        contents = {c for each in snapshot.files for c in (each.data, each.base) if c is not None}
        if typing := snapshot.typing:
            contents.add(typing.data)
        digests = {each: self._digests.get(each) or _digest(each) for each in contents}
        present = set(os.listdir(self.folder))
        for data, digest in digests.items():
            if digest not in present:
                self._put(digest, data)
        manifest: dict[str, object] = {
            "format": FORMAT,
            "time": snapshot.time.astimezone(UTC).isoformat(timespec="seconds"),
            "opened": [str(path) for path in snapshot.opened],
            "files": [
                {
                    "path": str(path),
                    "data": None if data is None else digests[data],
                    "base": None if base is None else digests[base],
                }
                | ({"new": [each._asdict() for each in new]} if new else {})
                for path, data, base, new in snapshot.files
            ],
        }
        if typing:
            names = {"path": str(typing.path), "data": digests[typing.data]}
            manifest["typing"] = typing._asdict() | names
        self._put(MANIFEST, json.dumps(manifest).encode("ascii"))
        self._digests = digests
        for name in present - {MANIFEST, *digests.values()}:
            with contextlib.suppress(OSError):
                retried((self.folder / name).unlink)

    def _put(self, name: str, data: bytes) -> None:
        write_files([FileChange(self.folder / name, data, overwrite=True)])

    def read(self) -> UnsavedWork:
        path = self.folder / MANIFEST
        try:
            manifest = json.loads(path.read_bytes())
            if manifest["format"] != FORMAT:
                raise UnreadableError(
                    path, tr("a newer version of the editor wrote this unsaved work")
                )
            files = list(map(self._file, manifest["files"]))
            opened = [Path(each) for each in manifest["opened"]]
            typing = self._typing(**manifest["typing"]) if "typing" in manifest else None
            return UnsavedWork(opened, files, datetime.fromisoformat(manifest["time"]), typing)
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise UnreadableError(
                path, tr("this unsaved work is damaged ({error})", error=error)
            ) from None

    def _file(self, entry: dict[str, Any]) -> UnsavedFile:
        path, data, base = Path(entry["path"]), self._get(entry["data"]), self._get(entry["base"])
        new = (
            NewEntity(int(each["position"]), bool(each["is_provisional"]), str(each["saved_id"]))
            for each in entry.get("new", ())
        )
        return UnsavedFile(path, data, base, tuple(new))

    def _typing(self, path: str, data: str, start: int, end: int, text: str) -> TypedXml:
        return TypedXml(Path(path), self._get(data) or b"", int(start), int(end), str(text))

    def _get(self, digest: str | None) -> bytes | None:
        if digest is None:
            return None
        data = (self.folder / digest).read_bytes() if _DIGEST.fullmatch(digest) else None
        if data is None or _digest(data) != digest:
            raise ValueError(tr("{file} does not hold what was written", file=digest))
        return data

    def clear(self) -> None:
        # The manifest goes first, so that a kill never leaves one without its contents.
        retried((self.folder / MANIFEST).unlink, missing_ok=True)
        with contextlib.suppress(OSError):
            retried(shutil.rmtree, self.folder)
        self._digests = {}


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
