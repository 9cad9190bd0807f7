"""No text lacks a translation or a placeholder."""

import ast
import re
from collections.abc import Iterator

import pytest

from mei_frbr import Catalogue
from mei_frbr.description.field_paths import field_paths
from mei_frbr.mei.fields.model import FieldType
from mei_frbr.translation import ENGLISH, LANGUAGES, language, tr
from scripts.extract_strings import CATALOGUES, PROJECT, faults, texts
from tests.support.shared import SAMPLES

TRANSLATED = sorted(LANGUAGES.keys() - {ENGLISH})


@pytest.mark.parametrize("catalogue", CATALOGUES)
@pytest.mark.parametrize("code", TRANSLATED)
def test_every_text_is_translated_with_its_placeholders(code, catalogue):
    found = list(faults(code, catalogue))
    advice = (
        f"Run `python scripts/extract_strings.py {catalogue}`, and mend these in "
        f"resources/translations/{code}/{catalogue}.po (see docs/translating.md):"
    )
    assert not found, "\n".join([advice, *found])


@pytest.mark.parametrize("code", TRANSLATED)
def test_each_translated_choice_stores_its_own_term(code):
    paths = field_paths(Catalogue.open(SAMPLES / "pavane.xml"))
    choices = {f for each in paths.values() for f in each if f.type is FieldType.CHOICE}
    assert choices
    with language(code):
        for field in choices:
            stored = [field.term_labelled(tr(label)) for label in field.terms.values()]
            assert stored == list(field.terms)


_MARKERS = {"tr", "trc", "trn", "N_", "Fix"}
_NOT_FOR_USERS = re.compile(
    r"compile|XPath|xpath|split|setStyleSheet|cast|execute|add_argument|ArgumentParser|(re\.)?search"
    r"|(Value|Type|Runtime|Assertion|Attribute|Lookup)Error"
)
_PROSE = re.compile(r"[A-Za-z}]{2},? [a-z]{2}|[a-z]{2} [{“]|^ (and|by|of|with) $")
_CODE = re.compile(r"^(\{\})?<|^b'|^@prefix|^\w+\[|[;{]$|: ?\S+;|\\S|\(\.\*|\(\?:")
# Files whose English is for scripts, the command line or a server's clients.
_FOR_SCRIPTS = (
    *("api/argument_types", "api/arguments", "api/literature", "api/names", "api/relations"),
    *("api/resolving", "api/searching", "api/serving", "api/tables", "api/validation"),
    *("checks/reports", "cli/", "description/values", "frbr/recovery", "publishing/responses"),
    *("publishing/server", "ui/app", "wildcards"),
)
# Files whose English is read, or written into files, and so is never translated.
_DATA = (
    *("checks/queries/rule_text", "checks/schematron/vocabulary", "formats/akn/terms"),
    *("formats/bibliography/", "formats/library/mods", "formats/marc/gathering"),
    *("formats/marc/mapping", "formats/marc/music", "formats/marc/settling"),
    *("formats/marc/values", "formats/marc/writing", "formats/rdf/terms"),
    *("formats/sheets/headings", "mei/derivation", "mei/fields/dates", "mei/fields/instruments"),
    *("mei/fields/line_readers", "mei/fields/scoring", "mei/languages", "mei/migration/to_4"),
    *("mei/roles", "mei/running_text", "xpath/syntax", "xpath/translation"),
)
# What the extractor takes from the running program, and not from a marker.
_EXTRACTED = ("checks/codes", "description/unreached", "formats/registry", "frbr/pairs")
# How the other texts begin that the editor, a site and a book never show as they stand.
_NEVER_SHOWN = (
    # Errors that only a script can cause, and lines that only the command line prints.
    *("pages are counted", "{} cannot be imported", "the music can be left", "there is no {};"),
    *("a setting is a text", "the terms of “{}”", "there is no entity with", "save() writes"),
    *("{} is no entity of", "saving would delete", "the cache", "The old %s", "Left out:"),
    "Written as unknown:",
    # What other libraries say.
    *("Excessive depth", "entity reference loop", "too long", "too big", "end of source"),
    *("unknown function", "more than one item", "kind test"),
    # Data, and names that are stored.
    *("value {}", "Column {}", "former owner", "same as", "no fact", " [… too long", "//work"),
    *("work expression", "rest mRest", "Heading {}", "toc {}", "import sys", "INSERT ", "SELECT "),
    *("mei-frbr {}", "{} mei-frbr {}", "`mei-frbr validate`", "{}\n\\ No newline", " (in {})"),
    # Labels of fields, which go through `tr` where they are shown.
    *("Other fields", "in notation", "Authority id", "Catalogue record", "Score format"),
    "Physical description",
)


def unmarked(source: str) -> Iterator[str]:
    """Each text in a module that reads like English and is no docstring, pattern or markup."""
    queue: list[ast.AST] = [ast.parse(source)]
    for node in queue:
        children = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            continue
        if isinstance(node, ast.Call):
            name = getattr(node.func, "id", "") or getattr(node.func, "attr", "")
            if _NOT_FOR_USERS.fullmatch(name):
                continue
            if name in _MARKERS:
                children = [each for each in children if not isinstance(each, ast.Constant)]
        if isinstance(node, ast.JoinedStr | ast.Constant):
            parts = node.values if isinstance(node, ast.JoinedStr) else [node]
            text = "".join(str(e.value) if isinstance(e, ast.Constant) else "{}" for e in parts)
            if _PROSE.search(text) and not _CODE.search(text.strip()):
                yield text
            children = [each.value for each in parts if isinstance(each, ast.FormattedValue)]
        queue += children


@pytest.mark.parametrize(
    "source",
    [
        'raise EditError("It cannot be done.")',
        'raise SaveError(path, f"{name} is in the way" if name else tr("It is gone"))',
        'def hint(): return f"{problem}; they have {names}"',
        'one_of(KINDS, kind, "kind of name")',
        'label.setText(tr("A ring of {what}.", what="two parts"))',
    ],
)
def test_an_unmarked_text_is_noticed(source):
    assert len(list(unmarked(source))) == 1


def test_no_english_is_unmarked():
    exempt, found = (*_FOR_SCRIPTS, *_DATA, *_EXTRACTED), {}
    for path in (*(PROJECT / "mei_frbr").rglob("*.py"), *(PROJECT / "ui").rglob("*.py")):
        name = path.relative_to(PROJECT).with_suffix("").as_posix().removeprefix("mei_frbr/")
        if not name.startswith(exempt):
            english = unmarked(path.read_text(encoding="utf-8"))
            found |= {each: name for each in english if not each.startswith(_NEVER_SHOWN)}
    assert found == {}, "Put these through `tr`; see docs/translating.md."


def test_advice_that_names_a_flag_has_a_twin_for_the_editor():
    flag = re.compile(r"(?<![\w-])--[a-z{]|`mei-frbr [a-z]| -o\b")
    places = {p for each in CATALOGUES for text, p in texts(each).items() if flag.search(text.text)}
    without = {p for p in places if "in_editor()" not in (PROJECT / p).read_text(encoding="utf-8")}
    assert without == {"mei_frbr/checks/validation/summary.py"}  # Only `validate` prints it.
