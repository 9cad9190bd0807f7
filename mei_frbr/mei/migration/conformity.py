"""Finding what a version does not allow, quickly enough to ask of every element of a catalogue."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from ...xml.nodes import XML_ID, Element, is_blank, is_element
from ..content_model import TEXT, attribute_key, attribute_name, content_model, model_name
from ..names import MEI
from ..versions import Version
from .scope import find

_LEFT_TO_OTHERS = frozenset({XML_ID, "meiversion"})


class Item(NamedTuple):
    """A child element, or with the name `TEXT` the words after `node` (None: at the start)."""

    name: str
    node: Element | None


def items_of(parent: Element) -> list[Item]:
    items = [] if is_blank(parent.text) else [Item(TEXT, None)]
    for node in parent:
        if is_element(node):
            items.append(Item(model_name(node), node))
        if not is_blank(node.tail):
            items.append(Item(TEXT, node))
    return items


def names_of(items: list[Item]) -> list[str]:
    return [item.name for item in items]


class Conformity:
    """Remembers its answers, since a catalogue says the same things over and over."""

    def __init__(self, version: Version) -> None:
        self._model = content_model(version)
        self._known = frozenset(MEI + name for name in self._model.element_names)
        self._accepts = lru_cache(maxsize=50_000)(self._judge)
        self._good_rows: set[tuple[object, ...]] = set()

    def knows(self, element: Element) -> bool:
        return element.tag in self._known

    def _judge(self, tag: str, key: str, value: str) -> bool:
        attribute = self._model.attribute(tag[len(MEI) :], attribute_name(key))
        return attribute is not None and attribute.accepts(value)

    def accepts(self, element: Element, key: str, value: str) -> bool:
        return self._accepts(element.tag, key, value)

    def rejected_attributes(self, element: Element) -> list[str]:
        tag, accepts = element.tag, self._accepts
        return [
            key
            for key, value in element.items()
            if key not in _LEFT_TO_OTHERS and not accepts(tag, key, value)
        ]

    def missing_attributes(self, element: Element) -> Iterator[str]:
        for attribute in self._model.required_attributes(model_name(element)):
            if element.get(key := attribute_key(attribute.name)) is None:
                yield key

    def accepts_children(self, element: Element) -> bool:
        row: list[object] = [element.tag, is_blank(element.text)]
        for node in element:
            row += (node.tag, is_blank(node.tail))
        if (key := tuple(row)) in self._good_rows:
            return True
        good = self._model.accepts(model_name(element), names_of(items_of(element)))
        if good and len(self._good_rows) < 50_000:
            self._good_rows.add(key)
        return good


@cache
def conformity(version: Version) -> Conformity:
    return Conformity(version)


class Flaws:
    """What was invalid before the migration. It may be a project's own markup, and is left so."""

    def __init__(self, top: Element, version: Version) -> None:
        self.attributes: set[tuple[Element, str]] = set()
        """Rejected or missing."""
        self.misplaced: set[Element] = set()
        self.with_stray_text: set[Element] = set()
        self.incomplete: set[Element] = set()
        check, model = conformity(version), content_model(version)
        for element in find(top, "*"):
            for key in (*check.rejected_attributes(element), *check.missing_attributes(element)):
                self.attributes.add((element, key))
            if not check.accepts_children(element):
                items = items_of(element)
                surplus, missing = model.grammar(model_name(element)).align(names_of(items))
                if missing:
                    self.incomplete.add(element)
                for name, node in map(items.__getitem__, surplus):
                    if name == TEXT or node is None:
                        self.with_stray_text.add(element)
                    else:
                        self.misplaced.add(node)

    def __bool__(self) -> bool:
        return bool(self.attributes or self.misplaced or self.with_stray_text or self.incomplete)

    def sound_items(self, parent: Element) -> list[Item]:
        """The parent's content without what was out of place in it already."""
        stray = parent in self.with_stray_text
        return [
            item
            for item in items_of(parent)
            if not (stray if item.name == TEXT else item.node in self.misplaced)
        ]
