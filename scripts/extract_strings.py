"""Bring the catalogues in resources/translations up to date, and list what they still lack.

python scripts/extract_strings.py            all the catalogues
python scripts/extract_strings.py editor     only editor.po

Translations are kept. A new text takes the one that another catalogue has for it.
"""

import argparse
import ast
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from string import Formatter
from typing import NamedTuple

import jinja2
import polib
from lxml import etree

from mei_frbr.checks.codes import CODES
from mei_frbr.description.unreached import PLAIN_NAMES, as_label
from mei_frbr.formats.marc import mapping as marc
from mei_frbr.formats.registry import EXPORTABLE, IMPORTABLE
from mei_frbr.frbr.pairs import MODS_WORDS, Vocabulary
from mei_frbr.mei.codes import code_table
from mei_frbr.mei.content_model import content_model
from mei_frbr.mei.fields.loading import built_in_class
from mei_frbr.mei.fields.model import FieldType
from mei_frbr.mei.fields.translated import KEYWORD_VOCABULARIES
from mei_frbr.mei.versions import Version
from mei_frbr.publishing.site.scripts import marked_texts
from mei_frbr.translation import ENGLISH, LANGUAGES

PROJECT = Path(__file__).resolve().parents[1]
TRANSLATIONS = PROJECT / "resources" / "translations"
CATALOGUES = ("editor", "fields", "formats", "library", "publishing")
# A file's texts go to the catalogue of the first of these that it lies in.
_SOURCES = {
    "ui": "editor",
    "mei_frbr/publishing": "publishing",
    "mei_frbr/formats": "formats",
    "resources/site": "publishing",
    "resources/book": "publishing",
    "resources/templates": "library",
    "mei_frbr": "library",
}
# For each function, what its first arguments are.
_MARKERS = {
    "tr": ("text",),
    "N_": ("text",),
    "Fix": ("text",),
    "trc": ("context", "text"),
    "trn": ("text", "plural"),
}
# Vocabularies of free text, whose terms are stored in the language that they are chosen in.
_SUGGESTED = ("score-formats", "instruments", "writing-media", "bibliography-headings")
# Kinds and units that are not offered, but that MEI suggests or that imports and MerMEId write.
_FURTHER_KEYWORDS = (
    *("page", "leaf", "folio", "folium", "folia", "sheet", "sheets", "bar", "measure", "measures"),
    *("volume", "part", "bifolio", "bifolios", "flyleaf"),
    *("reference", "recording", "video", "thesis", "PhD thesis", "master’s thesis", "report"),
)
_MIXED = ("bibl", "creation", "provenance")
"""They hold text or further descriptions."""
_MNEMONIC = re.compile(r"&(?!amp;)[\w{]")
_HEADER = {
    "Project-Id-Version": "mei-frbr",
    "Last-Translator": "a language model; not reviewed",
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
    "Plural-Forms": "nplurals=2; plural=(n != 1);",
}


class Text(NamedTuple):
    text: str
    context: str = ""
    plural: str = ""

    @classmethod
    def of(cls, entry: polib.POEntry) -> "Text":
        return cls(entry.msgid, entry.msgctxt or "", entry.msgid_plural)


@cache
def texts(catalogue: str) -> dict[Text, str]:
    """What a catalogue must hold, each with the first place where it stands."""
    found: dict[Text, str] = {}
    if catalogue == "fields":
        for text, place in _field_texts():
            found.setdefault(text, place)
    if catalogue == "editor":
        found |= {Text(each): "mei_frbr/formats/registry.py" for each in _format_texts()}
    if catalogue == "library":
        found |= {Text(code.meaning): "mei_frbr/checks/codes.py" for code in CODES.values()}
    for path in _files(catalogue):
        for name, arguments in _calls(path):
            parts = dict(zip(_MARKERS[name], arguments, strict=False))
            if len(parts) == len(_MARKERS[name]) and all(type(v) is str for v in parts.values()):
                found.setdefault(Text(**parts), path.relative_to(PROJECT).as_posix())
    return {text: place for text, place in found.items() if text.text}


def _files(catalogue: str) -> Iterator[Path]:
    owners: dict[Path, str] = {}
    for folder, owner in _SOURCES.items():
        for path in (PROJECT / folder).rglob("*"):
            if path.suffix in (".py", ".html", ".js"):
                owners.setdefault(path, owner)
    return (path for path in sorted(owners, key=Path.as_posix) if owners[path] == catalogue)


def _calls(path: Path) -> Iterator[tuple[str, list[object]]]:
    """Each call of a marker in Python, a Jinja template or a script, with its literal arguments."""
    source = path.read_text(encoding="utf-8")
    if path.suffix == ".html":
        for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
            if (name := getattr(call.node, "name", "")) in _MARKERS:
                yield name, [getattr(each, "value", None) for each in call.args]
    elif path.suffix == ".js":
        yield from (("tr", [text]) for text in marked_texts(source))
    elif any(f"{name}(" in source for name in _MARKERS):
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Call) and (name := getattr(node.func, "id", "")) in _MARKERS:
                yield name, [getattr(each, "value", None) for each in node.args]


def _format_texts() -> Iterator[str]:
    """What the editor's menus and dialogs say of each format."""
    for each in (*IMPORTABLE, *EXPORTABLE):
        yield from (each.title, each.holds)
        for option in each.options:
            yield from (option.label, "" if option.choices else option.help)


