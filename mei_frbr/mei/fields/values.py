"""Records and their values. Nothing here changes a document."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from ...xml.document import document_of
from ...xml.nodes import Element, local_name
from .. import roles
from ..document import Document
from .authorities import Authority, authority_of
from .dates import DateRange, date_of, read_date
from .element_texts import has_words_or_notation, text_at
from .field_reader import Detached, FieldReader
from .model import Field, FieldType
from .place_tree import PlaceTree
from .places import Place, position_in
from .stand_ins import CODE_NAMES, original_of, stand_in_within
from .summaries import summary_of

_CODE_ATTRIBUTES = ("codedval", "code")
# Members are slow to look up.
_GROUP, _AUTHORITY, _CHOICE = FieldType.GROUP, FieldType.AUTHORITY, FieldType.CHOICE
_MAY_STAND_IN = (FieldType.TEXT, FieldType.RICH, _GROUP)


class Holder(FieldReader):
    """What has fields: a record, or a value with sub-fields."""

    __slots__ = ()

    def _found(self, field: Field, place: Place, element: Element) -> "Value":
        """Until the next edit it need not check that it is still there."""
        value = Value(self, field, place, element)
        value._found_at, value._text = self._clock.revision, text_at(element, place, field.type)
        return value

    def blank(self, field: Field) -> "Value":
        """Where a further value would go: a placeholder in the file, else a value yet unwritten."""
        occurrences = self.occurrences(field)
        if occurrences and not any(each.is_filled for each in occurrences):
            spare = (v for v in occurrences if v.place and v.place.is_whole_element)
            fitting = (v for v in spare if field.split or v.element_name != "titlePart")
            if unused := next((each for each in fitting if each.is_plain), None):
                return unused
        return Value(self, field)

    def trail_to(self, element: Element) -> "list[Value]":
        """The values, from the outermost in, that lead closest to an element."""
        around = [element, *element.iterancestors()]
        trails = [
            [value, *value.trail_to(element)]
            for field in self.fields
            for value in self.occurrences(field)
            if value.place and value.place.steps and value.element in around and value.is_filled
        ]
        return min(trails, key=lambda trail: around.index(trail[-1].element), default=[])  # type: ignore[arg-type]

    def walk(self) -> "Iterator[Value]":
        """Every value that says something, at any depth."""
        for values in self.by_name().values():
            for value in values:
                yield value
                yield from value.walk()


@lru_cache(maxsize=256)
def _tree_of(fields: tuple[Field, ...]) -> PlaceTree:
    return PlaceTree(fields)


class Record(Holder):
    """An entity, a citation or a file's header."""

    __slots__ = ("_element", "_fields", "_own_tree")
    _has_many_fields = True

    def __init__(self, document: Document, element: Element, fields: Sequence[Field]) -> None:
        self.document, self._element, self._read_at = document, element, -1
        self._clock = document if document_of(element) is document else Detached()
        self._fields, self._own_tree = fields, _tree_of(tuple(fields))

    @property
    def fields(self) -> Sequence[Field]:
        return self._fields

    @property
    def _tree(self) -> PlaceTree:
        return self._own_tree

    @property
    def element(self) -> Element:
        return self._element

    def text(self, name: str) -> str:
        return self.text_of(name)


