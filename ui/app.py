"""`mei-frbr-editor`. Qt is imported only once it is clear that a window is wanted."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from mei_frbr import __version__
from mei_frbr.wildcards import expand_wildcards
from mei_frbr.workers import serve_if_asked

if TYPE_CHECKING:
    from PySide6.QtCore import QtMsgType
    from PySide6.QtWidgets import QApplication

    from .shell.main_window import MainWindow

_LIBRARIES = (
    "libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon-x11-0 libxcb-cursor0 "
    "libxcb-icccm4 libxcb-keysyms1 libxcb-randr0 libxcb-shape0 libxcb-sync1 libxcb-xfixes0 "
    "libxcb-xkb1 fonts-dejavu-core"
)
_MILLISECONDS_BETWEEN_SEARCHES = 20_000
_DISPLAYS = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mei-frbr-editor", description="Edit the FRBR metadata in MEI headers."
    )
    parser.add_argument(
        "paths",
        nargs="*",
        type=Path,
        metavar="PATH",
        help="MEI files, or folders of them; without any, the samples are offered",
    )
    parser.add_argument("--version", action="version", version=f"mei-frbr-editor {__version__}")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    serve_if_asked()
    paths = expand_wildcards(_parser().parse_args(arguments).paths)
    if sys.platform == "linux" and not any(map(os.environ.get, _DISPLAYS)):
        _explain("there is no display to open a window on. `mei-frbr` works without one.")
        return 2
    try:
        application = make_application()
    except ImportError as error:
        _explain(f"Qt could not be loaded: {error}", libraries=True)
        return 2
    window = start(paths)
    from .shell.exception_handler import ExceptionHandler

    sys.excepthook = ExceptionHandler(window).report
    return application.exec()


def make_application() -> "QApplication":
    from PySide6.QtCore import qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    from mei_frbr.translation import set_in_editor

    from . import preferences
    from .translation import chosen_locale, install_translators
    from .widgets import theme
    from .widgets.icons import icon

    qInstallMessageHandler(_while_starting)
    application = QApplication(sys.argv[:1])
    qInstallMessageHandler(None)
    application.setApplicationName(preferences.APPLICATION)
    application.setApplicationVersion(__version__)
    application.setWindowIcon(icon("application"))
    application.setStyle("Fusion")  # The one style that takes our palettes on every system.
    install_translators(application, chosen_locale())
    set_in_editor(True)
    theme.apply_choice()
    application.styleHints().colorSchemeChanged.connect(theme.apply_palette)
    return application


def start(paths: Sequence[Path]) -> "MainWindow":
    from PySide6.QtCore import Qt, QTimer

    from .shell.main_window import MainWindow

    window = MainWindow()
    _spare_the_collector(window)
    if paths:
        window.loading_ended.connect(window.start_services, Qt.ConnectionType.QueuedConnection)
        window.open_paths(paths)
    else:
        QTimer.singleShot(0, window, window.start_services)
    window.show()
    return window


def _spare_the_collector(window: "MainWindow") -> None:
    """Python's search for garbage would walk the whole catalogue, in the middle of some edit."""
    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtGui import QGuiApplication

    from .state.garbage import Collector

    was_open = False

    def search_if_away() -> None:
        if QGuiApplication.applicationState() != Qt.ApplicationState.ApplicationActive:
            Collector.search_all()

    def note_opening() -> None:
        nonlocal was_open
        Collector.set_aside()
        if was_open:  # The catalogue before this one is too large to leave lying about.
            QTimer.singleShot(1000, window, Collector.search_all)
        was_open = True

    Collector.manage()
    window.session.catalogue_replaced.connect(note_opening)
    timer = QTimer(window, interval=_MILLISECONDS_BETWEEN_SEARCHES)
    timer.timeout.connect(search_if_away)
    timer.start()


def _while_starting(kind: "QtMsgType", _context: object, message: str) -> None:
    """Where Qt would abort for want of a display or a library, say what to do."""
    if kind.name == "QtFatalMsg":
        _explain("no window could be opened.", libraries=True)
        os._exit(2)
    print(message, file=sys.stderr)


def _explain(problem: str, *, libraries: bool = False) -> None:
    print(f"mei-frbr-editor: {problem}", file=sys.stderr)
    if libraries and sys.platform == "linux":
        print("On Debian and Ubuntu, this installs what Qt needs:", file=sys.stderr)
        print(f"  sudo apt-get install {_LIBRARIES}", file=sys.stderr, flush=True)
