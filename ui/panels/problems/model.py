"""Findings as the rows of a table."""

from operator import is_
from typing import Any

from PySide6.QtCore import QObject

from mei_frbr.checks.findings import Finding, Severity

from ...text import N_, tooltip, tr
from ...widgets import theme
from ...widgets.icons import icon
from ...widgets.models import TOP, Index, Role, TableModel, runs

MESSAGE, FIX, CODE, PLACE = range(4)
_MOST_COMPARED = 60
"""Wording the messages of more findings takes longer than painting the rows in view again."""
_SEVERITIES = {
    Severity.ERROR: N_("error"),
    Severity.WARNING: N_("warning"),
    Severity.NOTE: N_("note"),
}


def place_of(finding: Finding) -> str:
    return f"{finding.file}:{finding.line}" if finding.line else finding.file


class ProblemModel(TableModel):
    HEADINGS = (N_("Problem"), N_("Fix"), N_("Kind"), N_("Place"))

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.findings: list[Finding] = []
        self._shown: dict[int, object] = {}
        """How the rows read when they were last asked for."""

    def replace(self, findings: list[Finding]) -> None:
        """A finding that is still there keeps its row, and so stays selected and in view."""
        old = self.findings
        if len(old) != len(findings) or not all(map(is_, old, findings)):
            self._change_rows(findings)
        # The line and the names in any of them may be others now.
        shown = self._shown
        if len(old) == len(findings) and len(shown) <= _MOST_COMPARED:
            rows = [row for row, look in shown.items() if look != _look(findings[row])]
        else:
            rows, self._shown = list(range(len(findings))), {}
        if rows:
            self.dataChanged.emit(self.index(min(rows), MESSAGE), self.index(max(rows), PLACE))

    def _change_rows(self, findings: list[Finding]) -> None:
        old, staying = self.findings, _staying(self.findings, findings)
        self.findings = rows = list(old)
        for run in reversed(runs([row for row in range(len(old)) if row not in staying])):
            self.beginRemoveRows(TOP, run[0], run[-1])
            del rows[run[0] : run[-1] + 1]
            self.endRemoveRows()
        present = set(staying.values())
        for run in runs([row for row in range(len(findings)) if row not in present]):
            self.beginInsertRows(TOP, run[0], run[-1])
            rows[run[0] : run[0]] = findings[run[0] : run[-1] + 1]
            self.endInsertRows()
        self.findings = findings
        self._shown = {row: look for row, look in self._shown.items() if row < len(findings)}

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.findings)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES or not index.isValid():
            return None
        finding, column = self.findings[index.row()], index.column()
        if role == Role.DisplayRole:
            if column == MESSAGE:
                self._shown[index.row()] = _look(finding)
                return finding.message
            return ("", finding.code, place_of(finding))[column - FIX]
        if column == FIX and finding.fix:
            if role == Role.DecorationRole:
                return icon("fix")
            label = tr("Can be fixed: {fix}", fix=tr(finding.fix.label))
            return {Role.ToolTipRole: tooltip(label), Role.AccessibleTextRole: label}.get(
                Role(role)
            )
        if role == Role.ToolTipRole:
            return tooltip(f"{finding.message}\n{place_of(finding)}")
        if column != MESSAGE:
            return theme.colour("muted") if role == Role.ForegroundRole else None
        if role == Role.AccessibleTextRole:
            return f"{tr(_SEVERITIES[finding.severity])}: {finding.message}"
        return icon(finding.severity.value) if role == Role.DecorationRole else None


_ROLES = frozenset(
    role.value
    for role in (
        Role.DisplayRole,
        Role.ToolTipRole,
        Role.DecorationRole,
        Role.ForegroundRole,
        Role.AccessibleTextRole,
    )
)


def _look(finding: Finding) -> object:
    return finding.message, finding.code, place_of(finding), finding.severity, finding.fixable


def _staying(old: list[Finding], new: list[Finding]) -> dict[int, int]:
    """Old rows with their new ones, both ascending. Lines and the names in messages may differ."""
    places: dict[object, list[int]] = {}
    for row in reversed(range(len(new))):
        each = new[row]
        places.setdefault((each.element, each.code, each.file), []).append(row)
    staying, last = {}, -1
    for row, each in enumerate(old):
        if (found := places.get((each.element, each.code, each.file))) and found[-1] > last:
            staying[row] = last = found.pop()
    return staying
