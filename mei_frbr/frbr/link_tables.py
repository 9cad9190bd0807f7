"""Tables of a file's links that follow edits, so that none is built a second time."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Generic, TypeVar

from ..xml.order import sorted_by_element

if TYPE_CHECKING:
    from .links import Link

_Key = TypeVar("_Key", bound=Hashable)


class LinkTable(Generic[_Key]):
    """`table[key]` gives links in document order. A link's keys must not read the XML."""

    def __init__(self, links: "list[Link]", keys_of: "Callable[[Link], Iterable[_Key]]") -> None:
        self._keys_of = keys_of
        self._links: dict[_Key, list[Link]] = {}
        self._unsorted: set[_Key] = set()
        for link in links:
            for key in keys_of(link):
                self._links.setdefault(key, []).append(link)

    def __contains__(self, key: _Key) -> bool:
        return key in self._links

    def __getitem__(self, key: _Key) -> "Sequence[Link]":
        if self._unsorted and key in self._unsorted:
            self._unsorted.remove(key)
            self._links[key] = in_order(self._links[key])
        return self._links.get(key, ())

    def replace(self, old: "list[Link]", new: "list[Link]") -> None:
        gone = set(old)
        for key in {key for link in old for key in self._keys_of(link)}:
            self._links[key] = [each for each in self._links[key] if each not in gone]
            if not self._links[key]:
                del self._links[key]
                self._unsorted.discard(key)
        for link in new:
            for key in self._keys_of(link):
                if key in self._links:
                    self._unsorted.add(key)
                self._links.setdefault(key, []).append(link)


def in_order(links: "list[Link]") -> "list[Link]":
    """Those of one file in document order. The links of one relation keep theirs."""
    return links and sorted_by_element(links, lambda k: k.relation, links[0].document.outline)
