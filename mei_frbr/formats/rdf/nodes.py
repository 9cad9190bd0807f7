"""Asking triples about a node, and remembering what was never asked."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache

from rdflib import Literal, URIRef
from rdflib.term import Node

from ...uri_syntax import clean
from ...xml.nodes import collapse
from .parsing import Triples
from .terms import TERM, short

_NAMES = ("foaf:name", "rdfs:label", "skos:prefLabel", "dcterms:title", "schema:name", "sdo:name")
_NOTHING: dict[Node, dict[Node, None]] = {}


@cache
def term_named(name: str) -> URIRef:
    return URIRef(TERM[name])


class Nodes:
    def __init__(self, triples: Triples) -> None:
        self.about = triples.about
        self.origins = triples.origins
        self._asked: set[Node] = set()

    def values(self, node: Node, *properties: str | URIRef) -> list[Node]:
        """Properties are terms or prefixed names. The order is the same for every syntax."""
        said = self.about.get(node, _NOTHING)
        found: list[Node] = []
        for each in properties:
            term = each if isinstance(each, URIRef) else term_named(each)
            self._asked.add(term)
            if values := said.get(term):
                found += sorted(values, key=_order) if len(values) > 1 else values
        return list(dict.fromkeys(found)) if len(found) > 1 else found

    def literals(self, node: Node, *properties: str) -> list[Literal]:
        found = self.values(node, *properties)
        return [each for each in found if isinstance(each, Literal) and each.strip()]

    def text(self, node: Node, *properties: str) -> str:
        return next((collapse(str(each)) for each in self.literals(node, *properties)), "")

    def name(self, node: Node) -> str:
        if isinstance(node, Literal):
            return collapse(str(node))
        return self.text(node, *_NAMES)

    def is_a(self, node: Node, *classes: str) -> bool:
        return any(term_named(each) in self.values(node, "rdf:type") for each in classes)

    def statements(self) -> Iterator[tuple[Node, Node, Node]]:
        for subject, said in self.about.items():
            for predicate, values in said.items():
                yield from ((subject, predicate, value) for value in values)

    def mark_as_read(self, predicate: Node) -> None:
        self._asked.add(predicate)

    def unread(self, nodes: Iterator[Node]) -> Counter[str]:
        found: Counter[str] = Counter()
        for node in nodes:
            for predicate, values in self.about.get(node, _NOTHING).items():
                if predicate not in self._asked:
                    found[short(str(predicate))] += len(values)
        return found


def address_of(node: Node) -> str:
    """Empty for a blank node, and for a relative URI, which would name a file on this machine."""
    return clean(str(node)) if isinstance(node, URIRef) and not node.startswith("file:") else ""


def _order(node: Node) -> tuple[str, int, str]:
    """`#role-2` before `#role-10`. Blank nodes keep the order of the text."""
    if isinstance(node, Literal):
        return str(node), 0, node.language or ""
    if not isinstance(node, URIRef):
        return "", 0, ""
    numbered = re.search(r"-(\d{1,6})$", node)
    return (node[: numbered.start()], int(numbered[1]), "") if numbered else (str(node), 0, "")
