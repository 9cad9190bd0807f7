"""The indexes of book and site: titles, names, libraries, chronology and concordances."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from ...description import DescribedValue, describe
from ...description.dates import Date, dates, years_of
from ...description.essentials import holdings, titles
from ...description.numbers import Numbering, label_of, sort_key
from ...description.registers import NameKind, NameMention, Register, RegisteredName
from ...description.surnames import index_forms
from ...frbr.catalogue import Catalogue
from ...frbr.entity import Entity
from ...mei.fields.translated import translated_role
from ...mei.structure import Level
from ...text import name_as_words, natural_key, slug
from ...translation import tr
from ...uri_syntax import is_web_address
from ...xml.nodes import Element
from ..outline import Outline
from .contents import EntryContents, Sighting
from .entries import Entries

_MUSIC = (Level.WORK, Level.EXPRESSION)
_FORMS_OF_NUMBERS = (re.compile(r"\d\S*"), re.compile(r"(?![Nn][or]\.)[A-Z]\S*\d\S*"))
_NOT_LOOKED_UP = ("subordinate", "text_source", "number", "desc", "perfmedium", "Sort")
"""Kinds of title, or their endings."""


@dataclass
class IndexItem:
    heading: str
    note: str = ""
    """Said after the heading in other type: a role, a library's name, a date."""
    references: list[Entity] = field(default_factory=list)
    """Works, in the order of their numbers."""
    children: list["IndexItem"] = field(default_factory=list)
    sightings: list[Sighting] = field(default_factory=list)
    """For each reference, where in the entry the name stands."""


@dataclass
class Index:
    name: str
    """titles, people, places, libraries, chronology, or concordance-opus and the like."""
    title: str
    items: list[IndexItem]


def indexes_of(
    catalogue: Catalogue,
    works: Iterable[Entity],
    *,
    outline: Outline | None = None,
    entries: Entries | None = None,
    printed: Callable[[Entity], str] | None = None,
) -> list[Index]:
    """Those that are not empty, for the `works` that have an entry, all of a public copy.

    `outline` and `entries` save making them again. A publication that leaves parts of its entries
    out gives `printed`, the plain words of a work's entry, and only those words are indexed.
    """
    in_order = sorted(works, key=sort_key)
    outline, entries = outline or Outline(catalogue), entries or Entries(Counter())
    build = _Builder(catalogue, EntryContents(in_order, outline, entries, printed))
    indexes = (
        Index("titles", tr("Titles and first lines"), build.titles()),
        Index("people", tr("People"), build.people()),
        Index("institutions", tr("Institutions"), build.institutions()),
        Index("places", tr("Places"), build.places()),
        Index("libraries", tr("Libraries and shelfmarks"), build.libraries()),
        Index("chronology", tr("Chronology"), build.chronology()),
        *build.concordances(),
    )
    return [each for each in indexes if each.items]


def creation_date(work: Entity, outline: Outline) -> tuple[Entity, Date] | None:
    """The work's own, else that of its earliest version, with the entity that states it."""
    for entities in ([work], outline.members(work)):
        dated = [(e, d) for e in entities for d in dates(e) if years_of(d) and not d.is_publication]
        if dated:
            return min(dated, key=lambda each: years_of(each[1]))
    return None


_Groups = dict[str, list[Sighting]]
_Nested = dict[str, _Groups]
"""By heading and subheading, which is empty for the heading's own references."""


