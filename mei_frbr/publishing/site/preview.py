"""One entity's page in the plain HTML that a rich-text widget can show."""

from collections.abc import Mapping
from itertools import islice
from typing import NamedTuple
from urllib.parse import unquote

from ...engraving import engrave
from ...errors import MeiFrbrError
from ...frbr.entity import Entity
from ...frbr.snapshot import PublicCopy
from ...mei.structure import Level
from ...translation import N_, language, tr
from ..entries.incipits import Engraver
from .site import Site
from .templates import templates

MOST_SHOWN = 400
"""A widget lays out all at once, so of a longer page only the selection's branch is shown."""

_CONFLICTED = N_("“{name}” in {file} is a conflicted copy, so it has no page.")
_PRIVATE = N_("“{name}” in {file} is part of a private note, so it has no page.")


class Previewed(NamedTuple):
    html: str
    path: str
    """The page's path within the site."""
    anchor: str
    """Empty for the top of the page."""
    is_shortened: bool


class Preview:
    """Good until the next edit. It takes and gives entities of the catalogue that is edited."""

    def __init__(
        self, public: PublicCopy, colours: Mapping[str, str], engraver: Engraver = engrave
    ) -> None:
        """`colours` has ink, muted, link and selected."""
        public.refresh()
        self._public = public
        self._site = Site(public.catalogue, ink=colours["ink"])
        self._site.blocks.incipits.engraver = engraver
        self._colours = colours

    def of(self, edited: Entity) -> Previewed:
        site, entity = self._site, self._public.public_entity(edited)
        if entity is None:
            is_copy = edited.document in self._public.conflicted_copies
            why = _CONFLICTED if is_copy else _PRIVATE
            raise MeiFrbrError(tr(why, name=edited.name, file=edited.file))
        owner = site.addresses.owner(entity)
        only = self._branch(entity) if len(self._beneath(owner)) > MOST_SHOWN else None
        anchor = site.addresses.anchor(entity, owner)
        with language(site.language):
            page = site.pages.page(owner, only)
            for block in page.blocks():
                block.is_selected = block.anchor == anchor
            html = templates().get_template("preview.html").render(page=page, colours=self._colours)
        path = site.addresses.path(owner)
        return Previewed(html, path, "" if owner is entity else anchor, only is not None)

    def entity_at(self, href: str, page: str) -> Entity | None:
        """What a link on a page leads to."""
        addresses = self._site.addresses
        path, _, anchor = unquote(href).removeprefix("../").partition("#")
        owner = addresses.pages.get(path or page)
        if owner is None:
            return None
        entities = self._site.outline.entities if anchor else ()
        found = next((e for e in entities if addresses.anchor(e, owner) == anchor), owner)
        return self._public.source_entity(found)

    def picture(self, href: str) -> bytes | None:
        return self._site.blocks.incipits.files.get(href.removeprefix("../"))

    def _beneath(self, top: Entity) -> list[Entity]:
        """As many as it takes to know that they are too many."""
        outline, found = self._site.outline, [top]
        for each in found:
            if len(found) > MOST_SHOWN:
                break
            found += (*outline.members(each), *outline.parts(each))
            if each is top and top.level in (Level.WORK, Level.EXPRESSION):
                work, version = outline.branch_of(top)
                if work is not None:
                    found += outline.sources_of(work, version) if version else outline.sources(work)
        return found

    def _branch(self, entity: Entity) -> set[Entity]:
        site, branch = self._site, set(islice(self._beneath(entity), MOST_SHOWN))
        above: Entity | None = entity
        while above is not None and not site.addresses.has_page(above):
            branch.add(above)
            above = site.outline.above(above)
        return branch
