"""The questions before an export: the URIs, and whatever the format takes besides."""

from collections.abc import Sequence

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLineEdit, QWidget

from mei_frbr.errors import MeiFrbrError
from mei_frbr.formats.format import Format
from mei_frbr.formats.registry import LANGUAGE
from mei_frbr.formats.uris import DEFAULT_SCHEME, PLACEHOLDER_BASE, checked_base
from mei_frbr.frbr.entity import Entity

from ...text import PlainLabel, tr, trn
from ...widgets.controls import dialog_buttons
from ...widgets.layouts import column
from .choices import BASE, SCHEME, URI_SCHEMES
from .option_fields import field_for

_WORK = "work"
_OF_THE_MOMENT = (_WORK, "where")


class OptionsDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        format_: Format,
        choices: dict[str, str],
        selected: Sequence[Entity] = (),
    ) -> None:
        super().__init__(parent)
        self._format = format_
        self.setWindowTitle(tr("Export as {format}", format=tr(format_.title)))
        self.base = QLineEdit(choices.get(BASE, ""))
        self.base.setPlaceholderText(tr("Where the catalogue will be published: https://…"))
        self.scheme = QComboBox()
        for name, (words, _) in URI_SCHEMES.items():
            self.scheme.addItem(tr(words), name)
        chosen = self.scheme.findData(choices.get(SCHEME, DEFAULT_SCHEME))
        self.scheme.setCurrentIndex(max(0, chosen))
        self._example = PlainLabel(muted=True)
        self.complaint = PlainLabel(wrap=True, bold=True)
        form = QFormLayout()
        for control in (self.base, self.scheme, self._example):
            control.setParent(self)
            control.setVisible(not format_.is_book)
        self.scope = QComboBox()
        self._selected = [each.key for each in selected]
        if format_.is_book:
            self._offer(selected)
            self._add_row(form, tr("&Works:"), self.scope)
        else:
            self._add_row(form, tr("&Base of URIs:"), self.base)
            self._add_row(form, tr("&URIs are made:"), self.scheme)
            form.addRow("", self._example)
        typed = [each for each in format_.options if each.name != _WORK]
        self.fields = {each.name: field_for(each, choices.get(each.name, "")) for each in typed}
        for option in typed:
            self.fields[option.name].textChanged.connect(self._check)
            self._add_row(form, f"{tr(option.label)}:", self.fields[option.name])
        buttons, self._accept = dialog_buttons(self, tr("Export…"))
        holds = PlainLabel(tr("This format holds {held}.", held=tr(format_.holds)), wrap=True)
        layout = column(self, holds, form, self.complaint, None, buttons)
        self.base.textChanged.connect(self._check)
        self.scheme.currentIndexChanged.connect(self._check)
        self._check()
        self.resize(620, layout.totalHeightForWidth(620))

    def _offer(self, selected: Sequence[Entity]) -> None:
        """Something is nearly always selected, so one row alone is not taken for a choice."""
        self.scope.addItem(tr("All works"), False)
        if len(selected) == 1:
            self.scope.addItem(tr("Only the work of the selected row"), True)
        elif selected:
            text = trn(
                "Those of the {n} selected row", "Those of the {n} selected rows", len(selected)
            )
            self.scope.addItem(text, True)
            self.scope.setCurrentIndex(1)

    def _add_row(self, form: QFormLayout, label: str, control: QWidget) -> None:
        control.setAccessibleName(label.replace("&", "").rstrip(":"))
        form.addRow(label, control)

    @property
    def options(self) -> dict[str, str]:
        chosen = {_WORK: "\n".join(self._selected)} if self.scope.currentData() else {}
        return {name: field.text().strip() for name, field in self.fields.items()} | chosen

    @property
    def choices(self) -> dict[str, str]:
        """What is worth remembering, which a choice of works is not, nor a book's language."""
        passing = (*_OF_THE_MOMENT, *[LANGUAGE.name] * (LANGUAGE in self._format.options))
        lasting = {name: text for name, text in self.options.items() if name not in passing}
        return {BASE: self.base.text().strip(), SCHEME: self.scheme.currentData(), **lasting}

    def _check(self) -> None:
        complaint, base = "", PLACEHOLDER_BASE
        try:
            base = checked_base(self.base.text().strip() or base)
            self._format.checked(self.options)
        except MeiFrbrError as error:
            complaint = f"{str(error)[0].upper()}{str(error)[1:]}."
        example = base + URI_SCHEMES[self.scheme.currentData()][1]
        self._example.setText(tr("For example {uri}", uri=example))
        self.complaint.setText(complaint)
        self._accept.setEnabled(not complaint)
