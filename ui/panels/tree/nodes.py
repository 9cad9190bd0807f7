"""The tree's rows, read from the catalogue as they are needed. Imports no Qt."""

from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache
from pathlib import Path

from mei_frbr.errors import FileError
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.document import Document
from mei_frbr.mei.structure import CONTAINERS, citations
from mei_frbr.text import NaturalKey, natural_key
from mei_frbr.xml.document import document_of
from mei_frbr.xml.nodes import Element

from ...state.selection import is_in

Key = Document | FileError | Element | None
"""What a row stands for. It stays the same object through edits, moves and undo."""


class Kind(Enum):
    ROOT = auto()
    FILE = auto()
    WORK = auto()
    """The only work of a file, which stands for the file too. Its key is the file."""
    UNREADABLE = auto()
    CONTAINER = auto()
    ENTITY = auto()
    CITATION = auto()


class Node:
    __slots__ = ("children", "document", "entity", "is_flat", "key", "kind", "parent", "row")

    def __init__(
        self, kind: Kind, key: Key, document: Document | None, entity: Entity | None = None
    ) -> None:
        self.kind = kind
        self.key = key
        self.document = document
        self.entity = entity
        self.is_flat = kind is Kind.WORK
        """What it holds stands right below it, with no rows for lists."""
        self.parent: Node | None = None
        self.row = 0
        self.children: list[Node] | None = None
        """None until they are first asked for."""

    @property
    def element(self) -> Element | None:
        key = self.entity.element if self.entity else self.key
        return None if key is None or isinstance(key, Document | FileError) else key

    @property
    def depth(self) -> int:
        """One for a top row."""
        return self.parent.depth + 1 if self.parent else 0

    @property
    def identity(self) -> tuple[object, ...]:
        """An edit of the XML can make a citation of an entity, and the row is then another."""
        return self.key, self.kind, self.entity, self.is_flat


def nodes_below(catalogue: Catalogue, node: Node) -> list[Node]:
    if node.kind is Kind.ROOT:
        files = sorted(
            catalogue.files.all,
            key=lambda each: (not catalogue.is_open(each), _place_of(each.path)),
        )
        return [Node(Kind.UNREADABLE, each, None) for each in catalogue.unreadable] + [
            Node(Kind.FILE, each, each) for each in files
        ]
    document, element = node.document, node.element
    if document is None or not catalogue.holds(document):
        return []
    if element is None:
        return _top_of(catalogue, document)
    if node.kind is Kind.ENTITY:
        return [Node(Kind.CONTAINER, each, document) for each in element.iterchildren(CONTAINERS)]
    if node.kind is Kind.CITATION:
        return []
    if entities := catalogue.entities_in(element):
        return [Node(Kind.ENTITY, each.element, document, each) for each in entities]
    cited = citations(document.outline, document.version)
    return [Node(Kind.CITATION, each, document) for each in cited if each.getparent() is element]


@lru_cache(maxsize=20_000)
def _place_of(path: Path) -> NaturalKey:
    return natural_key(path.as_posix())


def _top_of(catalogue: Catalogue, document: Document) -> list[Node]:
    """Works come first in every version, though MEI 2013 writes its sources before them."""
    if root := catalogue.entity_for(document.outline):
        return [Node(Kind.ENTITY, root.element, document, root)]
    works_first = sorted(outermost(catalogue, document), key=lambda each: each.level != "work")
    lists = [each.container for each in works_first]
    lists += [each.getparent() for each in citations(document.outline, document.version)]
    return [Node(Kind.CONTAINER, each, document) for each in dict.fromkeys(lists)]


def outermost(catalogue: Catalogue, document: Document) -> list[Entity]:
    entities, is_outer = catalogue.graph.index(document).entities, dict[Element | None, bool]()
    found = []
    for entity in entities:
        if (container := entity.element.getparent()) not in is_outer:
            is_outer[container] = entity.parent is None
        if is_outer[container]:
            found.append(entity)
    return found


def with_same_top(catalogue: Catalogue, changed: Iterable[Element]) -> set[Document]:
    """The files in which all changes are inside entities, so that the outermost are as before."""
    is_inside: dict[Document, bool] = {}
    for element in changed:
        document = document_of(element)
        if not isinstance(document, Document) or not catalogue.holds(document):
            continue
        if is_inside.get(document, True) and is_in(document, element):
            is_plain = (
                element is not document.outline and not catalogue.graph.index(document).includes
            )
            is_inside[document] = is_plain and catalogue.entity_around(element) is not None
    return {document for document, inside in is_inside.items() if inside}


def keys_down_to(document: Document, element: Element | None) -> list[Key]:
    """Among them are the keys of all rows on the way to an element."""
    inside = [] if element is None else [element, *element.iterancestors()]
    return [document, *reversed(inside)]
