"""`StructureCheck(model).faults(root)` checks elements and attributes against a content model."""

from collections.abc import Iterator
from typing import NamedTuple

from ...mei.content_model import FOREIGN, TEXT, ContentModel, attribute_name, model_name, row_of
from ...mei.grammar import Grammar
from ...mei.mentions import XINCLUDE
from ...mei.names import MEI
from ...mei.versions import CUSTOMISATIONS
from ...translation import N_, tr
from ...xml.nodes import (
    XML_ID,
    Element,
    are_plain_ids,
    collapse,
    has_own_words,
    is_blank,
    is_valid_id,
    local_name,
)
from ..fault import Fault
from . import advice
from .advice import here, listed, named
from .order import ChildOrder, arrange, neighbour_to_pass
from .scope import elements_in_scope

_MOST_REMEMBERED = 100_000


class Survey(NamedTuple):
    """What one pass over the elements in scope finds."""

    faults: list[Fault]
    """Unknown attributes, wrong values and repeated ids."""
    names: set[str]
    """The tags, and the attributes' names after an `@`."""
    attributes: set[tuple[object, str]]
    """Each tag with each attribute that it has, other than the id."""


class StructureCheck:
    """Remembers what it has passed, since a catalogue says the same things over and over."""

    def __init__(self, model: ContentModel, *, any_start: bool = False) -> None:
        self._model = model
        self._any_start = any_start and model.version.marks_fragments
        self._good_attributes: set[tuple[object, str, str]] = set()
        self._good_rows: set[tuple[object, ...]] = set()

    def faults(self, root: Element, *, whole: bool, survey: Survey | None = None) -> list[Fault]:
        faults: list[Fault] = []
        for element in elements_in_scope(root, whole=whole):
            name = model_name(element)
            if self._model.knows(name):
                faults += self._missing_attributes(element, name)
                faults += self._children(element, name)
            elif element is root:
                message = advice.unknown_element(root, self._model)
                faults.append(Fault("unknown-element", root, message))
        return faults + (survey or self.survey(root, whole=whole)).faults

    def survey(self, root: Element, *, whole: bool) -> Survey:
        faults: list[Fault] = []
        good = self._good_attributes
        if len(good) > _MOST_REMEMBERED:
            good.clear()
        ids, tags, attributes = [], set(), set[tuple[object, str]]()
        for element in elements_in_scope(root, whole=whole):
            tags.add(tag := element.tag)
            for key, value in element.items():
                if key == XML_ID:
                    ids.append(value)
                    continue
                attributes.add((tag, key))
                if (tag, key, value) not in good:
                    if fault := self._attribute(element, key, value):
                        faults.append(fault)
                    else:
                        good.add((tag, key, value))
        if len(set(ids)) < len(ids) or not are_plain_ids("\0".join([*ids, ""])):
            faults += _id_faults(elements_in_scope(root, whole=whole))
        keys = {key for _, key in attributes}.union([XML_ID] if ids else [])
        return Survey(faults, {*map(str, tags), *(f"@{each}" for each in keys)}, attributes)

    def _attribute(self, element: Element, key: str, value: str) -> Fault | None:
        name, owner = attribute_name(key), model_name(element)
        if not self._model.knows(owner):
            return None
        attribute = self._model.attribute(owner, name)
        if name == "meiversion" and self._any_start:
            attribute = self._model.attribute("mei", name)
            value = value.strip().removesuffix("+anyStart")
        if attribute is None:
            message = advice.unknown_attribute(name, element, self._model)
            return Fault("unknown-attribute", element, message)
        if attribute.accepts(value):
            return None
        if name == "meiversion" and self._model.version.marks_fragments:
            release, _, customisation = value.strip().partition("+")
            if customisation in CUSTOMISATIONS and attribute.accepts(release):
                return None
        return Fault("invalid-value", element, advice.invalid_value(attribute, value, element))

    def _missing_attributes(self, element: Element, name: str) -> Iterator[Fault]:
        for attribute in self._model.required_attributes(name):
            written = [attribute_name(key) for key in element.attrib]
            unknown = [each for each in written if not self._model.allows_attribute(name, each)]
            if attribute.name not in written and not advice.nearest(attribute.name, unknown):
                message = advice.missing_attribute(attribute, element)
                yield Fault("missing-attribute", element, message)

    def _children(self, parent: Element, name: str) -> list[Fault]:
        if (key := row_of(parent)) in self._good_rows:
            return []
        faults = list(_Children(self._model, parent, name).faults())
        if not faults and len(self._good_rows) < _MOST_REMEMBERED:
            self._good_rows.add(key)
        return faults


