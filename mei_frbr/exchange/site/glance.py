"""The few words by which lists, maps and links tell entities apart."""

from collections import Counter
from functools import cached_property

from ...frbr import traits
from ...frbr.entity import Entity
from ...mei.names import along, children, text_of
from ...mei.structure import Level, heads
from ..media_types import media_types
from ..outline import Outline


class Glances:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._hints: dict[Entity, str] = {}

    @cached_property
    def numbering(self) -> str:
        """The label of the catalogue's own numbers: its series' siglum, else the commonest."""
        works = (each for each in self._outline.entities if each.level is Level.WORK)
        labels = Counter(label for work in works for label in _numbers(work))
        sigla = {
            text_of(identifier)
            for document in self._outline.catalogue.documents
            for head in heads(document.root)
            for identifier in along(head, "fileDesc/seriesStmt/identifier")
        }
        return max(labels, key=lambda label: (label in sigla, labels[label]), default="")

    def number(self, work: Entity) -> str:
        """“CNW 29”"""
        if value := _numbers(work).get(self.numbering):
            return value if value.startswith(self.numbering) else f"{self.numbering} {value}"
        return traits.number(work.element)

    def hint(self, entity: Entity) -> str:
        if entity not in self._hints:
            name = entity.name
            found = dict.fromkeys(each for each in self._traits(entity) if each not in name)
            self._hints[entity] = " · ".join(found)
        return self._hints[entity]

    def context(self, entity: Entity, seen_from: Entity) -> str:
        """The hint, or for a version or a part of another work, that work."""
        outline = self._outline
        if entity.level is not Level.EXPRESSION:
            return self.hint(entity)
        work, _ = outline.branch_of(entity)
        if seen_from.level in (Level.WORK, Level.EXPRESSION):
            is_evident = outline.branch_of(seen_from)[0] is work
        else:
            works = outline.works_in(outline.head(outline.source_of(seen_from)))
            is_evident = len(works) == 1 and work in works
        if work is None or is_evident:
            return ""
        return " · ".join(t for t in (work.name, self.number(work)) if t and t not in entity.name)

    def _traits(self, entity: Entity) -> list[str]:
        element = entity.element
        if entity.level is Level.WORK:
            return [self.number(entity)]
        if entity.level is Level.EXPRESSION:
            return [traits.language(element), traits.date(element)]
        copies = self._outline.members(entity)
        held = traits.shelfmark(copies[0].element) if len(copies) == 1 else ""
        count = f"{len(copies):,} copies" if len(copies) > 1 else ""
        where = traits.shelfmark(element) or held
        return [traits.imprint(element), where, count, *media_types(entity, linked=False)]


def _numbers(entity: Entity) -> dict[str, str]:
    found = reversed(children(entity.element, "identifier"))
    return {each.get("label", "").strip(): value for each in found if (value := text_of(each))}
