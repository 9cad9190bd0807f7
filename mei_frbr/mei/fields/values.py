"""Reading a record by its fields. Nothing here changes a document."""

import re
from collections.abc import Iterator, Sequence

from ...xml.nodes import Element, collapse, is_blank, local_name
from ..content_model import attribute_key
from ..document import Document
from ..names import tag, text_of
from .authorities import Authority, authority_of
from .dates import DateRange, date_of, read_date
from .model import Field, FieldType
from .passages import paragraphs_of, words_of
from .places import Place

_REFERENCE = re.compile(r"\{([#?]?)([\w.,-]+)\}")
_REND = tag("rend")
_SCORE = tag("score")


class Holder:
    """What has fields: a record, or a value with sub-fields."""

    document: Document
    fields: Sequence[Field]

    @property
    def element(self) -> Element | None:
        raise NotImplementedError

    def field(self, name: str) -> Field | None:
        return next((each for each in self.fields if each.name == name), None)

    def occurrences(self, field: Field) -> "list[Value]":
        """In document order, empty placeholders too."""
        base = self.element
        if base is None:
            return []
        found: dict[Element, Value] = {}
        places = 0
        for place in field.places:
            elements = place.find(base)
            places += bool(elements)
            for element in elements:
                if element not in found or not (
                    place.attribute is None or found[element].is_filled
                ):
                    found[element] = Value(self, field, place, element)
        if found and field.rivals:
            for rival in field.rivals:
                for element in rival.find(base):
                    found.pop(element, None)
        if places > 1:
            return [found[each] for each in sorted(found, key=lambda each: _position(each, base))]
        return list(found.values())

    def values(self, field: Field | str) -> "list[Value]":
        """Those that say something. A field that the class does not have has none."""
        known = self.field(field) if isinstance(field, str) else field
        return [each for each in self.occurrences(known) if each.is_filled] if known else []

    def text_of(self, name: str) -> str:
        """The words of a field's first value."""
        return next((each.text for each in self.values(name)), "")

    def filled(self) -> "list[tuple[Field, list[Value]]]":
        tags = self.child_tags()
        likely = (field for field in self.fields if field.may_be_among(tags))
        return [(field, values) for field in likely if (values := self.values(field))]

    def child_tags(self) -> set[object]:
        element = self.element
        return set() if element is None else {each.tag for each in element}

    def blank(self, field: Field) -> "Value":
        """Where a further value would go: a placeholder in the file, else a value yet unwritten."""
        occurrences = self.occurrences(field)
        if occurrences and not any(each.is_filled for each in occurrences):
            spare = (v for v in occurrences if v.place and v.place.is_whole_element)
            if unused := next((each for each in spare if each.is_plain), None):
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
        for _, values in self.filled():
            for value in values:
                yield value
                yield from value.walk()


class Record(Holder):
    """An entity, a citation or a file's header."""

    def __init__(self, document: Document, element: Element, fields: Sequence[Field]) -> None:
        self.document = document
        self.fields = fields
        self._element = element

    @property
    def element(self) -> Element:
        return self._element

    def text(self, name: str) -> str:
        return self.text_of(name)


