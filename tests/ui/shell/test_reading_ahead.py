from mei_frbr_ui.panels.description.name_completion import reading_names
from mei_frbr_ui.panels.description.value_row import ValueRow
from mei_frbr_ui.shell.reading_ahead import ReadingAhead
from tests.support.editor import by_id, select


def test_forms_that_were_built_ahead_stay_hidden_until_they_are_needed(open_window, sample, qtbot):
    window = open_window(sample("ring-nested.xml"))
    panel, session = window.panel("description"), window.session

    def rows(*, visible=False):
        return [each for each in panel.findChildren(ValueRow) if each.isVisible() or not visible]

    shown, built = rows(visible=True), len(rows())
    window.services.append(service := ReadingAhead(window))
    qtbot.waitUntil(lambda: not service.is_busy)
    assert rows(visible=True) == shown and len(rows()) > built and not session.is_modified
    select(window, "rheingold")
    assert "Das Rheingold" in [e.plain_text() for row in rows(visible=True) for e in row.editors]


def test_it_passes_over_what_is_deleted_meanwhile(open_window, sample):
    window = open_window(sample("ring-nested.xml"))
    work = [each() for each in window.session.idle_work]
    for steps in work:
        next(steps)
    gone = by_id(window, "rheingold")
    window.session.run("Remove", lambda edit: edit.remove(gone.element))
    assert len(work) == 2 and all(list(steps) for steps in work) and not gone.exists


def test_it_passes_over_files_that_are_closed_meanwhile(open_window, sample):
    session = open_window(sample("ring-files")).session
    steps = reading_names(session.catalogue)
    next(steps)
    session.close_document(session.catalogue.documents[-1])
    assert list(steps) == session.catalogue.documents[1:]
