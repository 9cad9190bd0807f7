"""What an entity or a file's header says that no field reaches.

Pages show it under a label made of its element's name, and other formats count it:

    for each in unreached(entity):
        report.leave_out(each.label.lower())
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import filterfalse
from typing import NamedTuple

from lxml import etree

from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.records import record_at, record_of
from ..mei.document import Document
from ..mei.fields.element_texts import is_sentence
from ..mei.fields.model import CITATION, FILE, Field, FieldType
from ..mei.fields.values import Value
from ..mei.mentions import XINCLUDE
from ..mei.names import tag, text_of
from ..mei.prose import content_of, is_placeholder, listed, name_of, prose_of, with_authority
from ..mei.structure import ENTITY_TAGS, MUSIC, RELATION, SHELLS, citations, heads, level_of
from ..mei.styled_text import StyledText, joined, plain
from ..translation import trc
from ..xml.nodes import Element, collapse, has_own_words

_XLINK = "http://www.w3.org/1999/xlink"
PLAIN_NAMES = {
    "accMat": "accompanying material",
    "acqSource": "acquired from",
    "altId": "identifier",
    "annot": "note",
    "appInfo": "software",
    "application": "software",
    "bibl": "citation",
    "biblList": "bibliography",
    "biblScope": "reference",
    "classCode": "classification scheme",
    "componentGrp": "heading of the parts",
    "componentList": "heading of the parts",
    "corpName": "institution",
    "deco": "decoration",
    "decoNote": "decoration",
    "desc": "description",
    "editorialDecl": "editorial method",
    "exhibHist": "exhibitions",
    "expressionList": "heading of the versions",
    "geogName": "place",
    "head": "heading",
    "incip": "incipit",
    "itemList": "heading of the copies",
    "langUsage": "language",
    "manifestationList": "heading of the sources",
    "perfDuration": "duration",
    "perfMedium": "instrumentation",
    "perfRes": "instrumentation",
    "persName": "person",
    "phys": "physical description",
    "physLoc": "location",
    "physMedium": "medium",
    "plateNum": "plate number",
    "ptr": "link",
    "pub": "publication",
    "pubPlace": "place of publication",
    "ref": "link",
    "relationList": "heading of the relations",
    "resp": "responsibility",
    "samplingDecl": "sampling",
    "stdVals": "standard values",
    "sysReq": "system requirements",
    "taxonomy": "classification scheme",
    "treatHist": "treatment",
    "useRestrict": "terms of use",
    "workList": "heading of the works",
    "accessRestrict": "access",
}
_WRAPPERS = frozenset(
    (
        *("fileDesc", "titleStmt", "editionStmt", "pubStmt", "seriesStmt", "notesStmt"),
        *("sourceDesc", "encodingDesc", "editorialDecl", "appInfo", "classDecls", "availability"),
        *("classification", "physDesc", "physLoc", "history", "workList", "workDesc", "itemList"),
        *("manifestationList", "expressionList", "componentList", "componentGrp", "relationList"),
        "revisionDesc",
    )
)
"""They only gather other things, each of which gets a label of its own."""
_NO_VALUES = frozenset(("extMeta", "score"))
"""Other standards' records, and notation."""
_WITH_OWN_FIELDS = frozenset(("eventList", "creation", "provenance", "head"))
"""In a history these are no part of its prose."""
_STRUCTURE = frozenset((RELATION, XINCLUDE, *ENTITY_TAGS))
_GROUP, _AUTHORITY, _PROSE = FieldType.GROUP, FieldType.AUTHORITY, FieldType.PROSE


class Unreached(NamedTuple):
    label: str
    """“Dedication”, “Accompanying material”"""
    content: StyledText
    element: Element
    within: Value | None
    """The group, such as an event or a citation, that it stands in."""
    is_heading: bool = False
    """Whether it is the heading or label of `element`, in which fields have values."""

    @property
    def translated_label(self) -> str:
        return trc("element", self.label)

    @property
    def text(self) -> str:
        return collapse(plain(self.content))


