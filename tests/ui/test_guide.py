"""The user guide: its pictures can be taken, and its first lesson works as written."""

import re
import subprocess
import sys

from PySide6.QtGui import QImage

from tests.support.editor import click, select
from tests.support.shared import PROJECT

MANUAL = " ".join(page.read_text(encoding="utf-8") for page in PROJECT.glob("docs/*.md"))


def test_the_script_takes_exactly_the_manual_s_pictures(tmp_path):
    command = [sys.executable, PROJECT / "scripts" / "screenshots.py", tmp_path]
    result = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0 and "Traceback" not in result.stderr, result.stderr
    shown = set(re.findall(r"\(images/([\w-]+\.png)\)", MANUAL))
    for folder in (tmp_path, PROJECT / "docs" / "images"):
        assert shown == {each.name for each in folder.glob("*.png")}
    assert QImage(str(tmp_path / "editor.png")).size().toTuple() == (1280, 800)


def test_the_menu_entries_that_the_manual_names_exist(open_window):
    def plain(action):
        return action.text().replace("&", "").rstrip("…")

    window = open_window()
    menus = {plain(each): each for each in window.menuBar().actions()}
    named = re.findall(r"\*\*(\w+) ▸ ([^*]+?)…?(?: ▸ [^*]+)?\*\*", " ".join(MANUAL.split()))
    named = [(menu, entry) for menu, entry in named if menu in menus]
    assert len(named) > 10
    for menu, entry in named:
        assert entry in map(plain, menus[menu].menu().actions()), f"{menu} ▸ {entry}"


def test_mending_a_catalogue(open_window, sample, dialogs):
    window = open_window(sample("mistakes.xml"))
    session, problems = window.session, window.panel("problems")
    ending = "does not state isArrangementOf back."
    (row,) = (n for n, each in enumerate(problems.model.findings) if each.message.endswith(ending))
    click(problems.view, problems.model.index(row, 0))
    assert session.selection.entity.name == "Version for piano"
    assert window.panel("relations").current.mark.text == "one-sided"
    problems.fix.click()
    assert window.panel("relations").current.mark.text == "answered"

    def relate(dialog):
        dialog.picker.search.setText("piano")
        assert dialog.outcome.text().startswith("“Autograph” embodies “Version for piano”.")
        dialogs.press(dialog, "Add")

    select(window, next(each for each in session.catalogue.entities if each.name == "Autograph"))
    dialogs.expect(relate)
    window.action("add-relation").trigger()
    for _ in range(2):
        assert session.is_modified
        window.action("undo").trigger()
    assert not session.is_modified
