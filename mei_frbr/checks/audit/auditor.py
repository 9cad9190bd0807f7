"""The audit after every edit, which judges again only what the edit can have affected."""

from collections.abc import Collection

from ...frbr.catalogue import Catalogue
from ...frbr.changes import Reach
from ...mei.document import Document
from ...xml.nodes import Element
from ..findings import Finding
from .file_findings import FileFindings
from .finishing import finished
from .rules import CATALOGUE_RULES, FILE_RULES, UNSCOPED_RULES, CatalogueRule, sequences, sources
from .rules.context import Context
from .rules.scope import Scope, affected_by, whole_file

_RULE_ORDER: dict[object, int] = {
    rule: number for number, rule in enumerate([*FILE_RULES, *CATALOGUE_RULES])
}


class Auditor:
    """Its findings are live: the line and the names in each are those of the last `findings()`."""

    def __init__(self, catalogue: Catalogue, *, strict: bool = False) -> None:
        self._catalogue = catalogue
        self._context = Context(catalogue, strict, live=True)
        self._revision = 0
        self._generation = -1
        self._files: dict[Document, FileFindings] = {}
        self._found: dict[CatalogueRule, list[Finding]] = {}
        """What each rule for the whole catalogue has found last."""

    def findings(self) -> list[Finding]:
        """By file, and in a file in the order of their elements."""
        catalogue, context = self._catalogue, self._context
        reach, context.edition = catalogue.graph.reach(self._revision), catalogue.graph.revision
        if self._generation != catalogue.files.generation:
            self._take_in_files()
        scopes = self._judge_files(reach)
        unplaced: list[Finding] = []
        for rule in CATALOGUE_RULES:
            self._judge_catalogue(rule, reach, scopes)
            if (found := self._found[rule]) and found[0].element is None:
                unplaced += found
        self._revision = context.edition
        found = []
        for each in self._files.values():
            found += each.listed()
        if unplaced:
            found += self._finish(unplaced)
            found.sort(key=lambda each: each.file)
        return found

    def _finish(self, findings: list[Finding]) -> list[Finding]:
        return finished(findings, self._catalogue.settings)

    def _take_in_files(self) -> None:
        catalogue, known = self._catalogue, self._files
        self._generation = catalogue.files.generation
        self._files = {
            each: known.get(each) or FileFindings(each.outline, self._finish)
            for each in sorted(catalogue.documents, key=lambda each: catalogue.name_of(each.path))
        }

    def _judge_files(self, reach: Reach) -> list[Scope]:
        """Gives the parts of files that were judged again."""
        graph = self._catalogue.graph
        for document in reach.stamped & self._files.keys():
            own = reach.elements.setdefault(document, set())
            self._files[document].note_moved(None if document in reach.documents else own)
        for document in reach.stamped.union(*map(graph.referrers, reach.stamped)):
            if document in self._files and (outdated := self._to_word_again(document, reach)):
                reach.elements.setdefault(document, set()).update(outdated)
        parts = affected_by(self._catalogue, reach)
        wholes = {each: whole_file(graph, each) for each in reach.documents & self._files.keys()}
        for document, scope in (parts | wholes).items():
            if document in self._files:
                for rule in FILE_RULES:
                    elements = None if rule in UNSCOPED_RULES else scope.elements
                    found = rule(self._context, scope)
                    self._files[document].replace(_RULE_ORDER[rule], found, elements)
        return list(parts.values())

    def _to_word_again(self, document: Document, reach: Reach) -> Collection[Element]:
        """Those with fixed words in which a name may have changed."""
        elements = self._files[document].with_fixed_words
        if not elements or document in reach.stamped:
            return elements
        # What a relation points to may take its name from an edited third file.
        by_relation = self._catalogue.graph.links_in(document).by_relation
        links = (link for each in elements for link in by_relation.get(each, ()))
        return [k.relation for k in links if any(e.document in reach.stamped for e in k.ends)]

    def _judge_catalogue(self, rule: CatalogueRule, reach: Reach, scopes: list[Scope]) -> None:
        earlier = self._found.get(rule)
        if earlier is not None and not reach.documents:
            if rule is sequences.cycles and not (earlier or self._may_have_cycles(reach, scopes)):
                return
            if rule is sources.unlinked_manifestations:
                found = list(sources.unlinked_among(self._context, scopes))
                for scope in scopes:
                    if findings := self._files.get(scope.document):
                        findings.replace(_RULE_ORDER[rule], found, scope.elements)
                return
        found = list(rule(self._context))
        self._found[rule] = found
        by_file: dict[Document | None, list[Finding]] = {}
        for each in found:
            by_file.setdefault(each.document, []).append(each)
        to_clear = self._files if reach.documents else {each.document for each in earlier or ()}
        for document in {*to_clear, *by_file}:
            if document is not None and (findings := self._files.get(document)):
                findings.replace(_RULE_ORDER[rule], by_file.get(document, ()))

    def _may_have_cycles(self, reach: Reach, scopes: list[Scope]) -> bool:
        return reach.changes_order and sequences.may_close_a_cycle(self._catalogue.graph, scopes)
