"""Editing a project's document class: its own terms, and which fields are required."""

from collections.abc import Mapping
from pathlib import Path

from lxml import etree

from ...errors import EditError
from ...translation import tr
from ...xml import layout
from ...xml.document import XmlDocument
from ...xml.nodes import Element
from ...xml.transaction import Transaction
from .class_grammar import CLASS_FORMAT
from .loading import load_class
from .model import DocumentClass

_EMPTY = f"""\
<?xml version="1.0" encoding="UTF-8"?>
<document-class format="{CLASS_FORMAT}">
  <!-- This project's own roles, terms and fields. -->
</document-class>
""".encode()


class ClassFile:
    """Changes are made in memory. What they do not touch keeps its bytes."""

    def __init__(self, path: Path, data: bytes | None) -> None:
        """`data` is None for a new file. A faulty one raises `UnreadableError`."""
        load_class(path, data or _EMPTY)
        self._document = XmlDocument(path, data or _EMPTY)
        self._tx = Transaction()

    def to_bytes(self) -> bytes:
        return self._document.checked_bytes()

    def document_class(self) -> DocumentClass:
        return load_class(self._document.path, self.to_bytes())

    def terms(self, vocabulary: str) -> dict[str, str]:
        """The project's own, each with its label or ""."""
        return {e.get("value", ""): e.get("label", "") for e in self._terms(vocabulary)}

    def set_terms(self, vocabulary: str, terms: Mapping[str, str]) -> None:
        tx, old = self._tx, self.terms(vocabulary)
        for each in self._terms(vocabulary):
            if (value := each.get("value", "")) not in terms:
                layout.remove(tx, each)
            elif terms[value] != old[value]:
                tx.set_attribute(each, "label", terms[value] or None)
        for value in (each for each in terms if each not in old):
            lists = self._vocabularies(vocabulary)
            into = lists[-1] if lists else self._add(self._document.root, "vocabulary", vocabulary)
            term = layout.append(tx, into, etree.Element("term"))
            tx.set_attribute(term, "value", value)
            tx.set_attribute(term, "label", terms[value] or None)

    def set_required(self, kind: str, names: set[str]) -> None:
        """Of the fields of one level, just these are required from now on."""
        fields = self.document_class().fields[kind]
        for name in sorted(names - {each.name for each in fields}):
            raise EditError(
                tr("There is no field “{name}” for the level “{kind}”.", name=name, kind=kind)
            )
        for each in fields:
            if each.required != (each.name in names):
                self._require(kind, each.name, not each.required)

    def _require(self, kind: str, name: str, is_required: bool) -> None:
        """The last statement counts. One that several levels share is overruled, not changed."""
        root = self._document.root
        levels = [e for e in root.iterchildren("level") if kind in e.get("name", "").split()]
        stating = [
            (level, each)
            for level in levels
            for each in [*level.iterfind("section/field"), *level.iterfind("field")]
            if each.get("name") == name and each.get("required") is not None
        ]
        if stating and stating[-1][0].get("name", "").strip() == kind:
            field = stating[-1][1]
            if len(stating) == 1 and not is_required and len(field.attrib) == 2 and not len(field):
                layout.remove(self._tx, field)
                return
        else:
            has_own = levels and levels[-1].get("name", "").strip() == kind
            field = self._add(
                levels[-1] if has_own else self._add(root, "level", kind), "field", name
            )
        self._tx.set_attribute(field, "required", str(is_required).lower())

    def _add(self, parent: Element, tag: str, name: str) -> Element:
        return layout.append(self._tx, parent, etree.Element(tag, name=name))

    def _vocabularies(self, name: str) -> list[Element]:
        return [e for e in self._document.root.iterchildren("vocabulary") if e.get("name") == name]

    def _terms(self, vocabulary: str) -> list[Element]:
        return [term for each in self._vocabularies(vocabulary) for term in each.iterfind("term")]
