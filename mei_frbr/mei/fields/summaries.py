"""A value and its sub-fields on one line, by the field's `summary` pattern if it has one."""

import re
from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from ...text import has_words, name_as_words
from ...xml.nodes import collapse
from ..names import tag, text_of
from .model import FieldType

if TYPE_CHECKING:
    from .values import Value

_REFERENCE = re.compile(r"\{([#?~:+]?)([\w.,-]+)\}")
_SCORE, _GROUP = tag("score"), FieldType.GROUP
_PLURALS = {"leaf": "leaves", "folium": "folia"} | {
    unit: f"{unit}s" for unit in ("page", "folio", "sheet", "volume", "part", "bar", "measure")
}


class SummaryWording(NamedTuple):
    """How the pieces of a summary are worded. `translated` has another way."""

    shown: Callable[["Value"], str] = attrgetter("shown")
    summary: Callable[["Value"], str] = attrgetter("summary")
    own_words: Callable[[str], str] = str
    unit: Callable[[str], str] = str


_IN_ENGLISH = SummaryWording()


def summary_of(value: "Value", wording: SummaryWording = _IN_ENGLISH) -> str:
    if value.of.summary and (line := _by_pattern(value, wording)):
        return line
    is_group = value.of.type is _GROUP
    own = "" if is_group else collapse(wording.shown(value))
    fields = [each for each in value.fields if each.inline or not own]
    if own and not fields:
        return own
    rest = ", ".join(filter(None, [_joined(value, each.name, wording) for each in fields]))
    if not rest and is_group and value.element is not None:
        if value.element.find(_SCORE) is not None:  # Its text is only scattered syllables.
            return value.stand_in or wording.own_words("in notation")
        return text_of(value.element) or value.stand_in
    return f"{own} ({rest})" if own and rest else own or rest


def _joined(value: "Value", name: str, wording: SummaryWording) -> str:
    if not (values := value.values(name)):
        return ""
    unsaid = values[0].of.unsaid
    return ", ".join([wording.summary(e) for e in values if not unsaid or e.text != unsaid])


class _Part(NamedTuple):
    """Of a pattern, between its bars."""

    references: list[tuple[str, str, str]]
    """Each as it is written, its sign and its name."""
    pieces: list[str]
    """The references and the words between them."""
    has_labels: bool


@cache
def _part(pattern: str) -> _Part:
    references = [(found[0], found[1], found[2]) for found in _REFERENCE.finditer(pattern)]
    pieces = _REFERENCE.sub("\0\\g<0>\0", pattern).split("\0")
    return _Part(references, pieces, any(sign in (":", "~") for _, sign, _ in references))


def _by_pattern(value: "Value", wording: SummaryWording) -> str:
    """Parts of the pattern whose fields are all empty are left out."""
    line, seen, own = "", {""}, wording.shown(value) if "{." in value.of.summary else ""
    for pattern in map(wording.own_words, value.of.summary.split("|")):
        if not line and pattern.startswith("("):
            continue
        references, pieces, has_labels = _part(pattern)
        words = {whole: _named(value, sign, name, wording) for whole, sign, name in references}
        if not any(words.values()):
            continue
        if (label := words.get("{~label,type}")) and words.get("{issuer}", "").startswith(label):
            words["{issuer}"] = ""  # Not “KVonline KV 550”.
        if own:  # Not “2 2 fl”, nor “12 pages pages”.
            words |= {k: "" for k, v in words.items() if k[1] != "." and v and _says(own, v)}
        if has_labels:
            words |= dict.fromkeys(_repeated(words), "")
        if wording is not _IN_ENGLISH:
            words |= {k: _unit(v, own, wording) for k, v in words.items() if v and k[1] in "+:"}
        if any(words.values()):
            part = collapse("".join(map(words.get, pieces, pieces)))
            if part.lower() not in seen:
                seen.add(part.lower())
                line += ("" if not line else " " if pattern[0] in " (" else ", ") + part
    return line


def _unit(words: str, own: str, wording: SummaryWording) -> str:
    """Translated last, since plurals and repetitions are found by the English words."""
    unit = wording.unit(stem := words.rstrip(":"))
    return "" if own and _says(own, unit) else unit + words.removeprefix(stem)


def _named(value: "Value", sign: str, name: str, wording: SummaryWording) -> str:
    wording = _IN_ENGLISH if sign == "+" else wording
    if sign == "#":
        return str(len(value.values(name)) or "")
    if sign == "?":
        return next((wording.shown(each) for each in value.values(name) if each.text == "true"), "")
    for each in name.split(","):
        if words := wording.shown(value) if each == "." else _joined(value, each, wording):
            break
    if not sign:
        return words
    if sign == "+":
        number = _named(value, "", ".,quantity", wording)
        return _PLURALS.get(words, words) if number.isdigit() and number != "1" else words
    if sign == ":":
        return f"{name_as_words(words)}:" if words else ""
    return name_as_words(words)


def _repeated(words: dict[str, str]) -> list[str]:
    """Labels that another sub-field says again: not “pages: 2 pages”, nor “KV KV 550”."""
    stems = {k: _PLURALS.get(v.rstrip(":"), v.rstrip(":")) for k, v in words.items()}
    labels = (k for k, v in stems.items() if v and k[1] in ":~")
    return [k for k in labels if list(stems.values()).count(stems[k]) > 1]


def _says(text: str, words: str) -> bool:
    """Whether a text begins with these words, as “KV458” does with “KV”, or has them inside."""
    rest, (short, dot, _) = text.removeprefix(words), text.casefold().partition(".")
    if dot and len(short) > 1 and short.isalpha() and words.casefold().startswith(short):
        return True  # “op. 48” says “Opus”.
    if words[-1].isdigit():
        return rest != text and rest[:1] in ("", " ")
    return (rest != text and not rest[:1].isalpha()) or has_words(text, words)
