from xml.sax.saxutils import escape

import pytest
from rdflib import DCTERMS, FOAF, RDF, RDFS, Graph, Literal, Namespace, URIRef

from mei_frbr import Catalogue, audit
from mei_frbr.description.contributors import contributors
from mei_frbr.description.dates import dates
from mei_frbr.description.essentials import holdings, titles
from mei_frbr.description.languages import languages
from mei_frbr.description.references import citations, identifiers, web_pages
from mei_frbr.formats.rdf import branch_rdf
from mei_frbr.formats.rdf.terms import AGENT_CLASSES, CLASSES, PROPERTIES
from mei_frbr.formats.uris import Identities
from mei_frbr.frbr.pairs import FRBR_PAIRS
from tests.support.catalogues import catalogue_of, header, work
from tests.support.exchange import (
    BASE,
    RDF_FORMATS,
    essence,
    exported,
    round_trip,
    shape_violations,
)
from tests.support.shared import CORPUS, SAMPLES, SCHEMAS, needs_corpus, needs_schemas

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")

FRBR = Namespace("http://purl.org/vocab/frbr/core#")
A = Namespace(f"{BASE}/id/a/")
RICH = header(
    """<work xml:id="w" target="https://wiki.example/w https://other.example/w">
      <identifier label="CNW">2</identifier>
      <title xml:lang="da">Maskarade</title><title xml:lang="en">Masquerade</title>
      <title type="subordinate" xml:lang="da">Komisk opera</title>
      <composer><persName auth="VIAF" codedval="197250">Carl Nielsen</persName></composer>
      <contributor><persName role="dedicatee">Anne Marie</persName></contributor>
      <creation><date notbefore="1904" notafter="1906">1904–06</date></creation>
      <langUsage><language xml:id="da">Danish</language></langUsage>
      <biblList><bibl><author>Holberg</author><title>Mascarade</title></bibl>
        <bibl>A review <ptr target="https://news.example/1"/></bibl></biblList>
      <relationList><relation rel="references" target="#play"/>
        <relation rel="isAdaptationOf" target="https://plays.example/m" label="The play"/>
      </relationList></work>"""
    + work("play"),
    """<manifestation xml:id="m"><titleStmt><title>Score</title></titleStmt>
      <pubStmt><publisher>Hansen</publisher><date isodate="1906-11">Nov. 1906</date></pubStmt>
      <itemList><item xml:id="i"><physLoc><repository><corpName>Royal Library</corpName>
        <identifier auth="RISM">DK-Kk</identifier>
        <ptr target="https://scans.example/1" label="Scan"/></repository>
        <identifier>CNS 329</identifier></physLoc></item></itemList></manifestation>""",
)


def graph_of(catalogue, name="turtle"):
    (data,) = exported(catalogue, name).files.values()
    return Graph().parse(data=data, format=RDF_FORMATS[name])


def frbr_terms(graph):
    return {term for triple in graph for term in triple if term.startswith(str(FRBR))}


def test_the_description_is_in_plain_properties(tmp_path):
    graph = graph_of(catalogue_of(tmp_path, RICH))
    nielsen = URIRef("https://viaf.org/viaf/197250")
    for triple in [
        (A.w, RDF.type, FRBR.Work),
        (A.w, RDFS.label, Literal("Maskarade")),
        (A.w, DCTERMS.title, Literal("Masquerade", lang="en")),
        (A.w, DCTERMS.alternative, Literal("Komisk opera", lang="da")),
        (A.w, FRBR.creator, nielsen),
        (nielsen, FOAF.name, Literal("Carl Nielsen")),
        (A.w, DCTERMS.identifier, Literal("2")),
        (A.w, DCTERMS.source, A.play),
        (A.w, DCTERMS.source, URIRef("https://news.example/1")),
        (A.w, FRBR.adaptionOf, URIRef("https://plays.example/m")),
        (
            A.m,
            DCTERMS.issued,
            Literal("1906-11", datatype="http://www.w3.org/2001/XMLSchema#gYearMonth"),
        ),
        (A.m, FRBR.exemplar, A.i),
        (A.i, FRBR.exemplarOf, A.m),
        (A.i, FRBR.owner, URIRef(f"{BASE}/id/Repository/DK-Kk")),
        (A.i, FOAF.isPrimaryTopicOf, URIRef("https://scans.example/1")),
    ]:
        assert triple in graph
    assert len(list(graph.objects(A.w, FRBR.creator))) == 1
    assert shape_violations(graph) == ""


def test_the_three_syntaxes_say_the_same(tmp_path):
    catalogue = catalogue_of(tmp_path, RICH)
    one, two, three = (set(graph_of(catalogue, name)) for name in RDF_FORMATS)
    assert one == two == three


@pytest.mark.parametrize("name", RDF_FORMATS)
def test_the_whole_description_comes_back(name, tmp_path):
    def described(catalogue):
        for entity in catalogue.entities:
            yield (
                [each[:4] for each in titles(entity)],
                [each[:4] for each in contributors(entity)],
                [each[:4] for each in dates(entity)],
                [each[:2] for each in languages(entity)],
                [each[:2] for each in identifiers(entity) if each.label != "URI"],
                holdings(entity),
                set(citations(entity)),
                web_pages(entity),
            )

    catalogue = catalogue_of(tmp_path / "in", RICH)
    back = round_trip(catalogue, name, tmp_path)
    assert list(described(back)) == list(described(catalogue))
    assert [each.key for each in back.entities] == [each.key for each in catalogue.entities]
    links = back.graph.links_from(back.entities[0])
    assert {(link.rel_name, link.pointer) for link in links} == {
        ("references", "#play"),
        ("isAdaptationOf", "https://plays.example/m"),
    }


