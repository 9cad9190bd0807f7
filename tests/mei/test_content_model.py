import random

import pytest
from lxml import etree

from mei_frbr.mei.content_model import FOREIGN, TEXT, content_model
from mei_frbr.mei.grammar import Grammar
from mei_frbr.mei.names import MEI_NAMESPACE
from mei_frbr.mei.versions import Version
from scripts.derive_content_models import TABLES, derive
from tests.support.shared import SCHEMAS, needs_schemas

LATEST = content_model(Version.MEI_5_1)
each_version = pytest.mark.parametrize("version", Version, ids=str)


def parent(name, inside):
    return etree.fromstring(f'<{name} xmlns="{MEI_NAMESPACE}">{inside}</{name}>')


@needs_schemas
@each_version
def test_the_tables_are_those_of_the_official_schemas(version):
    table = (TABLES / f"{version.value}.json").read_text(encoding="utf-8")
    assert table == derive(SCHEMAS, version)


def test_versions_differ():
    old = content_model(Version.MEI_2013)
    assert old.allows_child("work", "componentGrp") and not LATEST.knows("componentGrp")
    assert LATEST.allows_child("work", "title") and not old.allows_child("work", "title")
    assert old.attribute("relation", "rel").required
    assert len(old.attribute("relation", "rel").values) == 36
    assert LATEST.attribute("relation", "rel").values is None
    assert "otherVersion" in LATEST.attribute("relation", "rel").suggested
    assert LATEST.allows_child("extMeta", FOREIGN)


def test_attributes():
    assert LATEST.allows_attribute("work", "xml:id")
    assert LATEST.attribute("ptr", "xlink:show").values == (
        "new",
        "replace",
        "embed",
        "none",
        "other",
    )
    assert LATEST.attribute("work", "colour") is None
    assert {"target", "source", "corresp", "plist", "data", "class"} <= LATEST.pointer_attributes
    assert "label" not in LATEST.pointer_attributes


@pytest.mark.parametrize(
    ("element", "attribute", "good", "bad"),
    [
        ("date", "isodate", ["1876", "1876-08-13", "2000-02-29", "1869/1876"], ["", "c. 1876"]),
        ("work", "xml:id", ["ring", "walküre"], ["1st", "a b", "a:b", ""]),
        ("work", "n", ["1a", "Ⅳ", "§3"], ["1 a", "1\xa0a"]),
        ("key", "pname", ["c", " g "], ["h", "C", ""]),
        ("relation", "target", ["#a b.xml#c", "http://x.example/ü"], ["", "a#b#c", "100%", "1:2"]),
        ("ptr", "target", ["http://[::1]/", "a?b[1]", "urn:[x]"], ["http://", "a[1].xml", "x:"]),
        ("title", "xml:lang", ["de", "de-AT"], ["", "de_AT"]),
        ("perfRes", "count", ["2"], ["0", "two", "1.5"]),
        ("note", "oct", ["0", "9"], ["10", "-1"]),
        ("work", "type", ["a b"], ["a,b", ""]),
    ],
)
def test_values(element, attribute, good, bad):
    model = LATEST.attribute(element, attribute)
    assert [value for value in good + bad if model.accepts(value)] == good


def test_text_and_order():
    assert LATEST.allows_text("title") and not LATEST.allows_text("work")
    assert LATEST.accepts("title", [TEXT, "rend", TEXT])
    assert LATEST.accepts("work", ["title", "creation", "history"])
    assert not LATEST.accepts("work", ["title", "history", "creation"])
    assert not LATEST.accepts("work", [])
    assert not LATEST.accepts("opus", [])
    assert LATEST.required_children("work") == ["title"]
    assert LATEST.required_children("fileDesc") == ["titleStmt", "pubStmt"]
    assert LATEST.required_children("staffGrp") == ["staffDef"]


@pytest.mark.parametrize(
    ("inside", "child", "index", "allowed"),
    [
        ("", "title", 0, True),
        ("<title/><history/>", "creation", 1, True),
        ("<title/><title/><history/>", "title", 2, True),
        ("<title/><creation/><history/>", "creation", 2, False),
        ("<history/>", "creation", 0, True),
        ("<history/>", "relationList", 1, True),
        ("<title/><nonsense/><history/>", "identifier", 0, True),
        ("<title/><history/><creation/><componentList/>", "notesStmt", 3, True),
        ("<title/><history/>", "nonsense", 2, False),
        ("<title/><!--of title-->\n<!--of history-->\n<history/>", "creation", 2, True),
        ("<title/>" * 10_000 + "<history/>", "creation", 10_000, True),
        ("<title/>" * 10_000, "identifier", 0, True),
    ],
    ids=lambda value: str(value)[:40],
)
def test_where_a_new_child_goes(inside, child, index, allowed):
    work = parent("work", inside)
    assert LATEST.insertion_index(work, child) == index
    assert LATEST.can_insert(work, child) is allowed


def test_an_unknown_parent_takes_a_child_at_its_end():
    assert LATEST.insertion_index(parent("opus", "<a/><b/>"), "title") == 2


@each_version
def test_the_place_found_is_the_last_valid_one(version):
    model, chance = content_model(version), random.Random(1)
    for name in (
        "work",
        "expression",
        "source",
        "item",
        "meiHead",
        "respStmt",
        "incip",
        "titleStmt",
    ):
        grammar = model.grammar(name)
        row = grammar.shortest()
        for _ in range(40):
            new = chance.choice(grammar.names)
            valid = [i for i in range(len(row) + 1) if grammar.accepts([*row[:i], new, *row[i:]])]
            if valid:
                assert grammar.place(row, new) == (valid[-1], True)
                row.insert(valid[-1], new)


def test_alignment_and_interleave():
    grammar = Grammar(["sequence", "a", ["interleave", ["+", "b"], "c"], ["?", "d"]])
    assert grammar.accepts("abcb") and grammar.accepts("acbd") and not grammar.accepts("abb")
    assert grammar.align("adbc") == ([1], [])
    assert grammar.align("bd") == ([], [(0, "a"), (1, "c")])
