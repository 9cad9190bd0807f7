"""Keys, metres and scorings that are typed as one line."""

import random

import pytest

from mei_frbr import MeiFrbrError, describe, set_field
from mei_frbr.frbr.records import record_of
from mei_frbr.mei.codes import code_table
from mei_frbr.mei.fields.instrument_lists import instruments_of
from mei_frbr.mei.fields.instruments import instrument_in
from mei_frbr.mei.fields.scoring import AmbiguousScoringError, read_scoring
from mei_frbr.mei.versions import RELEASED
from mei_frbr.operations.field_texts import set_line
from tests.support import fields
from tests.support.field_texts import entity_with, performers, written
from tests.support.validity import validity_errors


@pytest.mark.parametrize(
    ("name", "text", "shown"),
    [
        ("key", "E|b", "E♭ major"),
        ("key", "f|x", "F♯ minor"),
        ("key", "b|b", "B♭ minor"),
        ("key", "b-Moll", "B♭ minor"),
        ("key", "H-Dur", "B major"),
        ("key", "Ess-dur", "E♭ major"),
        ("key", "d dorisch", "D dorian"),
        ("key", "g", "G"),
        ("key", "CM", "C major"),
        ("key", "DO M", "C major"),
        ("key", "Si bem. magg.", "B♭ major"),
        ("key", "en ré mineur", "D minor"),
        ("key", "B-dúr", "B♭ major"),
        ("key", "B groot", "B major"),
        ("key", "in B", "in B"),
        ("key", "Fs major", "Fs major"),
        ("metre", "c/", "Alla breve"),
        ("metre", "(3 + 2)/8", "3+2/8"),
        ("metre", "¾-Takt", "3/4"),
        ("metre", "0/4", "0/4"),
    ],
)
def test_keys_and_metres(tmp_path, name, text, shown):
    work = entity_with(tmp_path, "<title>T</title>")
    written(work, name, text)
    assert describe(work).texts(name) == [shown]


