"""The item model of the tree. After an edit it changes only the rows that differ."""

from collections.abc import Container, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractItemModel, QMimeData, QModelIndex, QObject, Qt, Signal

from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.structure import COMPONENT_CONTAINERS, CONTAINERS
from mei_frbr.operations.bulk import outermost
from mei_frbr.operations.citations import citation_words
from mei_frbr.operations.containers import Parent, levels_within
from mei_frbr.operations.moving import why_not_move
from mei_frbr.xml.nodes import Element

from ...preferences import shows_files
from ...state.changes import Changes
from ...state.session import Session
from ...text import tooltip, tr
from ...widgets.icons import icon
from ...widgets.models import TOP, Flag, Index, Role, runs
from .by_work import ByWork
from .filtering import Filter
from .nodes import Key, Kind, Node, keys_down_to, nodes_below, with_same_top
from .row_display import Look, Looks, own_words

DRAGGED_ENTITY = "application/x-mei-frbr-dragged-entity"

_MOST_READ_AHEAD = 20_000
_MOST_CHANGES_TRACED = 200
_PLAIN = Flag.ItemIsEnabled | Flag.ItemIsSelectable
_FLAGS = {
    Kind.ROOT: Flag.NoItemFlags,
    Kind.UNREADABLE: _PLAIN,
    Kind.FILE: _PLAIN | Flag.ItemIsDropEnabled,
    Kind.WORK: _PLAIN | Flag.ItemIsEditable | Flag.ItemIsDragEnabled | Flag.ItemIsDropEnabled,
    Kind.CONTAINER: _PLAIN | Flag.ItemIsDropEnabled,
    Kind.CITATION: _PLAIN | Flag.ItemIsEditable,
    Kind.ENTITY: _PLAIN | Flag.ItemIsEditable | Flag.ItemIsDragEnabled | Flag.ItemIsDropEnabled,
}


class Move(NamedTuple):
    entities: list[Entity]
    parent: Parent
    before: Entity | None


class _Dragged(QMimeData):
    def __init__(self, entities: list[Entity]) -> None:
        super().__init__()
        self.entities = entities
        self.setData(DRAGGED_ENTITY, b"")


