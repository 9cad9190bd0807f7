"""What stays and what goes when a value that has codes, links or parts is given other words."""

import pytest

from mei_frbr import MeiFrbrError, describe, set_field
from tests.support.catalogues import catalogue_of, header
from tests.support.field_texts import entity_with, performers, written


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
