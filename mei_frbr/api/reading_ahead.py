"""What can be done for a command while its files are still being parsed: `Catalogue.open`."""

from ..frbr.index import FileIndex
from ..mei.structure import Level


def for_audit(index: FileIndex) -> None:
    """Read what the audit will ask of a file. The index and the entities keep it."""
    # Even importing the rules takes a while, so it is done here and not before parsing begins.
    from ..checks import audit  # noqa: F401
    from ..description.numbers import identifiers_of

    _ = index.lists
    for work in index.top_level(Level.WORK):
        identifiers_of(work)
