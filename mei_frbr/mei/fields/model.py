"""What a document class consists of: for each kind of record, fields in sections."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from ...text import fold
from ...translation import tr
from ...xml.nodes import Element, local_name
from ..roles import deciding_roles
from .place_tree import PlaceTree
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


class Codes(StrEnum):
    """The list in which a field's codes have their names."""

    NONE = "none"
    ROLES = "roles"
    INSTRUMENTS = "instruments"
    LANGUAGES = "languages"


class Usual(StrEnum):
    """Where a form offers a field even while it is empty."""

    NEVER = "false"
    ALWAYS = "true"
    WHOLE = "whole"
    """On an entity that is no part of another."""
    UNDIVIDED = "undivided"
    """On an entity that has no parts."""


KIND = "kind"
"""The sub-field that says which of its neighbours' `kinds` applies."""
OTHER_KINDS = "*"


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
    vocabulary: str = ""
    """Its name."""
    closed: bool = False
    inherit: Inheritance = Inheritance.NONE
    qualifier: bool = False
    """It only qualifies its parent, which is empty if it has nothing else."""
    inline: bool = False
    """A form shows it on its parent's line."""
    split: bool = False
    """A title that is only a list of parts gives each as a value."""
    summary: str = ""
    unsaid: str = ""
    """A value that goes without saying, which summaries leave out."""
    codes: Codes = Codes.NONE
    reads: str = ""
    """How one line of text is taken apart: one of `line_readers.READERS`, or a sub-field."""
    role: str | None = None
    """Set on fields that name people or bodies; empty where a sub-field gives the role."""
    usual: Usual = Usual.NEVER
    kinds: frozenset[str] = frozenset()
    """The kinds of entry, folded, in which a form offers this sub-field while it is empty."""
    build_fields: Callable[[], Sequence["Field"]] = tuple
    rivals: Sequence[Place] = ()
    """Narrower places of fields beside it. What they reach is not this field's."""
    among: Sequence[Place] = ()
    """Elements whose names, in whatever wrapper, are shared out among the `peers` by role."""
    peers: Sequence["Field"] = ()
    """The fields with a role that it stands among, itself too."""

    def __repr__(self) -> str:
        return f"<field {self.name}>"

    @cached_property
    def fields(self) -> Sequence["Field"]:
        """Its sub-fields. They are built on demand, since most commands need only a few."""
        return self.build_fields()

    @cached_property
    def tree(self) -> PlaceTree:
        """Of its sub-fields."""
        return PlaceTree(self.fields)

    @property
    def is_listed(self) -> bool:
        """Whether a form shows its values as summaries that open."""
        return self.type is FieldType.GROUP and not any(each.inline for each in self.fields)

    def is_usual(self, *, is_part: bool = False, has_parts: bool = False) -> bool:
        unusual = {Usual.NEVER: True, Usual.WHOLE: is_part, Usual.UNDIVIDED: has_parts}
        return not unusual.get(self.usual)

    def term_labelled(self, text: str) -> str:
        """What is stored for a choice that is given by its label. Other texts stay as they are."""
        if self.type is not FieldType.CHOICE or text in self.terms:
            return text
        labels = ((term, each) for term, label in self.terms.items() for each in (label, tr(label)))
        return next((term for term, label in labels if fold(label) == fold(text)), text)

    def takes(self, name: Element, roles: tuple[str, ...]) -> bool:
        """Whether a name that none of its places reaches is this field's all the same."""
        if self.role:
            return self.role in roles
        open_fields = [each for each in self.peers if not each.role]
        fitting = (f for f in open_fields if f.places[0].end_name("") == local_name(name))
        return next(fitting, open_fields[0]) is self

    def leaves_to_peer(self, name: Element) -> bool:
        """Whether the name has a role for which there is a field of its own."""
        stated = deciding_roles(name)
        return any(each.role in stated for each in self.peers if each.role)

    @cached_property
    def qualifying_attributes(self) -> frozenset[str | None]:
        return frozenset(
            p.attribute
            for each in self.fields
            if each.qualifier
            for p in each.places
            if not p.steps
        )


def fields_of_kind(fields: Sequence[Field], kinds: Iterable[str]) -> set[Field]:
    """The sub-fields that suit an entry of these kinds, such as those of a book."""
    wanted = {fold(each.replace("_", " ")) for each in kinds}
    if not any(wanted & each.kinds for each in fields):
        wanted = {OTHER_KINDS}
    return {each for each in fields if each.is_usual() or wanted & each.kinds}


@dataclass(frozen=True)
class DocumentClass:
    fields: Mapping[str, Sequence[Field]]
    """For each of `KINDS`, in the order of the form."""
    sections: Sequence[Section]
    source: bytes = field(default=b"", repr=False)
    """A project's file as it was read."""
