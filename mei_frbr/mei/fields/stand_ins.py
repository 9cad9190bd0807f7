"""What is shown for an element that has no words of its own."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from lxml import etree

from ...xml.nodes import Element, collapse
from .. import roles
from ..codes import code_as_words, instrument_named
from ..languages import language_named
from ..names import tag
from .authorities import Authority, authority_of
from .model import Codes, Field, FieldType

if TYPE_CHECKING:
    from .values import Holder

CODE_NAMES: dict[Codes, Callable[[str], str]] = {
    Codes.NONE: lambda code: "",
    Codes.ROLES: lambda code: ", ".join(roles.roles_in(code)).capitalize(),
    Codes.INSTRUMENTS: lambda code: instrument_named(code) or code_as_words(code),
    Codes.LANGUAGES: language_named,
}
_TITLE_PART = tag("titlePart")
_WITH_ID: Callable[..., list[Element]] = etree.XPath("//*[@xml:id = $id]")


def original_of(copy: Element) -> Element | None:
    """Only within the file, and only one step, so that a cycle of copies ends."""
    for pointer in _copied(copy):
        if pointer.startswith("#"):
            for original in _WITH_ID(copy, id=pointer[1:]):
                if not _copied(original):
                    return original
    return None


def _copied(element: Element) -> list[str]:
    return (element.get("sameas") or element.get("copyof") or "").split()


def stand_in_within(element: Element, field: Field, holder: "Holder") -> str:
    """That of the element, or for a field of words, of the first one in it that has any."""
    is_deep = field.type is not FieldType.GROUP and len(element)
    for node in element.iter("*") if is_deep else (element,):
        may_tell = node.attrib and node.tag != _TITLE_PART  # Its label is only its kind.
        if may_tell and (words := _stand_in_of(node, field, node is element)):
            return "" if _is_other_fields_label(node, holder) else words
    return ""


def _is_other_fields_label(node: Element, holder: "Holder") -> bool:
    """As a siglum in the `@label` of a library's name is."""
    base = holder.element
    places = (p for f in holder.fields for p in f.places if p.matching and p.attribute)
    return "label" in node.attrib and base is not None and any(node in p.find(base) for p in places)


def _stand_in_of(node: Element, field: Field, is_own: bool) -> str:
    """Its label, unless a sub-field shows that; else its code's name; else its link or code."""
    if (label := collapse(node.get("label"))) and not (
        is_own and "label" in field.qualifying_attributes
    ):
        return label
    authority = authority_of(node) or Authority(code=node.get("code", "").strip())
    code = authority.code or (authority.uri or "").rpartition("/")[2]
    return CODE_NAMES[field.codes](code) or authority.uri or authority.code
