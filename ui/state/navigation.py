"""Where the user is, and the trail that Back and Forward follow."""

from collections.abc import Iterable

from mei_frbr.frbr.catalogue import Catalogue

from .selection import NOTHING, Selection, is_in, selection_among, still_exists

_LONGEST_TRAIL = 200


class Navigation:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self.selection = NOTHING
        self.behind: list[Selection] = []
        self.ahead: list[Selection] = []
        self._stand_ins: list[Selection] = []

    def select(self, selection: Selection) -> None:
        """Without a mark on the trail."""
        self.selection = selection
        self._stand_ins = _stand_ins(selection)

    def leave(self) -> None:
        """Put the selection on the trail, for Back to return to."""
        if self.selection != NOTHING:
            self.behind = [*self.behind[-_LONGEST_TRAIL:], self.selection]
        self.ahead = []

    def go_to(self, wanted: Selection) -> bool:
        """False if it no longer exists."""
        if not still_exists(self._catalogue, wanted):
            return False
        if wanted.place != self.selection.place:
            self.leave()
        self.select(wanted)
        return True

    def retrace(self, *, back: bool) -> bool:
        """Go to the nearest place in that direction that still exists, if there is one."""
        source, other = (self.behind, self.ahead) if back else (self.ahead, self.behind)
        while source:
            there = source.pop().place
            if there != self.selection.place and still_exists(self._catalogue, there):
                other.append(self.selection)
                self.select(there)
                return True
        return False

    def settle(self, wanted: Iterable[Selection]) -> bool:
        """After an edit, select the first of these that it has left. Whether that is a change."""
        candidates = (*wanted, *self._stand_ins, NOTHING)
        chosen = next(each for each in candidates if still_exists(self._catalogue, each))
        document, focus = chosen.document, chosen.focus
        if document and focus is not None and not is_in(document, focus):
            chosen = chosen.unfocused
        if not all(each.exists for each in chosen.several):
            chosen = selection_among(chosen.several, chosen.entity)
        is_new = chosen != self.selection
        self.select(chosen)
        return is_new


def _stand_ins(selection: Selection) -> list[Selection]:
    """What to select, best first, should an edit take this away."""
    near = []
    entity = selection.entity
    while entity is not None and (entity := entity.parent) is not None:
        near.append(Selection(entity.document, entity, entity.element))
    return [*near, Selection(selection.document)]
