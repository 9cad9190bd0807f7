"""A work's number in the project's catalogue, and the one order in which works are listed."""

from collections import Counter
from collections.abc import Iterator

from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.records import file_record, record_of, usable_class
from ..mei.document import Document
from ..mei.fields.values import Value
from ..mei.names import tag
from ..mei.structure import Level
from ..text import NaturalKey, natural_key
from ..xml.order import position_of

_Numbers = list[tuple[str, str]]
"""Each label with its text."""
_Key = tuple[str, str]
"""A label and a number, as they are compared."""


def label_of(identifier: Value) -> str:
    """The catalogue that an identifier is of: “CNW”, “Opus”."""
    if label := identifier.text_of("label"):
        return label
    return f"{identifier.text_of('issuer')} {identifier.text_of('type')}".strip()


def identifiers_of(entity: Entity) -> dict[str, Value]:
    """The first of each label."""
    found: dict[str, Value] = {}
    for identifier in record_of(entity).values("identifier"):
        if identifier.text:
            found.setdefault(label_of(identifier), identifier)
    return found


def _key(label: str, number: str) -> _Key:
    label = label.casefold()
    return label, number.strip().casefold().removeprefix(label).strip()


class Numbering:
    """Ask `catalogue.derived(Numbering)` for it. Only changed works are read again."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._revision = -1
        self._works: dict[Document, dict[Entity, _Numbers]] = {}
        self._counts: Counter[str] = Counter()
        """Of the works with each label."""
        self._holders: dict[_Key, set[Entity]] = {}
        self._shared: set[_Key] = set()
        """Those with more than one holder."""
        self._label: str | None = None

    @property
    def label(self) -> str:
        """That of the settings, else the one that most works have."""
        if self._catalogue.settings.numbering is not None:
            return self._catalogue.settings.numbering
        self._catch_up()
        if self._label is None:
            most = max(self._counts.values(), default=0)
            tied = [label for label, count in self._counts.items() if count == most > 0] or [""]
            self._label = tied[0] if len(tied) == 1 else self._of_the_series(self._in_order(tied))
        return self._label

    def comparable(self, number: str) -> str:
        """The same for “26” and “cnw 26”."""
        return _key(self.label, number)[1]

    def identifiers(self) -> Iterator[tuple[Entity, str, str]]:
        """Work, label and text, for the first identifier of each label in every work."""
        self._catch_up()
        for document, known in self._works.items():
            find = self._catalogue.graph.index(document).by_element.get
            for work in filter(None, map(find, document.outline.iter(tag(Level.WORK)))):
                yield from ((work, *each) for each in known[work])

    def _in_order(self, labels: list[str]) -> list[str]:
        """As they are first met."""
        met: dict[str, None] = {}
        for _, label, _ in self.identifiers():
            if label in labels:
                met[label] = None
            if len(met) == len(labels):
                break
        return list(met)

    def sharing_a_number(self) -> list[list[Entity]]:
        """The groups of works that have the same number, each in the order of the files."""
        self._catch_up()
        wanted = self.label.casefold()
        return [
            sorted(
                self._holders[key], key=lambda w: (w.document.path.parts, position_of(w.element))
            )
            for key in sorted(self._shared)
            if key[0] == wanted
        ]

    def _catch_up(self) -> None:
        catalogue, graph = self._catalogue, self._catalogue.graph
        if self._revision == graph.revision:
            return
        reach = graph.reach(self._revision)
        stale = reach.entities | reach.edited
        files_may_differ = bool(reach.documents) or not catalogue.files.all
        if files_may_differ:
            for document in [each for each in self._works if not catalogue.is_open(each)]:
                stale.update(self._works[document])
            for document in filter(catalogue.is_open, reach.documents):
                stale.update(self._works.setdefault(document, {}), graph.index(document).entities)
        for work in (each for each in stale if each.level is Level.WORK):
            self._read(work)
        if files_may_differ:
            self._works = {each: self._works[each] for each in catalogue.documents}
        self._revision, self._label = graph.revision, None

    def _read(self, work: Entity) -> None:
        catalogue, known = self._catalogue, self._works.get(work.document, {})
        for label, text in known.pop(work, ()):
            self._counts[label] -= 1
            self._holders[key := _key(label, text)].discard(work)
            if len(self._holders[key]) < 2:
                self._shared.discard(key)
        if not catalogue.is_open(work.document):
            return
        if catalogue.graph.index(work.document).by_element.get(work.element) is work:
            known[work] = [(label, each.text) for label, each in identifiers_of(work).items()]
            for label, text in known[work]:
                self._counts[label] += 1
                self._holders.setdefault(key := _key(label, text), set()).add(work)
                if len(self._holders[key]) > 1:
                    self._shared.add(key)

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
    if not (numbers := identifiers_of(entity)):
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
