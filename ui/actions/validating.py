"""The choices about validation, and fetching the schemas."""

from functools import partial
from typing import TYPE_CHECKING

from ..action import Action, Menu, has_files
from ..text import N_
from ..validation import choices

if TYPE_CHECKING:
    from ..window import MainWindow


def validate_again(window: "MainWindow") -> None:
    from ..validation.service import Validation

    for service in window.services:
        if isinstance(service, Validation):
            service.restart()


def _toggle(key: str, window: "MainWindow") -> None:
    choices.toggle(key)
    window.menus.update()
    validate_again(window)


ACTIONS = [
    Action(
        "validate",
        N_("&Validate while editing"),
        Menu.TOOLS,
        partial(_toggle, choices.ENABLED),
        checked=lambda session: choices.chosen(choices.ENABLED),
    ),
    Action(
        "validate-music",
        N_("Validate the &music too"),
        Menu.TOOLS,
        partial(_toggle, choices.WHOLE),
        lambda session: choices.chosen(choices.ENABLED),
        checked=lambda session: choices.chosen(choices.WHOLE),
    ),
    Action(
        "validate-again",
        N_("&Reload schemas and rules"),
        Menu.TOOLS,
        validate_again,
        lambda session: has_files(session) and choices.chosen(choices.ENABLED),
    ),
    Action(
        "fetch-schemas", N_("&Fetch MEI schemas…"), Menu.TOOLS, "validation.fetch:fetch_schemas"
    ),
]
