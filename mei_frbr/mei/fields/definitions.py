"""What the class files state of a field, and the places that follow from it."""

import re
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from pathlib import Path
from typing import NoReturn, TypeVar

from ...errors import UnreadableError
from ...translation import tr
from ...xml.nodes import Element
from ..versions import NEWEST_READ, Version
from .places import Place, Step, parse_path

_Choice = TypeVar("_Choice", bound=StrEnum)


@dataclass
class Definition:
    """All that the class files say of one field; later statements amend earlier ones."""

    statements: list[tuple[Path, Element]] = field(default_factory=list)
    section: str | None = None

    @cached_property
    def _attributes(self) -> dict[str, str]:
        return {name: value for _, each in self.statements for name, value in each.items()}

    def get(self, attribute: str) -> str | None:
        """Ask only once all statements have been gathered."""
        return self._attributes.get(attribute)

    def fail(self, cause: str, attribute: str = "name") -> NoReturn:
        stating = [each for each in self.statements if each[1].get(attribute) is not None]
        path, element = (stating or self.statements)[-1]
        raise UnreadableError(
            path,
            tr("the field “{name}” {cause}", name=self.get("name"), cause=cause),
            element.sourceline,
        )

    def flag(self, attribute: str) -> bool:
        if self.get(attribute) not in (None, "true", "false"):
            self.fail(
                tr('must have {attribute}="true" or {attribute}="false"', attribute=attribute),
                attribute,
            )
        return self.get(attribute) == "true"

    def choice(self, attribute: str, usual: _Choice) -> _Choice:
        try:
            return type(usual)(self.get(attribute) or usual)
        except ValueError:
            known = ", ".join(type(usual))
            self.fail(
                tr(
                    "has an unknown {attribute}; known are {known}",
                    attribute=attribute,
                    known=known,
                ),
                attribute,
            )


Definitions = dict[str, Definition]


def gather(into: Definitions, path: Path, parent: Element, section: str | None = None) -> None:
    for element in parent.iterchildren("field"):
        definition = into.setdefault(element.get("name", ""), Definition())
        stated = [it for _, each in definition.statements if (it := each.get("replaceable"))]
        if stated[-1:] == ["true"] and names_places(element):
            definition.statements, definition.section = [], None
        definition.statements.append((path, element))
        definition.section = section or definition.section


def names_places(element: Element) -> bool:
    return element.get("path") is not None or element.find("place") is not None


def places_of(definition: Definition) -> list[Place]:
    """Those of the latest statement first. Earlier ones are then still read."""
    places: list[Place] = []
    for _, element in reversed(definition.statements):
        superseded = any(not place.read_only for place in places)
        for holder in (element, *element.iterchildren("place")):
            since = _version(definition, holder.get("since"), Version.MEI_2013)
            until = _version(definition, holder.get("until"), NEWEST_READ)
            matching = _pattern(definition, holder.get("matching"))
            for attribute in ("path", "also", "fallback"):
                read_only = superseded or attribute != "path" or matching is not None
                fallback = attribute == "fallback"
                places += (
                    Place(*read_path(definition, path), since, until, read_only, matching, fallback)
                    for path in split_paths(holder.get(attribute))
                )
    if not places:
        definition.fail(tr("is new, and so needs a path"))
    return sorted(places, key=lambda place: place.fallback)


def split_paths(attribute: str | None) -> list[str]:
    return [path for path in (attribute or "").split("|") if path.strip()]


def _pattern(definition: Definition, pattern: str | None) -> re.Pattern[str] | None:
    try:
        return None if pattern is None else re.compile(pattern)
    except re.error as error:
        definition.fail(
            tr("has a place whose matching is no regular expression: {error}", error=error)
        )


def read_path(definition: Definition, path: str) -> tuple[tuple[Step, ...], str | None, bool]:
    try:
        return parse_path(path)
    except ValueError:
        example = "notesStmt/annot[@type='dedication']"
        definition.fail(
            tr(
                "has the path “{path}”; write it like {example}", path=path.strip(), example=example
            ),
            "path",
        )


def _version(definition: Definition, name: str | None, usual: Version) -> Version:
    try:
        return usual if name is None else Version(name)
    except ValueError:
        definition.fail(
            tr(
                "names the version {name}; known are {names}",
                name=name,
                names=", ".join(map(str, Version)),
            )
        )
