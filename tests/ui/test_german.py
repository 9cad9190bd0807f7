"""The editor in German: what it shows changes, and what it writes does not."""

from collections import Counter

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from mei_frbr import Catalogue, describe, find_entity, set_field
from mei_frbr.translation import current_language, set_language
from mei_frbr_ui import translation
from mei_frbr_ui.panels.works.view import _CellEditor
from tests.support.catalogues import header, write
from tests.support.editor import add, by_id, relating, select
from tests.support.forms import editor_at, fill


@pytest.fixture
def speak(qapp):
    installed = []
    yield lambda locale: installed.extend(translation.install_translators(qapp, QLocale(locale)))
    set_language("en")
    for each in installed:
        qapp.removeTranslator(each)


@pytest.mark.parametrize(
    ("system", "language", "cancel"), [("de_AT", "de", "Abbrechen"), ("fr_FR", "en", "Cancel")]
)
def test_qts_dialogs_speak_the_editors_language(speak, system, language, cancel):
    speak(system)
    box = QMessageBox(standardButtons=QMessageBox.StandardButton.Cancel)
    assert (current_language(), box.buttons()[0].text().replace("&", "")) == (language, cancel)


def test_a_chosen_language_holds_from_the_next_start(open_window, dialogs, speak):
    assert translation.chosen() == translation.SYSTEM
    dialogs.expect(lambda dialog: dialog.accept())
    open_window().action("language-de").trigger()
    assert "nächsten Start" in dialogs.seen[0] and "Sprachmodell" in dialogs.seen[0]
    assert current_language() == "en"
    speak(translation.chosen_locale())
    assert open_window().action("save").text() == "&Speichern"


def test_no_two_entries_of_a_menu_share_a_mnemonic(open_window, speak):
    speak("de")
    window = open_window()
    for menu in (window.menuBar(), *window.findChildren(QMenu)):
        keys = {a.text(): QKeySequence.mnemonic(a.text()).toString() for a in menu.actions()}
        counts = Counter(keys.values())
        assert [text for text, key in keys.items() if key and counts[key] > 1] == []


@pytest.mark.parametrize(
    ("typed", "stored", "shown"),
    [
        ("B", 'pname="b" accid="f"', "B"),
        ("H", 'pname="b"/', "H"),
        ("B-Dur", 'pname="b" accid="f" mode="major"', "B-Dur"),
        ("es-Moll", 'pname="e" accid="f" mode="minor"', "es-Moll"),
    ],
)
def test_keys_have_their_german_names(open_window, speak, tmp_path, typed, stored, shown):
    speak("de")
    window = open_window(write(tmp_path, {"a.xml": header("<work><title>A</title></work>")}))
    panel = window.panel("description")
    fill(panel, "key/pitch", typed)
    assert stored in window.session.catalogue.documents[0].to_bytes().decode()
    assert editor_at(panel, "key/wording").placeholderText() == shown


def test_the_same_work_in_either_language_saves_the_same_bytes(open_window, sample, dialogs, speak):
    def session(language, danish, button):
        path = sample("pavane.xml")
        window = open_window(path)
        select(window, "pavane")
        panel = window.panel("description")
        fill(panel, "title/language", danish)
        assert editor_at(panel, "title/language").text() == danish
        add(window, "expression", "Duo")
        add(window, "part", "Lento")
        select(window, "pavane-piano")
        for what in ("manifestation", "item"):
            add(window, what, "")
        select(window, by_id(window, "pavane-piano"))
        dialogs.expect(relating(dialogs, "hasRevision", "Duo", button=button))
        window.action("add-relation").trigger()
        window.action("duplicate").trigger()
        window.action("save").trigger()
        assert current_language() == language
        window.close()
        return path.read_bytes()

    english = session("en", "Danish", "Add")
    speak("de")
    assert session("de", "Dänisch", "Hinzufügen") == english
    assert b'xml:lang="da"' in english and b"hasRevision" in english


@pytest.mark.parametrize(("others", "stored"), [("Latin", "Danish"), ("Dänisch", "Dänisch")])
def test_a_keyword_is_stored_in_english_unless_the_catalogue_has_it_in_german(
    open_window, speak, tmp_path, others, stored
):
    speak("de")
    works = "".join(
        f'<work xml:id="{id_}"><title>A</title>'
        f"<langUsage><language>{name}</language></langUsage></work>"
        for id_, name in (("a", "Dutch"), ("b", others))
    )
    window = open_window(write(tmp_path, {"a.xml": header(works)}))
    select(window, "a")
    panel = window.panel("description")
    assert editor_at(panel, "language").text() == "Niederländisch"
    fill(panel, "language", "Dänisch")
    assert editor_at(panel, "language").text() == "Dänisch"
    assert describe(by_id(window, "a")).texts("language") == [stored]


@pytest.mark.parametrize(
    ("id_", "name", "shown", "typed", "stored"),
    [
        ("a", "language", "Niederländisch", "Niederländisch | Dänisch", ["Dutch", "Danish"]),
        ("a", "key", "Es-Dur", "h-Moll", ["B minor"]),
        ("m", "extent", "12 Seiten", "13 Seiten", ["13 pages"]),
    ],
)
def test_a_cell_is_edited_in_german_and_stored_as_by_the_form(
    qapp, speak, tmp_path, id_, name, shown, typed, stored
):
    speak("de")
    work = (
        '<work xml:id="a"><title>A</title><key pname="e" accid="f" mode="major"/>'
        "<langUsage><language>Dutch</language></langUsage></work>"
    )
    source = (
        '<manifestationList><manifestation xml:id="m"><physDesc><extent unit="pages">12</extent>'
        "</physDesc></manifestation></manifestationList>"
    )
    text = header(work).replace("</workList>", f"</workList>{source}")
    catalogue = Catalogue.open(write(tmp_path, {"a.xml": text}))
    entity = find_entity(catalogue, id_)
    editor = _CellEditor(None, entity, describe(entity)[name][0].stored.of)
    assert editor.text() == shown and editor.typed() is None
    editor.setText(typed)
    with catalogue.edit() as edit:
        set_field(edit, entity, name, editor.typed().texts)
    assert describe(entity).texts(name) == stored
