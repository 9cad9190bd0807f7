"""After an edit, every byte outside the edited characters is the same."""

import random
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from mei_frbr.errors import EditError, MarkupError
from mei_frbr.xml import layout
from mei_frbr.xml.document import XmlDocument
from mei_frbr.xml.transaction import Transaction
from tests.support.laws import assert_bytes_match_tree


def document(data):
    return XmlDocument(Path("a.xml"), data if isinstance(data, bytes) else data.encode())


def edited(data, change):
    doc = document(data)
    original = doc.to_bytes()
    with Transaction() as tx:
        change(tx, doc.root)
    result = doc.to_bytes()
    assert_bytes_match_tree(doc)
    tx.undo()
    assert doc.to_bytes() == original
    tx.redo()
    assert doc.to_bytes() == result
    return result if isinstance(data, bytes) else result.decode()


@pytest.mark.parametrize(
    ("before", "text", "after"),
    [
        ("a &#x2013; b &amp; c", "a – b & c d", "a &#x2013; b &amp; c d"),
        ("x &#228; y &#246; z", "X ä y ö Z", "X &#228; y &#246; Z"),
        ("a > b", "a > b < c", "a > b &lt; c"),
        ("<![CDATA[a < b]]>", "a < b & c", "<![CDATA[a < b & c]]>"),
        ("<![CDATA[a]]>", "a]]>", "<![CDATA[a]]]]><![CDATA[>]]>"),
        ("]] >", "]]>", "]]&gt;"),
        ("one\r\ntwo\nthree\r\n", "one\ntwo\n3\n", "one\r\ntwo\n3\r\n"),
        ("a", "a\rb", "a&#13;b"),
    ],
)
def test_unchanged_characters_keep_their_spelling(before, text, after):
    assert edited(f"<r>{before}</r>", lambda tx, r: tx.set_text(r, text)) == f"<r>{after}</r>"


def test_a_start_tag_changes_attribute_by_attribute():
    def change(tx, root):
        tx.set_attribute(root, "b", "it's & é")
        tx.set_attribute(root, "c", None)
        tx.set_attribute(root, "new", "1")

    before = "<r  a = \"&#65;>\"\n   b='it&apos;s'\tc=\"3\" d='4' />"
    assert edited(before, change) == "<r  a = \"&#65;>\"\n   b='it&apos;s &amp; é' d='4' new='1' />"


def test_lookalike_tags_in_comments_and_cdata_do_not_confuse():
    before = (
        "<?a <r>?><!--<r>--><r><s><!--</s>--><![CDATA[</s>]]><s/><?s </s>?></s ><t/></r><!--x-->"
    )
    assert edited(before, lambda tx, r: tx.set_text(r[1], "!")) == before.replace(
        "<t/>", "<t>!</t>"
    )


def test_an_instruction_in_the_prolog_can_change():
    after = edited(
        "<?m a?>\n<!--c-->\n<r/>", lambda tx, r: tx.set_text(r.getprevious().getprevious(), "b")
    )
    assert after == "<?m b?>\n<!--c-->\n<r/>"


def test_entities_survive_beside_an_edit():
    doctype = '<!DOCTYPE r [<!ENTITY n "Niel&#115;en"><!ENTITY e "<p>&n;</p>">]>'
    before = f"{doctype}<r>&n; &e;<q/></r>"
    assert edited(before, lambda tx, r: tx.set_text(r, "Carl Nielsen ")) == before.replace(
        "<r>", "<r>Carl "
    )


def test_an_edit_inside_an_entity_spells_it_out_there_only():
    doctype = '<!DOCTYPE r [<!ENTITY e "<p>x</p>">]>'
    after = edited(f"{doctype}<r>&e;&e;</r>", lambda tx, r: tx.set_text(r[1], "y"))
    assert after == f"{doctype}<r>&e;<p>y</p></r>"


def test_a_character_that_the_encoding_lacks_becomes_a_reference():
    before = '<?xml version="1.0" encoding="ISO-8859-1"?><r><![CDATA[é]]></r>'.encode("latin-1")
    after = edited(before, lambda tx, r: tx.set_text(r, "éř"))
    assert after == before.replace(b"]]>", b"]]>&#x159;")


def test_a_comment_cannot_take_such_a_character():
    doc = document(b'<?xml version="1.0" encoding="US-ASCII"?><r/>')
    with pytest.raises(EditError, match="encoding"), Transaction() as tx:
        tx.insert(doc.root, etree.Comment("ř"), after=None)


def test_an_encoding_with_two_spellings_keeps_the_unusual_one():
    before = b'<?xml version="1.0" encoding="windows-31j"?><r><a>\x87\x90</a><b/></r>'
    assert b"\x87\x90".decode("cp932").encode("cp932") != b"\x87\x90"
    assert edited(before, lambda tx, r: tx.set_text(r[1], "x")) == before.replace(
        b"<b/>", b"<b>x</b>"
    )


def test_new_elements_use_the_prefix_in_force():
    after = edited(
        '<m:r xmlns:m="u"/>', lambda tx, r: tx.insert(r, etree.Element("{u}a"), after=None)
    )
    assert after == '<m:r xmlns:m="u"><m:a/></m:r>'


def test_a_moved_element_takes_along_the_namespaces_that_it_needs():
    before = '<r><a xmlns:x="u" xmlns:y="v"><b x:k="1"/></a></r>'
    after = edited(before, lambda tx, r: layout.move(tx, r[0][0], r, after=r[0]))
    assert after == '<r><a xmlns:x="u" xmlns:y="v"/><b xmlns:x="u" x:k="1"/></r>'


