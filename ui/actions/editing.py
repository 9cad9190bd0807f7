"""Undo and redo."""

from PySide6.QtGui import QKeySequence

from ..action import Action, Menu
from ..history import Step
from ..text import N_, menu_text, shortened, tr


def _wording(verb: str, steps: list[Step]) -> str:
    return f"{tr(verb)} {menu_text(shortened(steps[-1].label))}" if steps else tr(verb)


ACTIONS = [
    Action(
        "undo",
        N_("&Undo"),
        Menu.EDIT,
        lambda window: window.session.undo(),
        lambda session: bool(session.history.done),
        QKeySequence.StandardKey.Undo,
        "undo",
        wording=lambda session: _wording("&Undo", session.history.done),
    ),
    Action(
        "redo",
        N_("&Redo"),
        Menu.EDIT,
        lambda window: window.session.redo(),
        lambda session: bool(session.history.undone),
        "Ctrl+Shift+Z; Ctrl+Y",
        "redo",
        wording=lambda session: _wording("&Redo", session.history.undone),
    ),
]
