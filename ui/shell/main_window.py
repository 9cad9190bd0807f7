"""The main window: it holds the session, and puts the panels, actions and services together."""

import os
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QMouseEvent
from PySide6.QtWidgets import QMenu, QStackedWidget, QWidget

from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.errors import MeiFrbrError
from mei_frbr.frbr.catalogue import Catalogue

from .. import preferences
from ..commands.action import has_work
from ..commands.files import opening, saving
from ..lazy import load
from ..panels.base import Panel
from ..state.background import Task
from ..state.changes import Changes
from ..state.loading import read_catalogue
from ..text import PlainLabel, tr, trn
from ..widgets import prompts
from ..widgets.layouts import flush_column
from ..window import Service, Window
from . import registry
from .menus import Menus
from .welcome import LoadingPage, WelcomePage
from .workspace import Workspace

_MESSAGE_MILLISECONDS = 8000


class MainWindow(Window):
    loading_ended = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.services: list[Service] = []
        self._loading: Task | None = None
        self.setAcceptDrops(True)
        self.setAnimated(False)  # Or each change of an action would start one, to move nothing.
        self.workspace = Workspace(self)
        self.menus = Menus(self)
        self.welcome = WelcomePage(self)
        self.loading_page = LoadingPage()
        self.loading_page.cancelled.connect(self._cancel_loading)
        self.loading_page.painted.connect(
            self.workspace.build_next_panel, Qt.ConnectionType.QueuedConnection
        )
        self._pages = QStackedWidget()
        for page in (self.welcome, self.loading_page, self.workspace):
            self._pages.addWidget(page)
        self.setCentralWidget(centre := QWidget())
        flush_column(centre, self._notices, (self._pages, 1))
        self._extent = PlainLabel(muted=True)
        self._extent.setContentsMargins(4, 0, 6, 0)
        self.statusBar().addPermanentWidget(self._extent)
        self.session.notified.connect(self._show_message)
        self.session.changed.connect(self._follow)
        self._follow(Changes(catalogue=True))
        self._restore_layout()

    def panel(self, name: str, *, focus: bool = False) -> Panel:
        return self.workspace.show_panel(name, focus=focus)

    def tree_actions(self) -> list[QAction]:
        return self.menus.tree_actions()

    def context_menu(self, parent: QWidget) -> QMenu:
        return self.menus.context_menu(parent)

    def action(self, name: str) -> QAction:
        return self.menus.actions[name]

    def start_services(self) -> None:
        for place in registry.SERVICES[len(self.services) :]:
            self.services.append(load(place)(self))

    # Opening

    @property
    def is_loading(self) -> bool:
        return self._loading is not None

    def confirm_discard(self) -> bool:
        return saving.confirm_discard(self)

    def ask_and_open(self, paths: Iterable[Path]) -> None:
        if not self.is_loading and self.confirm_discard():
            self.open_paths(paths)

    def open_paths(
        self,
        paths: Iterable[str | os.PathLike[str]],
        then: Callable[[], object] | None = None,
    ) -> None:
        """Read them in the background, and replace what is open without asking.

        `then` is called if that succeeds.
        """
        named = [Path(os.path.abspath(path)) for path in paths]
        if self._loading is not None:
            self._loading.stop()
        work = partial(read_catalogue, named)
        self._loading = Task(self, work, partial(self._take, named, then), self._refuse)
        self._loading.progressed.connect(self.loading_page.show_progress)
        self.loading_page.begin(named)
        self._show_page()

    def _take(
        self, paths: list[Path], then: Callable[[], object] | None, read: tuple[Catalogue, Auditor]
    ) -> None:
        catalogue, auditor = read
        if catalogue.documents or catalogue.unreadable:
            self.session.set_catalogue(catalogue, auditor, paths)
            preferences.remember_paths(paths)
            self.session.notify(opening.summary(catalogue))
            if then:
                then()
        else:
            prompts.inform(self, tr("There is no MEI file in {name}.", name=paths[0]))
        self._end_loading()

    def _refuse(self, error: Exception) -> None:
        try:
            if not isinstance(error, MeiFrbrError):
                raise error
            prompts.show_error(self, error)
        finally:
            self._end_loading()

    def _cancel_loading(self) -> None:
        if self._loading is not None:
            self._loading.cancel()
            self._end_loading()

    def _end_loading(self) -> None:
        self._loading = None
        self._show_page()
        if self.workspace.isVisible():
            self.workspace.hosts["tree"].setFocus()
        self.loading_ended.emit()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if not self.is_loading and any(url.isLocalFile() for url in event.mimeData().urls()):
            event.setDropAction(Qt.DropAction.CopyAction)  # After a move, the sender would delete.
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        # Later, so that the program that they come from does not wait for a question's answer.
        QTimer.singleShot(0, self, partial(opening.open_dropped, self, paths))

    # Following the session

    def _follow(self, changes: Changes) -> None:
        if changes.catalogue:
            self._show_page()
        if changes.catalogue or changes.edits or changes.saved:
            catalogue = self.session.catalogue
            documents = catalogue.documents
            name = documents[0].path.name if len(documents) == 1 else catalogue.base.name
            name = name.replace("[*]", "[*][*]")
            self.setWindowTitle(f"{name}[*] – mei-frbr" if documents else "mei-frbr[*]")
            unsaved = len(catalogue.modified) + len(catalogue.files.vacated)
            self.setWindowModified(unsaved > 0)
            parts = [trn("{n} file", "{n} files", len(documents))] if documents else []
            parts += [trn("{n} unsaved", "{n} unsaved", unsaved)] if unsaved else []
            self._extent.setText(", ".join(parts))

    def _show_page(self) -> None:
        session = self.session
        if self.is_loading:
            self._pages.setCurrentWidget(self.loading_page)
        elif has_work(session) or session.catalogue.unreadable:
            self._pages.setCurrentWidget(self.workspace)
        else:
            self._pages.setCurrentWidget(self.welcome)
        self.menus.update()

    def _show_message(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MILLISECONDS)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.BackButton, Qt.MouseButton.ForwardButton):
            self.session.retrace(back=event.button() == Qt.MouseButton.BackButton)

    # Beginning and ending

    def _restore_layout(self) -> None:
        settings = preferences.settings()
        geometry = settings.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(min(1440, room.width() - 60), min(900, room.height() - 80))
            if room.width() < 1440:
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.workspace.restore_layout(settings)

    def closeEvent(self, event: QCloseEvent) -> None:
        # Whoever is opening something else has answered for the unsaved work already.
        if not (self.is_loading or self.confirm_discard()):
            event.ignore()
            return
        settings = preferences.settings()
        settings.setValue("geometry", self.saveGeometry())
        self.workspace.save_layout(settings)
        self.shut_down()

    def shut_down(self) -> None:
        """End every service, timer and thread, without asking."""
        services, self.services = self.services, []
        for service in services:
            service.stop()
        self.workspace.stop()
        for task in self.findChildren(Task):
            task.stop()
        self.statusBar().clearMessage()
