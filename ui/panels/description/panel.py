"""The Description panel: the form of whatever is selected."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy, QToolButton, QWidget

from mei_frbr.description import describe
from mei_frbr.errors import FileError
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.entity import Entity
from mei_frbr.frbr.records import citation_record, class_of, file_record, record_of
from mei_frbr.mei.fields.loading import built_in_class
from mei_frbr.mei.fields.model import Field
from mei_frbr.mei.fields.values import Record
from mei_frbr.mei.structure import Level
from mei_frbr.operations.fields import can_add

from ...state.background import Task
from ...state.selection import still_exists
from ...text import PlainLabel, shortened, tooltip, tr
from ...widgets import prompts
from ...window import Window
from ..base import Changes, Panel
from .controls import SCROLLING_MENU, ElidedLabel, IconLabel, column, row, set_shown, tool_button
from .elements_view import ElementsView
from .form_stack import Sheet
from .format_bar import FormatBar
from .name_completion import reading_names
from .notices import Notice
from .pending_input import Draft, Keeper

_RECORDS_SAMPLED = 400
_MOST_ENTITIES_REGISTERED = 20_000


class DescriptionPanel(Panel):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self.keeper = Keeper(self.session, self)
        self.elements: ElementsView | None = None
        self._catalogue: Catalogue | None = None
        self._class = built_in_class()
        self._fields: dict[Level, tuple[Field, ...]] = {}
        self._layout = column(self, 0)
        self._layout.addWidget(self._tools())
        self.sheet = Sheet(self, self.keeper, self.elements_toggle)
        self.nothing = PlainLabel("", self, wrap=True, muted=True)
        self.nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.refusal = Notice(
            self, "error", {tr("Go to it"): self._return_to_draft, tr("Discard"): self._discard}
        )
        self.lock = Notice(self, "note", {tr("Open for editing"): self._open_file})
        self.class_fault = Notice(self, "warning", {})
        self._layout.addWidget(self.sheet, 1)
        self._layout.addWidget(self.nothing, 1)
        for notice in (self.refusal, self.lock, self.class_fault):
            self._layout.addWidget(notice)
        self.keeper.drafts_changed.connect(self._show_drafts)
        self.session.guards.append(self._has_no_drafts)
        self.session.idle_work.append(self._build_ahead)

    def _tools(self) -> QWidget:
        self.tools = QWidget(self)
        self.icon = IconLabel(self.tools)
        self.name = ElidedLabel("", self.tools)
        self.name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.field_menu = QMenu(self)
        self.field_menu.setStyleSheet(SCROLLING_MENU)
        self.field_menu.aboutToShow.connect(self._fill_field_menu)
        self.adder = tool_button(self.tools, tr("Add field"), tr("Add a field to this record"))
        self.adder.setMenu(self.field_menu)
        self.adder.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.empty_toggle = tool_button(
            self.tools, tr("Empty fields"), tr("Show the empty fields too")
        )
        self.elements_toggle = tool_button(
            self.tools,
            tr("Elements"),
            tr("Show every MEI element and attribute, also those without a field"),
        )
        layout = row(self.tools)
        layout.setContentsMargins(10, 3, 4, 3)
        layout.addWidget(self.icon)
        layout.addWidget(self.name, 1)
        self.format_bar = FormatBar(self.tools, self.keeper)
        layout.addWidget(self.format_bar)
        layout.addWidget(self.adder)
        for toggle in (self.empty_toggle, self.elements_toggle):
            toggle.setCheckable(True)
            toggle.toggled.connect(self._change_view)
            layout.addWidget(toggle)
        return self.tools

    @property
    def shown_sheet(self) -> Sheet:
        is_generic = self.elements is not None and self.elements_toggle.isChecked()
        return self.elements.sheet if self.elements and is_generic else self.sheet

    def refresh(self, changes: Changes) -> None:
        if self._catalogue is not self.session.catalogue:
            self._take_catalogue()
        elif changes.catalogue:
            self._take_class()
        if changes.selection or changes.catalogue or changes.edits:
            self._show_selection()
        focus = self.session.selection.focus
        if changes.selection and focus is not None:
            if self.elements and self.elements_toggle.isChecked():
                self.elements.go_to(focus)
            elif self.sheet.form:
                self.sheet.reveal(self.sheet.form.holder.trail_to(focus))

    def stop(self) -> None:
        self.keeper.forget_all()
        for task in self.findChildren(Task):
            task.stop()

    def _take_catalogue(self) -> None:
        self._catalogue = self.session.catalogue
        self.keeper.forget_all()
        self.sheet.clear()
        if self.elements:
            self.elements.clear()
        self._take_class()

    def _take_class(self) -> None:
        self._fields = {}
        try:
            self._class = class_of(self._catalogue) if self._catalogue else built_in_class()
            self.class_fault.say("")
        except FileError as error:
            self._class = built_in_class()
            self.class_fault.say(tr("The project’s own fields are not shown. {error}", error=error))

    def _record(self) -> Record | None:
        document, entity, element, *_ = self.session.selection
        if document is None:
            return None
        if entity is not None:
            return record_of(entity)
        if element is not None:
            return citation_record(document, element, self._class)
        return file_record(document, self._class)

    def _fields_of(self, entity: Entity) -> tuple[Field, ...]:
        """By section. What it can only inherit, such as an item's title, leads."""
        if entity.level not in self._fields:
            order, own = self._class.sections, record_of(entity).fields
            fields = describe(entity).definitions.values()
            in_order = sorted(fields, key=lambda each: (order.index(each.section), each in own))
            self._fields[entity.level] = tuple(in_order)
        return self._fields[entity.level]

    def _build_ahead(self) -> Iterator[object]:
        """The widgets that this catalogue's records need, and the names to complete in them."""
        entities = self.session.catalogue.entities
        for entity in entities[:: len(entities) // _RECORDS_SAMPLED + 1]:
            if entity.exists and self.isVisible():
                form, said = self.sheet.form_with(self._fields_of(entity)), describe(entity)
                rows = {each.field: len(each.values) for each in said.stated().values()}
                inherited = {said.definitions[each.field.name] for each in said.inherited()}
                for field in form.fields:
                    if field in rows or field in inherited:
                        yield from form.view_of(field).stock(rows.get(field, 0))
                    elif field.is_usual() and field in (record := record_of(entity)).fields:
                        yield can_add(record, field)  # It compiles the content model.
                yield None
        if len(entities) <= _MOST_ENTITIES_REGISTERED:
            yield from reading_names(self.session.catalogue)

    def _change_view(self) -> None:
        self.keeper.write_all()
        self._show_selection()

    def _show_selection(self) -> None:
        record, entity = self._record(), self.session.selection.entity
        is_generic = record is not None and self.elements_toggle.isChecked()
        shows_empty = self.empty_toggle.isChecked()
        self._show_heading(record)
        if record and is_generic:
            if self.elements is None:
                self.elements = ElementsView(self, self.keeper)
                self._layout.insertWidget(1, self.elements, 1)
            self.elements.show_record(record, shows_empty=shows_empty)
        elif record and entity:
            fields, inherited = self._fields_of(entity), describe(entity).inherited()
            self.sheet.show_record(record, fields, inherited, shows_empty=shows_empty)
        elif record:
            self.sheet.show_record(record, record.fields, shows_empty=shows_empty)
        set_shown(self.sheet, record is not None and not is_generic)
        if self.elements:
            set_shown(self.elements, is_generic)

    def _show_heading(self, record: Record | None) -> None:
        document, entity, element, _, error, _ = self.session.selection
        catalogue = self.session.catalogue
        self.keeper.is_locked = document is not None and not catalogue.is_open(document)
        locked = tr("This file was read only because an open file points to it.")
        self.lock.say(locked if self.keeper.is_locked else "")
        self.adder.setEnabled(not self.keeper.is_locked)
        set_shown(self.tools, record is not None)
        set_shown(self.nothing, record is None)
        if record is None:
            headless = tr("This file has no header of its own. Select an entity in it.")
            idle = headless if document else tr("Select something in the tree to describe it.")
            self.nothing.setText(str(error) if error else idle)
            return
        kind = entity.level.value if entity else "file" if element is None else "citation"
        self.icon.show_icon(kind)
        file = catalogue.name_of(record.document.path)
        name = entity.name if entity else file if element is None else tr("Cited source")
        self.name.setText(shortened(name, 200))
        self.name.setToolTip(tooltip(f"{name}\n{file}, MEI {record.document.detected.name}"))

    def _fill_field_menu(self) -> None:
        self.keeper.write_all()
        self.shown_sheet.fill_field_menu(self.field_menu)

    def _open_file(self) -> None:
        if document := self.session.selection.document:
            self.session.add_paths([document.path])

    def first_control(self) -> QWidget | None:
        return self.sheet.first_stop() if self.sheet.isVisible() else None

    def begin_describing(self) -> None:
        """Put the cursor in the first empty field after the name."""
        if stop := self.shown_sheet.first_stop(after_name=True):
            stop.setFocus(Qt.FocusReason.TabFocusReason)
            self.shown_sheet.scroll_to(stop)

    def focusNextPrevChild(self, forward: bool) -> bool:
        self.shown_sheet.put_in_tab_order()
        return super().focusNextPrevChild(forward)

    # Text that could not be written

    def _draft(self) -> Draft | None:
        return next(iter(self.keeper.drafts), None)

    def _show_drafts(self) -> None:
        draft = self._draft()
        self.refusal.say(_described(draft) if draft else "")

    def _return_to_draft(self) -> None:
        draft = self._draft()
        if draft is None:
            return
        if still_exists(self.session.catalogue, draft.selection):
            self.session.go_to(draft.selection.unfocused)
            self.main_window.panel("description")  # Another tab may be in front.
            trail = draft.value.trail
            record = self._record()
            is_named = record is not None and trail[0].of in record.fields
            self.elements_toggle.setChecked(not is_named)
            self._show_selection()
            if self.elements and not is_named and (element := trail[0].holder.element) is not None:
                self.elements.go_to(element)
            if editor := self.shown_sheet.reveal(trail):
                self.keeper.restore(draft, editor)
                editor.widget.setFocus()
                return
        QApplication.clipboard().setText(draft.text)
        self.session.notify(tr("Its place is gone. The text is now on the clipboard."))

    def _discard(self) -> None:
        if draft := self._draft():
            self.keeper.discard(draft)

    def _has_no_drafts(self) -> bool:
        if not self.keeper.drafts:
            return True
        detail = prompts.listed([_described(each) for each in self.keeper.drafts])
        text = tr("Something that you typed is not in the catalogue.")
        choice = prompts.choose(self.window(), text, [tr("Go to it"), tr("Discard it")], detail)
        if choice == 0:
            self._return_to_draft()
        while choice == 1 and self.keeper.drafts:
            self._discard()
        return choice == 1


def _described(draft: Draft) -> str:
    return tr("“{text}” was not stored. {reason}", text=shortened(draft.text), reason=draft.reason)
