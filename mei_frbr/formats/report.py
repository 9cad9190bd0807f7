"""What an export or import has to tell: what it left out, and what is wrong with its input."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..mei.structure import Level
from ..translation import in_editor
from .messages import grouped, tr, trc, trn


class Problem(NamedTuple):
    file: str
    line: int | None
    message: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {self.message}"


@dataclass
class Report:
    summary: str = ""
    """What was carried: “5,159 entities and 5,107 facts”."""
    left_out: Counter[str] = field(default_factory=Counter)
    """By kind, in the plural: “incipits”."""
    unknown: Counter[str] = field(default_factory=Counter)
    """Values that a format demands and the catalogue lacks, each with the marker written."""
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    """Faults of the input. Only these make a command end with status 1."""

    def leave_out(self, what: str, count: int = 1) -> None:
        if count:
            self.left_out[what] += count

    def note(self, message: str) -> None:
        if message not in self.notes:
            self.notes.append(message)

    def lines(self) -> list[str]:
        return [
            *map(str, self.problems),
            *self.notes,
            *_counts("Written as unknown:", self.unknown),
            *_counts("Left out:", self.left_out),
        ]


def entities_and_facts(entities: int, facts: int) -> str:
    if in_editor():
        return entities_and(entities, trn("{n} relation", "{n} relations", facts))
    return entities_and(entities, trn("{n} fact", "{n} facts", facts))


def entities_and(count: int, others: str) -> str:
    entities = trn("{n} entity", "{n} entities", count)
    return tr("{entities} and {others}", entities=entities, others=others)


def plural_of(level: Level) -> str:
    return {
        Level.WORK: trc("plural", "works"),
        Level.EXPRESSION: trc("plural", "expressions"),
        Level.MANIFESTATION: trc("plural", "manifestations"),
        Level.ITEM: trc("plural", "items"),
    }[level]


def level_count(level: Level, count: int) -> str:
    return {
        Level.WORK: trn("{n} work", "{n} works", count),
        Level.EXPRESSION: trn("{n} expression", "{n} expressions", count),
        Level.MANIFESTATION: trn("{n} manifestation", "{n} manifestations", count),
        Level.ITEM: trn("{n} item", "{n} items", count),
    }[level]


def first_of(names: Sequence[str], most: int, separator: str) -> str:
    """“a, b and 3 more”"""
    first, count = separator.join(names[:most]), len(names) - most
    return tr("{names} and {count} more", names=first, count=grouped(count)) if count > 0 else first


def bibliography_entries(count: int) -> str:
    return trn("{n} entry", "{n} entries", count)


def record_count(count: int) -> str:
    return trn("{n} record", "{n} records", count)


def _counts(heading: str, counts: Counter[str]) -> Iterable[str]:
    if counts:
        yield heading
        yield from (f"{count:>9,}  {what}" for what, count in sorted(counts.items()))
