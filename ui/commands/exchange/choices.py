"""What was last chosen for a catalogue's exports. The project's settings come first."""

import json
from hashlib import sha256

from mei_frbr.frbr.catalogue import Catalogue

from ... import preferences
from ...text import N_

BASE, SCHEME = "base", "uri-scheme"
URI_SCHEMES = {
    "file": (N_("By file and id"), "/id/ring/rheingold"),
    "label": (N_("By title"), "/id/WorkAsSource/DasRheingold"),
    "layered": (N_("In layers, as in Akoma Ntoso"), "/akn/de/doc/1854/wwv-86a/deu@/main.xml"),
    "akn3": (N_("As in Akoma Ntoso 3.0"), "/akn/de/doc/1854/wwv-86a/deu@/!main.xml"),
}
"""Each with its name in words and an example."""


def _key(catalogue: Catalogue) -> str:
    folder = str(catalogue.base).encode("utf-8", "surrogateescape")
    return f"export-1/{sha256(folder).hexdigest()[:16]}"


def choices_for(catalogue: Catalogue) -> dict[str, str]:
    try:
        stored = dict(json.loads(str(preferences.settings().value(_key(catalogue), "{}"))))
    except (ValueError, TypeError):
        stored = {}
    project = {BASE: catalogue.settings.base_uri, SCHEME: catalogue.settings.uri_scheme}
    return {name: str(value) for name, value in stored.items()} | {
        name: value for name, value in project.items() if value
    }


def remember(catalogue: Catalogue, choices: dict[str, str]) -> None:
    preferences.settings().setValue(_key(catalogue), json.dumps(choices_for(catalogue) | choices))
