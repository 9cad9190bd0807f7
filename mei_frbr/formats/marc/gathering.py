"""Entities and facts from the sources: works, versions, movements, wholes, parts and copies.

Every id is made from a record's own id, so the same records always give the same ids.
"""

import re
from collections.abc import Iterable
from itertools import pairwise

from ...frbr.pairs import EMBODIMENT, EXEMPLAR, PART, REALIZATION, SUCCESSOR, Pair
from ...mei.structure import Level
from ...operations.filling import NewValue, new_value
from ...text import natural_key, slug
from ..building.matching import catalogue_number
from ..messages import tr, trn
from ..records import Collection, ImportedRecord, Statement
from ..report import Report
from .mapping import (
    COPY,
    LIBRARY_DATA,
    NAMES_HEADING,
    OTHER_DATA,
    OTHER_DATA_HEADING,
    RECORD_TYPE,
    RISM_LABEL,
    RISM_ONLINE,
    SOURCE,
    VERSION,
    WORK,
)
from .settling import OF_A_COPY, by_field, settled, words_of
from .source import Neighbour, Opening, RecordId, Source, new_note
from .works import by_work, is_of_several_works, offer_likenesses, title_of

FIRST_SOURCE_TYPE = "source"
"""The type of the identifier by which a work without a number is known: its source's id."""
_ADDING_UP = ("identifier", "term")
_PARTIAL = re.compile(r"(?i)\b(?:excerpts?|fragments?|sketches|selections?|inserts?)\b[,. ]*")


def gather(sources: list[Source], report: Report) -> Collection:
    return _Gathering(sources, report).collection


def _identifier(record: RecordId, kind: str = RECORD_TYPE) -> NewValue:
    uri = f"{RISM_ONLINE}sources/{record.number}" if record.agency == RISM_LABEL else ""
    return new_value("identifier", record.number, label=record.agency, type=kind)._replace(uri=uri)


def _stem(record: RecordId) -> str:
    stem = f"{slug(record.agency)}-{slug(record.number)}".strip("-")
    return stem if stem[:1].isalpha() else f"record-{stem}"


