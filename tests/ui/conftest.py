"""A real window on given files, with scripted dialogs. Whatever a test leaks fails it."""

import gc
import shutil
import threading
from collections import deque

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QLabel

from mei_frbr.translation import set_in_editor
from mei_frbr_ui import preferences
from mei_frbr_ui.shell.main_window import MainWindow
from mei_frbr_ui.widgets import prompts, theme
from mei_frbr_ui.widgets.progress import ProgressDialog
from tests.support.shared import SAMPLES


class Dialogs:
    """Answers each modal dialog as the test has scripted it."""

    def __init__(self):
        self.seen = []
        """The texts of each dialog so far."""
        self.answers = deque()
        self.paths = deque()
        self.failures = []
        self._handled = []
        self.timer = QTimer(interval=2)
        self.timer.timeout.connect(self._look)

    def expect(self, *answers):
        """Each is a button's text, or a function that is given the dialog and closes it."""
        self.answers.extend(answers)

    def pick(self, *paths):
        """What the next file chooser gives; nothing for Cancel."""
        self.paths.append(list(paths))

    def press(self, dialog, text):
        # A progress dialog that has closed may still be its child.
        own = (
            each
            for each in dialog.findChildren(QAbstractButton)
            if each.window() is dialog.window()
        )
        buttons = {each.text().replace("&", ""): each for each in own}
        assert text in buttons, f"no button {text!r} among {list(buttons)}"
        assert buttons[text].isEnabled(), f"the button {text!r} is disabled"
        buttons[text].click()

    def _look(self):
        dialog = QApplication.activeModalWidget()
        if dialog and not isinstance(dialog, ProgressDialog) and dialog not in self._handled:
            self._handled.append(dialog)
            # From another timer, since an answer may open a further dialog.
            QTimer.singleShot(0, lambda: self._answer(dialog))

    def _answer(self, dialog):
        self.seen.append("\n".join(filter(None, (x.text() for x in dialog.findChildren(QLabel)))))
        try:
            assert self.answers, f"unexpected dialog: {self.seen[-1]}"
            answer = self.answers.popleft()
            self.press(dialog, answer) if isinstance(answer, str) else answer(dialog)
            assert not dialog.isVisible(), f"the dialog was left open: {self.seen[-1]}"
        except BaseException as failure:
            self.failures.append(failure)
            QDialog.done(dialog, 0)
        finally:
            self._handled.remove(dialog)


@pytest.fixture(scope="session")
def styled_application(qapp):
    qapp.setStyle("Fusion")
    qapp.setQuitOnLastWindowClosed(False)
    return qapp


@pytest.fixture(autouse=True)
def user_folders(styled_application, tmp_path_factory, monkeypatch):
    home = tmp_path_factory.mktemp("user")
    monkeypatch.setenv(preferences.HOME_VARIABLE, str(home))
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(home / name.lower()))
    theme.apply_choice()
    return home


@pytest.fixture(autouse=True)
def dialogs(styled_application, monkeypatch):
    script = Dialogs()

    def pick_paths(parent, title, *_):
        assert script.paths, f"unexpected file chooser: {title}"
        return script.paths.popleft()

    monkeypatch.setattr(prompts, "pick_paths", pick_paths)
    script.timer.start()
    yield script
    script.timer.stop()
    if script.failures:
        raise script.failures[0]
    assert not script.answers, f"dialogs that never came: {list(script.answers)}"
    assert not script.paths, f"file choosers that never came: {list(script.paths)}"


@pytest.fixture
def sample(tmp_path):
    def copy(name):
        source = SAMPLES / name
        (shutil.copytree if source.is_dir() else shutil.copyfile)(source, tmp_path / name)
        return tmp_path / name

    return copy


def _delete_pending():
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def open_window(qtbot, user_folders, dialogs):
    windows = []
    widgets_before = set(QApplication.topLevelWidgets())
    threads_before = set(threading.enumerate())

    def open_(*paths, services=False):
        window = MainWindow()
        windows.append(window)
        window.resize(1280, 800)
        window.show()
        window.activateWindow()
        if paths:
            with qtbot.waitSignal(window.loading_ended, timeout=120_000):
                window.open_paths(paths)
        if services:
            window.start_services()
        QApplication.processEvents()
        return window

    set_in_editor(True)
    yield open_
    set_in_editor(False)
    timers = []
    for window in windows:
        window.shut_down()
        # Qt's own views keep timers too, so only those of our classes count.
        timers += [
            type(timer.parent()).__name__
            for timer in window.findChildren(QTimer)
            if timer.isActive()
            and not timer.isSingleShot()
            and type(timer.parent()).__module__.startswith("mei_frbr_ui")
        ]
        window.hide()
        window.deleteLater()
    windows.clear()
    _delete_pending()
    if set(QApplication.topLevelWidgets()) - widgets_before:
        gc.collect()
        _delete_pending()
    leaked = set(QApplication.topLevelWidgets()) - widgets_before
    names = [type(each).__name__ for each in leaked if not each.inherits("QTipLabel")]
    for thread in (threads := set(threading.enumerate()) - threads_before):
        thread.join(2)
    assert not timers, f"timers still run after the window closed: {timers}"
    assert not names, f"leaked windows: {names}"
    assert not [each for each in threads if each.is_alive()], "leaked threads"
