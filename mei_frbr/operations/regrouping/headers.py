"""What a merged file keeps of each part's own header."""

import re

from lxml import etree

from ...frbr.edit import Edit
from ...mei.document import Document
from ...mei.names import along, children, new_element, tag, text_of
from ...mei.placement import ensure_path, place, predecessor
from ...mei.structure import heads, root_list_level
from ...xml.nodes import XML_ID, Element, collapse, local_name
from ..relocation import Relocation

_CARRIED = {
    "revisionDesc/change": "revisionDesc",
    "encodingDesc/classDecls/taxonomy": "encodingDesc/classDecls",
    "fileDesc/sourceDesc/source": "fileDesc/sourceDesc",
}
"""What has the same place in any header, and so is taken over as it is."""


class PartHeaders:
    """Whatever a part's header says that the whole's does not is carried over or noted."""

    def __init__(self, edit: Edit, whole: Document, going: list[Element]) -> None:
        """`going` is what moves to the whole anyway."""
        self._edit = edit
        self._whole = whole
        self._head = next(iter(heads(whole.root)), None)
        self._known = {_essence(each) for each in self._pieces(whole)}
        self._going = set(going)
        self._known_comments = {each.text for each in _comments(whole)}
        self.carried: list[tuple[Element, str]] = []
        """Elements, each with the path to where it goes."""
        self._noted: dict[Document, list[Element]] = {}
        self.remarks: list[str] = []

    def _pieces(self, document: Document) -> list[Element]:
        """The smallest pieces of a header, without its entities, that make sense alone."""
        found: list[Element] = []
        queue = [each for head in heads(document.root) for each in head.iterchildren(etree.Element)]
        for each in queue:
            if root_list_level(each, document.version):
                found += children(each, "head")
            elif local_name(each) in _OPENED:
                queue += each.iterchildren(etree.Element)
            else:
                found.append(each)
        return found

    def look_at(self, document: Document, names: set[str]) -> bool:
        """Plan for one part's file, whose entities have `names`. False if not all can be kept."""
        own = [
            each
            for each in self._pieces(document)
            if _essence(each) not in self._known and _words(each)
            if not (each.tag == tag("title") and text_of(each) in names)
        ]
        comments = [
            each
            for each in _comments(document)
            if each.text not in self._known_comments
            and self._going.isdisjoint(each.iterancestors())
        ]
        if not own and not comments:
            return True
        name = document.path.name
        if self._head is None:
            self.remarks.append(
                f"The header of {name} stays there: {self._whole.path.name} has none."
            )
            return False
        places = {
            each: to
            for head in heads(document.root)
            for path, to in _CARRIED.items()
            for each in along(head, path)
            if document.version is self._whole.version
        }
        carried = [each for each in own if each in places]
        self.carried += [(each, places[each]) for each in carried]
        self._known.update(_essence(each) for each in carried if each.tag != tag("change"))
        noted = [each for each in own if each not in places]
        comments = [each for each in comments if set(carried).isdisjoint(each.iterancestors())]
        self._known_comments.update(each.text for each in comments)
        self._noted[document] = [
            *(new_element("p", f"{local_name(each)}: {_words(each)}") for each in noted),
            *(etree.Comment(self._whole.encodable(each.text or "")) for each in comments),
        ]
        kept = [f"as they are: {_names(carried)}"] * bool(carried)
        kept += [f"as words in a note on the file: {_names(noted)}"] * bool(noted)
        kept += ["in a note on the file: comments"] * bool(comments)
        self.remarks.append(f"From the header of {name}, kept {'; '.join(kept)}.")
        return True

    def write(self, relocation: Relocation) -> None:
        edit, version = self._edit, self._whole.version
        if self._head is None:
            return
        for element, path in self.carried:
            parent = ensure_path(edit, self._head, path, version)
            relocation.put(element, parent, after=predecessor(parent, local_name(element), version))
        for document, content in self._noted.items():
            if content:
                attributes = {"type": "merged-header", "label": document.path.name}
                note = new_element("annot", attributes=attributes)
                note.extend(content)
                place(
                    edit,
                    ensure_path(edit, self._head, "fileDesc/notesStmt", version),
                    note,
                    version,
                )


_OPENED = {
    "fileDesc",
    "titleStmt",
    "notesStmt",
    "sourceDesc",
    "revisionDesc",
    "encodingDesc",
    "classDecls",
}
_WAY_TO_A_FILE = re.compile(r"(?<!\S)(?:[^\s:#]+(?=#)|(?:\.\./)+)")
_TELLING = ("isodate", "target", "codedval", "auth.uri", "authURI", "dbkey", "version")


def _comments(document: Document) -> list[Element]:
    root = document.root
    before = reversed(list(root.itersiblings(etree.Comment, preceding=True)))
    return [*before, *root.iter(etree.Comment), *root.itersiblings(etree.Comment)]


def _words(element: Element, *, from_any_file: bool = False) -> str:
    """Its text, and the dates, links and codes that stand in attributes alone."""
    text = collapse(" ".join(map(str, element.itertext())))
    values = [each.get(name, "") for each in element.iter(etree.Element) for name in _TELLING]
    if from_any_file:
        values = [_WAY_TO_A_FILE.sub("", value) for value in values]
    extra = [value for value in dict.fromkeys(values) if value and value not in text]
    return f"{text} ({', '.join(extra)})".strip() if extra else text


def _essence(element: Element) -> object:
    """What it says, whatever its ids. Categories are known by their ids, so theirs count."""
    inside = list(element.iter(etree.Element))
    ids = tuple(each.get(XML_ID) for each in inside if each.tag == tag("category"))
    return tuple(each.tag for each in inside), _words(element, from_any_file=True), ids


def _names(elements: list[Element]) -> str:
    return ", ".join(dict.fromkeys(map(local_name, elements)))
