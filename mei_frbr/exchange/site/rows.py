"""An entity's fields as the labelled rows of a page."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from markupsafe import Markup

from ...frbr.entity import Entity
from ...mei.fields.model import Field, FieldType
from ...mei.fields.passages import paragraphs_of
from ...mei.fields.values import Value, is_sentence
from ...mei.names import text_of
from ...mei.structure import CONTAINERS, RELATION_LIST, main_title
from ...xml.nodes import Element
from ..languages import language_of
from . import citations
from .markup import PRIVATE, Prose, has_own_words, in_language, is_private, name_of, words
from .readings import Readings

_STRUCTURE = frozenset((*CONTAINERS, RELATION_LIST))
_NEVER_ROWS = frozenset(("head", "resp", "extMeta", "incip"))
_SHOWN_ELSEWHERE = frozenset(("incipit", "label", "number"))
_LISTED_IN_LINE = frozenset(("term", "instrument", "language", "key", "metre", "extent"))
_PERFORMERS = frozenset(("perfRes", "instrVoice", "ensemble"))
_ENSEMBLES = frozenset(("perfResList", "instrVoiceGrp"))
_NO_KIND = frozenset(("", "main", "general_description", "source_description", "links"))


class Row(NamedTuple):
    label: str
    value: Markup
    field: str = ""
    origin: str = ""
    """The name of the entity that the value is inherited from."""
    origin_href: str = ""


def as_label(name: str) -> str:
    """“sealDesc” and “text_source” as “Seal” and “Text source”."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", re.sub(r"(?<=[a-z])(Desc|Stmt|List)$", "", name))
    return spaced[:1].upper() + spaced[1:].lower()


class Rows:
    def __init__(self, readings: Readings, prose_for: Callable[[Entity], Prose]) -> None:
        self._readings = readings
        self._prose_for = prose_for
        self._rows: dict[tuple[Entity, str], list[Row]] = {}

    def own(self, entity: Entity) -> list[Row]:
        """All but the main title, which heads them."""
        own = self._readings.own(entity)
        rows = [row for name in own if name != "title" for row in self.of_field(entity, name)]
        return [*self._other_titles(entity), *rows, *self._beyond_the_class(entity)]

    def of_field(self, entity: Entity, name: str) -> list[Row]:
        if name in _SHOWN_ELSEWHERE:
            return []
        if (entity, name) not in self._rows:
            field, values, _ = self._readings.own(entity)[name]
            self._rows[entity, name] = _field_rows(self._prose_for(entity), field, values)
        return self._rows[entity, name]

    def _other_titles(self, entity: Entity) -> list[Row]:
        prose, main = self._prose_for(entity), main_title(entity.element)
        labelled: dict[str, list[str]] = {}
        for value in self._readings.values(entity, "title"):
            kinds = kind.terms if (kind := value.field("type")) else {}
            for element in _title_parts(value.element):
                type_ = element.get("type", "")
                if element is not main and not type_.endswith("Sort"):
                    label = "Other title" if type_ in _NO_KIND else kinds.get(type_)
                    html = in_language(prose.content(element), element)
                    labelled.setdefault(label or as_label(type_), []).append(html)
        return _as_rows(labelled, "title", "<br>")

    def _beyond_the_class(self, entity: Entity) -> list[Row]:
        """Whatever has words and no field, so that a page leaves nothing out unseen."""
        covered: set[Element] = set()
        opened: set[Element] = {entity.element}
        for _, values, _ in self._readings.own(entity).values():
            for value in values:
                if (element := value.element) is not None and element is not entity.element:
                    covered.add(element)
                    above = element.getparent()
                    while above is not None and above not in opened:
                        opened.add(above)
                        above = above.getparent()
        prose, labelled = self._prose_for(entity), dict[str, list[str]]()
        for element in _uncovered(entity.element, covered, opened):
            if text_of(element) and (html := prose.content(element)):
                labelled.setdefault(as_label(name_of(element)), []).append(html)
        return _as_rows(labelled, "", "<br>")


def _uncovered(parent: Element, covered: set[Element], opened: set[Element]) -> Iterator[Element]:
    for node in parent.iterchildren("*"):
        if node in covered or node.tag in _STRUCTURE or name_of(node) in _NEVER_ROWS:
            continue
        if node in opened:
            yield from _uncovered(node, covered, opened)
        elif not is_private(node):
            yield node


def _title_parts(title: Element | None) -> list[Element]:
    if title is None:
        return []
    parts = [node for node in title if name_of(node) in ("titlePart", "title")]
    return parts if parts and not has_own_words(title) else [title]


