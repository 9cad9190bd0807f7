"""The pages of the indexes and the introduction, and the data of the search by melody."""

import json
from collections.abc import Iterator
from functools import cached_property
from html import escape
from itertools import groupby
from typing import NamedTuple, TypeGuard

from markupsafe import Markup

from ...description import describe
from ...description.numbers import number_of, sort_key
from ...engraving.melodies import MelodyIndex
from ...frbr.entity import Entity
from ...mei.structure import Level
from ...mei.styled_text import Styled, StyledText, TextStyle, plain
from ...text import natural_key
from ...translation import tr, trn
from ..entries.contents import Sighting
from ..entries.indexes import Index, IndexItem, indexes_of
from ..outline import Outline
from .addresses import Addresses
from .blocks import Blocks
from .html_writer import words

MELODY_FORMAT = 1

_ALPHABETICAL = ("titles", "people", "institutions", "places")
_DIVIDED_FROM = 40
"""An index of this many items is divided by initials."""
_FOLDED_FROM = 40
"""So many references are folded."""


class IndexSection(NamedTuple):
    label: str
    """An initial or a year; empty in an index that is not divided."""
    html: Markup


class IndexPages:
    def __init__(self, outline: Outline, addresses: Addresses, blocks: Blocks) -> None:
        self._outline = outline
        self._addresses = addresses
        self._blocks = blocks
        self._listed: dict[Entity, set[Entity]] = {}
        self._link_endings: dict[Entity, str] = {}
        self._links: dict[tuple[Entity, Entity], str] = {}

    @cached_property
    def indexes(self) -> dict[str, Index]:
        """By the paths of their pages."""
        outline = self._outline
        works = (each for each in outline.entities if each.level is Level.WORK)
        found = indexes_of(outline.catalogue, works, outline=outline, entries=self._blocks.entries)
        return {f"indexes/{each.name}.html": each for each in found}

    def sections(self, index: Index) -> list[IndexSection]:
        """Not left to a template, which takes several times as long over so many links."""
        if index.name == "chronology":
            return [IndexSection(e.heading, self._list(e.children)) for e in index.items]
        if index.name not in _ALPHABETICAL or len(index.items) < _DIVIDED_FROM:
            return [IndexSection("", self._list(index.items))]
        groups = groupby(index.items, _initial)
        return [IndexSection(initial, self._list(list(items))) for initial, items in groups]

    def introduction(self, text: StyledText) -> tuple[str, Markup]:
        """Its title, which is its opening heading if it has one, and the rest."""
        blocks = list(text.parts if _is(text, TextStyle.PLAIN) else (text,))
        heading = blocks.pop(0) if _is(blocks[0], TextStyle.HEADING) else tr("Introduction")
        return plain(heading).strip(), Markup(
            "\n".join(map(self._blocks.writer(None).html, blocks))
        )

    def _list(self, items: list[IndexItem]) -> Markup:
        return Markup(f"<ul>\n{''.join(map(self._item, items))}</ul>")

    def _item(self, item: IndexItem) -> str:
        note = f' <i class="note">{words(item.note)}</i>' if item.note else ""
        links = "; ".join(map(self._link, item.sightings))
        if len(item.sightings) >= _FOLDED_FROM:
            count = trn("{n} work", "{n} works", len(item.sightings))
            links = f"<details><summary>{count}</summary>{links}</details>"
        heading = f'<span class="term">{words(item.heading)}</span>{note}'
        only = item.references[0] if len(item.references) == 1 else None
        if only and only.name == item.heading and not number_of(only):
            heading, links = f'<span class="term">{links}</span>{note}', ""
        children = str(self._list(item.children)) if item.children else ""
        return f'<li>{heading} <div class="references">{links}</div>{children}</li>\n'

    def _link(self, sighting: Sighting) -> str:
        work, entity, _ = sighting
        if work not in self._link_endings:
            number = number_of(work)
            hint = f' class="number" title="{escape(work.name)}"' if number else ""
            self._link_endings[work] = f"{hint}>{words(number or work.name)}</a>"
            self._listed[work] = {*self._outline.members(work), *self._outline.sources(work)}
        if (work, entity) not in self._links:
            href = escape(self._path(work, entity))
            self._links[work, entity] = f'<a href="../{href}"{self._link_endings[work]}'
        return self._links[work, entity]

    def _path(self, work: Entity, entity: Entity) -> str:
        """On the work's page, unless that only mentions the entity or one that it is part of."""
        outline, addresses = self._outline, self._addresses
        listed, top = self._listed[work], entity
        while top not in listed and not addresses.has_page(top):
            top = outline.above(top) or work
        if top not in listed or outline.is_anthology(top):
            return addresses.path(entity)
        return f"{addresses.path(work)}#{addresses.anchor(entity, work)}"


class MelodyScript:
    def __init__(self, outline: Outline, addresses: Addresses, blocks: Blocks) -> None:
        self._outline = outline
        self._addresses = addresses
        self._blocks = blocks
        self._index = outline.catalogue.derived(MelodyIndex)

    @cached_property
    def has_notation(self) -> bool:
        return bool(self._index.incipits())

    def text(self) -> str:
        """A script, since a page opened from a file may not fetch data."""
        lines = ",\n".join(json.dumps(each, separators=(",", ":")) for each in self._entries())
        return f'window.melodies = {{"format": {MELODY_FORMAT}, "entries": [\n{lines}\n]}};\n'

    def _entries(self) -> Iterator[list[object]]:
        self._index.read()
        incipits = [(self._work_of(each.entity), each) for each in self._index.incipits()]
        keys = {work: sort_key(work) for work, _ in incipits}
        for work, (entity, element, notation) in sorted(incipits, key=lambda each: keys[each[0]]):
            if voices := self._index.melodies[notation]:
                self._blocks.html(entity)
                picture, size = self._blocks.incipits.drawn.get(element, ("", None))
                within = (number_of(work), "" if work.name in entity.name else work.name)
                composers = describe(entity).texts("composer")
                yield [
                    self._addresses.path(entity),
                    entity.name,
                    " · ".join(filter(None, (*within, *composers))),
                    picture,
                    size,
                    list(dict.fromkeys(each.intervals for each in voices)),
                ]

    def _work_of(self, entity: Entity) -> Entity:
        outline = self._outline
        if entity.level in (Level.WORK, Level.EXPRESSION):
            return outline.branch_of(entity)[0] or entity
        return outline.head(outline.source_of(entity))


def _is(text: StyledText, style: TextStyle) -> TypeGuard[Styled]:
    return isinstance(text, Styled) and text.style is style


def _initial(item: IndexItem) -> str:
    first = str(natural_key(item.heading)[0])[:1]
    return first.upper() if first.isalpha() else "…"
