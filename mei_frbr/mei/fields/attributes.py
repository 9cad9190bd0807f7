"""Refusing, in plain words, an attribute value that would make the file invalid."""

from ...errors import EditError
from ...xml.nodes import Element, local_name
from ..content_model import content_model
from ..versions import Version

_MOST_NAMED = 12
_WANTED = {
    "date": "a date such as 1901, 1901-03 or 1901-03-12",
    "language": "a language code such as da or de-AT",
    "positiveInteger": "a whole number above zero",
    "nonNegativeInteger": "a whole number",
    "integer": "a whole number",
    "decimal": "a number",
    "NMTOKEN": "one word without spaces or punctuation",
    "NMTOKENS": "words without punctuation",
    "ID": "a name that begins with a letter and has no spaces",
    "anyURI": "an address",
}


def require_fit(element: Element, name: str, value: str, version: Version, label: str) -> None:
    """An attribute that the version does not know, but the file has, takes any value.

    An empty value stands for removing the attribute.
    """
    attribute = content_model(version).attribute(local_name(element), name)
    if attribute is None or (attribute.accepts(value) if value else not attribute.required):
        return
    if not value:
        raise EditError(f"MEI {version} demands “{label}” here, so it cannot be left empty.")
    wanted = next((words for kind, words in _WANTED.items() if kind in attribute.datatypes), "")
    if attribute.values:
        more = ", …" if len(attribute.values) > _MOST_NAMED else ""
        wanted = f"one of {', '.join(attribute.values[:_MOST_NAMED])}{more}"
    advice = f" It takes {wanted}." if wanted else ""
    raise EditError(f"MEI {version} does not allow “{value}” for “{label}”.{advice}")
