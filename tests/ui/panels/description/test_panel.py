import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from mei_frbr.operations.titles import set_title
from mei_frbr_ui.panels.description import name_completion
from mei_frbr_ui.panels.description.controls import focusable, tab_stops
from scripts.extract_strings import texts
from tests.support.catalogues import header, manifestation, work, write
from tests.support.editor import add, by_id, press
from tests.support.forms import choose, editor_at, fill, focus, row_at, type_text, view_of
from tests.support.shared import CORPUS, needs_corpus

USUAL = ["title", "identifier", "composer", "key", "created", "bibliography"]


def shown(form):
    return [field.name for field in form.fields if view_of(form, field.name)]


def test_filled_fields_show_and_empty_ones_on_request_without_a_change(window, panel):
    assert set(shown(panel.sheet.form)) == {*USUAL, "history", "performance"}
    window.action("empty-fields").trigger()
    assert {"key", "incipit", "bibliography"} < set(shown(panel.sheet.form))
    row_at(panel, "bibliography/entry/author")
    controls = list(focusable(panel.sheet.form.layout()))
    assert [each for each in controls if not each.accessibleName()] == []
    focus(controls[0])
    for expected in controls[1:8]:
        press(window, "Alt+PgDown")
        assert QApplication.focusWidget() is expected
    focus(controls[0])
    for expected in list(tab_stops(panel.sheet.form.layout()))[1:]:
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        assert QApplication.focusWidget() is expected
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    assert not panel.isAncestorOf(QApplication.focusWidget())
    assert window.session.catalogue.documents[0].revision == 0


@needs_corpus
@pytest.mark.parametrize("name", ["nielsen", "baumann"])
def test_visiting_real_forms_changes_no_byte(open_window, name):
    window = open_window(*sorted((CORPUS / name).rglob("*.xml"))[60::90])
    panel, catalogue = window.panel("description"), window.session.catalogue
    for place in (*catalogue.entities[:60], *catalogue.documents):
        window.session.go_to(place)
        for view in list(panel.sheet.form.views.values()):
            for row in view.rows[:1]:
                row.take_focus()
    window.session.commit()
    assert catalogue.entities and {each.revision for each in catalogue.documents} == {0}


@pytest.mark.parametrize("leaving", ["selection", "save", "tab", "time"])
def test_typing_is_stored_whatever_comes_next(window, panel, path, xml, qtbot, leaving):
    editor = focus(editor_at(panel, "composer"))
    editor.setCursorPosition(4)
    type_text(editor, " August ")
    if leaving == "selection":
        window.session.go_to(by_id(window, "e"))
    elif leaving == "save":
        press(window, "Ctrl+S")
        assert "Carl August Nielsen" in path.read_text(encoding="utf-8")
    elif leaving == "tab":
        window.panel("xml")
    qtbot.waitUntil(
        lambda: "Carl August Nielsen" in xml(), timeout=5000 if leaving == "time" else 1
    )
    if leaving in ("time", "save"):
        assert editor.hasFocus()
        assert (editor.text(), editor.cursorPosition()) == ("Carl August  Nielsen", 12)


def test_closing_asks_about_what_was_just_typed(window, panel, dialogs):
    type_text(focus(editor_at(panel, "composer")), "x")
    dialogs.expect("Cancel")
    assert not window.close()


def test_one_visit_is_one_undo_step_and_the_form_follows_it(window, panel, path, xml):
    editor = focus(editor_at(panel, "performance/venue"))
    for word in ("Tivoli", " Hall"):
        type_text(editor, word)
        window.session.commit()
    assert len(window.session.history.done) == 1 and "Tivoli Hall" in xml()
    window.action("undo").trigger()
    assert editor.text() == "" and xml() == path.read_text(encoding="utf-8")
    window.action("redo").trigger()
    assert editor.text() == "Tivoli Hall" and editor.hasFocus()
    press(window, "Ctrl+Z")
    assert editor.text() == ""


def test_an_edit_from_elsewhere_shows_without_taking_the_cursor(window, panel):
    editor = focus(editor_at(panel, "composer"))
    editor.setCursorPosition(2)
    window.session.run("Rename", lambda edit: set_title(edit, by_id(window, "w"), "Song"))
    assert editor_at(panel, "title").toPlainText() == "Song"
    assert editor.hasFocus() and editor.cursorPosition() == 2


