import pytest
from PySide6.QtGui import QGuiApplication

from mei_frbr import Catalogue
from mei_frbr.formats.registry import EXPORTABLE, IMPORTABLE
from mei_frbr.operations.titles import set_title
from tests.support.books import readable
from tests.support.catalogues import header, work, write
from tests.support.exchange import BASE, export_to


def select(window, id_):
    entity = next(each for each in window.session.catalogue.entities if each.id == id_)
    window.session.go_to(entity)
    return entity


@pytest.mark.parametrize("format_", EXPORTABLE, ids=lambda each: each.name)
def test_every_format_exports_unsaved_work_and_shows_its_report(
    format_, open_window, sample, dialogs, tmp_path
):
    window = open_window(sample("ring-nested.xml"))
    entity = select(window, "rheingold")
    window.session.run("Rename", lambda edit: set_title(edit, entity, "Unsaved gold"))
    out = tmp_path / "out"
    out.mkdir()
    dialogs.expect("Export…", "Close")
    dialogs.pick(out if format_.is_folder else out / f"x{format_.suffix}")
    window.action(f"export-{format_.name}").trigger()
    files = out.rglob(f"*{format_.suffix}")
    assert any(b"Unsaved gold" in readable(each.name, each.read_bytes()) for each in files)
    assert f"exported to {out}" in dialogs.seen[-1]


def test_options_are_checked_used_and_remembered(open_window, sample, dialogs, tmp_path):
    window, out, reports = open_window(sample("pavane.xml")), tmp_path / "out", []

    def fill(dialog):
        dialog.fields["date"].setText("yesterday")
        assert "“Date” cannot be “yesterday”" in dialog.complaint.text()
        dialog.fields["date"].clear()
        dialog.fields["country"].setText("fr")
        dialogs.press(dialog, "Export…")

    def read(dialog):
        reports.append(dialog.details.toPlainText())
        dialog.accept()

    dialogs.expect(fill, read)
    dialogs.pick(out)
    window.action("export-akn").trigger()
    assert "Music: Incipits: 2" in reports[0] and "0001-01-01" in reports[0]
    path = next(out.iterdir())
    path.write_text("mine", "utf-8")
    for answers, expected in [(["Keep and stop"], "mine"), (["Replace", "Close"], "/akn/fr/")]:
        dialogs.expect("Export…", *answers)
        dialogs.pick(out)
        window.action("export-akn").trigger()
        assert expected in path.read_text("utf-8")


@pytest.mark.parametrize("name", [each.name for each in IMPORTABLE if each.can_export])
def test_an_import_is_reported_written_and_opened(
    name, open_window, sample, dialogs, tmp_path, qtbot
):
    window = open_window(sample("pavane.xml"))
    (tmp_path / "in").mkdir()
    dialogs.pick(*export_to(tmp_path / "in", window.session.catalogue, name).iterdir())
    dialogs.pick(tmp_path / "new")
    dialogs.expect("Choose a folder…")
    with qtbot.waitSignal(window.loading_ended):
        window.action(f"import-{name}").trigger()
    assert "will become 1 file of MEI 5.1" in dialogs.seen[-1]
    assert "1 work, 2 expressions, 2 manifestations, 1 item will" in dialogs.seen[-1]
    assert window.session.catalogue.base == tmp_path / "new"
    assert len(window.session.catalogue.entities) == 6


def test_a_bad_import_is_a_message(open_window, dialogs, tmp_path):
    window = open_window()
    (tmp_path / "bad.ttl").write_text("<b>?", "utf-8")
    dialogs.pick(tmp_path / "bad.ttl")
    dialogs.expect("OK")
    window.action("import-turtle").trigger()
    assert "not valid Turtle" in dialogs.seen[-1]


def test_copy_reference_cites_the_work_or_the_version_as_text_or_uri(open_window, sample, dialogs):
    window = open_window(sample("pavane.xml"))
    select(window, "pavane-orchestra")

    def copied(answer):
        dialogs.expect(answer)
        window.action("copy-reference").trigger()
        return QGuiApplication.clipboard().text()

    def work_as_uri(dialog):
        dialog.in_general.click()
        dialog.as_uri.click()
        assert dialog.preview.toPlainText() == ""
        dialog.base.setText(BASE)
        dialogs.press(dialog, "Copy")

    text = copied("Copy")
    assert "Ravel" in text and "orchestra" in text and "http" not in text
    assert copied(work_as_uri) == f"{BASE}/id/pavane/pavane"
    assert copied("Copy") == f"{text} {BASE}/id/pavane/pavane-orchestra"


def test_a_site_is_replaced_unasked_but_for_what_was_edited(open_window, sample, dialogs, tmp_path):
    out = tmp_path / "out"
    export_to(out, Catalogue.open(sample("ring-nested.xml")), "html")
    (out / "site.css").write_text("mine", "utf-8")
    window = open_window(sample("pavane.xml"))
    dialogs.expect("Export…", "Back up and replace", "Close")
    dialogs.pick(out)
    window.action("export-html").trigger()
    assert "site.css" in dialogs.seen[-2] and "index.html" not in dialogs.seen[-2]
    assert "of an earlier export were removed" in dialogs.seen[-1]
    assert (out / "site.css.bak").read_text("utf-8") == "mine" and not list(out.rglob("ring*"))


def test_a_reference_has_no_private_note(open_window, dialogs, tmp_path):
    text = header(work("w", title='So<annot type="internal">secret</annot>ng'))
    window = open_window(write(tmp_path / "in", {"a.xml": text}))
    select(window, "w")
    dialogs.expect("Copy")
    window.action("copy-reference").trigger()
    assert QGuiApplication.clipboard().text() == "Song."
