"""One file's findings, kept in document order while those of some elements are replaced."""

from bisect import insort
from collections.abc import Callable, Iterable
from itertools import chain

from ...frbr.changes import FOLLOWED_TAGS
from ...xml.nodes import Element
from ...xml.order import in_document_order, position_of
from ..findings import Finding

_MOST_INSERTED = 20
"""Of more elements with new findings, it is quicker to sort all."""


class FileFindings:
    def __init__(self, root: Element, finish: Callable[[list[Finding]], list[Finding]]) -> None:
        """`finish` makes what is listed of the findings at one element."""
        self._root = root
        self._finish = finish
        self._by_rule: dict[int, dict[Element, list[Finding]]] = {}
        self._by_element: dict[Element, list[Finding]] = {}
        self._order: list[Element] = []
        self._changed: set[Element] = set()
        self._moved: set[Element] = set()
        self._listed: list[Finding] = []
        self._unfollowed: set[Element] = set()
        """The listed elements that are neither entities nor relations, and can move unnoticed."""
        self.with_fixed_words: set[Element] = set()
        """The elements with a message that is not deferred, and that any edit may outdate."""

    def replace(
        self, rule: int, findings: Iterable[Finding], elements: set[Element] | None = None
    ) -> None:
        """What the rule of this number has found at these elements, or else in the whole file."""
        known = self._by_rule.get(rule, {})
        new: dict[Element, list[Finding]] = {}
        for each in findings:
            if each.element is not None and (elements is None or each.element in elements):
                new.setdefault(each.element, []).append(each)
        if known:
            old = list(known) if elements is None else [e for e in elements if e in known]
            self._changed.update(old)
            for element in old:
                del known[element]
        if new:
            self._changed.update(new)
            self._by_rule.setdefault(rule, known).update(new)

    def note_moved(self, elements: set[Element] | None) -> None:
        """The entities and relations that may have moved; None for all."""
        moved = self._order if elements is None else self._by_element.keys() & elements
        self._moved.update(moved, self._unfollowed)

    def listed(self) -> list[Finding]:
        if self._changed or self._moved:
            self._catch_up()
            self._listed = list(chain.from_iterable(map(self._by_element.__getitem__, self._order)))
        return self._listed

    def _catch_up(self) -> None:
        rules = [self._by_rule[each] for each in sorted(self._by_rule)]
        leaving, coming = [], []
        for element in self._changed | self._moved:
            found = [each for rule in rules for each in rule.get(element, ())]
            if any(isinstance(each.wording, str) for each in found):
                self.with_fixed_words.add(element)
            else:
                self.with_fixed_words.discard(element)
            self._unfollowed.discard(element)
            was_listed = self._by_element.pop(element, None) is not None
            if found := self._finish(found):
                self._by_element[element] = found
                if element.tag not in FOLLOWED_TAGS:
                    self._unfollowed.add(element)
            is_moved = element in self._moved
            if was_listed and (is_moved or not found):
                leaving.append(element)
            if found and (is_moved or not was_listed):
                coming.append(element)
        self._changed, self._moved = set(), set()
        if len(leaving) + len(coming) > _MOST_INSERTED:
            self._order = in_document_order(self._by_element, self._root)
            return
        for element in leaving:
            self._order.remove(element)
        for element in coming:
            insort(self._order, element, key=position_of)