class Coverage:
    """One walk through a record: every value's sub-fields, and what is left over."""

    def __init__(
        self,
        document: Document,
        element: Element,
        filled: Iterable[tuple[Field, list[Value]]],
        skipped: Iterable[Element] = (),
        without: str = "",
    ) -> None:
        """The elements that are `skipped`, and the field that it is `without`, are not read."""
        self.filled: list[tuple[Field, list[Value]]] = []
        self.omitted = 0
        """How many values the field that it is without has."""
        self._version, self._top = document.version, element
        self._whole: set[Element] = set(skipped)
        self._opened: set[Element] = {element}
        self._worded: set[Element] = set()
        self._labelled: set[Element] = {element}
        self._groups: dict[Element, Value] = {}
        for field, values in filled:
            if field.name == without:
                self.omitted = len(values)
                self._whole.update(e for each in values if (e := each.element) is not None)
            else:
                self.filled.append((field, values))
                self._reach(values)
        self._inside: dict[Element | None, bool] = {}
        self.unreached: list[Unreached] = []
        self._gather(element, None)

    def is_inside_another(self, value: Value) -> bool:
        """Whether it is part of the text of another value, as a link may be of a note."""
        element = value.element
        if element is None or element is self._top:
            return False
        parent = element.getparent()
        if parent not in self._inside:
            self._inside[parent] = not self._whole.isdisjoint(element.iterancestors())
        return self._inside[parent]

    def forget_groups(self) -> None:
        """Their sub-fields are most of what a catalogue says, and are seldom read twice."""
        for group in self._groups.values():
            group.forget()

    def _reach(self, values: list[Value]) -> None:
        """Those of one field."""
        whole, opened, field = self._whole, self._opened, values[0].of
        kind = field.type
        for value in values:
            element, place = value.element, value.place
            if element is None or place is None:
                continue
            if place.attribute or kind is _AUTHORITY:
                if place.attribute == "label":
                    self._labelled.add(element)
                if not place.steps:
                    continue
            elif kind is _GROUP:
                self._groups[element] = value
            elif (place.own_text and not is_sentence(element)) or (
                kind is _PROSE and _has_own_fields(element)
            ):
                self._worded.add(element)
                if kind is _PROSE:
                    whole.update(_prose_in(element))
            else:
                whole.add(element)
            is_whole = element in whole
            above = element.getparent() if is_whole else element
            while above not in opened and above is not None:
                opened.add(above)
                above = above.getparent()
            if not is_whole:
                for parts in value.by_name().values():
                    self._reach(parts)
            else:  # Only a sub-field that stands beside it can reach more.
                for name in _beside(field):
                    if parts := value.values(name):
                        self._reach(parts)

    def _gather(self, parent: Element, within: Value | None) -> None:
        """What is left in an element that fields reach into."""
        within = self._groups.get(parent, within)
        if (label := parent.get("label")) and parent not in self._labelled:
            self._leave(parent, collapse(label), parent, within, is_heading=True)
        if has_own_words(parent) and parent not in self._worded:
            loose = " ".join(filter(None, (parent.text, *(node.tail for node in parent))))
            if any(map(str.isalnum, loose)):
                self._leave(parent, collapse(loose), parent, within)
        for node in filterfalse(self._whole.__contains__, parent):
            if not (name := name_of(node)) or name in _NO_VALUES or is_placeholder(node):
                continue
            if node.tag in _STRUCTURE and self._is_structure(node):
                continue
            if node in self._opened or (name in _WRAPPERS and not has_own_words(node)):
                self._gather(node, within)
            elif name in ("head", "resp") and parent is not self._top:
                self._leave(parent, text_of(node).strip(" :"), parent, within, is_heading=True)
            else:
                self._leave(parent if name == "p" else node, _content(node, name), node, within)

    def _leave(
        self,
        named_after: Element,
        content: StyledText,
        element: Element,
        within: Value | None,
        is_heading: bool = False,
    ) -> None:
        if content:
            label = _label_of(named_after)
            self.unreached.append(Unreached(label, content, element, within, is_heading))

    def _is_structure(self, node: Element) -> bool:
        """Entities have descriptions of their own, and their relations are facts."""
        if node.tag == RELATION:
            return level_of(self._top, self._version) is not None
        if node.tag == XINCLUDE:
            return any(level_of(each, self._version) for each in node.iter(ENTITY_TAGS))
        return level_of(node, self._version) is not None


