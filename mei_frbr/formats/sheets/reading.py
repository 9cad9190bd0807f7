"""From rows to records: a row is a work with one version, and its sources with their copies."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...errors import UnreadableError
from ...frbr.loading import Progress
from ...frbr.pairs import EMBODIMENT, EXEMPLAR, REALIZATION
from ...mei.fields.line_readers import OWN, read_line
from ...mei.fields.model import DocumentClass, Field
from ...mei.structure import Level
from ...operations.filling import NewValue, new_value
from ...spreadsheet import split_values, unescaped
from ...spreadsheet.cells import CellKind, SheetRow, normalised
from ...spreadsheet.reading import Spreadsheet
from ...text import quoted, slug
from ...translation import in_editor
from ...xml.transaction import without_forbidden_characters
from ..building.matching import id_from, surnames_of
from ..format import unheard
from ..messages import tr
from ..records import Collection, ImportedRecord, Statement
from ..report import Problem, Report
from .mapping import CATALOGUE_NUMBER, HOLDING, SKIP, MappedColumn, column_fields
from .proposing import SIGLUM, columns_for, headings_of, libraries_in, open_sheet

_RISM_ID = re.compile(r"(.*?) ?\[([0-9]{8,10})\]", re.DOTALL)
_NO_NUMBER = re.compile(r"(?is)\W*|.*deest.*|n/?a|none|ohne.*|keine|o\. ?nr\.?")
"""Rows that share such a mark are not of one work."""
_AS_WRITTEN = ("title", "label", "composer", "siglum", "shelfmark", "repository")
"""They need no reader, and records are named and matched by them."""
_Values = dict[Level, list[NewValue]]


def read(
    paths: Sequence[Path],
    report: Report,
    progress: Progress,
    mapping: Sequence[MappedColumn] = (),
    project: DocumentClass | None = None,
) -> Collection:
    sheets = []
    for path in paths:
        try:
            sheets.append(open_sheet(path))
        except UnreadableError as error:
            report.problems.append(
                Problem(str(path), error.line, tr("left out: {cause}", cause=error.cause))
            )
    return read_sheets(sheets, report, progress, mapping, project)


def read_sheets(
    sheets: Sequence[Spreadsheet],
    report: Report,
    progress: Progress = unheard,
    mapping: Sequence[MappedColumn] = (),
    project: DocumentClass | None = None,
) -> Collection:
    reader = _Reader(report, project)
    lists = []
    for sheet in sheets:
        if libraries := libraries_in(sheet, mapping):
            reader.libraries |= libraries
            report.note(
                tr("{name}: only the names of the libraries are taken.", name=sheet.path.name)
            )
        else:
            lists.append(sheet)
    if sheets and not lists:
        cause = tr("this lists libraries; import it together with a list of works or sources")
        report.problems.append(Problem(str(sheets[0].path), None, cause))
    present = {heading.casefold() for sheet in lists for heading in headings_of(sheet)}
    for each in mapping if lists else ():
        if each.heading.casefold() not in present:
            report.note(
                tr("The mapping's column “{heading}” is in no sheet.", heading=each.heading)
            )
    done, total = 0, sum(len(each.rows) for each in lists)
    for sheet in lists:
        columns = columns_for(sheet, mapping, project)
        _describe(sheet, columns, report, project)
        before = len(reader.collection.records)
        for row in sheet.rows:
            progress(done := done + 1, total)
            reader.read_row(sheet, columns, row)
        if before == len(reader.collection.records) == 0:
            cause = tr("no row below the headings describes a work or a source")
            report.problems.append(Problem(str(sheet.path), sheet.heading_row, cause))
    return reader.collection


def _named(name: str, project: DocumentClass | None) -> str:
    """As a mapping has it, or as the editor's list of columns does."""
    if not in_editor():
        return name
    if found := column_fields(project).get(name):
        return f"{tr(found[1].label)} ({tr(found[0])})"
    return tr("Sources") if name == HOLDING else tr("Catalogue number")


