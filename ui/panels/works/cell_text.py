"""A field's values as one line to type into, and back."""

from collections.abc import Sequence

from mei_frbr.description.used_texts import used_texts
from mei_frbr.description.values import DescribedValue
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.mei.fields.model import Field, FieldType
from mei_frbr.mei.fields.translated import KEYWORD_VOCABULARIES, keyword_for, translated_line
from mei_frbr.spreadsheet import join_values, split_values

from ...text import folded, tr

_LINE_BREAK = " ¶ "


def line_from(texts: Sequence[str], field: Field) -> str:
    lines = list(map(_flat, texts))
    return join_values(lines) if _is_list(field, texts) else "".join(lines)


def texts_from(line: str, field: Field, old: Sequence[str]) -> list[str]:
    """A value that was not touched comes back exactly as it was."""
    # The leading bar keeps a first apostrophe from being read as a spreadsheet's.
    pieces = split_values(f"|{line}") if _is_list(field, old) else [line.strip()]
    untouched = {_flat(each).strip(): each for each in old}
    return [untouched.get(each, each.replace(_LINE_BREAK, "\n")) for each in pieces if each]


def text_to_edit(value: DescribedValue) -> str:
    """In the editor's language, where what is typed in that language is understood."""
    field = value.stored.of
    is_understood = field.type is FieldType.CHOICE or field.reads == "key" or _keywords(field)
    return translated_line(value.stored) if is_understood else value.text


def text_to_store(catalogue: Catalogue, field: Field, text: str, old: Sequence[str] = ()) -> str:
    """As in the form, “12 Seiten” is stored as “12 pages”, unless the catalogue says “Seiten”."""
    if field.type is FieldType.CHOICE and text not in field.terms:
        labels = (each for each in field.terms.values() if folded(tr(each)) == folded(text))
        return next(labels, text)
    for each in _keywords(field):
        word = text if each is field else text.partition(" ")[2]
        if (term := keyword_for(each, word)) != word:
            trail = [field.name] if each is field else [field.name, each.name]
            is_usual = word in used_texts(catalogue, trail) or any(word in x for x in old)
            return text if is_usual else text.removesuffix(word) + term
    return text


def _keywords(field: Field) -> list[Field]:
    """The field itself, or its unit."""
    on_line = (field, *(each for each in field.fields if each.inline))
    return [each for each in on_line if each.vocabulary in KEYWORD_VOCABULARIES]


def _is_list(field: Field, texts: Sequence[str]) -> bool:
    return field.many or len(texts) > 1


def _flat(text: str) -> str:
    return text.replace("\n", _LINE_BREAK)
