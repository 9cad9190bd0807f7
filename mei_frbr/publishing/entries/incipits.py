"""Which picture stands for an incipit: its notation engraved, else a file of the catalogue."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ...engraving import Engraving, Notation, notation_of
from ...formats.messages import users_language
from ...frbr.entity import Entity
from ...translation import N_, tr
from ...xml.nodes import Element

Engraver = Callable[[Notation, str], Engraving]

NO_PICTURE = N_("pictures of incipits that are not in the catalogue's folder")
CODES = N_("codes of incipits that are shown as notation")
OTHER_PICTURES = N_("further pictures of incipits that have notation or a picture")

_MOST_FAULTS = 3
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg")


class NotEngraved(NamedTuple):
    entity: Entity
    incipit: Element
    cause: str

    def __str__(self) -> str:
        entity = self.entity
        place = f"{entity.file}:{entity.document.line_of(self.incipit)}"
        with users_language():
            said = tr("the incipit of “{name}” is not engraved.", name=entity.name)
        return f"{place}: {said} {self.cause}"


def engraved(
    entity: Entity,
    incipit: Element | None,
    engraver: Engraver,
    ink: str,
    failures: list[NotEngraved],
) -> Engraving:
    """Without a drawing of faulty code, which readers would take for the music."""
    if incipit is None or not (notation := notation_of(incipit)):
        return Engraving(b"")
    engraving = _certain(engraver(notation, ink))
    if not engraving.svg:
        with users_language():  # The report need not be in the page's language.
            messages = _certain(engraver(notation, ink)).messages
        failures.append(NotEngraved(entity, incipit, " ".join(messages[:_MOST_FAULTS])))
    return engraving


def _certain(engraving: Engraving) -> Engraving:
    return Engraving(b"", faults=engraving.faults) if engraving.is_guess else engraving


def local_picture(entity: Entity, target: str) -> bytes | None:
    """Never from outside the catalogue's folder, be it by `..` or by a symbolic link."""
    relative = unquote(target).replace("\\", "/")
    if not relative.lower().endswith(_PICTURES) or relative.startswith("/") or ":" in relative:
        return None
    try:
        path = Path(os.path.realpath(entity.document.path.parent / relative))
        is_inside = path.is_relative_to(os.path.realpath(entity.catalogue.base))
        is_picture = path.suffix.lower() in _PICTURES and path.is_file()
        return path.read_bytes() if is_inside and is_picture else None
    except (OSError, ValueError):
        return None
