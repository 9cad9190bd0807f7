"""Errors whose text is written for users: show it as it is, never as a traceback."""

from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from .translation import in_editor, tr

_Choice = TypeVar("_Choice")


class MeiFrbrError(Exception):
    """The base of every error that bad input or a refused request can cause."""


class ArgumentError(MeiFrbrError, ValueError):
    """A function was given a value that it does not take."""


class UnknownKeyError(MeiFrbrError, KeyError):
    """No entity has this key, or no field this name."""

    def __str__(self) -> str:
        return str(self.args[0])  # `KeyError` would put it in quotes.


def one_of(known: Iterable[_Choice], given: object, what: str) -> _Choice:
    """The choice that is spelled like `given`. Raises `ArgumentError`, which lists them.

    `what` is a noun, marked with `N_`.
    """
    by_name = {str(each): each for each in known}
    if str(given) not in by_name:
        raise ArgumentError(
            tr(
                "there is no {what} “{given}”; choose from {by_name}",
                what=tr(what),
                given=given,
                by_name=", ".join(by_name),
            )
        )
    return by_name[str(given)]


class FileError(MeiFrbrError):
    """A fault in one file, with its line where that is known."""

    def __init__(self, path: Path, cause: str, line: int | None = None) -> None:
        super().__init__(path, cause, line)
        self.path = path
        self.cause = cause
        self.line = line

    def __str__(self) -> str:
        place = f"{self.path}:{self.line}" if self.line else str(self.path)
        return f"{place}: {self.cause}"


class UnreadableError(FileError):
    """The file is missing, undecodable, not well-formed or past a limit."""


class NotMeiError(FileError):
    """The file is XML of another vocabulary."""


class SaveError(FileError):
    """The file could not be written."""


class ChangedOnDiskError(SaveError):
    """Saving would overwrite what another program wrote."""


class InterruptedSaveError(SaveError):
    """An earlier save was cut short, and must be finished or undone. `path` is its journal."""

    def __str__(self) -> str:
        if in_editor():
            return tr(
                "{parent}: {cause} No file was changed now. Finish or undo that save first.",
                parent=self.path.parent,
                cause=self.cause,
            )
        return tr(
            "{parent}: interrupted-save: {cause} No file was changed now. Finish or "
            "undo that save first, with `mei-frbr recover` or in the editor.",
            parent=self.path.parent,
            cause=self.cause,
        )


class EditError(MeiFrbrError):
    """The change was refused, and nothing was changed."""


class NotOpenError(EditError):
    """The change would reach a file that was read only to judge relations to it."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self.path = path

    def __str__(self) -> str:
        return tr(
            "{name} is not among the files that were opened, so it is never changed. "
            "Open it too, or its whole folder.",
            name=self.path.name,
        )


class MarkupError(EditError):
    """XML text given for insertion is not well-formed. `line` counts within that text."""

    def __init__(self, cause: str, line: int) -> None:
        super().__init__(cause, line)
        self.cause = cause
        self.line = line

    def __str__(self) -> str:
        return tr("line {line}: {cause}", line=self.line, cause=self.cause)
