"""Retyped XML changes the bytes that the user changed, and no others."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mei_frbr import Catalogue
from mei_frbr.errors import EditError, MarkupError
from mei_frbr.operations.rewriting import apply_typed, rewrite_file
from mei_frbr.operations.titles import rename
from mei_frbr.xml.excerpt import excerpt_of, excerpt_of_file
from mei_frbr.xml.merging import combine
from tests.support.catalogues import catalogue_of, header
from tests.support.shared import CORPUS, needs_corpus

WORKS = """<!-- <work> in a comment -->
      <work xml:id='one'>
        <title  type = 'main'>Caf&#xE9; \xa0one</title>
        <notesStmt><annot><![CDATA[<work> & more]]></annot></notesStmt>
        <expressionList>
          <expression><title>Inner</title></expression>
        </expressionList>
      </work>
      <work xml:id="two">
        <title>Two</title>
      </work>"""
TEXT = header(WORKS)


def mixed(text):
    ends = ("\r\n", "\n", "\r\n", "\r")
    return "".join(line + ends[n % 4] for n, line in enumerate(text.splitlines()))


SPELLINGS = {
    "lf": lambda text: text.encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "mixed": lambda text: mixed(text).encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "latin": lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "utf-16": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
}


def retype(catalogue, excerpt, old, new):
    assert old in excerpt.shown
    with catalogue.edit() as edit:
        document = apply_typed(edit, excerpt, excerpt.shown.replace(old, new, 1))
    return edit, document


@pytest.mark.parametrize("spell", SPELLINGS.values(), ids=SPELLINGS)
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Inner", "Outer"),
        ("Inner", "&#73;nner"),
        ("<work xml:id='one'>", "<work   n=\"1\" xml:id='one' >"),
        ("<expression>", "<expression><!-- c --><identifier >1</identifier>"),
        ("<title>Inner</title>", ""),
    ],
)
def test_only_the_typed_bytes_change_and_undo_restores(tmp_path, spell, old, new):
    catalogue = catalogue_of(tmp_path, {"a.xml": spell(TEXT)})
    work = catalogue.entity("a.xml#one")
    edit, document = retype(catalogue, excerpt_of(work.document, work.element), old, new)
    assert document.to_bytes() == spell(TEXT.replace(old, new, 1))
    edit.undo()
    assert work.exists and work.document.to_bytes() == spell(TEXT) and not catalogue.changes()
    edit.redo()
    assert [each.data for each in catalogue.changes()] == [spell(TEXT.replace(old, new, 1))]


def test_an_excerpt_has_the_files_lines_and_is_not_misled_by_comments(tmp_path):
    work = catalogue_of(tmp_path, {"a.xml": mixed(TEXT)}).entity("a.xml#two")
    excerpt = excerpt_of(work.document, work.element)
    assert excerpt.shown == '      <work xml:id="two">\n        <title>Two</title>\n      </work>'
    assert excerpt.first_line == work.line == 17


def test_entities_stay_the_same_objects(tmp_path):
    catalogue = catalogue_of(tmp_path, TEXT)
    before = catalogue.entities
    retype(catalogue, excerpt_of(before[0].document, before[0].element), "Inner", "Outer")
    assert catalogue.entities == before and before[1].title == "Outer"


def test_a_new_line_ends_like_its_neighbours(tmp_path):
    catalogue = catalogue_of(tmp_path, {"a.xml": SPELLINGS["crlf"](TEXT)})
    new = "Two</title>\n        <title>Deux"
    _, document = retype(catalogue, excerpt_of_file(catalogue.documents[0]), "Two", new)
    assert document.to_bytes() == SPELLINGS["crlf"](TEXT.replace("Two", new))


def test_a_root_entitys_tag_and_the_prolog_can_be_retyped(tmp_path):
    text = '<!-- a -->\n<work xmlns="http://www.music-encoding.org/ns/mei"><title>A</title></work>'
    catalogue = catalogue_of(tmp_path, text)
    for old, new in (("<work ", "<work\n n='1' "), ("-- a --", "-- b --"), (">A<", ">B<")):
        _, document = retype(catalogue, excerpt_of_file(catalogue.documents[0]), old, new)
        text = text.replace(old, new)
        assert document.to_bytes() == text.encode()
    catalogue.save()
    assert (tmp_path / "a.xml").read_bytes() == text.encode()


def test_characters_that_a_widget_cannot_show_keep_their_bytes(tmp_path):
    text = TEXT.replace("Two", "T\u2029w\u2028o 𝄞 end")
    catalogue = catalogue_of(tmp_path, text)
    _, document = retype(catalogue, excerpt_of_file(catalogue.documents[0]), " end", " fin")
    assert document.to_bytes() == text.replace(" end", " fin").encode()


def test_encodings_are_respected(tmp_path):
    catalogue = catalogue_of(tmp_path, {"a.xml": SPELLINGS["latin"](TEXT)})
    _, document = retype(catalogue, excerpt_of_file(catalogue.documents[0]), "Two", "Dvořák")
    assert b"Dvo&#x159;\xe1k" in document.to_bytes()
    with pytest.raises(MarkupError, match=r"line 9: .*U\+0159"):
        retype(catalogue, excerpt_of_file(document), "a comment", "ř")
    _, document = retype(catalogue, excerpt_of_file(document), "ISO-8859-1", "UTF-8")
    assert document.to_bytes() == TEXT.replace("Two", "Dvo&#x159;ák").encode()


@pytest.mark.parametrize(("new", "cause"), [("T & wo", "& stands alone"), ("<b>", "is closed by")])
def test_an_error_names_the_files_line_and_changes_nothing(tmp_path, new, cause):
    catalogue = catalogue_of(tmp_path, {"a.xml": mixed(TEXT)})
    work = catalogue.entity("a.xml#two")
    with pytest.raises(MarkupError, match=cause) as caught:
        retype(catalogue, excerpt_of(work.document, work.element), "Two", new)
    assert caught.value.line == 18 and not catalogue.changes()


def test_typing_is_combined_with_an_edit_made_meanwhile_unless_they_meet(tmp_path):
    catalogue = catalogue_of(tmp_path, TEXT)
    excerpt = excerpt_of_file(catalogue.documents[0])
    with catalogue.edit() as edit:
        rename(edit, catalogue.entity("a.xml#two"), "Zwei")
    with pytest.raises(EditError, match="while you were typing"):
        retype(catalogue, excerpt, "Two", "Deux")
    _, document = retype(catalogue, excerpt, "Inner", "Outer")
    assert document.to_bytes() == TEXT.replace("Two", "Zwei").replace("Inner", "Outer").encode()


def test_combining():
    original = b"a\nb\nc\nd\n"
    assert combine(original, b"A\nb\nc\nd\n", b"a\nb\nc\nD\ne\n") == b"A\nb\nc\nD\ne\n"
    assert combine(original, b"A\nb\nc\nd\n", b"A\nb\nc\n") == b"A\nb\nc\n"
    assert combine(original, b"a\nx\nb\nc\nd\n", b"a\ny\nb\nc\nd\n") is None
    assert combine(original, b"A\nb\nc\nd\n", b"a\nB\nc\nd\n") is None


PIECES = ["", " ", "\n", "x", "&#65;", "<!--c-->", "<?p i?>", "<a/>", "<a b='1' ></a>", "\r\n"]


@given(st.lists(st.tuples(st.integers(0, 200), st.sampled_from(PIECES)), max_size=4), st.booleans())
def test_any_contents_are_reached_exactly_and_undone(tmp_path_factory, insertions, backwards):
    changed = TEXT
    for number, piece in insertions:
        ends = [n for n in range(len(changed) - 8) if changed.startswith("</", n)]
        position = ends[number % len(ends)]
        changed = changed[:position] + piece + changed[position:]
    old, new = (changed, TEXT) if backwards else (TEXT, changed)
    catalogue = catalogue_of(tmp_path_factory.mktemp("any"), old)
    with catalogue.edit() as edit:
        assert rewrite_file(edit, catalogue.documents[0], new.encode()).to_bytes() == new.encode()
    edit.undo()
    assert catalogue.documents[0].to_bytes() == old.encode()


@needs_corpus
def test_every_entity_of_a_real_file_is_found_and_retyped():
    catalogue = Catalogue.open(CORPUS / "nielsen" / "cnw0029.xml")
    document = catalogue.documents[0]
    original = document.to_bytes()
    for entity in catalogue.entities:
        excerpt = excerpt_of(document, entity.element)
        assert excerpt.shown.lstrip() == document.markup_of(entity.element).replace("\r\n", "\n")
        edit, _ = retype(catalogue, excerpt, "</", "§</")
        assert entity.exists and document.to_bytes() != original
        assert document.to_bytes().replace("§".encode(), b"") == original.replace("§".encode(), b"")
        edit.undo()
