from mei_frbr.operations.titles import rename


def test_an_edit_is_one_undo_step(open_window, sample):
    path = sample("pavane.xml")
    window = open_window(path)
    session = window.session
    work = session.selection.entity
    session.run("Rename", lambda edit: rename(edit, work, "Bolero"))
    assert (work.title, window.isWindowModified()) == ("Bolero", True)
    window.action("undo").trigger()
    assert work.document.to_bytes() == path.read_bytes()
    assert not window.isWindowModified()
