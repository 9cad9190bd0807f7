"""New MEI files from a collection of records, saying exactly the collection's facts."""

from collections import Counter
from functools import partial
from pathlib import Path

from lxml import etree

from ...description.extensions import HOLDER
from ...description.literature import SHARED_TITLE
from ...frbr.catalogue import Catalogue
from ...frbr.loading import Progress
from ...mei.document import Document
from ...mei.fields import values
from ...mei.fields.loading import built_in_class
from ...mei.fields.model import FILE
from ...mei.names import child, tag
from ...mei.skeleton import empty_file
from ...mei.structure import RELATION, RELATION_LIST, Level, container_name
from ...mei.versions import LATEST
from ...operations.filling import NewValue, add_values
from ...translation import in_editor
from ...uri_syntax import clean
from ...xml.nodes import XML_ID, Element, collapse
from ...xml.reading import parse_utf8
from ...xml.transaction import without_forbidden_characters
from ..format import Files, unheard
from ..messages import N_, tr
from ..records import Collection, ImportedLink, ImportedRecord
from ..report import Report, bibliography_entries, entities_and_facts, level_count
from .addresses import RecordPointers
from .arrangement import Arrangement
from .fitting import leave_out_refused, write_record

PLACEHOLDER_TYPE = "placeholder"
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


def build_files(
    collection: Collection,
    report: Report,
    single_name: str | None = None,
    progress: Progress = unheard,
) -> Files:
    """A file for each work with its sources, or everything in one of the name given."""
    arrangement = Arrangement(collection)
    builder = _Builder(arrangement, RecordPointers(arrangement, single_name), report, progress)
    for level, lack in (
        (Level.WORK, tr("MEI has no place for an expression without a work")),
        (Level.MANIFESTATION, tr("MEI has no place for an item without a manifestation")),
    ):
        if count := sum(each.level is level for each in arrangement.placeholders):
            added = N_('{lack}: {entities} with type="{type}" added.')
            report.note(
                tr(added, lack=lack, entities=level_count(level, count), type=PLACEHOLDER_TYPE)
            )
    said = [entities_and_facts(len(collection.records), len(arrangement.statements))]
    if in_editor():
        counts = Counter(each.level for each in collection.records)
        said = [level_count(level, counts[level]) for level in Level if counts[level]]
    entries = [bibliography_entries(len(collection.entries))] if collection.entries else []
    report.summary = ", ".join(entries + said if collection.records else entries)
    return builder.files(collection.entries, single_name)


class _Builder:
    def __init__(
        self,
        arrangement: Arrangement,
        addresses: RecordPointers,
        report: Report,
        progress: Progress,
    ) -> None:
        self._arrangement = arrangement
        self._addresses = addresses
        self._report = report
        self._progress = progress
        self._done = 0
        # The fields write to elements outside any file. These two lend a version and an edit.
        self._document = Document(Path("new.xml"), empty_file(LATEST), on_disk=False)
        self._catalogue = Catalogue()
        self._stated: dict[ImportedRecord, list[ImportedLink]] = {}
        for subject, pair, object_ in arrangement.to_state():
            self._stated.setdefault(subject, []).append(ImportedLink(pair.has, object_))
            self._stated.setdefault(object_, []).append(ImportedLink(pair.is_of, subject))

    def files(self, entries: list[NewValue], single_name: str | None) -> Files:
        """The entries go to the header of a file, which is as a rule their own."""
        home = single_name or f"{SHARED_TITLE.lower()}.xml"
        contents = dict(self._addresses.tops)
        if entries:
            contents.setdefault(home, [])
        return {
            name: self._file(tops, entries if name == home else [])
            for name, tops in sorted(contents.items())
        }

    def _file(self, tops: list[ImportedRecord], entries: list[NewValue]) -> bytes:
        first = min(tops, key=lambda each: each.level is not Level.WORK, default=None)
        root = parse_utf8(empty_file(LATEST, first.name if first else SHARED_TITLE))
        head = child(root, "meiHead")
        assert head is not None
        if entries:
            holder = values.Record(self._document, head, built_in_class().fields[FILE])
            shared = NewValue("bibliography", fields=tuple(entries))
            leave_out_refused(self._report, add_values(self._catalogue.edit(), holder, [shared]))
        for level in (Level.WORK, Level.MANIFESTATION):
            self._list(head, f"{level}List", [each for each in tops if each.level is level])
        etree.indent(root)
        instructions = [etree.tostring(each) + b"\n" for each in root.itersiblings(preceding=True)]
        return b"".join(
            [_DECLARATION, *instructions, etree.tostring(root, encoding="utf-8"), b"\n"]
        )

    def _list(self, parent: Element, name: str, records: list[ImportedRecord]) -> None:
        if records:
            container = etree.SubElement(parent, tag(name))
            for record in records:
                self._entity(container, record)

    def _entity(self, container: Element, record: ImportedRecord) -> None:
        self._done += 1
        self._progress(self._done, len(self._addresses.ids))
        element = etree.SubElement(container, tag(record.level))
        element.set(XML_ID, self._addresses.ids[record])
        if record.is_placeholder:
            element.set("type", PLACEHOLDER_TYPE)
        holder = values.Record(self._document, element, built_in_class().fields[record.level])
        pointer_to = partial(self._addresses.pointer, record)
        write_record(self._catalogue.edit(), holder, record, self._report, pointer_to)
        members = self._arrangement.members.get(record, [])
        self._list(element, f"{record.level.member_level}List", members)
        parts_list = container_name(record.level, record.level, LATEST) or ""
        self._list(element, parts_list, self._arrangement.components.get(record, []))
        if links := [*self._stated.get(record, ()), *record.links]:
            relations = etree.SubElement(element, RELATION_LIST)
            for rel, target, label in links:
                pointer = (
                    pointer_to(target) if isinstance(target, ImportedRecord) else clean(target)
                )
                relation = etree.SubElement(relations, RELATION, rel=rel, target=pointer)
                if label := collapse(without_forbidden_characters(label)):
                    relation.set("label", label)
        for foreign in record.foreign:
            etree.SubElement(element, HOLDER).append(foreign)
