"""The page about each file: who made the record, under which terms, and from which sources."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

from markupsafe import Markup

from ...description.unreached import header_coverages
from ...frbr.catalogue import Catalogue
from ...mei.document import Document
from ...mei.structure import file_title
from ...translation import tr
from ..entries.imprint import Imprint
from ..entries.rows import record_rows
from .addresses import Addresses
from .blocks import Blocks
from .indexes import IndexLine, IndexTable


class HeaderPage(NamedTuple):
    title: str
    headers: list[Markup]
    """The rows of each header; a corpus has several."""
    sources: list[Markup]
    entities: list[tuple[str, str]]
    """The name and href of the outermost entities in the file."""


class HeaderPages:
    def __init__(
        self, catalogue: Catalogue, addresses: Addresses, blocks: Blocks, imprint: Imprint
    ) -> None:
        self._imprint = imprint
        self._catalogue = catalogue
        self._addresses = addresses
        self._blocks = blocks
        self.changes: Counter[Document] = Counter()
        """The editors' log is a working record, and is not published."""

    @cached_property
    def index(self) -> IndexTable:
        lines = [
            IndexLine(path, self._title(each), "", [self._catalogue.name_of(each.path)], [""])
            for path, each in self._addresses.files.items()
        ]
        return IndexTable([tr("File")], lines)

    def page(self, document: Document) -> HeaderPage:
        writer = self._blocks.writer(document)
        read = self._imprint.record(document)
        headers, sources = header_coverages(self._catalogue, document, "change", read)
        self.changes[document] = sum(each.omitted for each in headers)
        title, tables = self._title(document), []
        for records in (headers, sources):
            rows = (
                [r for r in record_rows(each, self._blocks.left_out) if r.text != title]
                for each in records
            )
            tables.append([Markup(writer.rows(each)) for each in rows if each])
        entities = self._catalogue.graph.index(document).entities
        links = [(e.name, self._addresses.href(e)) for e in entities if e.parent is None]
        return HeaderPage(title, tables[0], tables[1], links)

    def _title(self, document: Document) -> str:
        return file_title(document.outline) or self._catalogue.name_of(document.path)
