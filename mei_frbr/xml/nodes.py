"""Small readings of lxml nodes that every layer needs."""

import re
from string import ascii_letters, digits
from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element

XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"
XML_ID = f"{{{XML_NAMESPACE}}}id"
XML_LANG = f"{{{XML_NAMESPACE}}}lang"
XML_SPACE = f"{{{XML_NAMESPACE}}}space"
WHITE_SPACE = " \t\r\n"

_NAME_START = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_NAME = f"[{_NAME_START}][{_NAME_START}.0-9\xb7\u0300-\u036f\u203f\u2040-]*"
_ASCII_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
_IN_PLAIN_IDS = f"{ascii_letters}{digits}_.-\0".encode()
_BAD_ID_START = re.compile(rb"\0[^A-Za-z_]")
# Any other way to write an id gives an empty match.
_PLAINLY_WRITTEN_ID = re.compile(rb'xml:id(?:="([A-Za-z_][^"]*+)"|)')
_ALL_IDS = etree.XPath("descendant-or-self::*/@xml:id", smart_strings=False)
_SPACES = re.compile(f"[{WHITE_SPACE}]+")


def is_element(node: Element) -> bool:
    """False for comments and processing instructions, which lxml also lists as children."""
    return isinstance(node.tag, str)


def local_name(node: Element) -> str:
    """The name without its namespace; empty for comments and instructions."""
    tag = node.tag
    return tag.rpartition("}")[2] if isinstance(tag, str) else ""


def is_blank(text: str | None) -> bool:
    return not text or not text.strip(WHITE_SPACE)


def has_own_words(element: Element) -> bool:
    """Whether words stand directly in it, and not only in its children."""
    if (text := element.text) and text.strip(WHITE_SPACE):
        return True
    for node in element:  # noqa: SIM110  - faster than any()
        if (text := node.tail) and text.strip(WHITE_SPACE):
            return True
    return False


def language_of_node(element: Element) -> str:
    """The `xml:lang` in force; empty if there is none."""
    stated = (each.get(XML_LANG) for each in (element, *element.iterancestors()))
    return next((each.strip() for each in stated if each is not None), "")


def collapse(text: str | None) -> str:
    """Text on one line. No-break spaces are kept, since the user chose them."""
    if not text:
        return ""
    is_one_line = text.isprintable() and "  " not in text  # Most are, and this is faster.
    return (text if is_one_line else _SPACES.sub(" ", text)).strip(" ")


def ids_in(root: Element) -> list[str]:
    """Every `xml:id` of an element and within it, as written."""
    try:
        ids: list[str] = _ALL_IDS(root)
    except etree.XPathEvalError:  # libxml2's XPath stops at ten million elements.
        ids = [id_ for each in root.iter(etree.Element) if (id_ := each.get(XML_ID)) is not None]
    return ids


def are_plain_ids(joined: str) -> bool:
    """Whether ids, each ended by NUL, are all valid and ASCII. Quicker than asking of each."""
    data = b"\0" + joined.encode()
    return not data.translate(None, _IN_PLAIN_IDS) and not _BAD_ID_START.search(data)


def sound_ids_in(utf8: bytes) -> str:
    """All that looks like an id in a file's bytes, each ended by NUL; none unless all are valid,
    ASCII, plainly written and distinct. It takes half the time of `ids_in`."""
    ids = _PLAINLY_WRITTEN_ID.findall(utf8)
    distinct, joined = set(ids), b"\0".join([*ids, b""])
    if len(distinct) < len(ids) or b"" in distinct or joined.translate(None, _IN_PLAIN_IDS):
        return ""
    return joined.decode()


def is_valid_id(value: str) -> bool:
    # The full pattern is slow to compile, and few catalogues need it.
    return bool(_ASCII_NAME.fullmatch(value) if value.isascii() else re.fullmatch(_NAME, value))