def _field_texts() -> Iterator[tuple[Text, str]]:
    """The words of the built-in document class, and the names of codes and relations."""
    queue = [field for fields in built_in_class().fields.values() for field in fields]
    for field in queue:
        queue += [each for each in field.fields if each not in queue]
        words = [field.section.label, field.label, field.help]
        words += field.terms.values() if field.type is FieldType.CHOICE else ()
        yield from ((Text(each), f"field:{field.name}") for each in words)
    for context, table in (("role", "roles"), ("instrument", "instruments")):
        yield from ((Text(name, context), table) for name, *_ in code_table(table).values())
    yield Text("recipient", "role"), "roles"  # Of a letter; MARC says “addressee”.
    yield Text("soloist", "role"), "roles"
    vocabularies = etree.parse(PROJECT / "resources" / "document_classes" / "vocabularies.xml")
    roles = vocabularies.xpath("//vocabulary[@name = 'roles']/term/@value")
    yield from ((Text(str(each), "role"), "roles") for each in roles)
    yield from ((Text(as_label(each), "element"), "elements") for each in _header_elements())
    for context, names in (("suggestion", _SUGGESTED), ("keyword", KEYWORD_VOCABULARIES)):
        for name in names:
            terms = vocabularies.xpath("//vocabulary[@name = $name]/term/@value", name=name)
            yield from ((Text(str(each), context), name) for each in terms)
    yield from ((Text(each, "keyword"), "keywords") for each in _FURTHER_KEYWORDS)
    headings = [dict(row.fixed).get("label", "") for row in marc.ROWS if row.field == "note"]
    headings += (heading for _, heading in marc.HOLDING_NOTES.values())
    headings += (marc.NAMES_HEADING, marc.OTHER_DATA_HEADING)
    yield from ((Text(each, "imported heading"), "marc") for each in headings)
    yield from ((Text(each), "summaries") for each in ("in notation", " to {recipient}"))
    relations = [rel.words for rel in Vocabulary()] + list(MODS_WORDS.values())
    yield from ((Text(each), "relation") for each in relations)


def _header_elements() -> set[str]:
    """Those that a page or report may have to name: all in a header, but not in its prose."""
    found = set(PLAIN_NAMES)
    for model in map(content_model, Version):
        queue = ["meiHead"]
        for name in queue:
            if name in _MIXED or not (model.allows_text(name) or name in ("incip", "score")):
                queue += [e for e in model.child_names(name) if e not in queue and model.knows(e)]
        found.update(queue)
    return found


def _entries(language: str, catalogue: str) -> dict[Text, polib.POEntry]:
    path = TRANSLATIONS / language / f"{catalogue}.po"
    return {Text.of(each): each for each in polib.pofile(str(path))} if path.exists() else {}


def update(language: str, catalogue: str) -> None:
    """Sorted, and without line numbers, so that changes from two branches merge."""
    known: dict[Text, polib.POEntry] = {}
    for name in (*CATALOGUES, catalogue):
        entries = _entries(language, name).items()
        known |= {text: each for text, each in entries if each.msgstr or each.translated()}
    path = TRANSLATIONS / language / f"{catalogue}.po"
    result = polib.POFile(wrapwidth=0)
    header = polib.pofile(str(path)).metadata if path.exists() else _HEADER
    result.metadata = header | {"Language": language}
    for text, place in sorted(texts(catalogue).items()):
        entry = known.get(text) or polib.POEntry(
            msgid=text.text,
            msgctxt=text.context or None,
            msgid_plural=text.plural,
            msgstr_plural={0: "", 1: ""} if text.plural else {},
        )
        entry.occurrences = [(place, "")]
        result.append(entry)
    path.parent.mkdir(parents=True, exist_ok=True)
    result.save(str(path), newline="\n")


def faults(language: str, catalogue: str) -> Iterator[str]:
    """Each text without a translation, with other placeholders or no key, or with two."""
    entries = _entries(language, catalogue)
    others = {name: _entries(language, name) for name in CATALOGUES if name != catalogue}
    for text, place in texts(catalogue).items():
        entry = entries.get(text)
        if entry is None or not entry.translated():
            yield f"no translation: {text.text!r} ({place})"
            continue
        for number, form in _forms(entry).items():
            english = text.plural if number else text.text
            # A singular may spell its number out, or not, whatever the English does.
            optional = {"{n}"} if text.plural and not number else set()
            if (_placeholders(form) ^ _placeholders(english)) - optional:
                yield f"other placeholders: {english!r} and {form!r}"
            if bool(_MNEMONIC.search(form)) != bool(_MNEMONIC.search(english)):
                yield f"only one has a key for Alt (&): {english!r} and {form!r}"
        for name, theirs in others.items():
            if (
                (other := theirs.get(text))
                and other.translated()
                and _forms(other) != _forms(entry)
            ):
                yield f"translated otherwise in {name}.po (agree, or use trc): {text.text!r}"


def _forms(entry: polib.POEntry) -> dict[int, str]:
    return entry.msgstr_plural or {0: entry.msgstr}


def _placeholders(text: str) -> set[str]:
    try:
        return {f"{{{name}}}" for _, name, _, _ in Formatter().parse(text) if name is not None}
    except ValueError:  # A brace without its partner.
        return set(re.findall("[{}]", text))


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("catalogues", nargs="*", metavar="|".join(CATALOGUES))
    chosen = parser.parse_args().catalogues or CATALOGUES
    if unknown := set(chosen) - set(CATALOGUES):
        parser.error(f"there is no catalogue called {min(unknown)}")
    count = 0
    for language in sorted(LANGUAGES.keys() - {ENGLISH}):
        for catalogue in chosen:
            update(language, catalogue)
            for fault in faults(language, catalogue):
                print(f"{language}/{catalogue}.po: {fault}")
                count += 1
    return 1 if count else 0


if __name__ == "__main__":
    sys.exit(main())
