"""Reading document classes: the built-in one, and a project's, which extends it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache, cached_property, partial
from pathlib import Path
from typing import NoReturn, TypeVar

from ...errors import UnreadableError
from ...resource_files import resource_path
from ...text import fold
from ...translation import tr
from ...xml.nodes import Element, collapse, local_name
from ...xml.reading import parse, read_bytes
from ..content_model import content_model
from ..structure import Level, element_name
from ..versions import NEWEST_READ, Version
from .line_readers import READERS
from .model import (
    CITATION,
    FILE,
    KINDS,
    Codes,
    DocumentClass,
    Field,
    FieldType,
    Inheritance,
    Section,
    Usual,
)
from .places import Place, Step, is_writable, parse_path

CLASS_FORMAT = 1

_FLAGS = ("many", "required", "closed", "qualifier", "inline", "split", "hidden")
_FIELD = ("name", "label", "help", "type", "path", "also", "vocabulary", "use", "inherit")
_GRAMMAR: dict[str, tuple[Sequence[str], Sequence[str]]] = {
    "document-class": (("format", "extends"), ("vocabulary", "fieldset", "level")),
    "vocabulary": (("name", "replace"), ("term",)),
    "term": (("value", "label"), ()),
    "fieldset": (("name",), ("field",)),
    "level": (("name",), ("section", "field")),
    "section": (("name", "label"), ("field",)),
    "field": (
        (
            *_FIELD,
            "fallback",
            "reads",
            "summary",
            "unsaid",
            "codes",
            "role",
            "among",
            "usual",
            "kinds",
            "replaceable",
            *_FLAGS,
        ),
        ("place", "field"),
    ),
    "place": (("path", "since", "until", "matching"), ()),
}
"""Each element's attributes, of which it must have the first, and its children."""
_OTHER = Section("other", "Other fields")
_ELEMENTS_ONLY = (FieldType.RICH, FieldType.PROSE, FieldType.GROUP)

_Choice = TypeVar("_Choice", bound=StrEnum)


@dataclass
class _Definition:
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


_Definitions = dict[str, _Definition]


@cache
def built_in_class() -> DocumentClass:
    reader = _Reader()
    reader.read_built_in()
    return reader.document_class()


def load_class(path: Path, data: bytes | None = None) -> DocumentClass:
    """A project's class. A fault in it raises `UnreadableError` with its line."""
    root, reader = _parse(path, read_bytes(path) if data is None else data), _Reader()
    if root.get("extends", "built-in") == "built-in":
        reader.read_built_in()
    elif root.get("extends") != "nothing":
        raise UnreadableError(path, tr('extends must be "built-in" or "nothing"'), root.sourceline)
    reader.read(path, root)
    document_class = reader.document_class()
    _build_all([each for fields in document_class.fields.values() for each in fields])
    for kind, fields in document_class.fields.items():
        reader.require_places(path, fields, _base_names(kind), set())
    return document_class


def _build_all(fields: list[Field]) -> None:
    """So that a fault in a sub-field shows now, and not when it is first read."""
    seen = set(fields)
    for each in fields:
        fields += [part for part in each.fields if part not in seen]
        seen.update(each.fields)


def _base_names(kind: str) -> set[tuple[str, Version]]:
    name = {FILE: "meiHead", CITATION: "source"}.get(kind)
    return {(name or element_name(Level(kind), version), version) for version in Version}


def _parse(path: Path, data: bytes) -> Element:
    root, _ = parse(path, data)
    if root.tag != "document-class":
        cause = tr(
            "this is no document class: its root element is <{element}>", element=local_name(root)
        )
        raise UnreadableError(
            path, tr("{cause}, not <document-class>", cause=cause), root.sourceline
        )
    stated = root.get("format", "")
    if stated.isascii() and stated.isdigit() and stated != str(CLASS_FORMAT):
        raise UnreadableError(
            path, tr("this document class needs a newer mei-frbr"), root.sourceline
        )
    if stated != str(CLASS_FORMAT):
        cause = tr('<document-class> needs format="{class_format}"', class_format=CLASS_FORMAT)
        raise UnreadableError(path, cause, root.sourceline)
    for element in root.iter("*"):
        attributes, children = _GRAMMAR[str(element.tag)]
        for line, cause in _faults(element, attributes, children):
            raise UnreadableError(path, cause, line)
    return root


