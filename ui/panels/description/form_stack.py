"""The scrolling page that shows one form at a time, and keeps the others for later."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QFrame, QMenu, QScrollArea, QTextEdit, QWidget

from mei_frbr.description.inheritance import FieldValues
from mei_frbr.mei.fields.model import Field
from mei_frbr.mei.fields.values import Record, Value
from mei_frbr.operations.fields import can_add

from ...text import menu_text, tr, trc
from .controls import column, focusable, lay_out_now, layout_held, set_shown, tab_stops
from .form import Form
from .pending_input import Editor, Keeper
from .value_row import ValueRow

_LONGEST_MENU = 25
_NAMING = ("title", "label", "number")


class Sheet(QScrollArea):
    def __init__(self, parent: QWidget, keeper: Keeper, before: QWidget) -> None:
        """`before` is the control from which Tab leads into the form."""
        super().__init__(parent)
        self._before = before
        self.form: Form | None = None
        self._keeper = keeper
        self._forms: dict[tuple[Field, ...], Form] = {}
        self._page = QWidget()
        self._layout = column(self._page)
        self._layout.setContentsMargins(12, 0, 6, 12)
        self._layout.addStretch(1)
        self.setWidget(self._page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setAccessibleName(trc("to fill in", "Form"))
        self._page.setBackgroundRole(QPalette.ColorRole.Base)
        # Were it to come and go, every text would be wrapped twice.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self._scrolling = QTimer(self, singleShot=True, interval=0)
        self._scrolling.timeout.connect(self._scroll)
        self._in_view: QWidget | None = None
        keeper.typed.connect(self._note_typing)
        keeper.asked_for.connect(self.scroll_to)

    def show_record(
        self,
        record: Record,
        fields: Sequence[Field],
        inherited: Sequence[FieldValues] = (),
        *,
        shows_empty: bool = False,
    ) -> Form:
        """For the record that is shown already, only what has changed is touched."""
        form = self.form_with(fields)
        is_same = form is self.form and form.holder.element is record.element
        if self.form and self.form is not form:
            self.form.hide()
        self.form, form.shows_empty, form.inherited = form, shows_empty, {}
        for each in inherited:
            form.inherited.setdefault(each.field.name, []).append(each)
        with layout_held(self._layout):
            if is_same:
                form.sync()
            else:
                self._in_view = None
                form.bind(record)
                self.verticalScrollBar().setValue(0)
            set_shown(form, True)
        lay_out_now()
        return form

    def form_with(self, fields: Sequence[Field]) -> Form:
        if (key := tuple(fields)) not in self._forms:
            self._forms[key] = Form(self._page, self._keeper, fields)
            self._forms[key].hide()
            self._layout.insertWidget(0, self._forms[key])
        return self._forms[key]

    def clear(self) -> None:
        """Lets go of every record, so that a closed catalogue is freed."""
        self.form = self._in_view = None
        self._keeper.rich_focus_changed.emit(None)
        while self._forms:
            _, form = self._forms.popitem()
            form.hide()
            form.deleteLater()

    def reveal(self, trail: list[Value]) -> Editor | None:
        editor = self.form.reveal(trail) if self.form and trail else None
        if editor:
            self.scroll_to(editor.widget)
        return editor

    def scroll_to(self, widget: QWidget) -> None:
        if self.isAncestorOf(widget):
            self._in_view = widget
            self._scrolling.start()

    def _scroll(self) -> None:
        lay_out_now()
        widget, self._in_view = self._in_view, None
        if isinstance(widget, QTextEdit):
            spot = widget.mapTo(self._page, widget.cursorRect().center())
            self.ensureVisible(0, spot.y(), 0, 40)
        elif widget is not None:
            self.ensureWidgetVisible(widget, 0, 40)

    def _note_typing(self, editor: Editor) -> None:
        if self.isAncestorOf(editor.widget):
            around = editor.widget.parentWidget()
            while around is not None and around is not self:
                if isinstance(around, ValueRow):
                    around.note_typing(editor)
                around = around.parentWidget()
            if isinstance(editor.widget, QTextEdit):
                self.scroll_to(editor.widget)

    def put_in_tab_order(self) -> None:
        """Widgets are made on demand, so Qt's own order is that of their first use."""
        for one, other in pairwise([self._before, *focusable(self._layout)]):
            QWidget.setTabOrder(one, other)

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self.step(forward):
            return True
        self.put_in_tab_order()
        controls = list(focusable(self._layout))
        if controls and QApplication.focusWidget() in controls:
            controls[-1 if forward else 0].setFocus()  # Qt goes on from there, out of the form.
        return super().focusNextPrevChild(forward)

    def step(self, forward: bool, *, buttons: bool = False) -> bool:
        """Go to the next or previous field, or control of any sort. False if there is none."""
        focus = QApplication.focusWidget()
        answered: set[QWidget] = set()
        if isinstance(focus, Editor) and focus.widget.isVisible():
            for row in self.current_rows()[:1]:  # “Es-Dur” fills the boxes that it uncovers.
                answered = {each.widget for each in row.editors if each.widget.isHidden()}
            self._keeper.write(focus, final=True)  # It may decide which fields follow.
            focus = QApplication.focusWidget()
        controls = list(focusable(self._layout))[:: 1 if forward else -1]
        stops = set(controls if buttons else tab_stops(self._layout)) - answered
        later = controls[controls.index(focus) + 1 :] if focus in controls else []
        if (found := next((e for e in later if e in stops and e.isEnabled()), None)) is None:
            return False
        reasons = Qt.FocusReason
        found.setFocus(reasons.TabFocusReason if forward else reasons.BacktabFocusReason)
        self.scroll_to(found)
        return True

    def first_stop(self, *, after_name: bool = False) -> QWidget | None:
        """Where typing begins. `after_name` passes over the name and all else that is filled."""
        stops = list(tab_stops(self._layout))
        if after_name and self.form:
            views = [
                view
                for field, view in self.form.views.items()
                if field.name in _NAMING or any(row.value.is_filled for row in view.rows)
            ]
            stops = [e for e in stops if not any(view.isAncestorOf(e) for view in views)] or stops
        return next(iter(stops), None)

    def current_rows(self) -> list[ValueRow]:
        """The row that has the cursor, and those around it."""
        rows: list[ValueRow] = []
        widget: QWidget | None = self.window().focusWidget()
        while widget is not None and self.isAncestorOf(widget):
            rows += [widget] if isinstance(widget, ValueRow) else []
            widget = widget.parentWidget()
        return rows

    def fill_field_menu(self, menu: QMenu) -> None:
        """Every field that can take a further value, by section."""
        for old in menu.findChildren(QMenu):
            old.deleteLater()
        menu.clear()
        if (form := self.form) is None:
            return
        fields = [each for each in form.holder.fields if can_add(form.holder, each)]
        sections = {each.section: menu for each in fields}
        if len(fields) > _LONGEST_MENU and len(sections) > 2:
            sections = {each: menu.addMenu(menu_text(tr(each.label))) for each in sections}
        for field in fields:
            action = sections[field.section].addAction(menu_text(tr(field.label)))
            action.triggered.connect(lambda _=False, field=field: form.view_of(field).add_row())
