"""What a document class consists of: for each kind of record, fields in sections."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from ..names import tag
from .places import Place

FILE = "file"
CITATION = "citation"
KINDS = (FILE, "work", "expression", "manifestation", "item", CITATION)
"""What has a form: the file, the four levels, and a `source` of MEI 4 and later."""


class FieldType(StrEnum):
    TEXT = "text"
    RICH = "rich"
    """One passage with inline markup."""
    PROSE = "prose"
    """Paragraphs with inline markup."""
    DATE = "date"
    CHOICE = "choice"
    """Stored by a term's value and shown by its label."""
    LINK = "link"
    AUTHORITY = "authority"
    CODE = "code"
    """Text whose white space matters."""
    GROUP = "group"

    @property
    def has_markup(self) -> bool:
        return self in (FieldType.RICH, FieldType.PROSE)


class Inheritance(StrEnum):
    NONE = "no"
    LEVELS = "levels"
    """From the level above: item from manifestation, that from expression, that from work."""
    PARTS = "levels-and-parts"
    """Also from the whole that an entity is part of."""


class Section(NamedTuple):
    name: str
    label: str


@dataclass(eq=False)
class Field:
    name: str
    label: str
    section: Section
    places: Sequence[Place]
    type: FieldType = FieldType.TEXT
    help: str = ""
    many: bool = False
    required: bool = False
    terms: Mapping[str, str] = field(default_factory=dict)
    """The vocabulary: each value with its label."""
    closed: bool = False
    inherit: Inheritance = Inheritance.NONE
    qualifier: bool = False
    """It only qualifies its parent, which is empty if it has nothing else."""
    inline: bool = False
    """A form shows it on its parent's line."""
    summary: str = ""
    role: str | None = None
    """Set on fields that name people or bodies; empty where a sub-field gives the role."""
    fields: Sequence["Field"] = ()
    rivals: Sequence[Place] = ()
    """Narrower places of fields beside it. What they reach is not this field's."""

    def __repr__(self) -> str:
        return f"<field {self.name}>"

    @cached_property
    def _first_tags(self) -> frozenset[str | None]:
        return frozenset(tag(p.steps[0].name) if p.steps else None for p in self.places)

    def may_be_among(self, tags: Set[object]) -> bool:
        """A quick test by the names of an element's children, which rules out most fields."""
        return None in self._first_tags or not self._first_tags.isdisjoint(tags)


@dataclass(frozen=True)
class DocumentClass:
    fields: Mapping[str, Sequence[Field]]
    """For each of `KINDS`, in the order of the form."""
    sections: Sequence[Section]