class Value(Holder):
    """One occurrence of a field. It follows edits, and need not exist yet."""

    __slots__ = ("_element", "_found_at", "_summary", "_text", "holder", "of", "place")

    _found_at: int
    """The document's revision at which it was found with this `_text`."""
    _text: str

    def __init__(
        self,
        holder: Holder,
        field: Field,
        place: Place | None = None,
        element: Element | None = None,
    ) -> None:
        self.document = holder.document
        self._clock = holder._clock
        self.holder = holder
        self.of = field
        self.place = place
        self._element = element
        self._summary: str | None = None
        self._read_at = self._found_at = -1

    def __repr__(self) -> str:
        return f"<{self.of.name}: {self.summary!r}>"

    def settle(self, place: Place | None, element: Element | None) -> None:
        """For writing: from now on the value stands here."""
        self.place, self._element = place, element
        self._found_at = self._read_at = self.holder._read_at = -1

    @property
    def fields(self) -> Sequence[Field]:
        return self.of.fields

    @property
    def _tree(self) -> PlaceTree:
        return self.of.tree

    @property
    def element(self) -> Element | None:
        """None until it is written, and again once it is removed or its writing is undone."""
        if self._found_at == self._clock.revision:
            return self._element
        base = self.holder.element
        if base is None:
            return None
        if self.place and self.place.leads_to(self._element, base):
            return self._element
        if not self.of.many and not (self.place and self.place.steps):
            # There is only one, so whatever wrote it meanwhile wrote this value.
            for other in self.holder.values(self.of):
                self.place, self._element = other.place, other._element
                return self._element
        return None

    @property
    def text(self) -> str:
        """Its own words, without those of sub-fields. Paragraphs are separated by line feeds."""
        if self._found_at == self._clock.revision:
            return self._text
        element, place = self.element, self.place
        return "" if element is None or place is None else text_at(element, place, self.of.type)

    @property
    def shown(self) -> str:
        """The text, or the label of the term that it is, or what stands in for it."""
        text, field = self.text, self.of
        if not text:
            return self.stand_in
        if field.type is _CHOICE or (self.place and self.place.attribute in _CODE_ATTRIBUTES):
            return field.terms.get(text) or CODE_NAMES[field.codes](text) or text
        return text

    @property
    def stand_in(self) -> str:
        """For a value without words: what it copies, else its label, code's name or link."""
        element, place, kind = self.element, self.place, self.of.type
        if element is None or place is None or place.attribute or not place.steps:
            return ""
        if kind not in _MAY_STAND_IN or (place.own_text and len(element)):
            return ""
        if (original := original_of(element)) is not None:
            return _Original(self.holder, self.of, place, original).line
        return stand_in_within(element, self.of, self.holder)

    @property
    def roles(self) -> tuple[str, ...]:
        """Of a name: “composer”, “dedicatee”, or the file's own words for a role."""
        element, own = self.element, self.of.role
        found = () if element is None else roles.roles_of(element)
        return found or ((own,) if own else ())

    @property
    def is_filled(self) -> bool:
        element = self.element
        if element is None:
            return False
        if has_words_or_notation(element) if self.of.type is _GROUP else self.text:
            return True
        if self.stand_in:
            return True
        parts = (values[0].of for values in self.by_name().values())
        return any(not each.qualifier and each.type is not _AUTHORITY for each in parts)

    @property
    def is_only_words(self) -> bool:
        return self.place is not None and self.place.own_text

    @property
    def trail(self) -> "list[Value]":
        """The values that it is inside, from the outermost in, and itself."""
        return [*self.holder.trail, self] if isinstance(self.holder, Value) else [self]

    @property
    def owns_element(self) -> bool:
        """False for what is only an attribute, or some words, of an element that others share."""
        place = self.place
        return bool(
            place
            and place.steps
            and self.of.type is not _AUTHORITY
            and (place.is_whole_element or place.steps[-1].always_new)
            and place.is_inside
        )

    @property
    def is_plain(self) -> bool:
        """Whether no sub-field says anything, but for those that a form shows beside it."""
        return not any(self.values(field) for field in self.fields if not field.inline)

    @property
    def date(self) -> DateRange:
        """What the attributes say, else what is certain from the wording."""
        element = self.element
        stated = element is not None and self.place and not self.place.attribute
        found = date_of(element) if element is not None and stated else DateRange()
        return found if any(found) else read_date(self.text)

    @property
    def authority(self) -> Authority | None:
        """Its own, or that of the name inside it."""
        stating = (v for f in self.fields if f.type is _AUTHORITY for v in self.values(f))
        element = next(stating, self).element
        return None if element is None else authority_of(element)

    @property
    def element_name(self) -> str:
        return "" if self.element is None else local_name(self.element)

    @property
    def line(self) -> str:
        """What it says, without the qualifiers that a form shows beside it."""
        has_parts = self.of.summary or self.of.type is _GROUP
        return self.summary if has_parts else self.shown or self.summary

    @property
    def position(self) -> tuple[int, ...]:
        """For sorting the values of one record in the order of the file."""
        element, base = self.element, self.holder.element
        return () if element is None or base is None else tuple(position_in(element, base))

    @property
    def outermost(self) -> Element | None:
        """The child of its holder's element that it stands in."""
        element = self.element
        for _ in self.place.steps[1:] if self.place else ():
            element = None if element is None else element.getparent()
        return element

    @property
    def summary(self) -> str:
        """One readable line, sub-fields included."""
        if self._found_at != self._clock.revision:
            return summary_of(self)
        if self._summary is None:
            self._summary = summary_of(self)
        return self._summary


class _Original(Value):
    """The element that a value's `@sameas` or `@copyof` names, read as if it stood in its place."""

    @property
    def element(self) -> Element | None:
        return self._element
