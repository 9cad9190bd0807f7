"""`@plist`, `xml:base`, XInclude, MerMEId's links and `@analog`, from reading to publishing."""

import json
import shutil
import unicodedata
from urllib.parse import urljoin

import pytest
from lxml import html

from mei_frbr import Catalogue, apply_fixes, audit, convert, move_entity
from mei_frbr.description.references import web_pages
from mei_frbr.description.unreached import unreached
from mei_frbr.errors import EditError
from mei_frbr.mei.names import MEI_NAMESPACE
from mei_frbr.operations.entities import add_entity, delete_entity
from mei_frbr.operations.files import rename_file
from mei_frbr.operations.ids import set_id
from mei_frbr.operations.moving import reorder_entity
from mei_frbr.operations.regrouping.merge import merge
from mei_frbr.operations.regrouping.split import split
from mei_frbr.operations.relations import add_relation
from mei_frbr.operations.save_as import save_as
from mei_frbr.xml.base import against
from tests.support.catalogues import (
    XI,
    catalogue_of,
    codes_of,
    facts_of,
    header,
    manifestation,
    work,
)
from tests.support.command_line import mei_frbr
from tests.support.laws import check_conversion_laws
from tests.support.shared import PROJECT


def case(name, tmp_path):
    return Catalogue.open(shutil.copytree(PROJECT / "tests/cases" / name, tmp_path / name))


def run(catalogue, operation, *arguments, **options):
    with catalogue.edit() as edit:
        return operation(edit, *arguments, **options)


def text_of(catalogue, name):
    return catalogue.files.at(catalogue.base / name).to_text()


def alone(markup):
    return markup.replace(">", f' xmlns="{MEI_NAMESPACE}">', 1)


def include(href, xpointer="", inside=""):
    xpointer = xpointer and f' xpointer="{xpointer}"'
    return f'<xi:include {XI} href="{href}"{xpointer}>{inside}</xi:include>'


def test_the_subject_is_in_plist_and_the_inverse_points_at_it(tmp_path):
    catalogue = case("relation-plist", tmp_path)
    assert ("piano", "hasArrangement", "band") in facts_of(catalogue)
    assert ("w", "hasArrangement", "band") not in facts_of(catalogue)
    assert codes_of(catalogue) == ["missing-inverse"]
    run(catalogue, apply_fixes, audit(catalogue))
    assert '<relation rel="isArrangementOf" target="#piano"/>' in text_of(catalogue, "in.xml")
    assert codes_of(catalogue) == []


def test_a_mutual_relation_needs_no_answer_and_outlives_one_of_three(tmp_path):
    mutual = '<relation rel="hasComplement" plist="#a #b #c"/>'
    catalogue = catalogue_of(tmp_path, header(work("w", mutual) + "".join(map(work, "abc"))))
    assert (len(catalogue.facts), codes_of(catalogue)) == (6, [])
    run(catalogue, delete_entity, catalogue.entity("a.xml#c"))
    assert facts_of(catalogue) == {("a", "hasComplement", "b"), ("b", "hasComplement", "a")}
    run(catalogue, delete_entity, catalogue.entity("a.xml#b"))
    assert "relation" not in text_of(catalogue, "a.xml")


def test_a_subject_that_is_not_there_makes_no_fact_and_no_fix(tmp_path):
    relation = '<relation rel="hasImitation" plist="#gone" target="#b"/>'
    catalogue = catalogue_of(tmp_path, header(work("a", relation) + work("b")))
    assert (facts_of(catalogue), codes_of(catalogue)) == (set(), ["dangling-target"])


def test_pointers_are_read_and_written_under_xml_base(tmp_path):
    catalogue = case("xml-base", tmp_path)
    assert (facts_of(catalogue), codes_of(catalogue)) == ({("cycle", "hasPart", "ebb")}, [])
    ebb, cycle = sorted(catalogue.entities, key=lambda each: each.id, reverse=True)
    run(catalogue, add_relation, ebb, "hasImitation", cycle)
    assert 'rel="isImitationOf" target="ebb.xml#ebb"' in cycle.document.to_text()
    run(catalogue, rename_file, ebb.document, cycle.document.path.with_name("low.xml"))
    assert cycle.document.to_text().count('target="../low.xml#ebb"') == 2


