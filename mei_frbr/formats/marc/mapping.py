"""Which MARC subfields say what of the description. Reading and writing share these tables.

A subfield that no row takes is kept in a note of the type `OTHER_DATA`, one MARC field to a
paragraph: “246 $i First line”. What only served the library (control fields, 0XX, 9XX and bare
ids) goes the same way into a note of the type `LIBRARY_DATA`, which is private.
"""

from enum import Enum
from typing import NamedTuple

from ...mei.structure import Level

WORK, VERSION, SOURCE, COPY = Level.WORK, Level.EXPRESSION, Level.MANIFESTATION, Level.ITEM


class Rules(Enum):
    """RISM gives its own meaning to the local tags 59X and 69X, and to some subfields."""

    ANY = "any"
    RISM = "RISM's records, and any with `RISM_CONVENTIONS` in 040 $e"
    LIBRARY = "all other records"


class TagRow(NamedTuple):
    tag: str
    codes: str
    level: Level
    field: str
    how: str = "each"
    """One of `values.READERS`. `each` gives a value for each subfield, `joined` one for all."""
    fixed: tuple[tuple[str, str], ...] = ()
    """Sub-fields that every such value has."""
    rules: Rules = Rules.ANY


RISM, LIBRARY = Rules.RISM, Rules.LIBRARY
RISM_AGENCIES = ("DE-633", "RISM", "CH-BeSRO")
"""In 003. Their 001 is a RISM id, and their 245 a transcription of the title page."""
RISM_CONVENTIONS = "rismg"
RISM_ONLINE = "https://rism.online/"
RISM_LABEL = "RISM"
RECORD_TYPE = "record"
"""The type of the identifier that holds 001. Its label is `RISM_LABEL`, or what 003 says."""
OTHER_DATA = "marc"
LIBRARY_DATA = "internal"
NAMES_HEADING = "Dates and attributions of names"
OTHER_DATA_HEADING = "Other MARC data"


def _labelled(label: str) -> tuple[tuple[str, str], ...]:
    return (("label", label),)


def _typed(kind: str) -> tuple[tuple[str, str], ...]:
    return (("type", kind),)


def _note(marc_tag: str, codes: str, label: str, rules: Rules = Rules.ANY) -> TagRow:
    kind = label.lower().replace(" ", "_")
    return TagRow(
        marc_tag, codes, SOURCE, "note", "joined", (("type", kind), ("label", label)), rules
    )


