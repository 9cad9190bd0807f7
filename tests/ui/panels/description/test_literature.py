from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from mei_frbr import add_references, cite, literature
from mei_frbr.operations.fields import remove_value
from tests.support.bibliographies import BIBTEX, RIS
from tests.support.editor import by_id
from tests.support.forms import editor_at, fill, focus, row_at, type_text, view_of


def pages(window):
    (publication,) = literature(window.session.catalogue)
    return {entity.id: entry.text_of("pages") for entity, entry in publication.copies}


def give_version_an_entry(window):
    window.session.run("Add", lambda edit: add_references(edit, by_id(window, "e"), BIBTEX))


def test_pasted_references_become_entries_in_one_step(window, panel, xml):
    before = xml()
    QApplication.clipboard().setText(RIS + RIS.replace("symphony", "song"))
    start = focus(view_of(panel.shown_sheet.form, "bibliography").start)
    QTest.keyClick(start, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert len(literature(window.session.catalogue, "Dvorak")) == 2
    window.action("undo").trigger()
    assert xml() == before


def test_the_picker_cites_with_pages(window, panel, dialogs):
    def answer(dialog):
        dialog.picker.search.setText("muller 2009")
        dialog.pages.setText("12")
        dialogs.press(dialog, "Cite")

    give_version_an_entry(window)
    dialogs.expect(answer)
    window.action("cite-literature").trigger()
    assert pages(window) == {"w": "12", "e": "10–20"}


def test_typing_a_new_entry_offers_the_known_one(window, panel, qtbot):
    give_version_an_entry(window)
    type_text(focus(editor_at(panel, "bibliography/entry/title")), "sympho")
    offers = row_at(panel, "bibliography/entry").offers
    qtbot.waitUntil(lambda: bool(offers.offered))
    offers.cite(offers.offered[0])
    assert pages(window) == {"w": "10–20", "e": "10–20"}
    assert window.focusWidget().value.of.name == "pages"


def test_a_correction_is_offered_for_every_copy(window, panel, dialogs, qtbot, xml):
    give_version_an_entry(window)
    (article,) = literature(window.session.catalogue)
    window.session.run("Cite", lambda edit: cite(edit, by_id(window, "w"), article, "12"))
    fill(panel, "bibliography/entry/volume", "5")
    offers, before = row_at(panel, "bibliography/entry").offers, xml()
    qtbot.waitUntil(lambda: offers.can_correct)
    dialogs.expect("Correct")
    window.action("correct-copies").trigger()
    assert pages(window) == {"w": "12", "e": "10–20"} and xml().count(">5<") == 2
    window.action("undo").trigger()
    assert xml() == before


def test_the_offer_beneath_a_closed_entry_goes_with_the_last_other_copy(window, panel, qtbot):
    session = window.session
    give_version_an_entry(window)
    (article,) = literature(session.catalogue)
    session.run("Cite", lambda edit: cite(edit, by_id(window, "w"), article, "12"))
    row = row_at(panel, "bibliography/entry")
    row.opener.setChecked(True)
    session.run("Remove", lambda edit: remove_value(edit, row.value.values("volume")[0]))
    qtbot.waitUntil(lambda: row.offers.can_correct)
    row.opener.setChecked(False)
    row.is_wanted = False
    focus(editor_at(panel, "title"))
    panel.sheet.form.sync()
    qtbot.wait(10)
    session.run("Delete", lambda edit: edit.remove(by_id(window, "e").element))
    qtbot.waitUntil(lambda: not row.offers.can_correct, timeout=1000)