class _Gathering:
    def __init__(self, sources: list[Source], report: Report) -> None:
        self.collection = Collection()
        self._report = report
        self._records = {each.id: self._new(SOURCE, _stem(each.id)) for each in sources}
        self._wholes_by_title: dict[str, ImportedRecord] = {}
        self._parts: dict[ImportedRecord, dict[ImportedRecord, None]] = {}
        self._wholes: dict[ImportedRecord, set[ImportedRecord]] = {}
        self._join_parts(sources)
        with_work = {each: None for each in sources if self._has_work(each)}
        works = by_work(list(with_work))
        for group in works:
            self._work(group)
        offer_likenesses(works, report)
        for source in sources:
            if source not in with_work:
                source.values[SOURCE][:0] = [*source.values[WORK], *source.values[VERSION]]
            self._manifestation(source)
        for record in self.collection.records:
            record.values = settled(record.level, record.values)

    def _new(self, level: Level, id_: str, values: Iterable[NewValue] = ()) -> ImportedRecord:
        record = ImportedRecord(level, values=list(values), id=id_, needs_label=False)
        self.collection.records.append(record)
        return record

    def _state(self, subject: ImportedRecord, pair: Pair, object_: ImportedRecord) -> None:
        self.collection.statements.append(Statement(subject, pair, object_))

    def _in_order(self, whole: ImportedRecord, parts: list[ImportedRecord]) -> None:
        for part in parts:
            self._state(whole, PART, part)
        for one, other in pairwise(parts):
            self._state(one, SUCCESSOR, other)

    def _join_parts(self, sources: list[Source]) -> None:
        given, in_sequence = len(self._records), set()
        for source in sources:
            whole, listed = self._records[source.id], []
            for each in source.parts:
                part = self._records.get(each.id) if each.id else None
                if part is None:
                    words = ", ".join(str(text) for text in reversed(each) if text)
                    source.values[SOURCE].append(NewValue("contents", words))
                elif self._add_part(whole, part) and part not in in_sequence:
                    listed.append(part)
                    in_sequence.add(part)
            self._in_order(whole, listed)
        for source in sources:
            for each in source.wholes:
                self._add_part(self._whole(each), self._records[source.id])
        for whole in self._parts:
            whole.file = "" if whole in self._wholes else f"collection-{whole.id}"
        if absent := len(self._records) + len(self._wholes_by_title) - given:
            self._report.note(
                trn(
                    "{n} collection named by a part, but not among the records, got a placeholder.",
                    "{n} collections named by a part, but not among the records, "
                    "got a placeholder.",
                    absent,
                )
            )

    def _add_part(self, whole: ImportedRecord, part: ImportedRecord) -> bool:
        if part in self._parts.get(whole, ()):
            return False
        above, waiting = {whole}, [whole] if part in self._parts else []
        while waiting:
            further = self._wholes.get(waiting.pop(), set()) - above
            above |= further
            waiting += further
        if part in above:
            self._report.leave_out(tr("links that would make a source a part of itself"))
            return False
        self._parts.setdefault(whole, {})[part] = None
        self._wholes.setdefault(part, set()).add(whole)
        self._state(whole, PART, part)
        return True

    def _whole(self, named: Neighbour) -> ImportedRecord:
        whole = self._records.get(named.id) if named.id else self._wholes_by_title.get(named.title)
        if whole is None:
            whole = self._new(SOURCE, _stem(named.id or RecordId("collection", named.title)))
            whole.name, whole.is_placeholder = named.title or f"Collection {named.id}", True
            whole.values.append(NewValue("title" if named.title else "label", whole.name))
            if named.id:
                whole.values.append(_identifier(named.id))
                self._records[named.id] = whole
            else:
                self._wholes_by_title[named.title] = whole
        return whole

    def _has_work(self, source: Source) -> bool:
        """“25 Sacred songs” is no work if its songs are here. An opus, or an opera, is one."""
        if self._records[source.id] not in self._parts:
            return True
        is_numbered = source.of(WORK, "identifier") and not is_of_several_works(source)
        return bool(source.incipits or is_numbered)

    def _work(self, sources: list[Source]) -> None:
        # A complete source in the original scoring speaks for the work.
        sources = sorted(sources, key=lambda each: bool(each.of(VERSION, "label")))
        first = sources[0]
        work = self._new(WORK, f"work-{_stem(first.id)}")
        self._share(work, sources)
        work.name = title_of(first) or str(first.id)
        if not work.of("title"):
            work.values.insert(0, NewValue("title", work.name))
        if not any(each.text_of("label") for each in work.of("identifier")):
            work.values.append(_identifier(first.id, FIRST_SOURCE_TYPE))
        versions: dict[str, list[Source]] = {}
        for source in sources:
            kind = _PARTIAL.sub("", source.text_of(VERSION, "label")).strip(", ")
            scoring = source.text_of(VERSION, "scoring") if kind else ""
            versions.setdefault(f"{kind} ({scoring})" if scoring else kind, []).append(source)
        for label, group in versions.items():
            version = self._version(label, group)
            if version.of("key") == work.of("key"):
                version.values = [each for each in version.values if each.field != "key"]
            self._state(work, REALIZATION, version)

    def _share(self, record: ImportedRecord, sources: list[Source]) -> None:
        """The first source to state a field speaks for all. One that differs keeps its own."""
        shared: dict[str, list[NewValue]] = {}
        for source in sources:
            for name, values in by_field(source.values[record.level]).items():
                if name in _ADDING_UP:
                    shared.setdefault(name, []).extend(values)
                elif name == "label":
                    if _PARTIAL.search(values[0].text):
                        source.values[SOURCE].append(NewValue("term", values[0].text))
                elif shared.setdefault(name, values) != values:
                    source.values[SOURCE] += values
        numbers: dict[object, NewValue] = {}
        for each in shared.pop("identifier", ()):  # “K. 620” adds nothing to “KV 620”.
            numbers.setdefault(catalogue_number(each.text_of("label"), each.text), each)
        record.values += (
            each for values in (numbers.values(), *shared.values()) for each in values
        )

    def _version(self, label: str, sources: list[Source]) -> ImportedRecord:
        version = self._new(VERSION, f"version-{_stem(sources[0].id)}")
        version.values += [NewValue("label", label)] if label else []
        self._share(version, sources)
        movements: dict[tuple[str, ...], list[tuple[Source, Opening]]] = {}
        by_opening: dict[str, tuple[str, ...]] = {}
        for source in sources:
            self._state(version, EMBODIMENT, self._records[source.id])
            # An excerpt counts its movements anew, so they are told by their words or notes.
            is_excerpt = len(sources) > 1 and _PARTIAL.search(source.text_of(VERSION, "label"))
            own: dict[tuple[str, ...], list[Opening]] = {}
            for incipit in source.incipits:
                own.setdefault(incipit.movement, []).append(incipit)
            found = {}
            for key, incipits in own.items():
                values = [each.value for each in incipits if each.value]
                mark = next(
                    (t for f in ("text", "code") for v in values if (t := v.text_of(f))), ""
                )
                if is_excerpt:
                    key = by_opening.get(mark) or (*key, _stem(source.id))
                found[mark] = key
                movements.setdefault(key, []).extend((source, each) for each in incipits)
            by_opening |= {
                mark: key for mark, key in found.items() if mark and mark not in by_opening
            }
        if len(movements) == 1:
            self._describe_movement(version, movements.popitem()[1], len(sources))
            return version
        parts = []
        for key in sorted(movements, key=lambda k: (k[2:], natural_key(" ".join(k[:2])))):
            part = self._new(VERSION, "-".join([version.id, *map(slug, key)]))
            parts.append(part)
            self._describe_movement(part, movements[key], len(sources))
            part.values.append(NewValue("number", str(len(parts))))
        self._in_order(version, parts)
        return version

    def _describe_movement(
        self, movement: ImportedRecord, incipits: list[tuple[Source, Opening]], sources: int
    ) -> None:
        """Its first incipit gives tempo, key and metre. A later one keeps what differs."""
        heading = incipits[0][1].heading
        movement.values += heading
        stated_in: dict[NewValue, dict[NewValue, None]] = {}
        for source, (_, own, value) in incipits:
            others = [each for each in own if each not in heading]  # The code has the metre.
            differing = [
                NewValue(name, ". ".join(words))
                for name, fields in (("tempo", ("title", "tempo")), ("key", ("key",)))
                if (words := [words_of(each) for each in others if each.field in fields])
            ]
            if value or differing:
                value = NewValue("incipit", fields=(*(value.fields if value else ()), *differing))
                stated_in.setdefault(value, {})[NewValue("source", str(source.id))] = None
        for value, names in stated_in.items():
            movement.values.append(
                value._replace(fields=(*value.fields, *(names if sources > 1 else ())))
            )

    def _manifestation(self, source: Source) -> None:
        record = self._records[source.id]
        groups = {number: values for number, values in source.groups.items() if values}
        record.values = [_identifier(source.id), *source.values[SOURCE]]
        record.name = title_of(source) or str(source.id)
        if len(groups) == 1:
            record.values += groups.popitem()[1]
        owned = [each for each in record.values if each.field in OF_A_COPY]
        if owned and len(source.copies) == 1:
            source.copies[0] += owned
            record.values = [each for each in record.values if each not in owned]
        if source.is_rism:
            uniform = NewValue("title", record.name, (NewValue("type", "uniform"),))
            record.values.insert(0, uniform)
        for lines, kind, label in (
            (source.name_details, "names", NAMES_HEADING),
            (source.library_data, LIBRARY_DATA, "The library’s own MARC data"),
            (source.other_data, OTHER_DATA, OTHER_DATA_HEADING),
        ):
            if lines:
                record.values.append(new_note("\n\n".join(dict.fromkeys(lines)), kind, label))
        parts = []
        for number in sorted(groups, key=int):
            kind = next((each.text for each in groups[number] if each.field == "term"), "")
            name = NewValue("label", f"Material {number}: {kind}".removesuffix(": "))
            parts.append(
                self._new(SOURCE, f"{record.id}-material-{number}", [name, *groups[number]])
            )
        self._in_order(record, parts)
        for count, values in enumerate(source.copies, 1):
            self._state(record, EXEMPLAR, self._new(COPY, f"{record.id}-copy-{count}", values))