def _describe(
    sheet: Spreadsheet, columns: list[MappedColumn], report: Report, project: DocumentClass | None
) -> None:
    report.leave_out(tr("rows beginning with “#”"), len(sheet.comments))
    for name in sheet.other_sheets:
        report.note(
            tr(
                "{file}: only “{sheet}” is read, and not “{other}”.",
                file=sheet.path.name,
                sheet=sheet.name,
                other=name,
            )
        )
    by_field: dict[str, list[str]] = {}
    for number, each in enumerate(columns):
        count = sum(bool(row.cell(number).text) for row in sheet.rows)
        if each.field == SKIP:
            report.leave_out(tr("cells of the column “{heading}”", heading=each.heading), count)
        elif count:
            by_field.setdefault(each.field, []).append(quoted(each.heading))
    said = (
        tr("{field} from {headings}", field=_named(field, project), headings=", ".join(headings))
        for field, headings in by_field.items()
    )
    report.note(f"{sheet.path.name}: {'; '.join(said) or tr('no column is read')}.")


class _Reader:
    def __init__(self, report: Report, project: DocumentClass | None) -> None:
        self._fields = column_fields(project)
        self.collection = Collection()
        self._report = report
        self.libraries: dict[str, str] = {}
        """Their names, by siglum."""
        self._numbered: dict[NewValue, list[tuple[ImportedRecord, list[ImportedRecord]]]] = {}
        self._ids = Counter[str]()

    def read_row(self, sheet: Spreadsheet, columns: list[MappedColumn], row: SheetRow) -> None:
        values: _Values = {level: [] for level in Level}
        holdings: list[_Values] = []
        number, label, content = [], "", []
        for column, cell in zip(columns, row.cells, strict=False):
            text = normalised(without_forbidden_characters(cell.text))
            if column.field == SKIP:
                continue
            if cell.kind is CellKind.ERROR or (cell.kind is CellKind.FORMULA and not text):
                text = text or tr("a formula without a result")
                cause = tr("left out: “{heading}” holds {text}", heading=column.heading, text=text)
                self._report.problems.append(Problem(str(sheet.path), row.number, cause))
                continue
            if not text:
                continue
            content.append(text)
            if column.field == CATALOGUE_NUMBER:
                number.append(unescaped(text).removeprefix(f"{column.label} "))
                label = label or column.label
            elif column.field == HOLDING:
                holdings += (_holding(column.label, each) for each in split_values(text) if each)
            else:
                level, field = self._fields[column.field]
                if cell.kind is CellKind.DATE and field.name in (
                    "metre",
                    "shelfmark",
                    "identifier",
                ):
                    cause = tr(
                        "“{heading}” holds {text}: the spreadsheet made a date of it",
                        heading=column.heading,
                        text=text,
                    )
                    self._report.problems.append(Problem(str(sheet.path), row.number, cause))
                values[level] += _values(field, column, text)
        if number:
            values[Level.WORK].insert(0, new_value("identifier", ".".join(number), label=label))
        said = [each for level in Level for each in values[level]]
        if not holdings and all(each.field == "identifier" for each in said):
            self._report.leave_out(tr("rows that have nothing but a number"), bool(said))
            return
        self._add(values, holdings, content, is_numbered=not _NO_NUMBER.fullmatch("".join(number)))

    def _new(self, level: Level, values: list[NewValue], content: object) -> ImportedRecord:
        record = ImportedRecord(level, values=values, needs_label=False)
        titles = sorted(record.of("title"), key=lambda each: bool(each.fields))
        record.name = next((each.text for each in (*titles, *record.of("identifier"))), "")
        self._ids[id_ := id_from(record, content)] += 1
        record.id = id_ if self._ids[id_] == 1 else f"{id_}-{self._ids[id_]}"
        self.collection.records.append(record)
        return record

    def _add(
        self, values: _Values, holdings: list[_Values], content: list[str], *, is_numbered: bool
    ) -> None:
        source, copy = values[Level.MANIFESTATION], values[Level.ITEM]
        is_held = any(each.field in ("siglum", "shelfmark", "repository") for each in copy)
        if is_held or (not holdings and (source or copy)):
            holdings.insert(0, {Level.MANIFESTATION: [], Level.ITEM: []})
        version = None
        if values[Level.WORK] or values[Level.EXPRESSION]:
            version = self._version(values, content, is_numbered)
        for count, holding in enumerate(holdings):
            # The row's own columns describe its first source.
            own = {k: each + (values[k] if count == 0 else []) for k, each in holding.items()}
            place = [each.text for each in own[Level.ITEM] if each.field in ("siglum", "shelfmark")]
            record = self._new(Level.MANIFESTATION, own[Level.MANIFESTATION], [content, place])
            record.name = record.text_of("title") or " ".join(place) or record.name
            if version:
                self.collection.statements.append(Statement(version, EMBODIMENT, record))
            if own[Level.ITEM]:
                item = self._new(Level.ITEM, own[Level.ITEM], record.id)
                name = self.libraries.get(item.text_of("siglum"))
                if name and not item.of("repository"):
                    item.values.append(NewValue("repository", name))
                item.values.sort(key=lambda each: each.field != "repository")
                self.collection.statements.append(Statement(record, EXEMPLAR, item))

    def _version(self, values: _Values, content: list[str], is_numbered: bool) -> ImportedRecord:
        """Rows with one number are of one work, and those with one label too of one version."""
        own, of_version = values[Level.WORK], values[Level.EXPRESSION]
        composers = {each.text for each in own if each.field == "composer"}
        known = self._numbered.setdefault(own[0], []) if is_numbered else []
        if same := [each for each in known if _may_be_by(each[0], composers)]:
            work, versions = same[0]
            work.values += [each for each in own if each not in work.values]
        else:
            work, versions = self._new(Level.WORK, own, content), []
            known.append((work, versions))
        label = next((each.text for each in of_version if each.field == "label"), "")
        version = next((each for each in versions if each.text_of("label") == label), None)
        if version is None:
            versions.append(version := self._new(Level.EXPRESSION, [], [work.id, label]))
            self.collection.statements.append(Statement(work, REALIZATION, version))
        version.values += [each for each in of_version if each not in version.values]
        return version


