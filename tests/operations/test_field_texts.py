import random
import re

import pytest

from mei_frbr import Catalogue, MeiFrbrError, describe, set_field
from mei_frbr.frbr.records import record_of
from mei_frbr.mei.fields.building import writable_places
from mei_frbr.mei.versions import RELEASED, Version
from tests.support import fields
from tests.support.field_texts import entity_with, written
from tests.support.shared import CORPUS, MEI_CORPORA, needs_corpus
from tests.support.validity import validity_errors


@pytest.mark.parametrize(
    ("name", "text", "shown", "markup"),
    [
        ("key", "Es-Dur", ["E♭ major"], "<key pname='e' accid='f' mode='major'/>"),
        ("key", "Eb major", ["E♭ major"], "accid='f'"),
        ("key", "c-Moll", ["C minor"], "<key pname='c' mode='minor'/>"),
        ("key", "B-Dur", ["B♭ major"], "pname='b' accid='f'"),
        ("key", "h-mol", ["B minor"], "pname='b' mode"),
        ("key", "B major", ["B major"], "pname='b' mode"),
        ("key", "As-Dur", ["A♭ major"], "pname='a' accid='f'"),
        ("key", "fa dièse mineur", ["F♯ minor"], "accid='s'"),
        ("key", "atonal", ["atonal"], "<key>atonal</key>"),
        ("metre", "6/8", ["6/8"], "<meter count='6' unit='8'/>"),
        ("metre", "C", ["Common time"], "<meter sym='common'/>"),
        ("metre", "2/2, alla breve", ["2/2, Alla breve"], "sym='cut'"),
        ("instrument", "2 fl, timp", ["2 fl", "timp"], "count='2' codedval='wa'>fl</perfRes>"),
        ("instrument", "vl (solo); cor (F, D)", ["vl (solo)", "cor (F, D)"], "solo='true'"),
        ("ensemble", "Choir (2 S, A)", ["Choir (2 S, A)"], "<head>Choir</head><perfRes count"),
        ("identifier", "CNW 26", ["CNW 26"], "<identifier label='CNW'>26</identifier>"),
        ("identifier", "CNW Coll. 18", ["CNW Coll. 18"], "label='CNW'>Coll. 18<"),
        ("identifier", "26 a", ["26 a"], "<identifier>26 a<"),
        ("created", "1901–02", ["1901–02"], "notbefore='1901' notafter='1902'"),
        ("performance", "1902, In Oslo", ["1902, In Oslo"], "<date isodate='1902'>1902</date>"),
        ("link", "Scan (a.pdf)", ["Scan (a.pdf)"], "<ptr target='a.pdf' label='Scan'/>"),
        ("composer", "Nielsen, Carl", ["Nielsen, Carl"], "<persName>Nielsen, Carl</persName>"),
    ],
)
def test_a_text_is_read_as_its_field_says(tmp_path, name, text, shown, markup):
    work = entity_with(tmp_path, "<title>T</title>")
    assert markup in written(work, name, text)
    assert describe(work).texts(name) == shown


@pytest.mark.parametrize(
    ("before", "name", "texts", "after"),
    [
        ("<key pname='e' accid='f' mode='major'>Es</key>", "key", "Es-Dur, Es", None),
        (
            "<key n='1' pname='g' mode='major'>G major</key>",
            "key",
            "a-Moll",
            "<key n='1' pname='a' mode='minor'/>",
        ),
        (
            "<identifier auth='ISM' type='work'>54</identifier>",
            "identifier",
            "ISM work 55",
            "<identifier auth='ISM' type='work'>55</identifier>",
        ),
        (
            "<title xml:lang='da'>A <rend>b</rend></title><title n='2'>Second</title>",
            "title",
            ["Second", "New", "A b"],
            "<title n='2'>Second</title><title>New</title>"
            "<title xml:lang='da'>A <rend>b</rend></title>",
        ),
        (
            "<title n='1'>Alpha</title><title n='2'>Beta</title>",
            "title",
            ["Beta", "Other"],
            "<title n='2'>Beta</title><title>Other</title>",
        ),
        (
            "<composer><persName auth='GND' codedval='1'>C. Nielson</persName></composer>",
            "composer",
            "Carl Nielsen",
            "<composer><persName auth='GND' codedval='1'>Carl Nielsen</persName></composer>",
        ),
        (
            "<composer><persName auth='GND' codedval='1'>Carl Nielsen</persName></composer>",
            "composer",
            "Bach",
            "<composer><persName>Bach</persName></composer>",
        ),
        (
            "<perfMedium><perfResList><perfRes codedval='ba' count='2'/></perfResList>"
            "</perfMedium>",
            "instrument",
            "4 horn",
            "<perfMedium><perfResList><perfRes codedval='ba' count='4'/></perfResList>"
            "</perfMedium>",
        ),
        (
            "<history><eventList><event><date>1901</date><geogName>Oslo</geogName></event></eventList></history>",
            "event",
            "1901, Bergen",
            "<history><eventList><event><date>1901</date><geogName>Bergen</geogName></event></eventList></history>",
        ),
        (
            "<title><titlePart type='main'>A</titlePart><titlePart>B</titlePart></title>",
            "title",
            "B",
            "<title><titlePart type='main'/><titlePart>B</titlePart></title>",
        ),
    ],
)
def test_only_what_differs_changes(tmp_path, before, name, texts, after):
    markup = written(entity_with(tmp_path, before), name, texts)
    assert re.sub(r"></(key|titlePart)>(?=$|<titlePart>)", "/>", markup) == (after or before)


