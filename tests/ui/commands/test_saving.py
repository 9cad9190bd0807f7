import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from mei_frbr.operations.files import rename_file
from mei_frbr.operations.relations import add_relation
from mei_frbr.operations.titles import rename
from mei_frbr_ui import preferences
from mei_frbr_ui.shell.samples import SAMPLES, working_copy
from mei_frbr_ui.state.selection import selection_among
from tests.support import shared
from tests.support.catalogues import header, work, write
from tests.support.editor import by_id, click, select


@pytest.fixture
def folder(tmp_path):
    return write(tmp_path / "works", {f"{name}.xml": header(work(name)) for name in "abc"})


def retitle(window, id_, title):
    window.session.run("Rename", lambda edit: rename(edit, by_id(window, id_), title))


def unsaved(window):
    return [each.path.name for each in window.session.catalogue.modified]


def test_save_keeps_the_files_of_one_step_together(open_window, folder):
    window = open_window(folder)
    a, b = by_id(window, "a"), by_id(window, "b")
    retitle(window, "c", "Other")
    window.session.run("Relate", lambda edit: add_relation(edit, a, "hasSupplement", b))
    window.action("save").trigger()
    assert unsaved(window) == ["c.xml"]
    window.action("undo").trigger()
    window.action("save").trigger()
    assert unsaved(window) == ["c.xml"]
    assert b"Supplement" not in (folder / "b.xml").read_bytes()
    window.action("save").trigger()
    assert unsaved(window) == []


@pytest.mark.parametrize(
    ("answer", "on_disk", "left"),
    [
        ("Keep my version", b"Mine", []),
        ("Take the version on disk", b"Theirs", []),
        (None, b"Theirs", ["a.xml", "b.xml"]),
    ],
)
def test_a_file_changed_on_disk_gives_a_choice(open_window, folder, dialogs, answer, on_disk, left):
    window = open_window(folder)
    retitle(window, "a", "Mine")
    retitle(window, "b", "Also mine")
    write(folder, {"a.xml": header(work("a", title="Theirs"))})

    def choose(dialog):
        dialog.boxes[0].setCurrentText(answer)
        dialogs.press(dialog, "Continue")

    dialogs.expect(choose if answer else "Cancel")
    window.action("save-all").trigger()
    assert on_disk in (folder / "a.xml").read_bytes()
    assert unsaved(window) == left


def test_a_failed_save_keeps_the_window_and_the_work(open_window, folder, dialogs):
    window = open_window(folder)
    retitle(window, "a", "Mine")
    (folder / "a.xml").chmod(0o444)
    dialogs.expect("Save", "OK")
    assert not window.close()
    assert "read-only" in dialogs.seen[-1]
    assert unsaved(window) == ["a.xml"]


@pytest.mark.parametrize(
    ("answer", "closes", "saves"), [("Save", 1, 1), ("Discard", 1, 0), ("Cancel", 0, 0)]
)
def test_closing_asks_about_unsaved_work(open_window, folder, dialogs, answer, closes, saves):
    window = open_window(folder)
    retitle(window, "a", "Mine")
    dialogs.expect(answer)
    assert window.close() == closes
    assert (b"Mine" in (folder / "a.xml").read_bytes()) == saves


@pytest.mark.parametrize("name", ["new.xml", "c.xml"])
def test_save_as_goes_on_in_the_new_file(open_window, folder, dialogs, name):
    original = (folder / "a.xml").read_bytes()
    window = open_window(folder / "a.xml")
    retitle(window, "a", "Mine")
    dialogs.pick(folder / name)
    window.action("save-as").trigger()
    assert (folder / "a.xml").read_bytes() == original
    assert (folder / name).read_bytes() == original.replace(b">A<", b">Mine<")
    assert [each.path.name for each in window.session.catalogue.documents] == [name]
    assert window.session.selection.entity.title == "Mine"
    assert not window.session.is_modified


def test_save_as_never_drops_half_of_a_step(open_window, folder, dialogs):
    window = open_window(folder)
    a, b = by_id(window, "a"), by_id(window, "b")
    window.session.run("Relate", lambda edit: add_relation(edit, a, "hasSupplement", b))
    dialogs.pick(folder / "new.xml")
    window.action("save-as").trigger()
    # b.xml points at a.xml, so a.xml's half must not be dropped.
    assert unsaved(window) == ["a.xml", "b.xml"]
    assert b"hasSupplement" in (folder / "new.xml").read_bytes()


def save_as(window, dialogs, id_, path):
    entity = by_id(window, id_)
    window.session.go_to(entity)
    dialogs.pick(path)
    window.action("save-as").trigger()
    return entity