def _may_be_by(work: ImportedRecord, composers: set[str]) -> bool:
    """Two composers may each have a no. 1."""
    own = surnames_of(each.text for each in work.of("composer"))
    return not (own and composers) or bool(own & surnames_of(composers))


def _holding(siglum: str, text: str) -> _Values:
    """“A-Wn Mus.Hs.1 [600090691]”: the siglum unless it is given, a shelfmark and a RISM id."""
    found, source = _RISM_ID.fullmatch(text), []
    if found:
        text, source = found[1], [_rism_id(found[2])]
    if not siglum and (start := SIGLUM.match(text)):
        siglum, text = start[0], text[start.end() :].lstrip(" ,:")
    copy = [NewValue("siglum", siglum), NewValue("shelfmark", text)]
    return {Level.MANIFESTATION: source, Level.ITEM: [each for each in copy if each.text]}


def _rism_id(text: str) -> NewValue:
    return new_value("identifier", text, label="RISM", type="record")


def _values(field: Field, column: MappedColumn, cell: str) -> Iterator[NewValue]:
    if field.name == "note":
        kind = slug(column.label).replace("-", "_")
        yield new_value("note", unescaped(cell), type=kind, label=column.label)
        return
    # A bar is a bar line in an incipit, and part of RISM's “E|b” and of “c|”.
    is_list = field.many and (" | " in cell or field.name not in ("incipit", "key", "metre"))
    is_spaced = field.name in ("incipit", "key", "metre")
    texts = unescaped(cell).split(" | ") if is_spaced else split_values(cell)
    for text in filter(None, texts) if is_list else [unescaped(cell)]:
        if column.field == "manifestation/identifier" and column.label == "RISM":
            yield _rism_id(text)
        elif field.name == "identifier":
            parts = {OWN: text, "label": column.label} if column.label else read_line(field, text)
            own = parts[OWN].removeprefix(f"{column.label} ")
            yield new_value("identifier", own, label=parts["label"])
        elif field.name == "title":
            yield new_value("title", text, type=column.label)
        else:
            yield NewValue(field.name, text, is_typed=field.name not in _AS_WRITTEN)
