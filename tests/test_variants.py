"""However a file was saved, it means the same and keeps its form through an edit."""

import json
import re
import unicodedata

import pytest

from mei_frbr import Catalogue, apply_fixes, audit, convert, set_title
from mei_frbr.operations.entities import duplicate_entity
from mei_frbr.xml.encoding import detect_encoding
from tests.support.catalogues import catalogue_of, facts_of, write
from tests.support.command_line import mei_frbr
from tests.support.laws import assert_bytes_match_tree
from tests.support.shared import SAMPLES
from tests.support.variants import VARIANTS

RING = (SAMPLES / "ring-nested.xml").read_text(encoding="utf-8")
MISTAKES = (SAMPLES / "mistakes.xml").read_text(encoding="utf-8")
READERS = {
    "tree": ["tree", "{}", "--format", "json"],
    "audit": ["audit", "{}", "--format", "json"],
    "validate": ["validate", "{}", "--format", "json"],
    "query": ["query", "//work/title/string()", "{}", "--format", "json"],
    "resolve": ["resolve", "{}"],
    "turtle": ["export", "{}", "--to", "turtle", "--base", "https://example.org", "-o", "{}.ttl"],
}
each_variant = pytest.mark.parametrize("variant", [name for name in VARIANTS if name != "clean"])


def result_of(folder, variant, text, arguments):
    path = write(folder / variant, {"a.xml": VARIANTS[variant](text)}) / "a.xml"
    status, out, err = mei_frbr(*(each.format(path) for each in arguments))
    assert status < 2, err
    if "-o" in arguments:
        out = path.with_name("a.xml.ttl").read_text(encoding="utf-8")
    if "json" in arguments:
        out = json.dumps(json.loads(out), ensure_ascii=False)
    if variant == "one-line":
        out = re.sub(r'"line": \d+|(?<=\.xml):\d+', "", out)
    return status, unicodedata.normalize("NFC", out)


@each_variant
@pytest.mark.parametrize("reader", READERS)
def test_reading_commands_give_the_same_result(tmp_path, variant, reader):
    text = MISTAKES if reader in ("audit", "validate") else RING
    status, clean = result_of(tmp_path, "clean", text, READERS[reader])
    if variant == "one-line":
        clean = re.sub(r'"line": \d+|(?<=\.xml):\d+', "", clean)
    got_status, got = result_of(tmp_path, variant, text, READERS[reader])
    assert (got_status, sorted(got.split()) if variant == "one-line" else got) == (
        status,
        sorted(clean.split()) if variant == "one-line" else clean,
    )


@each_variant
def test_a_title_edit_changes_only_the_title(tmp_path, variant):
    original = VARIANTS[variant](RING)
    catalogue = catalogue_of(tmp_path, {"a.xml": original})
    entity, encoding = catalogue.entity("a.xml#walkuere"), detect_encoding(tmp_path, original)
    with catalogue.edit() as edit:
        set_title(edit, entity, f"{entity.title} ř")
    catalogue.save()
    saved = (tmp_path / "a.xml").read_bytes()
    added = " ř" if encoding.can_encode("ř") else " &#x159;"
    assert encoding.encode(encoding.decode(saved).replace(added, "", 1)) == original != saved
    assert Catalogue.open(tmp_path).entity(entity.key).title.endswith(" ř")


@each_variant
def test_structural_edits_keep_the_form(tmp_path, variant):
    original = VARIANTS[variant](RING)
    catalogue = catalogue_of(tmp_path, {"a.xml": original})
    (document,), facts = catalogue.documents, facts_of(catalogue)
    line_ends = set(re.findall(r"\r\n?|\n", document.to_text()))
    with catalogue.edit() as edit:
        convert(edit, "relational")
        assert facts_of(catalogue) == facts
        duplicate_entity(edit, catalogue.entity("a.xml#walkuere"))
        apply_fixes(edit, audit(catalogue, strict=True))
    assert_bytes_match_tree(document)
    text = document.to_text()
    assert set(re.findall(r"\r\n?|\n", text)) == line_ends
    assert text.count("xmlns") == RING.count("xmlns")
    assert variant != "tabs" or not re.search(r"(?m)^\t* +<", text)
    edit.undo()
    assert document.to_bytes() == original