@pytest.mark.parametrize(
    ("before", "text", "after"),
    [
        ("<extent>1</extent>", "12 pages", "<extent unit='pages'>12</extent>"),
        ("<extent unit='page' quantity='2'/>", "3 pages", "<extent unit='page' quantity='3'/>"),
        ("<extent quantity='2'>2</extent>", "3", "<extent quantity='3'>3</extent>"),
    ],
)
def test_an_extent_is_a_number_and_a_unit(tmp_path, before, text, after):
    source = entity_with(tmp_path, f"<physDesc>{before}</physDesc>", "manifestation")
    assert written(source, "extent", text) == f"<physDesc>{after}</physDesc>"


def test_a_siglum_in_a_label_outlasts_the_name_and_moves_when_it_is_no_siglum(tmp_path):
    library = "<physLoc><repository><corpName label='D-B'>Library</corpName></repository></physLoc>"
    source = entity_with(tmp_path, library, "manifestation")
    assert "label='A-Wn'" in written(source, "siglum", "A-Wn")
    written(source, "repository", [])
    assert [describe(source).texts(each) for each in ("repository", "siglum")] == [[], ["A-Wn"]]
    assert "<identifier auth='RISM'>private<" in written(source, "siglum", "private")
    assert describe(source).texts("siglum") == ["private"]


def test_inherited_values_become_own_only_when_the_field_differs(tmp_path):
    composer = "<composer><persName auth='GND' codedval='1'>Ann</persName></composer>"
    work = entity_with(tmp_path, f"{composer}<expressionList><expression/></expressionList>")
    (version,) = work.children
    assert "<expression/>" in written(version, "composer", " Ann ")
    written(version, "composer", ["Bo", "Ann"])
    assert [(v.text, bool(v.uri), v.origin) for v in describe(version)["composer"]] == [
        ("Bo", False, version),
        ("Ann", True, version),
    ]
    assert describe(work).texts("composer") == ["Ann"]


def test_a_value_at_a_fallback_place_is_not_lost_to_a_new_one(tmp_path):
    edition = "<editionStmt><edition><bibl><publisher>A</publisher></bibl></edition></editionStmt>"
    source = entity_with(tmp_path, edition, "manifestation")
    assert edition in written(source, "publisher", ["A", "B"])
    assert describe(source).texts("publisher") == ["A", "B"]


@pytest.mark.parametrize(
    ("name", "texts", "cause"),
    [
        ("composr", "A", "no field “composr”. Did you mean “composer”"),
        ("shelfmark", "A", "cannot be set on this work"),
        ("created", ["1901", "1902"], "takes one value, not 2"),
        ("title", ["A", 3], "takes a text or a list of texts"),
        ("title", None, "takes a text or a list of texts"),
        ("title", "A\x00", "control character"),
        ("number", "a b", "does not allow “a b”"),
    ],
)
def test_a_refusal_says_why_and_changes_nothing(tmp_path, name, texts, cause):
    work = entity_with(tmp_path, "<title>T</title>")
    with work.catalogue.edit() as edit, pytest.raises(MeiFrbrError, match=cause):
        set_field(edit, work, name, texts)
    assert work.catalogue.diff() == ""


ONCE_BEFORE_MEI_4 = ("characteristic", "extent")
TEXTS = {
    "key": ["E♭ major", "C minor", "free"],
    "metre": ["6/8", "Common time", "3/4"],
    "instrument": ["2 fl", "timp", "vl (solo)"],
    "ensemble": ["Choir (S, A)", "Strings", "Band (2 tr)"],
    "identifier": ["CNW 26", "Opus 3", "77"],
    "extent": ["12 pages", "3 leaves", "some"],
    "dimensions": ["34 × 27 cm", "height: 170 mm", "small"],
    "link": ["Scan (a.pdf)", "b.pdf", "c.pdf"],
    "event": ["1901, Sung", "Lost", "1902"],
}


@pytest.mark.parametrize("version", RELEASED)
def test_every_field_says_what_it_was_last_given_and_stays_valid(tmp_path, version):
    catalogue, chance = fields.one_of_each(tmp_path, version), random.Random(str(version))
    for entity in catalogue.entities:
        record = record_of(entity)
        writable = [each for each in record.fields if writable_places(record, each)]
        if version < Version.MEI_4:  # Provenance is then either words or events.
            writable = [each for each in writable if each.name != "provenance"]
        for field in writable * 2:
            pool = TEXTS.get(field.name, ["Ann", "Bo", "Æ1"])
            is_limited = version < Version.MEI_4 and field.name in ONCE_BEFORE_MEI_4
            texts = chance.sample(pool, 1 if is_limited or not field.many else chance.randint(1, 3))
            with catalogue.edit() as edit:
                set_field(edit, entity, field.name, texts)
            assert describe(entity).texts(field.name) == texts, (entity.level, field)
    assert validity_errors(catalogue.documents[0].checked_bytes(), version) == []


@needs_corpus
@pytest.mark.parametrize("name", MEI_CORPORA)
def test_giving_back_what_is_shown_changes_no_byte(name):
    files = sorted(each for each in (CORPUS / name).rglob("*") if each.suffix in (".xml", ".mei"))
    mei = [each for each in files[:: len(files) // 4 + 1] if b"<TEI" not in each.read_bytes()]
    catalogue = Catalogue.open(*mei)
    assert catalogue.entities
    with catalogue.edit() as edit:
        for entity in catalogue.entities[:40]:
            for field, values in describe(entity).items():
                set_field(edit, entity, field, [value.text for value in values])
    assert catalogue.diff() == ""
