"""Deriving a content-model table from a RELAX NG schema: an official one, or a customisation."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..xml.nodes import Element, local_name
from .content_model import FOREIGN, FORMAT, SVG, TEXT, attribute_name
from .grammar import Pattern
from .names import MEI_NAMESPACE

RNG = "{http://relaxng.org/ns/structure/1.0}"

_REPEATS = {"optional": "?", "zeroOrMore": "*", "oneOrMore": "+"}
_EMPTY = ("sequence",)
_NOTHING = ("choice",)


class NotDerivableError(ValueError):
    """The schema says something that a table cannot."""


def derive_table(grammar: Element, release: str = "") -> dict[str, Any]:
    """The table for a `grammar` element that includes no other file."""
    return _Deriver(grammar).table(release)


def _joined(kind: str, parts: list[Pattern]) -> Pattern:
    """A sequence, choice or interleave, without needless nesting."""
    flat: list[Pattern] = []
    for part in parts:
        flat.extend(part[1:] if isinstance(part, tuple) and part[0] == kind else [part])
    if kind == "choice":
        flat = list(dict.fromkeys(flat))
    elif _NOTHING in flat:
        return _NOTHING
    else:
        flat = [part for part in flat if part != _EMPTY]
        if not flat:
            return _EMPTY
    return flat[0] if len(flat) == 1 else (kind, *flat)


def _repeated(sign: str, part: Pattern) -> Pattern:
    if part in (_EMPTY, _NOTHING):
        return part if sign == "+" else _EMPTY
    return (sign, part)


def _element_name(node: Element) -> str:
    prefix, _, name = node.get("name", "").rpartition(":")
    inherited = node.xpath("string(ancestor-or-self::*[@ns][1]/@ns)")
    namespace = node.nsmap.get(prefix) if prefix else inherited
    if name and namespace == MEI_NAMESPACE:
        return name
    return SVG if name == "svg" else FOREIGN


def _attribute_name(node: Element) -> str:
    prefix, _, name = node.get("name", "").rpartition(":")
    if not name:
        raise NotDerivableError("an attribute of any name")
    namespace = node.nsmap.get(prefix) if prefix else node.get("ns")
    return attribute_name(f"{{{namespace}}}{name}") if namespace else node.get("name", "")


class _Deriver:
    def __init__(self, grammar: Element) -> None:
        self.root = grammar
        self.defines: dict[str, list[Element]] = defaultdict(list)
        for define in self.root.iter(RNG + "define"):
            self.defines[define.get("name", "")].append(define)
        self.resolved: dict[str, Pattern] = {}
        self.shared: dict[str, dict[Pattern, int]] = {"patterns": {}, "types": {}, "groups": {}}

    def table(self, release: str) -> dict[str, Any]:
        elements: dict[str, Any] = {}
        for node in self.root.iter(RNG + "element"):
            name = _element_name(node)
            if name in elements:
                raise NotDerivableError(f"two definitions of {name}")
            if name not in (FOREIGN, SVG):
                groups = [self.share("groups", group) for group in self.groups(node)]
                elements[name] = [self.share_pattern(self.content(node)), groups]
        starts = _joined("choice", [self.content(each) for each in self.root.iter(RNG + "start")])
        return {
            "format": FORMAT,
            "release": release,
            "roots": [starts] if isinstance(starts, str) else starts[1:],
            "elements": dict(sorted(elements.items())),
            **{kind: list(shared) for kind, shared in self.shared.items()},
        }

    def share(self, kind: str, value: Pattern) -> int:
        return self.shared[kind].setdefault(value, len(self.shared[kind]))

    def share_pattern(self, pattern: Pattern) -> Pattern:
        if isinstance(pattern, str):
            return pattern
        parts = (pattern[0], *map(self.share_pattern, pattern[1:]))
        return self.share("patterns", parts) if len(parts) > 8 else parts

    def content(self, node: Element) -> Pattern:
        return _joined("sequence", [self.pattern(part) for part in node.iterchildren(RNG + "*")])

    def pattern(self, node: Element) -> Pattern:
        """What a piece of schema says of children, or, inside an attribute, of its value."""
        kind = local_name(node)
        if kind in ("choice", "interleave"):
            return _joined(kind, [self.pattern(part) for part in node.iterchildren(RNG + "*")])
        if kind in _REPEATS:
            return _repeated(_REPEATS[kind], self.content(node))
        match kind:
            case "ref":
                return self.reference(node.get("name", ""))
            case "group":
                return self.content(node)
            case "element":
                return _element_name(node)
            case "text":
                return TEXT
            case "empty" | "attribute":
                return _EMPTY
            case "notAllowed":
                return _NOTHING
            case "value":
                return "=" + (node.text or "").strip()
            case "list":
                return ("list", self.content(node))
            case "data":
                facets = [(part.get("name"), part.text) for part in node.findall(RNG + "param")]
                excluded = [
                    ("except", self.excluded(part)) for part in node.findall(RNG + "except")
                ]
                return ("data", node.get("type"), *facets, *excluded)
        raise NotDerivableError(f"<{kind}>")

    def excluded(self, node: Element) -> Pattern:
        return _joined("choice", [self.pattern(part) for part in node.iterchildren(RNG + "*")])

    def reference(self, name: str) -> Pattern:
        if name not in self.resolved:
            defines = self.defines[name]
            combine = next(filter(None, (define.get("combine") for define in defines)), "choice")
            self.resolved[name] = _joined(combine, [self.content(define) for define in defines])
        return self.resolved[name]

    def groups(self, element: Element) -> Iterator[Pattern]:
        """An element's attributes, in the groups that the schema shares between elements."""
        for part in element.iterchildren(RNG + "*"):
            if group := tuple(self.attributes(part, required=True)):
                yield group

    def attributes(self, node: Element, required: bool) -> Iterator[Pattern]:
        kind = local_name(node)
        if kind == "attribute":
            value = self.content(node) if node.find(RNG + "*") is not None else TEXT
            if value != _NOTHING:
                yield (_attribute_name(node), self.share("types", value), int(required))
        elif kind != "element":
            required = required and kind not in ("optional", "zeroOrMore", "choice")
            parts = self.defines[node.get("name", "")] if kind == "ref" else node.findall(RNG + "*")
            for part in parts:
                yield from self.attributes(part, required)
