"""The words that an element gives a field of some type."""

from lxml import etree

from ...xml.nodes import Element, collapse, is_blank
from ..content_model import attribute_key
from ..names import tag, text_of
from .authorities import authority_of
from .dates import date_of
from .model import FieldType
from .passages import paragraphs_of, words_of
from .places import Place

_REND, _SCORE = tag("rend"), tag("score")
_GROUP, _AUTHORITY = FieldType.GROUP, FieldType.AUTHORITY  # Members are slow to look up.
_PROSE, _CODE, _DATE = FieldType.PROSE, FieldType.CODE, FieldType.DATE
_WORDS = (FieldType.TEXT, FieldType.RICH)


def text_at(element: Element, place: Place, kind: FieldType) -> str:
    if kind is _GROUP:
        return ""
    if place.attribute:
        return element.get(attribute_key(place.attribute), "").strip()
    if kind in _WORDS and not len(element):
        return collapse(element.text)
    if kind is _AUTHORITY:
        return authority.wording if (authority := authority_of(element)) else ""
    if place.own_text and not is_sentence(element):
        return collapse(element.text)
    if kind is _PROSE:
        return "\n".join(filter(None, map(words_of, paragraphs_of(element))))
    if kind is _CODE:
        return (element.text or "").strip()
    return text_of(element) or (date_of(element).wording if kind is _DATE else "")


def has_words_or_notation(group: Element) -> bool:
    if not len(group):
        return bool((group.text or "").strip())
    words = etree.tostring(group, method="text", encoding=str, with_tail=False)
    return bool(words.strip()) or group.find(_SCORE) is not None


def is_sentence(element: Element) -> bool:
    """Whether words run on around its children, so that its own text cannot stand apart."""
    return any(node.tag == _REND or not is_blank(node.tail) for node in element)
