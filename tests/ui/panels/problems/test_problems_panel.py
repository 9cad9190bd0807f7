from dataclasses import replace

import pytest

from mei_frbr.checks.findings import Severity, finding_at
from mei_frbr.operations.titles import set_label, set_title
from mei_frbr_ui.panels.problems.panel import IN_FILE
from tests.support.catalogues import expression, header, work, write
from tests.support.editor import by_id, click, press, select


@pytest.fixture
def window(open_window, tmp_path):
    a = work("a", "hasSupplement b.xml#b", "hasRealization #e", members=expression("e"))
    b = work("b", "hasImitation a.xml#a", "hasAdaptation #gone")
    return open_window(write(tmp_path, {"a.xml": header(a), "b.xml": header(b)}))


def codes(window):
    return [each.code for each in window.panel("problems").model.findings]


def test_errors_lead_and_notes_wait_to_be_asked_for(window, qtmodeltester):
    panel = window.panel("problems")
    qtmodeltester.check(panel.model)
    assert codes(window) == ["dangling-target", "missing-inverse", "missing-inverse"]
    panel.severities[Severity.WARNING].click()
    assert codes(window) == ["dangling-target"]
    panel.code.setCurrentIndex(panel.code.findData("redundant-relation"))
    assert codes(window) == ["redundant-relation"]


def test_the_list_can_follow_the_selected_file(window):
    window.panel("problems").scope.setCurrentIndex(IN_FILE)
    assert codes(window) == ["missing-inverse"]
    select(window, "b")
    assert codes(window) == ["dangling-target", "missing-inverse"]


def test_one_fix_then_all_and_the_list_follows_undo(window):
    panel = window.panel("problems")
    click(panel.view, panel.model.index(0, 0))
    assert window.session.selection.entity.id == "b"
    assert not panel.fix.isEnabled()
    press(window, "F8")
    assert window.session.selection.entity.id == "a"
    panel.fix.click()
    assert codes(window) == ["dangling-target", "missing-inverse"]
    panel.fix_all.click()
    assert codes(window) == ["dangling-target"]
    window.action("undo").trigger()
    window.action("undo").trigger()
    assert len(codes(window)) == 3
    assert not window.session.is_modified


def test_further_sources_join_the_list_until_their_element_goes(window):
    session, entity = window.session, select(window, "e")
    place = (session.catalogue, entity.document, entity.element)
    session.set_findings("other", [finding_at(*place, "odd", Severity.ERROR, "Odd.")])
    assert "odd" in codes(window)
    assert [each.code for each in session.findings_about(by_id(window, "e"))] == ["odd"]
    session.run("Remove", lambda edit: edit.remove(entity.element))
    assert "odd" not in codes(window)


def test_the_row_being_read_stays_when_findings_arrive_around_it(window, qtmodeltester, qapp):
    session, panel = window.session, window.panel("problems")
    qtmodeltester.check(panel.model)
    click(panel.view, panel.model.index(1, 0))
    read, entity = panel.model.findings[1], by_id(window, "e")
    place = (session.catalogue, entity.document, entity.element)
    kinds = [Severity.ERROR] * 40 + [Severity.WARNING] * 40
    late = [finding_at(*place, "odd", kind, "Odd.") for kind in kinds]
    for findings in ([*late, replace(late[-1], file="z.xml")], late[:3], []):
        session.set_findings("other", findings)
        qapp.processEvents()
        (row,) = panel.view.selectionModel().selectedRows()
        assert panel.model.findings[row.row()] == read
        assert panel.view.viewport().rect().intersects(panel.view.visualRect(row))


def test_an_edit_paints_again_only_the_rows_that_read_otherwise(window, qapp):
    model, changed = window.panel("problems").model, []
    model.dataChanged.connect(lambda first, last: changed.append((first.row(), last.row())))
    window.session.run("Label", lambda edit: set_label(edit, by_id(window, "e"), "Piano"))
    assert changed == []
    window.session.run("Title", lambda edit: set_title(edit, by_id(window, "a"), "Another"))
    assert changed == [(1, 2)]
    assert "Another" in model.index(1, 0).data()
