import random
import re

import pytest

from mei_frbr import Catalogue, MeiFrbrError, describe, set_field
from mei_frbr.frbr.records import record_of
from mei_frbr.mei.fields.building import writable_places
from mei_frbr.mei.versions import RELEASED, Version
from tests.support import fields
from tests.support.catalogues import catalogue_of, header
from tests.support.shared import CORPUS, MEI_CORPORA, needs_corpus
from tests.support.validity import validity_errors


def entity_with(folder, markup, level="work"):
    element = f"<{level}>{markup}</{level}>"
    parts = (element,) if level == "work" else ("", element)
    return catalogue_of(folder, header(*parts)).entities[0]


def written(entity, name, texts):
    """The markup inside the outermost entity afterwards."""
    with entity.catalogue.edit() as edit:
        set_field(edit, entity, name, texts)
    text = re.sub(r"\n *", "", entity.document.checked_bytes().decode()).replace('"', "'")
    return re.search(r"<(work|manifestation)>(.*)</\1>", text)[2]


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


def performers(markup):
    return f"<perfMedium><perfResList>{markup}</perfResList></perfMedium>"


@pytest.mark.parametrize(
    ("old", "text", "new"),
    [
        (
            "<perfRes codedval='ba'>cor.</perfRes>",
            "timp.",
            "<perfRes codedval='pa'>timp.</perfRes>",
        ),
        ("<perfRes codedval='wa'>fl.</perfRes>", "fg.", "<perfRes codedval='wd'>fg.</perfRes>"),
        ("<perfRes codedval='wa' label='Piccolo'/>", "ob", "<perfRes codedval='wb'>ob</perfRes>"),
        ("<perfRes codedval='ba'>cor.</perfRes>", "horn", "<perfRes codedval='ba'>horn</perfRes>"),
        ("<perfRes codedval='sa'>vl.1</perfRes>", "vl.2", "<perfRes codedval='sa'>vl.2</perfRes>"),
        (
            "<perfRes codedval='wa'>fl.</perfRes>",
            "2 fl.",
            "<perfRes codedval='wa' count='2'>fl.</perfRes>",
        ),
    ],
)
def test_an_instruments_code_stays_only_with_that_instrument(old, text, new, tmp_path):
    assert written(entity_with(tmp_path, performers(old)), "instrument", text) == performers(new)


def test_an_ensemble_keeps_its_code_when_a_member_joins(tmp_path):
    choir = "<perfResList codedval='ca'><head>Choir</head><perfRes>S</perfRes></perfResList>"
    markup = written(entity_with(tmp_path, performers(choir)), "ensemble", "Choir (S, A)")
    assert markup == performers(
        choir.replace("</perfRes>", "</perfRes><perfRes codedval='vc'>A</perfRes>")
    )


@pytest.mark.parametrize(
    ("old", "is_kept"), [(">Sonata</term>", False), (" label='Sonata'/>", False), ("/>", True)]
)
def test_a_link_goes_with_the_term_that_it_was_for(old, is_kept, tmp_path):
    link = " auth.uri='https://example.org/genre/1'"
    terms = f"<classification><termList><term{link}{old}</termList></classification>"
    assert f"<term{link * is_kept}>Lied</term>" in written(
        entity_with(tmp_path, terms), "term", "Lied"
    )


def test_a_removed_name_leaves_no_empty_role(tmp_path):
    entity = entity_with(tmp_path, "<title>A</title><contributor role='cmp'>Holm</contributor>")
    assert written(entity, "composer", []) == "<title>A</title>"


def test_the_parts_of_a_name_are_separate_words(tmp_path):
    name = (
        "<composer><persName><foreName>Carl</foreName><famName>{}</famName></persName></composer>"
    )
    entity = entity_with(tmp_path, name.format("Dahl"))
    assert describe(entity).texts("composer") == ["Carl Dahl"]
    assert written(entity, "composer", "Carl Dal") == name.format("Dal")


def test_a_title_with_a_number_in_it_is_removed_whole(tmp_path):
    other = "<title xml:lang='de'>Sonate <identifier>WV 3</identifier></title>"
    entity = entity_with(tmp_path, f"<title>Sonata</title>{other}")
    assert written(entity, "title", "Sonata") == "<title>Sonata</title>"


_LETTERS = "<biblList><head>Letters</head><bibl>To Anne</bibl><bibl>To Emil</bibl></biblList>"
_SIZE = (
    "<physDesc><dimensions><height quantity='24' unit='cm'/><width quantity='31' unit='cm'/>"
    "</dimensions></physDesc>"
)
_CAST = (
    "<perfMedium><castList><castItem><role><name xml:lang='da'>Saul</name>"
    "<name xml:lang='en'>Saul</name></role><perfRes>B.</perfRes></castItem></castList></perfMedium>"
)
_CHOIR = (
    "<perfMedium><perfResList><perfResList codedval='cmi' label='Choir'><head>coro</head>"
    "<perfRes>S</perfRes><perfRes>A</perfRes></perfResList></perfResList></perfMedium>"
)


@pytest.mark.parametrize(
    ("markup", "name", "text"),
    [
        (_LETTERS, "bibliography", "Letters (3)"),
        (_LETTERS, "bibliography", "See the appendix"),
        (_SIZE, "dimensions", "24 × 31 cm"),
        (_CAST, "cast", "Saul, Saul (B.), a king"),
        (_CHOIR, "ensemble", "Choir, coro (S, A) ad lib."),
    ],
)
def test_a_rewording_never_flattens_a_value(tmp_path, markup, name, text):
    entity = entity_with(tmp_path, markup, "manifestation" if markup is _SIZE else "work")
    with pytest.raises(MeiFrbrError, match="several parts"):
        written(entity, name, [text])
    assert not entity.catalogue.modified


