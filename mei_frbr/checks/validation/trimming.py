"""`trim` takes out of a RELAX NG schema what some files cannot use, and so keeps its verdicts.

On every element, libxml2 tries each optional attribute and searches the list of allowed children.
MEI allows dozens of both, of which a catalogue uses a few.
"""

from collections import Counter

from lxml import etree

from ...mei.derivation import RNG
from ...xml.nodes import Element

UsedNames = frozenset[tuple[str, str | None]]
"""Local names: each element in the files with None, and with each attribute that it has there."""

_ATTRIBUTE, _CHOICE, _DEFINE, _ELEMENT, _EMPTY, _OPTIONAL, _REF = (
    RNG + each for each in ("attribute", "choice", "define", "element", "empty", "optional", "ref")
)


def trim(grammar: Element, used: UsedNames) -> None:
    if next(grammar.iterdescendants(RNG + "grammar"), None) is not None:
        return  # A name could then mean different definitions.
    definitions = _Definitions(grammar)
    for element in list(grammar.iter(_ELEMENT)):
        if (name := _local_name(element)) is None:
            continue
        if (name, None) in used:
            _trim_attributes(element, used, definitions)
        else:
            element[:] = [etree.Element(_EMPTY)]
    _trim_choices(grammar, used, definitions)


class _Definitions:
    """Those that are not combined from several."""

    def __init__(self, grammar: Element) -> None:
        found = list(grammar.iter(_DEFINE))
        counts = Counter(map(_name, found))
        self._patterns = {
            _name(each): _patterns(each) for each in found if counts[_name(each)] == 1
        }
        self._leaves: dict[str, list[str]] = {}

    def only_pattern(self, name: str) -> Element | None:
        patterns = self._patterns.get(name, [])
        return patterns[0] if len(patterns) == 1 else None

    def leaves(self, name: str) -> list[str]:
        """The definitions that one stands for, if it only strings others together; else itself."""
        if name not in self._leaves:
            self._leaves[name] = [name]  # Meanwhile, for a definition that refers to itself.
            patterns = self._patterns.get(name)
            if patterns and all(each.tag in (_REF, _EMPTY) for each in patterns):
                names = (_name(each) for each in patterns if each.tag == _REF)
                self._leaves[name] = [leaf for each in names for leaf in self.leaves(each)]
        return self._leaves[name]


def _trim_attributes(element: Element, used: UsedNames, definitions: _Definitions) -> None:
    owner = _local_name(element)

    def is_needed(pattern: Element | None) -> bool:
        inside = _patterns(pattern) if pattern is not None and pattern.tag == _OPTIONAL else []
        name = _local_name(inside[0]) if len(inside) == 1 and inside[0].tag == _ATTRIBUTE else None
        return name is None or (owner, name) in used

    kept = []
    for pattern in _patterns(element):
        if pattern.tag == _REF:
            leaves = definitions.leaves(_name(pattern))
            needed = (each for each in leaves if is_needed(definitions.only_pattern(each)))
            kept += [etree.Element(_REF, name=each) for each in needed]
        elif pattern.tag != _EMPTY and is_needed(pattern):
            kept.append(pattern)
    element[:] = kept or [etree.Element(_EMPTY)]


def _trim_choices(grammar: Element, used: UsedNames, definitions: _Definitions) -> None:
    known: dict[str, bool] = {}

    def can_match(pattern: Element | None) -> bool:
        if pattern is None:
            return True
        if pattern.tag == _REF:
            if (name := _name(pattern)) not in known:
                known[name] = True  # Meanwhile, for a definition that refers to itself.
                known[name] = can_match(definitions.only_pattern(name))
            return known[name]
        if pattern.tag == _CHOICE:
            return any(map(can_match, _patterns(pattern)))
        own = _local_name(pattern) if pattern.tag == _ELEMENT else None
        return own is None or (own, None) in used

    for choice in list(grammar.iter(_CHOICE)):
        if possible := list(filter(can_match, _patterns(choice))):
            choice[:] = possible


def _patterns(parent: Element) -> list[Element]:
    return list(parent.iterchildren(RNG + "*"))


def _name(pattern: Element) -> str:
    return pattern.get("name", "").strip()


def _local_name(pattern: Element) -> str | None:
    """None for a class of names."""
    return _name(pattern).rpartition(":")[2] or None