@pytest.mark.parametrize("base", ["http://a/b/c/d;p?q", "http://a", "http://a/b/"])
@pytest.mark.parametrize(
    "address", ["g", "./g", "g/", "/g", "//g", "?y", "g?y#s", ".", "..", "../g", "../../../g"]
)
def test_addresses_resolve_as_urls_do(base, address):
    assert against(base, address) == urljoin(base, address)


def test_under_a_web_address_paths_lead_outside_and_none_is_written(tmp_path):
    based = work("a", "hasImitation b.xml#b", attributes='xml:base="https://example.org/w/"')
    catalogue = catalogue_of(tmp_path, {"a.xml": header(based), "b.xml": header(work("b"))})
    assert (facts_of(catalogue), codes_of(catalogue)) == (set(), [])
    with pytest.raises(EditError, match="xml:base"):
        run(catalogue, add_relation, catalogue.entities[0], "hasPart", catalogue.entities[1])
    assert mei_frbr("export", tmp_path, "--to", "turtle", "-o", tmp_path / "o.ttl").status == 0
    assert "https://example.org/w/b.xml#b" in (tmp_path / "o.ttl").read_text("utf-8")


@pytest.mark.parametrize("own", ["", "./", "../", "x/y.xml", "https://example.org/b/"])
@pytest.mark.parametrize("around", ["sub/", "sub/in.xml", "../up/", "https://example.org/a/"])
def test_a_part_keeps_the_meaning_of_its_pointers_there_and_back(tmp_path, around, own):
    part = work("p", "host scans/1.pdf", attributes=own and f'xml:base="{own}"')
    whole = work("w", parts=part, attributes=f'xml:base="{around}"')
    catalogue = catalogue_of(tmp_path, header(whole))
    check_conversion_laws(catalogue)
    entity = catalogue.entity("a.xml#p")
    before = catalogue.graph.links_from(entity)[0].address
    run(catalogue, convert, "relational")
    assert catalogue.graph.links_from(entity)[0].address == before


def test_pictures_and_web_pages_are_found_under_xml_base(tmp_path):
    incipit = '<incip xml:base="pictures/"><graphic target="a.png"/></incip>'
    copy = '<item xml:id="i" xml:base="https://example.org/scans/" target="17"/>'
    text = header(work("w").replace("</work>", f"{incipit}</work>"), manifestation(members=copy))
    catalogue = catalogue_of(tmp_path / "in", {"a.xml": text, "pictures/a.png": b"picture"})
    assert list(web_pages(catalogue.entity("a.xml#i"))) == ["https://example.org/scans/17"]
    site = tmp_path / "site"
    assert mei_frbr("export", tmp_path / "in", "--to", "html", "-o", site).status == 0
    assert [each.read_bytes() for each in site.glob("incipits/*.png")] == [b"picture"]
    pages = [html.parse(each) for each in site.rglob("*.html")]
    assert any(each.xpath("//a[@href='https://example.org/scans/17']") for each in pages)


def test_included_entities_are_nested_for_facts_names_and_exports(tmp_path):
    catalogue = case("xinclude-entities", tmp_path)
    assert facts_of(catalogue) == {
        ("cycle", "hasPart", "ebb"),
        ("cycle", "hasPart", "flood"),
        ("ebb", "hasSuccessor", "flood"),
        ("cycle", "hasRealization", "version"),
    }
    names = {each.id: each.name for each in catalogue.entities}
    assert (names["version"].startswith("Tide Cycle"), codes_of(catalogue)) == (True, [])
    folder = tmp_path / "xinclude-entities/in"
    tree = json.loads(mei_frbr("tree", folder / "cycle.xml", "--format", "json").out)
    assert [each["implied"] for each in tree["facts"]] == [True] * 4
    assert mei_frbr("export", folder, "--to", "csv", "-o", tmp_path / "csv").status == 0
    assert (tmp_path / "csv/relations.csv").read_text("utf-8").count("hasPart") == 2
    assert "includes the work “Ebb Song” in ebb.xml" in mei_frbr("tree", folder).out
    whole_alone = mei_frbr("export", folder / "cycle.xml", "--to", "csv", "-o", tmp_path / "one")
    assert "2  entities that XInclude brings" in whole_alone.err


