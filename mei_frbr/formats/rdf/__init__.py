"""RDF in FRBR core, as Turtle, JSON-LD or RDF/XML."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...errors import UnreadableError
from ...frbr.entity import Entity
from ...frbr.loading import Progress
from ..branches import branch_of
from ..format import ExportJob, Files
from ..report import Problem, Report, entities_and_facts
from ..uris import Identities
from .describing import Describer
from .serialising import serialise

if TYPE_CHECKING:
    from ..records import Collection


def write(job: ExportJob) -> Files:
    entities, facts = job.catalogue.entities, job.catalogue.facts
    describer = Describer(job.identities, job.report)
    describer.describe(entities, facts, job.progress)
    describer.count_relations_elsewhere()
    job.identities.describe(job.report)
    job.report.summary = entities_and_facts(len(entities), len(facts))
    return {f"catalogue{job.format.suffix}": serialise(describer.graph, job.format.name)}


def branch_rdf(entity: Entity, identities: Identities, format_name: str) -> bytes:
    """An entity with all above and below it. What they are related to is only named."""
    entities = branch_of(entity)
    graph = entity.catalogue.graph
    facts = dict.fromkeys(fact for each in entities for fact in graph.facts_about(each))
    describer = Describer(identities, Report())
    describer.describe(entities, list(facts))
    return serialise(describer.graph, format_name)


def read(paths: Sequence[Path], report: Report, progress: Progress) -> "Collection":
    from ..importing import format_of
    from .interpreting import interpret
    from .parsing import Triples, parse_into

    triples = Triples()
    for done, path in enumerate(paths):
        progress(done, len(paths))
        try:
            format_ = format_of(path)
            parse_into(triples, path, format_.name if format_ else "turtle", report)
        except UnreadableError as error:
            report.problems.append(Problem(str(path), error.line, error.cause))
    return interpret(triples, report)
