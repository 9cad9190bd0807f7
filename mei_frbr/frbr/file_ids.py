"""The ids of one file, and which of them are invalid or in use twice: `index.ids`."""

from collections import Counter
from collections.abc import Set

from lxml import etree

from ..mei.document import Document
from ..xml.nodes import XML_ID, Element, are_plain_ids, is_valid_id, sound_ids_in

_MOST_SOUGHT_SINGLY = 8


def ids_in_tree(document: Document) -> list[str]:
    """As pointers name them, so without white space around."""
    return [each.strip() for each in document.ids()]


class FileIds:
    """Catalogues give every element an id, and few are ever asked for. So at first all are kept
    in one string, which may also hold some that stand only in a comment or in text."""

    def __init__(self, document: Document, known: dict[str, Element]) -> None:
        self._document = document
        self._known = known
        """Some elements by their ids, to save a search of the tree."""
        self.invalid: set[str] = set()
        self.duplicates: set[str] = set()
        self._all: set[str] | None = None
        self._joined = sound_ids_in(document.plain_bytes or b"") or self._read_tree()
        self._elements: dict[str, list[Element]] | None = None
        self._has_all_elements = False

    def _read_tree(self) -> str:
        ids = ids_in_tree(self._document)
        if not are_plain_ids(joined := "\0".join([*ids, ""])):
            self.invalid = {each for each in ids if not is_valid_id(each)}
        if len(set(ids)) < len(ids):
            self.duplicates = {each for each, count in Counter(ids).items() if count > 1}
        return joined

    @property
    def all(self) -> Set[str]:
        if self._all is None:
            self._all = set(ids_in_tree(self._document))
        return self._all

    def among(self, ids: Set[str]) -> set[str]:
        """Those of these that the file has."""
        if self._all is not None:
            return self._all & ids
        if len(ids) >= _MOST_SOUGHT_SINGLY:
            ids = ids & set(self._joined.split("\0"))
        return {each for each in ids if self.elements(each)}

    def elements(self, id_: str) -> list[Element]:
        if id_ in self._known and id_ not in self.duplicates:
            return [self._known[id_]]
        if self._elements is None and not self._may_have(id_):
            return []
        document = self._document
        is_known = id_ in (self._elements or ()) and id_ not in self.duplicates
        if not is_known and document.deferred and document.deferred.has_id(id_):
            document.load_deferred()
        if self._elements is None or not (self._has_all_elements or document.deferred):
            self._elements, self._has_all_elements = {}, not document.deferred
            for element in document.outline.iter(etree.Element):
                if (own := element.get(XML_ID)) is not None:
                    self._elements.setdefault(own.strip(), []).append(element)
        return self._elements.get(id_, [])

    def _may_have(self, id_: str) -> bool:
        return f"{id_}\0" in self._joined if self._all is None else id_ in self._all

    def replace(self, old: Set[str], new: list[tuple[str, Element]]) -> bool:
        """Call after the change. False, with nothing done, if a faulty id has come or gone."""
        ids = Counter(id_ for id_, _ in new)
        if self._all is None:  # The ids before the change are those after it, with it undone.
            counts = Counter(ids_in_tree(self._document))
            self._all = set(counts - ids).union(old)
        if not (old.isdisjoint(self.duplicates) and old.isdisjoint(self.invalid)):
            return False
        is_free = (each in old or each not in self._all for each in ids)
        if len(ids) < len(new) or not (all(is_free) and all(map(is_valid_id, ids))):
            return False
        self._all -= old
        self._all.update(ids)
        for id_ in old:
            self._known.pop(id_, None)
        self._known.update(new)
        if self._elements is not None:
            for id_ in old:
                self._elements.pop(id_, None)
            self._elements.update((id_, [each]) for id_, each in new)
        return True
