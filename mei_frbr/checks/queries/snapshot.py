"""A catalogue as bytes, unsaved changes included, and a copy that is kept up to date from them."""

from pathlib import Path
from typing import NamedTuple

from ...frbr.catalogue import Catalogue
from ...frbr.settings import Settings
from ...mei.document import Document


class Snapshot(NamedTuple):
    base: Path
    settings: Settings
    files: dict[Path, bytes | None]
    """None for a file that the mirror has already."""
    opened: frozenset[Path]
    vacated: dict[Path, bytes]

    def since(self, earlier: "Snapshot | None") -> "Snapshot":
        """Without the bytes that a mirror got from `earlier`."""
        known = earlier.files if earlier else {}
        files = {p: None if known.get(p) == data else data for p, data in self.files.items()}
        return self._replace(files=files)


def take_snapshot(catalogue: Catalogue) -> Snapshot:
    return Snapshot(
        catalogue.base,
        catalogue.settings,
        {each.path: each.to_bytes() for each in catalogue.files.all},
        frozenset(each.path for each in catalogue.documents),
        dict(catalogue.files.vacated),
    )


class Mirror:
    """Parses only the files that have changed."""

    def __init__(self) -> None:
        self._documents: dict[Path, Document] = {}
        self._catalogue = Catalogue()
        self._shape: object = None

    def update(self, snapshot: Snapshot) -> Catalogue:
        documents = {
            path: self._documents[path] if data is None else Document(path, data)
            for path, data in snapshot.files.items()
        }
        # Pairs compare by identity, which a pickle does not keep.
        shape = (snapshot.base, repr(snapshot.settings.pairs), snapshot.opened, snapshot.vacated)
        if shape != self._shape:
            self._shape, self._catalogue = shape, Catalogue(snapshot.base, snapshot.settings)
            self._catalogue.files.vacated.update(snapshot.vacated)
        catalogue, self._documents = self._catalogue, documents
        for old in catalogue.files.all:
            if documents.get(old.path) is not old:
                catalogue.close(old)
        for path, document in documents.items():
            if not catalogue.holds(document):
                catalogue.files.add(document, is_open=path in snapshot.opened)
        return catalogue
