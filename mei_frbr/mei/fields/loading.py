"""Reading document classes: the built-in one, and a project's, which extends it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from pathlib import Path

from ...errors import UnreadableError
from ...resource_files import resource_path
from ...text import fold
from ...translation import tr
from ...xml.nodes import Element, collapse
from ...xml.reading import read_bytes
from ..content_model import content_model
from ..structure import Level, element_name
from ..versions import Version
from .class_grammar import FLAGS, parse_class
from .definitions import (
    Definition,
    Definitions,
    gather,
    names_places,
    places_of,
    read_path,
    split_paths,
)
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
from .places import Place, is_writable

_OTHER = Section("other", "Other fields")
_ELEMENTS_ONLY = (FieldType.RICH, FieldType.PROSE, FieldType.GROUP)


@cache
def built_in_class() -> DocumentClass:
    reader = _Reader()
    reader.read_built_in()
    return reader.document_class()


def load_class(path: Path, data: bytes | None = None) -> DocumentClass:
    """A project's class. A fault in it raises `UnreadableError` with its line."""
    return _class_in(path, read_bytes(path) if data is None else data)


@lru_cache(maxsize=1)
def _class_in(path: Path, data: bytes) -> DocumentClass:
    """Copies of a catalogue share it, as do the batches of a worker."""
    root, reader = parse_class(path, data), _Reader()
    if root.get("extends", "built-in") == "built-in":
        reader.read_built_in()
    elif root.get("extends") != "nothing":
        raise UnreadableError(path, tr('extends must be "built-in" or "nothing"'), root.sourceline)
    reader.read(path, root)
    document_class = reader.document_class()
    _build_all([each for fields in document_class.fields.values() for each in fields])
    for kind, fields in document_class.fields.items():
        reader.require_places(path, fields, _base_names(kind), set())
    return replace(document_class, source=data)


def _build_all(fields: list[Field]) -> None:
    """So that a fault in a sub-field shows now, and not when it is first read."""
    seen = set(fields)
    for each in fields:
        fields += [part for part in each.fields if part not in seen]
        seen.update(each.fields)


def _base_names(kind: str) -> set[tuple[str, Version]]:
    name = {FILE: "meiHead", CITATION: "source"}.get(kind)
    return {(name or element_name(Level(kind), version), version) for version in Version}


class _Reader:
    def __init__(self) -> None:
        self._vocabularies: dict[str, dict[str, str]] = {}
        self._fieldsets: dict[str, Definitions] = {}
        self._kinds: dict[str, Definitions] = {kind: {} for kind in KINDS}
        self._sections: dict[str, Section] = {}
        self._built: dict[tuple[Element, ...], list[Field]] = {}
        self._definitions: dict[Field, Definition] = {}

    def read_built_in(self) -> None:
        folder = resource_path("document_classes")
        for name in ("vocabularies.xml", "fieldsets.xml", "levels.xml"):
            self.read(Path(name), parse_class(Path(name), (folder / name).read_bytes()))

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
                gather(self._fieldsets.setdefault(name, {}), path, element)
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
                gather(self._kinds[kind], path, section, name)
            gather(self._kinds[kind], path, level)

    def document_class(self) -> DocumentClass:
        order = [*self._sections.values(), _OTHER]
        kinds = {kind: self._fields(definitions) for kind, definitions in self._kinds.items()}
        for fields in kinds.values():
            fields.sort(key=lambda each: order.index(each.section))
        return DocumentClass(kinds, order)

    def _fields(self, definitions: Definitions) -> list[Field]:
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

    def _subfields(self, definition: Definition) -> list[Field]:
        """A fieldset may use itself, as groups of instruments do."""
        within = self._within(definition)
        if definition.get("type") == FieldType.GROUP and not within:
            definition.fail(tr("is a group, and so needs fields of its own"))
        return self._fields(within)

    def _within(self, definition: Definition) -> Definitions:
        found: Definitions = {}
        for name in (definition.get("use") or "").split():
            if name not in self._fieldsets:
                definition.fail(
                    tr("uses the fieldset “{name}”, which is not defined", name=name), "use"
                )
            for key, each in self._fieldsets[name].items():
                found.setdefault(key, Definition()).statements += each.statements
        for path, element in definition.statements:
            gather(found, path, element)
        return found

    def _field(self, definition: Definition) -> Field:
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
            places_of(definition),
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
            kinds=frozenset(fold(each.strip()) for each in split_paths(definition.get("kinds"))),
            build_fields=partial(self._subfields, definition),
            among=[
                Place(*read_path(definition, each)) for each in split_paths(definition.get("among"))
            ],
            **{flag: definition.flag(flag) for flag in FLAGS if flag != "hidden"},  # type: ignore[arg-type]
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
                if any(file == path and names_places(e) for file, e in definition.statements):
                    _require_place(each, definition, bases)
                ends = {(p.end_name(base), v) for p in each.places for base, v in bases}
                self.require_places(path, each.fields, ends, seen)


def _require_place(built: Field, definition: Definition, bases: set[tuple[str, Version]]) -> None:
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
