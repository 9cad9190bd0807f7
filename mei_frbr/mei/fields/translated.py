"""Values in the current language, for showing only: “Es-Dur”, “Dänisch”, “2 Flöte”.

`Value.shown`, `line` and `summary` stay English, since files, names and exports are made from
them. Only the product's own words are translated here, never what a file says.
"""

from ...translation import ENGLISH, current_language, tr, trc
from .. import roles
from ..names import text_of
from .dates import date_of
from .model import Codes, Field, FieldType
from .summaries import SummaryWording, summary_of
from .values import Value

_GERMAN_ENDINGS = {"": "", "n": "", "s": "is", "ss": "isis", "f": "es", "ff": "eses"}
_GERMAN_IRREGULAR = {"Ees": "Es", "Eeses": "Eses", "Aes": "As", "Aeses": "Asas", "Hes": "B"}
_PITCHES = tuple("cdefgab")

KEYWORD_VOCABULARIES = ("publication-kinds", "extent-units", "language-names")
"""Free text that the program reads by its words. Files hold these terms in English."""


def translated_role(term: str) -> str:
    """Of a term from `roles_of`. A file's own words for a role stay."""
    return trc("role", term)


def translated_roles(terms: tuple[str, ...] | list[str]) -> str:
    return ", ".join(map(translated_role, terms))


def translated_keyword(field: Field, text: str) -> str:
    """“Buch” for the kind “book”. Any other text stays."""
    if field.vocabulary not in KEYWORD_VOCABULARIES:
        return text
    return trc("keyword", text)


def keyword_for(field: Field, text: str) -> str:
    """The reverse, for the terms that the field offers."""
    terms = field.terms if field.vocabulary in KEYWORD_VOCABULARIES else ()
    return next((term for term in terms if trc("keyword", term) == text), text)


def offered_terms(field: Field) -> list[str]:
    """The labels of a choice; or, for free text, suggestions in both languages."""
    if field.type is FieldType.CHOICE:
        return [tr(label) for label in field.terms.values()]
    if field.vocabulary in KEYWORD_VOCABULARIES:
        return [translated_keyword(field, term) for term in field.terms]
    return list(dict.fromkeys([*(trc("suggestion", term) for term in field.terms), *field.terms]))


def translated_shown(value: Value) -> str:
    shown, text, field = value.shown, value.text, value.of
    if current_language() == ENGLISH or not shown:
        return shown
    if field.type is FieldType.CHOICE and text in field.terms:
        return tr(shown)
    if field.type is FieldType.DATE and (element := value.element) is not None:
        is_wordless = text and not text_of(element) and text == date_of(element).wording
        return date_of(element).translated_wording if is_wordless else shown
    if shown == text:
        return translated_keyword(field, text)
    if value.element is not None and shown == value.element.get("label"):
        return shown
    if field.codes is Codes.ROLES and text:
        return translated_roles(roles.roles_in(text))
    if field.codes is Codes.INSTRUMENTS:
        return trc("instrument", shown)
    return tr(shown) if field.codes is Codes.LANGUAGES else shown


def translated_summary(value: Value) -> str:
    if current_language() == ENGLISH:
        return value.summary
    if value.of.reads == "key" and current_language() == "de" and (key := _german_key(value)):
        return key
    return summary_of(value, SummaryWording(translated_shown, translated_summary, tr, _unit))


def _unit(words: str) -> str:
    return trc("keyword", words)


def translated_line(value: Value) -> str:
    if current_language() == ENGLISH:
        return value.line
    if value.of.summary or value.of.type is FieldType.GROUP:
        return translated_summary(value)
    return translated_shown(value) or translated_summary(value)


def german_note(pitch: str, accidental: str) -> str:
    """From MEI's `b` and `f`, “B”; from `b` alone, “H”."""
    name = ("H" if pitch == "b" else pitch.upper()) + _GERMAN_ENDINGS[accidental]
    return _GERMAN_IRREGULAR.get(name, name)


def _german_key(key: Value) -> str:
    """Empty if its tonic is not a usual one."""
    pitch, accidental, mode, wording = (
        next((each.text for each in key.values(name)), "")
        for name in ("pitch", "accidental", "mode", "wording")
    )
    if pitch not in _PITCHES or accidental not in _GERMAN_ENDINGS:
        return ""
    tonic = german_note(pitch, accidental)
    parts = [tonic.lower() if mode == "minor" else tonic]
    name = "-".join(parts + [translated_shown(each) for each in key.values("mode")])
    return f"{name}, {wording}" if wording and wording.lower() != name.lower() else name
