"""The View menu's entries for moving about the catalogue."""

from functools import partial
from typing import TYPE_CHECKING, cast

from PySide6.QtGui import QKeySequence

from ... import preferences
from ...text import N_
from ...window import Window
from ..action import Action, Menu, has_files, is_on_entity

if TYPE_CHECKING:
    from ...panels.problems.panel import ProblemsPanel
    from ...panels.tree.panel import TreePanel


def _focus_filter(window: Window) -> None:
    box = cast("TreePanel", window.panel("tree")).filter_box
    box.setFocus()
    box.selectAll()


def _toggle_files(window: Window) -> None:
    preferences.set_shows_files(not preferences.shows_files())
    cast("TreePanel", window.panel("tree")).apply_filter()


def _describe_file(window: Window) -> None:
    window.session.go_to(window.session.selection.document)
    window.panel("description")


def _step(steps: int, window: Window) -> None:
    cast("ProblemsPanel", window.panel("problems")).step(steps)


ACTIONS = [
    Action(
        "back",
        N_("&Back"),
        Menu.VIEW,
        lambda window: window.session.retrace(back=True),
        lambda session: bool(session.navigation.behind),
        QKeySequence.StandardKey.Back,
        "back",
    ),
    Action(
        "forward",
        N_("&Forward"),
        Menu.VIEW,
        lambda window: window.session.retrace(back=False),
        lambda session: bool(session.navigation.ahead),
        QKeySequence.StandardKey.Forward,
        "forward",
    ),
    Action(
        "go-to", N_("&Go to…"), Menu.VIEW, "commands.entities.picking:go_to", has_files, "Ctrl+G"
    ),
    Action("filter", N_("F&ilter the catalogue"), Menu.VIEW, _focus_filter, has_files, "Ctrl+E"),
    Action(
        "show-files",
        N_("Show files in the tree"),
        Menu.VIEW,
        _toggle_files,
        has_files,
        icon="file",
        checked=lambda _: preferences.shows_files(),
    ),
    Action(
        "go-to-file", N_("Go to its file"), Menu.VIEW, _describe_file, is_on_entity, context=True
    ),
    Action("next-problem", N_("Ne&xt problem"), Menu.VIEW, partial(_step, 1), has_files, "F8"),
    Action(
        "previous-problem",
        N_("Previous proble&m"),
        Menu.VIEW,
        partial(_step, -1),
        has_files,
        "Shift+F8",
    ),
]