class TreeModel(QAbstractItemModel):
    rename_requested = Signal(object, str)
    """With the `Node` and its new name."""
    move_requested = Signal(object)

    def __init__(self, session: Session, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._session = session
        self._looks = Looks(session)
        self._shown: dict[Node, Look] = {}
        self._details: dict[Node, str] = {}
        self._root = Node(Kind.ROOT, None, None)
        self.filter: Filter | None = None
        self.by_work = None if shows_files() else ByWork()
        self._order: object = None
        self._read_at = -1
        """The revision of the graph that `_ahead` was read at, or the rows were."""
        self._ahead: dict[Node, list[Node]] = {}
        session.readers.append(self._read_ahead)
        session.idle_work.append(self._read_names)

    # Rows

    def node(self, index: Index) -> Node:
        node: Node = index.internalPointer() or self._root
        return node

    def index_of(self, node: Node) -> QModelIndex:
        return QModelIndex() if node is self._root else self.createIndex(node.row, 0, node)

    def children_of(self, node: Node) -> list[Node]:
        if node.children is None:
            node.children = self._read(node)
            _number(node, node.children, 0)
        return node.children

    def has_children(self, node: Node) -> bool:
        """Qt asks it of every top row, so a work's rows are not read for it."""
        if node.children is None and node.kind is Kind.WORK and node.entity and not self.filter:
            catalogue, lists = self._session.catalogue, node.entity.element.iterchildren(CONTAINERS)
            if any(catalogue.entity_for(each) for container in lists for each in container):
                return True
        return bool(self.children_of(node))

    def _read(self, node: Node) -> list[Node]:
        nodes = self._ahead.pop(node, None)
        if nodes is None or self._read_at != self._session.catalogue.graph.revision:
            nodes = self._read_unfiltered(node)
        return self.filter.leaves(node, nodes) if self.filter else nodes

    def _read_unfiltered(self, node: Node) -> list[Node]:
        read = self.by_work.nodes_below if self.by_work else nodes_below
        return read(self._session.catalogue, node)

    def _read_ahead(self) -> None:
        """What `follow` will need after a large edit. It runs as part of `Session.work`."""
        if self._read_at != (revision := self._session.catalogue.graph.revision):
            nodes = [self._root, *(n for n in self._root.children or () if n.children is not None)]
            self._ahead = {node: self._read_unfiltered(node) for node in nodes}
            self._read_at = revision

    def _read_names(self) -> Iterator[object]:
        """A name takes far longer to read for the first time than to paint."""
        for entity in self._session.catalogue.entities[:_MOST_READ_AHEAD]:
            yield entity.exists and self._looks.summary(entity)

    def deepest(self, keys: Iterable[Key]) -> Node:
        """The last row on a way down from the top."""
        wanted, node = set(keys), self._root
        while below := next((n for n in self.children_of(node) if n.key in wanted), None):
            node = below
        return node

    def rows_of(self, entities: Iterable[Entity]) -> Iterator[Node]:
        """Those that have a row."""
        by_key: dict[Node, dict[Key, Node]] = {}
        for entity in entities:
            node = self._root
            for key in keys_down_to(entity.document, entity.element):
                if node not in by_key:
                    by_key[node] = {each.key: each for each in self.children_of(node)}
                node = by_key[node].get(key) or by_key[self._root].get(key, node)
                if node.entity is entity:
                    yield node
                    break

    def look(self, node: Node) -> Look:
        if node not in self._shown:
            self._shown[node] = self._looks.of(node)
        return self._shown[node]

    def detail(self, node: Node) -> str:
        if node not in self._details:
            entity = (look := self.look(node)).summarised
            self._details[node] = self._looks.summary(entity) if entity else look.detail
        return self._details[node]

    # Following the session

    def start_over(self, filter_: Filter | None) -> None:
        self.beginResetModel()
        earlier = self._root  # Indexes point at its nodes until the reset has ended.
        self.filter, self._shown, self._root = filter_, {}, Node(Kind.ROOT, None, None)
        self._looks.forget(files=True)
        self._ahead, self._details = {}, {}
        if shows_files() != (self.by_work is None):
            self.by_work = None if self.by_work else ByWork()
        self.endResetModel()
        del earlier

    def follow(self, changes: Changes, in_view: Iterable[Node]) -> None:
        """Rows out of view are read again when they are next asked for."""
        shown = {node: self._shown.get(node) for node in in_view}
        details, self._shown, self._details = self._details, {}, {}
        self._looks.forget(files=changes.catalogue)
        if changes.catalogue:
            self._update(self._root)
        elif changes.edits:
            self._follow_edits(changes)
        self._ahead, self._read_at = {}, self._session.catalogue.graph.revision
        # Reading a screenful of rows again is much quicker than painting them again.
        for node, earlier in shown.items():
            if self._is_attached(node) and (
                self.look(node) != earlier
                or (node in details and self.detail(node) != details[node])
            ):
                self.dataChanged.emit(index := self.index_of(node), index)

    def _follow_edits(self, changes: Changes) -> None:
        catalogue = self._session.catalogue
        changed = {each for edit in changes.edits for each in edit.changed_nodes}
        is_small = len(changed) <= _MOST_CHANGES_TRACED
        around = _with_ancestors(changed) if is_small else set()
        alike = with_same_top(catalogue, changed) if is_small else set()
        if self.by_work:
            earlier_order, self._order = self._order, self.by_work.order(catalogue, alike)
            if self.filter or self._order is not earlier_order:
                self._update(self._root, ())  # A work's number or title has changed.
        for node in self._root.children or ():
            if (document := node.document) in alike:
                self._update_inside(node, changed, around)
            elif document and document in changes.documents:
                # A change to the root, such as of its version, can change any row's meaning.
                is_local = document.outline in around and document.outline not in changed
                self._update(node, around if is_local else None)

    def _update_inside(self, node: Node, changed: set[Element], around: set[Element]) -> None:
        """For edits inside entities: the rows of a file and of its long lists are not read."""
        if node.entity and node.entity.element in around:
            own = [node.entity.element, *node.entity.element.iterchildren(CONTAINERS)]
            if node.kind is not Kind.WORK or not changed.isdisjoint(own):
                self._update(node, around)
                return
        if node.kind is not Kind.ENTITY:
            for each in node.children or ():
                if each.key in around:
                    self._update_inside(each, changed, around)

    def _is_attached(self, node: Node) -> bool:
        while node.parent is not None:
            node = node.parent
        return node is self._root

    def _update(self, node: Node, only: Container[Key] | None = None) -> None:
        if (rows := node.children) is None:
            return
        fresh = self._read(node)
        places = {each.identity: place for place, each in enumerate(fresh)}
        if list(places) != [each.identity for each in rows]:
            for run in reversed(runs([n.row for n in rows if n.identity not in places])):
                self._remove(node, rows, run)
            self._reorder(node, rows, sorted(rows, key=lambda each: places[each.identity]))
            present = {each.identity for each in rows}
            for run in runs([place for key, place in places.items() if key not in present]):
                self.beginInsertRows(self.index_of(node), run[0], run[-1])
                rows[run[0] : run[0]] = fresh[run[0] : run[-1] + 1]
                _number(node, rows, run[0])
                self.endInsertRows()
        for each in rows:
            if only is None or each.key in only:
                self._update(each, only)

    def _remove(self, node: Node, rows: list[Node], run: list[int]) -> None:
        self.beginRemoveRows(self.index_of(node), run[0], run[-1])
        gone = rows[run[0] : run[-1] + 1]
        del rows[run[0] : run[-1] + 1]
        _number(node, rows, run[0])
        self.endRemoveRows()
        for each in gone:
            each.parent = None

    def _reorder(self, node: Node, rows: list[Node], ordered: list[Node]) -> None:
        if ordered != rows:
            self.layoutAboutToBeChanged.emit()
            rows[:] = ordered
            _number(node, rows, 0)
            held = self.persistentIndexList()
            self.changePersistentIndexList(held, [self.index_of(self.node(i)) for i in held])
            self.layoutChanged.emit()

    # Qt's questions

    def index(self, row: int, column: int, parent: Index = TOP) -> QModelIndex:
        rows = self.children_of(parent.internalPointer() or self._root)
        if column == 0 and 0 <= row < len(rows):
            return self.createIndex(row, 0, rows[row])
        return QModelIndex()

    def parent(self, index: Index = TOP) -> QModelIndex:  # type: ignore[override]
        return self.index_of(self.node(index).parent or self._root)

    def rowCount(self, parent: Index = TOP) -> int:
        return len(self.children_of(self.node(parent)))

    def hasChildren(self, parent: Index = TOP) -> bool:
        return self.has_children(parent.internalPointer() or self._root)

    def columnCount(self, parent: Index = TOP) -> int:
        return 1

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS[(index.internalPointer() or self._root).kind]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if (node := index.internalPointer()) is None:
            return None
        if role == Role.DisplayRole:
            return self.look(node).text
        if role == Role.DecorationRole:
            return icon(self.look(node).icon)
        if role == Role.EditRole and node.kind is Kind.CITATION:
            return citation_words(node.key)
        if role == Role.EditRole:
            return own_words(node.entity) if node.entity else None
        if role == Role.ToolTipRole:
            return tooltip(self._looks.explanation(node))
        return self._looks.spoken(node) if role == Role.AccessibleTextRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role != Role.EditRole or not self.flags(index) & Flag.ItemIsEditable:
            return False
        if value != self.data(index, role):
            self.rename_requested.emit(self.node(index), str(value))
        return True

    # Dragging

    def supportedDropActions(self) -> Qt.DropAction:
        return Qt.DropAction.MoveAction

    def mimeTypes(self) -> list[str]:
        return [DRAGGED_ENTITY]

    def mimeData(self, indexes: Sequence[QModelIndex]) -> QMimeData:
        entities = self.entities_at(indexes)
        return _Dragged(outermost(entities)) if entities else QMimeData()

    def entities_at(self, indexes: Sequence[QModelIndex]) -> list[Entity]:
        """From top to bottom, in whatever order they were clicked."""
        return [node.entity for node in sorted(map(self.node, indexes), key=_way) if node.entity]

    def move_for(self, data: QMimeData, row: int, parent: Index) -> Move | str:
        """What a drop before a row, or for -1 onto the parent, would do, or why it cannot."""
        node = self.node(parent)
        if not isinstance(data, _Dragged) or node.document is None:
            return ""
        if not all(each.exists for each in data.entities):
            return ""
        entity, before = data.entities[0], None
        holder = node.parent if node.kind is Kind.CONTAINER and node.parent else node
        there = holder.entity or node.document
        if node.kind is Kind.CITATION or entity.catalogue is not self._session.catalogue:
            return ""
        if node.kind is Kind.CONTAINER:
            rows = self.children_of(node)
            if not _takes(node, rows, entity):
                return tr("This list holds another level.")
            before = rows[row].entity if 0 <= row < len(rows) else None
        elif node.is_flat:
            if node.kind is Kind.WORK and entity.level not in levels_within(there):
                there = node.document  # A source stands beside the work, though shown below it.
            later = (each.entity for each in self.children_of(node)[row:] if row >= 0)
            fitting = (e for e in later if e and (e.parent or e.document) is there)
            before = next((each for each in fitting if each.level is entity.level), None)
        reasons = (why_not_move(each, there) for each in data.entities)
        return next(filter(None, reasons), None) or Move(data.entities, there, before)

    def canDropMimeData(
        self, data: QMimeData, action: Qt.DropAction, row: int, column: int, parent: Index
    ) -> bool:
        move = self.move_for(data, row, parent)
        self._session.notify(move if isinstance(move, str) else "")
        return isinstance(move, Move)

    def dropMimeData(
        self, data: QMimeData, action: Qt.DropAction, row: int, column: int, parent: Index
    ) -> bool:
        if isinstance(move := self.move_for(data, row, parent), Move):
            self.move_requested.emit(move)
        return isinstance(move, Move)


def _with_ancestors(elements: set[Element]) -> set[Element]:
    found, layer = set(elements), elements
    while layer := {p for each in layer if (p := each.getparent()) is not None} - found:
        found |= layer
    return found


def _takes(container: Node, rows: list[Node], entity: Entity) -> bool:
    holder, element = container.parent and container.parent.entity, container.element
    if holder and element is not None:
        is_for_parts = element.tag in COMPONENT_CONTAINERS
        return entity.level is (holder.level if is_for_parts else holder.level.member_level)
    return any(each.entity and each.entity.level is entity.level for each in rows[:1])


def _way(node: Node) -> list[int]:
    return [*_way(node.parent), node.row] if node.parent else []


def _number(parent: Node, rows: list[Node], start: int) -> None:
    for row in range(start, len(rows)):
        rows[row].parent, rows[row].row = parent, row