@pytest.mark.parametrize(
    ("text", "shown", "codes"),
    [
        ("2 fl, 2 ob, timp, str", "2 fl, 2 ob, timp, str", "wa wb pa sn"),
        ("vl (2), b, B, bc: org", "2 vl, b, B, bc: org", "sa zn vf ke"),
        ("zwei Flöten, 4 Hörner in F", "2 Flöten, 4 Hörner in F", "wa ba"),
        ("S solo, Coro T (2), Männerchor", "S (solo), 2 Coro T, Männerchor", "va vd cc"),
        ("V 5, a-vla, b-cl, t-cor", "V 5, a-vla, b-cl, t-cor", "vn sb wg bz"),
        ("2 fl (2=picc), ob/ca", "2 fl (2=picc), ob/ca", "wa wb"),
        ("violin and piano, 4 hands", "violin, piano, 4 hands", "sa ka"),
        ("SSA, choir (SATB)", "2 S, A, choir (SATB)", "va vc ca"),
        ("tenor, bass, vl 1, 2, bass", "tenor, bass, vl 1, 2, bass", "vd vf sa -"),
        ("2 hurdy-gurdies, Superior (2), tb", "2 hurdy-gurdies, Superior (2), tb", "- - -"),
        ("horn (English), Alt-Saxophon", "horn (English), Alt-Saxophon", "wf wi"),
        ("violon, alto et violoncelle", "violon, alto, violoncelle", "sa sb sc"),
        ("deux violons, alto et basse", "2 violons, alto, basse", "sa sb -"),
        ("alto, clarinette et piano", "alto, clarinette, piano", "- wc ka"),
        ("soprano, alto, violon", "soprano, alto, violon", "va vc sa"),
        ("alto, viola, piano", "alto, viola, piano", "vc sb ka"),
        ("due violini, viola e basso", "2 violini, viola, basso", "sa sb -"),
        ("2 V, Va, B.", "2 V, Va, B.", "- sb -"),
        ("V, vla, pf", "V, vla, pf", "vn sb ka"),
        ("Cl. B, B cl, b-cl, cl in Sib", "Cl. B, B cl, b-cl, cl in Sib", "- - wg wc"),
        ("cornet, 2 baritones, tuba", "cornet, 2 baritones, tuba", "bc - be"),
        ("baritone, horn", "baritone, horn", "ve ba"),
        ("soprano, alto and tenor recorders", "soprano, alto and tenor recorders", "- -"),
        ("Strings: 2 vl, vla", "Strings: 2 vl, vla", "- sb"),
        ("Tr, A, guitar, kb", "Tr, A, guitar, kb", "- vc tb -"),
        ("2 fl 2 ob", "2 fl, 2 ob", "wa wb"),
        ("0.2.0.0-2.0.0.0-T-S-Str", "2 ob, 2 hn, T, S, Str", "wb ba - - sn"),
        ("ca. 12 strings", "ca. 12 strings", "-"),
        ("1901/02", "1901/02", "-"),
        ("piano - 1901", "piano - 1901", "-"),
        ("1901-1902", "1901-1902", "-"),
        ("1.2.3.4.5.6-str", "1.2.3.4.5.6-str", "-"),
        (
            "2.2.2.2-4.2.3.1-timp-str",
            "2 fl, 2 ob, 2 cl, 2 bn, 4 hn, 2 tpt, 3 trb, tuba, timp, str",
            "wa wb wc wd ba bb bd be pa sn",
        ),
    ],
)
def test_a_scoring_gets_counts_and_codes(tmp_path, text, shown, codes):
    work = entity_with(tmp_path, "<title>T</title>")
    written(work, "instrument", text)
    values = describe(work)["instrument"]
    assert ", ".join(map(str, values)) == shown
    assert " ".join(each.stored.text_of("code") or "-" for each in values) == codes


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("0, 2, 0, 1 - 2, 0, 0, 0", ["2 ob, 1 bn, 2 hn"]),
        ("0.2.0.0, 2.0.0.0-mezzo-soprano-str", ["2 ob, 2 hn, mezzo-soprano, str"]),
        ("S, T - 0.2.0.0 - 2.0.0.0 - str", ["S, T, 2 ob, 2 hn, str"]),
        ("0200 2000 timp str", ["2 ob, 2 hn, timp, str"]),
        ("0-2-0-0, 2-0-0-0, timp, str", ["2 ob, 2 hn, timp, str"]),
        ("0·2·0·0 – 2·0·0·0 – Hfe. – Str.", ["2 ob, 2 hn, Hfe., Str."]),
        ("2002/2200/str", ["2 fl, 2 bn, 2 hn, 2 tpt, str"]),
        ("0.2.0.0-2-8.6.4.3.2", ["2 ob, 2 hn, 8 vl 1, 6 vl 2, 4 vla, 3 vc, 2 db"]),
        ("Picc.1.2+ca.0.0-str", ["Picc, 1 fl, 2 ob, ca, str"]),
        (
            "2(II=picc).2.corA.0.0-2.0.0.0-timp.perc(2)-harp",
            ["2 fl (II=picc), 2 ob, corA, 2 hn, timp, perc(2), harp"],
        ),
        (
            "3[1.2.pic] 2[1.2/Eh] 0 0 — 4 0 0 1 — tmp+3 — str",
            ["2 fl, pic, 2 ob (2=Eh), 4 hn, 1 tuba, tmp, 3 perc, str"],
        ),
        ("2(picc).0.0.0-str", ["2 fl (doubling picc), str", "2 fl (optional picc), str"]),
        ("2+1.0.0.0-str", ["2 fl, 1 picc, str", "3 fl, str"]),
        ("0.0.0.1.2-str", ["1 sax, 2 bn, str", "1 bn, 2 sax, str"]),
        ("4.3.0.0", ["4 fl, 3 ob", "4 hn, 3 tpt", "4 tpt, 3 hn"]),
    ],
)
def test_shorthand_has_a_reading_for_each_custom(text, lines):
    readings = read_scoring(text)
    assert [each.line for each in readings] == lines
    for each in readings:
        assert all(instruments_of(each.entries))
        assert [again.entries for again in read_scoring(each.line)] == [each.entries]


