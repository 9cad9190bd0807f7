"""The list of formats. The commands, the editor's menus and one contract suite run over it."""

import re
from datetime import date
from functools import partial

from ..errors import MeiFrbrError
from ..translation import LANGUAGES, N_, tr
from .format import Format, Option

SHEET = "sheet"
AGENCY = "mei-frbr"
"""In 003 of an exported MARC record, since 001 is the entity's key in its catalogue."""
_BASICS = frozenset(
    {"title", "label", "identifier", "language", "created", "published"}
    | {"person", "publisher", "distributor", "making"}
)
_BASICS_IN_WORDS = "entities, titles, people, dates, languages"
_TABULAR = _BASICS | {"number", "repository", "siglum", "shelfmark"}
_FOR_REPOSITORIES = (_TABULAR - {"number", "making", "distributor"}) | {
    *("term", "note", "link", "web-address", "repository-link"),
}
_FOR_LIBRARIES = _FOR_REPOSITORIES | {
    *("key", "metre", "tempo", "incipit", "scoring", "instrument", "ensemble", "score-format"),
    *("edition", "distributor", "publication-place", "publisher-number", "plate-number", "series"),
    *("series-number", "rights", "provenance", "acquisition", "title-page", "extent", "dimensions"),
    *("medium", "watermark", "hand", "condition", "binding", "inscription", "stamp", "addition"),
    *("colophon", "accompanying-material", "physical-note", "contents", "bibliography"),
}
_FOR_LIBRARIES_IN_WORDS = "each source with its holdings, its incipits and its work"
_rdf = partial(
    Format,
    module="mei_frbr.formats.rdf",
    holds=f"{_BASICS_IN_WORDS}, identifiers, relations, holdings and bibliographies",
    fields=_TABULAR | {"bibliography", "web-address", "repository-link"},
    holds_relations=True,
)


def _is_day(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


_CODE = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*").fullmatch
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9]*").fullmatch
_HAS_NAME = re.compile(r"[^=]+=").match
_AKN_OPTIONS = (
    Option("country", "Country", "an ISO 3166 code, such as dk, for works that have none", _CODE),
    Option("doctype", "Type of document", "one word for the URIs of works; else it is doc", _WORD),
    Option("author", "Author", "a name for entities that name nobody"),
    Option("date", "Date", "a day, such as 2024-05-31, for entities that have none", _is_day),
    Option("language", "Language", "a code, such as da, for versions that have none", _CODE),
)

_HOST = Option("host", "Host of /rooted links", "the server on which /rooted/paths work")
LANGUAGE = Option(
    "language",
    N_("Language"),
    N_("the language of headings and labels; else the project's"),
    choices=tuple(LANGUAGES),
)
BOOK_SECTIONS = (
    *("title-page", "contents", "introduction", "history", "notes", "movements", "incipits"),
    *("performances", "sources", "literature", "relations", "links", "indexes"),
)
_book = partial(
    Format,
    holds="an entry for each work, with contents and indexes",
    fields=None,
    holds_relations=True,
    is_book=True,
    options=(
        Option("title", "Title", "what the book is called; else the series' or folder's name"),
        Option("work", "Works", "only the work with this number or key", is_list=True),
        Option(
            "where",
            "Only works where",
            "NAME=TEXT, such as term=song",
            _HAS_NAME,
            is_list=True,
            noun="condition",
        ),
        Option("group", "Order", "the order of the entries", choices=("number", "genre")),
        Option("paper", "Paper", "the size of the pages", choices=("a4", "letter", "b5", "a5")),
        Option("without", "Sections", "what to leave out", choices=BOOK_SECTIONS, is_list=True),
        LANGUAGE,
        Option(
            "hyphenation",
            N_("Hyphenation"),
            N_("a code, such as da, for unmarked text in another language"),
            _CODE,
            noun="language",
        ),
        _HOST,
    ),
)
_bibliography = partial(Format, module="mei_frbr.formats.bibliography")
BIBLIOGRAPHIES = (
    _bibliography(
        "bibtex",
        "BibTeX and BibLaTeX",
        import_suffixes=(".bib", ".bibtex", ".biblatex"),
        opening=r"(?m)^[ \t]{0,80}@(?!prefix|base)[A-Za-z]{2,30}[ \t]{0,9}[{(]",
        aliases=("biblatex",),
    ),
    _bibliography("ris", "RIS", import_suffixes=(".ris",), opening=r"(?m)^[ \t]{0,80}TY {1,2}- "),
    _bibliography(
        "csl-json",
        "CSL-JSON",
        import_suffixes=(".json", ".csljson"),
        opening=r'(?s)\A\s*(\[\s*)?\{(?!.*"@(context|id|graph)")'
        r'.*?"(type|title|issued|author)"\s*:',
        aliases=("csl",),
    ),
)

