"""A file's pointers in any attribute, by the id that each names: `index.mentions`."""

from collections.abc import Iterable, KeysView, Set

from ..mei.document import Document
from ..mei.mentions import Mention, mentions_of
from ..xml.nodes import Element
from ..xml.order import sorted_by_element
from .pointers import PointerForm, pointer_in


class MentionTable:
    """A whole file is under the id "". Pointers that lead out of MEI are left out."""

    def __init__(self, document: Document, root: Element) -> None:
        self._document = document
        self._by_id: dict[str, dict[Element, list[Mention]]] = {}
        self._ids: dict[Element, set[str]] = {}
        self.update((), root.iter("*"))

    @property
    def ids(self) -> KeysView[str]:
        return self._by_id.keys()

    def naming(self, ids: Set[str]) -> list[Mention]:
        """In document order."""
        groups = (self._by_id[each].values() for each in sorted(self._by_id.keys() & ids))
        found = [mention for group in groups for own in group for mention in own]
        return sorted_by_element(found, lambda each: each.element, self._document.outline)

    def update(self, changed: Iterable[Element], present: Iterable[Element]) -> None:
        for element in changed:
            for id_ in self._ids.pop(element, ()):
                del self._by_id[id_][element]
                if not self._by_id[id_]:
                    del self._by_id[id_]
        for mention in mentions_of(present, self._document.version):
            pointer = pointer_in(*mention)
            if pointer.form is not PointerForm.EXTERNAL:
                self._by_id.setdefault(pointer.id, {}).setdefault(mention.element, []).append(
                    mention
                )
                self._ids.setdefault(mention.element, set()).add(pointer.id)