def _faults(
    element: Element, attributes: Sequence[str], children: Sequence[str]
) -> Iterator[tuple[int | None, str]]:
    name, line = local_name(element), element.sourceline
    for attribute in element.attrib:
        if attribute not in attributes:
            yield (
                line,
                tr(
                    "<{name}> has no attribute {attribute}; known are {attributes}",
                    name=name,
                    attribute=attribute,
                    attributes=", ".join(attributes),
                ),
            )
    if not element.get(attributes[0], "").strip():
        yield line, tr("<{name}> needs a {attributes}", name=name, attributes=attributes[0])
    for each in element.iterchildren("*"):
        if each.tag not in children:
            allowed = tr("; it takes {children}", children=", ".join(children)) if children else ""
            yield (
                each.sourceline,
                tr(
                    "<{element}> cannot stand in <{name}>{allowed}",
                    element=local_name(each),
                    name=name,
                    allowed=allowed,
                ),
            )


class _Reader:
    def __init__(self) -> None:
        self._vocabularies: dict[str, dict[str, str]] = {}
        self._fieldsets: dict[str, _Definitions] = {}
        self._kinds: dict[str, _Definitions] = {kind: {} for kind in KINDS}
        self._sections: dict[str, Section] = {}
        self._built: dict[tuple[Element, ...], list[Field]] = {}
        self._definitions: dict[Field, _Definition] = {}

    def read_built_in(self) -> None:
        folder = resource_path("document_classes")
        for name in ("vocabularies.xml", "fieldsets.xml", "levels.xml"):
            self.read(Path(name), _parse(Path(name), (folder / name).read_bytes()))

    def read(self, path: Path, root: Element) -> None:
        for element in root.iterchildren("*"):
            name = element.get("name", "")
            if element.tag == "vocabulary":
                terms = self._vocabularies.setdefault(name, {})
                if element.get("replace") == "true":
                    terms.clear()
                for term in element.iterchildren("term"):
                    terms[term.get("value", "")] = term.get("label") or term.get("value", "")
            elif element.tag == "fieldset":
                _gather(self._fieldsets.setdefault(name, {}), path, element)
            else:
                self._read_level(path, element)

    def _read_level(self, path: Path, level: Element) -> None:
        for kind in level.get("name", "").split():
            if kind not in KINDS:
                cause = tr(
                    "there is no level “{kind}”; known are {kinds}",
                    kind=kind,
                    kinds=", ".join(KINDS),
                )
                raise UnreadableError(path, cause, level.sourceline)
            for section in level.iterchildren("section"):
                name = section.get("name", "")
                if section.get("label") or name not in self._sections:
                    self._sections[name] = Section(name, section.get("label") or name)
                _gather(self._kinds[kind], path, section, name)
            _gather(self._kinds[kind], path, level)

    def document_class(self) -> DocumentClass:
        order = [*self._sections.values(), _OTHER]
        kinds = {kind: self._fields(definitions) for kind, definitions in self._kinds.items()}
        for fields in kinds.values():
            fields.sort(key=lambda each: order.index(each.section))
        return DocumentClass(kinds, order)

    def _fields(self, definitions: _Definitions) -> list[Field]:
        key = tuple(element for each in definitions.values() for _, element in each.statements)
        if key in self._built:
            return self._built[key]
        shown = [each for each in definitions.values() if not each.flag("hidden")]
        fields = [self._field(each) for each in shown]
        narrow: dict[tuple[str, ...], list[Place]] = {}
        for place in (p for each in fields for p in each.places if p.is_conditional):
            narrow.setdefault(place.names, []).append(place)
        peers = [each for each in fields if each.role is not None]
        among = [place for each in peers for place in each.among]
        for each in peers:
            each.peers, each.among = peers, among
        for each in fields:
            alike = ((p, rival) for p in each.places for rival in narrow.get(p.names, ()))
            rivals = (rival for p, rival in alike if rival not in each.places and rival.narrows(p))
            each.rivals = list(dict.fromkeys(rivals))
        return self._built.setdefault(key, fields)

    def _subfields(self, definition: _Definition) -> list[Field]:
        """A fieldset may use itself, as groups of instruments do."""
        within = self._within(definition)
        if definition.get("type") == FieldType.GROUP and not within:
            definition.fail(tr("is a group, and so needs fields of its own"))
        return self._fields(within)

    def _within(self, definition: _Definition) -> _Definitions:
        found: _Definitions = {}
        for name in (definition.get("use") or "").split():
            if name not in self._fieldsets:
                definition.fail(
                    tr("uses the fieldset “{name}”, which is not defined", name=name), "use"
                )
            for key, each in self._fieldsets[name].items():
                found.setdefault(key, _Definition()).statements += each.statements
        for path, element in definition.statements:
            _gather(found, path, element)
        return found

    def _field(self, definition: _Definition) -> Field:
        name, vocabulary = definition.get("name") or "", definition.get("vocabulary")
        if vocabulary and vocabulary not in self._vocabularies:
            cause = tr(
                "names the vocabulary “{vocabulary}”, which is not defined", vocabulary=vocabulary
            )
            definition.fail(cause, "vocabulary")
        built = Field(
            name,
            definition.get("label") or name.replace("-", " ").capitalize(),
            self._sections.get(definition.section or "", _OTHER),
            _places(definition),
            definition.choice("type", FieldType.TEXT),
            help=collapse(definition.get("help")),
            terms=self._vocabularies[vocabulary] if vocabulary else {},
            vocabulary=vocabulary or "",
            inherit=definition.choice("inherit", Inheritance.NONE),
            summary=definition.get("summary") or "",
            unsaid=definition.get("unsaid") or "",
            codes=definition.choice("codes", Codes.NONE),
            reads=definition.get("reads") or "",
            role=definition.get("role"),
            usual=definition.choice("usual", Usual.NEVER),
            kinds=frozenset(fold(each.strip()) for each in _paths(definition.get("kinds"))),
            build_fields=partial(self._subfields, definition),
            among=[Place(*_path(definition, each)) for each in _paths(definition.get("among"))],
            **{flag: definition.flag(flag) for flag in _FLAGS if flag != "hidden"},  # type: ignore[arg-type]
        )
        if built.type in _ELEMENTS_ONLY and any(p.attribute or p.own_text for p in built.places):
            definition.fail(
                tr("is of the type {type}, so its path must name an element", type=built.type),
                "type",
            )
        reads = definition.statements[-1][1].get("reads")
        if reads and reads not in {*READERS, *self._within(definition)}:
            cause = tr(
                "reads “{reads}”, which is none of its fields or of {readers}",
                reads=reads,
                readers=", ".join(READERS),
            )
            definition.fail(cause, "reads")
        self._definitions[built] = definition
        return built

    def require_places(
        self,
        path: Path,
        fields: Sequence[Field],
        bases: set[tuple[str, Version]],
        seen: set[Field],
    ) -> None:
        """A place of the project's that no version allows is a slip."""
        for each in fields:
            definition = self._definitions[each]
            if each not in seen and (definition.statements[-1][0] == path or each.fields):
                seen.add(each)
                if any(file == path and _names_places(e) for file, e in definition.statements):
                    _require_place(each, definition, bases)
                ends = {(p.end_name(base), v) for p in each.places for base, v in bases}
                self.require_places(path, each.fields, ends, seen)


