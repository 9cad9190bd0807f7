"""Entities and facts as triples.

Each value is said twice: by a plain property that any consumer knows, and, where that would lose a
role, kind or wording, by a node of its own. Those nodes have URIs, since blank ones would get new
names on every run.
"""

import re
from collections.abc import Sequence
from datetime import date as calendar_date
from hashlib import sha256

from ...description import DescribedValue, describe
from ...description.contributors import contributors, kind_of, role_wording
from ...description.dates import Date, dates
from ...description.essentials import Person, holdings, titles
from ...description.languages import languages
from ...description.references import Citation, citations, identifiers, web_pages
from ...frbr.entity import Entity, Fact
from ...frbr.links import Link
from ...frbr.loading import Progress
from ...frbr.naming import UnmarkedNames
from ...frbr.pairs import Rel
from ...frbr.targets import Outcome
from ...mei import minting
from ...mei.languages import bcp47
from ...mei.names import text_of
from ...mei.roles import relator_code
from ...mei.structure import Level
from ...uri_syntax import clean, is_absolute, segment
from ...xml.nodes import Element, collapse
from ...xml.transaction import without_forbidden_characters
from ..messages import tr
from ..report import Report
from ..uris import Identities, by_label
from .numbering import Numbers
from .serialising import OrderedGraph, RdfLiteral, RdfValue
from .terms import (
    AGENT_CLASSES,
    CLASSES,
    LOOSE_PROPERTIES,
    MODS_PROPERTIES,
    PROFILE,
    PROFILE_VERSION,
    PROPERTIES,
    RELATORS,
    TERM,
    agent_property,
)

_PLAIN_FIELDS = {"label": "skos:altLabel", "number": "bibo:number"}
_MAIN_KINDS = ("", "main")
_DATE_TYPES = {4: "xsd:gYear", 7: "xsd:gYearMonth", 10: "xsd:date"}
_LONGEST_CITATION_NAME = 40