FORMATS: tuple[Format, ...] = (
    # Each entry names its module instead of importing it, so that listing formats costs nothing.
    _rdf(
        "turtle",
        "RDF (Turtle)",
        suffix=".ttl",
        media_type="text/turtle",
        import_suffixes=(".ttl", ".nt"),
        opening=r"(?im)^\s*(@?prefix|@?base)\s+(\S*:\s*)?<",
    ),
    _rdf(
        "json-ld",
        "RDF (JSON-LD)",
        suffix=".jsonld",
        media_type="application/ld+json",
        import_suffixes=(".jsonld", ".json", ".json-ld"),
        opening=r'(?s)\A\s*[\[{].*"@(context|id|graph)"',
    ),
    _rdf(
        "rdf-xml",
        "RDF (RDF/XML)",
        suffix=".rdf",
        media_type="application/rdf+xml",
        import_suffixes=(".rdf", ".owl", ".xml"),
        opening=r"\A<\{http://(www.w3.org/1999/02/22-rdf-syntax-ns#\}RDF>|purl.org/vocab/frbr/)",
    ),
    Format(
        "akn",
        "Akoma Ntoso",
        "mei_frbr.formats.akn",
        ".xml",
        "application/akn+xml",
        holds=f"{_BASICS_IN_WORDS} and identifiers",
        fields=_BASICS,
        namespace="http://docs.oasis-open.org/legaldocml/ns/akn/3.0",
        is_folder=True,
        import_suffixes=(".akn", ".xml"),
        opening=r"\A<(\{.*\})?akomaNtoso>",
        options=_AKN_OPTIONS,
    ),
    Format(
        "marcxml",
        "RISM and MARC 21",
        "mei_frbr.formats.marc",
        ".xml",
        "application/marcxml+xml",
        holds=_FOR_LIBRARIES_IN_WORDS,
        fields=_FOR_LIBRARIES,
        import_suffixes=(".xml", ".marcxml", ".mrc", ".marc"),
        opening=r"\A<(\{http://www.loc.gov/MARC21/slim\}\w+|collection|record"
        r"|(\{.*\})?(searchRetrieveResponse|OAI-PMH))>|\A\d{5}[a-z ]{3}.{16}\d{12}",
        aliases=("marc", "rism"),
    ),
    Format(
        "mods",
        "MODS",
        "mei_frbr.formats.library.mods",
        ".xml",
        "application/mods+xml",
        holds=_FOR_LIBRARIES_IN_WORDS,
        fields=_FOR_LIBRARIES,
    ),
    Format(
        "dc",
        "Dublin Core",
        "mei_frbr.formats.library.dublin_core",
        ".xml",
        "application/xml",
        holds="for each file, its works' titles, people, dates, numbers and sources",
        fields=_FOR_REPOSITORIES,
        header_fields=frozenset({"publisher", "publishing-body", "rights"}),
        is_folder=True,
    ),
    *BIBLIOGRAPHIES,
    Format(
        "csv",
        "Spreadsheets (CSV)",
        "mei_frbr.formats.csv",
        ".csv",
        "text/csv",
        holds=f"{_BASICS_IN_WORDS}, identifiers, relations and holdings",
        fields=_TABULAR,
        holds_relations=True,
        is_folder=True,
    ),
    Format(
        SHEET,
        "Spreadsheet (CSV, TSV, XLSX)",
        "mei_frbr.formats.sheets",
        import_suffixes=(".csv", ".tsv", ".xlsx"),
        aliases=("csv", "tsv", "xlsx"),
    ),
    Format(
        "html",
        "Web site",
        "mei_frbr.publishing.site",
        ".html",
        "text/html",
        holds="everything but the scores",
        fields=None,
        holds_relations=True,
        is_folder=True,
        options=(
            Option("title", "Title", "what the site is called; else the series' or folder's name"),
            LANGUAGE,
            _HOST,
        ),
    ),
    _book("pdf", "Book (PDF)", "mei_frbr.publishing.book.pdf", ".pdf", "application/pdf"),
    _book(
        "docx",
        "Book (Word)",
        "mei_frbr.publishing.book.word",
        ".docx",
        "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ),
)
EXPORTABLE = tuple(each for each in FORMATS if each.can_export)
IMPORTABLE = tuple(each for each in FORMATS if each.can_import)


def format_named(name: str, *, to_import: bool = False) -> Format:
    """`csv` is the tables that are exported, but any sheet that is imported."""
    for each in (*IMPORTABLE, *FORMATS) if to_import else FORMATS:
        if name in (each.name, *each.aliases):
            return each
    known = ", ".join(each.name for each in FORMATS)
    raise MeiFrbrError(tr("there is no format “{name}”; known are {known}", name=name, known=known))
