"""Whatever follows typing, in whichever panel, the typing is kept and no other byte changes."""

import codecs

import pytest
from PySide6.QtGui import QKeySequence

from tests.support.catalogues import header, work
from tests.support.editor import press
from tests.support.forms import editor_at, focus, type_text
from tests.support.no_schemas import schema_cache  # noqa: F401

TEXT = header(work("whole", parts=work("first") + work("second")), version="4.0.1")
TEXT = TEXT.replace("><", ">\n<")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "catalogue").mkdir()
    (tmp_path / "catalogue" / "a.xml").write_bytes(TEXT.encode())
    return tmp_path / "catalogue" / "a.xml"


def retitle(window, text=" ø <b>"):
    """Types, and does not leave the field."""
    editor = focus(editor_at(window.panel("description"), "title"))
    editor.moveCursor(editor.textCursor().MoveOperation.End)
    type_text(editor, text)
    return editor


def retype_xml(window, old, new):
    panel = window.panel("xml")
    assert panel.editor.find(old)
    panel.editor.insertPlainText(new)
    return panel


@pytest.mark.parametrize(
    ("action", "button"),
    [("to-relational", "Convert"), ("migrate", "Migrate"), ("split", "Split")],
)
def test_typing_stays_through_a_previewed_change_and_its_undoing(
    open_window, dialogs, path, action, button
):
    window = open_window(path.parent)
    retitle(window)
    dialogs.expect(button)
    window.action(action).trigger()
    assert len(window.session.history.done) == 2
    retitle(window, "!")
    assert window.session.is_settled()
    assert "Whole ø &lt;b&gt;!<" in window.session.catalogue.files.at(path).to_bytes().decode()
    for name in ("undo", "undo", "save"):
        window.action(name).trigger()
    assert path.read_bytes().decode() == TEXT.replace(">Whole<", ">Whole ø &lt;b&gt;<")
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-8", "iso-8859-1"])
def test_forms_and_xml_together_keep_encoding_and_line_ends(open_window, dialogs, path, encoding):
    def encoded(text):
        name = "UTF-16" if "16" in encoding else encoding
        body = text[text.index("<mei") :].replace("\n", "\r\n")
        mark = "" if "iso" in encoding else codecs.BOM_UTF8.decode()
        return f'{mark}<?xml version="1.0" encoding="{name}"?>\r\n{body}'.encode(encoding)

    path.write_bytes(encoded(TEXT))
    window = open_window(path)
    retype_xml(window, ">Second<", ">Zwölfte<")
    retitle(window, " ø")
    dialogs.expect("Apply")
    press(window, "Ctrl+S")
    expected = TEXT.replace(">Second<", ">Zwölfte<").replace(">Whole<", ">Whole ø<")
    assert path.read_bytes() == encoded(expected)


def test_the_same_words_typed_in_form_and_xml_are_both_held(open_window, dialogs, path):
    window = open_window(path)
    panel = retype_xml(window, ">Whole<", ">Ganzes<")
    retitle(window, "ness")
    dialogs.expect("Apply")
    assert not window.close()
    assert ">Ganzes<" in panel.editor.text() and panel.fault.isVisible()
    assert window.session.selection.entity.title == "Wholeness"
    assert path.read_bytes() == TEXT.encode()


@pytest.mark.parametrize("action", ["to-relational", "migrate", "split", "export-csv"])
def test_unapplied_xml_is_asked_about_before_files_are_reshaped_or_exported(
    open_window, dialogs, path, action
):
    window = open_window(path)
    panel = retype_xml(window, ">Second<", ">Zweite<")
    dialogs.expect("Cancel")
    window.action(action).trigger()
    assert "have not applied it" in dialogs.seen[0]
    assert panel.has_typing and not window.session.is_modified


def test_quitting_asks_about_what_is_still_being_typed(open_window, dialogs, path):
    window = open_window(path)
    retitle(window, "ness")
    dialogs.expect("Save")
    window.close()
    assert path.read_bytes() == TEXT.replace(">Whole<", ">Wholeness<").encode()


def test_two_editors_on_one_file_lose_neither_change(open_window, dialogs, path):
    one, other = open_window(path), open_window(path)
    other.session.go_to(other.session.catalogue.entity("a.xml#second"))
    retitle(other, " part")
    other.action("save").trigger()
    retitle(one, "ness")
    dialogs.expect(lambda dialog: dialog.accept())
    one.action("save").trigger()
    both = TEXT.replace(">Whole<", ">Wholeness<").replace(">Second<", ">Second part<")
    assert path.read_bytes() == both.encode()


def test_no_shortcut_takes_a_letter_from_a_european_keyboard(open_window):
    """On Windows, AltGr arrives as Ctrl+Alt, and AltGr+S is the Polish ś."""
    actions = open_window().menus.actions.values()
    keys = [key.toString(QKeySequence.PortableText) for a in actions for key in a.shortcuts()]
    assert "Ctrl+S" in keys
    assert [each for each in keys if "Ctrl+Alt" in each] == []