def _require_place(built: Field, definition: _Definition, bases: set[tuple[str, Version]]) -> None:
    if all(place.read_only for place in built.places):
        return
    newest_first = sorted(bases, key=lambda base: base[1], reverse=True)
    for base, version in newest_first:
        for place in built.places:
            if is_writable(place, base, version) and (
                place.attribute
                or built.type in (FieldType.GROUP, FieldType.PROSE, FieldType.AUTHORITY)
                or content_model(version).allows_text(place.end_name(base))
            ):
                return
    cause = tr(
        "has a path where no MEI version allows such a value in <{newest_first}>",
        newest_first=newest_first[0][0],
    )
    definition.fail(cause, "path")


def _gather(into: _Definitions, path: Path, parent: Element, section: str | None = None) -> None:
    for element in parent.iterchildren("field"):
        definition = into.setdefault(element.get("name", ""), _Definition())
        stated = [it for _, each in definition.statements if (it := each.get("replaceable"))]
        if stated[-1:] == ["true"] and _names_places(element):
            definition.statements, definition.section = [], None
        definition.statements.append((path, element))
        definition.section = section or definition.section


def _names_places(element: Element) -> bool:
    return element.get("path") is not None or element.find("place") is not None


def _places(definition: _Definition) -> list[Place]:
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
                    Place(*_path(definition, path), since, until, read_only, matching, fallback)
                    for path in _paths(holder.get(attribute))
                )
    if not places:
        definition.fail(tr("is new, and so needs a path"))
    return sorted(places, key=lambda place: place.fallback)


def _paths(attribute: str | None) -> list[str]:
    return [path for path in (attribute or "").split("|") if path.strip()]


def _pattern(definition: _Definition, pattern: str | None) -> re.Pattern[str] | None:
    try:
        return None if pattern is None else re.compile(pattern)
    except re.error as error:
        definition.fail(
            tr("has a place whose matching is no regular expression: {error}", error=error)
        )


def _path(definition: _Definition, path: str) -> tuple[tuple[Step, ...], str | None, bool]:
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


def _version(definition: _Definition, name: str | None, usual: Version) -> Version:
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
