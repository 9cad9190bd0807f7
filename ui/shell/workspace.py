"""The four areas of tabs that hold the panels, and their remembered layout."""

from PySide6.QtCore import QByteArray, QSettings, Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QSplitter, QTabWidget, QWidget

from ..lazy import load
from ..panels.base import Panel
from ..state.changes import Changes, everything
from ..text import N_, tr
from ..widgets.layouts import flush_column
from ..window import Window
from .registry import PANELS, Area, PanelSpec

_LAYOUT = "layout-1"
_LEAST_HEIGHT = 110
_UNLIMITED = 2**24 - 1
_AREA_NAMES = {
    Area.LEFT: N_("Left panels"),
    Area.CENTRE: N_("Main panels"),
    Area.RIGHT: N_("Right panels"),
    Area.BOTTOM: N_("Bottom panels"),
}
_SIZES = {"outer": [330, 950], "stacked": [520, 190], "upper": [660, 290]}


class PanelHost(QWidget):
    """A tab's page, which stands in for the panel until that is first shown."""

    room_changed = Signal()

    def __init__(self, window: Window, spec: PanelSpec) -> None:
        super().__init__()
        self.spec = spec
        self.built: Panel | None = None
        self._window = window
        self._pending = everything()
        self._is_refreshing = False
        self._layout = flush_column(self)
        window.session.changed.connect(self._note)

    def panel(self) -> Panel:
        """Built and up to date."""
        if self.built is None:
            panel: Panel = load(self.spec.place)(self._window)
            self.built = panel
            panel.room_changed.connect(self.room_changed)
            panel.setAccessibleName(panel.accessibleName() or tr(self.spec.title))
            self._layout.addWidget(panel)
            self.setFocusProxy(panel)
            panel.show()
        # A refresh may itself cause changes, which then wait for it to end.
        while self._pending and not self._is_refreshing:
            changes, self._pending = self._pending, Changes()
            self._is_refreshing = True
            try:
                self.built.refresh(changes)
            finally:
                self._is_refreshing = False
        return self.built

    def _note(self, changes: Changes) -> None:
        if self.built is not None:
            self._pending.include(changes)
            if self.isVisible():
                self.panel()

    def showEvent(self, event: QShowEvent) -> None:
        self.panel()


