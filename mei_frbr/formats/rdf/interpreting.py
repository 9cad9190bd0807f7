"""Which nodes are entities, of which level, and which facts hold between them."""

import re
from collections import deque
from collections.abc import Iterator

from rdflib import BNode, Literal, URIRef
from rdflib.term import Node

from ...errors import UnreadableError
from ...frbr.pairs import PART, Pair, Rel
from ...mei.structure import Level
from ...text import quoted
from ..messages import N_, tr, trn
from ..records import Collection, ImportedLink, ImportedRecord, Statement
from ..report import Problem, Report
from ..uris import PLACEHOLDER_BASE, by_file
from .nodes import Nodes, address_of, term_named
from .parsing import Triples
from .terms import (
    CLASSES,
    LOOSE_PROPERTIES,
    MODS_PROPERTIES,
    NARROWER_CLASSES,
    PROFILE,
    PROFILE_VERSION,
    PROPERTIES,
    short,
)
from .values import Values

_MODS = {rel: URIRef(term) for rel, term in MODS_PROPERTIES.items()}
_RELS: dict[Node, Rel] = {URIRef(term): rel for rel, term in PROPERTIES.items()}
_RELS |= {URIRef(term): rel for rel, term in LOOSE_PROPERTIES.items()}
_RELS |= {  # The spelling that producers expect the vocabulary to have.
    URIRef(term.replace("adaption", "adaptation")): rel for rel, term in PROPERTIES.items()
}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_Fact = tuple[Node, Pair, Node]


def interpret(triples: Triples, report: Report) -> Collection:
    return _Interpreter(Nodes(triples), report).collection()


