"""The `Context` that each audit rule gets: the catalogue, caches, and makers of findings."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from ....frbr.catalogue import Catalogue
from ....frbr.entity import Entity
from ....frbr.links import Link
from ....mei.document import Document
from ....text import quoted
from ....translation import tr
from ....xml.nodes import Element, local_name
from ...codes import CODES
from ...findings import DeferredMessage, Finding, Fix, Severity, finding_at
from .suggestions import Suggestions

T = TypeVar("T")


class Context:
    def __init__(self, catalogue: Catalogue, strict: bool, live: bool = False) -> None:
        self.catalogue = catalogue
        self.graph = catalogue.graph
        self.strict = strict
        self._live = live
        self.edition = 0
        """The `Auditor` raises it after edits, to have deferred messages worded again."""
        self._kept: dict[object, tuple[int, int, dict[Document, Any]]] = {}
        self._file_names: tuple[int, dict[str, Path], Suggestions] | None = None

    def per_file(self, compute: "Callable[[Context, Document], T]") -> dict[Document, T]:
        """`compute` for every file that was read; a result is kept until an edit affects it."""
        files, revision = self.catalogue.files, self.graph.revision
        generation, seen, results = self._kept.get(compute, (None, 0, {}))
        if generation != files.generation:
            results = {each: compute(self, each) for each in files.all}
        else:
            affected = [each for each, stamp in self.graph.stamps.items() if stamp > seen]
            results.update({each: compute(self, each) for each in affected})
        self._kept[compute] = (files.generation, revision, results)
        return results

    def file_names(self) -> tuple[dict[str, Path], Suggestions]:
        """The catalogue's files by name, for suggestions."""
        files = self.catalogue.files
        if self._file_names is None or self._file_names[0] != files.generation:
            paths = {each.path.name: each.path for each in files.all if not files.original_of(each)}
            self._file_names = (files.generation, paths, Suggestions(paths))
        return self._file_names[1:]

    def deferred(self, word: Callable[[], str]) -> DeferredMessage:
        """For frequent findings. The `Auditor` must judge others again to update their words."""
        return DeferredMessage(word, self._edition)

    def deferred_if_live(self, word: Callable[[], str]) -> str | DeferredMessage:
        return self.deferred(word) if self._live else word()

    def _edition(self) -> int:
        return self.edition

    def at_link(
        self,
        link: Link,
        code: str,
        message: str | DeferredMessage,
        fix: Fix | None = None,
        severity: Severity | None = None,
    ) -> Finding:
        severity = severity or CODES[code].severity
        return finding_at(
            self.catalogue,
            link.document,
            link.relation,
            code,
            severity,
            message,
            fix,
            link.holder,
            self._live,
        )

    def at_entity(self, entity: Entity, code: str, message: str | DeferredMessage) -> Finding:
        return self.at_element(entity.document, entity.element, code, message, entity)

    def at_element(
        self,
        document: Document,
        element: Element,
        code: str,
        message: str | DeferredMessage,
        entity: Entity | None = None,
    ) -> Finding:
        severity = CODES[code].severity
        return finding_at(
            self.catalogue, document, element, code, severity, message, None, entity, self._live
        )

    def owner(self, link: Link) -> str:
        """Who states a relation, as the subject of a sentence."""
        if link.owner is not None:
            return quoted(link.owner.name)
        if link.subject and link.holder is not None:
            return link.subject
        around = self.catalogue.entity_around(link.relation)
        return (
            tr("Something within “{name}”", name=around.name)
            if around
            else tr("Something in this file")
        )

    def target(self, link: Link) -> str:
        target = link.target
        if target.entity is not None:
            return named(target.entity, link.document)
        if target.element is not None:
            return tr(
                "the <{element}> {pointer}",
                element=local_name(target.element),
                pointer=link.pointer,
            )
        return link.pointer

    def statement(self, link: Link, target: str = "") -> str:
        """“A” is an arrangement of “B”"""
        if link.attribute == "plist" and not link.subject:
            around = self.catalogue.entity_around(link.relation)
            subject = target or self.target(link)
            if around is None:
                return tr("A relation has as its subject {subject}", subject=subject)
            return tr(
                "A relation in “{name}” has as its subject {subject}",
                name=around.name,
                subject=subject,
            )
        words = tr(self.catalogue.vocabulary.words(link.rel_name))
        return f"{self.owner(link)} {words} {target or self.target(link)}"


def named(entity: Entity, seen_from: Document) -> str:
    if entity.document is seen_from:
        return quoted(entity.name)
    return tr("“{name}” in {file}", name=entity.name, file=entity.file)
