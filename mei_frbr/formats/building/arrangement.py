"""Where each record is to stand, so that nesting implies no fact that the input lacks.

Components follow one another, so parts are nested only where Successor facts give their order.
Other parts stand beside their whole, and relations join them.
"""

from collections.abc import Container, Iterator
from itertools import pairwise

from ...frbr.nesting import MEMBERSHIP
from ...frbr.pairs import PART, SUCCESSOR
from ...mei.structure import Level
from ...operations.filling import NewValue
from ..records import Collection, ImportedRecord, Statement

_DEEPEST = 40
"""Of parts within parts; each takes two of the 256 levels that an XML parser allows."""
_HOLDER_LEVELS = {member: holder for holder, member in MEMBERSHIP}


class Arrangement:
    def __init__(self, collection: Collection, apart: Container[ImportedRecord] = ()) -> None:
        """The works and sources in `apart` have a place of their own, and join no nesting."""
        self._apart = apart
        self.records = collection.records
        self.statements = dict.fromkeys(collection.statements)
        self.components: dict[ImportedRecord, list[ImportedRecord]] = {}
        self.members: dict[ImportedRecord, list[ImportedRecord]] = {}
        self.placeholders: list[ImportedRecord] = []
        self._above: dict[ImportedRecord, ImportedRecord] = {}
        self._wholes: dict[ImportedRecord, list[ImportedRecord]] = {}
        self._next: dict[ImportedRecord, list[ImportedRecord]] = {}
        self._holders: dict[ImportedRecord, ImportedRecord] = {}
        self._nested: set[ImportedRecord] = set()
        for subject, pair, object_ in self.statements:
            if pair is MEMBERSHIP.get((subject.level, object_.level)):
                self._above.setdefault(object_, subject)
            elif pair is PART and subject is not object_ and subject.level is object_.level:
                self._wholes.setdefault(object_, []).append(subject)
            elif pair is SUCCESSOR:
                self._next.setdefault(subject, []).append(object_)
        self._nest()
        for record in self.records:
            if record.level in _HOLDER_LEVELS and record not in self._nested:
                self.members.setdefault(self._holder(record), []).append(record)

    @property
    def tops(self) -> list[ImportedRecord]:
        """Those that stand directly in a file's list of works or manifestations."""
        return [
            record
            for record in (*self.records, *self.placeholders)
            if record.level not in _HOLDER_LEVELS and record not in self._nested
        ]

    def within(self, top: ImportedRecord) -> Iterator[ImportedRecord]:
        """Itself and all that is nested in it, in document order."""
        yield top
        for each in (*self.members.get(top, ()), *self.components.get(top, ())):
            yield from self.within(each)

    def to_state(self) -> list[Statement]:
        """The facts that the nesting does not imply."""
        implied: set[Statement] = set()
        for whole, parts in self.components.items():
            implied.update(Statement(whole, PART, part) for part in parts)
            implied.update(Statement(one, SUCCESSOR, other) for one, other in pairwise(parts))
        for holder, members in self.members.items():
            pair = MEMBERSHIP[holder.level, members[0].level]
            listed = {each for member in members for each in self.within(member)}
            flattened = {each for each in members if listed & set(self._wholes.get(each, ()))}
            implied.update(Statement(holder, pair, e) for e in members if e not in flattened)
        return [statement for statement in self.statements if statement not in implied]

    def _nest(self) -> None:
        candidates: dict[ImportedRecord, list[ImportedRecord]] = {}
        for part in self.records:
            wholes = self._wholes.get(part, ())
            is_apart = any(each in self._apart for each in (part, *wholes))
            if is_apart and part.level not in _HOLDER_LEVELS:
                continue
            if len(wholes) == 1 and part not in self._above and part.file in ("", wholes[0].file):
                candidates.setdefault(wholes[0], []).append(part)
        chains = {whole: self._longest_chain(parts) for whole, parts in candidates.items()}
        chained = {part for parts in chains.values() for part in parts}
        # What no walk from an outermost whole reaches is a ring, and stays flat.
        waiting = [(whole, 0) for whole in chains if whole not in chained]
        while waiting:
            whole, depth = waiting.pop()
            parts = chains.get(whole, [])
            if parts and depth < _DEEPEST:
                self.components[whole] = parts
                self._nested.update(parts)
            waiting += [(part, depth + 1 if depth < _DEEPEST else 0) for part in parts]

    def _longest_chain(self, parts: list[ImportedRecord]) -> list[ImportedRecord]:
        free = set(parts)
        followers = {each for part in parts for each in self._next.get(part, ())}
        longest: list[ImportedRecord] = []
        for start in sorted(parts, key=lambda part: part in followers):
            chain: list[ImportedRecord] = []
            part: ImportedRecord | None = start
            while part is not None and part in free:
                free.remove(part)
                chain.append(part)
                part = next((each for each in self._next.get(part, ()) if each in free), None)
            longest = max(longest, chain, key=len)
        return longest if len(longest) > 1 or len(parts) == 1 else []

    def _holder(self, record: ImportedRecord) -> ImportedRecord:
        """The work or manifestation in whose list it stands: its own, else its whole's."""
        climbed: dict[ImportedRecord, None] = {}
        while not (record in self._holders or record in self._above or record in climbed):
            climbed[record] = None
            record = self._wholes.get(record, [record])[0]
        holder = self._holders.get(record) or self._above.get(record) or self._placeholder(record)
        self._holders.update(dict.fromkeys(climbed, holder))
        return holder

    def _placeholder(self, member: ImportedRecord) -> ImportedRecord:
        holder = ImportedRecord(_HOLDER_LEVELS[member.level], name=member.name, file=member.file)
        holder.is_placeholder = True
        if holder.level is Level.WORK:
            holder.values = [NewValue("title", member.name)] if member.name else []
        self.placeholders.append(holder)
        return holder
