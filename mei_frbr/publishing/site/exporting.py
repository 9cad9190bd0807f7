"""Making all the files of a site."""

from typing import NamedTuple

from ...description.registers import Register
from ...formats.format import Files
from ...frbr.catalogue import Catalogue
from ...frbr.loading import Progress
from ...mei.document import Document
from ..entries.entries import WordedEntry, worded_entries
from ..read_ahead import Named, ReadAhead, entities_of
from .headers import WordedHeader, worded_header
from .left_out import Unworded, unworded_in
from .site import Site


class _WordedFile(NamedTuple):
    entries: list[WordedEntry]
    header: WordedHeader
    unworded: Unworded


def _worded_file(catalogue: Catalogue, document: Document, named: Named) -> _WordedFile:
    entries = worded_entries(catalogue, document, named)
    return _WordedFile(entries, worded_header(catalogue, document), unworded_in(document))


def all_pages(site: Site, progress: Progress) -> tuple[Files, dict[Document, Unworded]]:
    """With what was counted of the files on the way."""
    catalogue, addresses, paths = site.outline.catalogue, site.addresses, site.paths
    homes = {path: owner.document for path, owner in addresses.pages.items()} | addresses.files
    files, unworded, ahead = {}, {}, ReadAhead(catalogue, _worded_file, site.language)
    with ahead.reading(catalogue.documents):
        catalogue.derived(Register).names()  # For the indexes. The worker gains a lead meanwhile.
        for done, path in enumerate(paths, 1):
            if (home := homes.get(path)) and (worded := ahead.take(home)):
                site.blocks.entries.adopt(entities_of(catalogue, home), worded.entries)
                site.headers.adopted[home], unworded[home] = worded.header, worded.unworded
            files[path] = site.file(path) or b""
            progress(done, len(paths))
    return files | {path: site.file(path) or b"" for path in site.index_pages.indexes}, unworded