def held(window):
    catalogue = window.session.catalogue
    return {catalogue.name_of(each.path): each.to_bytes() for each in catalogue.documents}


def test_undo_after_save_as_goes_on_in_the_new_file(open_window, folder, dialogs):
    window, original = open_window(folder), (folder / "a.xml").read_bytes()
    retitle(window, "b", "Older")
    retitle(window, "a", "First")
    retitle(window, "a", "Second")
    a = save_as(window, dialogs, "a", folder / "new.xml")
    assert (a.key, unsaved(window), held(window)["a.xml"]) == ("new.xml#a", ["b.xml"], original)
    window.action("undo").trigger()
    assert (a.title, by_id(window, "b").title) == ("First", "Older")
    window.action("undo").trigger()
    assert window.action("undo").text() == "&Undo Rename in b.xml"
    window.action("redo").trigger()
    window.action("save-all").trigger()
    assert (folder / "new.xml").read_bytes() == original.replace(b">A<", b">First<")
    assert (folder / "a.xml").read_bytes() == original


@pytest.mark.parametrize("saved", [False, True])
@pytest.mark.parametrize("name", ["new.xml", "below/new.xml"])
@pytest.mark.parametrize("earlier", ["relate", "rename", "replace"])
def test_steps_that_need_the_old_name_are_undone_in_the_old_file(
    open_window, folder, dialogs, earlier, name, saved
):
    (folder / "below").mkdir()
    if earlier == "replace":
        write(folder, {name: header(work("d"))})
    window = open_window(folder)
    session, start = window.session, held(window)
    a, b = by_id(window, "a"), by_id(window, "b")
    operations = {
        "relate": lambda edit: add_relation(edit, a, "hasSupplement", b),
        "rename": lambda edit: rename_file(edit, a.document, folder / "renamed.xml"),
        "replace": lambda edit: edit.delete_file(by_id(window, "d").document),
    }
    session.run("Earlier", operations[earlier])
    if saved or earlier == "rename":
        session.save()
    retitle(window, "a", "Mine")
    save_as(window, dialogs, "a", folder / name)
    written, end = (folder / name).read_bytes(), held(window)
    assert b"Mine" in written and (b"../b.xml" in written) == (earlier == "relate" and "/" in name)
    for _ in range(2):
        while session.history.done:
            session.undo()
        assert held(window) == {name: written, **start}
        assert len(held(window)) == len(session.catalogue.documents)
        while session.history.undone:
            session.redo()
        assert held(window) == end
    session.save()
    assert {each: (folder / each).read_bytes() for each in end} == end


def test_a_failed_save_as_changes_nothing(open_window, folder, dialogs):
    write(folder, {"a.xml": header(work("a", "hasSupplement b.xml#b")), "file": ""})
    window = open_window(folder)
    retitle(window, "a", "Mine")
    before = held(window)
    dialogs.pick(folder / "file" / "new.xml")
    dialogs.expect("OK")
    window.session.go_to(by_id(window, "a"))
    window.action("save-as").trigger()
    assert held(window) == before and len(window.session.history.done) == 1


def test_discarding_a_file_discards_the_other_half_of_its_steps(open_window, folder, dialogs):
    window = open_window(folder)
    a, b = by_id(window, "a"), by_id(window, "b")
    retitle(window, "c", "Stays")
    window.session.run("Relate", lambda edit: add_relation(edit, a, "hasSupplement", b))
    window.session.go_to(a.document)
    dialogs.expect("Discard")
    window.action("close-file").trigger()
    assert "b.xml" in dialogs.seen[-1] and unsaved(window) == ["c.xml"]


def test_discarding_never_leaves_a_merged_file_to_be_deleted(open_window, folder, dialogs):
    window = open_window(folder)
    a, b = by_id(window, "a"), by_id(window, "b")
    window.session.run("Merge", lambda e: (rename(e, a, "A and B"), e.delete_file(b.document)))
    window.session.go_to(a.document)
    dialogs.expect("OK")
    window.action("close-file").trigger()
    assert unsaved(window) == ["a.xml"] and len(window.session.history.done) == 1


def test_a_file_is_deleted_only_on_saving(open_window, folder, dialogs):
    window = open_window(folder)
    window.session.go_to(by_id(window, "a").document)
    dialogs.expect("Delete")
    window.action("delete-file").trigger()
    assert (folder / "a.xml").exists()
    window.action("save").trigger()
    assert not (folder / "a.xml").exists()
    window.action("undo").trigger()
    window.action("save").trigger()
    assert (folder / "a.xml").exists()


