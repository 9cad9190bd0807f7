"""Migrating a catalogue to another MEI version."""

from collections.abc import Iterable

from ..checks.validation.notation import NotationValidator
from ..errors import ArgumentError, one_of
from ..frbr.catalogue import PathLike
from ..frbr.edit import Edit
from ..frbr.loading import Progress
from ..mei.document import Document
from ..mei.migration import TARGETS as TARGETS
from ..mei.versions import Version
from ..operations import migration
from ..operations.migration import MigrationOutcome as MigrationOutcome
from ..translation import N_
from .arguments import as_list, find_document, optional_path, require_files


def migrate(
    edit: Edit,
    to: str | Version,
    documents: Iterable[Document | PathLike] | None = None,
    *,
    header_only: bool = False,
    with_music: bool = False,
    as_copies: bool = False,
    schemas: PathLike | None = None,
    progress: Progress | None = None,
) -> MigrationOutcome:
    """Bring some files, or all, to an MEI version. A refused file does not stop the others.

    `header_only` leaves the music out, and raises if any would be lost. With `as_copies` it does
    not, but then `save` refuses these files: write them elsewhere with `save_to`. `with_music`
    applies the lossless renamings to the score too, and refuses a file whose score is still
    not valid.

    >>> catalogue = Catalogue.open("samples/ring-files")
    >>> with catalogue.edit() as edit:
    ...     result = migrate(edit, "4.0")
    >>> len(result.migrated), result.refused
    (5, [])
    """
    if header_only and with_music:
        raise ArgumentError("the music can be left out or migrated, not both")
    by_release = {each.release: each for each in TARGETS}
    target = by_release.get(str(to)) or one_of(TARGETS, to, N_("version to migrate to"))
    catalogue = edit.catalogue
    require_files(catalogue)
    chosen = [find_document(catalogue, each) for each in as_list(documents)]
    return migration.migrate(
        edit,
        target,
        None if documents is None else chosen,
        check_notation=NotationValidator(catalogue.settings, optional_path(schemas)),
        header_only=header_only,
        with_music=with_music,
        as_copies=as_copies,
        progress=progress,
    )