class _Children:
    """Checks an element's children. It reports each fault once, without follow-on errors."""

    def __init__(self, model: ContentModel, parent: Element, name: str) -> None:
        self._model = model
        self._parent = parent
        self._grammar: Grammar = model.grammar(name)
        self._names: list[str] = []
        self._nodes: list[Element] = []
        self._strangers: list[Element] = []
        self._stray_text: list[str] = []
        self._includes = False
        self._add_text(parent.text)
        for node in parent:
            if isinstance(node.tag, str):
                self._add_element(node)
            self._add_text(node.tail)

    def _add_element(self, element: Element) -> None:
        name = model_name(element)
        if element.tag == XINCLUDE:
            self._includes = True
        elif name in self._grammar:
            self._names.append(name)
            self._nodes.append(element)
        else:
            self._strangers.append(element)

    def _add_text(self, text: str | None) -> None:
        if text is None or is_blank(text):
            return
        if TEXT in self._grammar:
            self._names.append(TEXT)
            self._nodes.append(self._parent)
        else:
            self._stray_text.append(text)

    def faults(self) -> Iterator[Fault]:
        yield from map(self._stranger, self._strangers)
        for text in self._stray_text:
            message = advice.stray_text(text, self._parent, self._model)
            yield Fault("unexpected-text", self._parent, message)
        if self._grammar.accepts(self._names):
            return
        arrangement = arrange(self._grammar, self._names)
        yield from self._out_of_order(arrangement)
        for position in arrangement.rejected:
            yield self._rejected(position, arrangement.order)
        if not self._includes and not arrangement.unplaced:
            yield from self._missing([self._names[each] for each in arrangement.order])

    def _stranger(self, element: Element) -> Fault:
        model, parent = self._model, self._parent
        if not str(element.tag).startswith(MEI):
            return Fault("unknown-element", element, advice.foreign_element(element, parent, model))
        if not model.knows(model_name(element)):
            return Fault("unknown-element", element, advice.unknown_element(element, model))
        return Fault("misplaced-element", element, advice.misplaced_element(element, parent, model))

    def _out_of_order(self, arrangement: ChildOrder) -> Iterator[Fault]:
        # Moving an element within running text would change what the text says.
        can_move = not has_own_words(self._parent) and not arrangement.unplaced
        grammar = self._grammar if can_move else None
        for run in arrangement.moved:
            side, other = neighbour_to_pass(arrangement.order, run)
            subject = named(self._names[run[0]])
            subject += tr(" (all {count} from here on)", count=len(run)) if len(run) > 1 else ""
            wording = (
                N_("{subject} must come before {other} in {here}.")
                if side == "before"
                else N_("{subject} must come after {other} in {here}.")
            )
            message = tr(
                wording, subject=subject, other=named(self._names[other]), here=here(self._parent)
            )
            yield Fault("element-order", self._nodes[run[0]], message, reorder_by=grammar)
        if unplaced := arrangement.unplaced:
            message = tr(
                "{count} more elements in {here} are out of order.",
                count=len(unplaced),
                here=here(self._parent),
            )
            yield Fault("element-order", self._nodes[unplaced[0]], message)

    def _rejected(self, position: int, order: list[int]) -> Fault:
        name, grammar = self._names[position], self._grammar
        present = list(dict.fromkeys(self._names[each] for each in order))
        rivals = [
            other
            for other in present
            if grammar.align([other, name]).surplus and grammar.align([name, other]).surplus
        ]
        if name in rivals:
            message = tr(
                "Only one {named} is allowed in {here}; merge them.",
                named=named(name),
                here=here(self._parent),
            )
            return Fault("repeated-element", self._nodes[position], message)
        others = listed([*map(named, rivals or present)], tr("and"))
        message = tr(
            "{named} cannot stand together with {others} in {here}.",
            named=named(name),
            others=others,
            here=here(self._parent),
        )
        code = "unexpected-text" if name == TEXT else "misplaced-element"
        return Fault(code, self._nodes[position], _sentence(message))

    def _missing(self, row: list[str]) -> Iterator[Fault]:
        grammar = self._grammar
        missing = grammar.align(row).missing
        complete = list(row)
        for position, name in reversed(missing):
            complete.insert(position, name)
        meant = {advice.nearest(local_name(each), grammar.names) for each in self._strangers}
        for earlier, (position, name) in enumerate(missing[:20]):
            before, after = complete[: position + earlier], complete[position + earlier + 1 :]
            options = [each for each in grammar.names if grammar.accepts([*before, each, *after])]
            if meant.isdisjoint(options or [name]):
                wanted = listed([named(each) for each in options or [name] if each != FOREIGN])
                place = (
                    tr(" before {named}", named=named(row[position])) if position < len(row) else ""
                )
                message = _sentence(
                    tr(
                        "{here} needs {wanted}{place}.",
                        here=here(self._parent),
                        wanted=wanted,
                        place=place,
                    )
                )
                yield Fault("missing-element", self._parent, message)


def _sentence(words: str) -> str:
    return words[0].upper() + words[1:]


def _id_faults(elements: Iterator[Element]) -> Iterator[Fault]:
    first: dict[str, Element] = {}
    for element in elements:
        if (value := element.get(XML_ID)) is not None:
            if first.setdefault(collapse(value), element) is not element:
                yield _repeated_id(element, first[collapse(value)])
            elif not is_valid_id(collapse(value)):
                yield _invalid_id(element, value)


def _repeated_id(element: Element, first: Element) -> Fault:
    value = advice.quoted(collapse(element.get(XML_ID)))
    message = tr(
        "The id {id} is already used by the `{element}` on line {line}; each id must be unique.",
        id=value,
        element=local_name(first),
        line=first.sourceline,
    )
    return Fault("duplicate-id", element, message)


def _invalid_id(element: Element, value: str) -> Fault:
    message = tr(
        "The id {quoted} of `{element}` must start with a letter or _, and "
        "hold only letters, digits and . - _",
        quoted=advice.quoted(value),
        element=local_name(element),
    )
    return Fault("invalid-id", element, message)
