"""Which part of a file is validated: everything outside `music`, or the whole."""

import copy
from collections.abc import Iterator
from itertools import chain

from ...mei.structure import MUSIC, SHELLS
from ...xml.nodes import Element


def elements_in_scope(element: Element, *, whole: bool) -> Iterator[Element]:
    if not whole and element.tag == MUSIC:
        return iter(())
    if whole or element.tag not in SHELLS:
        return element.iter("*")
    inside = (elements_in_scope(child, whole=False) for child in element.iterchildren("*"))
    return chain([element], chain.from_iterable(inside))


def without_music(element: Element) -> Element:
    """A copy in which each `music` is empty. Its lines are not to be relied on."""
    if element.tag == MUSIC:
        empty = element.makeelement(MUSIC)
        empty.tail = element.tail
        return empty
    if element.tag not in SHELLS:
        return copy.deepcopy(element)
    shell = element.makeelement(element.tag, element.attrib, element.nsmap)
    shell.text, shell.tail = element.text, element.tail
    shell.extend([without_music(child) for child in element])
    return shell
