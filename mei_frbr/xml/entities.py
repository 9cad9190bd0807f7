"""The entities that a file's DOCTYPE defines, which lxml has already expanded in the tree.

An entity that holds markup is expanded in the source text too, between marker characters that
XML forbids, so that text and tree agree. On writing it is folded back unless it was edited.
"""

import re

from .nodes import Element

MARKER = "\x01[^\x02]*\x02|\x03"
_PREDEFINED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}
_REFERENCE = re.compile(r"&[^;&<\s]+;")
_REFERENCE_IN_CONTENT = re.compile(r"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|&([^;]+);", re.DOTALL)
_INNERMOST = re.compile("\x01([^\x02]*)\x02([^\x01\x03]*)\x03")
_MAX_NESTING = 40


class Entities:
    def __init__(self, root: Element) -> None:
        subset = root.getroottree().docinfo.internalDTD
        self._replacements: dict[str, str] = {
            entity.name: entity.content
            for entity in (subset.iterentities() if subset is not None else ())
            if entity.name and entity.content is not None and entity.name not in _PREDEFINED
        }

    @property
    def are_defined(self) -> bool:
        return bool(self._replacements)

    def value_of(self, reference: str) -> str:
        """The characters that `&name;` or `&#number;` stands for."""
        name = reference[1:-1]
        if name.startswith("#"):
            return chr(int(name[2:], 16) if name[1] == "x" else int(name[1:]))
        if name in _PREDEFINED:
            return _PREDEFINED[name]
        return _REFERENCE.sub(lambda inner: self.value_of(inner[0]), self._replacements[name])

    def are_used_in(self, text: str) -> bool:
        return any(f"&{name};" in text for name in self._replacements)

    def expand_markup(self, text: str, depth: int = 0) -> str:
        if depth > _MAX_NESTING or not any("<" in each for each in self._replacements.values()):
            return text

        def expand(found: re.Match[str]) -> str:
            expanded = self.expand_markup(self._replacements.get(found[1], ""), depth + 1)
            return f"\x01{found[1]}\x02{expanded}\x03" if "<" in expanded else found[0]

        return _REFERENCE_IN_CONTENT.sub(expand, text)

    def fold_markup(self, text: str) -> str:
        def fold(found: re.Match[str]) -> str:
            return f"&{found[1]};" if self._replacements.get(found[1]) == found[2] else found[2]

        if not self._replacements:
            return text
        folded = 1
        while folded:
            text, folded = _INNERMOST.subn(fold, text)
        return re.sub(MARKER, "", text)
