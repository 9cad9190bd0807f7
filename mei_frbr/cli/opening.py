"""Opening the paths that a command was given."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from ..api.arguments import require_files
from ..api.recovery import finish_interrupted_saves
from ..frbr.catalogue import Catalogue, Meanwhile
from ..text import counted
from .console import progress_bar, say
from .writing import is_in_place

PATH_HELP = "an MEI file, or a folder that is searched for .xml and .mei files"


def add_paths(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help=PATH_HELP)


def open_catalogue(
    paths: Sequence[Path],
    *,
    report_unreadable: bool = True,
    destination: argparse.Namespace | None = None,
    meanwhile: Meanwhile | None = None,
) -> Catalogue:
    """With `report_unreadable`, bad files are named here, and it is an error if none is good.

    A command that may write gives its options as `destination`, to have an interrupted save
    finished first.
    """
    writes_here = destination and not destination.dry_run and is_in_place(destination, paths)
    if writes_here and (saves := finish_interrupted_saves(*paths)):
        count = sum(len(each.files) for each in saves)
        say(f"Finished an interrupted save of {counted(count, 'file')}.")
    with progress_bar("Reading") as progress:
        catalogue = Catalogue.open(
            *paths, progress=progress, defer_scores=True, meanwhile=meanwhile
        )
    for save in catalogue.interrupted_saves:
        say(f"{save.journal.parent}: interrupted-save: {save.summary} See `mei-frbr recover`.")
    unreadable = catalogue.unreadable
    require_files(catalogue, readable=False)
    if report_unreadable:
        for error in unreadable[: None if catalogue.documents else -1]:
            say(str(error))
        if not catalogue.documents:
            raise unreadable[-1]
        if catalogue.skipped:
            say(f"Skipped {counted(len(catalogue.skipped), 'XML file')} of another vocabulary.")
    return catalogue
