"""What to call an entity, so that nothing is shown as blank and no two siblings alike."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..mei import minting
from ..mei.document import Document
from ..mei.fields import phrases
from ..mei.fields.values import Holder
from ..mei.structure import Level, file_title
from ..text import has_words, name_as_words
from ..translation import ENGLISH, current_language, language, tr, trc
from ..xml.nodes import Element, collapse
from .entity import Entity
from .graph import Graph
from .pairs import ABOVE, EMBODIMENT, EXEMPLAR, PART, REALIZATION, Pair
from .records import record_of

_NUMERALS = ((40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))
_MOST_WHOLES_NAMED = 6
_MOST_COMPARED = 60
"""More namesakes than this are numbered, since comparing them again would slow every edit."""
_LONGEST_OPENING = 50
_ADDRESS = re.compile(r"(?:UR[IL] )?\w+://\S*?([^/\s]+)/?(?!\S)")

_Trait = Callable[[Entity], str]


class _Traits(NamedTuple):
    holding: _Trait
    imprint: _Trait
    identifier: _Trait
    opening: _Trait
    of_versions: Sequence[_Trait]
    """What can tell versions apart, the most telling first."""


def _minted(read: Callable[[Element], str]) -> _Trait:
    return lambda entity: read(entity.element)


class PlainNames:
    """Names that never change between releases, since URIs are made of them."""

    _traits = _Traits(
        holding=_minted(minting.shelfmark),
        imprint=_minted(minting.imprint),
        identifier=_minted(minting.number),
        opening=_minted(minting.opening),
        of_versions=[_minted(each) for each in minting.VERSION_TRAITS],
    )

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._state = (-1, ENGLISH)
        self._forget()

    def _forget(self) -> None:
        self._names: dict[Entity, str] = {}
        self._places: dict[tuple[Entity, Pair], dict[Entity, int]] = {}
        self._distinctions: dict[Entity, dict[Entity, str]] = {}

    def of(self, entity: Entity) -> str:
        with language(ENGLISH):
            return self._in_current_language(entity)

    def _in_current_language(self, entity: Entity) -> str:
        if self._state != (state := (self._graph.revision, current_language())):
            self._state = state
            self._forget()
        if entity not in self._names:
            self._names[entity] = self._name(entity, ())
        return self._names[entity]

    def _name(self, entity: Entity, below: tuple[Entity, ...]) -> str:
        if own := self._own_name(entity):
            return own
        if len(below) < _MOST_WHOLES_NAMED and entity.exists:
            below = (*below, entity)
            if (whole := self._above(entity, PART)) and whole not in below:
                return f"{self._name(whole, below)}, {self._as_part(entity, whole)}"
            if entity.level in ABOVE and (above := self._above(entity, ABOVE[entity.level])):
                return self._name(above, below) + self._as_member(entity, above)
        return self._alone(entity)

    def _own_name(self, entity: Entity) -> str:
        title, label = entity.title, collapse(entity.label)
        if label.isdigit() and (entity.is_component or self._is_included_part(entity)):
            label = ""  # A movement's number: it is named with its whole.
        if title or entity.level not in (Level.ITEM, Level.MANIFESTATION):
            return title or label
        shelfmark = self._traits.holding(entity)
        if label and shelfmark and shelfmark not in label:
            return f"{label} ({shelfmark})"
        return label or shelfmark

    def _is_included_part(self, entity: Entity) -> bool:
        is_included = entity.exists and self._graph.is_included(entity)
        return is_included and self._above(entity, PART) is not None

    def _above(self, entity: Entity, pair: Pair) -> Entity | None:
        above = self._graph.related(entity, pair.backward)
        return next((each for each in above if each is not entity), None)

    def _below(self, above: Entity, pair: Pair) -> dict[Entity, int]:
        """What `above` has by this pair, numbered from one."""
        if (above, pair) not in self._places:
            below = self._graph.related(above, pair.forward)
            self._places[above, pair] = {each: n for n, each in enumerate(below, 1)}
        return self._places[above, pair]

    def _part_number(self, part: Entity, whole: Entity) -> str:
        number = part.element.get("n", "").strip(" .") or part.label
        return number or str(self._below(whole, PART)[part])

    def _as_part(self, part: Entity, whole: Entity) -> str:
        number = self._part_number(part, whole)
        if part.level not in (Level.WORK, Level.EXPRESSION):
            return tr("part {number}", number=number)
        opening = self._traits.opening(part)
        return f"{_roman(number)}. {opening}" if opening else _roman(number)

    def _as_member(self, entity: Entity, above: Entity) -> str:
        members = self._below(above, ABOVE[entity.level])
        place, count = members[entity], len(members)
        if entity.level is Level.ITEM:
            return (
                ", " + tr("copy {number}", number=place)
                if count > 1
                else ", " + trc("in a name", "copy")
            )
        if entity.level is Level.MANIFESTATION:
            trait = self._traits.imprint(entity) or self._traits.identifier(entity)
            trait = trait or tr("source {number}", number=place)
            return f" ({trait})"
        if above not in self._distinctions:
            untitled = [each for each in members if not self._own_name(each)]
            self._distinctions[above] = _distinguish(untitled, self._traits.of_versions)
        trait = self._distinctions[above][entity] or (
            tr("version {number}", number=place) if count > 1 else ""
        )
        return f" ({trait})" if trait else ""

    def _alone(self, entity: Entity) -> str:
        if known_by := self._traits.identifier(entity) or self._traits.imprint(entity):
            return known_by
        if not entity.exists:
            return _untitled(entity)
        index = self._graph.index(entity.document)
        if index.top_level(entity.level) == [entity] and (
            title := file_title(entity.document.outline)
        ):
            return title
        return f"{_untitled(entity)} {entity.id or index.ordinals[entity]}"


class Names(PlainNames):
    """The names that users see. They are read by the fields, and set namesakes apart."""

    def __init__(self, graph: Graph) -> None:
        self._read: dict[Document, dict[tuple[Entity, object, str], tuple[int, str]]] = {}
        super().__init__(graph)
        phrase, field = self._phrase, self._field
        self._stated_name = self._remembered(super()._own_name)
        self._traits = traits = _Traits(
            holding=phrase(phrases.holding),
            imprint=phrase(phrases.imprint),
            identifier=phrase(lambda r: _ADDRESS.sub(r"\1", phrases.first(r, "identifier"))),
            opening=phrase(phrases.opening),
            of_versions=[
                phrase(lambda record: name_as_words(phrases.scoring(record))),
                *map(field, ("language", "key", "created", "identifier")),
                *map(phrase, (phrases.opening, phrases.leading_performers)),
            ],
        )
        of_sources = [
            *(self._kept_at, traits.imprint, self._copy_label, self._embodied, traits.identifier),
            *map(field, ("label", "edition", "plate-number", "series", "person", "extent")),
        ]
        self._marking: dict[Level, Sequence[_Trait]] = {
            Level.WORK: [traits.identifier, field("composer"), *traits.of_versions],
            Level.EXPRESSION: [field("label"), *traits.of_versions],
            Level.MANIFESTATION: of_sources,
            Level.ITEM: of_sources,
        }

    def of(self, entity: Entity) -> str:
        return self._in_current_language(entity)

    def _forget(self) -> None:
        super()._forget()
        self._by_name: dict[object, dict[str, list[Entity]]] = {}
        self._marks: dict[tuple[object, str], dict[Entity, str]] = {}
        present = self._graph.stamps if self._read else ()
        self._read = {k: v for k, v in self._read.items() if k in present}

    def _remembered(self, read: _Trait) -> _Trait:
        """For what an entity says itself, which is read again only after an edit within it."""

        def trait(entity: Entity) -> str:
            document = entity.document
            known, revision = (
                self._read.setdefault(document, {}),
                document.revision_of(entity.element),
            )
            found = known.get(key := (entity, read, current_language()))
            if found is None or found[0] != revision:
                found = known[key] = revision, read(entity)
            return found[1]

        return trait

    def _phrase(self, read: Callable[[Holder], str]) -> _Trait:
        return self._remembered(lambda entity: read(record_of(entity)))

    def _field(self, name: str) -> _Trait:
        return self._phrase(lambda record: phrases.first(record, name))

    def _own_name(self, entity: Entity) -> str:
        name = self._stated_name(entity)
        if not name or not entity.exists:
            return name
        family, siblings = self._family(entity)
        if family not in self._by_name:
            by_name = self._by_name[family] = {}
            for each in siblings():
                by_name.setdefault(self._stated_name(each), []).append(each)
        namesakes = self._by_name[family].get(name, [])
        if len(namesakes) < 2:
            return name
        if len(namesakes) > _MOST_COMPARED:
            said = next(filter(None, (r(entity) for r in self._telling(entity, name)[:2])), "")
            place = tr(
                "{number} of {count}", number=namesakes.index(entity) + 1, count=len(namesakes)
            )
            return f"{name} ({said}, {place})" if said else f"{name} ({place})"
        if (family, name) not in self._marks:
            group = [each for each in namesakes if self._family(each)[0] == family]
            first = group[0] if group else entity  # Parts may differ in level, and so in traits.
            self._marks[family, name] = _marks(group, self._telling(first, name))
        mark = self._marks[family, name].get(entity)
        return f"{name} ({mark})" if mark else name

    def _family(self, entity: Entity) -> tuple[object, Callable[[], list[Entity]]]:
        """Its whole's parts, else its work's versions or its source's copies, else its list."""
        by_level = {Level.EXPRESSION: REALIZATION, Level.ITEM: EXEMPLAR}.get(entity.level)
        for pair in (PART, by_level):
            if pair and (above := self._above(entity, pair)):
                return (above, pair), lambda: list(self._below(above, pair))  # noqa: B023
        return (entity.container, entity.document), lambda: self._list_of(entity)

    def _list_of(self, entity: Entity) -> list[Entity]:
        """As `entity.siblings`, but from the index, which is far quicker for thousands."""
        found = self._graph.index(entity.document).by_element.get
        container = entity.container
        return [entity] if container is None else list(filter(None, map(found, container)))

    def _telling(self, entity: Entity, name: str) -> list[_Trait]:
        """What may tell it from its namesakes, the most telling first."""
        reads = self._marking[entity.level]
        if entity.level in (Level.WORK, Level.EXPRESSION) and (whole := self._above(entity, PART)):
            reads = [lambda part: _roman(self._part_number(part, whole)), self._traits.opening]
        return [_unless_in(name, read) for read in reads]

    def _kept_at(self, source: Entity) -> str:
        copies = self._below(source, EXEMPLAR)
        kept = (source, *copies) if len(copies) == 1 else (source,)
        return next(filter(None, map(self._traits.holding, kept)), "")

    def _copy_label(self, source: Entity) -> str:
        copies = list(self._below(source, EXEMPLAR))
        return collapse(copies[0].label) if len(copies) == 1 else ""

    def _embodied(self, source: Entity) -> str:
        versions = self._graph.related(source, EMBODIMENT.backward)
        return self._stated_name(versions[0]) if len(versions) == 1 else ""

    def _as_member(self, entity: Entity, above: Entity) -> str:
        if entity.level is Level.MANIFESTATION:
            if kept_at := self._kept_at(entity):
                return f" ({kept_at})"
        elif len(self._below(above, ABOVE[entity.level])) == 1 and (
            entity.level is Level.EXPRESSION or has_words(self._stated_name(above), "copy")
        ):
            return ""  # An only version has nothing to be told from; nor is it “copy, copy”.
        return super()._as_member(entity, above)

    def _alone(self, entity: Entity) -> str:
        name = super()._alone(entity)
        if not name.startswith(f"{_untitled(entity)} "):
            return name
        words = collapse(phrases.first(record_of(entity), "contents", "title-page"))
        if len(words) > _LONGEST_OPENING:
            words = words[:_LONGEST_OPENING].rsplit(" ", 1)[0] + " …"
        return f"{name} ({words})" if words else name


