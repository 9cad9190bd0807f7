"""Pages show what real files say, and the export counts the rest."""

from pathlib import Path

import pytest

from mei_frbr import Catalogue, describe
from mei_frbr.description.numbers import number_of, sort_key
from mei_frbr.formats.registry import format_named
from mei_frbr.publishing.site.site import Site
from tests.support.catalogues import catalogue_of, expression, header, manifestation, work
from tests.support.header_values import shares_in, shares_of
from tests.support.shared import CORPUS, SAMPLES, needs_corpus
from tests.support.sites import fields_of, link_faults, page_of, site_of, words_of

CASES = Path(__file__).parents[2] / "cases"


def page_of_case(name):
    files = site_of(Catalogue.open(CASES / name / "in.xml"))
    assert link_faults(files) == []
    return page_of(files, "works/in.html")


def own_rows(page):
    rows = page.xpath("//table[@class='fields']/tr[not(@class)]")
    return {words_of(row[0]): words_of(row[1]) for row in rows}


def test_instruments_are_shown_by_their_labels():
    rows = own_rows(page_of_case("instrument-codes-for-labels"))
    assert rows["Instrumentation"] == "Piccolo flute, Horn in F, Horn in D"


def test_relator_codes_are_roles_and_their_wording_is_shown():
    assert own_rows(page_of_case("relator-codes")) == {
        "Composer": "Orla Venn",
        "Librettist": "Piet Harrow",
        "Production manager": "Ida Marsh (Stage crew)",
    }


def test_a_role_on_the_wrapper_labels_the_name():
    assert set(own_rows(page_of_case("role-on-wrapper"))) > {"Composer", "Dedicatee", "Translator"}


def test_values_given_only_by_authority_are_links():
    links = page_of_case("authority-only-values").xpath("//tr[not(@class)]//a[@rel]/@href")
    paths = ["genres/reduction", "media/harp", "places/eld"]
    assert links == [f"https://example.org/{each}" for each in paths]


def test_titles_of_several_parts_are_whole():
    page = page_of_case("title-parts-with-identifier")
    assert "Harbour Sonata V. 12 Part one" in " ".join(page.find(".//main").text_content().split())


def test_a_work_described_in_two_files_is_listed_once():
    files = site_of(Catalogue.open(CASES / "same-work-in-many-files" / "in"))
    (row,) = page_of(files, "index.html").xpath("//tbody/tr")
    title, first, second = row.xpath(".//a")
    assert title.text == "Lighthouse Symphony"
    assert first.text.startswith("For piano") and second.text.startswith("For two flutes")
    for one, other in ((first, second), (second, first)):
        page = page_of(files, one.get("href"))
        assert page.xpath("//tr[th='Also described in']//a/@href") == [f"../{other.get('href')}"]


def test_an_anthology_shows_a_few_of_the_values_that_it_inherits(tmp_path):
    works = "".join(
        f"<work><title>W{n}</title><composer><persName>C{n}</persName></composer><expressionList>"
        f"{expression(f'v{n}', 'hasEmbodiment #m')}</expressionList></work>"
        for n in range(15)
    )
    files = site_of(catalogue_of(tmp_path, header(works, manifestation("m"))))
    cells = page_of(files, "sources/a-m.html").xpath("//tr[th='Composer']/td")
    shown = [f"C{n} from W{n}" for n in range(3)]
    assert list(map(words_of, cells)) == [*shown, "and 12 more"]


def test_the_heading_of_a_list_labels_its_row(tmp_path):
    terms = '<classification><termList label="Genre"><term>Song</term></termList></classification>'
    files = site_of(catalogue_of(tmp_path, header(f'<work xml:id="w"><title/>{terms}</work>')))
    rows = fields_of(page_of(files, "works/a.html").get_element_by_id("w"))
    assert rows == {"Classification: Genre": "Song"}


def test_a_value_that_no_page_has_is_found_by_the_check(tmp_path):
    catalogue = catalogue_of(tmp_path, header(work("w", title="Lighthouse")))
    files, report = format_named("html").export(catalogue)
    damaged = {path: data.replace(b"Lighthouse", b"") for path, data in files.items()}
    paths = [each.path for each in catalogue.documents]
    assert shares_in(paths, catalogue.base, files, report).lost == []
    assert len(shares_in(paths, catalogue.base, damaged, report).lost) == 1


