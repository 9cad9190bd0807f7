"""A work's number in the project's catalogue, and the one order in which works are listed."""

from collections import Counter

from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.records import file_record, record_of, usable_class
from ..mei.document import Document
from ..mei.fields.values import Value
from ..mei.names import tag
from ..mei.structure import Level
from ..text import NaturalKey, natural_key

_WORK = tag(Level.WORK)
_Numbers = list[tuple[str, str]]
"""Each label with its text."""


def label_of(identifier: Value) -> str:
    """The catalogue that an identifier is of: “CNW”, “Opus”."""
    if label := identifier.text_of("label"):
        return label
    return f"{identifier.text_of('issuer')} {identifier.text_of('type')}".strip()


def _identifiers(entity: Entity) -> dict[str, Value]:
    found: dict[str, Value] = {}
    for identifier in record_of(entity).values("identifier"):
        if identifier.text:
            found.setdefault(label_of(identifier), identifier)
    return found


def _numbers_of(work: Entity) -> _Numbers:
    return [(label, each.text) for label, each in _identifiers(work).items()]


def _comparable(number: str, label: str) -> str:
    return number.strip().casefold().removeprefix(label).strip()


class Numbering:
    """Ask `catalogue.derived(Numbering)` for it. Only changed works are read again."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._revision = -1
        self._works: dict[Document, dict[Entity, _Numbers]] = {}
        self._label: str | None = None
        self._is_tied = False
        self._sharing: list[list[Entity]] | None = None

    @property
    def label(self) -> str:
        """That of the settings, else the one that most works have."""
        if self._catalogue.settings.numbering is not None:
            return self._catalogue.settings.numbering
        self._catch_up()
        if self._label is None:
            counts = Counter(label for _, label, _ in self.identifiers())
            most = max(counts.values(), default=0)
            tied = [label for label, count in counts.items() if count == most] or [""]
            self._is_tied = len(tied) > 1
            self._label = self._of_the_series(tied) if self._is_tied else tied[0]
        return self._label

    def comparable(self, number: str) -> str:
        """The same for “26” and “cnw 26”."""
        return _comparable(number, self.label.casefold())

    def identifiers(self) -> list[tuple[Entity, str, str]]:
        """Work, label and text, for the first identifier of each label in every work."""
        self._catch_up()
        files = (self._works[each] for each in self._catalogue.documents)
        return [(work, *each) for file in files for work, own in file.items() for each in own]

    def sharing_a_number(self) -> list[list[Entity]]:
        """The groups of works that have the same number."""
        self._catch_up()
        if self._sharing is None:
            wanted = self.label.casefold()
            by_number: dict[str, list[Entity]] = {}
            for work, label, text in self.identifiers():
                if label.casefold() == wanted:
                    by_number.setdefault(_comparable(text, wanted), []).append(work)
            self._sharing = [each for each in by_number.values() if len(each) > 1]
        return self._sharing

    def _catch_up(self) -> None:
        catalogue, graph = self._catalogue, self._catalogue.graph
        if self._revision == graph.revision:
            return
        reach, self._revision = graph.reach(self._revision), graph.revision
        stale = reach.documents | {
            document
            for document, elements in reach.elements.items()
            if any(each.tag == _WORK for each in elements)
        }
        if stale or self._is_tied:
            self._label = self._sharing = None
        for work in reach.edited:
            known = self._works.get(work.document, {})
            if work in known and known[work] != (now := _numbers_of(work)):
                known[work], self._label, self._sharing = now, None, None
        if stale:
            self._works = {
                each: self._read(each, each in reach.documents)
                if each in stale
                else self._works[each]
                for each in catalogue.documents
            }

    def _read(self, document: Document, wholly: bool) -> dict[Entity, _Numbers]:
        known = {} if wholly else self._works[document]
        works = (e for e in self._catalogue.graph.index(document).entities if e.level is Level.WORK)
        return {each: known[each] if each in known else _numbers_of(each) for each in works}

    def _of_the_series(self, labels: list[str]) -> str:
        """One record alone has each of its labels once, but names the series that it is of."""
        document_class = usable_class(self._catalogue)
        for document in self._catalogue.documents:
            record = file_record(document, document_class)
            for siglum in record.values("series-number") if record else ():
                if siglum.text in labels:
                    return siglum.text
        # “KV” rather than “KVonline” or “version 1”.
        named = list(filter(None, labels))
        plain = (a for a in named if not any(a != b and a.startswith(b) for b in named))
        return min(plain, key=lambda label: " " in label, default="")


def number_of(entity: Entity) -> str:
    """“CNW 26”; empty if it has no identifier in the project's catalogue."""
    if not (numbers := _identifiers(entity)):
        return ""
    wanted = entity.catalogue.derived(Numbering).label.casefold()
    return next((each.line for label, each in numbers.items() if label.casefold() == wanted), "")


def numbered_name(entity: Entity) -> str:
    """“CNW 26 Symphony No. 2”, or the name alone."""
    return f"{number_of(entity)} {entity.name}".lstrip()


def sort_key(entity: Entity) -> tuple[bool, NaturalKey, NaturalKey]:
    """By number, and after those with a number by name."""
    return listing_key(number_of(entity), entity.name)


def listing_key(number: str, name: str) -> tuple[bool, NaturalKey, NaturalKey]:
    """`sort_key`, for a number and a name that have been read already."""
    return not number, natural_key(number), natural_key(name)
