"""Triples as Turtle, JSON-LD or RDF/XML, in the order in which they were said.

So an export is the same bytes on every run, and a small edit makes a small diff. rdflib's writers
reorder, and took longer than all the rest of an export. The tests read all three back with rdflib.
"""

import io
import json
import re
from collections.abc import Callable, Iterator
from functools import cache
from html import escape
from typing import NamedTuple

from rdflib import URIRef

from ...xml.transaction import without_forbidden_characters
from .terms import PREFIXES, TERM

_OWN_PREFIX = "own"
_LOCAL_NAME = re.compile(r"[^\W\d][\w.-]*(?<!\.)")
_TYPE = TERM["rdf:type"]
_INTEGER = TERM["xsd:integer"]
_json = json.JSONEncoder(ensure_ascii=False).encode


class Text(NamedTuple):
    """A literal."""

    words: str
    language: str = ""
    datatype: URIRef | None = None


_Value = URIRef | Text
_Shorten = Callable[[URIRef], str]


class OrderedGraph:
    def __init__(self) -> None:
        self.prefixes = dict(PREFIXES)
        self._subjects: dict[URIRef, list[tuple[URIRef, _Value]]] = {}

    def say(self, subject: URIRef, predicate: URIRef, value: _Value) -> None:
        self._subjects.setdefault(subject, []).append((predicate, value))

    def own_term(self, base: str, name: str) -> URIRef:
        """For a relation that the project has defined."""
        namespace = self.prefixes[_OWN_PREFIX] = f"{base}/vocabulary#"
        return URIRef(namespace + (name if _LOCAL_NAME.fullmatch(name) else f"_{name}_"))

    def __iter__(self) -> Iterator[tuple[URIRef, dict[URIRef, list[_Value]]]]:
        """Each subject with its values by predicate; what was said twice comes once."""
        for subject, said in self._subjects.items():
            values: dict[URIRef, list[_Value]] = {}
            for predicate, value in dict.fromkeys(said):
                values.setdefault(predicate, []).append(value)
            yield subject, values


def serialise(graph: OrderedGraph, format_name: str) -> bytes:
    prefixes = {namespace: prefix for prefix, namespace in graph.prefixes.items()}

    @cache
    def shorten(term: URIRef) -> str:
        """Of a property, a class or a datatype, all of which have a prefix."""
        cut = max(term.rfind("#"), term.rfind("/")) + 1
        return f"{prefixes[term[:cut]]}:{term[cut:]}"

    stream = io.BytesIO()
    for piece in _WRITERS[format_name](graph, shorten):
        stream.write(piece.encode("utf-8", "replace"))  # A file's name may hold what is no text.
    return stream.getvalue()


def _turtle(graph: OrderedGraph, shorten: _Shorten) -> Iterator[str]:
    def term(value: _Value) -> str:
        if not isinstance(value, Text):
            return f"<{value}>"
        if value.datatype is _INTEGER:
            return value.words
        words = _json(value.words)  # Turtle knows all of JSON's escapes.
        if value.datatype:
            return f"{words}^^{shorten(value.datatype)}"
        return f"{words}@{value.language}" if value.language else words

    def line(predicate: URIRef, values: list[_Value]) -> str:
        if predicate is _TYPE:
            return f"a {', '.join(map(shorten, values))}"  # type: ignore[arg-type]
        return shorten(predicate) + " " + ",\n        ".join(map(term, values))

    yield from (f"@prefix {prefix}: <{uri}> .\n" for prefix, uri in graph.prefixes.items())
    for subject, said in graph:
        lines = " ;\n    ".join(map(line, said, said.values()))
        yield f"\n<{subject}> {lines} .\n"


def _json_ld(graph: OrderedGraph, shorten: _Shorten) -> Iterator[str]:
    def term(value: _Value) -> object:
        if not isinstance(value, Text):
            return {"@id": value}
        if value.datatype is _INTEGER:
            return int(value.words)
        if value.datatype:
            return {"@type": shorten(value.datatype), "@value": value.words}
        return {"@language": value.language, "@value": value.words} if value.language else value[0]

    yield f'{{"@context": {_json(graph.prefixes)},\n"@graph": ['
    for number, (subject, said) in enumerate(graph):
        node: dict[str, object] = {"@id": subject}
        for predicate, values in said.items():
            key, write = ("@type", shorten) if predicate is _TYPE else (shorten(predicate), term)
            written = list(map(write, values))  # type: ignore[arg-type]
            node[key] = written if len(written) > 1 else written[0]
        yield f"{',' if number else ''}\n{_json(node)}"  # A node to a line suits diffs.
    yield "\n]}\n"


def _rdf_xml(graph: OrderedGraph, shorten: _Shorten) -> Iterator[str]:
    def element(name: str, value: _Value) -> str:
        if not isinstance(value, Text):
            return f'    <{name} rdf:resource="{escape(value)}"/>\n'
        kind = f' xml:lang="{value.language}"' if value.language else ""
        kind += f' rdf:datatype="{value.datatype}"' if value.datatype else ""
        words = escape(value.words, quote=False).replace("\r", "&#13;")
        return f"    <{name}{kind}>{words}</{name}>\n"

    yield '<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF'
    yield from (f'\n  xmlns:{prefix}="{escape(uri)}"' for prefix, uri in graph.prefixes.items())
    yield ">\n"
    for subject, said in graph:
        inner = "".join(element(shorten(p), v) for p, values in said.items() for v in values)
        yield without_forbidden_characters(
            f'  <rdf:Description rdf:about="{escape(subject)}">\n{inner}  </rdf:Description>\n'
        )
    yield "</rdf:RDF>\n"


_WRITERS = {"turtle": _turtle, "json-ld": _json_ld, "rdf-xml": _rdf_xml}
