"""Which of an entry's rows a book prints, and where their links lead."""

from collections.abc import Collection, Iterator
from functools import partial

from ...frbr.entity import Entity, Fact
from ...frbr.pairs import EMBODIMENT
from ...frbr.pointers import PointerForm, parse_pointer
from ...frbr.targets import Outcome
from ...mei.structure import Level
from ...mei.styled_text import Styled, StyledText, TextStyle, between, joined, plain
from ...translation import N_, tr
from ..entries.entries import Entries, inherited_by
from ..entries.links import WebAddresses, not_linked
from ..entries.relations import Relations
from ..entries.rows import EntryRow
from ..outline import Outline
from .arrangement import BookPlan
from .model import BookRun

AUTHORITIES = N_("links to authority records")
NOT_ASKED_FOR = {
    "history": N_("history (not asked for)"),
    "notes": N_("notes (not asked for)"),
    "movements": N_("movements (not asked for)"),
    "incipits": N_("incipits (not asked for)"),
    "performances": N_("performances (not asked for)"),
    "sources": N_("sources (not asked for)"),
    "literature": N_("literature (not asked for)"),
    "relations": N_("relations (not asked for)"),
    "links": N_("links (not asked for)"),
}

_RELATION = "(relation)"
"""Stands for the field of a row that tells of relations."""
_SECTIONS = {
    _RELATION: "relations",
    **dict.fromkeys(("history", "creation", "context"), "history"),
    **dict.fromkeys(("link", "web-address", "repository-link"), "links"),
    "performance": "performances",
    "bibliography": "literature",
    "note": "notes",
}
"""By field."""


class PrintedRows:
    def __init__(
        self,
        outline: Outline,
        plan: BookPlan,
        entries: Entries,
        without: Collection[str],
        web: WebAddresses,
    ) -> None:
        self._outline = outline
        self._plan = plan
        self._entries = entries
        self._without = without
        self._web = web
        self._left_out = web.left_out
        self._relations = Relations(outline, plan)

    def of(self, entity: Entity) -> list[EntryRow]:
        entry = self._entries.of(entity)
        related = self._relations.rows(entity, partial(self._is_evident, entity))
        if entity.level is Level.WORK:
            plan, parts = self._plan, self._outline.parts(entity)
            apart = (each for each in parts if plan.owner(each) is not plan.owner(entity))
            if links := joined("; ", (self._relations.link(each, entity) for each in apart)):
                related.insert(0, EntryRow(tr("Parts"), links))
        rows = []
        for row in (*entry.rows, *entry.literature, *(_related(r) for r in related)):
            if (section := section_of(row)) in self._without:
                self._left_out[NOT_ASKED_FOR[section]] += 1
            elif section == "links" and not self._leads_anywhere(entity, row.text):
                self._left_out[not_linked()] += 1
            else:
                rows.append(row)
        return rows

    def _is_evident(self, entity: Entity, fact: Fact) -> bool:
        """A source says what it embodies, unless that is all of the work that it stands under."""
        if fact.pair is not EMBODIMENT or fact.subject not in self._outline:
            return False
        work, version = self._outline.branch_of(fact.subject)
        if fact.subject is entity:
            return fact.object in self._outline and work is not None
        is_all = work is not None and fact.subject in (work, version)
        is_all = is_all and work is not None and len(self._outline.members(work)) < 2
        return is_all and work is self._plan.owner(entity)

    def composer_of(self, work: Entity) -> str:
        rows = (row for row in self.composers(work) if row.field == "composer")
        return " ".join(" ".join(plain(row.text) for row in rows).split())

    def composers(self, work: Entity) -> list[EntryRow]:
        """A part that has an entry of its own names the composer of its whole."""
        if own := self._entries.of(work).by_field.get("composer"):
            return own
        inherited = map(self._entries.inherited_rows, inherited_by(work)[0])
        return [row for rows in inherited for row in rows if row.field == "composer"]

    def linked(self, entity: Entity | None, link: Styled, run: BookRun) -> BookRun:
        if link.style is TextStyle.AUTHORITY:
            self._left_out[AUTHORITIES] += 1
            return run
        if link.style is TextStyle.PAGE_LINK:
            return run._replace(anchor=link.target)
        if meant := _entity_meant(entity, link.target):
            return run._replace(words=meant.name, anchor=self._plan.href(meant))
        address = self._web.address(link.target)
        self._left_out[not_linked()] += not address
        return run._replace(words=link.target, address=address)

    def _leads_anywhere(self, entity: Entity, text: StyledText) -> bool:
        if isinstance(text, str):
            return bool(self._web.address(text))
        if text.style is TextStyle.LINK:
            return bool(self._web.address(text.target) or _entity_meant(entity, text.target))
        return any(self._leads_anywhere(entity, part) for part in text.parts)


def without_number(rows: list[EntryRow], number: str) -> Iterator[EntryRow]:
    """The heading has it."""
    for row in rows:
        if row.field != "identifier" or not number:
            yield row
        elif isinstance(row.text, str) or row.label != tr("Numbers"):
            words = plain(row.text).strip()
            if number.casefold() not in (words.casefold(), f"{row.label} {words}".casefold()):
                yield row
        elif others := [each for each in row.text.parts[::2] if plain(each).strip() != number]:
            yield row._replace(text=joined(", ", others), label=tr("Other numbers"))


def _related(row: EntryRow) -> EntryRow:
    return EntryRow(row.label, _with_hints_in_brackets(row.text), _RELATION)


def _with_hints_in_brackets(text: StyledText) -> StyledText:
    if isinstance(text, str):
        return text
    if text.style is TextStyle.HINT:
        return between("(", text, ")")
    return text._replace(parts=tuple(map(_with_hints_in_brackets, text.parts)))


def section_of(row: EntryRow) -> str:
    return _SECTIONS.get(row.field, "")


def _entity_meant(entity: Entity | None, address: str) -> Entity | None:
    if entity is None or parse_pointer(address).form is PointerForm.EXTERNAL:
        return None
    target = entity.catalogue.graph.resolve(entity.document, address)
    if target.outcome is not Outcome.FOUND or target.element is None:
        return None
    return target.entity or entity.catalogue.entity_around(target.element)
