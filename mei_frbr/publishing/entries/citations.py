"""Bibliographies and lists of events, worded from their sub-fields as a printed catalogue would."""

from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

from ...mei.fields.model import Field
from ...mei.fields.translated import translated_roles
from ...mei.fields.values import Value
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
from ...translation import N_, grouped, tr, trc, trn
from ...xml.nodes import Element
from .labels import capitalised, phrase, within_sentence

if TYPE_CHECKING:
    from .wording import Wording

FOLDED_FROM = 13
"""A list of this many entries is folded on screen."""

KINDS = N_("kinds of publication (“book”, “article”), which a citation shows by its form")
EMPTY_LISTS = N_("headings of bibliographies that have no entries")

_PUBLISHED_KINDS = frozenset(("book", "article", "journal", "reference", "newspaper"))
_TITLES = ("book", "journal", "series", "title")
_IMPRINT = ("place", "publisher", "published", "written", "written-at")
_SCOPES = {
    "volume": N_("vol. {it}"),
    "issue": N_("no. {it}"),
    "pages": N_("p. {it}"),
    "reference": "{it}",
}
_LETTER = N_("from {it}"), N_("to {it}")
_EVIDENT_ROLES = ("performer", "ensemble")


def folded(text: StyledText, count: int, summary: str) -> StyledText:
    return text if count < FOLDED_FROM else styled(TextStyle.FOLDED, text, target=summary)


def bibliography(wording: "Wording", value: Value, _: Element) -> StyledText:
    """Without its heading, which labels it."""
    entries = list(filter(None, map(wording.of, value.by_name().get("entry", ()))))
    wording.left_out[EMPTY_LISTS] += not entries and bool(wording.heading(value))
    items = joined("", (styled(TextStyle.LIST_ITEM, each) for each in entries))
    count = len(entries)
    return folded(
        styled(TextStyle.BIBLIOGRAPHY, items), count, trn("{n} entry", "{n} entries", count)
    )


def _take(
    wording: "Wording", parts: dict[str, list[Value]], *names: str, separator: str = ", "
) -> StyledText:
    """The values of these sub-fields, which are then no longer among the `parts`."""
    values: list[Value] = []
    for name in names:
        if name in parts:
            values += parts.pop(name)
    if len(values) > 1:
        return joined(separator, map(wording.of, values))
    return wording.of(values[0]) if values else ""


def citation(wording: "Wording", value: Value, _: Element) -> StyledText:
    if sentence := wording.sentence(value):
        return sentence
    parts = dict(value.by_name())

    take = partial(_take, wording, parts)
    kinds = [each.shown for each in parts.pop("kind", ())]
    author, recipient = take("author", "composer"), take("recipient")
    kind = ", ".join(trc("keyword", each) for each in kinds if each not in _PUBLISHED_KINDS)
    if recipient or not author:
        kind = capitalised(kind)
    if recipient:
        opening = [joined(" ", (kind, *map(phrase, _LETTER, (author, recipient))))]
    else:
        opening = [author, kind]
    middle = [
        phrase(N_("“{it}”"), take("article")),
        styled(TextStyle.CITED, take(*_TITLES)),
        take("wording"),
        phrase(N_("ed. {it}"), take("editor")),
        phrase(N_("trans. {it}"), take("translator")),
        take("edition", *_IMPRINT),
        *(phrase(unit, take(name)) for name, unit in _SCOPES.items() if name in parts),
    ]
    library, city = take("repository"), take("repository-place")
    city = "" if plain(city).strip() in plain(library) else city
    location = joined(", ", (library, city, take("siglum", "shelfmark", separator=" ")))
    after, note = [location, take("host"), take("link")], take("note", separator="")
    main = joined(", ", (*opening, *middle, take(*parts)))
    is_placeholder = main == kind and not any(after) and not note
    wording.left_out[KINDS] += sum(is_placeholder or each in _PUBLISHED_KINDS for each in kinds)
    return "" if is_placeholder else joined(" ", (joined(" · ", (main, *after)), note))


def events(wording: "Wording", values: list[Value], field: Field) -> StyledText:
    rows = list(filter(None, map(wording.of, values)))
    summary = f"{grouped(len(rows))} {within_sentence(field.label)}"
    return folded(styled(TextStyle.CHRONOLOGY, joined("", rows)), len(rows), summary)


def event(wording: "Wording", value: Value, _: Element) -> StyledText:
    """A row of a chronology: the date, then everything else."""
    if sentence := wording.sentence(value):
        return _event_row("", sentence)
    parts = dict(value.by_name())

    take = partial(_take, wording, parts)
    date, heading, place = take("date"), take("heading"), take("venue", "place")
    names = (*parts.pop("ensemble", ()), *parts.pop("person", ()))
    people = joined("; ", [_participant(wording, each) for each in names])
    line = joined(" · ", (styled(TextStyle.BOLD, heading), place, people))
    evidence = [_evidence(wording, each) for each in parts.pop("bibliography", ())]
    remarks = [*map(wording.of, chain(*parts.values())), *wording.leftovers(value)]
    lines = (styled(TextStyle.LINE, each) for each in remarks)
    return _event_row(date, joined("", (line, *lines, *evidence)))


def _event_row(date: StyledText, rest: StyledText) -> StyledText:
    cells = Styled(TextStyle.DATE_CELL, (date,)), Styled(TextStyle.TABLE_CELL, (rest,))
    return Styled(TextStyle.TABLE_ROW, cells) if date or rest else ""


def _participant(wording: "Wording", value: Value) -> StyledText:
    name = wording.of(value)
    roles = [r for r in value.roles if r not in _EVIDENT_ROLES and r not in plain(name).lower()]
    return with_remark(name, translated_roles(roles)) if roles else name


def _evidence(wording: "Wording", value: Value) -> StyledText:
    cited = map(wording.of, value.by_name().get("entry", ()))
    entries, heading = joined("; ", (*cited, *wording.leftovers(value))), wording.heading(value)
    wording.left_out[EMPTY_LISTS] += not entries and bool(heading)
    if not entries:
        return ""
    return styled(TextStyle.EVIDENCE, between(f"{heading or tr('See')}: ", entries))
