"""A private copy of the open catalogue, unsaved changes included, for another thread."""

from collections.abc import Callable

from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.mei.document import Document


def snapshot(catalogue: Catalogue) -> Callable[[], Catalogue]:
    """Takes the bytes now. The function that it gives parses them, in whichever thread."""
    base, settings = catalogue.base, catalogue.settings
    files = [(each.path, each.to_bytes(), catalogue.is_open(each)) for each in catalogue.files.all]
    vacated = dict(catalogue.files.vacated)

    def build() -> Catalogue:
        copy = Catalogue(base, settings)
        copy.files.vacated.update(vacated)
        for path, data, is_open in files:
            copy.files.add(Document(path, data), is_open=is_open)
        return copy

    return build