class _Builder:
    def __init__(self, catalogue: Catalogue, contents: EntryContents) -> None:
        self._catalogue = catalogue
        self._contents = contents
        self._sightings = contents.sightings
        self._register = catalogue.derived(Register)
        self._entities = {each.element: each for each in contents.outline.entities}
        self._ranks = {work: n for n, work in enumerate(contents.works)}
        self._music = [each for each in contents.shown_in if each.level in _MUSIC]

    def titles(self) -> list[IndexItem]:
        """Not those of versions, which say “For piano”."""
        named: _Groups = {}
        sung: _Groups = {}
        for entity in self._music:
            if entity.level is Level.WORK or self._contents.outline.whole(entity):
                for title in titles(entity):
                    is_name = entity.level is Level.WORK or any(map(str.isalpha, title.text))
                    if is_name and not title.kind.endswith(_NOT_LOOKED_UP):
                        named.setdefault(title.text, []).extend(self._sightings(entity, title.text))
            for incipit in describe(entity).own("incipit"):
                for line in _first_lines(incipit.fields.get("text", ())):
                    sung.setdefault(line, []).extend(self._sightings(entity, line))
        by_words: dict[str, str] = {}
        for name in sorted(named, key=len):  # “Mailied” and “Mailied.” are one heading.
            if (first := by_words.setdefault(_without_ending(name) or name, name)) != name:
                named[first] += named.pop(name)
        for line in [each for each in sung if _without_ending(each) in by_words]:
            named[by_words[_without_ending(line)]] += sung.pop(line)
        return _sorted([*self._items(named), *self._items(sung, tr("first line"))])

    def people(self) -> list[IndexItem]:
        return self._by_role(index_forms(self._names(NameKind.PERSON)))

    def institutions(self) -> list[IndexItem]:
        """Publishers, orchestras, choirs and societies. Libraries have their own index."""
        return self._by_role({name: name.name for name in self._names(NameKind.BODY)})

    def _by_role(self, headings: dict[RegisteredName, str]) -> list[IndexItem]:
        people: _Nested = {}
        for name, heading in headings.items():
            said = ((e, role) for e, each in self._mentions(name) for role in each.roles or ("",))
            for entity, role in dict.fromkeys(said):
                if found := list(self._sightings(entity, name.name)):
                    by_role = people.setdefault(heading, {})
                    by_role.setdefault(_role_in_words(role), []).extend(found)
        items = self._nested(people)
        for n, item in enumerate(items):
            if len(item.children) == 1 and not item.references:
                only = item.children[0]
                items[n] = self._item(item.heading, only.heading, only.sightings)
        return items

    def places(self) -> list[IndexItem]:
        places = {
            name.name: [s for e in self._naming(name) for s in self._sightings(e, name.name)]
            for name in self._names(NameKind.PLACE)
        }
        return self._items(places)

    def libraries(self) -> list[IndexItem]:
        """By siglum. One that is only cited, as for a letter, has no shelfmark beneath it."""
        held = [
            (e, h) for e in self._contents.shown_in if e.level not in _MUSIC for h in holdings(e)
        ]
        named = (h for _, h in held if h.siglum and h.repository not in ("", h.uri))
        pairs = Counter((h.repository, h.siglum) for h in named)
        names = {siglum: name for (name, siglum), _ in reversed(pairs.most_common())}
        namesakes = Counter(name for name, _ in pairs)  # Many a library is a “Stiftsarchiv”.
        sigla = {name: siglum for name, siglum in pairs if namesakes[name] == 1}
        libraries: _Nested = {}
        for entity, holding in held:
            if library := holding.siglum or sigla.get(holding.repository, holding.repository):
                mark = holding.shelfmark.removeprefix(f"{library} ")
                found = self._sightings(entity, mark or holding.siglum or holding.repository)
                libraries.setdefault(library, {}).setdefault(mark, []).extend(found)
        covered = {(e, name) for e, h in held for name in (h.repository, h.siglum)}
        for name in self._names(NameKind.LIBRARY):
            marks = libraries.setdefault(sigla.get(name.name, name.name), {})
            for citing in self._naming(name):
                if (citing, name.name) not in covered:
                    marks.setdefault("", []).extend(self._sightings(citing, name.name))
        items = self._nested(libraries)
        for item in items:
            item.note = name_of if (name_of := names.get(item.heading, "")) != item.heading else ""
        return items

    def chronology(self) -> list[IndexItem]:
        """By the year in which a work was begun."""
        dated = [
            (years_of(found[1]), found[1].value.lstrip("./"), self._ranks[work], work, found[1])
            for work in self._contents.works
            if (found := creation_date(work, self._contents.outline))
        ]
        years: dict[int, IndexItem] = {}
        for (year, *_), _, _, work, date in sorted(
            dated, key=lambda each: (each[0][0], *each[1:3])
        ):
            words = date.text or date.value.replace("/", "–").replace("..", "")
            note = "" if words == str(year) else words
            item = self._item(work.name, note, [Sighting(work, work, work.name)])
            years.setdefault(year, IndexItem(str(year))).children.append(item)
        return list(years.values())

    def concordances(self) -> Iterator[Index]:
        own = self._catalogue.derived(Numbering).label.casefold()
        labels: dict[str, str] = {}
        numberings: _Nested = {}
        for entity in self._music:
            for number in (each.stored for each in describe(entity).own("identifier")):
                if (label := label_of(number)) and label.casefold() != own:
                    numbers = numberings.setdefault(labels.setdefault(label.casefold(), label), {})
                    for each in _single_numbers(number.text):
                        heading = each.join(number.line.rsplit(number.text, 1))
                        numbers.setdefault(heading, []).extend(self._sightings(entity, each))
        repeats: Counter[str] = Counter()
        for label in sorted(numberings, key=_order):
            repeats[name := f"concordance-{slug(label) or 'numbers'}"] += 1
            name += f"_{repeats[name]}" * (repeats[name] > 1)
            title = tr("Concordance: {numbering}", numbering=name_as_words(label))
            yield Index(name, title, self._items(numberings[label]))

    def _names(self, kind: NameKind) -> list[RegisteredName]:
        """Not those that are known only by a number or an address."""
        names = self._register.names(kind)
        return [e for e in names if any(map(str.isalpha, e.name)) and not is_web_address(e.name)]

    def _mentions(self, name: RegisteredName) -> Iterator[tuple[Entity, NameMention]]:
        """Those within entities. Asking each mention for its entity takes three times as long."""
        for mention in name.mentions:
            around: Element | None = mention.element
            while around is not None and around not in self._entities:
                around = around.getparent()
            if around is not None:
                yield self._entities[around], mention

    def _naming(self, name: RegisteredName) -> Iterable[Entity]:
        return dict.fromkeys(entity for entity, _ in self._mentions(name))

    def _item(self, heading: str, note: str, sightings: Iterable[Sighting]) -> IndexItem:
        first: dict[Entity, Sighting] = {}
        for each in sightings:
            first.setdefault(each.work, each)
        works = sorted(first, key=self._ranks.__getitem__)
        return IndexItem(heading, note, works, [], [first[each] for each in works])

    def _items(self, groups: _Groups, note: str = "") -> list[IndexItem]:
        return _sorted(self._item(k, note, found) for k, found in groups.items() if k and found)

    def _nested(self, nested: _Nested) -> list[IndexItem]:
        items = []
        for heading, groups in nested.items():
            children = self._items(groups)
            listed = {work for child in children for work in child.references}
            item = self._item(heading, "", (s for s in groups.get("", ()) if s.work not in listed))
            item.children = children
            items += [item] * bool(item.references or children)
        return _sorted(items)


def _role_in_words(role: str) -> str:
    return translated_role(name_as_words(role))


def _first_lines(lines: Iterable[DescribedValue]) -> Iterable[str]:
    """One for each language."""
    first: dict[str, str] = {}
    for line in lines:
        first.setdefault(line.stored.text_of("language"), line.text)
    return first.values()


def _single_numbers(text: str) -> Iterator[str]:
    """“3, 312b” and “I.H.10, II.D.1” are two numbers each, of one form. “III/4, 82” is one."""
    for group in filter(None, text.split("; ")):
        pieces = group.split(", ")
        are_alike = any(all(map(form.fullmatch, pieces)) for form in _FORMS_OF_NUMBERS)
        yield from pieces if are_alike else [group]


def _without_ending(line: str) -> str:
    return line.rstrip(" .,;:!?…").casefold()


def _order(heading: str) -> tuple[object, ...]:
    """What stands before a comma comes first, so that “Berg, Z.” precedes “Berg Hansen, A.”."""
    return [natural_key(each) for each in heading.split(", ", 1)], heading


def _sorted(items: Iterable[IndexItem]) -> list[IndexItem]:
    return sorted(items, key=lambda each: _order(each.heading))