def coverage_of(entity: Entity) -> Coverage:
    return Coverage(entity.document, entity.element, record_of(entity).filled())


def unreached(entity: Entity) -> list[Unreached]:
    """Without its parts, members, relations and `extMeta`."""
    return coverage_of(entity).unreached


def header_coverages(
    catalogue: Catalogue, document: Document, without: str = ""
) -> tuple[list[Coverage], list[Coverage]]:
    """Of each header of a file without its entities, and of each source that the file cites."""
    root = document.outline
    cited = citations(root, document.version)
    is_entity = level_of(root, document.version) is not None
    tops = [] if is_entity else _tops(root)
    headers = (record_at(catalogue, document, each, FILE) for each in tops)
    sources = (record_at(catalogue, document, each, CITATION) for each in cited)
    return (
        [Coverage(document, each.element, each.filled(), cited, without) for each in headers],
        [Coverage(document, each.element, each.filled()) for each in sources],
    )


def labels_in(document: Document) -> list[str]:
    """Every label in a file's headers, for counting those that an output lacks."""
    return _attributes(document, ("label", "xlink:title"))


def codes_in(document: Document) -> list[str]:
    return _attributes(document, ("codedval", "code", "dbkey", "auth.uri", "authURI"))


def foreign_records_in(document: Document) -> int:
    """How many records of other standards (`extMeta`) a file's headers hold."""
    return _with_words(document, "extMeta")


def worded_notation_in(document: Document) -> int:
    """How many scores in a file's headers have lyrics, directions or names of staves."""
    return _with_words(document, "score")


def _with_words(document: Document, name: str) -> int:
    return sum(bool(text_of(e)) for top in _tops(document.outline) for e in top.iter(tag(name)))


def _attributes(document: Document, names: tuple[str, ...]) -> list[str]:
    data = document.to_bytes()
    if b"xmlns" in data:  # Its encoding extends ASCII, and searching it is faster than a walk.
        names = tuple(each for each in names if each.rpartition(":")[2].encode() in data)
    finders = list(map(_finder, names))
    found = (each for top in _tops(document.outline) for find in finders for each in find(top))
    return list(filter(None, map(collapse, found)))


@cache
def _finder(attribute: str) -> etree.XPath:
    path = f"descendant-or-self::*/@{attribute}"
    return etree.XPath(path, namespaces={"xlink": _XLINK}, smart_strings=False)


def _tops(root: Element) -> list[Element]:
    """A file's headers, or all of a fragment that is no music."""
    return heads(root) or ([] if root.tag in (MUSIC, *SHELLS) else [root])


def prose_content(element: Element) -> StyledText:
    """What a prose field reaches of its element."""
    return listed(_prose_in(element)) if _has_own_fields(element) else content_of(element)


@cache
def _beside(field: Field) -> list[str]:
    return [f.name for f in field.fields if any(not (p.is_inside or p.attribute) for p in f.places)]


def _has_own_fields(element: Element) -> bool:
    return name_of(element) in ("history", "provenance") and not has_own_words(element)


def _prose_in(element: Element) -> Iterator[Element]:
    return (each for each in element if name_of(each) not in _WITH_OWN_FIELDS)


def _content(node: Element, name: str) -> StyledText:
    words = "" if name in ("ref", "ptr") else content_of(node)
    if not words:
        return prose_of(node)
    label = collapse(node.get("label"))
    said = joined(": ", (label if label not in plain(words) else "", words))
    return with_authority(said, node)


def _label_of(element: Element) -> str:
    return as_label(name_of(element).rpartition("}")[2])


@cache
def as_label(name: str) -> str:
    """“sealDesc” and “text_source” as “Seal” and “Text source”."""
    stem = name if name in PLAIN_NAMES else re.sub(r"(?<=[a-z])(Desc|Stmt|List)$", "", name)
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", PLAIN_NAMES.get(stem, stem)).capitalize()
