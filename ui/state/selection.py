"""What the panels show."""

from collections.abc import Iterable
from typing import NamedTuple

from mei_frbr.checks.findings import Finding
from mei_frbr.description.numbers import sort_key
from mei_frbr.errors import FileError
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.document import Document
from mei_frbr.mei.structure import Level, citations
from mei_frbr.xml.document import document_of
from mei_frbr.xml.nodes import Element

from ..preferences import shows_files

_FILES_ON_A_SCREEN = 25


class Selection(NamedTuple):
    document: Document | None = None
    entity: Entity | None = None
    element: Element | None = None
    """The entity's element or a citation; None where a whole file is selected."""
    focus: Element | None = None
    """The element inside it that was navigated to, such as the one that a finding is about."""
    error: FileError | None = None
    """Of a selected file that could not be read."""
    several: tuple[Entity, ...] = ()
    """All selected rows where there is more than one. `entity` is the current one among them."""

    @property
    def entities(self) -> list[Entity]:
        """What a command for one or many entities acts on, in the order of the rows."""
        return list(self.several or filter(None, [self.entity]))

    @property
    def unfocused(self) -> "Selection":
        return self._replace(focus=None)

    @property
    def place(self) -> "Selection":
        """What Back and Forward tell apart."""
        return self._replace(focus=None, several=())


Destination = Selection | Entity | Document | Element | Finding | FileError | None
NOTHING = Selection()


def selection_of(catalogue: Catalogue, destination: Destination) -> Selection:
    match destination:
        case None:
            return NOTHING
        case Selection():
            return destination
        case Entity():
            return Selection(destination.document, destination, destination.element)
        case Document():
            return Selection(destination)
        case FileError():
            return Selection(error=destination)
        case Finding():
            return _of_finding(catalogue, destination)
    document = document_of(destination)
    if not isinstance(document, Document):
        return NOTHING
    entity = catalogue.entity_around(destination)
    around = (destination, *destination.iterancestors())
    cited = (each for each in citations(document.outline, document.version) if each in around)
    element = entity.element if entity else next(cited, None)
    return Selection(document, entity, element, None if element is destination else destination)


def selection_among(entities: Iterable[Entity], current: Entity | None) -> Selection:
    """Of any number of rows. The first stands in for a current one that is not among them."""
    rows = tuple(each for each in dict.fromkeys(entities) if each.exists)
    if not rows:
        return NOTHING
    entity = current if current is not None and current in rows else rows[0]
    return Selection(entity.document, entity, entity.element, several=rows if rows[1:] else ())


def _of_finding(catalogue: Catalogue, finding: Finding) -> Selection:
    if finding.element is not None:
        return selection_of(catalogue, finding.element)
    errors = (each for each in catalogue.unreadable if catalogue.name_of(each.path) == finding.file)
    document = finding.document or catalogue.files.at(catalogue.base / finding.file)
    return selection_of(catalogue, finding.entity or document or next(errors, None))


def still_exists(catalogue: Catalogue, selection: Selection) -> bool:
    document, element = selection.document, selection.element
    if document is None:
        return selection.error is None or selection.error in catalogue.unreadable
    if not catalogue.holds(document):
        return False
    if element is None:
        return True
    return is_in(document, element) and catalogue.entity_for(element) is selection.entity


def is_in(document: Document, element: Element) -> bool:
    return [element, *element.iterancestors()][-1] is document.outline


def opening_selection(catalogue: Catalogue) -> Selection:
    """The first file's main entity. A list too long for the screen opens on its lowest number."""
    documents = sorted(
        catalogue.documents, key=lambda each: not catalogue.graph.index(each).entities
    )
    first = main_entity(catalogue, Selection(documents[0])) if documents else None
    if len(documents) > _FILES_ON_A_SCREEN and not shows_files():
        works = (w for each in documents for w in catalogue.graph.index(each).top_level(Level.WORK))
        first = min(works, key=sort_key, default=first)
    return selection_of(catalogue, first or next(iter(documents), None))


def main_entity(catalogue: Catalogue, selection: Selection) -> Entity | None:
    """The selected entity. A file stands for its first work, or else its first entity."""
    if selection.entity or selection.document is None:
        return selection.entity
    entities = catalogue.graph.index(selection.document).entities
    return min(entities, key=lambda each: each.level is not Level.WORK, default=None)
