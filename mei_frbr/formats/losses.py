"""Counting what an export leaves out, field by field."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..description import describe
from ..description.extensions import foreign_namespaces
from ..description.unreached import Coverage, header_coverages
from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.targets import Outcome
from ..mei.document import Document
from ..mei.fields.model import Field, FieldType
from ..mei.migration.music import has_content
from ..mei.structure import music_in
from .messages import tr
from .report import Report

if TYPE_CHECKING:
    from .format import Format


def report_losses(catalogue: Catalogue, format_: "Format", report: Report) -> None:
    """Count the values that the format does not hold, and the relations that lead nowhere."""
    for document in catalogue.documents:
        if format_.fields is not None:
            entities = catalogue.graph.index(document).entities
            report.left_out.update(what for each in entities for what in _of_entity(each, format_))
            report.left_out.update(_of_header(catalogue, document, entities, format_))
        scores = sum(map(has_content, music_in(document.outline)))
        report.leave_out(tr("scores (the music element)"), scores)
        links = catalogue.graph.links_in(document)
        closed = [e for e in links.inclusions.entities if not catalogue.is_open(e.document)]
        report.leave_out(tr("entities that XInclude brings from files not opened"), len(closed))
        for link in links.links:
            if link.target.outcome not in (Outcome.FOUND, Outcome.EXTERNAL):
                report.leave_out(tr("relations without a target that can be found (see audit)"))
            elif link.fact is None and not format_.holds_relations:
                report.leave_out(tr("relations that make no fact"))


def label_of_loss(field: Field) -> str:
    """With its section, since “Place” alone says too little."""
    return f"{tr(field.section.label)}: {tr(field.label)}"


def _of_entity(entity: Entity, format_: "Format") -> Iterator[str]:
    filled = [(each.field, each.values) for each in describe(entity).stated().values()]
    for field, values in filled:
        if not format_.holds_field(field):
            yield from [label_of_loss(field)] * len(values)
    # A group is written or counted as a whole, so nothing within it is looked for.
    groups = (v.element for f, values in filled if f.type is FieldType.GROUP for v in values)
    whole = [each for each in groups if each is not None]
    for each in Coverage(entity.document, entity.element, filled, whole).unreached:
        yield tr("In no field: {what}", what=each.translated_label)
    for namespace in foreign_namespaces(entity):
        if namespace != format_.namespace:
            yield tr("In no field: Markup of other standards")


def _in_header(label: str) -> str:
    return tr("File header: {what}", what=label)


def _of_header(
    catalogue: Catalogue, document: Document, entities: list[Entity], format_: "Format"
) -> Iterator[str]:
    """A file's title that only repeats an entity's name is no loss."""
    names = {name for each in entities if each.parent is None for name in (each.name, each.title)}
    headers, cited_sources = header_coverages(catalogue, document, without="change")
    yield from [_in_header(tr("Cited sources"))] * len(cited_sources)
    for header in headers:
        yield from [_in_header(tr("Changes"))] * header.omitted
        for field, values in (e for e in header.filled if e[0].name not in format_.header_fields):
            lost = sum(field.name != "title" or each.text not in names for each in values)
            yield from [_in_header(tr(field.label))] * lost
        yield from (
            _in_header(each.translated_label) for each in header.unreached if not each.within
        )
