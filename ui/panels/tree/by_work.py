"""The tree's rows when it lists works rather than files. Imports no Qt."""

from collections.abc import Container, Iterable
from operator import itemgetter
from typing import Any, NamedTuple

from mei_frbr.description.numbers import Numbering, sort_key
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.document import Document
from mei_frbr.mei.structure import Level, citations

from .nodes import Kind, Node, nodes_below, outermost


class _Place(NamedTuple):
    """What a work is sorted by."""

    lacks_number: bool
    number: Any
    name: Any


class ByWork:
    """Works come first, in the catalogue's order and without rows for lists.

    The only work of a file stands for that file. Other files follow as in the view of files,
    less their works if these have numbers; without numbers, the file's order is the one meant.
    """

    def __init__(self) -> None:
        self._works: dict[Document, dict[Entity, _Place]] = {}
        self._revisions: dict[Entity, int] = {}
        """Of each work, when its place was read."""
        self._basis: object = None
        self._read_at = -1
        self._order = object()
        self._with_listed_works: set[Document] = set()

    def nodes_below(self, catalogue: Catalogue, node: Node) -> list[Node]:
        if node.kind is Kind.ROOT:
            return self._top(catalogue, nodes_below(catalogue, node))
        document, entity = node.document, node.entity
        if entity and document and node.is_flat:
            if not entity.exists:
                return []
            nodes = list(map(_flat, entity.children))
            if node.kind is Kind.WORK:
                nodes += (_flat(e) for e in outermost(catalogue, document) if e is not entity)
                cited = citations(document.outline, document.version)
                nodes += (Node(Kind.CITATION, each, document) for each in cited)
            return nodes
        nodes = nodes_below(catalogue, node)
        if node.kind is Kind.FILE and document and document in self._with_listed_works:
            lists = {each.container for each in self._works[document]}
            return [each for each in nodes if each.key not in lists]
        return nodes

    def order(self, catalogue: Catalogue, alike: Container[Document] = ()) -> object:
        """Stays the same object for as long as edits leave the top rows as they are.

        The files in `alike` are known to have the same outermost entities as last time.
        """
        label, graph = catalogue.derived(Numbering).label, catalogue.graph
        if (basis := (catalogue.files, catalogue.files.generation, label)) != self._basis:
            self._basis, self._works, self._revisions, self._read_at = basis, {}, {}, -1
            self._order = object()
        for document, stamp in graph.stamps.items():
            if stamp > self._read_at and catalogue.is_open(document):
                earlier = self._works.get(document)
                works: Iterable[Entity]
                if earlier is not None and document in alike:
                    works = earlier
                else:
                    works = (e for e in outermost(catalogue, document) if e.level is Level.WORK)
                now = self._works[document] = self._places(works, earlier or {})
                if earlier is None or self._has_moved(earlier, now):
                    self._order = object()
        self._read_at = graph.revision
        return self._order

    def _places(
        self, works: Iterable[Entity], earlier: dict[Entity, _Place]
    ) -> dict[Entity, _Place]:
        """A number stays while its work is not edited. A name can come from elsewhere."""
        places, revisions = {}, self._revisions
        for work in works:
            place, revision = earlier.get(work), work.document.revision_of(work.element)
            if place is None or place.lacks_number or revisions[work] != revision:
                place, revisions[work] = _Place(*sort_key(work)), revision
            places[work] = place
        return places

    def _has_moved(self, earlier: dict[Entity, _Place], now: dict[Entity, _Place]) -> bool:
        if list(earlier) != list(now):
            return True
        for old, new in zip(earlier.values(), now.values(), strict=True):
            if old is not new and old != new:
                others = (each for file in self._works.values() for each in file.values())
                if new.lacks_number or new.number != old.number:
                    return True
                if any(each.number == new.number and each is not new for each in others):
                    return True
        return False

    def _listed(self, document: Document) -> list[tuple[_Place, Entity]]:
        works = self._works.get(document, {})
        is_listed = len(works) == 1 or not all(each.lacks_number for each in works.values())
        return [(place, work) for work, place in works.items()] if is_listed else []

    def _top(self, catalogue: Catalogue, files: list[Node]) -> list[Node]:
        self.order(catalogue)
        self._with_listed_works = set()
        works: list[tuple[Any, Node]] = []
        rest = []
        for node in files:
            if (document := node.document) is None:
                continue
            listed = self._listed(document)
            if len(listed) == 1:
                works += ((key, Node(Kind.WORK, document, document, e)) for key, e in listed)
            else:
                works += ((key, _flat(work)) for key, work in listed)
                self._with_listed_works.update([document] if listed else [])
                rest.append(node)
        unreadable = [each for each in files if each.kind is Kind.UNREADABLE]
        return unreadable + [node for _, node in sorted(works, key=itemgetter(0))] + rest


def _flat(entity: Entity) -> Node:
    node = Node(Kind.ENTITY, entity.element, entity.document, entity)
    node.is_flat = True
    return node
