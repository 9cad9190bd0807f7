"""What edits have changed in a file, and how far that reaches into the graph."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from lxml import etree

from ..mei.mentions import XINCLUDE, XINCLUDE_FALLBACK
from ..mei.structure import CONTAINERS, ENTITY_TAGS, RELATION, RELATION_LIST
from ..xml.base import XML_BASE
from ..xml.document import NodeChange
from ..xml.nodes import XML_ID, Element

if TYPE_CHECKING:
    from ..mei.document import Document
    from .entity import Entity

_INCLUDING = (XINCLUDE, XINCLUDE_FALLBACK)
FOLLOWED_TAGS = frozenset((*ENTITY_TAGS, RELATION))
"""Of the elements whose every move is noted, even if they have no id."""


class TreeChanges:
    """The edits to one file since the graph last looked.

    The graph is made of entities, relations, ids, includes and `xml:base`. It follows changes to
    the first three one by one. After any other, the file is read again.
    """

    def __init__(self, root: Element) -> None:
        self._root = root
        self.elements: dict[Element, str | None] = {}
        """The entities, relations and elements with an id that came, went, moved or got another
        id, and the relations that were edited. Each has the id that the graph knows it by."""
        self.attributed: set[Element] = set()
        """The elements that came, went or moved with any attribute, or had one changed."""
        self.holders: set[Element] = set()
        """The entities into whose lists an entity came, or from whose lists one went."""
        self.edited: set[Element] = set()
        """Each node that changed, and its ancestors."""

    def note(self, change: NodeChange) -> bool:
        """Call just before the change is made. False if the file must be read again."""
        node = change.node
        ancestry = [node, *node.iterancestors()]
        if ancestry[-1] is not self._root:
            return True  # It was taken out, and is looked at if it is put back.
        self.edited.update(ancestry)
        for each in ancestry:
            if each.tag == RELATION or (each is node and change.attribute == XML_ID):
                self.elements.setdefault(each, each.get(XML_ID))
        if change.child is not None:
            return self._note_child(change.child, ancestry)
        if change.attribute:
            self.attributed.add(node)
        return change.attribute != XML_BASE and node.tag not in _INCLUDING

    def _note_child(self, child: Element, ancestry: list[Element]) -> bool:
        is_leaving, has_entities = child.getparent() is ancestry[0], False
        for element in child.iter(etree.Element):
            tag, id_ = element.tag, element.get(XML_ID)
            # The base of a relation list decides whether its entity can be given an inverse.
            if tag in _INCLUDING or (tag == RELATION_LIST and element.get(XML_BASE)):
                return False
            if element.attrib:
                self.attributed.add(element)
            if id_ is not None or tag in FOLLOWED_TAGS:
                self.elements.setdefault(element, id_ if is_leaving else None)
                has_entities |= tag in ENTITY_TAGS
        if not has_entities:
            return True
        holders = [each for each in ancestry if each.tag in ENTITY_TAGS][:1]
        self.holders.update(holders)
        # Where the root is a list of members or parts, no holder leads to the siblings.
        return bool(holders) or ancestry[-1].tag not in CONTAINERS

    def present(self, elements: Iterable[Element]) -> list[Element]:
        """Those that are in the file now."""
        return [each for each in elements if [each, *each.iterancestors()][-1] is self._root]


@dataclass
class Reach:
    """All that some edits can have changed: `graph.reach`."""

    documents: "set[Document]" = field(default_factory=set)
    """The files in which anything may have changed. The other fields need not cover them."""
    stamped: "set[Document]" = field(default_factory=set)
    """`documents`, the files that were edited, and those with a relation to or from these."""
    elements: "dict[Document, set[Element]]" = field(default_factory=dict)
    """As `TreeChanges.elements`, and the relations that may now lead elsewhere."""
    entities: "set[Entity]" = field(default_factory=set)
    """The entities that came, went or moved, and the ends of each link and fact that changed."""
    edited: "set[Entity]" = field(default_factory=set)
    """The entities in which anything was edited."""
    changes_order: bool = False
    """Whether a Part or a Successor, stated or implied, may have changed."""

    def add(self, other: "Reach") -> None:
        self.documents |= other.documents
        self.stamped |= other.stamped
        for document, elements in other.elements.items():
            self.elements.setdefault(document, set()).update(elements)
        self.entities |= other.entities
        self.edited |= other.edited
        self.changes_order |= other.changes_order
