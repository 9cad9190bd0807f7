"""The entry of an entity: what is said beneath its name, and what it inherits."""

from collections import Counter
from itertools import groupby
from typing import NamedTuple

from ...description import describe
from ...description.essentials import titles
from ...description.unreached import coverage_of
from ...frbr.catalogue import Catalogue
from ...frbr.entity import Entity
from ...frbr.records import record_of
from ...mei.document import Document
from ...mei.fields.values import Value
from ...mei.prose import in_language, with_authority
from ...mei.structure import Level
from ...mei.styled_text import LINE_BREAK, StyledText, joined, plain
from ...translation import grouped, tr
from ...xml.base import address_in
from ...xml.nodes import Element
from ..read_ahead import Named
from .labels import capitalised
from .rows import EntryRow, RecordRows, as_rows, on_shared_lines, title_label
from .wording import Wording

MOST_ORIGINS = 3
"""An anthology inherits from every work in it, but shows a field of only so many."""

_MUSICAL = ("tempo", "key", "metre", "extent")
_SCREEN_SIZE = "lowres"
_INCIPIT_CAPTION = ("number", "voice", "role", "tempo", "key", "source")
_NOT_ROWS = ("title", "incipit", "number")
_IN_NAMES = ("siglum", "shelfmark", "label")
"""Not repeated beneath an entity that is named by them."""


class IncipitWords(NamedTuple):
    element: Element | None
    lines: list[StyledText]
    codes: list[StyledText]
    """To be shown if its notation cannot be."""
    images: list[str]
    """Their addresses, those made for a screen first."""


class CatalogueEntry(NamedTuple):
    language: str
    """Of the main title."""
    is_titled: bool
    parallel_titles: StyledText
    music: list[EntryRow]
    """Tempo, key, metre and length, which stand on one line above the incipit."""
    incipits: list[IncipitWords]
    rows: list[EntryRow]
    literature: list[EntryRow]
    """A work's page puts these rows last."""
    by_field: dict[str, list[EntryRow]]
    """Its rows by field name, for the entries that inherit them."""


class WordedEntry(NamedTuple):
    entry: CatalogueEntry
    """Without the elements of its incipits."""
    left_out: dict[str, int]


class InheritedFields(NamedTuple):
    origin: Entity
    names: tuple[str, ...]


class Entries:
    """A snapshot: each entry is worked out once."""

    def __init__(self, left_out: Counter[str]) -> None:
        self._left_out = left_out
        self._entries: dict[Entity, CatalogueEntry] = {}
        self._adopted: dict[Entity, WordedEntry] = {}

    def of(self, entity: Entity) -> CatalogueEntry:
        if entity in self._entries:
            return self._entries[entity]
        if entity in self._adopted:
            entry, left_out = self._adopted.pop(entity)
            self._left_out.update(left_out)
            for n, value in enumerate(
                record_of(entity).values("incipit") if entry.incipits else ()
            ):
                entry.incipits[n] = entry.incipits[n]._replace(element=value.element)
        else:
            entry = _entry(entity, entity.name, self._left_out)
        self._entries[entity] = entry
        return entry

    def adopt(self, entities: list[Entity], worded: list[WordedEntry]) -> None:
        """What `worded_entries` has made of them, perhaps in another process."""
        self._adopted.update(zip(entities, worded, strict=True))

    def name_beneath(self, entity: Entity, above: Entity | None) -> str:
        """Beneath its whole, “Symphony No. 2, III. Andante” is “III. Andante”."""
        name = entity.name
        if above is None:
            return name
        if not self.of(entity).is_titled and name.startswith(f"{above.name}, "):
            return capitalised(name[len(above.name) + 2 :])
        number = "".join(each.text for each in describe(entity).own("number")).strip(" .")
        is_movement = entity.level is above.level is Level.EXPRESSION
        return f"{number}. {name}" if is_movement and number and number not in name else name

    def inherited_rows(self, inherited: InheritedFields) -> list[EntryRow]:
        by_field = self.of(inherited.origin).by_field
        return on_shared_lines(row for name in inherited.names for row in by_field.get(name, ()))


