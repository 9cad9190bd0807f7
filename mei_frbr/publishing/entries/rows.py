"""A record's fields as labelled rows: which label, which order, and which rows share a line."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...description.numbers import label_of
from ...description.unreached import Coverage, as_label
from ...mei.fields.model import Field, FieldType
from ...mei.fields.translated import translated_roles
from ...mei.fields.values import Value
from ...mei.styled_text import (
    LINE_BREAK,
    StyledText,
    TextStyle,
    joined,
    plain,
    styled,
    with_remark,
)
from ...text import has_words, name_as_words
from ...translation import N_, tr, trc
from ...xml.nodes import Element
from . import citations
from .labels import capitalised
from .wording import Wording, is_bibliography, is_event

_NO_KIND = frozenset(("", "main", "general_description", "source_description", "links"))
_KINDS_OF_TITLE = {
    "Alternative": N_("Alternative title"),
    "Uniform": N_("Uniform title"),
    "Original": N_("Original title"),
    "Translated": N_("Translated title"),
    "Short": N_("Short title"),
    "Abbreviated": N_("Abbreviated title"),
}
_ADJECTIVES = ("alternative", "uniform", "original", "translated", "abbreviated")
_SEPARATORS: dict[str, StyledText] = {
    **dict.fromkeys(("term", "instrument", "language", "key", "metre", "extent"), ", "),
    **dict.fromkeys(("cast", "ensemble", "hand"), "; "),
    "identifier": " · ",
    "bibliography": "",
}
_SCORING = ("scoring", "instrument", "ensemble")
_SHARED_LINES = {
    **dict.fromkeys(_SCORING, (N_("Instrumentation"), "; ")),
    **dict.fromkeys(("publisher", "publication-place"), (N_("Published by"), ", ")),
    **dict.fromkeys(("repository", "siglum", "shelfmark"), (N_("Location"), " ")),
}
"""Fields that a form keeps apart and a reader takes in as one line."""


class EntryRow(NamedTuple):
    label: str
    text: StyledText
    field: str = ""
    """Empty for what no field reaches."""


class RecordRows:
    """The rows of one entity, file header or cited source."""

    def __init__(self, coverage: Coverage, left_out: Counter[str]) -> None:
        self.wording = Wording(coverage, left_out)
        self._coverage = coverage
        self._loose = [each for each in coverage.unreached if each.within is None]
        self._headings: dict[Element, list[str]] = {}
        for each in self._loose:
            if each.is_heading:
                self._headings.setdefault(each.element, []).append(each.text)
        self._used_headings: set[Element] = set()

    def of_field(self, field: Field, values: list[Value]) -> list[EntryRow]:
        labelled: dict[str, list[Value]] = {}
        if field.role is None:
            values = [each for each in values if not self._coverage.is_inside_another(each)]
        are_numbers = field.name == "identifier" and len(values) > 1
        usual = tr("Numbers") if are_numbers else tr(field.label)
        for value in values:
            label = usual if are_numbers else self._label(value, usual)
            labelled.setdefault(label, []).append(value)
        return [
            EntryRow(label, text, field.name)
            for label, group in labelled.items()
            if (text := self._text(field, group))
        ]

    def unreached(self) -> list[EntryRow]:
        """Rows for what no field reaches. Call it last: it skips headings already used."""
        labelled: dict[str, dict[StyledText, None]] = {}
        for each in self._loose:
            if not (each.is_heading and each.element in self._used_headings):
                labelled.setdefault(each.translated_label, {})[each.content] = None
        return as_rows(labelled, "", LINE_BREAK)

    def _text(self, field: Field, values: list[Value]) -> StyledText:
        if is_event(field):
            return citations.events(self.wording, values, field)
        texts: Iterable[StyledText] = map(self.wording.of, values)
        if field.name == "identifier" and len(values) > 1:
            texts = map(self._number, values)
        elif field.role is not None:
            texts = dict.fromkeys(map(self._name, values))
        is_prose = field.type is FieldType.PROSE
        return joined("" if is_prose else _SEPARATORS.get(field.name, LINE_BREAK), texts)

    def _number(self, identifier: Value) -> StyledText:
        kind = styled(TextStyle.HINT, _catalogue_of(identifier))
        return styled(TextStyle.UNBROKEN, joined(" ", (kind, self.wording.of(identifier))))

    def _name(self, value: Value) -> StyledText:
        """With the file's own words for the role, if they add to its label."""
        name = self.wording.of(value)
        for worded in value.values("wording"):
            words = worded.text.strip(" :")
            if value.text and value.text in words:
                return self.wording.of(worded)
            if words.casefold() not in (
                role.casefold() for role in (*value.roles, translated_roles(value.roles))
            ):
                return with_remark(name, words)
        return name

    def _label(self, value: Value, label: str) -> str:
        """The field's, unless the value says better what it is: a role, or a catalogue's name."""
        field = value.of
        if field.role is not None:
            roles = value.roles
            return label if roles in ((), (field.role,)) else capitalised(translated_roles(roles))
        if field.name == "identifier":
            return capitalised(_catalogue_of(value)) or label
        if field.name == "title":
            return title_label(value) or label
        if is_bibliography(field):
            return self.wording.heading(value) or label
        if field.name == "note":
            kind, own = value.text_of("type"), value.text_of("label")
            own = trc("imported heading", own)  # An import wrote it, and not the cataloguer.
            return own or (label if kind in _NO_KIND else _kind_of_note(value, kind))
        heading = value.text_of("label") if field.name == "title-page" else self._heading(value)
        if not heading or (label != field.label and heading.lower() == field.label.lower()):
            return label  # Not “Titelseite: Title page”.
        is_enough = is_event(field) or has_words(heading, label.split()[0])
        return capitalised(heading) if is_enough else f"{label}: {heading}"

    def _heading(self, value: Value) -> str:
        """The heading of the list that a value stands in."""
        element = value.element if self._headings and value.of.name not in _SHARED_LINES else None
        around = None if element is None else element.getparent()
        if around is None or around not in self._headings:
            return ""
        self._used_headings.add(around)
        return " / ".join(self._headings[around])