def _as_rows(labelled: dict[str, list[str]], field: str, separator: str) -> list[Row]:
    return [
        Row(label, Markup(joined), field)
        for label, values in labelled.items()
        if (joined := separator.join(filter(None, values)))
    ]


def _field_rows(prose: Prose, field: Field, values: list[Value]) -> list[Row]:
    elements = [element for value in values if (element := value.element) is not None]
    if field.type is FieldType.GROUP and all(name_of(each) == "event" for each in elements):
        table = citations.events(prose, elements, field.label.lower())
        return _as_rows({field.label: [table]}, field.name, "")
    labelled: dict[str, list[str]] = {}
    for value, element in zip(values, elements, strict=True):
        html = _html(prose, value, element)
        if field.type is FieldType.PROSE and html:
            html = f'<div class="p">{html}</div>'
        labelled.setdefault(_label(value, element), []).append(html)
    is_block = field.type is FieldType.PROSE or name_of(elements[0]) == "biblList"
    separator = ", " if field.name in _LISTED_IN_LINE else "" if is_block else "<br>"
    return _as_rows(labelled, field.name, separator)


def _label(value: Value, element: Element) -> str:
    """The field's, unless the value says better what it is: a role, or a catalogue's name."""
    field, name = value.of, name_of(element)
    if field.role == "" and (roles := value.values("role")):
        return as_label(roles[0].shown)
    if name == "biblList":
        return citations.heading_of(element) or field.label
    if field.name in ("identifier", "note", "title-page"):
        kind = element.get("type", "").strip()
        kind = "" if kind in _NO_KIND else as_label(kind) if name == "annot" else kind
        return element.get("label", "").strip() or kind or field.label
    return field.label


def _html(prose: Prose, value: Value, element: Element) -> str:
    field, name, place = value.of, name_of(element), value.place
    if place is None or place.attribute:
        is_link = field.type is FieldType.LINK
        return prose.link_to(value.text) if is_link else words(value.shown)
    if is_private(element):
        prose.left_out[PRIVATE] += 1
        return ""
    if name in ("ptr", "ref"):
        return prose.link(element)
    if name == "biblList":
        return citations.bibliography(prose, element)
    if name == "bibl":
        return citations.citation(prose, element)
    if name in _PERFORMERS or name in _ENSEMBLES:
        return _performers(element)
    if name == "language" and not value.text:
        return words(language_of(value.text_of("code")).name)
    if field.type is FieldType.PROSE:
        return _paragraphs(prose, element)
    if name == "hand":
        return _with_remarks(prose.content(element), value, ("medium", "type"))
    if field.type is FieldType.GROUP or (field.summary and field.name != "identifier"):
        return words(value.summary)
    if (place.own_text and not is_sentence(element)) or field.type is FieldType.CHOICE:
        html = words(value.shown)
    else:
        html = prose.content(element) or words(value.summary)
    if value.field("authority"):
        html = prose.with_authority(html, element)
    if name == "tempo" and value.text and (beats := value.text_of("metronome")):
        return f"{html} (M.M. {words(beats)})"
    doubted = element.get("cert") in ("low", "medium")
    return f"{html} (?)" if doubted else html


def _paragraphs(prose: Prose, element: Element) -> str:
    """Lists of events are other fields' to show."""
    if name_of(element) in ("history", "provenance") and not has_own_words(element):
        return "".join(
            prose.element(each) for each in paragraphs_of(element) if each is not element
        )
    return prose.content(element)


def _with_remarks(html: str, value: Value, names: tuple[str, ...]) -> str:
    remarks = ", ".join(words(each.shown.lower()) for name in names for each in value.values(name))
    return f"{html} ({remarks})" if html and remarks else html or remarks


def _performers(element: Element) -> str:
    """“2 vl”, “S (solo)”, “coro (S, A, T, B)”. A code stands in where there are no words."""
    code = element.get("codedval") or element.get("code") or ""
    if name_of(element) in _ENSEMBLES:
        inner = (n for n in element if name_of(n) in _PERFORMERS or name_of(n) in _ENSEMBLES)
        members = ", ".join(filter(None, map(_performers, inner)))
        heading = words(citations.heading_of(element) or element.get("label"))
        return f"{heading} ({members})" if heading and members else heading or members
    name, count = text_of(element) or code, element.get("count", "").strip()
    if not name:
        return ""
    is_counted = count not in ("", "1") and not name.startswith(count)
    solo = " (solo)" if element.get("solo") == "true" and "solo" not in name.lower() else ""
    return words(f"{count} {name}{solo}" if is_counted else name + solo)
