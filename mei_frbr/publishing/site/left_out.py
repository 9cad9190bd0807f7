"""Counting what the files' headers say and the pages of a site do not."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from ...description.unreached import codes_in, foreign_records_in, labels_in, worded_notation_in
from ...mei.document import Document
from ...translation import N_
from .html_writer import words
from .site import Site

FOREIGN_RECORDS = N_("records of other standards (extMeta)")
NOTATION = N_("lyrics and directions in the notation of incipits (drawn, but not written out)")
LABELS = N_("labels of empty values, and of values that are shown by their words")
CODES = N_("codes of values that are shown by their words or names")

_TAG = re.compile(r"<[^>]*>")
_SHORTEST_TELLING_CODE = 6
"""A shorter one, such as “da”, could be on a page by chance."""


class Unworded(NamedTuple):
    """What a file has beside its words."""

    labels: Counter[str]
    codes: Counter[str]
    foreign_records: int
    notation: int


def unworded_in(document: Document) -> Unworded:
    labels, codes = Counter(labels_in(document)), Counter(codes_in(document))
    return Unworded(labels, codes, foreign_records_in(document), worded_notation_in(document))


def left_out_of(
    site: Site, files: dict[str, bytes], known: dict[Document, Unworded]
) -> Counter[str]:
    """Once all pages are made."""
    pages: dict[Document, list[str]] = defaultdict(list)
    for entity, entry in site.blocks.written.items():
        own = (entry.parallel_titles, entry.music, entry.rows, entry.literature)
        pages[entity.document] += (words(entity.name), *own, *(e.text for e in entry.incipits))
    counts = site.blocks.left_out.copy()
    for path, document in site.addresses.files.items():
        html = " ".join((*pages[document], files[path].decode())).lower()
        text = _TAG.sub(" ", html)
        unworded = known.get(document) or unworded_in(document)
        for label, count in unworded.labels.items():
            counts[LABELS] += count * (not _has_phrase(text, words(label).lower()))
        for code, count in unworded.codes.items():
            is_shown = len(code) >= _SHORTEST_TELLING_CODE and words(code).lower() in html
            counts[CODES] += count * (not is_shown)
        counts[FOREIGN_RECORDS] += unworded.foreign_records
        counts[NOTATION] += unworded.notation
    return counts


def _has_phrase(text: str, phrase: str) -> bool:
    """As whole words. On a long page this is many times faster than `has_words`."""
    at = text.find(phrase)
    while at >= 0:
        end = at + len(phrase)
        if not (text[at - 1 : at].isalnum() or text[end : end + 1].isalnum()):
            return True
        at = text.find(phrase, end)
    return False
