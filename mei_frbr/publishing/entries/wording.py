"""One value of a field, with its sub-fields, as styled text."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cache

from ...description.unreached import Coverage, Unreached, prose_content
from ...mei.codes import code_as_words
from ...mei.fields.authorities import ATTRIBUTES
from ...mei.fields.element_texts import is_sentence
from ...mei.fields.model import Codes, Field, FieldType
from ...mei.fields.translated import (
    translated_keyword,
    translated_line,
    translated_shown,
    translated_summary,
)
from ...mei.fields.values import Value
from ...mei.prose import content_of, link_of, with_authority
from ...mei.styled_text import (
    Styled,
    StyledText,
    TextStyle,
    between,
    joined,
    plain,
    styled,
    with_remark,
)
from ...translation import ENGLISH, N_, current_language
from ...xml.base import address_in
from ...xml.nodes import Element, has_own_words
from . import citations
from .labels import within_sentence
from .performers import counted

MEASUREMENTS = N_("wordings of measurements that are shown as numbers")

_DOUBTFUL = ("low", "medium")
_WORDS = (FieldType.TEXT, FieldType.RICH, FieldType.DATE)
_NOTABLE = frozenset(("cert", *ATTRIBUTES))
_REMARKS = {"metronome": "M.M. ", "medium": "", "address": ""}
"""What introduces these sub-fields instead of their label."""


class Wording:
    """Turns the values of one record into styled text."""

    def __init__(self, coverage: Coverage, left_out: Counter[str]) -> None:
        self.left_out = left_out
        self._within: dict[Value, list[Unreached]] = defaultdict(list)
        for each in coverage.unreached:
            if each.within is not None:
                self._within[each.within].append(each)

    def of(self, value: Value) -> StyledText:
        element = value.element
        if element is None:
            return ""
        text = _worder(value.of)(self, value, element)
        if value in self._within:
            return joined(" · ", (text, *self.leftovers(value, plain(text))))
        return text

    def leftovers(self, value: Value, said: str = "") -> list[StyledText]:
        """What no sub-field of a group reaches, unless it has been said. It is given only once."""
        if value not in self._within:
            return []
        return [
            each.content
            if each.is_heading or each.label == "Link"
            else joined(" ", (styled(TextStyle.HINT, each.translated_label), each.content))
            for each in self._within.pop(value)
            if each.text not in said
        ]

    def heading(self, value: Value) -> str:
        return " / ".join([each.shown for each in value.by_name().get("heading", ())])

    def sentence(self, group: Value) -> StyledText:
        """All of a group that is written as running text; empty for one that is only data."""
        element = group.element
        if element is None or not has_own_words(element):
            return ""
        for each in (group, *group.walk()) if self._within else ():
            self._within.pop(each, None)
        return content_of(element)


_Worder = Callable[[Wording, Value, Element], StyledText]


def is_event(field: Field) -> bool:
    return _worder(field) is citations.event


def is_bibliography(field: Field) -> bool:
    return _worder(field) is citations.bibliography


@cache
def _worder(field: Field) -> _Worder:
    """A group is known by its sub-fields, so that a project's own groups are worded alike."""
    parts = {each.name: each for each in field.fields}
    if field.codes is Codes.INSTRUMENTS:
        return _ensemble if field.type is FieldType.GROUP else _performer
    if field.type in _WORDS and field.summary in ("", "{.}") and not _telling_parts(field):
        return _words
    if field.type is not FieldType.GROUP:
        return _single
    if "address" in parts and parts["address"].type is FieldType.LINK:
        return _link
    by_part = {
        "journal": citations.citation,
        "venue": citations.event,
        "entry": citations.bibliography,
        "character": _cast,
    }
    return next((worder for name, worder in by_part.items() if name in parts), _group)


def _link(wording: Wording, value: Value, element: Element) -> StyledText:
    return link_of(element)


def _words(wording: Wording, value: Value, element: Element) -> StyledText:
    """Most values are plain words, of which `_single` would make just those."""
    is_plain = value.place and not (value.place.attribute or len(element))
    if is_plain and (text := value.text) and _NOTABLE.isdisjoint(element.keys()):
        return text if current_language() == ENGLISH else translated_shown(value)
    return _single(wording, value, element)