def test_refused_text_outlasts_a_change_of_selection_and_stops_a_save(window, panel, dialogs, xml):
    fill(panel, "metre/unit", "crotchet")
    assert "“crotchet” was not stored" in panel.refusal.label.text() and "meter" not in xml()
    window.session.go_to(by_id(window, "e"))
    fill(panel, "tempo", "Allegro")
    dialogs.expect("Go to it")
    window.action("save").trigger()
    assert window.session.is_modified and window.session.selection.entity.id == "w"
    assert editor_at(panel, "metre/unit").text() == "crotchet"
    fill(panel, "metre/unit", "4")
    assert '<meter unit="4"/>' in xml() and panel.refusal.isHidden()


def test_refused_text_can_be_discarded(panel):
    editor = fill(panel, "title/language", "not a language")
    panel.refusal.buttons["Discard"].click()
    assert editor.text() == "Danish" and not panel.keeper.drafts


def type_with_a_pause(qtbot, panel, path, before, after):
    editor = focus(editor_at(panel, path))
    editor.selectAll()
    panel.keeper._timer.setInterval(1)
    type_text(editor, before)
    qtbot.waitUntil(lambda: not panel.keeper.is_unwritten(editor))
    type_text(editor, after)
    while popup := QApplication.activePopupWidget():
        popup.hide()
    return focus(editor)


@pytest.mark.parametrize(
    ("field", "stored", "before", "after"),
    [
        ("key/pitch", "G", "E", "x"),
        ("metre/unit", "", "8", "th"),
        ("metre/unit", "4", "8", "th"),
        ("title/language", "", "de", " or not"),
    ],
)
def test_discarding_leaves_nothing_of_a_text_whose_beginning_was_stored(
    window, panel, xml, qtbot, field, stored, before, after
):
    if stored:
        fill(panel, field, stored)
    original, steps = xml(), len(window.session.history.done)
    shown = editor_at(panel, field).text()
    editor = type_with_a_pause(qtbot, panel, field, before, after)
    assert xml() != original
    QTest.keyClick(editor, Qt.Key.Key_Tab)
    assert editor.text() == before + after and editor.isVisible() and xml() == original
    panel.refusal.buttons["Discard"].click()
    assert (xml(), len(window.session.history.done)) == (original, steps)
    assert editor_at(panel, field).text() == shown
    fill(panel, field, before)
    assert xml() != original and not panel.keeper.drafts


def test_discarding_when_asked_at_a_save_writes_no_beginning(window, panel, path, qtbot, dialogs):
    fill(panel, "key/pitch", "G")
    type_with_a_pause(qtbot, panel, "key/pitch", "E", "x")
    dialogs.expect("Discard it")
    window.action("save").trigger()
    assert 'pname="g"' in path.read_text(encoding="utf-8")


def test_a_value_confirmed_with_enter_outlasts_a_later_refusal(panel, xml, qtbot):
    editor = type_with_a_pause(qtbot, panel, "metre/unit", "8", "")
    type_text(editor, "\n")
    focus(editor).end(False)
    type_text(editor, "th")
    QTest.keyClick(editor, Qt.Key.Key_Tab)
    assert panel.keeper.drafts and 'unit="8"' in xml()


def test_undo_during_a_refused_text_goes_back_no_further(window, panel, xml, qtbot):
    fill(panel, "key/pitch", "G")
    type_with_a_pause(qtbot, panel, "key/pitch", "E", "x")
    window.action("undo").trigger()
    assert 'pname="g"' in xml()


def test_values_are_added_moved_and_removed(panel, path, xml):
    fill(panel, "+composer", "Someone Else")
    choose(row_at(panel, "composer").menu(), "Move up")
    rows = view_of(panel.sheet.form, "composer").rows
    assert [row.editor.text() for row in rows] == ["Someone Else", "Carl Nielsen"]
    choose(rows[0].menu(), "Remove")
    assert xml() == path.read_text(encoding="utf-8")
    assert [row.editor.text() for row in view_of(panel.sheet.form, "composer").rows] == [
        "Carl Nielsen"
    ]


def test_a_term_is_chosen_from_the_list(panel, xml):
    editor = focus(editor_at(panel, "title/language"))
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(QApplication.activePopupWidget() or editor, key)
    assert editor.text() == "Dutch" and 'xml:lang="nl"' in xml()


