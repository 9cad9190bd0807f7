"""`mentions_in` lists the pointers in every attribute that can hold one, such as `@source`."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lxml import etree

from ..xml.nodes import Element, local_name
from .versions import Version

XINCLUDE = "{http://www.w3.org/2001/XInclude}include"
XINCLUDE_FALLBACK = "{http://www.w3.org/2001/XInclude}fallback"

_NAME_NO_ELEMENT = {"auth.uri", "authURI", "glyph.uri"}
_IN_ANY_VERSION = {"target", "corresp", "plist", "source", "data", "class", "classcode"}
_INTO_MEI = re.compile(r"#.|[^:]*\.(?:xml|mei)(?:#|$)", re.IGNORECASE)


class Mention(NamedTuple):
    element: Element
    attribute: str
    token: str


def mentions_in(top: Element, version: Version) -> Iterator[Mention]:
    """In an element and everything inside it."""
    return mentions_of(top.iter(etree.Element), version)


def mentions_of(elements: Iterable[Element], version: Version) -> Iterator[Mention]:
    """In the attributes of these elements."""
    from .content_model import content_model  # The audit never needs its tables.

    model = content_model(version)
    names = (model.pointer_attributes | _IN_ANY_VERSION) - _NAME_NO_ELEMENT
    telling = names | {"href", "xpointer", "analog"}
    for element in elements:
        if telling.isdisjoint(element.keys()):  # True of most, and quicker than reading values.
            continue
        for name, value in element.items():
            if name in ("href", "xpointer") and element.tag == XINCLUDE and value:
                yield Mention(element, name, value)
            elif name == "analog":  # No pointer in the schema, but projects use it as one.
                yield from (Mention(element, name, t) for t in value.split() if _INTO_MEI.match(t))
            elif name in names:
                declared = model.attribute(local_name(element), name)
                if declared is None or declared.is_uri:
                    yield from (Mention(element, name, token) for token in value.split())
