"""Choosing a field, and what it is to say in all selected rows."""

from collections.abc import Sequence

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from mei_frbr.frbr.entity import Entity
from mei_frbr.frbr.records import usable_class
from mei_frbr.mei.fields.model import Field
from mei_frbr.mei.fields.translated import offered_terms
from mei_frbr.text import natural_key

from ...panels.works.cell_text import text_to_store, texts_from
from ...text import PlainLabel, tr, trn
from ...widgets.completer import Completer
from ...widgets.controls import dialog_buttons


class FieldDialog(QDialog):
    def __init__(
        self, parent: QWidget, entities: Sequence[Entity], current: str, *, clear: bool
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Clear field") if clear else tr("Set field"))
        self._clears, self._catalogue = clear, entities[0].catalogue
        by_level = usable_class(entities[0].catalogue).fields
        levels = dict.fromkeys(each.level for each in entities)
        self._fields = {field.name: field for level in levels for field in by_level[level]}
        self.choice = QComboBox()
        self.choice.setMaxVisibleItems(24)
        for field in sorted(self._fields.values(), key=lambda each: natural_key(tr(each.label))):
            self.choice.addItem(tr(field.label), field.name)
        self.choice.setCurrentIndex(max(0, self.choice.findData(current)))
        self.value = QLineEdit()
        self._terms = QStringListModel(self)
        completer = Completer(self._terms, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.value.setCompleter(completer)
        self.keep = QCheckBox(tr("&Keep the values that are there, and add this"))
        self._help = PlainLabel(wrap=True, muted=True)
        self._help.setMinimumHeight(2 * self.fontMetrics().height())
        buttons, self._accept = dialog_buttons(self, tr("Preview"))
        layout = QFormLayout(self)
        count = trn("For {n} selected entity", "For {n} selected entities", len(entities))
        layout.addRow(PlainLabel(count, bold=True))
        layout.addRow(tr("&Field:"), self.choice)
        if not clear:
            layout.addRow(tr("&Value:"), self.value)
            layout.addRow("", self.keep)
        layout.addRow("", self._help)
        layout.addRow(buttons)
        self.choice.currentIndexChanged.connect(self._show_field)
        self.value.textChanged.connect(self._allow)
        self._show_field()
        (self.value if current in self._fields and not clear else self.choice).setFocus()
        self.resize(480, self.sizeHint().height())

    @property
    def field(self) -> Field:
        return self._fields[self.choice.currentData()]

    @property
    def texts(self) -> list[str]:
        typed = texts_from(self.value.text(), self.field, [])
        return [text_to_store(self._catalogue, self.field, each) for each in typed]

    @property
    def keeps_values(self) -> bool:
        return self.field.many and self.keep.isChecked()

    def _show_field(self) -> None:
        field = self.field
        self._terms.setStringList(offered_terms(field))
        self._help.setText(tr(field.help))
        self.keep.setEnabled(field.many)
        self.value.setPlaceholderText(tr("Put | between several values") if field.many else "")
        self._allow()

    def _allow(self) -> None:
        self._accept.setEnabled(self._clears or bool(self.texts))