def test_a_long_list_is_built_as_far_as_it_is_asked_for(window, panel):
    view = view_of(panel.sheet.form, "performance")
    assert (len(view.rows), view.label.text()) == (4, "Performances (70)")
    assert len(panel.sheet.findChildren(QWidget)) < 90
    window.session.go_to(panel.sheet.form.holder.values("performance")[60].element[0])
    assert view.rows[-1].details.isVisible() and view.rows[-1].opener.words == "Concert 60"
    view.more.click()
    view.more.click()
    assert [row.opener.words for row in view.rows] == [f"Concert {n}" for n in range(70)]


def test_an_inherited_value_names_its_origin_and_can_be_overridden(window, panel, xml):
    window.session.go_to(by_id(window, "e"))
    line = view_of(panel.sheet.form, "composer").inherited
    assert line.origin.accessibleName() == "Composer: Carl Nielsen, from the work"
    line.overriding.click()
    assert line.isHidden() and xml().count("Carl Nielsen") == 2
    assert editor_at(panel, "composer").hasFocus()
    view_of(panel.sheet.form, "title").inherited.origin.click()
    assert window.session.selection.entity.id == "w"


def test_an_incipit_is_engraved_before_it_is_stored(panel, qtbot, xml):
    editor = focus(editor_at(panel, "incipit/code"))
    row = row_at(panel, "incipit")
    type_text(editor, "%G-2 '4C")
    assert row.incipit is not None and "incip" not in xml()
    qtbot.waitUntil(row.incipit.staff.isVisible, timeout=30_000)
    width = row.incipit.staff.engraving.width
    type_text(editor, "DEFG/AB")
    qtbot.waitUntil(lambda: row.incipit.staff.engraving.width > width, timeout=30_000)
    assert editor.hasFocus()
    type_text(editor, "H")
    qtbot.waitUntil(lambda: row.incipit.staff.engraving.is_guess, timeout=30_000)
    assert "may be wrong" in row.incipit.messages.text()
    assert "“H” here (character 16)" in row.incipit.messages.text()


def test_the_elements_view_reaches_what_no_field_does(window, panel, xml):
    panel.elements_toggle.click()
    choose(panel.elements.menu, "mensuration")
    fill(panel, "sign", "C")
    fill(panel, "#text", "imperfect")
    assert '<mensuration sign="C">imperfect</mensuration>' in xml()
    assert panel.elements.tree.currentItem().text(1) == "imperfect (sign: C)"
    panel.elements.remover.click()
    assert not window.session.is_modified
    panel.elements.go_to(by_id(window, "w").element[0])
    assert not panel.elements.remover.isEnabled()


def test_the_change_history_grows_only_on_request(window, panel, dialogs, xml):
    window.session.go_to(window.session.selection.document)
    fill(panel, "rights", "CC0")
    assert "useRestrict" in xml() and "revisionDesc" not in xml()

    def answer(dialog):
        dialog.description.setPlainText("Rights added")
        dialogs.press(dialog, "Add entry")

    dialogs.expect(answer)
    window.action("add-change").trigger()
    assert row_at(panel, "change").opener.words.endswith(", Rights added")


def test_a_file_that_was_only_pointed_to_is_locked_until_it_is_opened(open_window, tmp_path):
    files = {
        "a.xml": header("", manifestation("m", "isEmbodimentOf b.xml#w")),
        "b.xml": header(work("w")),
    }
    window = open_window(write(tmp_path, files) / "a.xml")
    panel = window.panel("description")
    window.session.go_to(window.session.catalogue.entity("b.xml#w"))
    assert editor_at(panel, "title").isReadOnly()
    panel.lock.buttons["Open for editing"].click()
    assert not editor_at(panel, "title").isReadOnly() and panel.lock.isHidden()


def test_a_faulty_class_is_named_and_the_built_in_one_serves(open_window, tmp_path):
    files = {"a.xml": header(work("w")), "mei-frbr.toml": 'document_class = "gone.xml"'}
    panel = open_window(write(tmp_path, files)).panel("description")
    assert "gone.xml: there is no such file" in panel.class_fault.label.text()
    assert shown(panel.sheet.form) == USUAL


def test_an_address_pasted_onto_a_name_becomes_its_id(window, panel, xml):
    editor = focus(editor_at(panel, "composer"))
    QApplication.clipboard().setText("https://www.wikidata.org/wiki/Q205139")
    press(window, "Ctrl+V")
    assert editor.text() == "Carl Nielsen" and 'codedval="Q205139"' in xml()
    assert row_at(panel, "composer").opener.words == "Wikidata Q205139"


