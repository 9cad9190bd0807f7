"""Text with styles and links that knows neither MEI nor HTML: what pages are written from."""

from collections.abc import Iterable
from enum import StrEnum, auto
from typing import NamedTuple


class TextStyle(StrEnum):
    PLAIN = auto()
    ITALIC = auto()
    BOLD = auto()
    SUPERSCRIPT = auto()
    SUBSCRIPT = auto()
    UNDERLINED = auto()
    OVERLINED = auto()
    STRUCK = auto()
    INSERTED = auto()
    SMALL_CAPITALS = auto()
    BOXED = auto()
    CITED = auto()
    CODE = auto()
    HINT = auto()
    UNBROKEN = auto()
    LINK = auto()
    """To an address as the file writes it. Without words it is named after what it leads to."""
    AUTHORITY = auto()
    """A link to an authority record, after the name that it identifies."""
    PAGE_LINK = auto()
    """To a place in the publication itself."""
    LINE_BREAK = auto()
    PARAGRAPH = auto()
    STANZA = auto()
    LINE = auto()
    HEADING = auto()
    QUOTATION = auto()
    LIST = auto()
    LIST_ITEM = auto()
    TABLE = auto()
    TABLE_ROW = auto()
    TABLE_HEADING = auto()
    TABLE_CELL = auto()
    BIBLIOGRAPHY = auto()
    CHRONOLOGY = auto()
    DATE_CELL = auto()
    EVIDENCE = auto()
    FOLDED = auto()
    """A long list that a screen may hide behind the words in `target`."""


class Styled(NamedTuple):
    style: TextStyle
    parts: tuple["StyledText", ...] = ()
    target: str = ""
    language: str = ""


StyledText = str | Styled
"""What says nothing is always the empty string."""

LINE_BREAK = Styled(TextStyle.LINE_BREAK)

_BLOCKS = frozenset(list(TextStyle)[list(TextStyle).index(TextStyle.LINE_BREAK) :])
_PLAIN, _AUTHORITY = TextStyle.PLAIN, TextStyle.AUTHORITY  # Members are slow to look up.
_new = tuple.__new__  # Twice as fast as calling the class.


def styled(style: TextStyle, text: StyledText, *, target: str = "") -> StyledText:
    return text and _new(Styled, (style, (text,), target, ""))


def joined(separator: StyledText, texts: Iterable[StyledText]) -> StyledText:
    """Empty texts are left out."""
    said = list(filter(None, texts))
    if len(said) < 2:
        return said[0] if said else ""
    if isinstance(separator, str) and Styled not in map(type, said):
        return separator.join(said)  # type: ignore[arg-type]
    parts = [separator] * (2 * len(said) - 1)
    parts[::2] = said
    return _new(Styled, (_PLAIN, tuple(parts), "", ""))


def between(before: str, text: StyledText, after: str = "") -> StyledText:
    """Nothing is put around an empty text."""
    return text and joined("", (before, text, after))


def with_remark(text: StyledText, remark: StyledText) -> StyledText:
    """“Horn (solo)”"""
    return joined(" ", (text, between("(", remark, ")"))) if text and remark else text or remark


def is_block(text: StyledText) -> bool:
    return not isinstance(text, str) and text.style in _BLOCKS


def plain(text: StyledText) -> str:
    """The words alone. Blocks and lines are set off by spaces."""
    if isinstance(text, str):
        return text
    if text.style is _AUTHORITY:
        return ""
    words = "".join(map(plain, text.parts)) if text.parts else text.target
    return f" {words} " if text.style in _BLOCKS else words
