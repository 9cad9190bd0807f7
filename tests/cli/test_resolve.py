"""`mei-frbr resolve`"""

import json

import pytest

from tests.support.catalogues import expression, header, manifestation, work, write
from tests.support.command_line import mei_frbr
from tests.support.shared import CORPUS, SAMPLES, needs_corpus
from tests.support.versions_and_formats import OPERA


@pytest.fixture
def opera(tmp_path):
    return write(tmp_path, {"opera.xml": OPERA}) / "opera.xml"


def branch(*arguments):
    result = mei_frbr("resolve", *arguments, "--format", "json")
    assert result.status == 0, result.err
    return " ".join(each["id"] for each in json.loads(result.out)["branch"])


@pytest.mark.parametrize(
    ("wish", "chosen"),
    [
        ("de", "german"),
        ("ger", "german"),
        ("German", "german"),
        ("DE-at", "german"),
        ("en", "british"),
        ("en-US", "american"),
        ("en, de", "british"),
        ("de, en", "german"),
        ("de;q=0.4, en-US;q=0.6", "american"),
        ("en, en-GB;q=0", "american"),
        ("fr", "danish"),
        ("*", "danish"),
        ("de;q=0.1, *;q=0.5", "danish"),
        ("da;q=0", "german"),
        ("*;q=0", "danish"),
    ],
)
def test_the_expression_is_picked_by_language(opera, wish, chosen):
    assert branch(opera, "--lang", wish).split()[:2] == ["opera", chosen]


@pytest.mark.parametrize(
    ("wish", "chosen"),
    [
        ("application/pdf", "scan"),
        ("pdf", "scan"),
        ("audio/*", "recording"),
        ("application/pdf;q=0.2, audio/flac", "recording"),
        ("*/*", "print"),
        ("image/png", "print"),
    ],
)
def test_the_manifestation_is_picked_by_media_type(opera, wish, chosen):
    assert branch(opera, "--type", wish) == f"opera danish {chosen}"


@pytest.mark.parametrize(
    ("id_", "expected"),
    [
        ("opera", "opera danish print"),
        ("german", "opera german partitur"),
        ("german-aria", "opera german german-aria partitur"),
        ("british", "opera british"),
        ("scan", "opera danish scan"),
        ("copy", "opera german partitur copy"),
    ],
)
def test_any_entity_gives_its_branch(opera, id_, expected):
    assert branch(f"{opera}#{id_}") == expected


def test_the_text_says_why_and_a_fallback_is_told(opera):
    status, out, err = mei_frbr("resolve", opera, "--lang", "fr", "da", "--type", "image/png")
    assert status == 0
    assert out.splitlines()[1].endswith("(language da)")
    assert out.splitlines()[2] == (
        "manifestation opera.xml#print  “print”  (the reference manifestation)"
    )
    assert "No manifestation is known to be in image/png" in err


def test_a_source_that_only_points_back_is_found_within_the_folder(tmp_path):
    source = manifestation("m", "isEmbodimentOf w.xml#e")
    write(
        tmp_path, {"w.xml": header(work("w", members=expression("e"))), "s.xml": header("", source)}
    )
    assert branch(tmp_path / "w.xml") == "w e"
    assert branch(tmp_path / "w.xml", "--within", tmp_path) == "w e m"


def test_a_source_of_the_whole_comes_before_one_of_a_movement(tmp_path):
    works = work("w", members=expression("e", parts=expression("aria")))
    sources = manifestation("leaf", "isEmbodimentOf #aria")
    sources += manifestation("score", "isEmbodimentOf #e")
    path = write(tmp_path, {"a.xml": header(works, sources)}) / "a.xml"
    assert (branch(path), branch(f"{path}#aria")) == ("w e score", "w e aria leaf")


def test_the_arrangement_is_not_the_reference():
    assert branch(SAMPLES / "pavane.xml") == "pavane pavane-piano piano-edition"


@needs_corpus
def test_imported_akoma_ntoso_resolves(tmp_path):
    mei_frbr("import", *CORPUS.glob("akoma-ntoso/Bill_UN*"), "-o", tmp_path / "un.xml")
    out = mei_frbr("resolve", tmp_path / "un.xml", "--lang", "esp", "--type", "xml").out
    assert "Promoción" in out.splitlines()[1]
    assert out.endswith("(type application/xml)\n")


@pytest.mark.parametrize(
    ("ending", "options", "cause"),
    [
        ("#germn", [], "did you mean german"),
        (".gone", [], "opera.xml.gone"),
        ("", ["--type", "sheet"], "no media type"),
        ("", ["--lang", "de;q=7"], "q is a number"),
    ],
)
def test_bad_input_is_explained(opera, ending, options, cause):
    status, out, err = mei_frbr("resolve", f"{opera}{ending}", *options)
    assert (status, out) == (2, "")
    assert cause in err


def test_several_works_are_listed_to_choose_from(tmp_path):
    write(tmp_path, {"a#1.xml": header(work("one") + work("two"))})
    status, _, err = mei_frbr("resolve", tmp_path / "a#1.xml")
    assert status == 2
    assert "#one (One), #two (Two)" in err
    assert branch(tmp_path / "a#1.xml#two") == "two"
