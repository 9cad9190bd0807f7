"""Writing an export: over an earlier one if need be, but never over a catalogue."""

import os
from pathlib import Path

from ..errors import SaveError
from ..frbr.catalogue import Catalogue
from ..frbr.pointers import MEI_SUFFIXES
from ..frbr.settings import SETTINGS_NAME
from ..mei.names import MEI_NAMESPACE
from ..xml.writing import FileChange, write_files
from .format import Files, Format
from .fresh_folder import FEW_FILES, fill_folder, is_fresh

_MEI_MARKS = [MEI_NAMESPACE.encode(codec) for codec in ("utf-8", "utf-16-le", "utf-16-be")]
_OPENING_BYTES = 16_384


def export_changes(
    catalogue: Catalogue, format_: Format, files: Files, output: Path, *, is_folder: bool = False
) -> list[FileChange]:
    """What `write_export` would write. Raises `SaveError` for a place that must not be used."""
    targets = _targets(format_, files, Path(os.path.abspath(output)), is_folder)
    unreadable = {os.path.realpath(error.path) for error in catalogue.unreadable}
    for target, data in targets.items():
        if catalogue.files.at(target) or (unreadable and os.path.realpath(target) in unreadable):
            raise SaveError(target, "this file belongs to the catalogue; export to another place")
        if target.is_file() and _is_catalogue_file(target) and not _is_mei(data):
            raise SaveError(target, "this file belongs to a catalogue; export to another place")
    return [FileChange(target, data, None, True) for target, data in targets.items()]


def write_export(
    catalogue: Catalogue, format_: Format, files: Files, output: Path, *, is_folder: bool = False
) -> list[Path]:
    """With `is_folder`, `output` is a folder even for one file, whether it exists or not."""
    changes = export_changes(catalogue, format_, files, output, is_folder=is_folder)
    if len(files) > FEW_FILES and is_fresh(output):
        fill_folder(output, files)
    else:
        write_files(changes)
    return [change.path for change in changes]


def _targets(format_: Format, files: Files, output: Path, is_folder: bool) -> dict[Path, bytes]:
    if files and not (is_folder or output.is_dir()):
        first, *others = files
        is_named_as_file = output.suffix.lower() == format_.suffix
        if not format_.is_folder or (is_named_as_file and not others):
            return {output: files[first]}
        if is_named_as_file and format_.suffix == ".csv":
            beside = {output.with_name(f"{output.stem}-{name}"): files[name] for name in others}
            return {output: files[first]} | beside
    if output.exists() and not output.is_dir():
        raise SaveError(output, "this is a file, and a folder is needed")
    return {output / name: data for name, data in files.items()}


def _is_catalogue_file(path: Path) -> bool:
    if path.suffix.lower() not in MEI_SUFFIXES:
        return path.name == SETTINGS_NAME
    try:
        with open(path, "rb") as file:
            return _is_mei(file.read(_OPENING_BYTES))
    except OSError:
        return True


def _is_mei(data: bytes) -> bool:
    return any(mark in data[:_OPENING_BYTES] for mark in _MEI_MARKS)