@pytest.mark.parametrize("name", ["pavane.xml", "print-and-copies.xml", "ring-files"])
def test_every_value_of_the_samples_is_shown_or_counted(name):
    assert shares_of(SAMPLES / name).lost == []


@needs_corpus
@pytest.mark.parametrize("name", ["mozart", "domestic-beethoven", "edirom-example", "mermeid-2013"])
def test_every_value_of_real_headers_is_shown_or_counted(name):
    shares = shares_of(CORPUS / name)
    assert shares.lost == [] and shares.shown > shares.values / 2


@needs_corpus
@pytest.mark.parametrize("name", ["mozart", "mermeid-2013"])
def test_the_export_and_the_preview_give_the_same_pages_in_the_order_of_the_numbers(name):
    catalogue = Catalogue.open(CORPUS / name)
    files, live = site_of(catalogue), Site(catalogue)
    for path, entity in live.addresses.pages.items():
        is_private = b"private_notes" in entity.document.to_bytes()
        assert is_private or live.file(path) == files[path]
    numbers = page_of(files, "index.html").xpath("//td[@class='number']/text()")
    works = sorted((e for e in catalogue.entities if e.level == "work"), key=sort_key)
    assert numbers and list(dict.fromkeys(numbers)) == list(
        dict.fromkeys(filter(None, map(number_of, works)))
    )


def page_of_work(folder, markup):
    catalogue = catalogue_of(folder, header(f"<work xml:id='w'>{markup}</work>"))
    files = site_of(catalogue)
    return catalogue.entities[0], page_of(files, next(k for k in files if k.startswith("works/")))


@pytest.mark.parametrize(
    ("attribute", "shown"),
    [
        ("codedval='choirMixed'", "choir mixed"),
        ("codedval='hornFrench.iv'", "horn french IV"),
        ("codedval='WB'", "oboe"),
        ("codedval='sa01'", "violin"),
        ("codedval='x-17'", "x-17"),
    ],
)
def test_instrument_codes_are_words(attribute, shown, tmp_path):
    markup = f"<perfMedium><perfResList><perfRes {attribute}/></perfResList></perfMedium>"
    assert own_rows(page_of_work(tmp_path, markup)[1])["Instrumentation"] == shown


def test_instruments_have_no_badge_of_their_vocabulary(tmp_path):
    link = "auth='UNIMARC' auth.uri='http://iflastandards.info/ns/unimarc/terms/mop/'"
    choir = f"<perfResList {link} codedval='cmi' label='coro'><perfRes {link} codedval='vso'>S"
    markup = f"<perfMedium><perfResList>{choir}</perfRes></perfResList></perfResList></perfMedium>"
    page = page_of_work(tmp_path, markup)[1]
    assert own_rows(page)["Instrumentation"] == "coro (S)"
    assert not page.xpath("//a[contains(@href, 'iflastandards')]")


def test_parts_without_spaces_between_them_do_not_run_together(tmp_path):
    entity, page = page_of_work(
        tmp_path,
        "<identifier label='Opus'>7</identifier>"
        "<title><titlePart type='main'>Sonata</titlePart><titlePart type='number'>No. 3</titlePart>"
        "<identifier>V. 12</identifier></title>"
        "<contributor role='https://id.loc.gov/vocabulary/relators/dte/'>"
        "<persName><foreName>Carl</foreName><famName>Dahl</famName></persName></contributor>",
    )
    assert "Sonata No. 3 V. 12" in words_of(page)
    assert own_rows(page) == {"Opus": "7", "Dedicatee": "Carl Dahl"}
    assert describe(entity).texts("identifier") == ["Opus 7", "No. 3", "V. 12"]


def test_the_number_in_a_title_is_preferred_to_that_of_its_database(tmp_path):
    entity, _ = page_of_work(
        tmp_path,
        "<identifier auth='WVdigital' label='WVdigital'>55</identifier>"
        "<title>Sinfonie <identifier auth='WVdigital' label='WV'>WV 55</identifier></title>",
    )
    assert number_of(entity) == "WV 55"
