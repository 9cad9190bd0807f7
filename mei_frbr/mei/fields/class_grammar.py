"""Which elements and attributes the file of a document class may have."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ...errors import UnreadableError
from ...translation import tr
from ...xml.nodes import Element, local_name
from ...xml.reading import parse

CLASS_FORMAT = 1

FLAGS = ("many", "required", "closed", "qualifier", "inline", "split", "hidden")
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
            *FLAGS,
        ),
        ("place", "field"),
    ),
    "place": (("path", "since", "until", "matching"), ()),
}
"""Each element's attributes, of which it must have the first, and its children."""


def parse_class(path: Path, data: bytes) -> Element:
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