def _single(wording: Wording, value: Value, element: Element) -> StyledText:
    field, place = value.of, value.place
    if place is None or place.attribute:
        if field.type is FieldType.LINK:
            return Styled(TextStyle.LINK, (), address_in(element, value.text))
        shown = translated_shown(value)
        return (code_as_words(shown) if field.terms else "") or shown
    if field.type is FieldType.AUTHORITY:
        return with_authority("", element) or value.text
    if field.type is FieldType.PROSE:
        return styled(TextStyle.PARAGRAPH, prose_content(element))
    if field.type is FieldType.CODE:
        return styled(TextStyle.CODE, value.text)
    text: StyledText
    if field.summary not in ("", "{.}") and field.name != "identifier":
        text = translated_summary(value)
    elif field.type is FieldType.CHOICE or (place.own_text and not is_sentence(element)):
        text = translated_shown(value)
    else:
        text = content_of(element) or translated_shown(value) or translated_summary(value)
        if text == value.text:
            text = translated_keyword(field, value.text)
    if element.get("cert") in _DOUBTFUL:
        text = between("", text, " (?)")
    if place.steps:
        text = with_authority(text, element)
    return _with_other_parts(wording, value, text)


def _group(wording: Wording, value: Value, element: Element) -> StyledText:
    return _with_other_parts(wording, value, with_authority(translated_summary(value), element))


def _with_other_parts(
    wording: Wording, value: Value, text: StyledText, line: str = ""
) -> StyledText:
    """With the sub-fields that its words, or the `line` that they stand for, leave out."""
    remarks = []
    for field in _telling_parts(value.of):
        if not (parts := value.by_name().get(field.name)):
            continue
        words = line or plain(text)
        said, unsaid = words.casefold(), []
        if current_language() != ENGLISH and words.startswith(translated_line(value)):
            said += f" {value.line.casefold()}"  # “Es-Dur” says all that “E♭ major” does.
        for each in parts:
            if each.line.casefold() not in said:
                unsaid.append(wording.of(each))
            elif each.text.casefold() not in said and each.field("quantity"):
                wording.left_out[MEASUREMENTS] += 1
        introduction = _REMARKS.get(field.name, f"{within_sentence(field.label)}: ")
        remarks.append(between(introduction, joined(", ", unsaid)))
    return with_remark(text, joined("; ", remarks)) if remarks else text


@cache
def _telling_parts(field: Field) -> list[Field]:
    return [
        each
        for each in field.fields
        if each.type is not FieldType.AUTHORITY and each.name not in ("code", "quantity")
        if not each.unsaid and (not each.qualifier or (field.name, each.name) == ("hand", "type"))
    ]


def _performer(wording: Wording, value: Value, element: Element) -> StyledText:
    """“2 vl”, “S (solo)”"""
    line = translated_line(value)
    text = _plain_or_link(counted(value, line), value, element)
    return _with_other_parts(wording, value, text, line)


def _plain_or_link(name: str, value: Value, element: Element) -> StyledText:
    """A scoring is read at a glance, so only what is given by an address alone shows that link."""
    is_named = has_own_words(element) or len(element) or element.get("label")
    is_coded = value.authority and value.authority.code
    return name if name and (is_named or is_coded) else with_authority(name, element)


def _ensemble(wording: Wording, value: Value, element: Element) -> StyledText:
    """“coro (S, A, T, B)”"""
    parts = dict(value.by_name())
    name = " / ".join(dict.fromkeys(each.shown for each in parts.pop("name", ()))) or value.stand_in
    members = [each for values in parts.values() for each in values if each.owns_element]
    members.sort(key=lambda each: each.position)
    return with_remark(_plain_or_link(name, value, element), joined(", ", map(wording.of, members)))


def _cast(wording: Wording, value: Value, element: Element) -> StyledText:
    """“En Vægter / A Watchman (bass)”"""
    said = {
        name: joined(" / ", dict.fromkeys(map(wording.of, values)))
        for name, values in value.by_name().items()
    }
    voice = said.pop("voice", "")
    return wording.sentence(value) or with_remark(joined(", ", said.values()), voice)
