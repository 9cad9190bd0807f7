"""The one mechanism by which library and editor are translated."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from mei_frbr import Catalogue, describe, export, export_table, import_files, merge
from mei_frbr.description.search import Query
from mei_frbr.errors import MeiFrbrError
from mei_frbr.formats.registry import EXPORTABLE
from mei_frbr.mei.fields.instruments import instrument_in
from mei_frbr.mei.fields.loading import built_in_class
from mei_frbr.mei.fields.translated import offered_terms, translated_line, translated_summary
from mei_frbr.translation import (
    current_language,
    grouped,
    keeping_language,
    language,
    set_in_editor,
    set_language,
    tr,
)
from mei_frbr.workers.process import Worker
from tests.support.bibliographies import BIBTEX
from tests.support.catalogues import header, write
from tests.support.marc import collection, record
from tests.support.shared import SAMPLES


def test_a_block_has_its_own_language_and_an_unknown_one_is_english():
    with language("de-AT"):
        assert (current_language(), grouped(1195)) == ("de", "1.195")
        with language("tlh"):
            assert (current_language(), grouped(1195)) == ("en", "1,195")
        assert current_language() == "de"
    assert current_language() == "en"


def test_the_language_reaches_threads():
    with language("de"), ThreadPoolExecutor(1) as pool:
        assert pool.submit(keeping_language(current_language)).result() == "de"


def test_a_worker_answers_each_request_in_its_language(tmp_path, monkeypatch):
    (tmp_path / "speaking.py").write_text(
        "from mei_frbr.translation import current_language\n"
        "class Service:\n"
        "    def answer(self, request, send): send(current_language())\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    worker = Worker("speaking:Service")
    try:
        with language("de"):
            assert worker.ask(None, timeout=60).answer == "de"
        assert worker.ask(None, timeout=60).answer == "en"
    finally:
        worker.stop()


def test_only_our_own_words_in_a_value_are_translated(tmp_path):
    work = """<work><title>major</title><key pname="f" accid="s" mode="minor"/>
        <contributor><persName role="dte">Flute</persName></contributor>
        <perfMedium><perfResList><perfRes codedval="wa"/><perfRes codedval="wb">oboe</perfRes>
        </perfResList></perfMedium></work>"""
    said = describe(Catalogue.open(write(tmp_path, {"a.xml": header(work)})).entities[0])
    values = [each for name in ("title", "key", "instrument") for each in said[name]]
    with language("de"):
        assert [translated_line(v.stored) for v in values] == ["major", "fis-Moll", "Flöte", "oboe"]
        assert translated_summary(said["person"][0].stored) == "Flute (Widmungsträger/in)"
        assert [each.text for each in values] == ["major", "F♯ minor", "flute", "oboe"]


def code_of(words):
    return (found := instrument_in(words)) and found.iaml


def test_a_suggested_instrument_is_recognised_in_german_as_in_english():
    field = next(each for each in built_in_class().fields["work"] if each.name == "instrument")
    with language("de"):
        german = offered_terms(field)
    assert "Klavier" in german
    for english, translated in zip(field.terms, german, strict=False):
        assert code_of(translated) == code_of(english), translated


def test_a_filter_takes_german_names_of_fields_and_keys(tmp_path):
    work = '<work><title>A</title><key pname="b" accid="f" mode="major"/></work>'
    catalogue = Catalogue.open(write(tmp_path, {"a.xml": header(work)}))
    with language("de"):
        queries = [Query(each, catalogue) for each in ("tonart=B-Dur", "key:major", "tonart=H-Dur")]
        found = [each.meets_field_terms(catalogue.entities[0]) for each in queries]
    assert found == [True, True, False]


@pytest.mark.parametrize("to", [*(each.name for each in EXPORTABLE), "table"])
def test_an_export_is_the_same_whatever_the_editors_language(tmp_path, to):
    def written(code):
        folder = tmp_path / code
        folder.mkdir()
        set_language(code)
        try:
            catalogue = Catalogue.open(SAMPLES / "print-and-copies.xml", SAMPLES / "pavane.xml")
            assert all(each.name for each in catalogue.entities)  # As the editor's tree asks.
            if to == "table":
                export_table(catalogue, folder / "out.csv", level="expression")
            else:
                export(catalogue, to, folder / "out", base="https://example.org/")
        finally:
            set_language("en")
        files = (each for each in folder.rglob("*") if each.is_file())
        return {each.relative_to(folder): each.read_bytes() for each in files}

    assert written("de") == written("en") != {}


def test_an_import_reports_in_the_editors_language_and_writes_the_same(tmp_path):
    marc = collection(record("1", "240 10 $a Masses", "773 18 $w 9", "852 __ $a D-B"), "<record>")
    sheet = "Titel;Jahr;Datum;\nLied;1800;1801;x\n"
    write(tmp_path, {"a.xml": marc.decode(), "a.csv": sheet, "a.bib": BIBTEX})
    paths = sorted(tmp_path.iterdir())
    english = import_files(paths)
    with language("de"):
        german = import_files(paths)
    assert german.files == english.files
    assert german.report.summary == "1 Literaturangabe, 7 Einträge und 5 Beziehungen"
    assert not {*german.report.lines()} & {*english.report.lines()} - {"Left out:"}


@pytest.mark.parametrize("to", ["turtle", "akn", "marcxml", "dc", "csv", "html", "docx"])
def test_an_export_reports_in_the_editors_language(to):
    catalogue = Catalogue.open(SAMPLES / "pavane.xml")
    english = export(catalogue, to).report
    with language("de"):
        german = export(catalogue, to).report
    assert german.left_out.total() == english.left_out.total()
    assert not {german.summary, *german.notes, *german.left_out, *german.unknown} & {
        *(english.summary, *english.notes, *english.left_out, *english.unknown)
    }


def test_a_site_in_english_is_reported_in_the_editors_language():
    with language("de"):
        assert "Einträge" in export(Catalogue.open(SAMPLES / "pavane.xml"), "html").report.summary


def test_keywords_and_open_dates_are_shown_in_german(tmp_path):
    work = """<work><title>A</title><creation><date notbefore="1900"/></creation>
        <langUsage><language>Danish</language></langUsage>
        <biblList><bibl><genre>interview</genre><genre>review</genre><title>B</title></bibl>
        </biblList></work>"""
    source = """<manifestation><physDesc><extent unit="page">2</extent>
        <extent unit="pages">3 Seiten</extent><extent unit="pages">4 pages</extent>
        <extent>parts</extent><addDesc><p>Ink</p></addDesc><sealDesc><p>Wax</p></sealDesc>
        </physDesc></manifestation>"""
    catalogue = Catalogue.open(write(tmp_path, {"a.xml": header(work, source)}))
    said, held = map(describe, catalogue.entities)
    values = [*said["created"], *said["language"], *held["extent"]]
    with language("de"):
        assert [translated_line(each.stored) for each in values] == [
            *("nicht vor 1900", "Dänisch", "2 Seiten", "3 Seiten", "4 pages", "parts")
        ]
    site = b"".join(export(catalogue, "html", language="de").files.values()).decode()
    assert [
        each for each in ("Dänisch", "Rezension", "2 Seiten", "Siegel") if each not in site
    ] == []


def test_a_name_is_set_apart_in_the_current_language(tmp_path):
    works = "".join(f'<work><title>A</title><key pname="{p}" mode="major"/></work>' for p in "bc")
    first = Catalogue.open(write(tmp_path, {"a.xml": header(works)})).entities[0]
    assert first.name == "A (B major)"
    with language("de"):
        assert first.name == "A (H-Dur)"
    assert first.name == "A (B major)"


@language("de")
def test_hints_about_unknown_fields_and_choices_are_german():
    catalogue = Catalogue.open(SAMPLES / "pavane.xml")
    with pytest.raises(MeiFrbrError, match=r"^Werke haben kein Feld „Tonart“; meinten Sie „key“"):
        export_table(catalogue, fields=["Tonart"])
    with pytest.raises(MeiFrbrError, match=r"^Ebene: „opus“ gibt es nicht"):
        export_table(catalogue, level="opus")


@pytest.mark.parametrize("slip", ["{n.real.x}", "{n[0]}", "{m}", "{n"])
def test_a_slip_in_a_translation_gives_the_english(slip):
    set_language("de", lambda text, n: slip)
    try:
        assert tr("Row {n}", n=1) == "Row 1"
    finally:
        set_language("en")


def test_the_editor_is_told_of_its_controls_and_the_command_line_of_flags(tmp_path):
    work = '<work><title>A</title><notesStmt><annot><ptr target="/a"/></annot></notesStmt></work>'
    catalogue = Catalogue.open(write(tmp_path, {"a.xml": header(work)}))

    def advice():
        reports = (export(catalogue, to).report for to in ("html", "turtle"))
        with pytest.raises(MeiFrbrError) as refusal, catalogue.edit() as edit:
            merge(edit, "a.xml")
        return " ".join([str(refusal.value), *(line for each in reports for line in each.lines())])

    assert re.findall(r"--\w+", advice()) == ["--catalogue", "--host", "--base"]
    set_in_editor(True)
    try:
        said = advice()
    finally:
        set_in_editor(False)
    assert "--" not in said
    assert all(each in said for each in ("“Open folder…”", "“Host of /rooted", "“Base of URIs”"))


def test_a_german_site_is_reported_in_english_to_a_script(tmp_path):
    work = '<work><incip><incipCode form="plaineAndEasie">4Cxx/</incipCode></incip></work>'
    catalogue = Catalogue.open(write(tmp_path, {"a.xml": header(work)}))
    english, german = (export(catalogue, "html", language=e).report.notes for e in ("en", "de"))
    assert german == english and "(character " in english[0]
