"""What entities say by their fields, and what they inherit along their branch."""

from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..mei.document import Document
from ..mei.fields.loading import built_in_class, load_class
from ..mei.fields.model import CITATION, FILE, DocumentClass, Field, Inheritance
from ..mei.fields.values import Record, Value
from ..mei.structure import heads
from ..xml.nodes import Element
from .catalogue import Catalogue
from .entity import Entity
from .naming import ABOVE
from .pairs import PART

_PROJECT_CLASSES: WeakKeyDictionary[Catalogue, DocumentClass] = WeakKeyDictionary()
_MOST_ABOVE = 200
"""Bounds the search, and its recursion, in a catalogue with a very long chain of parts."""


class Inherited(NamedTuple):
    field: Field
    """As the origin's level defines it."""
    values: list[Value]
    origin: Entity


class Person(NamedTuple):
    name: str
    role: str
    uri: str | None
    is_body: bool
    element: Element


def class_of(catalogue: Catalogue | None) -> DocumentClass:
    """The project's document class, else the built-in one. Raises `UnreadableError`."""
    if catalogue is None or (path := catalogue.settings.document_class) is None:
        return built_in_class()
    if catalogue not in _PROJECT_CLASSES:
        _PROJECT_CLASSES[catalogue] = load_class(path)
    return _PROJECT_CLASSES[catalogue]


def record_of(entity: Entity, document_class: DocumentClass | None = None) -> Record:
    fields = (document_class or class_of(entity.catalogue)).fields[entity.level]
    return Record(entity.document, entity.element, fields)


def file_record(document: Document, document_class: DocumentClass) -> Record | None:
    """None for a file without a header of its own."""
    head = next(iter(heads(document.root)), None)
    return None if head is None else Record(document, head, document_class.fields[FILE])


def citation_record(document: Document, source: Element, document_class: DocumentClass) -> Record:
    return Record(document, source, document_class.fields[CITATION])


def inherited(entity: Entity, document_class: DocumentClass | None = None) -> list[Inherited]:
    """For each field that the entity leaves empty, the nearest values above it.

    A field comes more than once where the branch forks, as for a print of several works.
    """
    return Branch(entity, document_class).inherited()


class Branch:
    """An entity and those above it. Good until the next edit."""

    def __init__(self, entity: Entity, document_class: DocumentClass | None = None) -> None:
        self._entity = entity
        self._class = document_class or class_of(entity.catalogue)
        self._above: dict[Entity, tuple[list[Entity], list[Entity]]] = {}
        self._records: dict[Entity, tuple[Record, dict[str, Field]]] = {}

    @property
    def documents(self) -> set[Document]:
        """The files on which the answers so far depend."""
        above = (each for pair in self._above.values() for side in pair for each in side)
        return {each.document for each in (self._entity, *above)}

    def inherited(self) -> list[Inherited]:
        own = record_of(self._entity, self._class)
        fields = {
            field.name: None
            for kind in ("work", "expression", "manifestation", "item")
            for field in self._class.fields[kind]
            if field.inherit is Inheritance.PARTS
            or (field.inherit is Inheritance.LEVELS and own.field(field.name))
        }
        if not any(self._parents(self._entity)):
            return []
        tags = own.child_tags()
        likely = (each for each in own.fields if each.name in fields and each.may_be_among(tags))
        filled = {each.name for each in likely if own.values(each)}
        return [each for name in fields if name not in filled for each in self.values(name)]

    def values(self, name: str) -> list[Inherited]:
        """What would be inherited of one field. Origins that say the same are given once."""
        found = self._nearest(self._entity, name, True, {self._entity})
        if len(found) < 2:
            return found
        distinct: dict[tuple[str, ...], Inherited] = {}
        for each in found:
            distinct.setdefault(tuple(value.summary for value in each.values), each)
        return list(distinct.values())

    def _nearest(
        self, entity: Entity, name: str, by_levels: bool, seen: set[Entity]
    ) -> list[Inherited]:
        for is_level, group in zip((True, False), self._parents(entity), strict=True):
            found: list[Inherited] = []
            for parent in group:
                if parent not in seen and len(seen) < _MOST_ABOVE:
                    seen.add(parent)
                    found += self._offered(parent, name, by_levels and is_level, seen)
            if found:
                return found
        return []

    def _offered(
        self, origin: Entity, name: str, by_levels: bool, seen: set[Entity]
    ) -> list[Inherited]:
        if origin not in self._records:
            record = record_of(origin, self._class)
            tags = record.child_tags()
            self._records[origin] = (
                record,
                {f.name: f for f in record.fields if f.may_be_among(tags)},
            )
        record, likely = self._records[origin]
        field = likely.get(name)
        if field is None or not (values := record.values(field)):
            return self._nearest(origin, name, by_levels, seen)
        passes = field.inherit is Inheritance.PARTS or (
            by_levels and field.inherit is Inheritance.LEVELS
        )
        return [Inherited(field, values, origin)] if passes else []

    def _parents(self, entity: Entity) -> tuple[list[Entity], list[Entity]]:
        """Those of the level above, and the wholes."""
        if entity not in self._above:
            graph, pair = entity.catalogue.graph, ABOVE.get(entity.level)
            upper = graph.related(entity, pair.backward) if pair else []
            self._above[entity] = (upper, graph.related(entity, PART.backward))
        return self._above[entity]


def people_of(entity: Entity, *, inherit: bool = False) -> list[Person]:
    """The people and bodies with a hand in an entity, with their roles and authority URIs."""
    record = record_of(entity)
    found: list[Person] = []
    branch = Branch(entity)
    fields = {field.name: field for field in class_of(entity.catalogue).fields["work"]}
    for field in (fields | {field.name: field for field in record.fields}).values():
        if field.role is not None:
            values = record.values(field.name)
            if inherit and not values:
                values = [value for each in branch.values(field.name) for value in each.values]
            found += _people(values)
    return found


def _people(values: list[Value]) -> Iterator[Person]:
    for value in values:
        if value.text and value.element is not None:
            role = value.of.role or value.text_of("role")
            uri = value.authority.uri if value.authority else None
            yield Person(value.text, role, uri, value.element_name == "corpName", value.element)
