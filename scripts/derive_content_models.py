"""Derive resources/content_models/*.json from a folder of official MEI schemas.

    python scripts/derive_content_models.py SCHEMAS

The tables keep names, order, repeats and value types, and none of the schemas' prose.
mei_frbr/mei/content_model.py describes their format.
"""

import argparse
import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from mei_frbr.mei.content_model import FOREIGN, FORMAT, SVG, TEXT
from mei_frbr.mei.names import MEI_NAMESPACE
from mei_frbr.mei.versions import Version
from mei_frbr.xml.nodes import Element, local_name

RNG = "{http://relaxng.org/ns/structure/1.0}"
TABLES = Path(__file__).resolve().parents[1] / "resources" / "content_models"
REPEATS = {"optional": "?", "zeroOrMore": "*", "oneOrMore": "+"}
EMPTY = ("sequence",)
NOTHING = ("choice",)

Pattern = Any


def joined(kind: str, parts: list[Pattern]) -> Pattern:
    """A sequence, choice or interleave, without needless nesting."""
    flat: list[Pattern] = []
    for part in parts:
        flat.extend(part[1:] if isinstance(part, tuple) and part[0] == kind else [part])
    if kind == "choice":
        flat = list(dict.fromkeys(flat))
    elif NOTHING in flat:
        return NOTHING
    else:
        flat = [part for part in flat if part != EMPTY]
        if not flat:
            return EMPTY
    return flat[0] if len(flat) == 1 else (kind, *flat)


def repeated(sign: str, part: Pattern) -> Pattern:
    if part in (EMPTY, NOTHING):
        return part if sign == "+" else EMPTY
    return (sign, part)


def element_name(node: Element) -> str:
    if node.get("name") is None:
        return FOREIGN
    namespace = node.xpath("string(ancestor-or-self::*[@ns][1]/@ns)")
    return node.get("name", "") if namespace == MEI_NAMESPACE else SVG


class Deriver:
    def __init__(self, schema: Path) -> None:
        self.root = etree.parse(schema).getroot()
        self.defines: dict[str, list[Element]] = defaultdict(list)
        for define in self.root.iter(RNG + "define"):
            self.defines[define.get("name", "")].append(define)
        self.resolved: dict[str, Pattern] = {}
        self.shared: dict[str, dict[Pattern, int]] = {"patterns": {}, "types": {}, "groups": {}}

    def table(self, release: str) -> dict[str, Any]:
        elements = {}
        for node in self.root.iter(RNG + "element"):
            name = element_name(node)
            if name not in (FOREIGN, SVG):
                groups = [self.share("groups", group) for group in self.groups(node)]
                elements[name] = [self.share_pattern(self.content(node)), groups]
        return {
            "format": FORMAT,
            "release": release,
            "roots": self.content(next(self.root.iter(RNG + "start")))[1:],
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
        return joined("sequence", [self.pattern(part) for part in node.iterchildren(RNG + "*")])

    def pattern(self, node: Element) -> Pattern:
        """What a piece of schema says of children, or, inside an attribute, of its value."""
        kind = local_name(node)
        if kind in ("choice", "interleave"):
            return joined(kind, [self.pattern(part) for part in node.iterchildren(RNG + "*")])
        if kind in REPEATS:
            return repeated(REPEATS[kind], self.content(node))
        match kind:
            case "ref":
                return self.reference(node.get("name", ""))
            case "group":
                return self.content(node)
            case "element":
                return element_name(node)
            case "text":
                return TEXT
            case "empty" | "attribute":
                return EMPTY
            case "notAllowed":
                return NOTHING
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
        raise SystemExit(f"line {node.sourceline}: the tables have no way to hold <{kind}>")

    def excluded(self, node: Element) -> Pattern:
        return joined("choice", [self.pattern(part) for part in node.iterchildren(RNG + "*")])

    def reference(self, name: str) -> Pattern:
        if name not in self.resolved:
            defines = self.defines[name]
            combine = next(filter(None, (define.get("combine") for define in defines)), "choice")
            self.resolved[name] = joined(combine, [self.content(define) for define in defines])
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
            if value != NOTHING:
                yield (node.get("name"), self.share("types", value), int(required))
        elif kind != "element":
            required = required and kind not in ("optional", "zeroOrMore", "choice")
            parts = self.defines[node.get("name", "")] if kind == "ref" else node.findall(RNG + "*")
            for part in parts:
                yield from self.attributes(part, required)


def as_text(table: dict[str, Any]) -> str:
    """JSON with one entry to a line, so that a change to a table can be reviewed."""

    def compact(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"))

    def section(value: Any) -> str:
        if isinstance(value, dict):
            lines = (f"{compact(key)}:{compact(entry)}" for key, entry in value.items())
            return "{\n" + ",\n".join(lines) + "\n}"
        if isinstance(value, list):
            return "[\n" + ",\n".join(map(compact, value)) + "\n]"
        return compact(value)

    return "{\n" + ",\n".join(f'"{key}":{section(value)}' for key, value in table.items()) + "\n}\n"


def derive(schemas: Path, version: Version) -> str:
    return as_text(Deriver(schemas / version.release / "mei-all.rng").table(version.release))


def main() -> None:
    parser = argparse.ArgumentParser(description="Derive the content-model tables.")
    parser.add_argument("schemas", type=Path, help="a folder holding <release>/mei-all.rng")
    schemas = parser.parse_args().schemas
    for version in Version:
        path = TABLES / f"{version.value}.json"
        path.write_text(derive(schemas, version), encoding="utf-8", newline="\n")
        print(f"{path.name}: {path.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
