"""Which entities have a page, what the pages are called, and where every other entity stands."""

import re
import unicodedata
from collections import Counter
from functools import cached_property
from urllib.parse import quote

from ...frbr.entity import Entity
from ...mei.document import Document
from ...mei.structure import Level
from ..outline import Outline

FOLDERS = {
    Level.WORK: "works",
    Level.EXPRESSION: "versions",
    Level.MANIFESTATION: "sources",
    Level.ITEM: "copies",
}
FILES = "files"
DEEPEST = 8
"""A part nested more deeply than this begins a page of its own."""

_LONGEST_NAME = 120
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d")
_NOT_IN_ANCHOR = re.compile(r"[^A-Za-z0-9_.()-]")


class Addresses:
    """Names come from files and ids, never from titles, so that links outlast corrections."""

    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._owners: dict[Entity, Entity] = {}
        self._anchors: dict[Entity, str] = {}
        depths: dict[Entity, int] = {}
        for entity in outline.top_down:
            above = outline.above(entity)
            if above is None or depths[above] >= DEEPEST or self._stands_alone(entity, above):
                self._owners[entity], depths[entity] = entity, 0
            else:
                self._owners[entity], depths[entity] = self._owners[above], depths[above] + 1
        self._numbers = {each: n for n, each in enumerate(outline.catalogue.documents, 1)}
        self.pages: dict[str, Entity] = {}
        self._paths: dict[Entity, str] = {}
        self._name_pages([entity for entity in outline.entities if self.has_page(entity)])

    @cached_property
    def files(self) -> dict[str, Document]:
        """The page about each file, by its path."""
        catalogue, found = self._outline.catalogue, {}
        repeats: Counter[str] = Counter()
        for each in catalogue.documents:
            found[_free_path(FILES, page_stem(catalogue.name_of(each.path)), repeats)] = each
        return found

    def has_page(self, entity: Entity) -> bool:
        return self._owners.get(entity) is entity

    def owner(self, entity: Entity) -> Entity:
        """The entity on whose page it is at home."""
        return self._owners[entity]

    def anchor(self, entity: Entity, page: Entity) -> str:
        """Its id on a page. Ids are unique only within a file, and a page may draw on several."""
        if (plain := self._anchors.get(entity)) is None:
            plain = _NOT_IN_ANCHOR.sub(lambda found: f"~{ord(found[0]):x}~", _fragment(entity))
            self._anchors[entity] = plain
        if entity.document is page.document:
            return plain
        return f"{plain}@{self._numbers[entity.document]}"

    def path(self, entity: Entity) -> str:
        """From the site's root, with the anchor unless the page is its own."""
        owner = self._owners[entity]
        page = self._paths[owner]
        return page if owner is entity else f"{page}#{self.anchor(entity, owner)}"

    def href(self, entity: Entity | None) -> str:
        """From any entity's page; empty for one that is not in the site."""
        return f"../{self.path(entity)}" if entity and entity in self._owners else ""

    def _stands_alone(self, entity: Entity, above: Entity) -> bool:
        """A work's only version needs no page beside the work's."""
        if entity.level is Level.EXPRESSION and above.level is Level.WORK:
            return len(self._outline.members(above)) > 1
        return entity.level is Level.WORK

    def _name_pages(self, owners: list[Entity]) -> None:
        stems: dict[Document, str] = {}
        repeats: Counter[str] = Counter()
        for entity in owners:
            if entity.document not in stems:
                stems[entity.document] = page_stem(entity.file)
            name = stems[entity.document]
            if not _stands_for_file(entity):
                name = f"{name}-{_slug(_fragment(entity))}"
            path = _free_path(FOLDERS[entity.level], name, repeats)
            self.pages[path], self._paths[entity] = entity, path


def _fragment(entity: Entity) -> str:
    return entity.catalogue.graph.index(entity.document).fragment_for(entity)


def _free_path(folder: str, name: str, repeats: Counter[str]) -> str:
    name = f"_{name}" if _DEVICES.fullmatch(name) else name[-_LONGEST_NAME:].lstrip("-")
    path = f"{folder}/{name}"
    repeats[path] += 1
    return f"{path}~{repeats[path]}.html" if repeats[path] > 1 else f"{path}.html"


def page_stem(file: str) -> str:
    """What the names of a file's pages begin with."""
    return _slug(file.rpartition(".")[0] or file)


def _stands_for_file(entity: Entity) -> bool:
    if entity.level is Level.WORK:
        return entity.catalogue.graph.index(entity.document).top_level(Level.WORK) == [entity]
    return entity.element is entity.document.outline


def _slug(text: str) -> str:
    """In lower case and ASCII, which every file system and server keeps apart and intact."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    plain = "".join(each for each in letters if not unicodedata.combining(each))
    words = re.sub(r"[\W]+", "-", plain).strip("-")
    return quote(words, safe="").replace("%", "").lower() or "page"