@pytest.mark.parametrize(
    "markup",
    [
        include("b.xml", "p"),
        include("b.xml", "element(p)"),
        include("b.xml", "element(/1/1/2/1)"),
        include("b.xml", "element(/9) element(p)"),
        include("b.xml", f"xmlns(m={MEI_NAMESPACE})xpointer(//m:work[1])"),
        include("gone.xml", inside=f"<xi:fallback>{include('b.xml', 'p')}</xi:fallback>"),
    ],
)
def test_every_way_to_pick_a_piece(tmp_path, markup):
    files = {"a.xml": header(work("w", parts=markup)), "b.xml": header(work("p") + work("q"))}
    catalogue = catalogue_of(tmp_path, files)
    assert (facts_of(catalogue), codes_of(catalogue)) == ({("w", "hasPart", "p")}, [])
    run(catalogue, rename_file, catalogue.files.at(tmp_path / "b.xml"), tmp_path / "s/c d.xml")
    run(catalogue, set_id, catalogue.entity("s/c d.xml#p"), "new")
    assert facts_of(catalogue) == {("w", "hasPart", "new")}


@pytest.mark.parametrize(
    ("href", "xpointer", "parts", "codes"),
    [
        ("gone.xml", "p", {("w", "f"), ("f", "g")}, []),
        ("b.xml", "p", {("w", "p")}, []),
        ("b.xml", "gone", set(), ["dangling-target"]),
    ],
)
def test_an_entity_in_a_fallback(tmp_path, href, xpointer, parts, codes):
    fallback = f"<xi:fallback>{work('f', parts=work('g'))}</xi:fallback>"
    whole = work("w", parts=include(href, xpointer, inside=fallback))
    catalogue = catalogue_of(tmp_path, {"a.xml": header(whole), "b.xml": header(work("p"))})
    assert facts_of(catalogue) == {(one, "hasPart", other) for one, other in parts}
    assert codes_of(catalogue) == codes
    assert ("f" in [each.id for each in catalogue.entities]) == (href == "gone.xml")
    assert unreached(catalogue.entity("a.xml#w")) == []
    check_conversion_laws(catalogue)


def test_an_include_that_finds_nothing_or_itself_is_reported(tmp_path):
    files = {"a.xml": alone(work("w", parts=include("gone.xml") + include("a.xml")))}
    assert {"cycle", "dangling-target"} <= set(codes_of(catalogue_of(tmp_path, files)))


@pytest.mark.parametrize(
    ("markup", "said"),
    [
        (f'<xi:include {XI} href="b.xml" xpointer="t"/>', "the <title> from there"),
        (f'<xi:include {XI} href="b.xml" xpointer="r"/>', "the <relationList> from there"),
        (
            f'<relationList><xi:include {XI} href="b.xml" xpointer="x"/></relationList>',
            "<relation>",
        ),
        (
            f'<title><xi:include {XI} href="t.txt" parse="text"/></title>',
            "t.txt, which is not read",
        ),
        (f'<title><xi:include {XI} href="gone.xml"/></title>', "gone.xml, which is not read"),
        (
            f'<xi:include {XI} href="gone.xml"><xi:fallback><title/></xi:fallback></xi:include>',
            "the <title> from there",
        ),
        (f'<xi:include {XI} href="gone.xml"><xi:fallback/></xi:include>', None),
        (f'<componentList><xi:include {XI} href="b.xml"/></componentList>', None),
    ],
)
def test_what_is_included_and_not_read_is_reported(tmp_path, markup, said):
    relations = '<relationList xml:id="r"><relation xml:id="x" rel="host" target="#b"/>'
    other = f'<work xml:id="b"><title xml:id="t">B</title>{relations}</relationList></work>'
    files = {"a.xml": alone(f'<work xml:id="a">{markup}</work>'), "b.xml": alone(other)}
    found = [each for each in audit(catalogue_of(tmp_path, files)) if each.code == "unread-include"]
    assert [said in each.message for each in found] == [True] * bool(said)


def test_parts_are_added_and_reordered_among_included_ones(tmp_path):
    parts = work("a") + include("b.xml") + work("c") + include("d.xml")
    files = {"w.xml": header(work("w", parts=parts))}
    catalogue = catalogue_of(tmp_path, files | {f"{n}.xml": alone(work(n)) for n in "bd"})
    whole = catalogue.entity("w.xml#w")
    run(catalogue, add_entity, whole, "work", "E")
    run(catalogue, reorder_entity, catalogue.entity("w.xml#a"), 1)
    assert [each.title for each in catalogue.graph.nested_parts(whole)] == list("BCADE")