def test_all_eighteen_pairs_go_out_and_come_back(tmp_path):
    relations = [f"{pair.has} #b" for pair in FRBR_PAIRS]
    catalogue = catalogue_of(tmp_path / "in", header(work("a", *relations) + work("b")))
    graph = graph_of(catalogue)
    assert len(set(graph.predicates(A.a, A.b))) == len(set(graph.predicates(A.b, A.a))) == 18
    assert essence(round_trip(catalogue, "turtle", tmp_path)) == essence(catalogue)


@needs_schemas
def test_no_frbr_term_is_invented(tmp_path):
    used = set(map(URIRef, {*PROPERTIES.values(), *CLASSES.values(), *AGENT_CLASSES.values()}))
    used |= frbr_terms(graph_of(catalogue_of(tmp_path, RICH))) | {FRBR.realizer}
    assert used <= frbr_terms(Graph().parse(SCHEMAS / "frbr-core.ttl"))


@pytest.mark.parametrize(
    "turtle",
    [
        ":w a frbr:Work .",
        ':w a frbr:Item ; rdfs:label "Copy"@en .',
        ":d a foaf:Document .",
        ':w a frbr:Work ; rdfs:label "W" ; foaf:isPrimaryTopicOf :d, :e . '
        ':d a foaf:Document ; rdfs:label "D" . :e a foaf:Document ; rdfs:label "E" .',
        ':x dcterms:source :i . :i a frbr:Item ; rdfs:label "I" .',
    ],
)
def test_the_shapes_catch_each_breach(turtle):
    known = {"": BASE + "/", "frbr": FRBR, "rdfs": RDFS, "foaf": FOAF, "dcterms": DCTERMS}
    prefixes = "".join(f"@prefix {name}: <{uri}> ." for name, uri in known.items())
    assert "Results (1)" in shape_violations(Graph().parse(data=prefixes + turtle))


@pytest.mark.parametrize("name", RDF_FORMATS)
def test_a_pair_of_the_project_gets_a_property_under_its_base(name, tmp_path):
    files = {
        "mei-frbr.toml": '[[relations]]\nrel = "quotes"\ninverse = "isQuotedBy"',
        "a.xml": header(work("a", "quotes #b") + work("b")),
    }
    graph = graph_of(catalogue_of(tmp_path, files), name)
    quotes = URIRef(f"{BASE}/vocabulary#quotes")
    assert (A.a, quotes, A.b) in graph
    assert (quotes, RDFS.subPropertyOf, FRBR.relatedEndeavour) in graph


def test_a_branch_names_its_neighbours_and_describes_only_itself():
    catalogue = Catalogue.open(SAMPLES / "ring-nested.xml")
    identities = Identities(catalogue, BASE)
    data = branch_rdf(catalogue.entity("ring-nested.xml#rheingold"), identities, "turtle")
    graph, ring = Graph().parse(data=data), Namespace(f"{BASE}/id/ring-nested/")
    assert (ring["rheingold-copy"], RDF.type, FRBR.Item) in graph
    assert (ring.ring, DCTERMS.title, None) in graph
    assert (ring.walkuere, RDFS.label, None) in graph
    assert (ring.walkuere, DCTERMS.title, None) not in graph
    assert shape_violations(graph) == ""


def test_a_chain_of_parts_deeper_than_xml_allows_comes_back(tmp_path):
    chain = "".join(work(f"w{n}", f"hasPart #w{n + 1}") for n in range(1200)) + work("w1200")
    catalogue = catalogue_of(tmp_path / "in", header(chain))
    assert essence(round_trip(catalogue, "json-ld", tmp_path)) == essence(catalogue)


@needs_corpus
@needs_schemas
@pytest.mark.parametrize(
    ("corpus", "name", "scheme"),
    [
        ("nielsen/cnw001*", "turtle", "file"),
        ("mermeid-2013/*", "rdf-xml", "layered"),
        ("baumann/**/*", "json-ld", "label"),
    ],
)
def test_real_catalogues_come_back(corpus, name, scheme, tmp_path):
    """`python -m benchmarks.exchange` does this for all of Nielsen in every syntax."""
    paths = sorted(CORPUS.glob(f"{corpus}.xml"))
    catalogue = Catalogue.open(*(paths[::9] if "baumann" in corpus else paths[:8]))
    back = round_trip(catalogue, name, tmp_path, scheme=scheme)
    entities, facts = essence(catalogue, scheme)
    again, facts_again = essence(back)
    assert len(entities) > 50 and entities.items() <= again.items() and facts == facts_again
    if "baumann" not in corpus:
        assert shape_violations(graph_of(catalogue)) == ""
        assert not {"missing-inverse", "dangling-target"} & {each.code for each in audit(back)}


@pytest.mark.parametrize("name", RDF_FORMATS)
def test_each_syntax_carries_the_characters_that_it_must_escape(tmp_path, name):
    words = "\"a\" '''b''' \\n <c> & ]]> \x7f \U0001d11e\u2028."
    markup = work("w", title=escape(words), attributes=' target="http://x.example/?a&amp;b=\'c"')
    (data,) = exported(catalogue_of(tmp_path, header(markup)), name).files.values()
    graph = Graph().parse(data=data, format=RDF_FORMATS[name])
    assert [str(each) for each in graph.objects(None, DCTERMS.title)] == [words]
    assert [str(e) for e in graph.objects(None, FOAF.isPrimaryTopicOf)] == [
        "http://x.example/?a&b='c"
    ]