def inherited_by(entity: Entity) -> tuple[list[InheritedFields], list[EntryRow]]:
    """What to show of each origin, and rows that say “and 12 more”."""
    origins: dict[str, int] = {}
    more: dict[str, int] = {}
    shown = []
    for each in describe(entity).inherited():
        name, label = each.field.name, each.field.label
        origins[name] = origins.get(name, 0) + 1
        if origins[name] <= MOST_ORIGINS:
            shown.append(each)
        else:
            more[label] = more.get(label, 0) + (1 if name == "title" else len(each.values))
    groups = groupby(shown, lambda each: each.origin)
    fields = [InheritedFields(origin, tuple(e.field.name for e in each)) for origin, each in groups]
    return fields, [EntryRow(tr(k), tr("and {n} more", n=grouped(n))) for k, n in more.items()]


def worded_entries(catalogue: Catalogue, document: Document, named: Named) -> list[WordedEntry]:
    """For `ReadAhead`."""
    worded, left_out = [], Counter[str]()
    for entity, name in named:
        entry = _entry(entity, name, left_out)
        entry.incipits[:] = [each._replace(element=None) for each in entry.incipits]
        worded.append(WordedEntry(entry, dict(left_out)))
        left_out.clear()
    return worded


def _entry(entity: Entity, name: str, left_out: Counter[str]) -> CatalogueEntry:
    """It reads only the entity's own file."""
    coverage = coverage_of(entity)
    record = RecordRows(coverage, left_out)
    filled = {field.name: values for field, values in coverage.filled}
    by_field = {
        field.name: record.of_field(field, values)
        for field, values in coverage.filled
        if field.name not in _NOT_ROWS
    }
    musical = _MUSICAL if entity.level in (Level.WORK, Level.EXPRESSION) else ()
    music = [
        row
        for field in musical
        for row in by_field.get(field, ())
        if field != "tempo" or not name.endswith(f". {plain(row.text)}")
    ]
    fields = (rows for field, rows in by_field.items() if field not in (*musical, "bibliography"))
    rows = on_shared_lines(row for each in fields for row in each)
    rows = [row for row in rows if not _is_in_name(row, name)]
    if "authority" not in filled and (link := with_authority("", entity.element)):
        rows.append(EntryRow(tr("Authority record"), link))

    other_titles: dict[str, dict[StyledText, None]] = {}
    language, is_titled = "", False
    for title in titles(entity) if "title" in filled else ():
        stored = title.value.stored
        if title.is_main:
            language, is_titled = title.language, True
            by_field["title"] = [EntryRow(tr(stored.of.label), title.text, "title")]
        is_in_name = title.text in name if title.is_main else title.text in (name, entity.title)
        if (title.value.uri or not is_in_name) and (element := stored.element) is not None:
            text = in_language(record.wording.of(stored), element)
            other_titles.setdefault(title_label(stored), {})[text] = None
    parallel = as_rows({"": other_titles.pop("", {})}, "title", " · ")
    entry = CatalogueEntry(
        language=language,
        is_titled=is_titled,
        parallel_titles=parallel[0].text if parallel else "",
        music=music,
        incipits=[_incipit(record.wording, each) for each in filled.get("incipit", ())],
        rows=[*as_rows(other_titles, "title", LINE_BREAK), *rows, *record.unreached()],
        literature=by_field.get("bibliography", []),
        by_field=by_field,
    )
    coverage.forget_groups()
    return entry


def _is_in_name(row: EntryRow, name: str) -> bool:
    if row.field not in _IN_NAMES or not isinstance(row.text, str):
        return False
    return row.text in name or (row.field == "label" and row.text.isdigit())  # A movement's number.


def _incipit(wording: Wording, incipit: Value) -> IncipitWords:
    parts = dict(incipit.by_name())
    images = [each.by_name() for each in parts.pop("image", ())]
    images.sort(key=lambda image: not any(v.text == _SCREEN_SIZE for v in image.get("kind", ())))
    addresses = [address_in(v.element, v.text) for each in images for v in each.get("address", ())]
    codes = [wording.of(each) for name in ("code", "other-code") for each in parts.pop(name, ())]
    caption = [wording.of(each) for name in _INCIPIT_CAPTION for each in parts.pop(name, ())]
    lines = [wording.of(each) for values in parts.values() for each in values]
    lines[:0] = [joined(" · ", caption)] if caption else []
    return IncipitWords(incipit.element, [*lines, *wording.leftovers(incipit)], codes, addresses)
