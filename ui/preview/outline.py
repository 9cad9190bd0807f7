"""One file's entities and relations, with what the other side of a comparison lacks marked."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from mei_frbr.errors import FileError
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.document import Document

from .. import theme
from ..icons import icon
from ..text import tooltip, tr


@dataclass
class Line:
    text: str
    icon: str
    identity: tuple[object, ...]
    """The same on both sides unless the line is new, gone or moved."""
    inside: "list[Line]" = field(default_factory=list)

    def walk(self) -> "list[Line]":
        return [self, *(each for line in self.inside for each in line.walk())]


def outline_of(name: str, data: bytes | None) -> list[Line]:
    if data is None:
        return [Line(tr("The file does not exist."), "file", ())]
    try:
        document = Document(Path(name), data)
    except FileError as error:
        return [Line(error.cause, "error", ())]
    catalogue = Catalogue()
    catalogue.files.add(document, is_open=False)  # Not open, so no other file is read for it.
    entities = catalogue.graph.index(document).entities
    return [_line(each) for each in entities if each.parent is None]


def _line(entity: Entity) -> Line:
    catalogue, parent = entity.catalogue, entity.parent
    line = Line(entity.name, entity.level, (entity.level, entity.name, parent and parent.name))
    for link in catalogue.graph.links_from(entity):
        target = link.target.entity.name if link.target.entity else link.pointer
        words = tr(catalogue.vocabulary.words(link.rel_name))
        line.inside.append(Line(f"{words} {target}", "link", (entity.name, words, target)))
    line.inside += map(_line, entity.children)
    return line


class OutlineView(QTreeWidget):
    def __init__(self, name: str, mark: str, sign: str) -> None:
        super().__init__()
        self._mark, self._sign = mark, sign
        self.setHeaderLabel(name)
        self.setAccessibleName(name)
        self.setUniformRowHeights(True)
        self.setIndentation(16)

    def present(self, lines: list[Line], other: list[Line]) -> None:
        self.clear()
        unmatched = Counter(each.identity for line in other for each in line.walk())
        marked: list[QTreeWidgetItem] = []
        self.addTopLevelItems([self._item(line, unmatched, marked) for line in lines])
        self.expandAll()
        if marked:
            self.scrollToItem(marked[0], self.ScrollHint.PositionAtCenter)

    def _item(
        self, line: Line, unmatched: Counter[tuple[object, ...]], marked: list[QTreeWidgetItem]
    ) -> QTreeWidgetItem:
        item = QTreeWidgetItem([line.text])
        item.setIcon(0, icon(line.icon))
        item.setToolTip(0, tooltip(line.text))
        unmatched[line.identity] -= 1
        if unmatched[line.identity] < 0 and line.identity:
            item.setText(0, f"{self._sign} {line.text}")
            item.setBackground(0, theme.colour(self._mark))
            marked.append(item)
        item.addChildren([self._item(each, unmatched, marked) for each in line.inside])
        return item