class Describer:
    def __init__(self, identities: Identities, report: Report) -> None:
        self.graph = OrderedGraph()
        self._identities = identities
        self._report = report
        self._nodes: dict[Entity, str] = {}
        self._unmarked = UnmarkedNames(identities.catalogue.graph)
        self._counts: dict[Element | None, int] = {}

    def describe(
        self, entities: Sequence[Entity], facts: Sequence[Fact], progress: Progress | None = None
    ) -> None:
        dataset = f"{self._identities.base}/"
        self._say(dataset, "rdf:type", TERM["void:Dataset"])
        self._say(dataset, "dcterms:conformsTo", f"{PROFILE}{PROFILE_VERSION}")
        for done, entity in enumerate(entities, 1):
            self._entity(entity)
            if progress:
                progress(done, len(entities))
        for subject, pair, object_ in facts:
            one, other = self._node(subject), self._node(object_)
            fits = pair.fits(subject.level, object_.level)
            self.graph.say(one, self._property(pair.forward, fits), other)
            self.graph.say(other, self._property(pair.backward, fits), one)

    def count_relations_elsewhere(self) -> None:
        catalogue = self._identities.catalogue
        for document in catalogue.documents:
            for link in catalogue.graph.links_in(document).by_owner[None]:
                self._leave_out(link)

    def _say(self, subject: str, name: str, value: RdfValue) -> None:
        self.graph.say(subject, TERM[name], value)

    def _words(self, subject: str, name: str, text: str) -> None:
        """An empty text says nothing."""
        if text:
            self.graph.say(subject, TERM[name], RdfLiteral(text))

    def _node(self, entity: Entity) -> str:
        if entity not in self._nodes:
            node = self._nodes[entity] = self._identities.uri(entity)
            self._say(node, "rdf:type", CLASSES[entity.level])
            self._words(node, "rdfs:label", entity.name)
            if (unmarked := self._unmarked.of(entity)) != entity.name:
                self._words(node, "schema:name", unmarked)
        return self._nodes[entity]

    def _detail(self, owner: str, name: str, number: int, link: str, class_: str) -> str:
        node = _beside(owner, f"{name}-{number}")
        self._say(owner, link, node)
        self._say(node, "rdf:type", TERM[class_])
        return node

    def _entity(self, entity: Entity) -> None:
        node, description = self._node(entity), describe(entity)
        position = self._counts[entity.container] = self._counts.get(entity.container, 0) + 1
        self._say(node, "schema:position", RdfLiteral(str(position), "", TERM["xsd:integer"]))
        if shared := self._identities.shared_uri(entity):
            self._say(node, "owl:sameAs", shared)
        for name, term in _PLAIN_FIELDS.items():
            for value in description.own(name):
                self._words(node, term, collapse(value.text))
        self._titles(node, entity)
        self._contributions(node, entity)
        for number, date in enumerate(dates(entity), 1):
            self._date(node, number, date)
        for language in languages(entity):
            code = bcp47(language.code)
            self._words(node, "dcterms:language", code or language.name or language.code)
        self._identifiers(node, entity)
        self._holdings(node, entity)
        for number, (address, label) in enumerate(web_pages(entity).items()):
            page = self._document(address, label)
            self._say(node, "foaf:page" if number else "foaf:isPrimaryTopicOf", page)
        for citation in citations(entity):
            self._say(node, "dcterms:source", self._cited(citation))
        for link in entity.catalogue.graph.links_from(entity):
            if link.fact is None:
                self._link(node, entity.level, link)

    def _identifiers(self, node: str, entity: Entity) -> None:
        others = (each for each in identifiers(entity) if not _is_written(node, each.text))
        minted = minting.numbered_identifiers(entity.element)
        ordered = sorted(others, key=lambda each: each.stored.element not in minted)
        for number, each in enumerate(ordered, 1):
            self._words(node, "dcterms:identifier", each.text)
            detail = self._detail(node, "identifier", number, "bf:identifiedBy", "bf:Identifier")
            self._words(detail, "rdf:value", each.text)
            self._words(detail, "bf:qualifier", each.label)

    def _titles(self, node: str, entity: Entity) -> None:
        if not (found := titles(entity)):
            return
        values = [each.value for each in found]
        numbers = Numbers(minting.numbered_titles(entity.element), values, default=values[0])
        for title in found:
            language = bcp47(title.language)
            if title.language and not language:
                self._report.leave_out(tr("languages of titles that are no language tag"))
            words = RdfLiteral(title.text, language)
            is_main = title.is_main or title.kind in _MAIN_KINDS
            self._say(node, "dcterms:title" if is_main else "dcterms:alternative", words)
            number, parts = numbers.take(title.value), numbers.absorbed_by(title.value)
            if title.kind or parts:
                detail = self._detail(node, "title", number, "bf:title", "bf:Title")
                self._say(detail, "bf:mainTitle", words)
                self._words(detail, "bf:variantType", title.kind)
                for number, part in parts:
                    inner = _beside(node, f"title-{number}")
                    self._say(detail, "dcterms:hasPart", inner)
                    self._say(inner, "rdf:type", TERM["bf:Title"])
                    self._say(inner, "bf:mainTitle", RdfLiteral(text_of(part), language))
                    self._words(inner, "bf:variantType", collapse(part.get("type")))

    def _agent(self, name: str, uri: str, kind: str, unnamed: str) -> str:
        """Without an authority URI, nothing says that two equal names are one person."""
        node = clean(uri) if is_absolute(uri) else unnamed
        self._say(node, "rdf:type", AGENT_CLASSES[kind])
        self._words(node, "foaf:name", name)
        return node

    def _contributions(self, owner: str, entity: Entity) -> None:
        if not (found := contributors(entity)):
            return
        numbers = Numbers(minting.numbered_names(entity.element), [e.value for e in found])
        agents: dict[DescribedValue, str] = {}  # One name may have several roles.
        for person in found:
            number = numbers.take(person.value)
            unnamed = agents.setdefault(person.value, _beside(owner, f"agent-{number}"))
            agent = self._agent(person.name, person.uri or "", person.kind, unnamed)
            self.graph.say(owner, agent_property(entity.level, person.role), agent)
            detail = self._contribution(owner, number, agent, person)
            for number, repeated in numbers.absorbed_by(person.value):
                for name, class_, same in (
                    ("role", TERM["bf:Contribution"], detail),
                    ("agent", AGENT_CLASSES[kind_of(repeated)], agent),
                ):
                    self._say(_beside(owner, f"{name}-{number}"), "rdf:type", class_)
                    self._say(same, "owl:sameAs", _beside(owner, f"{name}-{number}"))

    def _contribution(self, owner: str, number: int, agent: str, person: Person) -> str:
        detail = self._detail(owner, "role", number, "bf:contribution", "bf:Contribution")
        self._say(detail, "bf:agent", agent)
        self._words(detail, "schema:roleName", person.role)
        if code := relator_code(person.role):
            self._say(detail, "bf:role", RELATORS + code)
        self._words(detail, "dcterms:description", role_wording(person))
        if is_absolute(person.uri or ""):
            self._words(detail, "rdfs:label", person.name)
        return detail

    def _date(self, owner: str, number: int, date: Date) -> None:
        value = _date_literal(date) if date.value else RdfLiteral(date.text)
        self._say(owner, "dcterms:issued" if date.is_publication else "dcterms:created", value)
        if date.value and date.text not in ("", date.value):
            detail = self._detail(owner, "date", number, "time:hasTime", "time:TemporalEntity")
            self._say(detail, "rdf:value", value)
            self._words(detail, "rdfs:label", date.text)

    def _holdings(self, owner: str, entity: Entity) -> None:
        keepers = []
        for number, (name, siglum, uri, shelfmark) in enumerate(holdings(entity), 1):
            detail = self._detail(owner, "holding", number, "bf:shelfMark", "bf:ShelfMark")
            self._words(detail, "rdf:value", shelfmark)
            self._words(detail, "bf:physicalLocation", name)
            keepers.append(detail)
            if name or siglum or uri:
                unnamed = self._repository(owner, number, siglum)
                keeper = keepers[-1] = self._agent(name, uri, "body", unnamed)
                self._words(keeper, "skos:notation", siglum)
                self._say(detail, "bf:assigner", keeper)
                is_item = entity.level is Level.ITEM
                self._say(owner, "frbr:owner" if is_item else "bf:heldBy", keeper)
        # The fixed reading can take a shelfmark for a siglum, or a siglum for a name.
        for number, minted in enumerate(minting.numbered_keepers(entity.element), 1):
            former = None if minted is None else self._repository(owner, number, minted)
            if former and keepers and former not in keepers:
                self._say(former, "rdf:type", AGENT_CLASSES["body"])
                self._say(former, "dcterms:isReplacedBy", keepers[min(number, len(keepers)) - 1])

    def _repository(self, owner: str, number: int, siglum: str) -> str:
        """A siglum names one library throughout a catalogue."""
        if siglum:
            return f"{self._identities.base}/id/Repository/{segment(siglum)}"
        return _beside(owner, f"repository-{number}")

    def _document(self, address: str, label: str) -> str:
        self._say(address, "rdf:type", TERM["foaf:Document"])
        self._words(address, "rdfs:label", label or address)
        return address

    def _cited(self, citation: Citation) -> str:
        if citation.address:
            return self._document(citation.address, citation.text)
        name = by_label.upper_camel_case(citation.text[:_LONGEST_CITATION_NAME])
        mark = sha256(citation.text.encode("utf-8")).hexdigest()[:10]
        address = f"{self._identities.base}/id/{by_label.NOT_ON_THE_WEB}/{name}-{mark}"
        return self._document(address, citation.text)

    def _link(self, owner: str, level: Level, link: Link) -> None:
        target = link.target.entity
        is_outside = link.target.outcome is Outcome.EXTERNAL and is_absolute(link.address)
        term = MODS_PROPERTIES.get(link.rel_name)
        if rel := link.rel:
            fits = rel.fits(level, target.level) if target else level in rel.owner_levels
            term = self._property(rel, fits)
        if term is None or not (target or is_outside):
            self._leave_out(link)
            return
        label = link.relation.get("label", "").strip()
        node = self._node(target) if target else self._document(clean(link.address), label)
        self.graph.say(owner, term, node)
        is_citable = target is None or target.level in (Level.WORK, Level.EXPRESSION)
        if link.rel_name == "references" and is_citable:
            self._say(owner, "dcterms:source", node)

    def _leave_out(self, link: Link) -> None:
        if link.target.outcome in (Outcome.FOUND, Outcome.EXTERNAL):  # The rest count as broken.
            self._report.leave_out(
                tr("relations that make no fact and have no RDF property or absolute URI")
            )

    def _property(self, rel: Rel, fits: bool) -> str:
        """FRBR's own only where the levels fit it: a reasoner would make a source a work."""
        if rel not in PROPERTIES:
            names = (each.name.replace(":", ".") for each in (rel, rel.inverse))
            term, inverse = (self.graph.own_term(self._identities.base, name) for name in names)
        elif fits:
            return PROPERTIES[rel]
        else:
            term, inverse = LOOSE_PROPERTIES[rel], LOOSE_PROPERTIES[rel.inverse]
        self._say(term, "rdfs:subPropertyOf", TERM["frbr:relatedEndeavour"])
        self._say(term, "owl:inverseOf", inverse)
        self._words(term, "rdfs:label", without_forbidden_characters(rel.words))
        return term


def _is_written(uri: str, text: str) -> bool:
    return ":" in text and clean(text) == uri


def _beside(owner: str, name: str) -> str:
    return f"{owner}{'-' if '#' in owner else '#'}{name}"


def _date_literal(date: Date) -> RdfLiteral:
    """A range is written in the Extended Date/Time Format; `[a..b]` is one day within it."""
    start, is_range, end = date.value.partition("/")
    if is_range:
        within = f"[{start.strip('.')}..{end.strip('.')}]"
        return RdfLiteral(within if date.is_uncertain else date.value, "", TERM["edtf:EDTF"])
    if re.fullmatch(r"\d{4}(-\d\d){0,2}", start):
        try:
            calendar_date.fromisoformat(f"{start}-01-01"[:10])
        except ValueError:
            return RdfLiteral(start)
        return RdfLiteral(start, "", TERM[_DATE_TYPES[len(start)]])
    return RdfLiteral(start)
