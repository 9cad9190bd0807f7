"""Reading MEI's marked-up prose, or any other element, as styled text."""

import re
from collections.abc import Iterable

from ..xml.base import address_in
from ..xml.nodes import XML_LANG, Element, collapse, has_own_words
from .fields.authorities import ATTRIBUTES, authority_of
from .fields.dates import date_of
from .languages import bcp47
from .names import MEI, begins_name_part, child, text_of
from .styled_text import (
    LINE_BREAK,
    Styled,
    StyledText,
    TextStyle,
    between,
    is_block,
    joined,
    plain,
    styled,
    with_remark,
)

_XLINK_TITLE = "{http://www.w3.org/1999/xlink}title"

_SPACE = re.compile(r"[ \t\r\n]+")
_DEEPEST = 40
_BLOCKS = {
    **dict.fromkeys(
        ("l", "div", "eventList", "event", "biblList", "annot", "addrLine"), TextStyle.LINE
    ),
    **dict.fromkeys(("taxonomy", "category", "contentItem"), TextStyle.LINE),
    "p": TextStyle.PARAGRAPH,
    "lg": TextStyle.STANZA,
    "head": TextStyle.HEADING,
    "quote": TextStyle.QUOTATION,
    "list": TextStyle.LIST,
    "li": TextStyle.LIST_ITEM,
    "table": TextStyle.TABLE,
    "tr": TextStyle.TABLE_ROW,
    "td": TextStyle.TABLE_CELL,
    "th": TextStyle.TABLE_HEADING,
}
_INLINE = {
    "title": TextStyle.CITED,
    "del": TextStyle.STRUCK,
    "add": TextStyle.INSERTED,
    "foreign": TextStyle.ITALIC,
}
_AROUND = {"q": ("“", "”"), "supplied": ("[", "]"), "unclear": ("", "[?]"), "sic": ("", " [sic]")}
_RENDITIONS = {
    **dict.fromkeys(("italic", "oblique"), TextStyle.ITALIC),
    **dict.fromkeys(("line-through", "strike"), TextStyle.STRUCK),
    "bold": TextStyle.BOLD,
    "sup": TextStyle.SUPERSCRIPT,
    "sub": TextStyle.SUBSCRIPT,
    "underline": TextStyle.UNDERLINED,
    "smcaps": TextStyle.SMALL_CAPITALS,
    "overline": TextStyle.OVERLINED,
    "box": TextStyle.BOXED,
}
_PHRASES = frozenset(("rend", "persName", "subst", "title", "titlePart", "p", "l", "ref"))
_LINKS = frozenset(("ref", "ptr", "graphic", "relation", "relatedItem"))
_LABEL_IS_HEADING = frozenset(("identifier", "altId", "titlePage", "annot", "biblList", *_LINKS))
"""Without content these are placeholders, whatever their label."""
_MEASURES = ("quantity", "pname", "mode", "sym", "mm", "medium")
"""Attributes that say something even on an element without words."""
_DATES = ("isodate", "notbefore", "notafter", "startdate", "enddate")
_TELLING = frozenset(("label", "target", "code", *ATTRIBUTES, *_DATES, *_MEASURES))


def name_of(node: Element) -> str:
    """Empty for a comment."""
    tag: object = node.tag
    return tag.removeprefix(MEI) if isinstance(tag, str) else ""


def is_placeholder(element: Element) -> bool:
    """Whether it is empty, as form editors leave elements."""
    return not len(element) and not element.text and _TELLING.isdisjoint(element.keys())


def content_of(element: Element, depth: int = 0) -> StyledText:
    """What is in an element. Data, which has no punctuation of its own, is given commas."""
    if not len(element):
        return collapse(element.text)
    if depth > _DEEPEST:
        return text_of(element)
    if name_of(element) not in _PHRASES and not has_own_words(element):
        return listed(element, depth)
    pieces: list[StyledText] = [_spaced(element.text)]
    for node in element:
        last = node[-1].tail if len(node) else node.text
        # Spaces just inside an inline element separate it from its neighbours.
        before = " " * ((node.text or "")[:1].isspace() and bool(name_of(node)))
        after = " " * ((last or "")[-1:].isspace() and bool(name_of(node)))
        before = before or " " * (begins_name_part(node) or _begins_title_part(node))
        pieces += (before, prose_of(node, depth + 1), after, _spaced(node.tail))
    return _trimmed(pieces)


def _begins_title_part(node: Element) -> bool:
    before = node.getprevious()
    return before is not None and not before.tail and "titlePart" in map(name_of, (before, node))


