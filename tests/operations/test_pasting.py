"""A pasted entity has ids of its own, and its pointers mean what they meant."""

import pytest

from mei_frbr import Catalogue
from mei_frbr.errors import EditError
from mei_frbr.frbr.references import references_in
from mei_frbr.mei.structure import Level
from mei_frbr.mei.versions import Version
from mei_frbr.operations.clips import clips_from_text, clips_of, read_clips, write_clips
from mei_frbr.operations.pasting import PastePosition, move, paste, place_near
from tests.support.catalogues import (
    catalogue_of,
    codes_of,
    expression,
    facts_of,
    header,
    manifestation,
    work,
)
from tests.support.shared import CORPUS, SAMPLES, needs_corpus, needs_schemas, schema_errors

FILES = {
    "a.xml": header(
        work(
            "song",
            "hasAdaptation #other",
            "hasSupplement scans/song.pdf",
            members=expression("voice", "hasRevision #piano", "hasEmbodiment #print")
            + expression("piano", "isRevisionOf #voice"),
        )
        + work("other", "isAdaptationOf #song"),
        manifestation("print", "isEmbodimentOf #voice"),
    ),
    "sub/b.xml": header(work("b")),
}


def pasted(catalogue, entities, parent):
    clips = read_clips(write_clips(clips_of(entities)))
    with catalogue.edit() as edit:
        return edit, paste(edit, clips, [PastePosition(parent)] * len(clips))


def test_into_another_file(tmp_path):
    catalogue = catalogue_of(tmp_path, FILES)
    there, before = catalogue.documents[1], facts_of(catalogue)
    edit, _ = pasted(catalogue, [catalogue.entity("a.xml#song")], there)
    assert facts_of(catalogue) - before == {
        ("song-2", "hasAdaptation", "other"),
        ("song-2", "hasRealization", "voice-2"),
        ("song-2", "hasRealization", "piano-2"),
        ("voice-2", "hasRevision", "piano-2"),
        ("voice-2", "hasEmbodiment", "print"),
    }
    assert codes_of(catalogue) == []
    assert b'"../scans/song.pdf"' in there.to_bytes() and there.to_bytes().count(b"xmlns") == 1
    edit.undo()
    assert not catalogue.changes()


def test_entities_copied_together_point_at_each_other(tmp_path):
    catalogue = catalogue_of(tmp_path, FILES)
    chosen = [catalogue.entity(f"a.xml#{id_}") for id_ in ("song", "voice", "other")]
    _, result = pasted(catalogue, chosen, catalogue.documents[0])
    assert [each.id for each in result.entities] == ["song-2", "other-2"]
    arranged = {fact for fact in facts_of(catalogue) if fact[1] == "hasAdaptation"}
    assert {(one, other) for one, _, other in arranged} == {
        ("song", "other"),
        ("song-2", "other-2"),
    }


def test_into_another_catalogue_whose_source_is_not_open(tmp_path):
    source = catalogue_of(tmp_path, FILES)
    catalogue = Catalogue.open(tmp_path / "sub")
    _, result = pasted(catalogue, [source.entity("a.xml#other")], catalogue.documents[0])
    assert ("song", "hasAdaptation", "other-2") in facts_of(catalogue)
    assert "is not open here" in result.notes[0] and len(catalogue.changes()) == 1


def test_a_whole_file_pointer_does_not_stray_to_the_copy(tmp_path):
    files = {"a.xml": header(work("a", "hasImitation b.xml")), "b.xml": header(work("b"))}
    catalogue = catalogue_of(tmp_path, files)
    pasted(catalogue, [catalogue.entity("a.xml#a")], catalogue.documents[1])
    assert facts_of(catalogue) == {("a", "hasImitation", "b"), ("a-2", "hasImitation", "b")}


def test_a_sequence_does_not_fork(tmp_path):
    text = header(work("a", "hasSuccessor #b") + work("b", "isSuccessorOf #a"))
    catalogue = catalogue_of(tmp_path, text)
    _, result = pasted(catalogue, [catalogue.entity("a.xml#a")], catalogue.documents[0])
    assert facts_of(catalogue) == {("a", "hasSuccessor", "b")} and "Left out" in result.notes[0]