class _Interpreter:
    def __init__(self, nodes: Nodes, report: Report) -> None:
        self._nodes = nodes
        self._report = report
        self._bases = list(self._bases_of_our_exports())
        self._facts = list(dict.fromkeys(self._read_facts()))
        self._levels = self._stated_levels()
        self._infer_levels()

    def collection(self) -> Collection:
        nodes, values = self._nodes, Values(self._nodes, self._bases, self._report)
        records = {node: self._record(node) for node in sorted(self._levels, key=self._place)}
        places = {node: place for place, node in enumerate(records)}
        statements = []
        for subject, pair, object_ in sorted(
            self._facts, key=lambda f: (places.get(f[0], -1), places.get(f[2], -1), f[1].has)
        ):
            if subject in records and object_ in records:
                statements.append(Statement(records[subject], pair, records[object_]))
            elif subject in records:
                self._link(records[subject], pair.has, object_, records)
            elif object_ in records:
                self._link(records[object_], pair.is_of, subject, records)
        for node, record in records.items():
            values.fill(record, node, records)
            for rel, term in _MODS.items():
                cited = nodes.values(node, "dcterms:source") if rel == "references" else []
                targets = [*nodes.values(node, term), *filter(records.__contains__, cited)]
                for target in dict.fromkeys(targets):
                    self._link(record, rel, target, records)
        for name, count in nodes.unread(iter(records)).items():
            self._report.leave_out(tr("statements with {name}", name=name), count)
        return Collection(list(records.values()), statements)

    def _bases_of_our_exports(self) -> Iterator[str]:
        for node, said in self._nodes.about.items():
            for profile in map(str, said.get(term_named("dcterms:conformsTo"), ())):
                if profile == f"{PROFILE}{PROFILE_VERSION}":
                    yield str(node).rstrip("/")
                elif profile.startswith(PROFILE):
                    cause = tr("this export needs a newer mei-frbr")
                    raise UnreadableError(self._nodes.origins[node], cause)

    def _read_facts(self) -> Iterator[_Fact]:
        for subject, predicate, value in self._nodes.statements():
            if rel := _RELS.get(predicate):
                self._nodes.mark_as_read(predicate)
                if isinstance(value, Literal):
                    fault = N_("{who} has a text, not a node, as {name}")
                    self._complain(subject, fault, name=short(str(predicate)))
                else:
                    yield (
                        (subject, rel.pair, value) if rel.is_forward else (value, rel.pair, subject)
                    )

    def _stated_levels(self) -> dict[Node, Level]:
        classes = self._classes()
        levels = {}
        for node in self._nodes.about:
            types = self._nodes.values(node, "rdf:type")
            if found := {classes[each] for each in types if each in classes}:
                levels[node] = min(found, key=list(Level).index)
                if len(found) > 1:
                    kinds = tr(" and ").join(tr(level) for level in Level if level in found)
                    fault = N_("{who} is both {kinds}; imported as {level}")
                    self._complain(node, fault, kinds=kinds, level=tr(levels[node]))
        return levels

    def _classes(self) -> dict[Node, Level]:
        """FRBR's four, their known kinds, and those that the data declares to be kinds of them."""
        kinds: dict[Node, list[Node]] = {}
        for node, said in self._nodes.about.items():
            for parent in said.get(term_named("rdfs:subClassOf"), ()):
                kinds.setdefault(parent, []).append(node)
        classes: dict[Node, Level] = {URIRef(term): level for level, term in CLASSES.items()}
        classes.update((URIRef(term), level) for term, level in NARROWER_CLASSES.items())
        waiting = list(classes)
        for parent in waiting:
            for kind in kinds.get(parent, ()):
                if kind not in classes:
                    classes[kind] = classes[parent]
                    waiting.append(kind)
        return classes

    def _infer_levels(self) -> None:
        """From what a pair demands, else from a related entity, else the first that fits."""
        levels, stated = self._levels, len(self._levels)
        neighbours: dict[Node, list[Node]] = {}
        guesses: dict[Node, Level] = {}
        for subject, pair, object_ in self._facts:
            for node, other, fit in (
                (subject, object_, pair.subjects),
                (object_, subject, pair.objects),
            ):
                if node in levels or not self._is_entity(node, pair):
                    continue
                if len(fit) == 1:
                    (levels[node],) = fit
                else:
                    guesses.setdefault(node, min(fit, key=list(Level).index))
                    beside = neighbours.setdefault(other, [])
                    beside.insert(0 if pair is PART else len(beside), node)
        self._spread(list(levels), neighbours)
        for node in self._nodes.about:
            if self._nodes.is_a(node, "frbr:Endeavour"):
                guesses.setdefault(node, Level.WORK)
        for node, level in guesses.items():
            if node not in levels:
                levels[node] = level
                self._spread([node], neighbours)
        if inferred := len(levels) - stated:
            self._report.note(
                trn(
                    "{n} entity without an FRBR class: the level was inferred from the relations.",
                    "{n} entities without an FRBR class: "
                    "the level was inferred from the relations.",
                    inferred,
                )
            )

    def _spread(self, known: list[Node], neighbours: dict[Node, list[Node]]) -> None:
        waiting = deque(known)
        while waiting:
            node = waiting.popleft()
            for other in neighbours.get(node, ()):
                if other not in self._levels:
                    self._levels[other] = self._levels[node]
                    waiting.append(other)

    def _is_entity(self, node: Node, pair: Pair) -> bool:
        """A web page, or a URI of which nothing is said, is only something to link to."""
        if self._nodes.is_a(node, "foaf:Document"):
            return False
        return pair.binding or node in self._nodes.about or not address_of(node)

    def _place(self, node: Node) -> tuple[float, str]:
        position = self._nodes.text(node, "schema:position", "sdo:position")
        if _NUMBER.fullmatch(position):
            return float(position), "" if isinstance(node, BNode) else str(node)
        if position:
            self._report.leave_out(tr("positions that are no number"))
        return 0, ""

    def _record(self, node: Node) -> ImportedRecord:
        record = ImportedRecord(self._levels[node], address_of(node))
        for base in self._bases:
            if found := by_file.parse(record.uri, base):
                record.file, record.id = "/".join(found[0]), found[1]
            if base == PLACEHOLDER_BASE and record.uri.startswith(f"{base}/"):
                record.uri = ""
        if not self._bases and isinstance(node, URIRef):
            record.id = node.rstrip("/").rpartition("/")[2].rpartition("#")[2]
        return record

    def _link(
        self, record: ImportedRecord, rel: str, target: Node, records: dict[Node, ImportedRecord]
    ) -> None:
        if target in records:
            record.links.append(ImportedLink(rel, records[target]))
        elif address := address_of(target):
            label = self._nodes.name(target)
            record.links.append(ImportedLink(rel, address, "" if label == address else label))
        else:
            self._report.leave_out(tr("relations to what is no entity and has no URI"))

    def _complain(self, node: Node, message: str, **values: str) -> None:
        name, nameless = self._nodes.name(node), tr("a node without a name")
        who = quoted(name) if name else f"<{node}>" if address_of(node) else nameless
        self._report.problems.append(
            Problem(str(self._nodes.origins[node]), None, tr(message, who=who, **values))
        )
