"""A catalogue's site. Each file is made when the export, the server or the editor asks."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from ...engraving import BLACK
from ...formats.uris import Identities
from ...frbr.catalogue import Catalogue
from ...frbr.entity import Entity
from ...mei.document import Document
from ...mei.styled_text import StyledText
from ...translation import language, tr, trn
from ..entries.imprint import Imprint
from ..entries.introduction import introduction_of
from ..outline import Outline
from .addresses import Addresses
from .blocks import Blocks
from .headers import HeaderPages
from .index_pages import IndexPages, MelodyScript
from .indexes import Indexes, IndexTable
from .pages import Pages
from .templates import resource, templates

INDEX = "index.html"

_SOURCES = "sources.html"
_FILES = "files.html"
_SEARCH = "search-index.js"
_INDEXES = "indexes.html"
_INTRODUCTION = "introduction.html"
_MELODY, _MELODIES, _MELODY_SCRIPT = "melody.html", "melody-index.js", "melody.js"
_STATIC = ("site.css", "site.js")


class Alternative(NamedTuple):
    """The same entity in another format, which only a server can offer."""

    title: str
    media_type: str
    href: str


class Site:
    """A snapshot: make another after an edit."""

    def __init__(
        self,
        catalogue: Catalogue,
        identities: Identities | None = None,
        *,
        title: str = "",
        host: str = "",
        language_code: str = "",
        ink: str = BLACK,
        alternatives: Callable[[Entity], Sequence[Alternative]] = lambda entity: (),
    ) -> None:
        """Pages show their URIs if `identities` has a base.

        They are in the project's language unless another is given, and never in the editor's.
        """
        self.language = language_code or catalogue.settings.language
        self.outline = Outline(catalogue)
        self.addresses = Addresses(self.outline)
        self.blocks = Blocks(self.outline, self.addresses, ink, host)
        self.pages = Pages(self.outline, self.addresses, self.blocks)
        self._identities = identities if identities and identities.has_base else None
        self._alternatives = alternatives
        self._given_title = title
        self._imprint = Imprint(catalogue)
        self._indexes = Indexes(self.outline, self.addresses)
        self.index_pages = IndexPages(self.outline, self.addresses, self.blocks)
        self._melodies = MelodyScript(self.outline, self.addresses, self.blocks)
        self.headers = HeaderPages(catalogue, self.addresses, self.blocks)

    @cached_property
    def title(self) -> str:
        return self._given_title or self._imprint.title()

    @cached_property
    def menu(self) -> dict[str, str]:
        """The pages that every other leads to, with their names."""
        has_introduction = self.outline.catalogue.settings.introduction is not None
        pages = {
            _INTRODUCTION: tr("Introduction") * has_introduction,
            INDEX: tr("Works"),
            _SOURCES: tr("Sources"),
            _INDEXES: tr("Indexes"),
            _MELODY: tr("Melody") * self._melodies.has_notation,
            _FILES: tr("Files"),
        }
        return {path: name for path, name in pages.items() if name}

    @property
    def paths(self) -> list[str]:
        """All but the indexes and the pictures of incipits, which are known once these are made."""
        with language(self.language):
            menu = self.menu
        return [
            *(each for each in menu if each != _INDEXES),
            _SEARCH,
            *self.addresses.pages,
            *self.addresses.files,
            _INDEXES,
            *((_MELODIES, _MELODY_SCRIPT) if _MELODY in menu else ()),
            *_STATIC,
        ]

    def file(self, path: str) -> bytes | None:
        if path in self.blocks.incipits.files:
            return self.blocks.incipits.files[path]
        # A fault of the introduction is told in the user's language.
        introduction = introduction_of(self.outline.catalogue) if path == _INTRODUCTION else ""
        with language(self.language):
            text = self._text(path, introduction)
        # A file's name may hold bytes that are no text.
        return None if text is None else text.encode("utf-8", "replace")

    def _text(self, path: str, introduction: StyledText) -> str | None:
        if owner := self.addresses.pages.get(path):
            return self._page(owner)
        if document := self.addresses.files.get(path):
            return self._render("file.html", document, page=self.headers.page(document))
        if path == _FILES:
            return self._index(path, "files", self.headers.index)
        if path == INDEX:
            return self._index(path, "works", self._indexes.works())
        if path == _SOURCES:
            return self._index(path, "sources", self._indexes.sources())
        if path == _SEARCH:
            return self._indexes.search_script()
        if path == _INDEXES:
            return self._general(path, path, indexes=self.index_pages.indexes)
        if path.startswith("indexes/") and (index := self.index_pages.indexes.get(path)):
            sections = self.index_pages.sections(index)
            return self._general("one_index.html", path, index=index, sections=sections)
        if path == _INTRODUCTION and path in self.menu:
            title, text = self.index_pages.introduction(introduction)
            return self._general(path, path, title=title, text=text)
        if path == _MELODY and path in self.menu:
            return self._general(path, path, keys=tr("C C♯ D E♭ E F F♯ G A♭ A B♭ B").split())
        if path == _MELODIES:
            return self._melodies.text()
        return resource(path) if path in (*_STATIC, _MELODY_SCRIPT) else None

    def _page(self, owner: Entity) -> str:
        return self._render(
            "page.html",
            owner.document,
            page=self.pages.page(owner),
            uri=self._identities.uri(owner) if self._identities else "",
            about=self._header_paths[owner.document],
            alternatives=self._alternatives(owner),
        )

    @cached_property
    def _header_paths(self) -> dict[Document, str]:
        return {document: path for path, document in self.addresses.files.items()}

    def _render(self, template: str, document: Document, **values: object) -> str:
        file, credit = self.outline.catalogue.name_of(document.path), self._imprint.credit(document)
        return self._framed(template, values | {"root": "../", "file": file, "credit": credit})

    def _index(self, path: str, listing: str, table: IndexTable) -> str:
        count = len(table.lines)
        heading, total = {
            "works": (self.title, trn("{n} work", "{n} works", count)),
            "sources": (tr("Sources"), trn("{n} source", "{n} sources", count)),
            "files": (tr("Files"), trn("{n} file", "{n} files", count)),
        }[listing]
        return self._general(
            "index.html", path, listing=listing, heading=heading, total=total, table=table
        )

    def _general(self, template: str, path: str, **values: object) -> str:
        """A page that is about no one file."""
        root, credit = "../" * path.count("/"), self._imprint.common_credit()
        return self._framed(template, values | {"root": root, "credit": credit, "here": path})

    def _framed(self, template: str, values: dict[str, object]) -> str:
        frame = {"site_title": self.title, "menu": self.menu, "here": "", "lang": self.language}
        return templates().get_template(template).render(frame | values)
