"""Finding the values of an element's fields, and remembering them until its document changes."""

from collections.abc import Mapping, Sequence
from itertools import count
from typing import TYPE_CHECKING, ClassVar

from ...xml.nodes import Element
from ..document import Document
from .model import Field
from .occurrences import Names, elements_of, names_among
from .place_tree import Likely, PlaceTree, Reached, Sought
from .places import Place

if TYPE_CHECKING:
    from .values import Value


class Detached:
    """No document counts the changes of an element that is being built, so nothing is kept."""

    _reads = count()

    @property
    def revision(self) -> int:
        return next(self._reads)


class FieldReader:
    """The part of a `Holder` that reads."""

    __slots__ = ("_clock", "_is_read", "_names", "_read_at", "_values", "_walked", "document")

    _has_many_fields: ClassVar[bool] = False
    document: Document
    _clock: Document | Detached
    _read_at: int
    """The document's revision for which the next three hold."""
    _values: "dict[str, list[Value]]"
    _is_read: bool
    """Whether `_values` has all the fields that are filled, and only those."""
    _walked: tuple[Reached, Likely] | None
    _names: Names | None
    """Since the walk, if a field with a role has been read."""

    @property
    def fields(self) -> Sequence[Field]:
        raise NotImplementedError

    @property
    def _tree(self) -> PlaceTree:
        raise NotImplementedError

    @property
    def element(self) -> Element | None:
        raise NotImplementedError

    @property
    def is_only_words(self) -> bool:
        """Whether its element's children are other fields' values, and no part of it."""
        return False

    def _found(self, field: Field, place: Place, element: Element) -> "Value":
        raise NotImplementedError

    def field(self, name: str) -> Field | None:
        return self._tree.by_name.get(name)

    def occurrences(self, field: Field) -> "list[Value]":
        """In document order, empty placeholders too."""
        return self._occurrences(field, field.places, None)

    def _occurrences(
        self, field: Field, places: Sequence[Place], reached: Reached | None
    ) -> "list[Value]":
        if (base := self.element) is None:
            return []
        if self.is_only_words:
            places = [each for each in places if not each.fallback]
        names: Names = []
        if field.among and reached is None:
            names = names_among(field, base)
        elif field.among:
            names = self._names = self._names or names_among(field, base)
        found = elements_of(field, base, places, reached, names, self._is_filled_at)
        return [self._found(field, place, each) for each, place in found.items()]

    def _is_filled_at(self, field: Field, place: Place, element: Element) -> bool:
        return self._found(field, place, element).is_filled

    def values(self, field: Field | str) -> "list[Value]":
        """Those that say something. A field that the class does not have has none."""
        if isinstance(field, str):
            name = field
        elif self._tree.by_name.get(name := field.name) is not field:
            return [each for each in self.occurrences(field) if each.is_filled]
        if self._read_at != self._clock.revision:
            self._start_reading()
        known = self._values
        if name in known:
            return known[name][:]
        if self._is_read:
            return []
        if not self._walked and not known and self._has_many_fields:
            # Of so many fields, a single one is found faster by itself.
            if (only := self.field(name)) is None:
                return []
            known[name] = [each for each in self.occurrences(only) if each.is_filled]
        else:
            reached, likely = self._walked or self._walk()
            if name not in likely:
                return []
            known[name] = self._read(likely[name], reached)
        return known[name][:]

    def text_of(self, name: str) -> str:
        """The words of a field's first value."""
        values = self.values(name)
        return values[0].text if values else ""

    def filled(self) -> "list[tuple[Field, list[Value]]]":
        """The fields that have values, with those."""
        return [(values[0].of, values[:]) for values in self.by_name().values()]

    def by_name(self) -> "Mapping[str, list[Value]]":
        """As `filled`, but shared by all who ask, so its lists must not be changed."""
        if self._read_at != self._clock.revision:
            self._start_reading()
        if self._is_read:
            return self._values
        reached, likely = self._walked or self._walk()
        known, filled = self._values, {}
        for name, sought in likely.items():
            if values := known[name] if name in known else self._read(sought, reached):
                filled[name] = values
        self._values, self._is_read, self._walked = filled, True, None
        return filled

    def forget(self) -> None:
        """Free what has been read, for a caller that is done with it."""
        self._read_at, self._values, self._walked = -1, {}, None

    def _start_reading(self) -> None:
        self._read_at, self._values = self._clock.revision, {}
        self._is_read, self._walked = False, None

    def _walk(self) -> tuple[Reached, Likely]:
        base, self._names = self.element, None
        walked = self._walked = ({}, {}) if base is None else self._tree.walk(base)
        return walked

    def _read(self, sought: Sought, reached: Reached) -> "list[Value]":
        field, places, place = sought
        if place is None:
            found = self._occurrences(field, places, reached)
            return [each for each in found if each._text or each.is_filled]
        found = []
        for element in reached[place]:
            value = self._found(field, place, element)
            if value._text or value.is_filled:
                found.append(value)
        return found