@pytest.mark.parametrize("text", ["4 hands", "12 string guitar", "2 o 3 voci", "2 x 2 horns"])
def test_a_number_that_counts_no_players_stays_words(tmp_path, text):
    work = entity_with(tmp_path, "")
    assert written(work, "instrument", text) == performers(f"<perfRes>{text}</perfRes>")


def test_numbers_like_those_of_the_brass_are_asked_about():
    assert len(read_scoring("4.3.3.1-timp-str")) == 3


def test_set_field_names_the_readings_and_chooses_none(tmp_path):
    work = entity_with(tmp_path, "<title>T</title>")
    with pytest.raises(MeiFrbrError, match=r"“2 fl, 1 picc, str” .* or “3 fl, str”"):
        written(work, "instrument", "2+1.0.0.0-str")
    assert work.catalogue.diff() == ""


def test_every_name_has_codes_of_both_lists_and_means_one_thing():
    for name, (marc, iaml, *others) in code_table("instrument_names").items():
        assert {marc, iaml} <= set(code_table("instruments")), name
        assert {instrument_in(each.lstrip("=")).name for each in (name, *others)} == {name}


def test_a_file_with_iaml_codes_gets_more_of_them(tmp_path):
    organ = "<perfRes codedval='kor' auth='UNIMARC'>org</perfRes>"
    markup = written(entity_with(tmp_path, performers(organ)), "instrument", "org, vlne")
    assert markup == performers(f"{organ}<perfRes codedval='sve' auth='UNIMARC'>vlne</perfRes>")


@pytest.mark.parametrize(
    ("text", "after"),
    [
        ("Flöte", "<perfRes count='2' codedval='wa' label='x'>Flöte</perfRes>"),
        ("kazoo", "<perfRes count='2'>kazoo</perfRes>"),
        (
            "3 ob, hp",
            "<perfRes count='3' codedval='wb'>ob</perfRes><perfRes codedval='ta'>hp</perfRes>",
        ),
    ],
)
def test_a_line_typed_over_one_instrument(tmp_path, text, after):
    flutes, last = "<perfRes count='2' codedval='wa' label='x'>fl</perfRes>", "<perfRes>z</perfRes>"
    work = entity_with(tmp_path, performers(flutes + last))
    with work.catalogue.edit() as edit:
        set_line(edit, record_of(work).values("instrument")[0], text, keeping=["count"])
    assert written(work, "title", []) == performers(after + last)


WORDS = "0 1 2 12 2222 . . . , - / + ( ) [ ] = : | x d ² ٣ fl picc solo S B b in Es dur C str"
PIECES = [
    *WORDS.split(),
    *(" ", " ", ", ", "2.2.2.2", "-4.2.3.1", "3+2/8", "D hypodorian", " (solo)", "(2)"),
]


@pytest.mark.parametrize("version", RELEASED)
def test_any_line_is_stored_validly_or_asked_about(tmp_path, version):
    catalogue, chance = fields.one_of_each(tmp_path, version), random.Random(str(version))
    work = next(each for each in catalogue.entities if each.level == "work")
    lines = ["".join(chance.choices(PIECES, k=chance.randint(1, 7))) for _ in range(40)]
    for number, line in enumerate([*lines, "3+2/8", "D hypodorian", "2.2.2.2-4.2.3.1-timp-str"]):
        try:
            with catalogue.edit() as edit:
                for name in ("key", "metre", "instrument"):
                    set_field(edit, work, name, line)
                    assert describe(work).texts(name) or not line.strip(" ,"), line
        except AmbiguousScoringError as error:
            assert len({each.entries for each in error.readings}) > 1
        if number >= len(lines) - 1:
            assert validity_errors(catalogue.documents[0].checked_bytes(), version) == []
