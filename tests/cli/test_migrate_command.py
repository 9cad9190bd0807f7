import pytest

from mei_frbr import Document
from tests.support.catalogues import header, write
from tests.support.command_line import mei_frbr
from tests.support.no_schemas import schema_cache  # noqa: F401
from tests.support.shared import SCHEMAS, needs_schemas

WORK = "<work><identifier n='1 a'/><titleStmt><title>Song</title></titleStmt></work>"
PLAIN = header(WORK, version="3.0.0")


def music(attributes=""):
    return f"<music><body><mdiv><score><scoreDef{attributes} /></score></mdiv></body></music>"


@pytest.fixture
def folder(tmp_path):
    files = {
        "plain.xml": PLAIN,
        "timeless.xml": header(WORK, version="3.0.0", music=music()),
        "dated.xml": header(WORK, version="3.0.0", music=music(" key.sig='1s'")),
    }
    return write(tmp_path / "in", files)


def test_the_report_lists_what_was_kept_and_changed(folder):
    status, out, err = mei_frbr("migrate", folder / "plain.xml", "--to", "5.1", "--in-place")
    assert status == 0
    assert 'plain.xml:9: kept: MEI 4.0 has no place for n="1 a" on `identifier`' in out
    assert "1 × `workDesc` becomes `workList`" in out
    assert "1 file migrated to MEI 5.1." in err
    assert str(Document.open(folder / "plain.xml").version) == "5.1"


def test_a_dry_run_prints_only_the_diff(folder):
    status, out, err = mei_frbr("migrate", folder / "plain.xml", "--to", "4.0", "--dry-run")
    assert (status, "+    <workList>" in out, "kept:" in out, "kept:" in err) == (0, 1, 0, 1)
    assert (folder / "plain.xml").read_text(encoding="utf-8") == PLAIN


def test_notation_is_refused_with_no_schema_to_tell(folder, tmp_path):
    output = tmp_path / "out.xml"
    status, _, err = mei_frbr("migrate", folder / "timeless.xml", "--to", "5.1", "-o", output)
    assert (status, output.exists()) == (2, False)
    assert "no MEI 5.1 schema" in err
    assert "--header-only" in err


@needs_schemas
def test_notation_goes_along_only_if_it_is_valid_as_it_stands(folder, tmp_path):
    output = tmp_path / "out"
    status, _, err = mei_frbr("migrate", folder, "--to", "5.1", "--schemas", SCHEMAS, "-o", output)
    assert status == 1
    assert "dated.xml:12: not migrated" in err
    assert "`key.sig`" in err
    assert "--header-only" in err
    assert (output / "dated.xml").read_bytes() == (folder / "dated.xml").read_bytes()
    timeless = Document.open(output / "timeless.xml")
    assert str(timeless.version) == "5.1"
    assert music() in timeless.to_text()


def test_header_only_writes_a_meihead_but_never_over_the_score(folder, tmp_path):
    source, output = folder / "dated.xml", tmp_path / "head.xml"
    before, command = source.read_bytes(), ("migrate", source, "--to", "5.1", "--header-only")
    assert mei_frbr(*command, "-o", output).status == 0
    assert Document.open(output).root.tag.endswith("}meiHead")
    for where in (["--in-place"], ["-o", source]):
        status, _, err = mei_frbr(*command, *where)
        assert (status, source.read_bytes()) == (2, before)
        assert "would delete this file's music" in err


def test_there_is_no_way_down_to_3(tmp_path):
    write(tmp_path, {"a.xml": header()})
    status, _, err = mei_frbr("migrate", tmp_path, "--to", "3.0", "--in-place")
    assert status == 2
    assert "MEI 5.1 cannot be migrated down to 3.0" in err
