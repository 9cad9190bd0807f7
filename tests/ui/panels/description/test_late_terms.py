"""Terms that the catalogue uses, when reading them takes longer than a key may."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from mei_frbr_ui.panels.description import name_completion
from tests.support.catalogues import header, write
from tests.support.forms import focus, row_at


@pytest.fixture
def box(open_window, tmp_path, monkeypatch):
    """The catalogue of a number, in the first of many files that each name another."""
    monkeypatch.setattr(name_completion, "_SECONDS_OF_A_SLICE", 1e-4)
    text = '<work><identifier label="Zq{}">1</identifier><title>Sang</title></work>'
    window = open_window(write(tmp_path, {f"{n}.xml": header(text.format(n)) for n in range(40)}))
    return focus(row_at(window.panel("description"), "identifier").editors[1].widget)


def read_on(box, qtbot):
    reading = box.findChild(name_completion.CatalogueReading)
    assert reading.isActive()
    qtbot.waitUntil(lambda: not reading.isActive())
    return box.completer().popup()


def test_they_are_offered_for_what_has_been_typed_meanwhile(box, qtbot):
    box.selectAll()
    QTest.keyClicks(box, "Zq")
    popup = read_on(box, qtbot)
    assert popup.isVisible() and popup.model().rowCount() == 40
    popup.hide()


def test_an_open_list_takes_them_in_and_keeps_its_marked_term(box, qtbot):
    QTest.keyClick(box, Qt.Key.Key_Down)
    popup = box.completer().popup()
    QTest.keyClick(popup, Qt.Key.Key_Down)
    marked, count = box.text(), popup.model().rowCount()
    read_on(box, qtbot)
    assert popup.isVisible() and popup.model().rowCount() == count + 40
    assert [each.data() for each in popup.selectedIndexes()] == [marked]
    popup.hide()


def test_no_list_comes_once_the_typing_has_ended(box, qtbot):
    box.selectAll()
    QTest.keyClicks(box, "Zq")
    QTest.keyClick(box, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: not box.findChild(name_completion.CatalogueReading).isActive())
    assert not box.completer().popup().isVisible()


def test_what_is_half_typed_and_already_written_is_not_among_them(box, qtbot):
    box.selectAll()
    QTest.keyClicks(box, "Zq")
    box.keeper.write(box, final=False)
    read_on(box, qtbot).hide()
    assert box.value.text == "Zq" and "Zq" not in box.completer().model().stringList()