class Value(Holder):
    """One occurrence of a field. It reads the XML afresh each time, and need not exist yet."""

    def __init__(
        self,
        holder: Holder,
        field: Field,
        place: Place | None = None,
        element: Element | None = None,
    ) -> None:
        self.document = holder.document
        self.fields = field.fields
        self.holder = holder
        self.of = field
        self.place = place
        self._element = element

    def __repr__(self) -> str:
        return f"<{self.of.name}: {self.summary!r}>"

    def settle(self, place: Place, element: Element) -> None:
        """For writing: from now on the value stands here."""
        self.place, self._element = place, element

    @property
    def element(self) -> Element | None:
        """None until it is written, and again once it is removed or its writing is undone."""
        base = self.holder.element
        if base is None:
            return None
        above = self._element
        for _ in self.place.steps if self.place else ():
            above = None if above is None else above.getparent()
        if above is base:
            return self._element
        if not self.of.many and not (self.place and self.place.steps):
            # There is only one, so whatever wrote it meanwhile wrote this value.
            for other in self.holder.values(self.of):
                self.place, self._element = other.place, other._element
                return self._element
        return None

    @property
    def text(self) -> str:
        """Its own words, without those of sub-fields. Paragraphs are parted by line feeds."""
        element, place, kind = self.element, self.place, self.of.type
        if element is None or place is None or kind is FieldType.GROUP:
            return ""
        if place.attribute:
            return element.get(attribute_key(place.attribute), "").strip()
        if kind is FieldType.AUTHORITY:
            return authority.wording if (authority := authority_of(element)) else ""
        if place.own_text and not is_sentence(element):
            return collapse(element.text)
        if kind is FieldType.PROSE:
            return "\n".join(filter(None, map(words_of, paragraphs_of(element))))
        if kind is FieldType.CODE:
            return (element.text or "").strip()
        return text_of(element) or (date_of(element).wording if kind is FieldType.DATE else "")

    @property
    def shown(self) -> str:
        """The text, or the label of the term that it is."""
        text = self.text
        return self.of.terms.get(text, text) if self.of.type is FieldType.CHOICE else text

    @property
    def is_filled(self) -> bool:
        element = self.element
        if element is None:
            return False
        if self.of.type is FieldType.GROUP and (
            any(map(str.strip, element.itertext("*"))) or element.find(_SCORE) is not None
        ):
            return True
        return bool(self.text) or any(
            value.is_filled
            for field in self.fields
            if not field.qualifier
            for value in self.occurrences(field)
        )

    @property
    def trail(self) -> "list[Value]":
        """The values that it is inside, from the outermost in, and itself."""
        return [*self.holder.trail, self] if isinstance(self.holder, Value) else [self]

    @property
    def owns_element(self) -> bool:
        """False for what is only an attribute, or some words, of an element that others share."""
        place = self.place
        return bool(
            place and place.steps and (place.is_whole_element or place.steps[-1].always_new)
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
        return None if self.element is None else authority_of(self.element)

    @property
    def element_name(self) -> str:
        return "" if self.element is None else local_name(self.element)

    @property
    def summary(self) -> str:
        """One readable line, sub-fields included."""
        if line := self._by_pattern():
            return line
        own = collapse(self.shown)
        fields = [each for each in self.fields if each.inline or not own]
        rest = ", ".join(filter(None, (self._joined(each) for each in fields)))
        if not (own or rest) and self.of.type is FieldType.GROUP and self.element is not None:
            return text_of(self.element)
        return f"{own} ({rest})" if own and rest else own or rest

    def _joined(self, field: Field | str) -> str:
        return ", ".join(each.summary for each in self.values(field))

    def _by_pattern(self) -> str:
        """Parts of the class's pattern whose fields are all empty are left out."""
        line, seen = "", {""}
        for pattern in self.of.summary.split("|") if self.of.summary else ():
            words = {
                found[0]: self._named(*found.groups()) for found in _REFERENCE.finditer(pattern)
            }
            if any(words.values()):
                part = collapse(_REFERENCE.sub(lambda found: words[found[0]], pattern))  # noqa: B023
                if part.lower() not in seen:
                    seen.add(part.lower())
                    line += ("" if not line else " " if pattern[0] in " (" else ", ") + part
        return line

    def _named(self, sign: str, name: str) -> str:
        if sign == "#":
            return str(len(self.values(name)) or "")
        if sign == "?":
            return next((each.shown for each in self.values(name) if each.text == "true"), "")
        if name == "accidental" and self.text_of(name) == "n":
            return ""  # MerMEId gives every plain key a natural, but nobody writes "D♮ major".
        options = (self.shown if each == "." else self._joined(each) for each in name.split(","))
        return next(filter(None, options), "")


def is_sentence(element: Element) -> bool:
    """Whether words run on around its children, so that its own text cannot stand apart."""
    return any(node.tag == _REND or not is_blank(node.tail) for node in element)


def _position(element: Element, base: Element) -> list[int]:
    position: list[int] = []
    while element is not base and (parent := element.getparent()) is not None:
        position.insert(0, parent.index(element))
        element = parent
    return position