def test_the_file_of_a_selected_entity_is_deleted_or_closed(open_window, folder, dialogs):
    window = open_window(folder)
    a, b = by_id(window, "a"), by_id(window, "b")
    window.session.go_to(selection_among([a, b], a))
    assert not window.action("delete-file").isEnabled()
    window.session.go_to(a)
    dialogs.expect("Cancel")
    window.action("delete-file").trigger()
    assert "Delete a.xml?" in dialogs.seen[-1] and "These works go with it" in dialogs.seen[-1]
    document = a.document
    window.action("close-file").trigger()
    assert not window.session.catalogue.is_open(document) and (folder / "a.xml").exists()


def test_deleting_a_file_names_pointers_from_files_that_are_not_open(open_window, folder, dialogs):
    write(folder, {"b.xml": header(work("b", "hasSupplement a.xml#a")), "c.xml": "<<<<<<< HEAD"})
    window = open_window(folder / "a.xml")
    window.session.go_to(by_id(window, "a").document)
    dialogs.expect("Cancel")
    window.action("delete-file").trigger()
    assert "points at it (“a.xml#a”)" in dialogs.seen[-1]
    assert "c.xml cannot be read" in dialogs.seen[-1] and not unsaved(window)


@pytest.mark.parametrize("name", ["Op. 5: Lieder.xml", "aux.xml"])
def test_save_as_refuses_a_name_that_windows_cannot_hold(open_window, folder, dialogs, name):
    window = open_window(folder)
    window.session.go_to(by_id(window, "a").document)
    dialogs.pick(folder / name)
    dialogs.expect(lambda dialog: dialog.reject())
    window.action("save-as").trigger()
    assert "cannot be used" in dialogs.seen[-1] and len(list(folder.iterdir())) == 3


def test_closing_a_file_drops_only_the_steps_that_need_it(open_window, folder, dialogs):
    window = open_window(folder)
    a, b = by_id(window, "a"), by_id(window, "b")
    retitle(window, "c", "Stays")
    retitle(window, "b", "Buried")
    window.session.run("Relate", lambda edit: add_relation(edit, a, "hasSupplement", b))
    window.session.go_to(a.document)
    dialogs.expect("Save")
    window.action("close-file").trigger()
    assert len(window.session.history.done) == 1
    window.action("undo").trigger()
    assert (by_id(window, "c").title, b.title) == ("C", "Buried")


@pytest.mark.parametrize(
    ("files", "name", "words"),
    [
        ({}, "gone.xml", "no such file"),
        ({"x.xml": "<html/>"}, "x.xml", "<html>"),
        ({"empty/x.txt": ""}, "empty", "no MEI file"),
    ],
)
def test_what_cannot_be_opened_leaves_the_catalogue(
    open_window, folder, dialogs, qtbot, files, name, words
):
    window = open_window(folder)
    dialogs.expect("OK")
    with qtbot.waitSignal(window.loading_ended):
        window.open_paths([write(folder.parent, files) / name])
    assert words in dialogs.seen[-1]
    assert len(window.session.catalogue.documents) == 3
    assert window.workspace.isVisible()


def test_loading_can_be_cancelled_and_unsaved_work_is_still_guarded(open_window, folder, dialogs):
    window = open_window(folder)
    retitle(window, "a", "Mine")
    window.open_paths([shared.SAMPLES / "ring-files"])
    window.loading_page.cancel.click()
    assert select(window, "a").title == "Mine"
    dialogs.expect("Cancel")
    assert not window.close()


def test_dropped_files_open_or_join(open_window, folder, dialogs, qtbot):
    def drop(path):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(path)])
        keys = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
        window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *keys))

    window = open_window()
    with qtbot.waitSignal(window.loading_ended):
        drop(folder / "a.xml")
    assert preferences.recent_paths() == [folder / "a.xml"]
    dialogs.expect("Add")
    drop(folder)
    qtbot.waitUntil(lambda: window.panel("tree").model.rowCount() == 3)


def test_a_sample_opens_as_a_copy(open_window, qtbot, user_folders):
    window = open_window()
    with qtbot.waitSignal(window.loading_ended):
        click(window.welcome.samples, window.welcome.samples.model().index(2, 0))
    assert len(window.session.catalogue.documents) == 5
    assert user_folders in window.session.catalogue.base.parents


def test_every_sample_is_offered_and_a_changed_copy_is_kept():
    bundled = {each.name for each in shared.SAMPLES.iterdir() if each.suffix in ("", ".xml")}
    assert {each.name for each in SAMPLES} == bundled - {"__pycache__"}
    first = working_copy("pavane.xml")
    assert working_copy("pavane.xml") == first
    first.write_bytes(b"mine")
    assert working_copy("pavane.xml").read_bytes() == (shared.SAMPLES / "pavane.xml").read_bytes()
    assert first.read_bytes() == b"mine"
