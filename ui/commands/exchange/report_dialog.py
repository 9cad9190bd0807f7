"""What an export or import carried, what it left out, and what is wrong with its input."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QWidget

from mei_frbr.formats.report import Report
from mei_frbr.text import natural_key

from ...text import PlainLabel, grouped, tr, trc
from ...widgets.controls import button_box
from ...widgets.layouts import column

_Role = QDialogButtonBox.ButtonRole


class ReportDialog(QDialog):
    def __init__(
        self, parent: QWidget, title: str, outcome: str, report: Report, accept: str
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.details = QPlainTextEdit(_text_of(report))
        self.details.setReadOnly(True)
        self.details.setTabChangesFocus(True)
        self.details.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByMouse
            | Qt.TextInteractionFlag.TextSelectableByKeyboard
        )
        self.details.setAccessibleName(tr("Report"))
        layout = column(self, PlainLabel(outcome, wrap=True, bold=True), self.details)
        self._buttons = button_box(self, QDialogButtonBox.StandardButton.NoButton)
        layout.addWidget(self._buttons)
        default = self._buttons.addButton(accept, _Role.AcceptRole)
        self.offer(tr("Copy report"), self._copy)
        default.setDefault(True)
        default.setFocus()
        self.resize(680, 460)

    def offer(self, text: str, action: Callable[[], object]) -> None:
        self._buttons.addButton(text, _Role.ActionRole).clicked.connect(lambda: action())

    def offer_cancel(self) -> None:
        self._buttons.addButton(QDialogButtonBox.StandardButton.Cancel)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.details.toPlainText())


def _in_order(counts: Mapping[str, int]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda each: natural_key(each[0]))


def _text_of(report: Report) -> str:
    sections: list[tuple[str, Sequence[str]]] = [
        (tr("Problems"), [str(p._replace(file=Path(p.file).name)) for p in report.problems]),
        (trc("in a report", "Notes"), report.notes),
        (
            tr("Written as unknown"),
            [f"{k}: {grouped(n)}" for k, n in _in_order(report.unknown)],
        ),
        (tr("Left out"), [f"{k}: {grouped(n)}" for k, n in _in_order(report.left_out)]),
    ]
    said = ["\n  • ".join([heading, *lines]) for heading, lines in sections if lines]
    return "\n\n".join(said) or tr("Nothing was left out.")