def test_a_stored_incipit_gets_its_full_height_at_once(open_window, sample, qtbot):
    window = open_window(sample("pavane.xml"))
    window.session.go_to(by_id(window, "pavane-piano"))
    row = view_of(window.panel("description").sheet.form, "incipit").rows[0]
    staff = row.incipit.staff
    qtbot.waitUntil(staff.isVisible, timeout=30_000)
    assert staff.visibleRegion().boundingRect().height() == staff.engraving.height
    assert row.opener.words == "Notation"


def test_a_cited_source_has_a_form(window, panel, xml):
    add(window, "citation", "Simpson 1979")
    fill(panel, "entry/pages", "12–14")
    assert window.session.selection.entity is None
    assert '<biblScope unit="page">12–14</biblScope>' in xml().partition("<sourceDesc>")[2]


def test_the_labels_of_the_built_in_class_reach_translators():
    assert {"Plate number", "Venue", "Danish", "Change history"} <= {
        each.text for each in texts("fields")
    }


@pytest.mark.parametrize(("accid", "words"), [("n", "D major"), ("f", "D♭ major")])
def test_a_key_reads_as_musicians_write_it(open_window, tmp_path, accid, words):
    key = f'<work><title>A</title><key pname="d" accid="{accid}" mode="major"/></work>'
    panel = open_window(write(tmp_path, {"a.xml": header(key)})).panel("description")
    assert row_at(panel, "key").value.summary == words


def test_the_form_shows_what_the_description_says_and_leaves_codes_alone(open_window, tmp_path):
    markup = (
        "<work><title>T</title><contributor><persName role='dte'>Bo</persName></contributor>"
        "<contributor><seg type='resp'>Page turner</seg><name>Jo</name></contributor>"
        "<perfMedium><perfResList><perfRes codedval='ba'/></perfResList></perfMedium></work>"
    )
    window = open_window(write(tmp_path, {"b.xml": header(markup)}) / "b.xml")
    panel, catalogue = window.panel("description"), window.session.catalogue
    window.session.go_to(catalogue.entities[0])
    coded, worded = (row.editors[1] for row in view_of(panel.sheet.form, "person").rows)
    assert (coded.text(), worded.text()) == ("Dedicatee", "")
    assert worded.placeholderText() == "Page turner"
    instrument = editor_at(panel, "instrument")
    assert (instrument.text(), instrument.placeholderText()) == ("", "horn")
    type_text(focus(coded), " ")
    window.session.commit()
    assert catalogue.diff() == ""


def test_a_row_follows_an_edit_beside_it_or_in_the_original_that_it_copies(open_window, tmp_path):
    text = """<work xml:id="w"><title>Sang</title>
      <composer><persName copyof="#p"/></composer>
      <contributor><persName xml:id="p" role="arranger">Carl</persName></contributor></work>"""
    window = open_window(write(tmp_path, {"a.xml": header(text)}))
    panel, name = window.panel("description"), by_id(window, "w").element[2][0]

    def said():
        rows = (row for view in panel.sheet.form.views.values() for row in view.rows)
        return [e.plain_text() or e.widget.placeholderText() for row in rows for e in row.editors]

    before = said()
    window.session.run("Name", lambda edit: edit.set_text(name, "Anne"))
    assert said().count("Anne") == 2 and "Carl" not in said()
    window.session.undo()
    assert said() == before


@pytest.mark.parametrize("is_finished", [False, True])
def test_names_are_offered_once_many_files_have_been_read_between_keys(
    open_window, tmp_path, qtbot, monkeypatch, is_finished
):
    monkeypatch.setattr(name_completion, "_SECONDS_OF_A_SLICE", 1e-4)
    text = "<work><title>Sang</title><composer><persName>Anne {}</persName></composer></work>"
    window = open_window(write(tmp_path, {f"{n}.xml": header(text.format(n)) for n in range(40)}))
    editor = focus(editor_at(window.panel("description"), "composer"))
    editor.selectAll()
    type_text(editor, "An")
    completer = editor.findChild(name_completion.NameCompleter)
    assert not completer.popup().isVisible()
    if is_finished:
        type_text(editor, "\n")
    qtbot.waitUntil(lambda: not completer.findChild(name_completion.CatalogueReading).isActive())
    assert completer.popup().isVisible() is not is_finished
    completer.popup().hide()
