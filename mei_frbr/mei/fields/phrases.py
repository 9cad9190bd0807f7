"""A few words from a record's own fields, for names and summaries: `imprint(record)`.

They are in the current language.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .translated import translated_line, translated_shown
from .values import Holder, Value

_MOST_PERFORMERS = 3


class Holding(NamedTuple):
    """Where a source or copy is kept."""

    repository: str = ""
    siglum: str = ""
    uri: str = ""
    """Of the repository's authority record."""
    shelfmark: str = ""

    @property
    def text(self) -> str:
        """“DK-Kk CNS 347c”"""
        library = self.siglum or self.repository
        if self.shelfmark.startswith(f"{library} "):
            return self.shelfmark
        return f"{library} {self.shelfmark}".strip()


def holdings_among(values: Iterable[Value]) -> list[Holding]:
    """Repositories, sigla and shelfmarks put together: one holding for each shelfmark."""
    locations: dict[object, list[Value]] = {}
    for value in values:
        locations.setdefault(value.outermost, []).append(value)
    return list(dict.fromkeys(h for each in locations.values() for h in _holdings_at(each)))


def _holdings_at(values: list[Value]) -> Iterator[Holding]:
    """A shelfmark is of the repository that it stands in or after."""
    keepers: dict[object, dict[str, str]] = {}
    marks: dict[object, list[str]] = {}
    keeper: object = None
    for position, value in sorted(((v.position, v) for v in values), key=lambda each: each[0]):
        name = value.of.name
        if keeper is None or name == "repository" or len(position) > 2:
            keeper = position[:2]
        said = keepers.setdefault(keeper, {})
        if name == "shelfmark":
            marks.setdefault(keeper, []).append(value.shown)
        else:
            said.setdefault(name, value.shown)
            if name == "repository" and (authority := value.authority) and authority.uri:
                said.setdefault("uri", authority.uri)
    for keeper, said in keepers.items():
        for mark in marks.get(keeper, [""]):
            yield Holding(**said, shelfmark=mark)


def holding(record: Holder) -> str:
    values = (v for name in ("repository", "siglum", "shelfmark") for v in record.values(name))
    return next((each.text for each in holdings_among(values)), "")


def first(record: Holder, *names: str) -> str:
    """The first value of the first of these fields that has one."""
    return next((translated_line(value) for name in names for value in record.values(name)), "")


def scoring(record: Holder) -> str:
    """Who performs, if that can be said in a few words."""
    performers = _performers(record)
    few = performers if len(performers) <= _MOST_PERFORMERS else []
    return first(record, "scoring") or ", ".join(few)


def leading_performers(record: Holder) -> str:
    performers = _performers(record)
    more = ["…"] if len(performers) > _MOST_PERFORMERS else []
    return ", ".join(performers[:_MOST_PERFORMERS] + more)


def _performers(holder: Holder) -> list[str]:
    found = [translated_shown(each) for each in holder.values("instrument")]
    for group in holder.values("ensemble"):
        name = first(group, "name") or group.stand_in
        found += [name] if name else _performers(group)
    return list(dict.fromkeys(filter(None, found)))


def date(record: Holder) -> str:
    return first(record, "created", "published")


def imprint(record: Holder) -> str:
    return ", ".join(filter(None, (first(record, "publisher"), date(record))))


def opening(record: Holder) -> str:
    """How a movement begins: its tempo, else its first words."""
    words = (first(incipit, "text") for incipit in record.values("incipit"))
    return first(record, "tempo") or next(filter(None, words), "")
