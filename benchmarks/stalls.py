"""The longest time for which each large action holds the editor's window.

python -m benchmarks.stalls [--cpu] [ACTION...]

The editor works on a copy of the Nielsen catalogue, with its usual panels and services. A timer
asks to run every few milliseconds, and a stall is the time between two of its turns. With `--cpu`
both it and the audit are measured in CPU time, for a machine that has other work.
"""

import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from .timing import NIELSEN, PROJECT, SHARED, Cost, Ratio, median_of, run_audit

_CHILD, _CPU = "--child", "--cpu"
_SECONDS_OF_AFTERMATH = 1.5
"""Autosave and validation begin a moment after an edit, and count towards it."""
Step = Callable[[], object]


def stalls(arguments: list[str]) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as home:
        copy = shutil.copytree(NIELSEN, Path(home, "nielsen"), copy_function=shutil.copyfile)
        variables = os.environ | {"QT_QPA_PLATFORM": "offscreen", "MEI_FRBR_EDITOR_HOME": home}
        command = [sys.executable, "-m", "benchmarks.stalls", _CHILD, str(copy), *arguments]
        result = subprocess.run(command, cwd=PROJECT, env=variables, capture_output=True, text=True)
    if result.returncode or "Traceback" in result.stderr:
        raise RuntimeError(f"the editor failed:\n{result.stderr[-2000:]}")
    found: dict[str, float] = json.loads(result.stdout)
    return found


def _audit_by_cpu() -> Cost:
    before, cost, after = os.times(), run_audit(), os.times()
    user = after.children_user - before.children_user
    return cost._replace(seconds=user + after.children_system - before.children_system)


def measure(*arguments: str) -> list[Ratio]:
    found = stalls(list(arguments))
    audit = median_of(_audit_by_cpu if _CPU in arguments else run_audit).seconds
    return [
        Ratio(f"longest stall: {name} / audit", seconds, audit, 1 / 5)
        for name, seconds in found.items()
    ]


class User:
    """Works the editor, and watches its event loop."""

    def __init__(self, window: Any, clock: Callable[[], float]) -> None:
        from PySide6.QtCore import QTimer

        self.window, self.session = window, window.session
        self.stalls: dict[str, float] = {}
        self._clock, self._last, self._name = clock, clock(), ""
        self._timer = QTimer(interval=4)
        self._timer.timeout.connect(self._beat)
        self._timer.start()

    def _beat(self) -> None:
        now = self._clock()
        if self._name:
            self.stalls[self._name] = max(self.stalls.get(self._name, 0), now - self._last)
        self._last = now

    def pause(self, seconds: float) -> None:
        from PySide6.QtCore import QEventLoop, QTimer

        loop = QEventLoop()
        QTimer.singleShot(int(seconds * 1000), loop.quit)
        loop.exec()

    def do(self, name: str, step: Step, *answers: Callable[[Any], object]) -> None:
        """Each answer is given the next dialog, once that has been painted."""
        from PySide6.QtCore import QTimer

        waiting, seen = list(answers), []

        def look() -> None:
            dialog = _question()
            if dialog and dialog not in seen:
                assert waiting, f"{name}: nobody answers “{dialog.windowTitle()}”"
                seen.append(dialog)
                QTimer.singleShot(200, partial(waiting.pop(0), dialog))

        looking = QTimer(interval=20)
        looking.timeout.connect(look)
        looking.start()
        self.call(name)
        step()
        self.pause(_SECONDS_OF_AFTERMATH)
        looking.stop()
        self.call("")
        assert not waiting, f"{name}: a dialog did not come"

    def call(self, name: str) -> None:
        """From now on, stalls count under this name."""
        self._beat()
        self._name = name

    def menu(self, action: str) -> Step:
        assert self.window.action(action).isEnabled(), action
        trigger: Step = self.window.action(action).trigger
        return trigger

    def change(self, name: str, step: Step, *answers: Callable[[Any], object]) -> None:
        """Preview and apply it, and take it back."""

        def apply(dialog: Any) -> None:
            self.call(f"{name}, apply")
            dialog.accept()

        steps = len(self.session.history.done)
        self.do(f"{name}, preview", step, *answers, apply)
        assert len(self.session.history.done) == steps + 1, f"{name} changed nothing"
        self.do(f"{name}, undo", self.menu("undo"))

    def wait_while(self, is_busy: Callable[[], bool]) -> None:
        while is_busy():
            self.pause(0.1)


def _question() -> Any:
    from PySide6.QtWidgets import QApplication

    from mei_frbr_ui.widgets.progress import ProgressDialog

    dialog = QApplication.activeModalWidget()
    return None if isinstance(dialog, ProgressDialog) else dialog


def _choose_file(path: Path) -> None:
    from mei_frbr_ui.widgets import prompts

    prompts.pick_paths = lambda *_, **__: [path]