def test_moving_keeps_every_fact(tmp_path):
    catalogue = catalogue_of(tmp_path, FILES)
    before = facts_of(catalogue)
    entities = [catalogue.entity("a.xml#song"), catalogue.entity("a.xml#other")]
    with catalogue.edit() as edit:
        result = move(edit, entities, [PastePosition(catalogue.documents[1])] * 2)
    assert [each.key for each in result.entities] == ["sub/b.xml#song", "sub/b.xml#other"]
    assert facts_of(catalogue) == before and codes_of(catalogue) == []


def test_the_place_is_beside_its_like_else_in_what_can_hold_it(tmp_path):
    catalogue = catalogue_of(tmp_path, FILES)
    song, voice, piano, other, print_ = catalogue.entities[:5]
    assert place_near(song, Level.WORK) == (song.document, other)
    assert place_near(song, Level.WORK, inside=True) == (song, None)
    assert place_near(song, Level.EXPRESSION) == (song, None)
    assert place_near(voice, Level.EXPRESSION) == (song, piano)
    assert place_near(voice, Level.WORK) == (song.document, other)
    assert place_near(voice, Level.MANIFESTATION) == (song.document, None)
    assert place_near(print_, Level.ITEM) == (print_, None)
    assert place_near(song, Level.ITEM) is None


def test_plain_xml_is_a_clip_and_other_text_is_not(tmp_path):
    catalogue = catalogue_of(tmp_path, header(work("a")))
    clips = clips_from_text(work("a", "hasPart #b") + work("b", "isPartOf #a"), Version.MEI_5_1)
    with catalogue.edit() as edit:
        paste(edit, clips, [PastePosition(catalogue.documents[0])] * 2)
    assert facts_of(catalogue) == {("a-2", "hasPart", "b-2")}
    for text in ("words", "<work>", "<p/>", ""):
        assert clips_from_text(text, Version.MEI_5_1) == []


@pytest.mark.parametrize("data", [b"", b"[]", b'{"format": 2}', b'{"format": 1, "clips": [{}]}'])
def test_a_damaged_clipboard_is_refused(data):
    with pytest.raises(EditError):
        read_clips(data)


@needs_corpus
@needs_schemas
def test_a_real_work_stays_valid_and_no_pointer_breaks():
    nielsen = CORPUS / "nielsen"
    catalogue = Catalogue.open(nielsen / "cnw0029.xml", nielsen / "cnw0030.xml")
    original, there = catalogue.entities[0], catalogue.documents[1]
    invalid = len(schema_errors(there.to_bytes(), there.version))
    copy = pasted(catalogue, [original], there)[1].entities[0]
    assert len(schema_errors(there.to_bytes(), there.version)) == invalid
    was, now = (references_in(catalogue, e.document, e.element) for e in (original, copy))
    assert was and [each.target.outcome for each in was] == [each.target.outcome for each in now]
    assert not catalogue.graph.index(there).ids.duplicates


@needs_schemas
def test_an_older_entity_is_migrated_and_the_way_down_is_refused(tmp_path):
    (tmp_path / "old.xml").write_bytes((SAMPLES / "print-and-copies.xml").read_bytes())
    catalogue = catalogue_of(tmp_path, {"new.xml": header(work("w"))})
    new, old = catalogue.documents
    for key in ("old.xml#first-edition", "old.xml#symphony5"):
        original = catalogue.entity(key)
        (copy,), notes = pasted(catalogue, [original], new)[1]
        assert notes == []
        assert [each.name for each in copy.walk()] == [each.name for each in original.walk()]
    assert schema_errors(new.to_bytes(), new.version) == []
    assert "dangling-target" not in codes_of(catalogue)
    before = old.to_bytes()
    with pytest.raises(EditError, match="cannot be migrated down"):
        pasted(catalogue, [catalogue.entity("new.xml#w")], old)
    assert old.to_bytes() == before
