"""Styled text and rows as HTML. Every word is escaped, and only tags named here are written."""

import re
from collections.abc import Callable, Iterable
from html import escape

import markupsafe

from ...mei.styled_text import StyledText, TextStyle
from ..entries.rows import EntryRow
from .links import Outside

Locate = Callable[[str], tuple[str, str] | None]
"""For a pointer into the catalogue, the href and the name of the entity that it means."""

_SPACE = re.compile(r"[ \t\r\n]+")
_MARKUP = re.compile("[<>&'\"]")
_PLAIN, _HEADING, _LIST = TextStyle.PLAIN, TextStyle.HEADING, TextStyle.LIST
_TAGS = {
    TextStyle.PLAIN: ("span", ""),
    TextStyle.ITALIC: ("i", ""),
    TextStyle.BOLD: ("b", ""),
    TextStyle.SUPERSCRIPT: ("sup", ""),
    TextStyle.SUBSCRIPT: ("sub", ""),
    TextStyle.UNDERLINED: ("u", ""),
    TextStyle.OVERLINED: ("span", "overline"),
    TextStyle.STRUCK: ("s", ""),
    TextStyle.INSERTED: ("ins", ""),
    TextStyle.SMALL_CAPITALS: ("span", "smcaps"),
    TextStyle.BOXED: ("span", "box"),
    TextStyle.CITED: ("cite", ""),
    TextStyle.CODE: ("code", ""),
    TextStyle.HINT: ("span", "hint"),
    TextStyle.UNBROKEN: ("span", "number"),
    TextStyle.PARAGRAPH: ("div", "p"),
    TextStyle.STANZA: ("div", "lg"),
    TextStyle.LINE: ("div", ""),
    TextStyle.HEADING: ("div", "head"),
    TextStyle.QUOTATION: ("blockquote", ""),
    TextStyle.LIST: ("ul", "list"),
    TextStyle.LIST_ITEM: ("li", ""),
    TextStyle.TABLE: ("table", "table"),
    TextStyle.TABLE_ROW: ("tr", ""),
    TextStyle.TABLE_HEADING: ("th", ""),
    TextStyle.TABLE_CELL: ("td", ""),
    TextStyle.BIBLIOGRAPHY: ("ul", "entries"),
    TextStyle.CHRONOLOGY: ("table", "events"),
    TextStyle.DATE_CELL: ("td", "when"),
    TextStyle.EVIDENCE: ("div", "evidence"),
}
"""The tag and the class."""


def words(text: str) -> str:
    if "<" in text or ">" in text or "&" in text or "\n" in text:
        return escape(_SPACE.sub(" ", text), quote=False)
    return text


def escaped(text: str) -> str:
    """As a template writes it, in an element or an attribute."""
    return str(markupsafe.escape(text)) if _MARKUP.search(text) else text


class HtmlWriter:
    """For the text of one file, from which its pointers lead."""

    def __init__(self, locate: Locate, outside: Outside) -> None:
        self._locate = locate
        self._outside = outside

    def rows(self, rows: Iterable[EntryRow], kind: str = "", after: str = "") -> str:
        """Not left to a template, which takes several times as long over so many rows."""
        opening = f'<tr class="{kind}">' if kind else "<tr>"
        return "".join(
            f'{opening}<th scope="row">{words(label)}</th><td>{self.html(text)}{after}</td></tr>\n'
            for label, text, _ in rows
        )

    def html(self, text: StyledText) -> str:
        if isinstance(text, str):
            return words(text)
        style, parts, target, language = text
        inner = ""
        for each in parts:
            inner += words(each) if isinstance(each, str) else self.html(each)
        if style is _PLAIN and not language:
            return inner
        if style is _HEADING and target:
            rank = max(2, int(target))
            return f"<h{rank}>{inner}</h{rank}>"
        if style is _LIST and target:
            return f'<ol class="list" start="{int(target)}">{inner}</ol>'
        if style in _TAGS:
            tag, kind = _TAGS[style]
            attributes = f' class="{kind}"' if kind else ""
            attributes += f' lang="{escape(language)}"' if language else ""
            return f"<{tag}{attributes}>{inner}</{tag}>"
        if style is TextStyle.LINE_BREAK:
            return "<br>"
        if style is TextStyle.FOLDED:
            return f"<details><summary>{words(target)}</summary>{inner}</details>"
        if style is TextStyle.AUTHORITY:
            return self._outside.link(target, inner, "authority")
        if style is TextStyle.LINK:
            if not (found := self._locate(target)):
                return self._outside.link(target, inner or words(target))
            target, inner = found[0], inner or words(found[1])
        return f'<a href="{escape(target)}">{inner}</a>' if target else inner
