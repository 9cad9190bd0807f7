"""A transaction on a catalogue, which can also add, delete and rename files."""

import os
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import EditError, NotOpenError
from ..mei.document import Document
from ..translation import tr
from ..xml.file_names import differ_only_in_case
from ..xml.nodes import Element
from ..xml.transaction import Transaction

if TYPE_CHECKING:
    from .catalogue import Catalogue


class Edit(Transaction):
    """One undo step. Like every change, those to the set of files reach the disk only on saving."""

    def __init__(self, catalogue: "Catalogue", label: str) -> None:
        super().__init__(label)
        self.catalogue = catalogue
        self.paths: set[Path] = set()
        """Where it adds or deletes a file; both names of one that it renames."""
        self.taken_ids: dict[Document | None, set[str]] = {}
        self.last_numbers: dict[tuple[Document, str], int] = {}
        """Both kept by `operations.ids`, so that minting many ids does not reindex after each."""
        self.emptied: dict[Element, None] | None = None
        """Kept by `operations.containers`: those that lost a child, to be looked at together."""

    def _before_change(self) -> None:
        self.catalogue.word_deferred_texts()

    def add_file(self, path: Path, data: bytes) -> Document:
        document = Document(self._free(path), data, on_disk=False)
        occupy = partial(self._occupy, document, document.path)
        self.perform(occupy, partial(self._vacate, document), document)
        return document

    def delete_file(self, document: Document) -> None:
        self.require_open(document)
        occupy = partial(self._occupy, document, document.path)
        self.perform(partial(self._vacate, document), occupy, document)

    def move_file(self, document: Document, path: Path) -> None:
        """Only the name changes; `operations.files.rename_file` also rewrites pointers."""
        path = Path(os.path.abspath(path))
        # On a disk that ignores letter case, the file is not in its own way.
        is_own = self.catalogue.files.at(path) is document
        if not (is_own and differ_only_in_case(path, document.path)):
            self._free(path)
        self.delete_file(document)
        self.perform(partial(self._occupy, document, path), partial(self._vacate, document))

    def require_open(self, document: Document) -> None:
        if not self.catalogue.is_open(document):
            raise NotOpenError(document.path)

    def _free(self, path: Path) -> Path:
        path, files = Path(os.path.abspath(path)), self.catalogue.files
        if files.at(path) or (os.path.lexists(path) and not files.is_vacated(path)):
            raise EditError(tr("{path} exists already, and is not overwritten.", path=path))
        return path

    def _vacate(self, document: Document) -> None:
        self.paths.add(document.path)
        files = self.catalogue.files
        files.remove(document)
        if document.saved_bytes is not None:
            files.vacated[document.path] = document.saved_bytes
            files.former_paths[document] = document.path
            document.mark_saved(None)

    def _occupy(self, document: Document, path: Path) -> None:
        self.paths.add(path)
        files = self.catalogue.files
        if (earlier := files.at(path)) and not files.is_open(earlier):
            files.remove(earlier)
        document.path = path
        # On Windows, paths that differ in letter case are equal, and yet the file must be renamed.
        returns = path in files.vacated and any(str(old) == str(path) for old in files.vacated)
        document.mark_saved(files.vacated.pop(path) if returns else None)
        files.add(document, is_open=True)