def _actions(user: User) -> Iterator[tuple[str, Step]]:
    """The first four come first, since they are slowest while nothing has been read."""
    window, session = user.window, user.session

    def typing() -> None:
        from PySide6.QtTest import QTest
        from PySide6.QtWidgets import QApplication

        form = window.panel("description").sheet.form
        rows = {field.name: view.rows[0] for field, view in form.views.items() if view.rows}
        boxes = {name: rows[name].editors[0].widget for name in ("title", "composer")}
        boxes["catalogue of a number"] = rows["identifier"].editors[1].widget
        for name, box in boxes.items():
            box.setFocus()
            user.do(f"{name}, first keys", partial(QTest.keyClicks, box, "Ni"))
            if popup := QApplication.activePopupWidget():
                popup.hide()
            session.undo()

    def go_to() -> None:
        def type_(dialog: Any) -> None:
            dialog.picker.search.setText("s")
            user.wait_while(lambda: dialog.picker.is_reading)
            user.pause(0.1)
            dialog.reject()

        user.do("Go to, first key", user.menu("go-to"), type_)

    def table() -> None:
        def type_() -> None:
            panel = window.panel("works")
            user.pause(0.01)
            user.call("table, first key")
            panel.filter.setText("s")
            user.pause(0.01)
            user.call("table of sources, with a filter")
            panel.levels.setCurrentIndex(2)
            panel.filter.clear()
            user.pause(0.01)
            user.call("table of copies")
            panel.levels.setCurrentIndex(3)
            user.pause(0.01)
            user.call("table of copies, first key")
            panel.filter.setText("s")

        user.do("table, first showing", type_)
        window.panel("works").filter.clear()
        window.panel("description")

    def names() -> None:
        def show() -> None:
            panel = window.panel("names")
            user.wait_while(lambda: panel.is_reading)

        user.do("Names, first showing", show)
        window.panel("description")

    def convert() -> None:
        def choose_all(dialog: Any) -> None:
            from PySide6.QtWidgets import QRadioButton

            dialog.findChildren(QRadioButton)[-1].click()
            user.pause(0.2)
            user.call("convert, apply")
            dialog.accept()

        user.do("convert, preview", user.menu("to-relational"), choose_all)
        user.do("convert, undo", user.menu("undo"))

    def fix_all() -> None:
        panel = window.panel("problems")
        panel.severities[list(panel.severities)[-1]].click()
        user.do("fix all", panel.fix_all.click)
        user.do("fix all, undo", user.menu("undo"))
        panel.severities[list(panel.severities)[-1]].click()

    def replace() -> None:
        def search(dialog: Any) -> None:
            dialog.old.setText("Nielsen")
            dialog.new.setText("Nilsen")
            user.wait_while(lambda: not dialog.model.matches)
            user.pause(0.1)
            dialog.accept()

        user.change("replace", user.menu("replace"), search)

    def unify() -> None:
        def respell(dialog: Any) -> None:
            dialog.wording.setEditText("Carl August Nielsen")
            dialog.accept()

        panel = window.panel("names")
        user.wait_while(lambda: panel.is_reading)
        counts = [row.names[0].count for row in panel.model.rows]
        panel.table.setCurrentIndex(panel.model.index(counts.index(max(counts)), 0))
        user.change("unify", user.menu("unify-names"), respell)
        window.panel("description")

    def update() -> None:
        from mei_frbr import export_table

        path = session.catalogue.base.parent / "works.csv"
        export_table(session.catalogue, path, fields=["title"])
        with path.open(encoding="utf-8-sig", newline="") as file:
            headings, *rows = csv.reader(file)
        for row in rows:
            row[headings.index("title")] += " (new)"
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows([headings, *rows])
        _choose_file(path)
        user.change("update", user.menu("update-from-table"))

    def bulk() -> None:
        def fill(dialog: Any) -> None:
            dialog.choice.setCurrentIndex(dialog.choice.findData("title"))
            dialog.value.setText("New")
            dialog.accept()

        panel = window.panel("works")
        panel.levels.setCurrentIndex(0)
        user.do("select all works", panel.table.selectAll)
        user.change("set a field of all works", user.menu("set-field"), fill)
        session.go_to(session.selection.entity)
        window.panel("description")

    def import_into() -> None:
        _choose_file(SHARED / "imports" / "rism" / "pl-sa.xml")
        user.change("import into", user.menu("import-into"))

    def migrate() -> None:
        user.change("migrate", user.menu("migrate"))
        user.do("migrate, redo", user.menu("redo"))
        user.do("save all files", user.menu("save"))
        assert not session.is_modified

    def ids() -> None:
        from mei_frbr.xml.nodes import XML_ID

        def take_ids(edit: Any) -> None:
            for item in [each for each in session.catalogue.entities if each.level == "item"]:
                edit.set_attribute(item.element, XML_ID, None)

        session.apply("Take ids", take_ids, long=True)
        user.change("give ids", user.menu("give-ids"))
        session.undo()

    edits = (convert, fix_all, replace, unify, update, bulk, ids, import_into, migrate)
    for each in (typing, go_to, table, names, *edits):
        yield each.__name__, each


def be_the_editor(path: Path, arguments: list[str]) -> dict[str, float]:
    from mei_frbr_ui import app

    application = app.make_application()
    window = app.start([path])
    window.showNormal()
    window.resize(1280, 800)
    user = User(window, time.process_time if _CPU in arguments else time.perf_counter)
    user.wait_while(lambda: window.is_loading)
    user.pause(_SECONDS_OF_AFTERMATH)
    chosen = set(arguments) - {_CPU}
    for name, action in _actions(user):
        if name in chosen or not chosen:
            action()
    window.shut_down()
    application.processEvents()
    return user.stalls


def _fail(*failure: Any) -> None:
    """Qt would go on after an exception in a slot, with a dialog that nobody answers."""
    sys.__excepthook__(*failure)
    os._exit(1)


if __name__ == "__main__":
    if sys.argv[1:2] == [_CHILD]:
        sys.excepthook = _fail
        print(json.dumps(be_the_editor(Path(sys.argv[2]), sys.argv[3:])), flush=True)
        os._exit(0)
    print(*measure(*sys.argv[1:]), sep="\n")
