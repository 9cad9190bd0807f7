"""Marked-up prose as a rich-text editor sees it: paragraphs of runs, each inside some marks.

A mark stands for one inline element, whatever its name and attributes, so that markup which the
editor cannot show is carried along all the same.
"""

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from ...xml.nodes import WHITE_SPACE, Element, collapse, is_blank, is_element, local_name
from ..names import tag, text_of

LINE_BREAK = "\u2028"
SIGN = "\u25ca"
"""Stands for an element without words, such as a pointer or a symbol."""

_PARAGRAPHS = frozenset(map(tag, ("p", "lg", "list", "table", "quote", "div")))
_LINES = _PARAGRAPHS | frozenset(
    map(tag, ("l", "li", "tr", "td", "th", "head", "addrLine", "titlePart"))
)
_LB = tag("lb")
_EVENTS = tag("eventList")
_MORE_THAN_PROSE = frozenset(
    map(tag, ("history", "contents", "titlePage", "bindingDesc", "binding"))
)


class Mark:
    """An inline element: one of the document's, or one that is to be written."""

    def __init__(
        self, name: str, attributes: Mapping[str, str] | None = None, element: Element | None = None
    ) -> None:
        self.name = name
        self.attributes = dict(attributes or {})
        self.element = element
        self.is_empty = name == "lb" or (element is not None and _is_empty(element))

    def __repr__(self) -> str:
        return f"<mark {self.name} {self.attributes}>"

    @property
    def character(self) -> str:
        """What an empty element is shown as."""
        return LINE_BREAK if self.name == "lb" else SIGN


class Run(NamedTuple):
    text: str
    marks: tuple[Mark, ...] = ()
    """From the outermost to the innermost."""


Paragraph = list[Run]


class Piece(NamedTuple):
    """One character of the XML, an empty element or a comment."""

    shown: str
    """Empty for comments, and for white space that only lays out the XML."""
    written: str
    marks: tuple[Mark, ...]
    kept: Element | None = None
    """A comment, or a list that has fields of its own: never shown, and never deleted."""


class Marks:
    """One mark for each element, for as long as a passage is being edited."""

    def __init__(self) -> None:
        self._by_element: dict[Element, Mark] = {}

    def of(self, element: Element) -> Mark:
        if element not in self._by_element:
            self._by_element[element] = Mark(local_name(element), dict(element.items()), element)
        return self._by_element[element]

    def bind(self, mark: Mark, element: Element) -> None:
        self._by_element[element] = mark
        if mark.element is None:
            mark.element = element


def paragraphs_of(element: Element) -> list[Element]:
    """The paragraphs in an element; the element itself if words stand directly in it."""
    if not is_blank(element.text) or not all(is_blank(node.tail) for node in element):
        return [element]
    found = [node for node in element if node.tag in _PARAGRAPHS]
    return found or ([element] if element.tag not in _MORE_THAN_PROSE and words_of(element) else [])


def words_of(paragraph: Element) -> str:
    if paragraph.find(_EVENTS) is None:
        return text_of(paragraph)
    return collapse("".join(piece.shown for piece in pieces_of(paragraph, Marks())))


def runs_of(paragraph: Element, marks: Marks) -> Paragraph:
    shown = (piece for piece in pieces_of(paragraph, marks) if piece.shown)
    return [
        Run("".join(piece.shown for piece in pieces), chain)
        for chain, pieces in groupby(shown, key=lambda piece: piece.marks)
    ]


def pieces_of(paragraph: Element, marks: Marks) -> list[Piece]:
    """Of each stretch of white space one character is shown, and none at the edge of a line."""
    pieces: list[Piece] = []
    space: int | None = None
    border: Piece | None = None
    border_at, line_begun, begun = 0, False, False
    for piece in _pieces(paragraph, (), marks):
        if piece.kept is not None:
            pieces.append(piece)
        elif not piece.shown:  # The border of a nested line.
            if border is None or len(piece.marks) < len(border.marks):
                border, border_at = piece, len(pieces)
        elif piece.shown in WHITE_SPACE:
            space = len(pieces) if space is None else space
            pieces.append(piece._replace(shown=""))
        else:
            breaks = piece.shown == LINE_BREAK and not piece.written
            if border is not None and begun:
                pieces.insert(border_at, border._replace(shown=LINE_BREAK))
            elif space is not None and line_begun and not breaks:
                pieces[space] = pieces[space]._replace(shown=" ")
            pieces.append(piece)
            space, border, line_begun, begun = None, None, not breaks, True
    return pieces


def _pieces(element: Element, chain: tuple[Mark, ...], marks: Marks) -> Iterator[Piece]:
    yield from (Piece(each, each, chain) for each in element.text or "")
    for node in element:
        if not is_element(node) or node.tag == _EVENTS:
            yield Piece("", "", chain, node)
        elif _is_empty(node):
            yield Piece(marks.of(node).character, "", (*chain, marks.of(node)))
        else:
            border = [Piece("", "", chain)] if node.tag in _LINES else []
            yield from (*border, *_pieces(node, (*chain, marks.of(node)), marks), *border)
        yield from (Piece(each, each, chain) for each in node.tail or "")


def _is_empty(element: Element) -> bool:
    return element.tag == _LB or not (element.text or len(element))
