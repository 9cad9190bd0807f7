"""What a page says of one entity, with its parts and copies, ready to be laid out."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import partial
from html import escape
from typing import NamedTuple

from ...frbr.entity import Entity
from ...frbr.pointers import PointerForm, parse_pointer
from ...frbr.targets import Outcome
from ...mei.document import Document
from ...mei.structure import Level
from ...translation import tr, trc
from ..entries.entries import Entries, InheritedFields, inherited_by
from ..entries.relations import Relations
from ..outline import Outline
from .addresses import Addresses
from .html_writer import HtmlWriter, words
from .incipits import Incipit, Incipits
from .links import Outside


def kind_of(entity: Entity, *, is_part: bool) -> str:
    if is_part:
        return tr("Part")
    kinds = {
        Level.WORK: tr("Work"),
        Level.EXPRESSION: tr("Version"),
        Level.MANIFESTATION: tr("Source"),
        Level.ITEM: trc("of a source", "Copy"),
    }
    return kinds[entity.level]


class EntryHtml(NamedTuple):
    """The same wherever the entity is shown."""

    parallel_titles: str
    music: str
    incipits: list[Incipit]
    rows: str
    literature: str
    inherited: str


@dataclass
class PageBlock:
    level: Level
    name: str
    language: str
    href: str
    """Set if the entity is at home on another page."""
    anchor: str = ""
    hint: str = ""
    entry: EntryHtml | None = None
    """None where it is only mentioned."""
    is_copy: bool = False
    is_selected: bool = False
    parts: list["PageBlock"] = field(default_factory=list)
    copies: list["PageBlock"] = field(default_factory=list)


class Blocks:
    def __init__(self, outline: Outline, addresses: Addresses, ink: str, host: str) -> None:
        self.left_out: Counter[str] = Counter()
        self._outside = Outside(self.left_out, host)
        self.incipits = Incipits(ink, self._outside)
        self.written: dict[Entity, EntryHtml] = {}
        self._outline = outline
        self._addresses = addresses
        self.entries = Entries(self.left_out)
        self._relations = Relations(outline, addresses)
        self._writers: dict[Document | None, HtmlWriter] = {}
        self._inherited_html: dict[InheritedFields, str] = {}

    def mention(self, entity: Entity, page: Entity) -> PageBlock:
        block = self._heading(entity, page)
        block.hint = self._outline.hint(entity)
        return block

    def block(
        self, entity: Entity, page: Entity, only: Collection[Entity] | None = None
    ) -> PageBlock:
        """With what is nested in it, as far as that has no page of its own."""
        block = self._heading(entity, page)
        block.anchor = self._addresses.anchor(entity, page)
        block.entry = self.html(entity)

        def nested(entities: list[Entity]) -> list[PageBlock]:
            return [
                self.mention(e, page) if self._addresses.has_page(e) else self.block(e, page, only)
                for e in entities
                if only is None or e in only
            ]

        block.parts = nested(self._outline.parts(entity))
        if entity.level is Level.MANIFESTATION:
            block.copies = nested(self._outline.members(entity))
        return block

    def writer(self, document: Document | None) -> HtmlWriter:
        """Without a file, for a text whose pointers lead nowhere in the catalogue."""
        if document not in self._writers:
            self._writers[document] = HtmlWriter(partial(self._locate, document), self._outside)
        return self._writers[document]

    def _locate(self, document: Document | None, address: str) -> tuple[str, str] | None:
        if document is None or parse_pointer(address).form is PointerForm.EXTERNAL:
            return None
        catalogue = self._outline.catalogue
        target = catalogue.graph.resolve(document, address)
        if target.outcome is not Outcome.FOUND or target.element is None:
            return None
        meant = catalogue.entity_around(target.element)
        return self._addresses.href(meant), meant.name if meant else ""

    def _heading(self, entity: Entity, page: Entity) -> PageBlock:
        entry = self.entries.of(entity)
        is_home = self._addresses.owner(entity) is page
        is_copy = entity.level is Level.ITEM and not self._outline.whole(entity)
        above = None if entity is page else self._outline.above(entity)
        name = self.entries.name_beneath(entity, above)
        return PageBlock(
            level=entity.level,
            name=name,
            language=entry.language,
            is_copy=is_copy and not name.startswith(("Copy", trc("of a source", "Copy"))),
            href="" if is_home else self._addresses.href(entity),
        )

    def html(self, entity: Entity) -> EntryHtml:
        if entity not in self.written:
            entry, writer = self.entries.of(entity), self.writer(entity.document)
            music = (
                f'<span title="{escape(row.label)}">{writer.html(row.text)}</span>'
                for row in entry.music
            )
            incipits = (self.incipits.of(entity, each, writer) for each in entry.incipits)
            self.written[entity] = EntryHtml(
                parallel_titles=writer.html(entry.parallel_titles),
                music=" · ".join(music),
                incipits=[each for each in incipits if each.picture or each.text],
                rows=writer.rows(entry.rows + self._relations.rows(entity)),
                literature=writer.rows(entry.literature),
                inherited="".join(self._inherited(entity, writer)),
            )
        return self.written[entity]

    def _inherited(self, entity: Entity, writer: HtmlWriter) -> Iterator[str]:
        shown, more = inherited_by(entity)
        for each in shown:
            if each not in self._inherited_html:
                name, href = words(each.origin.name), self._addresses.href(each.origin)
                link = f'<a href="{href}">{name}</a>' if href else name
                rows = self.entries.inherited_rows(each)
                after = f' <span class="origin">{tr("from {whole}", whole=link)}</span>'
                html = self.writer(each.origin.document).rows(rows, "inherited", after)
                self._inherited_html[each] = html
            yield self._inherited_html[each]
        yield writer.rows(more, "inherited")