class UnmarkedNames(Names):
    """Without the marks that set namesakes apart: for a name that may become a title or label."""

    def of(self, entity: Entity) -> str:
        with language(ENGLISH):
            return super().of(entity) if "(" in entity.name else entity.name

    def _own_name(self, entity: Entity) -> str:
        return self._stated_name(entity)


def _untitled(entity: Entity) -> str:
    return tr("Untitled {level}", level=tr(entity.level))


def _unless_in(name: str, read: _Trait) -> _Trait:
    return lambda entity: "" if (words := read(entity)) and has_words(name, words) else words


def _marks(namesakes: list[Entity], traits: Sequence[_Trait]) -> dict[Entity, str]:
    """For each, one trait that no other has, else several, else its place among those left."""
    if len(namesakes) < 2:
        return {}
    marks: dict[Entity, str] = {}

    def offer(words: list[str]) -> None:
        for each, mark in zip(namesakes, words, strict=True):
            if mark and words.count(mark) == 1 and mark not in marks.values():
                marks.setdefault(each, mark)

    for read in traits:
        offer([read(each) for each in namesakes])
        if len(marks) == len(namesakes):
            return marks
    offer(list(_distinguish(namesakes, traits).values()))
    left = [each for each in namesakes if each not in marks]
    return marks | {
        each: tr("{number} of {count}", number=n, count=len(left))
        for n, each in enumerate(left, 1)
        if len(left) > 1
    }


def _distinguish(entities: list[Entity], traits: Sequence[_Trait]) -> dict[Entity, str]:
    """For each entity, the fewest traits that no other has; empty if none do."""
    if len(entities) == 1:
        return {entities[0]: traits[0](entities[0])}
    found = dict.fromkeys(entities, "")
    rows: dict[Entity, list[str]] = {each: [] for each in entities}
    for read in traits:
        column = {each: read(each) for each in entities}
        if len(set(column.values())) > 1:
            owners: dict[str, list[Entity]] = {}
            for each, row in rows.items():
                row.append(column[each])
                owners.setdefault(", ".join(filter(None, row)), []).append(each)
            for words, (first, *others) in owners.items():
                if not others and not found[first]:
                    found[first] = words
        if all(found.values()):
            break
    return found


def _roman(number: str) -> str:
    if not (number.isascii() and number.isdigit() and len(number) < 3 and 0 < int(number) < 50):
        return number
    rest, numeral = int(number), ""
    for value, letters in _NUMERALS:
        times, rest = divmod(rest, value)
        numeral += letters * times
    return numeral