def test_saving_elsewhere_keeps_subjects_bases_and_includes(tmp_path):
    relation = '<relation rel="hasImitation" plist="b.xml#b" target="c.xml#c"/>'
    whole = work("w", relation, parts=include("b.xml"), attributes='xml:base="sub/"')
    files = {"w.xml": header(whole)} | {f"sub/{n}.xml": alone(work(n)) for n in "bc"}
    catalogue = catalogue_of(tmp_path, files)
    before, path = facts_of(catalogue), tmp_path / "far/away.xml"
    path.parent.mkdir()
    run(catalogue, save_as, catalogue.entity("w.xml#w").document, path, None, reuses_name=False)
    assert len(before) == 2
    assert facts_of(Catalogue.open(tmp_path / "far", tmp_path / "sub")) == before


def test_a_relation_to_an_identifier_suggests_the_entity_around(tmp_path):
    (finding,) = audit(case("relation-to-non-entity", tmp_path))
    assert (finding.code, finding.severity, finding.line) == ("non-entity-target", "warning", 15)
    assert "#cycle (“Tide Cycle”)" in finding.message


def test_analog_follows_a_move_where_it_is_a_pointer(tmp_path):
    catalogue = case("analog-pointer", tmp_path)
    entity = catalogue.entity("a.xml#w")
    with catalogue.edit() as edit:
        edit.set_attribute(entity.element, "analog", "marc:245")
        move_entity(edit, entity, catalogue.entity("b.xml#b").document)
    assert 'analog="a.xml#t"' in text_of(catalogue, "b.xml")
    assert 'analog="marc:245"' in text_of(catalogue, "b.xml")


def test_file_names_are_written_composed_and_found_either_way(tmp_path):
    name = unicodedata.normalize("NFD", "Größe/Étude.xml")
    catalogue = catalogue_of(tmp_path, {"a.xml": header(work("a")), name: header(work("b"))})
    one, other = sorted(catalogue.entities, key=lambda each: each.id)
    run(catalogue, add_relation, one, "hasPart", other)
    assert unicodedata.normalize("NFC", f'"{name}#b"') in text_of(catalogue, "a.xml")
    catalogue.save()
    assert facts_of(Catalogue.open(tmp_path / "a.xml")) == {("a", "hasPart", "b")}


def mermeid_catalogue(folder):
    link = '<ref target="document.xq?doc=p.xml">there</ref>'
    note = f"<notesStmt><annot>See {link}</annot></notesStmt>"
    files = {
        "a.xml": header(work("a").replace("</work>", f"{note}</work>")),
        "p.xml": header(work("p", "isPartOf w.xml#w", parts=work("q"))),
        "w.xml": header(work("w", "hasPart document.xq?doc=%20p.xml")),
    }
    return catalogue_of(folder, files)


def link_on_site(catalogue, out):
    """The title of the page to which the note's link leads."""
    catalogue.save()
    assert mei_frbr("export", catalogue.base, "--to", "html", "-o", out).status == 0
    pages = {path.as_uri(): html.parse(path) for path in out.rglob("*.html")}
    (address,) = {
        urljoin(uri, href)
        for uri, page in pages.items()
        for href in page.xpath("//a[.='there']/@href")
    }
    return pages[address.partition("#")[0]].xpath("normalize-space(//h1)")


@pytest.mark.parametrize("change", ["none", "rename", "split", "merge"])
def test_mermeid_links_are_links_on_the_site_and_follow_their_work(tmp_path, change):
    catalogue = mermeid_catalogue(tmp_path / "in")
    part, whole = (catalogue.entity(f"{n}.xml#{n}").document for n in "pw")
    if change == "rename":
        run(catalogue, rename_file, part, catalogue.base / "new one.xml")
        assert '"document.xq?doc=new%20one.xml"' in text_of(catalogue, "a.xml")
    elif change == "split":
        run(catalogue, split, part)
    elif change == "merge":
        run(catalogue, merge, whole, delete_files=True)
    assert ("w", "hasPart", "p") in facts_of(catalogue)
    assert link_on_site(catalogue, tmp_path / "site") == "P"
