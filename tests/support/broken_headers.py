"""Seeded headers that are built to offend one Schematron rule each, from the names that it uses."""

import random
import re

from lxml import etree

from mei_frbr.mei.names import MEI, MEI_NAMESPACE
from mei_frbr.xml.nodes import XML_ID

SCH = "{http://purl.oclc.org/dsdl/schematron}"

_VALUES = ("", "#a", "#a #gone", "#gone", "1", "1", "2", "3", "5", "7", "1 2", "1 3", "x", "4.")
_NUMBERS = re.compile(r"n|line|lines|ppq|cols|beams.*|clef\.line|taktplace")


def broken_headers(schema, each_rule, seed=0):
    """Yields roots. They heed no grammar, since Schematron does not."""
    chance = random.Random(seed)
    for rule in etree.parse(str(schema)).iter(SCH + "rule"):
        for _ in range(each_rule):
            yield _Builder(rule, chance).header()


class _Builder:
    def __init__(self, rule, chance):
        self._chance = chance
        self._context = rule.get("context")
        tests = [each.get("test") or each.get("value") or "" for each in rule.iter("*")]
        text = " ".join([self._context, *tests])
        self._elements = re.findall(r"mei:(\w+)", text) + re.findall(
            r"name\(\) ?\S+ ?'(\w+)'", text
        )
        self._attributes = sorted(set(re.findall(r"@([\w.]+)(?![\w:])", text)))
        self._literals = [
            word
            for each in re.findall(r"'([^']*)'", text)
            for word in re.findall(r"[\w#%+]+", each)
        ]

    def header(self):
        root = etree.Element(
            MEI + self._chance.choice(["meiHead", "mei"]), nsmap={None: MEI_NAMESPACE}
        )
        self._dress(root, 0.2)
        holder = etree.SubElement(root, MEI + "meiHead") if root.tag == MEI + "mei" else root
        for _ in range(3):
            self._grow(holder, 1)
            self._add_match(holder)
        self._chance.choice(list(root.iter())).set(XML_ID, "a")
        return root

    def _add_match(self, parent):
        """An element that has a fair chance of matching the rule's context."""
        chance, context = self._chance, self._context
        above = re.findall(r"(?:ancestor|parent)::mei:(\w+)", context)
        path = context
        while (shorter := re.sub(r"\[[^][]*\]", "", path)) != path:
            path = shorter
        steps = re.findall(r"mei:(\w+|\*)", chance.choice(path.split("|"))) or ["*"]
        for name in [*chance.sample(above, min(len(above), chance.randint(0, 2))), *steps]:
            parent = etree.SubElement(parent, MEI + (self._name() if name == "*" else name))
            self._dress(parent, chance.choice([0.1, 0.5, 0.9]))
        self._grow(parent, 2)

    def _grow(self, parent, depth):
        for _ in range(self._chance.choice([0, 1, 1, 2, 3]) if depth else 0):
            child = etree.SubElement(parent, MEI + self._name())
            child.tail = self._chance.choice([None, None, " ", "words"])
            self._dress(child, self._chance.choice([0.1, 0.6]))
            self._grow(child, depth - 1)

    def _name(self):
        return self._chance.choice([*self._elements, "p"])

    def _dress(self, element, share):
        for name in self._attributes:
            if self._chance.random() < share:
                is_literal = self._literals and self._chance.random() < 0.5
                value = self._chance.choice(self._literals if is_literal else _VALUES)
                if _NUMBERS.fullmatch(name) and self._chance.random() < 0.98:
                    value = self._chance.choice("11235")
                element.set(name, value)
