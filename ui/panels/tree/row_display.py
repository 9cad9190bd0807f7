"""How a row of the tree reads: its name, icon, remark and count of problems."""

from collections import Counter
from itertools import chain
from typing import NamedTuple

from mei_frbr.checks.findings import Severity
from mei_frbr.description.numbers import number_of
from mei_frbr.description.summary import summary
from mei_frbr.errors import FileError
from mei_frbr.frbr.entity import Entity
from mei_frbr.frbr.pairs import EXEMPLAR
from mei_frbr.mei.document import Document
from mei_frbr.mei.mentions import XINCLUDE, XINCLUDE_FALLBACK
from mei_frbr.mei.structure import SOURCE_LIST, Level, file_title, listed_level
from mei_frbr.operations.citations import citation_words
from mei_frbr.operations.titles import has_title_place
from mei_frbr.xml.nodes import Element, local_name

from ...state.selection import is_in
from ...state.session import Session
from ...text import N_, tr, trn
from ...widgets.entity_labels import level_name
from .nodes import Kind, Node

_LIST_NAMES: dict[Level | None, str] = {
    Level.WORK: N_("Works"),
    Level.EXPRESSION: N_("Expressions"),
    Level.MANIFESTATION: N_("Manifestations"),
    Level.ITEM: N_("Items"),
}
_MOST_IN_TOOLTIP = 4


class Look(NamedTuple):
    text: str = ""
    icon: str = "file"
    detail: str = ""
    errors: int = 0
    warnings: int = 0
    is_muted: bool = False
    is_unsaved: bool = False
    number: str = ""
    summarised: Entity | None = None
    """The entity whose summary is the detail. That is read only if the row has room for it."""


class Looks:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._counts: dict[Document, tuple[Counter[object], ...]] = {}
        self._titles: dict[Document, tuple[int, str, str]] = {}
        """A file's revision, with the title and name that it had then."""
        self._summaries: dict[Entity, tuple[object, str]] = {}

    def forget(self, *, files: bool) -> None:
        self._counts = {}
        if files:
            self._titles, self._summaries = {}, {}

    def summary(self, entity: Entity) -> str:
        """Read again only if the entity's name, itself or one of its copies has changed."""
        catalogue = self._session.catalogue
        if entity.level is Level.WORK:  # Its number depends on what all other works have.
            return summary(entity)
        read = (entity, *catalogue.graph.related(entity, EXEMPLAR.forward))
        state = entity.name, [(each, each.document.revision_of(each.element)) for each in read]
        known = self._summaries.get(entity)
        if known is None or known[0] != state:
            known = self._summaries[entity] = state, summary(entity)
        return known[1]

    def of(self, node: Node) -> Look:
        catalogue, document, element = self._session.catalogue, node.document, node.element
        if isinstance(node.key, FileError):
            return Look(catalogue.name_of(node.key.path), "error", tr("cannot be read"))
        if document is None or not catalogue.holds(document):
            return Look()
        if element is None:
            look = self._of_file(document)
        elif not is_in(document, element):
            return Look()
        elif node.entity:
            look = _of_entity(node.entity)
            if node.is_flat and node.entity.level is Level.WORK:
                number, is_file = number_of(node.entity), node.kind is Kind.WORK
                look = look._replace(
                    number=number,
                    summarised=None if number else node.entity,
                    is_unsaved=is_file and document.is_modified,
                )
        elif node.kind is Kind.CITATION:
            look = Look(citation_words(element) or tr("Untitled citation"), "citation")
        else:
            look = self._of_container(element)
        (errors, warnings), is_open = self._counts_in(document), catalogue.is_open(document)
        if is_open and not (errors or warnings):
            return look
        return look._replace(
            errors=errors.get(node.key, 0),
            warnings=warnings.get(node.key, 0),
            is_muted=look.is_muted or not is_open,
        )

    def _of_file(self, document: Document) -> Look:
        catalogue = self._session.catalogue
        revision, about, name = self._titles.get(document, (None, "", ""))
        if revision != document.revision:
            works = catalogue.graph.index(document).top_level(Level.WORK)
            about = works[0].name if len(works) == 1 else file_title(document.outline)
            name = catalogue.name_of(document.path)
            if len(works) != 1 or about == works[0].title:  # Else it may come from another file.
                self._titles[document] = document.revision, about, name
        text, detail = (about, name) if about else (name, "")
        if not catalogue.is_open(document):
            text = tr("(read only) {title}", title=text)
        return Look(text, "file", detail, is_unsaved=document.is_modified)

    def _of_container(self, container: Element) -> Look:
        text = _LIST_NAMES.get(listed_level(container), N_("Parts"))
        if container.tag == SOURCE_LIST and not self._session.catalogue.entities_in(container):
            text = N_("Cited sources")
        elif container.tag == XINCLUDE_FALLBACK:
            text = N_("In place of a missing file")
        detail = f"‹{local_name(container)}›"
        if count := len(container.findall(XINCLUDE)):
            detail = trn("with {n} XInclude", "with {n} XIncludes", count)
        return Look(tr(text), "list", detail, is_muted=True)

    def _counts_in(self, document: Document) -> tuple[Counter[object], ...]:
        """Errors and warnings at and below each element. Notes would mark nearly every row."""
        if document not in self._counts:
            found = self._session.findings_about(document)
            self._counts[document] = tuple(
                _counted(document, [each.element for each in found if each.severity is severity])
                for severity in (Severity.ERROR, Severity.WARNING)
            )
        return self._counts[document]

    def spoken(self, node: Node) -> str:
        """For screen readers, which see neither icon nor badge."""
        look = self.of(node)
        kind = level_name(node.entity.level) if node.entity else look.detail
        parts = [look.number, look.text, kind, tr("unsaved") if look.is_unsaved else ""]
        parts += [trn("{n} error", "{n} errors", look.errors)] if look.errors else []
        parts += [trn("{n} warning", "{n} warnings", look.warnings)] if look.warnings else []
        return ", ".join(filter(None, parts))

    def explanation(self, node: Node) -> str:
        if isinstance(node.key, FileError):
            return str(node.key)
        document, entity, look = node.document, node.entity, self.of(node)
        if document is None or not look.text:
            return ""
        if node.kind is Kind.FILE:
            return f"{look.text}\n{document.path}\nMEI {document.detected.name}".strip()
        if entity is None:
            return look.text
        lines = [look.text, f"{level_name(entity.level)} · {entity.key}"]
        found = self._session.findings_about(entity)
        pressing = [each.message for each in found if each.severity is not Severity.NOTE]
        return "\n".join(lines + [f"• {each}" for each in pressing[:_MOST_IN_TOOLTIP]])


def _counted(document: Document, places: list[Element | None]) -> Counter[object]:
    elements = [each for each in places if each is not None]
    around = chain.from_iterable(each.iterancestors() for each in elements)
    return Counter(chain([document] * len(places), elements, around))


def _of_entity(entity: Entity) -> Look:
    name, parent = entity.name, entity.parent
    if entity.is_component and parent and not own_words(entity):
        name = name.removeprefix(f"{parent.name}, ")  # The row above says that much.
    return Look(name, entity.level.value, summarised=entity)


def own_words(entity: Entity) -> str:
    """What renaming it replaces."""
    if has_title_place(entity) and (entity.title or entity.label.isdigit()):
        return entity.title
    return entity.label
