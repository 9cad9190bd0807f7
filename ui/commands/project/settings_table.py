"""What the settings dialog shows. A new setting is one entry in `SETTINGS`."""

from collections.abc import Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from mei_frbr.checks.codes import CODES
from mei_frbr.formats.uris import SCHEMES
from mei_frbr.frbr.settings import SEVERITIES
from mei_frbr.mei.marked_names import NameKind
from mei_frbr.translation import LANGUAGES

from ...text import N_
from ..exchange.choices import URI_SCHEMES


class SettingKind(Enum):
    TEXT = auto()
    FILE = auto()
    FOLDER = auto()
    CHOICE = auto()
    LIST = auto()
    """Of texts; it has one column."""
    FILES = auto()
    MAPPING = auto()
    """It has two columns."""
    TABLES = auto()
    """A list of tables, with a column for each key."""
    TERMS = auto()
    """In the document class. Its key names a vocabulary."""
    REQUIRED = auto()
    """In the document class."""


class SettingColumn(NamedTuple):
    label: str
    key: str = ""
    choices: Mapping[str, str] | None = None
    """Each value with what is shown for it."""
    is_list: bool = False


class SettingSpec(NamedTuple):
    key: str
    """In mei-frbr.toml; `lookup.gnd` for a key within a table."""
    page: str
    label: str
    help: str = ""
    kind: SettingKind = SettingKind.TEXT
    columns: Sequence[SettingColumn] = ()


def _choices(values: Sequence[str]) -> dict[str, str]:
    return {str(each): str(each) for each in values}


CATALOGUE = N_("Catalogue")
VOCABULARY = N_("Roles and terms")
REQUIRED = N_("Required fields")
RELATIONS = N_("Relations")
PROBLEMS = N_("Problems")
VALIDATION = N_("Validation")
PUBLISHING = N_("Publishing")
NAMES = N_("Names and look-up")

_CODE = SettingColumn(N_("Problem"), choices={k: f"{k}: {v.meaning}" for k, v in CODES.items()})
# The values of `NameKind`, for translators.
N_("person"), N_("body"), N_("place"), N_("library")
_SCHEMES = {name: URI_SCHEMES[name][0] for name in SCHEMES}
_TERM = (SettingColumn(N_("Stored as")), SettingColumn(N_("Shown as")))

# fmt: off
SETTINGS = [
    SettingSpec("numbering", CATALOGUE, N_("Works are numbered by"),
        N_("The catalogue’s abbreviation, such as CNW. If empty, the one that most works have.")),
    SettingSpec("template", CATALOGUE, N_("Template for new files"),
        N_("An MEI file whose series, publisher, rights, taxonomy and version new files take."),
        SettingKind.FILE),
    SettingSpec("document_class", CATALOGUE, N_("Document class"),
        N_("The file with the project’s roles, terms and fields. It is made when it is needed."),
        SettingKind.FILE),
    SettingSpec("roles", VOCABULARY, N_("Roles"),
        N_("Offered for people and institutions, besides the built-in ones."),
        SettingKind.TERMS, _TERM),
    SettingSpec("terms", VOCABULARY, N_("Terms"), N_("Offered under Classification."),
        SettingKind.TERMS, _TERM),
    SettingSpec("required", REQUIRED, N_("Required fields"),
        N_("Problems lists each record in which a ticked field is neither filled nor inherited."),
        SettingKind.REQUIRED),
    SettingSpec("relations", RELATIONS, N_("The project’s own relations"),
        N_("Each needs a name and an inverse, such as hasParody and isParodyOf. From and To can "
           "limit it to levels, such as “work; expression”."),
        SettingKind.TABLES, (
            SettingColumn(N_("Name"), "rel"),
            SettingColumn(N_("Inverse"), "inverse"),
            SettingColumn(N_("In words"), "words"),
            SettingColumn(N_("Inverse in words"), "inverse_words"),
            SettingColumn(N_("From"), "from", is_list=True),
            SettingColumn(N_("To"), "to", is_list=True),
        )),
    SettingSpec("ignore", PROBLEMS, N_("Not reported"), "", SettingKind.LIST, (_CODE,)),
    SettingSpec("severities", PROBLEMS, N_("Reported with another severity"), "",
        SettingKind.MAPPING, (_CODE, SettingColumn(N_("Severity"), choices=_choices(SEVERITIES)))),
    SettingSpec("schemas", VALIDATION, N_("Official schemas"),
        N_("A folder. If empty, those that were fetched are used."), SettingKind.FOLDER),
    SettingSpec("schema", VALIDATION, N_("The project’s schema"),
        N_("A RELAX NG customisation of MEI."), SettingKind.FILE),
    SettingSpec("rules", VALIDATION, N_("Schematron rules"), "", SettingKind.FILES,
        (SettingColumn(N_("File")),)),
    SettingSpec("introduction", PUBLISHING, N_("Introduction"),
        N_("A Markdown or text file in the project’s folder, which opens the book and the site."),
        SettingKind.FILE),
    SettingSpec("language", PUBLISHING, N_("Language of site and book"),
        N_("For their headings and labels. What you wrote is not translated. If empty, English."),
        SettingKind.CHOICE, (SettingColumn("", choices=LANGUAGES),)),
    SettingSpec("base_uri", PUBLISHING, N_("Base of URIs"),
        N_("Such as https://example.org/catalogue.")),
    SettingSpec("uri_scheme", PUBLISHING, N_("URI scheme"),
        N_("Changing the base or the scheme changes the URIs that you have published."),
        SettingKind.CHOICE, (SettingColumn("", choices=_SCHEMES),)),
    SettingSpec("private_notes", PUBLISHING, N_("Private notes"),
        N_("Kinds of note that are never published, besides private_notes and internal."),
        SettingKind.LIST, (SettingColumn(N_("Kind of note")),)),
    SettingSpec("lookup.contact", NAMES, N_("Contact for look-ups"),
        N_("An e-mail address that is sent to the services. Leave their addresses empty unless "
           "one has moved.")),
    SettingSpec("lookup.gnd", NAMES, N_("Address of GND")),
    SettingSpec("lookup.wikidata", NAMES, N_("Address of Wikidata")),
    SettingSpec("lookup.viaf", NAMES, N_("Address of VIAF")),
    SettingSpec("lookup.rism", NAMES, N_("Address of RISM")),
    SettingSpec("different_names", NAMES, N_("Similar names that are not the same"),
        N_("Separate the names by semicolons."),
        SettingKind.TABLES, (
            SettingColumn(N_("Kind"), "kind", _choices(list(NameKind))),
            SettingColumn(N_("Names"), "names", is_list=True),
        )),
]
# fmt: on
"""In the order of the dialog's pages."""
