"""The page about each file: who made the record, under which terms, and from which sources."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

from markupsafe import Markup

from ...description.unreached import header_coverages
from ...frbr.catalogue import Catalogue
from ...mei.document import Document
from ...mei.structure import file_title
from ...translation import N_, tr
from ..entries.rows import EntryRow, record_rows
from .addresses import Addresses
from .blocks import Blocks
from .indexes import IndexLine, IndexTable

CHANGES = N_("entries of the files' change histories")


class HeaderPage(NamedTuple):
    title: str
    headers: list[Markup]
    """The rows of each header; a corpus has several."""
    sources: list[Markup]
    entities: list[tuple[str, str]]
    """The name and href of the outermost entities in the file."""


class WordedHeader(NamedTuple):
    headers: list[list[EntryRow]]
    sources: list[list[EntryRow]]
    left_out: Counter[str]


def worded_header(catalogue: Catalogue, document: Document) -> WordedHeader:
    """The editors' log is a working record, and is not published."""
    headers, sources = header_coverages(catalogue, document, without="change")
    left_out = Counter({CHANGES: sum(each.omitted for each in headers)})
    rows = [[record_rows(each, left_out) for each in records] for records in (headers, sources)]
    return WordedHeader(rows[0], rows[1], left_out)


class HeaderPages:
    def __init__(self, catalogue: Catalogue, addresses: Addresses, blocks: Blocks) -> None:
        self._catalogue = catalogue
        self._addresses = addresses
        self._blocks = blocks
        self.adopted: dict[Document, WordedHeader] = {}
        """What `worded_header` has made beforehand, perhaps in another process."""

    @cached_property
    def index(self) -> IndexTable:
        lines = [
            IndexLine(path, self._title(each), "", [self._catalogue.name_of(each.path)], [""])
            for path, each in self._addresses.files.items()
        ]
        return IndexTable([tr("File")], lines)

    def page(self, document: Document) -> HeaderPage:
        worded = self.adopted.pop(document, None) or worded_header(self._catalogue, document)
        self._blocks.left_out.update(worded.left_out)
        writer, title = self._blocks.writer(document), self._title(document)
        tables = []
        for records in (worded.headers, worded.sources):
            rows = ([row for row in each if row.text != title] for each in records)
            tables.append([Markup(writer.rows(each)) for each in rows if each])
        entities = self._catalogue.graph.index(document).entities
        links = [(e.name, self._addresses.href(e)) for e in entities if e.parent is None]
        return HeaderPage(title, tables[0], tables[1], links)

    def _title(self, document: Document) -> str:
        return file_title(document.outline) or self._catalogue.name_of(document.path)
