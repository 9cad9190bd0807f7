"""A graph as bytes that are the same on every run, in time proportional to its size.

The layouts are rdflib's, which a test holds them to. Its own writers take longer than the whole
description, since they provide for blank nodes and lists, and an export has neither.
"""

import json
import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple
from urllib.parse import quote

from .terms import PREFIXES, TERM

_OWN_PREFIX = "own"
_LOCAL_NAME = re.compile(r"[^\W\d][\w.-]*(?<!\.)")
_NOT_IN_TURTLE = re.compile(r'[<>" {}|\\^`]')
_TYPE, _INTEGER, _STRING = TERM["rdf:type"], TERM["xsd:integer"], TERM["xsd:string"]
_FIRST_SAID = {_TYPE: "0", TERM["rdfs:label"]: "1"}


class RdfLiteral(NamedTuple):
    text: str
    language: str = ""
    datatype: str = ""


RdfValue = str | RdfLiteral
"""A string is a URI."""
_Said = dict[tuple[str, RdfValue], None]


class OrderedGraph:
    """Triples by subject, in the order in which they were said."""

    def __init__(self) -> None:
        self.prefixes = dict(PREFIXES)
        self.by_subject: dict[str, _Said] = {}

    def say(self, subject: str, predicate: str, value: RdfValue) -> None:
        self.by_subject.setdefault(subject, {})[predicate, value] = None

    def own_term(self, base: str, name: str) -> str:
        """For a relation that the project has defined."""
        namespace = self.prefixes[_OWN_PREFIX] = f"{base}/vocabulary#"
        return namespace + (name if _LOCAL_NAME.fullmatch(name) else f"_{name}_")


def serialise(graph: OrderedGraph, format_name: str) -> bytes:
    write = {"json-ld": _json_ld, "rdf-xml": _rdf_xml}.get(format_name, _turtle)
    return write(graph).encode("utf-8", "replace")


class _Prefixes:
    def __init__(self, graph: OrderedGraph) -> None:
        self._by_namespace = {namespace: prefix for prefix, namespace in graph.prefixes.items()}
        self.used: dict[str, str] = {}

    def short(self, uri: str, may_follow: Callable[[str], object] | None = None) -> str:
        """With its prefix; empty if it has none."""
        cut = (uri.rfind("#") + 1) or (uri.rfind("/") + 1)
        prefix = self._by_namespace.get(uri[:cut])
        if not prefix or (may_follow and not may_follow(uri[cut:])):
            return ""
        self.used[prefix] = uri[:cut]
        return f"{prefix}:{uri[cut:]}"


def _by_predicate(said: _Said) -> dict[str, list[RdfValue]]:
    values: dict[str, list[RdfValue]] = {}
    for predicate, value in said:
        values.setdefault(predicate, []).append(value)
    return values


def _turtle(graph: OrderedGraph) -> str:
    """Keeps an entity and its details together, so that a small edit makes a small diff."""
    prefixes = _Prefixes(graph)

    @cache
    def written(value: RdfValue) -> str:
        if isinstance(value, str):
            short = prefixes.short(value, _LOCAL_NAME.fullmatch)
            return short or f"<{_NOT_IN_TURTLE.sub(lambda found: quote(found[0]), value)}>"
        text, language, datatype = value
        ending = f"@{language}" if language else datatype and f"^^{written(datatype)}"
        return text if datatype == _INTEGER else _in_quotes(text) + ending

    statements = []
    for subject, said in graph.by_subject.items():
        by_predicate, lines = _by_predicate(said), []
        for predicate in sorted(by_predicate, key=lambda each: _FIRST_SAID.get(each, each)):
            values = by_predicate[predicate]
            if len(values) > 1:
                values.sort(key=_order)
            verb = "a" if predicate == _TYPE else written(predicate)
            lines.append(f"{verb} " + ",\n        ".join(map(written, values)))
        statements.append(f"\n{written(subject)} " + " ;\n    ".join(lines) + " .\n")
    declared = (f"@prefix {prefix}: <{uri}> .\n" for prefix, uri in sorted(prefixes.used.items()))
    return "".join((*declared, *statements, "\n"))


def _order(value: RdfValue) -> tuple[str, str, str]:
    if isinstance(value, str):
        return "", "", value
    return value.datatype or _STRING, value.language, value.text


def _in_quotes(text: str) -> str:
    text = text.replace("\\", "\\\\").replace("\r", "\\r")
    if "\n" not in text:
        return '"' + text.replace('"', '\\"') + '"'
    body = text.rstrip('"')
    return '"""' + body.replace('"""', '\\"' * 3) + '\\"' * (len(text) - len(body)) + '"""'


def _rdf_xml(graph: OrderedGraph) -> str:
    prefixes = _Prefixes(graph)
    name_of, quoted, lines = cache(prefixes.short), cache(_as_attribute), []
    name_of(_TYPE)
    for subject, said in graph.by_subject.items():
        lines.append(f"  <rdf:Description rdf:about={quoted(subject)}>\n")
        for predicate, value in said:
            name = name_of(predicate)
            if isinstance(value, str):
                lines.append(f"    <{name} rdf:resource={quoted(value)}/>\n")
                continue
            text, language, datatype = value
            attributes = language and f' xml:lang="{language}"'
            attributes += datatype and f' rdf:datatype="{datatype}"'
            lines.append(f"    <{name}{attributes}>{_escaped(text)}</{name}>\n")
        lines.append("  </rdf:Description>\n")
    declared = (f"   xmlns:{k}={quoted(uri)}\n" for k, uri in sorted(prefixes.used.items()))
    opening = '<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF\n'
    return "".join((opening, *declared, ">\n", *lines, "</rdf:RDF>\n"))


def _escaped(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace("\r", "&#13;")


def _as_attribute(uri: str) -> str:
    return '"' + _escaped(uri).replace('"', "&quot;") + '"'


def _json_ld(graph: OrderedGraph) -> str:
    prefixes = _Prefixes(graph)

    @cache
    def short(uri: str) -> str:
        """After “frbr://”, a reader would take the prefix for a scheme."""
        return prefixes.short(uri, lambda name: not name.startswith("//")) or uri

    def written(value: RdfValue) -> object:
        if isinstance(value, str):
            return {"@id": short(value)}
        text, language, datatype = value
        if datatype:
            return int(text) if datatype == _INTEGER else {"@type": short(datatype), "@value": text}
        return {"@language": language, "@value": text} if language else text

    # A node to a line suits diffs, and lets Python use its fast encoder.
    encode, lines = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode, []
    for subject in sorted(graph.by_subject, key=short):
        node: dict[str, object] = {"@id": short(subject)}
        for predicate, values in _by_predicate(graph.by_subject[subject]).items():
            is_type = predicate == _TYPE
            said = [short(v) if is_type and isinstance(v, str) else written(v) for v in values]
            node["@type" if is_type else short(predicate)] = said if len(said) > 1 else said[0]
        lines.append(encode(node))
    nodes = ",\n".join(lines)
    return f'{{"@context": {encode(graph.prefixes)},\n"@graph": [\n{nodes}\n]}}\n'
