"""Take the manual's pictures from the real window and the real book, on the bundled samples.

python scripts/screenshots.py [--dark] [FOLDER]

It needs no display, and leaves the user's settings alone. FOLDER is docs/images unless given.
"""

import argparse
import os
import tempfile
import time
from collections import Counter
from functools import partial
from pathlib import Path
from unittest.mock import patch

from PySide6.QtCore import QLocale, QTimer
from PySide6.QtGui import QColor, QFont, QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from mei_frbr import Catalogue, export
from mei_frbr.publishing.book import pdf
from mei_frbr_ui import app, preferences, translation
from mei_frbr_ui.panels.description.incipit import Staff
from mei_frbr_ui.shell.main_window import MainWindow
from mei_frbr_ui.shell.samples import working_copy
from mei_frbr_ui.widgets import theme
from mei_frbr_ui.widgets.progress import ProgressDialog

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"


def with_few_colours(image: QImage) -> QImage:
    """A third of the size: the commonest colours exactly, and one for each further hue."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    common = [colour for colour, _ in Counter(image.constBits().cast("I")).most_common()]
    table = dict.fromkeys(common[:64])
    for mask in (0xE0E0E0, 0xF0F0F0):
        table |= dict.fromkeys(reversed({each & mask: each for each in reversed(common)}.values()))
    return image.convertToFormat(QImage.Format.Format_Indexed8, list(table)[:256])


def save(image: QImage, path: Path) -> None:
    if not with_few_colours(image).save(str(path), None, 0):
        raise OSError(f"{path} could not be written")


def book_page() -> QImage:
    """The first page of entries. typst draws it, so that no PDF reader is needed."""
    catalogue = Catalogue.open(working_copy("pavane.xml"), working_copy("print-and-copies.xml"))
    with patch.object(pdf, "TypstJob", partial(pdf.TypstJob, format="png", ppi=130)):
        book = export(
            catalogue, "pdf", title="Works", paper="b5", without=["title-page", "contents"]
        )
    page = QImage.fromData(*book.files.values())
    with QPainter(page) as painter:
        painter.setPen(QColor("silver"))
        painter.drawRect(page.rect().adjusted(0, 0, -1, -1))
    return page


class Camera:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.window = MainWindow()
        self.window.showNormal()
        self.window.resize(1280, 800)

    def wait_until(self, condition) -> None:
        deadline = time.monotonic() + 60
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError("the editor did not get there")
            QTest.qWait(10)
            time.sleep(0.01)

    def open(self, sample: str, id_: str, *panels: str):
        """Gives the last of the panels."""
        window = self.window
        window.open_paths([working_copy(sample)])
        self.wait_until(lambda: not window.is_loading)
        window.workspace.reset_layout()
        window.session.go_to(next(e for e in window.session.catalogue.entities if e.id == id_))
        return [window.panel(name) for name in ("tree", *panels)][-1]

    def wait_for_incipit(self) -> None:
        self.wait_until(lambda: any(each.isVisible() for each in self.window.findChildren(Staff)))

    def take(self, name: str, widget=None) -> None:
        self.window.statusBar().clearMessage()
        QTest.qWait(400)  # Panels finish their slower parts, such as engraving, on timers.
        save((widget or self.window).grab().toImage(), self.folder / f"{name}.png")

    def take_dialog(self, name: str, action: str, prepare=lambda dialog: None) -> None:
        def shoot() -> None:
            dialog = QApplication.activeModalWidget()
            if isinstance(dialog, ProgressDialog):
                QTimer.singleShot(20, shoot)
                return
            try:
                prepare(dialog)
                self.take(name, dialog)
            finally:
                dialog.reject()

        QTimer.singleShot(0, shoot)
        self.window.action(action).trigger()


def take_all(camera: Camera) -> None:
    window = camera.window
    camera.take("welcome")
    camera.open("pavane.xml", "pavane-piano")
    camera.wait_for_incipit()
    camera.take("editor")
    camera.open("print-and-copies.xml", "first-edition")
    window.action("toggle-bottom").trigger()
    camera.take("description")

    camera.open("print-and-copies.xml", "first-edition", "graph")
    window.action("toggle-bottom").trigger()
    camera.take("graph")
    search = camera.open("ring-files", "siegfried", "works", "search")
    search.query.setText("bayreuth")
    QTest.qWait(500)
    camera.wait_until(lambda: not search.is_searching)
    camera.take("works-and-search")
    search.query.clear()
    table = camera.open("ring-files", "siegfried-copy", "works")
    table.levels.setCurrentIndex(table.levels.count() - 1)
    camera.take("table")
    camera.open("ring-nested.xml", "ring")
    camera.take_dialog("convert", "to-relational", lambda dialog: dialog.resize(1040, 680))

    window.open_paths([working_copy("mistakes.xml")])
    camera.wait_until(lambda: not window.is_loading)
    problems = window.panel("problems")
    problems.step(1)
    while not problems.selected[0].fixable:
        problems.step(1)
    camera.take("problems")
    window.session.go_to(
        next(e for e in window.session.catalogue.entities if e.name == "Autograph")
    )
    camera.take_dialog("relation", "add-relation", lambda d: d.picker.search.setText("piano"))
    camera.open("pavane.xml", "pavane-piano", "page")
    window.action("toggle-bottom").trigger()
    camera.take("page")
    theme.choose(theme.DARK)
    camera.open("pavane.xml", "pavane-orchestra", "xml")
    camera.take("xml-dark")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", nargs="?", type=Path, default=IMAGES)
    parser.add_argument("--dark", action="store_true", help="take all of them in the dark theme")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ[preferences.HOME_VARIABLE] = home
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        application = app.make_application()
        application.setFont(QFont("DejaVu Sans", 9))
        theme.choose(theme.DARK if options.dark else theme.LIGHT)
        save(book_page(), options.folder / "book-page.png")
        camera = Camera(options.folder)
        take_all(camera)
        camera.window.shut_down()
        theme.choose(theme.DARK if options.dark else theme.LIGHT)
        translation.install_translators(application, QLocale("de"))
        camera = Camera(options.folder)
        camera.window.resize(1366, 768)
        camera.open("pavane.xml", "pavane-piano", "description")
        camera.wait_for_incipit()
        camera.take("german")
        camera.window.shut_down()


if __name__ == "__main__":
    main()
