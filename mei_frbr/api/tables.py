"""A table of entities as text, JSON, CSV or a workbook, and writing it to a file."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..checks.reports import json_lines
from ..description.sheets import sheet_of
from ..description.tables import Conditions, TableRow, field_names, table
from ..description.tables import parse_condition as parse_condition
from ..errors import ArgumentError, one_of
from ..frbr.catalogue import Catalogue, PathLike
from ..frbr.entity import Entity
from ..frbr.loading import Progress
from ..frbr.records import class_of
from ..mei.structure import Level as Level
from ..spreadsheet import as_csv
from ..translation import N_, tr
from ..xml.output import Output, OutputPlan
from .arguments import optional_path, require_files
from .writing import Written

TABLE_FORMATS = {".txt": "text", ".json": "json", ".csv": "csv", ".xlsx": "xlsx"}

_SHOWN_AS_TEXT = {
    Level.WORK: ("composer", "created"),
    Level.EXPRESSION: ("key", "tempo", "scoring"),
    Level.MANIFESTATION: ("publisher", "published", "siglum", "shelfmark"),
    Level.ITEM: ("siglum", "shelfmark"),
}
_WIDEST_COLUMN = 48


class ExportedTable(NamedTuple):
    rows: list[TableRow]
    text: str
    """Of a workbook, the same table as CSV."""
    written: Written


def export_table(
    catalogue: Catalogue,
    output: PathLike | None = None,
    *,
    level: str = "work",
    fields: Sequence[str] | None = None,
    where: Conditions | None = None,
    entities: Iterable[Entity] | None = None,
    format: str | None = None,
    overwrite: bool = False,
    dry_run: bool = False,
    progress: Progress | None = None,
) -> ExportedTable:
    """The rows of `table` as text, JSON, CSV or a workbook, written to `output` if that is given.

    The format follows the ending of `output`. Text shows only a few fields, unless they are named.

    >>> result = export_table(Catalogue.open("samples/ring-files"), "works.csv", fields=["key"])
    >>> len(result.rows), result.written.paths[0].name
    (5, 'works.csv')
    """
    require_files(catalogue)
    path, chosen = optional_path(output), one_of(Level, level, N_("level"))
    format_ = _format(path, format)
    conditions = list(where.items() if isinstance(where, Mapping) else where or ())
    if is_brief := fields is None and format_ == "text":
        known = [field.name for field in class_of(catalogue).fields[chosen]]
        wanted = (*_SHOWN_AS_TEXT[chosen], *(name for name, _ in conditions))
        fields = [name for name in wanted if name in known]
    rows = table(catalogue, level, fields, conditions, entities=entities)
    names = list(rows[0].fields) if rows else field_names(catalogue, level, fields or [])
    if format_ == "json":
        records = [{k: v for k, v in row._asdict().items() if k != "entity"} for row in rows]
        text = json_lines(rows=records)
    elif format_ == "text":
        text = _as_text(rows, names, is_brief)
    else:
        headings, cells = sheet_of(rows, names, progress)
        text = as_csv(headings, cells)
    if format_ == "xlsx":
        from ..spreadsheet.workbook_writing import as_workbook

        data = as_workbook(f"{chosen}s", headings, cells)
    else:
        data = text.encode("utf-8", "backslashreplace")
    sources = tuple(catalogue.paths)
    plan = OutputPlan([Output(path, data, sources)] if path else [])
    return ExportedTable(rows, text, Written(plan, overwrite=overwrite, dry_run=dry_run))


def _format(output: Path | None, given: str | None) -> str:
    if output is None:
        if given == "xlsx":
            raise ArgumentError("a workbook needs a file to go to, such as -o works.xlsx")
        return one_of(TABLE_FORMATS.values(), given or "text", N_("format"))
    implied = TABLE_FORMATS.get(output.suffix.lower())
    if implied is None:
        raise ArgumentError(
            tr("{output}: a table's file ends in .csv, .xlsx, .json or .txt", output=output)
        )
    if given not in (None, implied):
        raise ArgumentError(f"{output}: that is no name for --format {given}")
    return implied


def _as_text(rows: Sequence[TableRow], names: Sequence[str], is_brief: bool) -> str:
    """A brief table cuts long values and has no empty column. Fields asked for are given whole."""
    if not rows:
        return ""
    columns = [["Number", *(row.number for row in rows)], ["Name", *(row.name for row in rows)]]
    columns += ([name, *(_cell(row, name) for row in rows)] for name in names)
    columns = [c for n, c in enumerate(columns) if any(c[1:]) or (n and not is_brief)]
    columns = [_aligned(each, is_brief) for each in columns]
    columns.append(["Entity", *(row.key for row in rows)])
    return "".join("  ".join(line) + "\n" for line in zip(*columns, strict=True))


def _cell(row: TableRow, name: str) -> str:
    values = row.fields[name]
    roles = row.roles.get(name) or [""] * len(values)
    said = (f"{text} ({role})" if role else text for text, role in zip(values, roles, strict=True))
    return " ".join("; ".join(said).split())


def _aligned(cells: list[str], cut: bool) -> list[str]:
    width = min(_WIDEST_COLUMN, max(map(len, cells)))
    return [c[: width - 1] + "…" if cut and len(c) > width else c.ljust(width) for c in cells]