@pytest.mark.parametrize(
    ("markup", "name", "text", "changes"),
    [
        (_LETTERS, "bibliography", "Breve (2)", {"Letters": "Breve"}),
        (_SIZE, "dimensions", "25 cm × 32.5 cm", {"24": "25", "31": "32.5"}),
        (_CAST, "cast", "Saul, King Saul (B.)", {"'en'>": "'en'>King "}),
        (_CHOIR, "ensemble", "Choir, chorus (S, A)", {"coro": "chorus", " codedval='cmi'": ""}),
        (_CHOIR, "ensemble", "Choir, coro (S)", {"<perfRes>A</perfRes>": ""}),
    ],
)
def test_a_rewording_changes_only_its_part(tmp_path, markup, name, text, changes):
    entity = entity_with(tmp_path, markup, "manifestation" if markup is _SIZE else "work")
    for old, new in changes.items():
        markup = markup.replace(old, new)
    assert written(entity, name, [text]) == markup


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("Scan (https://example.org/a), page 2", "Scan, page 2"),
        ("Scan (https://example.org/a", "Scan"),
        ("Scan: https://example.org/a", "Scan"),
    ],
)
def test_words_around_an_address_are_its_label(tmp_path, text, label):
    markup = written(entity_with(tmp_path, ""), "link", [text])
    assert "target='https://example.org/a'" in markup and f"label='{label}'" in markup


_ONE = "See <ref target='a.pdf'>the score</ref> <ptr target='b.pdf'/> now."
_TWO = "By <persName>Carl Nielsen</persName>,<lb/><lb/>1901."


@pytest.mark.parametrize(
    ("text", "paragraphs"),
    [
        ("See the score now. By Carl Nielsen, 1901.", [f"{_ONE} {_TWO}"]),
        (
            "See the score today.\nBy Karl Nilsen, 1901.\nMore.",
            [_ONE.replace("now", "today"), _TWO.replace("Carl Nielsen", "Karl Nilsen"), "More."],
        ),
        (
            "See\nthe score now.\nBy Carl Nielsen, 1901.",
            ["See", _ONE.removeprefix("See "), _TWO],
        ),
        ("By Carl August Nielsen, 1901.", [_TWO.replace("Carl", "Carl August")]),
        ("Quite other words, and more", ["<ptr target='b.pdf'/>Quite other words, and more"]),
    ],
)
def test_markup_survives_when_paragraphs_are_added_joined_or_split(tmp_path, text, paragraphs):
    def note(texts):
        inside = "".join(f"<p>{each}</p>" for each in (*texts, "<fig facs='a.jpg'/>"))
        return f"<notesStmt><annot>{inside}</annot></notesStmt>"

    assert written(entity_with(tmp_path, note([_ONE, _TWO])), "note", [text]) == note(paragraphs)


def test_a_note_is_not_written_afresh_when_its_markup_does_not_fit(tmp_path):
    words = "Changed: <subst><del>the shepherd</del> <add>the Lord</add></subst>"
    entity = entity_with(tmp_path, f"<notesStmt><annot type='x'>{words}</annot></notesStmt>")
    with pytest.raises(MeiFrbrError, match="markup"):
        written(entity, "note", ["Changed: the shepherd\nthe Lord"])


def test_another_name_within_an_event_loses_the_earlier_link(tmp_path):
    event = "<event><date>1901</date><geogName{}>{}</geogName></event>"
    history = f"<history><eventList type='performances'>{event}</eventList></history>"
    entity = entity_with(tmp_path, history.format(" auth='GND' codedval='4066009-6'", "Wien"))
    assert "codedval" in written(entity, "performance", ["1902, Wien"])
    assert "<geogName>Oslo</geogName>" in written(entity, "performance", ["1902, Oslo"])


@pytest.mark.parametrize(
    ("old", "line", "date"),
    [
        ("30 March 1902</date><desc>Oslo</desc>", "Easter 1902, Oslo", "Easter 1902"),
        ("30 March 1902</date><desc>Oslo</desc>", "Easter 1902, Bergen", "Easter 1902"),
        ("</date><desc>Oslo</desc>", "Easter, Oslo", "Easter"),
        ("1902</date>", "Easter", "Easter"),
        ("1902</date><desc>Oslo, Town Hall</desc>", "Oslo, Town Hall", None),
        ("1902</date><geogName role='place'>Oslo</geogName>", "Oslo", None),
    ],
)
def test_an_event_keeps_a_date_that_can_no_longer_be_read(tmp_path, old, line, date):
    events = f"<eventList type='performances'><event><date isodate='1902-03-30'>{old}</event>"
    markup = f"<work><title>T</title><history>{events}</eventList></history></work>"
    catalogue = catalogue_of(tmp_path, header(markup))
    with catalogue.edit() as edit:
        set_field(edit, entity := catalogue.entities[0], "performance", [line])
    assert describe(entity).texts("performance") == [line]
    dates = [(each.text, each.get("isodate")) for each in entity.element.iter("{*}date")]
    assert dates == ([(date, "1902-03-30")] if date else [])