class Workspace(QSplitter):
    def __init__(self, window: Window) -> None:
        super().__init__(Qt.Orientation.Horizontal, window)
        self._session = window.session
        self._unshrunk: QByteArray | None = None
        self.areas = {area: self._tabs(area) for area in Area}
        self.hosts = {spec.name: PanelHost(window, spec) for spec in PANELS}
        for host in self.hosts.values():
            self.areas[host.spec.area].addTab(host, tr(host.spec.title))
            host.room_changed.connect(self._fit_bottom)
        self.areas[Area.BOTTOM].currentChanged.connect(self._fit_bottom)
        upper, stacked = QSplitter(Qt.Orientation.Horizontal), QSplitter(Qt.Orientation.Vertical)
        self._splitters = {"outer": self, "stacked": stacked, "upper": upper}
        _fill(upper, self.areas[Area.CENTRE], self.areas[Area.RIGHT], growing=0)
        _fill(stacked, upper, self.areas[Area.BOTTOM], growing=0)
        _fill(self, self.areas[Area.LEFT], stacked, growing=1)
        self.reset_layout()

    def _tabs(self, area: Area) -> QTabWidget:
        tabs = QTabWidget()
        tabs.setDocumentMode(True)
        tabs.setAccessibleName(tr(_AREA_NAMES[area]))
        tabs.tabBar().setAccessibleName(tr(_AREA_NAMES[area]))
        tabs.tabBar().setExpanding(False)
        # Whatever a panel asks for, the window must fit a small screen.
        tabs.setMinimumSize(440 if area is Area.CENTRE else 190, _LEAST_HEIGHT)
        tabs.currentChanged.connect(self._session.commit)
        return tabs

    def _fit_bottom(self) -> None:
        """An empty panel shrinks to its tab, and gets its height back with its contents."""
        tabs = self.areas[Area.BOTTOM]
        host = tabs.currentWidget()
        most = host.built.most_height if isinstance(host, PanelHost) and host.built else None
        height = None if most is None else tabs.tabBar().sizeHint().height() + most
        self._shrink_bottom(height)

    def _shrink_bottom(self, height: int | None) -> None:
        tabs, splitter = self.areas[Area.BOTTOM], self._splitters["stacked"]
        if height is not None and self._unshrunk is None:
            self._unshrunk = splitter.saveState()
        tabs.setMinimumHeight(height or _LEAST_HEIGHT)
        tabs.setMaximumHeight(height or _UNLIMITED)
        if height is not None:
            splitter.setSizes([max(splitter.height() - height, 1), height])
        elif self._unshrunk is not None:
            splitter.restoreState(self._unshrunk)
            self._unshrunk = None

    def build_next_panel(self) -> None:
        """One of those in front. It is done while files are being read, to save time afterwards."""
        hosts = (tabs.currentWidget() for tabs in self.areas.values() if not tabs.isHidden())
        for host in hosts:
            if isinstance(host, PanelHost) and host.built is None:
                host.panel().ensurePolished()
                QTimer.singleShot(0, self, self.build_next_panel)
                return

    def show_panel(self, name: str, *, focus: bool = False) -> Panel:
        host = self.hosts[name]
        self.areas[host.spec.area].setCurrentWidget(host)
        self.areas[host.spec.area].show()
        if focus:
            _focus(host.panel())
        return host.panel()

    def focus_next_area(self, step: int) -> None:
        shown = [tabs for tabs in self.areas.values() if tabs.isVisible() and tabs.count()]
        focus = QApplication.focusWidget()
        now = next((n for n, tabs in enumerate(shown) if focus and tabs.isAncestorOf(focus)), -1)
        host = shown[(now + step) % len(shown)].currentWidget() if shown else None
        if isinstance(host, PanelHost):
            _focus(host.panel())

    def reset_layout(self) -> None:
        for tabs in self.areas.values():
            tabs.setCurrentIndex(0)
            tabs.setHidden(False)
        self._shrink_bottom(None)
        for name, splitter in self._splitters.items():
            splitter.setSizes(_SIZES[name])
        self._fit_bottom()

    def save_layout(self, settings: QSettings) -> None:
        for name, splitter in self._splitters.items():
            unshrunk = self._unshrunk if name == "stacked" else None
            settings.setValue(f"{_LAYOUT}/{name}", unshrunk or splitter.saveState())
        for area, tabs in self.areas.items():
            if isinstance(host := tabs.currentWidget(), PanelHost):
                settings.setValue(f"{_LAYOUT}/{area.value}-panel", host.spec.name)
            settings.setValue(f"{_LAYOUT}/{area.value}", "hidden" if tabs.isHidden() else "shown")

    def restore_layout(self, settings: QSettings) -> None:
        for name, splitter in self._splitters.items():
            if isinstance(state := settings.value(f"{_LAYOUT}/{name}"), QByteArray):
                splitter.restoreState(state)
        for area, tabs in self.areas.items():
            if host := self.hosts.get(str(settings.value(f"{_LAYOUT}/{area.value}-panel"))):
                tabs.setCurrentWidget(host)
            tabs.setHidden(settings.value(f"{_LAYOUT}/{area.value}") == "hidden")

    def stop(self) -> None:
        for host in self.hosts.values():
            if host.built is not None:
                host.built.stop()


def _fill(splitter: QSplitter, first: QWidget, second: QWidget, *, growing: int) -> None:
    splitter.setChildrenCollapsible(False)
    splitter.addWidget(first)
    splitter.addWidget(second)
    splitter.setStretchFactor(growing, 1)


def _focus(panel: Panel) -> None:
    """A panel's focus proxy, else its first control."""
    controls = (
        each
        for each in panel.findChildren(QWidget)
        if each.focusPolicy() & Qt.FocusPolicy.TabFocus and each.isVisible() and each.isEnabled()
    )
    (panel.first_control() or next(controls, panel)).setFocus(Qt.FocusReason.ShortcutFocusReason)
