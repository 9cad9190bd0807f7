"""Find pointers in any attribute: `references_in` an element, or `references_to` one."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..mei.document import Document
from ..mei.mentions import Mention, mentions_in
from ..mei.structure import RELATION
from ..xml.base import base_of
from ..xml.document import document_of
from ..xml.nodes import XML_ID, Element
from .catalogue import Catalogue
from .pointers import Pointer, PointerForm, pointer_in
from .targets import Target


class Reference(NamedTuple):
    document: Document
    element: Element
    attribute: str
    token: str
    target: Target
    base: str = ""
    """The `xml:base` that was in force."""

    @property
    def mention(self) -> Mention:
        return Mention(self.element, self.attribute, self.token)

    @property
    def pointer(self) -> Pointer:
        return pointer_in(*self.mention, self.base)

    @property
    def is_relation(self) -> bool:
        return self.element.tag == RELATION and self.attribute in ("target", "corresp", "plist")


def references_in(catalogue: Catalogue, document: Document, top: Element) -> list[Reference]:
    """Every pointer in an element and inside it, external and broken ones too."""
    return list(_resolved(catalogue, document, mentions_in(top, document.version)))


def references_to(catalogue: Catalogue, elements: Iterable[Element]) -> list[Reference]:
    """The pointers that resolve to any of these elements, by id or as a whole file."""
    wanted = set(elements)
    ids = {element.get(XML_ID, "").strip() for element in wanted} - {""}
    homes = set(filter(None, map(document_of, wanted)))
    if any(map(catalogue.entity_for, wanted)):
        ids |= {"", *(home.outline.get(XML_ID, "").strip() for home in homes)}
    found: list[Reference] = []
    for document in catalogue.files.all if ids else ():
        named = catalogue.graph.index(document).mentions_naming(ids)
        if named and document not in homes:  # Where a relation leads is known already.
            links = catalogue.graph.links_in(document).by_pointer
            named = [m for m in named if m not in links or links[m].target.document in homes]
        if named:
            resolved = _resolved(catalogue, document, named)
            found += (each for each in resolved if each.target.element in wanted)
    return found


def references_to_file(catalogue: Catalogue, target: Document) -> list[Reference]:
    """The pointers that name a file by its path, with an id or without."""
    found: list[Reference] = []
    for document in catalogue.files.all:
        mentions = catalogue.graph.index(document).mentions_of_files()
        with_path = (mention for mention in mentions if _may_name_a_file(mention))
        found += (
            each
            for each in _resolved(catalogue, document, with_path)
            if each.target.document is target and each.pointer.form is not PointerForm.BARE
        )
    return found


def _may_name_a_file(mention: Mention) -> bool:
    return not mention.token.startswith("#") and mention.attribute != "xpointer"


def _resolved(
    catalogue: Catalogue, document: Document, mentions: Iterable[Mention]
) -> Iterator[Reference]:
    graph = catalogue.graph
    links = graph.links_in(document).by_pointer
    for mention in mentions:
        base = base_of(mention.element)
        link = links.get(mention)  # A relation knows which level a whole file stands for.
        target = link.target if link else graph.resolve(document, pointer_in(*mention, base))
        yield Reference(document, *mention, target, base)
