"""Writing character data so that what did not change keeps its spelling.

The same text can be spelled with references, CDATA sections and three kinds of line end.
"""

import re
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from .entities import MARKER, Entities

_TOKEN = re.compile(rf"<!\[CDATA\[.*?\]\]>|&[^;]+;|\r\n|{MARKER}|.", re.DOTALL)
_IN_CDATA = re.compile(r"\r\n|.", re.DOTALL)
_HAS_SPELLING = re.compile(rf"[&<>\r]|{MARKER}")
_MAX_COMPARISONS = 4_000_000


class _Atom(NamedTuple):
    raw: str
    value: str
    in_cdata: bool = False


class Speller(NamedTuple):
    """How one file writes characters."""

    newline: str
    entities: Entities
    can_encode: Callable[[str], bool]

    def text(self, value: str, like: str = "") -> str:
        """`value` as element content, spelled as in the raw text `like` wherever they agree."""
        if not _HAS_SPELLING.search(like) and (self.newline == "\n" or "\n" not in like):
            return self._escape_text(value)
        atoms = self._respell(list(self._atoms(like, "\n")), value, self._escape_text)
        pieces = []
        for in_cdata, run in groupby(atoms, key=lambda atom: atom.in_cdata):
            raw = "".join(atom.raw for atom in run)
            if in_cdata:
                pieces.append(f"<![CDATA[{raw.replace(']]>', ']]]]><![CDATA[>')}]]>")
            else:
                pieces.append(raw.replace("]]>", "]]&gt;"))
        return "".join(pieces)

    def attribute(self, value: str, quote: str = '"', like: str = "") -> str:
        def escape(text: str) -> str:
            text = text.replace("&", "&amp;").replace("<", "&lt;")
            text = text.replace(quote, "&quot;" if quote == '"' else "&apos;")
            return text.replace("\n", "&#10;").replace("\r", "&#13;").replace("\t", "&#9;")

        if not like:
            return escape(value)
        return "".join(a.raw for a in self._respell(list(self._atoms(like, " ")), value, escape))

    def read_attribute(self, raw: str) -> str:
        return "".join(atom.value for atom in self._atoms(raw, " "))

    def _escape_text(self, text: str) -> str:
        text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        return text.replace("\r", "&#13;").replace("\n", self.newline)

    def _atoms(self, raw: str, line_end: str) -> Iterator[_Atom]:
        """`line_end` is what the parser makes of one: a space in attributes, as of a tab."""
        for token in _TOKEN.findall(raw):
            if token.startswith("<"):
                for each in _IN_CDATA.findall(token[len("<![CDATA[") : -len("]]>")]):
                    yield _Atom(each, "\n" if each[0] == "\r" else each, in_cdata=True)
            elif token.startswith("&"):
                value = self.entities.value_of(token)
                if line_end == " " and token[1] != "#":
                    value = re.sub("[\t\n\r]", " ", value)
                yield _Atom(token, value)
            elif token[0] in "\r\n" or (token == "\t" and line_end == " "):
                yield _Atom(token, line_end)
            else:
                yield _Atom(token, token if token >= "\t" else "")

    def _respell(self, old: list[_Atom], value: str, escape: Callable[[str], str]) -> list[_Atom]:
        """The atoms of `value`: the old ones where they survive whole, new ones elsewhere."""
        shifts = _surviving("".join(atom.value for atom in old), value)
        atoms: list[_Atom] = []
        read = written = 0

        def write_up_to(end: int, in_cdata: bool) -> None:
            new = value[written:end]
            if new and in_cdata and "\r" not in new and self.can_encode(new):
                atoms.append(_Atom(new.replace("\n", self.newline), new, in_cdata=True))
            elif new:
                atoms.append(_Atom(escape(new), new))

        for atom in old:
            size = len(atom.value)
            shift = shifts.get(read) if size else written - read
            if shift is not None and all(shifts.get(read + i) == shift for i in range(size)):
                write_up_to(read + shift, atoms[-1].in_cdata if atoms else atom.in_cdata)
                atoms.append(atom)
                written = read + shift + size
            read += size
        write_up_to(len(value), bool(old) and old[-1].in_cdata)
        for position, atom in enumerate(atoms[1:], 1):
            if atom.raw[0] == "\n" and atoms[position - 1].raw[-1] == "\r":
                atoms[position] = atom._replace(raw=f"\r{atom.raw}")  # Two line ends, not one.
        return atoms


def shared_ends(old: str, new: str) -> tuple[int, int]:
    """How many characters two texts share at their start, and of the rest at their end."""
    shortest = min(len(old), len(new))
    head = next((i for i in range(shortest) if old[i] != new[i]), shortest)
    tail = next((i for i in range(shortest - head) if old[~i] != new[~i]), shortest - head)
    return head, tail


def _surviving(old: str, new: str) -> dict[int, int]:
    """For each position of `old` whose character is kept, how far it moves."""
    head, tail = shared_ends(old, new)
    blocks = [(0, 0, head), (len(old) - tail, len(new) - tail, tail)]
    was, now = old[head : len(old) - tail], new[head : len(new) - tail]
    if 0 < len(was) * len(now) <= _MAX_COMPARISONS:
        from difflib import SequenceMatcher

        middle = SequenceMatcher(None, was, now, autojunk=False).get_matching_blocks()
        blocks += [(head + a, head + b, size) for a, b, size in middle]
    return {a + i: b - a for a, b, size in blocks for i in range(size)}