def _kind_of_note(note: Value, kind: str) -> str:
    is_known = any(kind in each.of.terms for each in note.values("type"))
    return tr(as_label(kind)) if is_known else trc("element", as_label(kind))


def record_rows(coverage: Coverage, left_out: Counter[str]) -> list[EntryRow]:
    """Every field in the order of the class, then what no field reaches."""
    record = RecordRows(coverage, left_out)
    rows = [row for field, values in coverage.filled for row in record.of_field(field, values)]
    return on_shared_lines(rows) + record.unreached()


def on_shared_lines(rows: Iterable[EntryRow]) -> list[EntryRow]:
    result: list[EntryRow] = []
    for row in rows:
        line = _SHARED_LINES.get(row.field)
        if line and result and _SHARED_LINES.get(result[-1].field) == line:
            last = result[-1]
            if row.field == "siglum" and has_words(plain(last.text), plain(row.text)):
                continue
            separator = ", " if last.field == "repository" else line[1]
            result[-1] = EntryRow(tr(line[0]), joined(separator, (last.text, row.text)), row.field)
        else:
            result.append(
                row._replace(label=tr(line[0])) if line and row.field in _SCORING else row
            )
    return result


def as_rows(
    labelled: Mapping[str, Iterable[StyledText]], field: str, separator: StyledText
) -> list[EntryRow]:
    texts = ((label, joined(separator, each)) for label, each in labelled.items())
    return [EntryRow(label, text, field) for label, text in texts if text]


def title_label(title: Value) -> str:
    """“Alternative title”; empty for a title of no special kind."""
    kind = next(iter(title.values("type")), None)
    if kind is None or kind.text in _NO_KIND:
        return ""
    if kind.text.endswith("Sort"):
        return tr("Sorted as")
    label = kind.of.terms.get(kind.text) or as_label(kind.text)
    if kind.text not in _ADJECTIVES or "title" in label.lower():
        return tr(label)
    return tr(_KINDS_OF_TITLE.get(label, f"{label} title"))


def _catalogue_of(identifier: Value) -> str:
    label = label_of(identifier)
    return "" if label in _NO_KIND else name_as_words(label)