def listed(nodes: Iterable[Element], depth: int = 0) -> StyledText:
    """Join elements that have no words between them, with commas."""
    pieces: list[StyledText] = []
    role: StyledText = ""
    for node in nodes:
        piece = prose_of(node, depth + 1)
        if name_of(node) == "resp" and not role:  # “Proofreading: A, B”
            role = piece
        elif piece:
            pieces.append(joined(" " if plain(role).endswith(":") else ": ", (role, piece)))
            role = ""
    pieces += filter(None, [role])
    if all(piece is LINE_BREAK for piece in pieces):
        return ""
    return joined(" " if any(map(is_block, pieces)) else ", ", pieces)


def prose_of(element: Element, depth: int = 0) -> StyledText:
    """An element in the style that its name and attributes give it."""
    name = name_of(element)
    if not name:
        return ""
    if name == "lb":
        return LINE_BREAK
    if name in _LINKS:
        return link_of(element, depth)
    if name == "choice" and (reading := child(element, "corr", "reg", "expan")) is not None:
        others = listed((each for each in element if each is not reading), depth)
        return joined(
            " ", (content_of(reading, depth), styled(TextStyle.HINT, between("(", others, ")")))
        )
    text = content_of(element, depth)
    if not text:
        return _wordless(element, name)
    if name in _BLOCKS and not _runs_on(element, name):
        return Styled(_BLOCKS[name], (text,), "", element.get(XML_LANG, ""))
    if name == "locus" and isinstance(text, str) and re.fullmatch(r"\d+[rv]", text):
        text = f"fol. {text}"
    elif name == "rend":
        said = " ".join(element.get(each, "") for each in ("rend", "fontstyle", "fontweight"))
        for rendition in re.sub(r"\(\d*\)", "", said).split():
            text = styled(_RENDITIONS.get(rendition, TextStyle.PLAIN), text)
    elif name in _INLINE:
        text = styled(_INLINE[name], text)
    elif name in _AROUND:
        text = between(_AROUND[name][0], text, _AROUND[name][1])
    return in_language(with_authority(text, element), element)


def link_of(element: Element, depth: int = 0) -> StyledText:
    words = content_of(element, depth) or collapse(
        element.get("label") or element.get(_XLINK_TITLE)
    )
    if target := element.get("target", "").strip():
        return Styled(TextStyle.LINK, (words,) if words else (), address_in(element, target))
    return words if len(element) or collapse(element.text) else ""


def in_language(text: StyledText, element: Element) -> StyledText:
    language = bcp47(element.get(XML_LANG, ""))
    return Styled(TextStyle.PLAIN, (text,), "", language) if text and language else text


def with_authority(text: StyledText, element: Element) -> StyledText:
    """With a link to the element's authority record. Without words, the link is all."""
    authority = authority_of(element)
    address = authority and authority.uri
    if not authority or not address:
        return text
    known = authority.known
    if not text or text == address:
        return styled(
            TextStyle.LINK, known.wording if known else _shortened(address), target=address
        )
    register = (known or authority).name or "record"
    return joined(" ", (text, styled(TextStyle.AUTHORITY, register, target=address)))


def _shortened(address: str) -> str:
    """“id.loc.gov/…/mp2013015550”"""
    steps = address.partition("://")[2].removeprefix("www.").strip("/").split("/")
    return f"{steps[0]}/…/{steps[-1]}" if len(steps) > 3 else address


def _wordless(element: Element, name: str) -> StyledText:
    """Its label, else its date, code, authority link or measures."""
    if name == "td":
        return Styled(TextStyle.TABLE_CELL)
    if name == "gap":
        return "[…]"
    if _TELLING.isdisjoint(element.keys()):
        return ""
    label = "" if name in _LABEL_IS_HEADING else collapse(element.get("label"))
    words = label or (date_of(element).translated_wording if name == "date" else "")
    if text := with_authority(words, element):
        return text
    measures = " ".join(filter(None, map(element.get, _MEASURES))).strip()
    code = element.get("codedval") or element.get("code") or element.get("dbkey")
    return collapse(code) or (measures and with_remark(measures, element.get("unit", "")))


def _runs_on(element: Element, name: str) -> bool:
    """Whether it is an annotation in the middle of a sentence."""
    parent = element.getparent()
    return name == "annot" and parent is not None and has_own_words(parent)


def _spaced(text: str | None) -> str:
    return _SPACE.sub(" ", text) if text else ""


def _trimmed(pieces: list[StyledText]) -> StyledText:
    said = [index for index, each in enumerate(pieces) if each and each != " "]
    if not said:
        return ""
    kept = pieces[said[0] : said[-1] + 1]
    if isinstance(kept[0], str):
        kept[0] = kept[0].lstrip()
    if isinstance(kept[-1], str):
        kept[-1] = kept[-1].rstrip()
    return joined("", kept)
