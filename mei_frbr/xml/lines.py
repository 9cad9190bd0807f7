"""Line numbers where lxml's will not do: after an edit, and past its limit of 65,535."""

import re
from typing import NamedTuple

from .nodes import Element
from .reading import parse_utf8
from .spans import START_TAG

LAST_LINE_THAT_LXML_KNOWS = 65_534


class SplicedLines(NamedTuple):
    """Where the splicer has put what. Only line feeds are counted."""

    before: list[int]
    """The line ends before each piece of its output."""
    tag_ends: dict[Element, int]
    """For the elements that it has spelled, the piece after the start tag."""
    copied: dict[Element, int]
    """For those that it has copied whole, their first piece."""


def has_lone_return(text: str) -> bool:
    return "\r" in text and text.count("\r") != text.count("\r\n")


def lines_by_element(root: Element, text: str, name: str) -> dict[Element, int]:
    """For each element of a local name, the line of `text` on which its start tag ends."""
    elements = root.iter(f"{{*}}{name}")
    if "\r" in text:
        text = re.sub(r"\r\n?", "\n", text)
    if "<!ENTITY" in text and root.getparent() is None:
        # Entities can hold elements, which only a parser can count.
        again = parse_utf8(text.encode()).iter(f"{{*}}{name}")
        return {ours: theirs.sourceline or 1 for ours, theirs in zip(elements, again, strict=False)}
    prefixed = r"(?:[^\s<>:/!?]++:)?" if f":{name}" in text else ""
    starts = re.compile(
        rf"<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>|({prefixed}{re.escape(name)})[ \t\n/>])",
        re.DOTALL,
    )
    lines, line, position = [], 1, 0
    for found in starts.finditer(text):
        if found[1] and (tag := START_TAG.match(text, found.start())):
            line += text.count("\n", position, tag.end())
            position = tag.end()
            lines.append(line)
    return dict(zip(elements, lines, strict=False))