def test_markup_keeps_its_spelling_and_takes_the_file_s_line_ends():
    markup = "<b  k='&#65;'>\n  <c/>\n</b>"
    after = edited(
        "<r>\r\n  <a/>\r\n</r>", lambda tx, r: layout.insert_markup(tx, r, markup, after=r[0])
    )
    assert after == "<r>\r\n  <a/>\r\n  <b  k='&#65;'>\r\n    <c/>\r\n  </b>\r\n</r>"


@pytest.mark.parametrize(
    ("markup", "line"),
    [("<a>\n<b>\n</a>", 3), ("<a/><b/>", 1), ("<a/>x", 1), ("", 1), ("<x:a/>", 1)],
)
def test_bad_markup_names_its_line(markup, line):
    doc = document("<r/>")
    with pytest.raises(MarkupError) as caught:
        doc.parse_markup(markup, doc.root)
    assert caught.value.line == line


def test_an_exception_rolls_everything_back():
    one, other = document("<r>a</r>"), document("<r>b</r>")
    with pytest.raises(EditError, match="U\\+000B"), Transaction() as tx:
        tx.set_text(one.root, "changed")
        tx.set_text(other.root, "\x0b")
    assert (one.to_bytes(), one.is_modified, tx.is_empty) == (b"<r>a</r>", False, True)


def test_lines_follow_edits():
    doc = document("<r>\n  <a/>\n</r>")
    with Transaction() as tx:
        new = layout.insert(tx, doc.root, etree.Element("b"), after=None)
    assert (doc.line_of(new), doc.line_of(doc.root[1])) == (2, 3)


def test_lines_past_lxml_s_limit_are_exact():
    doc = document("<r>" + "\n" * 70_000 + "<!--<a/>--><a\n/>\n\n<a/>\n</r>")
    assert [doc.line_of(each) for each in doc.root.iter("a")] == [70_002, 70_004]


_TEXT = [
    "a",
    "é",
    " ",
    "\n",
    "\r\n",
    "\r",
    "\t",
    "&amp;",
    "&#x41;",
    "&#10;",
    ">",
    "&t;",
    "'",
    "]] ",
]
_ONLY_IN_CONTENT = ["<![CDATA[<a>\r\n]]>", "<![CDATA[]]>", "<!--<a>-->", "<?a </a>?>", "&m;", '"']
_PROLOG = '<!DOCTYPE a [<!ENTITY t "x y"><!ENTITY m "1<a k=\'&t;\'>2</a>3">]>'


def _random_element(rng, depth=0):
    def text(*more):
        return "".join(rng.choices([*_TEXT, *more], k=rng.randrange(4)))

    name = rng.choice(["a", "ab", "p:a"]) if depth else "a"
    attributes = "".join(
        rng.choice(" \n") + key + rng.choice(["=", " = "]) + f'"{text()}"'
        for key in rng.sample(["k", "p:k", "xml:lang"], rng.randrange(3))
    )
    if not depth or rng.random() < 0.2:
        attributes += f' xmlns:p="urn:{rng.randrange(2)}"'
    if depth and rng.random() < 0.3:
        return f"<{name}{attributes}{rng.choice(['', ' '])}/>"
    children = [
        _random_element(rng, depth + 1) for _ in range(rng.randrange(4) if depth < 3 else 0)
    ]
    content = "".join(text(*_ONLY_IN_CONTENT) + each for each in [*children, ""])
    return f"<{name}{attributes}>{content}</{name}{rng.choice(['', ' '])}>"


def _random_step(rng, tx, root):
    elements = list(root.iter(etree.Element))
    one, other = rng.choice(elements), rng.choice(elements)
    after = rng.choice([None, *other])

    def varied(old):
        old, new = old or "", "".join(rng.choices("a<&]>\"'\n\r\t é", k=rng.randrange(3)))
        return old[: rng.randrange(len(old) + 1)] + new + old[rng.randrange(len(old) + 1) :]

    kind = rng.randrange(9)
    if kind == 0:
        tx.set_text(one, varied(one.text))
    elif kind == 1:
        key = rng.choice(["k", "{urn:0}k", "{urn:new}k"])
        tx.set_attribute(one, key, rng.choice([None, varied(one.get(key))]))
    elif kind == 2:
        layout.insert(
            tx, other, etree.Element(rng.choice(["n", "{urn:1}n", "{urn:z}n"])), after=after
        )
    elif kind == 3:
        tx.rename(one, rng.choice(["z", "{urn:0}z"]))
    elif one is root:
        return
    elif kind == 4:
        tx.set_tail(one, varied(one.tail))
    elif kind == 5:
        layout.remove(tx, one)
    elif kind == 6:
        layout.insert_copy(tx, other, one, after=after)
    elif one not in (other, *other.iterancestors()):
        layout.move(tx, one, other, after=after)


def check_random_edits(seed):
    rng = random.Random(seed)

    def change(tx, root):
        for _ in range(rng.randrange(1, 8)):
            _random_step(rng, tx, root)

    edited(_PROLOG + _random_element(rng), change)


@settings(max_examples=600)
@given(st.integers(0, 2**32))
def test_random_edits_to_awkward_xml_are_written_truly_and_undone_exactly(seed):
    check_random_edits(seed)
