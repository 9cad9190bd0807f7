"""Where a command that changes files puts them: `-o OUT`, `--in-place` or `--dry-run`."""

import argparse
import os
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..errors import MeiFrbrError, SaveError
from ..frbr.catalogue import Catalogue
from ..prose import counted
from ..xml.writing import FileChange, write_files
from .console import emit, say

_OUTPUT_HELP = "write here: a file for a file, a folder (with the unchanged files) for a folder"


class OutputAction(argparse.Action):
    """Stores `output`, and in `output_is_folder` the slash at its end, which a `Path` forgets."""

    def __call__(self, _: object, options: argparse.Namespace, text: object, *__: object) -> None:
        options.output = Path(str(text))
        options.output_is_folder = str(text).endswith(("/", os.sep))


def add_destination(
    parser: argparse.ArgumentParser, output: str = "OUT", output_help: str = _OUTPUT_HELP
) -> None:
    group = parser.add_argument_group("where to write")
    choice = group.add_mutually_exclusive_group()
    choice.add_argument("-o", "--output", action=OutputAction, metavar=output, help=output_help)
    choice.add_argument("--in-place", action="store_true", help="change the files themselves")
    group.add_argument("--dry-run", action="store_true", help="write nothing, and print a diff")


def require_destination(options: argparse.Namespace) -> None:
    if not (options.output or options.in_place or options.dry_run):
        raise MeiFrbrError("say where to write: -o OUT, --in-place, or --dry-run to see a diff")


def require_fix_for_destination(options: argparse.Namespace) -> None:
    if not options.fix and (options.output or options.in_place or options.dry_run):
        raise MeiFrbrError("-o, --in-place and --dry-run go with --fix")


def deliver_fixes(catalogue: Catalogue, count: int, options: argparse.Namespace) -> None:
    deliver(catalogue, options.paths, options)
    say(f"{counted(count, 'finding')} {'can be fixed' if options.dry_run else 'fixed'}.")


def deliver(catalogue: Catalogue, paths: Sequence[Path], options: argparse.Namespace) -> None:
    """Write the catalogue's changes as the options say; in place if they say nothing."""
    changed = counted(len(catalogue.modified), "file")
    output: Path | None = options.output
    if options.dry_run:
        emit(catalogue.diff())
        say(f"{changed} would change. Nothing was written.")
    elif output is None or [os.path.realpath(output)] == [os.path.realpath(each) for each in paths]:
        catalogue.save()
        say(f"{changed} changed.")
    else:
        _write_copy(catalogue, paths, output, options.output_is_folder)
        say(f"{changed} changed; written to {output}.")


def _write_copy(catalogue: Catalogue, paths: Sequence[Path], output: Path, is_folder: bool) -> None:
    documents = catalogue.documents
    as_file = len(paths) == 1 and not (is_folder or paths[0].is_dir() or output.is_dir())
    if not as_file and output.exists() and not output.is_dir():
        raise SaveError(output, "this is a file, and a folder is needed")

    def destination(path: Path) -> Path:
        target = output if as_file else output / catalogue.name_of(path)
        if catalogue.files.at(os.path.abspath(target)):
            raise SaveError(target, "this is one of the files being read; choose another place")
        return target

    written = {each.path for each in documents} | set(catalogue.files.vacated)
    others = [each for path in paths for each in _files_in(path, output) if each not in written]
    copies = [(each, destination(each)) for each in others]
    write_files([FileChange(destination(d.path), d.checked_bytes(), None, True) for d in documents])
    for source, target in copies:
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)


def _files_in(folder: Path, output: Path) -> Iterator[Path]:
    """Scans, settings and XML of other kinds go along, so that links to them hold."""
    for here, folders, files in os.walk(os.path.abspath(folder)):
        folders[:] = [
            name
            for name in folders
            if not name.startswith(".") and os.path.join(here, name) != os.path.abspath(output)
        ]
        paths = (Path(here, name) for name in files if not name.startswith("."))
        yield from (path for path in paths if path.is_file())
