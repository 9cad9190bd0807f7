"""Any element as a record: its text and each attribute that the content model allows, as fields."""

from functools import cache

from ...xml.nodes import Element
from ..content_model import attribute_name, content_model, model_name
from ..document import Document
from ..names import text_of
from ..versions import Version
from .model import Field, FieldType, Section
from .places import Place
from .values import Record

_CONTENT = Section("content", "Content")
_ATTRIBUTES = Section("attributes", "Attributes")
_CHANGED_ELSEWHERE = frozenset({"xml:id", "meiversion"})
"""Pointers and the whole file depend on these, so each has an operation of its own."""


def element_record(document: Document, element: Element) -> Record:
    name, version = model_name(element), document.version
    model = content_model(version)
    has_text = model.allows_text(name) or (not len(element) and bool(text_of(element)))
    unknown = (attribute_name(key) for key in element.attrib)
    extra = tuple(each for each in unknown if not model.allows_attribute(name, each))
    return Record(document, element, _fields(name, version, has_text, extra))


@cache
def _fields(name: str, version: Version, has_text: bool, extra: tuple[str, ...]) -> list[Field]:
    declared = content_model(version).attributes(name)
    kind = FieldType.CODE if name == "incipCode" else FieldType.RICH
    fields = [Field("#text", "Text", _CONTENT, [Place(())], kind)] if has_text else []
    for each in sorted({*declared, *extra} - _CHANGED_ELSEWHERE):
        attribute = declared.get(each)
        terms = {term: term for term in attribute.suggested} if attribute else {}
        required = bool(attribute and attribute.required)
        places = [Place((), each)]
        fields.append(Field(each, each, _ATTRIBUTES, places, terms=terms, required=required))
    return fields
