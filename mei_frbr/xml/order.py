"""Document order, without the cost of line numbers."""

from collections.abc import Callable, Collection
from typing import TypeVar

from .nodes import Element

_Item = TypeVar("_Item")

_MOST_PLACED_SINGLY = 64
"""Finding an element's position passes its earlier siblings, so for more one pass is quicker."""


def position_of(element: Element) -> list[int]:
    """A key that sorts the elements of one tree in document order."""
    steps = []
    while (parent := element.getparent()) is not None:
        steps.append(parent.index(element))
        element = parent
    return steps[::-1]


def in_document_order(elements: Collection[Element], root: Element) -> list[Element]:
    """All must be in the tree of `root`, and none twice."""
    if len(elements) < 2:
        return list(elements)
    if len(elements) <= _MOST_PLACED_SINGLY:
        return sorted(elements, key=position_of)
    wanted = set(elements)
    return [each for each in root.iter(*{str(each.tag) for each in wanted}) if each in wanted]


def sorted_by_element(
    items: list[_Item], element_of: Callable[[_Item], Element], root: Element
) -> list[_Item]:
    """Those of one element keep their order."""
    if len(items) < 2:
        return items[:]
    elements = in_document_order(set(map(element_of, items)), root)
    places = {each: number for number, each in enumerate(elements)}
    return sorted(items, key=lambda each: places[element_of(each)])
