"""Which part of a file is validated: everything outside `music`, or the whole."""

import copy
from collections.abc import Iterator
from itertools import chain

from ...mei.names import MEI
from ...xml.nodes import Element

XINCLUDE = "{http://www.w3.org/2001/XInclude}include"
MUSIC = MEI + "music"

_HOLD_MUSIC = (MEI + "mei", MEI + "meiCorpus")


def music_in(element: Element) -> list[Element]:
    """The `music` of a file, or of each file in a corpus."""
    if element.tag == MUSIC:
        return [element]
    if element.tag not in _HOLD_MUSIC:
        return []
    return [
        music for child in element.iterchildren(MUSIC, *_HOLD_MUSIC) for music in music_in(child)
    ]


def elements_in_scope(element: Element, *, whole: bool) -> Iterator[Element]:
    if not whole and element.tag == MUSIC:
        return iter(())
    if whole or element.tag not in _HOLD_MUSIC:
        return element.iter("*")
    inside = (elements_in_scope(child, whole=False) for child in element.iterchildren("*"))
    return chain([element], chain.from_iterable(inside))


def without_music(element: Element) -> Element:
    """A copy in which each `music` is empty. Its lines are not to be relied on."""
    if element.tag == MUSIC:
        empty = element.makeelement(MUSIC)
        empty.tail = element.tail
        return empty
    if element.tag not in _HOLD_MUSIC:
        return copy.deepcopy(element)
    shell = element.makeelement(element.tag, element.attrib, element.nsmap)
    shell.text, shell.tail = element.text, element.tail
    shell.extend([without_music(child) for child in element])
    return shell