ROWS: tuple[TagRow, ...] = (
    TagRow("010", "a", SOURCE, "identifier", fixed=_labelled("LCCN")),
    TagRow("020", "a", SOURCE, "identifier", fixed=_labelled("ISBN")),
    TagRow("022", "a", SOURCE, "identifier", fixed=_labelled("ISSN")),
    TagRow("024", "a2", SOURCE, "identifier", "standard number"),
    TagRow("028", "a", SOURCE, "plate-number", "publisher's number"),
    TagRow("031", "abcdegmnopqrt2", VERSION, "incipit", "incipit"),
    TagRow("035", "a", SOURCE, "identifier", "other record"),
    TagRow("041", "ad", VERSION, "language", "language"),
    TagRow("048", "ab", VERSION, "instrument", "instrument code"),
    TagRow("100", "abcqdej04", WORK, "composer", "name"),
    TagRow("110", "abe04", WORK, "composer", "name"),
    *(
        row
        for each in ("130", "240")
        for row in (
            TagRow(each, "ap", WORK, "title", "joined", _typed("uniform")),
            TagRow(each, "n", WORK, "identifier", "work number"),
            TagRow(each, "r", WORK, "key", "key"),
            TagRow(each, "01", WORK, "identifier", "work id"),
            TagRow(each, "m", VERSION, "scoring", "joined"),
            TagRow(each, "kosl", VERSION, "label", "kind of version"),
        )
    ),
    TagRow("245", "anpb", SOURCE, "title", "title"),
    _note("245", "c", "Statement of responsibility"),
    TagRow("246", "abnp", SOURCE, "title", "joined", _typed("alternative")),
    TagRow("250", "ab", SOURCE, "edition", "joined"),
    TagRow("254", "a", SOURCE, "score-format"),
    *(
        row
        for each in ("260", "264")
        for row in (
            TagRow(each, "a", SOURCE, "publication-place"),
            TagRow(each, "b", SOURCE, "publisher"),
            TagRow(each, "c", SOURCE, "published", "date"),
        )
    ),
    _note("260", "efg", "Printing"),
    TagRow("300", "a", SOURCE, "extent"),
    TagRow("300", "b", SOURCE, "physical-note"),
    TagRow("300", "c", SOURCE, "dimensions"),
    TagRow("300", "e", SOURCE, "accompanying-material"),
    TagRow("306", "a", VERSION, "duration", "duration"),
    TagRow("340", "acde", SOURCE, "medium", "joined"),
    TagRow("348", "a", SOURCE, "score-format"),
    TagRow("380", "a", WORK, "term"),
    TagRow("382", "abdpne", VERSION, "instrument", "medium of performance"),
    TagRow("383", "b", WORK, "identifier", "work number", _labelled("Opus")),
    TagRow("383", "c", WORK, "identifier", "work number"),
    TagRow("384", "a", WORK, "key", "key"),
    TagRow("388", "a", WORK, "created", "date"),
    *(TagRow(each, "a", SOURCE, "series") for each in ("440", "490")),
    *(TagRow(each, "v", SOURCE, "series-number") for each in ("440", "490")),
    TagRow("500", "a", SOURCE, "note", fixed=_typed("source_description")),
    _note("501", "a", "Bound with"),
    _note("504", "a", "Includes"),
    TagRow("505", "agtr", SOURCE, "contents", "contents"),
    _note("506", "abcdefu", "Access"),
    _note("508", "a", "Credits"),
    TagRow("510", "ac", SOURCE, "bibliography", "literature"),
    _note("511", "a", "Performers"),
    TagRow("518", "adop", SOURCE, "event", "event"),
    _note("520", "ab", "Summary"),
    TagRow("525", "a", SOURCE, "accompanying-material"),
    _note("530", "abcdu", "Other form"),
    _note("533", "abcdefn", "Reproduction"),
    _note("534", "pabcelnt", "Original"),
    TagRow("540", "a", SOURCE, "rights"),
    TagRow("541", "acdef", SOURCE, "acquisition", "joined"),
    _note("545", "ab", "Biography"),
    _note("546", "ab", "Language"),
    TagRow("561", "a", SOURCE, "provenance"),
    TagRow("562", "a", SOURCE, "inscription"),
    TagRow("563", "a", SOURCE, "binding"),
    _note("588", "a", "Source of description"),
    TagRow("590", "ab", SOURCE, "physical-note", "parts", rules=RISM),
    _note("590", "a", "Local note", LIBRARY),
    _note("591", "a", "Other shelfmark", RISM),
    TagRow("592", "a", SOURCE, "watermark", rules=RISM),
    TagRow("593", "ab", SOURCE, "term", rules=RISM),
    TagRow("594", "abc", VERSION, "instrument", "scoring", rules=RISM),
    TagRow("595", "au", VERSION, "cast", "cast", rules=RISM),
    TagRow("596", "ab", SOURCE, "identifier", "RISM series", rules=RISM),
    TagRow("597", "a", SOURCE, "colophon", rules=RISM),
    _note("598", "a", "Solo instruments", RISM),
    TagRow("599", "a", SOURCE, "note", fixed=_typed("private_notes"), rules=RISM),
    *(TagRow(each, "abcqdtvxyz", WORK, "term", "subject") for each in ("600", "610", "630")),
    *(TagRow(each, "avxyz", WORK, "term", "subject") for each in ("650", "655", "657")),
    TagRow("651", "a", SOURCE, "event", "place of performance", rules=RISM),
    TagRow("651", "avxyz", WORK, "term", "subject", rules=LIBRARY),
    TagRow("653", "a", WORK, "term", rules=LIBRARY),
    TagRow("690", "an", WORK, "identifier", "catalogue number", rules=RISM),
    TagRow("691", "anc", SOURCE, "bibliography", "literature", rules=RISM),
    TagRow("700", "abcqdej04", SOURCE, "person", "name"),
    TagRow("710", "abcgej04", SOURCE, "body", "name"),
    TagRow("730", "anpkmor", SOURCE, "title", "joined", _typed("alternative")),
    _note("740", "anp", "Related title"),
    TagRow("772", "wat", SOURCE, "", "part", rules=RISM),  # As the exports of 2016 have it.
    TagRow("772", "watin", SOURCE, "link", "related record", _labelled("Supplement to"), LIBRARY),
    TagRow("773", "wat", SOURCE, "", "whole"),
    TagRow("774", "wat", SOURCE, "", "part"),
    TagRow("775", "watin", SOURCE, "link", "related record", _labelled("Other edition")),
    TagRow("776", "watin", SOURCE, "link", "related record", _labelled("Other form")),
    TagRow("787", "watin", SOURCE, "link", "related record", _labelled("Related source")),
    *(_note(each, "abcqdtfnpv", "Series") for each in ("800", "810", "830")),
    TagRow("852", "acdepqxuz0", COPY, "", "holding", rules=RISM),
    TagRow("852", "abchijkmexuz", COPY, "", "holding", rules=LIBRARY),
    TagRow("856", "uzy3", SOURCE, "link", "link"),
    _note("866", "a", "Held"),
    _note("880", "abcdefghnptv", "In the original script"),
    TagRow("930", "0", WORK, "identifier", "work id", rules=RISM),
)

PRIVATE_IF_FIRST_INDICATOR_IS_0 = ("541", "542", "561", "583")
ROLES_OF_THE_WORK = ("composer", "lyricist", "librettist", "author")
ROLES_OF_THE_VERSION = ("arranger",)
"""People in any other role belong to the source."""

CERTAINTY = {
    "ascertained": "high",
    "verified": "high",
    "conjectural": "medium",
    "alleged": "low",
    "doubtful": "low",
    "misattributed": "low",
}
"""RISM's words in 100 $j, 700 $j and 710 $g."""
UNIMARC_ROLES = {
    "030": "arr",
    "070": "aut",
    "230": "cmp",
    "280": "dte",
    "340": "edt",
    "350": "egr",
    "390": "fmo",
    "480": "lbt",
    "520": "lyr",
    "610": "prt",
    "650": "pbl",
    "700": "scr",
}
"""Records that were converted from UNIMARC often keep its numbers in $4."""
STANDARD_NUMBERS = {"0": "ISRC", "1": "UPC", "2": "ISMN", "3": "EAN"}
"""By the first indicator of 024."""
HOLDING_NOTES = {
    "d": ("former_shelfmark", "Former shelfmark"),
    "p": ("other_shelfmark", "Other shelfmark"),
    "q": ("material_held", "Material held"),
    "z": ("source_description", ""),
}
"""The type and the heading of an item's note, by the subfield of 852."""
