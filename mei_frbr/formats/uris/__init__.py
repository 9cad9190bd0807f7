"""URIs for a catalogue's entities: the same on every run, in the scheme that a project chooses."""

import re
from collections.abc import Callable, Mapping
from functools import cached_property
from urllib.parse import unquote, urlsplit

from ...errors import MeiFrbrError
from ...frbr.catalogue import Catalogue
from ...frbr.entity import Entity
from ...translation import N_, in_editor
from ...uri_syntax import clean, is_absolute
from ..messages import tr, trn
from ..report import Report
from . import akn3, by_file, by_label, layered
from .registry import Registry

PLACEHOLDER_BASE = "https://example.org"
DEFAULT_SCHEME = "file"

SCHEMES: Mapping[str, Callable[[Registry], None]] = {
    "file": by_file.assign,
    "label": by_label.assign,
    "layered": layered.assign,
    akn3.NAME: akn3.assign,
}


def checked_base(base: str) -> str:
    base = base.strip()
    try:
        urlsplit(base)
    except ValueError:
        pass
    else:
        if is_absolute(base) and clean(base) == base and not re.search("[?#]", base.rstrip("#")):
            return base.rstrip("/#")
    raise MeiFrbrError(
        tr(
            "“{base}” cannot be the base of URIs: write one like "
            "https://example.org/catalogue, without spaces, ? or #",
            base=base,
        )
    )


class Identities:
    """A snapshot, worked out at the first question: make another after an edit."""

    def __init__(
        self, catalogue: Catalogue, base: str | None = None, scheme: str | None = None
    ) -> None:
        """What is not given comes from the project's settings."""
        self.catalogue = catalogue
        chosen = base or catalogue.settings.base_uri
        self.has_base = bool(chosen)
        self.base = checked_base(chosen or PLACEHOLDER_BASE)
        """Without a slash at its end."""
        self.scheme = scheme or catalogue.settings.uri_scheme or DEFAULT_SCHEME
        if self.scheme not in SCHEMES:
            place = "" if scheme else f"{catalogue.settings.path}: "
            known = ", ".join(SCHEMES)
            raise MeiFrbrError(
                tr(
                    "{place}there is no URI scheme “{scheme}”; known are {known}",
                    place=place,
                    scheme=self.scheme,
                    known=known,
                )
            )

    @cached_property
    def _registry(self) -> Registry:
        registry = Registry(self.catalogue, self.base)
        SCHEMES[self.scheme](registry)
        return registry

    def uri(self, entity: Entity) -> str:
        """Absolute. Entities of files that were read only to judge relations have one too."""
        return self._registry.uris[entity]

    def shared_uri(self, entity: Entity) -> str | None:
        """The URI that it and other records give as their own, since they describe one thing."""
        return self._registry.shared.get(entity)

    def path(self, entity: Entity) -> str | None:
        """Its URI after the base, from the slash on; None if its own URI lies elsewhere."""
        uri = self.uri(entity)
        return uri[len(self.base) :] if uri.startswith(f"{self.base}/") else None

    def entity_at(self, uri: str) -> Entity | None:
        """By URI, or by path after the base; percent-encoded or not.

        A counted URI such as `…/expression(3)` still leads there once the entity has an id.
        """
        return self._by_uri.get(unquote(self.base + uri if uri.startswith("/") else uri))

    @cached_property
    def _by_uri(self) -> dict[str, Entity]:
        registry = self._registry
        counted_ones = registry.entities if self.scheme == "file" else []
        earlier = {unquote(by_file.counted_uri(registry, each)): each for each in counted_ones}
        return earlier | {unquote(uri): entity for entity, uri in registry.uris.items()}

    def describe(self, report: Report) -> None:
        """Tell what makes these URIs less than permanent."""
        if not self.has_base:
            wording = N_(
                "URIs stand under the placeholder {base}; give --base, or base_uri in "
                "mei-frbr.toml."
            )
            if in_editor():
                wording = N_(
                    "URIs stand under the placeholder {base}; fill in “Base of URIs” when you "
                    "export, or in the project’s settings."
                )
            report.note(tr(wording, base=self.base))
        self._registry.describe(report)
        if self.scheme == "file":
            registry = self._registry
            count = sum(not e.id and e not in registry.own for e in self.catalogue.entities)
            if count:
                report.note(
                    trn(
                        "{n} entity without an xml:id: each is counted by its place in the file, "
                        "so its URI changes when entities move.",
                        "{n} entities without an xml:id: each is counted by its place in the file, "
                        "so its URI changes when entities move.",
                        count,
                    )
                )
