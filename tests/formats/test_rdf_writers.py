"""Our writers of RDF say what they were given, in the layouts of rdflib's."""

import io
import json
import random

import pytest
from rdflib import Graph, Literal, URIRef
from rdflib.plugins.serializers.turtle import TurtleSerializer

from mei_frbr import Catalogue
from mei_frbr.formats.rdf.serialising import OrderedGraph, RdfLiteral, serialise
from mei_frbr.formats.rdf.terms import TERM
from mei_frbr.formats.registry import format_named
from tests.support.catalogues import header

BASE = "https://example.org"
VALUES = [
    RdfLiteral("7", "", TERM["xsd:integer"]),
    RdfLiteral("1901-03-12", "", TERM["xsd:date"]),
    RdfLiteral("[1901..1902]", "", TERM["edtf:EDTF"]),
    RdfLiteral('"Größe"\n<&>', "de"),
    RdfLiteral("Größe", "de-AT"),
    RdfLiteral('a "b" \\ c\r'),
    RdfLiteral("B"),
    TERM["frbr:Work"],
    f"{BASE}/a(1).?b&c='d'",
    f"{BASE}/a#title-1",
]


def graph_with(values):
    graph = OrderedGraph()
    predicates = (TERM["foaf:name"], TERM["rdfs:label"], graph.own_term(BASE, "quotes"))
    for name in "ba":
        for predicate in predicates:
            for value in values:
                graph.say(f"{BASE}/{name}", predicate, value)
        graph.say(f"{BASE}/{name}", TERM["rdf:type"], TERM["frbr:Item"])
    return graph


def in_rdflib(ours):
    graph = Graph(bind_namespaces="none")
    for prefix, namespace in ours.prefixes.items():
        graph.bind(prefix, namespace)
    for subject, said in ours.by_subject.items():
        for predicate, value in said:
            if isinstance(value, str):
                term = URIRef(value)
            else:
                term = Literal(value.text, value.language or None, value.datatype or None)
            graph.add((URIRef(subject), URIRef(predicate), term))
    return graph


@pytest.mark.parametrize("syntax", ["turtle", "json-ld", "rdf-xml"])
def test_rdflib_reads_back_every_text(syntax):
    draw = random.Random(1)
    texts = ("".join(draw.choices('"\\\n\r\t <&]ø𝄞', k=draw.randint(0, 7))) for _ in range(150))
    graph = graph_with([*VALUES, *map(RdfLiteral, (*texts, '\n""""', '\n\\"', '"""\n"""'))])
    read = Graph().parse(data=serialise(graph, syntax), format=syntax.removeprefix("rdf-"))
    assert set(read) == set(in_rdflib(graph))


def test_json_ld_keeps_a_uri_that_has_slashes_after_a_prefix():
    graph = graph_with([TERM["frbr://x"]])
    assert set(Graph().parse(data=serialise(graph, "json-ld"), format="json-ld")) == set(
        in_rdflib(graph)
    )


def test_rdf_xml_is_well_formed_whatever_the_settings_call_a_relation(tmp_path):
    settings = '[[relations]]\nrel = "quotes"\ninverse = "quoted"\nwords = "takes\\u000bfrom"'
    works = """<work><relationList><relation rel="quotes" target="#b"/></relationList></work>
      <work xml:id="b"/>"""
    (tmp_path / "mei-frbr.toml").write_text(settings)
    (tmp_path / "a.xml").write_text(header(works), encoding="utf-8")
    (data,) = (
        format_named("rdf-xml").export(Catalogue.open(tmp_path), base=f"{BASE}/a&b")[0].values()
    )
    assert Literal("takes from") in Graph().parse(data=data, format="xml").objects()


def test_turtle_is_laid_out_as_by_rdflib():
    graph, stream = graph_with(VALUES), io.BytesIO()

    class InOrder(TurtleSerializer):
        def orderSubjects(self):
            return list(map(URIRef, graph.by_subject))

    InOrder(in_rdflib(graph)).serialize(stream)
    assert serialise(graph, "turtle") == stream.getvalue()


@pytest.mark.parametrize("value", VALUES)
def test_json_and_xml_spell_a_value_as_rdflib_does(value):
    ours = graph_with([value])
    theirs = in_rdflib(ours)
    compact = json.loads(theirs.serialize(format="json-ld", context=ours.prefixes))
    compact["@graph"].sort(key=lambda node: node["@id"])
    assert json.loads(serialise(ours, "json-ld")) == compact
    lines = theirs.serialize(format="xml", encoding="utf-8").splitlines()
    assert sorted(serialise(ours, "rdf-xml").splitlines()) == sorted(lines)
