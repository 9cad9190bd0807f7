"""Findings as the rows of a table."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt

from mei_frbr.checks.findings import Finding, Severity

from .. import theme
from ..icons import icon
from ..models import TOP, Index, Role
from ..text import N_, tooltip, tr

MESSAGE, FIX, CODE, PLACE = range(4)
_HEADINGS = (N_("Problem"), N_("Fix"), N_("Kind"), N_("Place"))
_SEVERITIES = {
    Severity.ERROR: N_("error"),
    Severity.WARNING: N_("warning"),
    Severity.NOTE: N_("note"),
}


def place_of(finding: Finding) -> str:
    return f"{finding.file}:{finding.line}" if finding.line else finding.file


class ProblemModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.findings: list[Finding] = []

    def replace(self, findings: list[Finding]) -> None:
        """Only the rows between the first and the last difference come or go."""
        old = self.findings
        first, limit = 0, min(len(old), len(findings))
        while first < limit and _is_same(old[first], findings[first]):
            first += 1
        tail = 0
        while tail < limit - first and _is_same(old[-1 - tail], findings[-1 - tail]):
            tail += 1
        if (end := len(old) - tail) > first:
            self.beginRemoveRows(TOP, first, end - 1)
            self.findings = old[:first] + old[end:]
            self.endRemoveRows()
        if is_longer := (end := len(findings) - tail) > first:
            self.beginInsertRows(TOP, first, end - 1)
        self.findings = findings
        if is_longer:
            self.endInsertRows()
        changed = []
        for row in (*range(first), *range(-tail, 0)):
            if old[row] is not findings[row] and _look(old[row]) != _look(findings[row]):
                changed.append(row % len(findings))
        if changed:
            self.dataChanged.emit(self.index(changed[0], MESSAGE), self.index(changed[-1], PLACE))

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.findings)

    def columnCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(_HEADINGS)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        is_heading = role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return tr(_HEADINGS[section]) if is_heading and section < len(_HEADINGS) else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES or not index.isValid():
            return None
        finding, column = self.findings[index.row()], index.column()
        if role == Role.DisplayRole:
            return (finding.message, "", finding.code, place_of(finding))[column]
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
    return finding.message, finding.line, finding.severity, finding.fixable


def _is_same(one: Finding, other: Finding) -> bool:
    """Its line and the names in its message may have changed."""
    return one is other or (
        one.element is other.element and (one.code, one.file) == (other.code, other.file)
    )
