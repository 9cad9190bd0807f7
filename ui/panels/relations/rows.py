"""An entity's relations in plain words, each read from the entity's own side."""

from enum import Enum
from typing import NamedTuple

from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.entity import Entity, Fact
from mei_frbr.frbr.graph import Standing
from mei_frbr.frbr.links import Link
from mei_frbr.frbr.targets import Outcome
from mei_frbr.xml.nodes import local_name

from ...state.selection import Destination
from ...state.session import Session
from ...text import N_, quoted, tr


class RelationGroup(Enum):
    OUTGOING = N_("Outgoing: stated here")
    OF_OTHERS = N_("Stated here about others")
    INCOMING = N_("Incoming: stated only by others")
    IMPLIED = N_("Implied by the nesting")


class StandingMark(NamedTuple):
    text: str
    icon: str
    colour: str
    meaning: str


MARKS = {
    Standing.ANSWERED: StandingMark(N_("answered"), "ok", "ok", N_("Both ends agree.")),
    Standing.ONE_SIDED: StandingMark(
        N_("one-sided"), "one-sided", "warning", N_("Only one end states it.")
    ),
    Standing.BROKEN: StandingMark(
        N_("broken"), "broken", "error", N_("Its target is not found, or its kind is unknown.")
    ),
    Standing.EXTERNAL: StandingMark(
        N_("external"), "external", "note", N_("It leads outside the catalogue.")
    ),
    Standing.NO_FACT: StandingMark(
        N_("reference"), "note", "note", N_("It is no FRBR relation, so it needs no answer.")
    ),
    None: StandingMark(N_("implied"), "implied", "muted", N_("The nesting says so.")),
}


class RelationRow(NamedTuple):
    group: RelationGroup
    words: str
    other: str
    """The name of the other end."""
    icon: str
    file: str
    """Of the other end, if that is another file."""
    standing: Standing | None
    link: Link | None
    destination: Destination
    fault: str = ""
    """What the audit finds wrong with it."""

    @property
    def mark(self) -> StandingMark:
        return MARKS[self.standing]


_FAULTS = frozenset(
    {"contradiction", "level-mismatch", "self-relation", "cycle", "non-entity-target"}
)


def rows_for(session: Session) -> list[RelationRow]:
    catalogue, selection = session.catalogue, session.selection
    document, entity, graph = selection.document, selection.entity, catalogue.graph
    if document is None:
        return []
    links = graph.links_in(document)
    stray = links.by_owner[None]
    outgoing = [each for each in stray if catalogue.entity_around(each.relation) is entity]
    if entity is None:
        around = map(graph.links_in, (document, *graph.referrers(document)))
        cited = [k for each in around for k in each.by_target[None]]
        incoming = [
            each
            for each in cited
            if each.target.document is document
            and selection.element in (None, each.target.element)
            and each not in outgoing
        ]
        facts = []
    else:
        outgoing = [*graph.links_from(entity), *outgoing]
        incoming = [each for each in graph.links_to(entity) if each not in outgoing]
        facts = [_implied(entity, each) for each in graph.facts_about(entity) if each.implied]
    rows = [_outgoing(catalogue, each, entity) for each in outgoing]
    held = (each for each in links.links if each.holder is entity and each.owner)
    rows += (
        _outgoing(catalogue, k, entity) for k in held if entity not in (k.owner, k.target.entity)
    )
    answered = {(r.words, r.destination) for r in rows if r.standing is Standing.ANSWERED}
    for row in (_incoming(catalogue, each) for each in incoming):
        # The other half of a relation that is listed already would only repeat its words.
        if row.link and row.link.is_mutual and row.link.owner:
            continue
        if row.standing is not Standing.ANSWERED or (row.words, row.destination) not in answered:
            rows.append(row)
    faults = {
        finding.element: finding.message
        for each in {row.link.document for row in rows if row.link}
        for finding in session.findings_about(each)
        if finding.code in _FAULTS
    }
    for number, row in enumerate(rows):
        if row.link and (fault := faults.get(row.link.relation)):
            # It may lack its answer too, but an inverse would only repeat the fault.
            rows[number] = row._replace(standing=Standing.BROKEN, fault=fault)
    # What needs mending comes first, or forty sound relations would hide it.
    rows.sort(key=lambda row: row.standing not in (Standing.BROKEN, Standing.ONE_SIDED))
    return rows + facts


def _outgoing(catalogue: Catalogue, link: Link, selected: Entity | None) -> RelationRow:
    target, standing = link.target, catalogue.graph.standing(link)
    words = tr(catalogue.vocabulary.words(link.rel_name))
    group, here = RelationGroup.OUTGOING, selected.document if selected else link.document
    if link.subject and (link.owner is None or link.owner is not selected):
        group = RelationGroup.OF_OTHERS
        words = f"{quoted(link.owner.name)} {words}" if link.owner else f"{link.subject} {words}"
    elsewhere = target.document is not None and target.document is not here
    file = catalogue.name_of(target.document.path) if target.document and elsewhere else ""
    if target.entity is not None:
        name, icon = target.entity.name, target.entity.level.value
    else:
        name = link.relation.get("label", "").strip() if standing is Standing.EXTERNAL else ""
        name, icon = name or link.address or tr("(no target)"), "link"
    found = target.element if target.outcome is Outcome.FOUND else None
    return RelationRow(group, words, name, icon, file, standing, link, target.entity or found)


def _incoming(catalogue: Catalogue, link: Link) -> RelationRow:
    source = link.owner or catalogue.entity_around(link.relation)
    if link.rel is not None and link.owner is not None:
        words = tr(link.rel.inverse.words)
    else:
        words = tr("is mentioned ({rel}) by", rel=link.rel_name)
    parent = link.relation.getparent()
    name = source.name if source else local_name(link.relation if parent is None else parent)
    home = source.document if source else link.document
    file = "" if home is link.target.document else catalogue.name_of(home.path)
    icon, standing = source.level.value if source else "file", catalogue.graph.standing(link)
    return RelationRow(
        RelationGroup.INCOMING, words, name, icon, file, standing, link, link.owner or link.relation
    )


def _implied(entity: Entity, fact: Fact) -> RelationRow:
    is_subject = fact.subject is entity
    rel, other = (
        (fact.pair.forward, fact.object) if is_subject else (fact.pair.backward, fact.subject)
    )
    file = "" if other.document is entity.document else other.file
    return RelationRow(
        RelationGroup.IMPLIED, tr(rel.words), other.name, other.level.value, file, None, None, other
    )
