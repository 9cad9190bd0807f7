import csv
import io
import json
import shutil

from tests.support.command_line import mei_frbr
from tests.support.shared import SAMPLES

RING = SAMPLES / "ring-files"
WHOLES = "//work[frbr:related(., 'hasPart')]"


def test_text_and_json_give_file_line_and_entity():
    data = json.loads(mei_frbr("query", f"{WHOLES}/@xml:id", RING, "--format", "json").out)
    (found,) = data["results"]
    line, title = found.pop("line"), "Der Ring des Nibelungen"
    assert 'xml:id="ring"' in (RING / "ring.xml").read_text(encoding="utf-8").split("\n")[line - 1]
    assert data["files"] == 5
    assert found == {
        "file": "ring.xml",
        "entity": "ring.xml#ring",
        "title": title,
        "node": "@xml:id",
        "value": "ring",
    }
    expected = (0, f"ring.xml:{line}: work: {title}\n", "1 result in 1 file.\n")
    assert mei_frbr("query", WHOLES, RING) == expected
    assert mei_frbr("query", "count(collection()//work)", RING).out == "5\n"
    assert mei_frbr("query", "//nothing", RING) == (0, "", "No results.\n")


def test_csv_spreads_an_array_and_keeps_text_from_being_a_formula():
    out = mei_frbr("query", f"{WHOLES} ! ['=1+1', -2, false()]", RING, "--format", "csv").out
    header, row = csv.reader(io.StringIO(out.removeprefix("\ufeff"), newline=""))
    assert header == ["file", "line", "entity", "title", "node", "value", "value 2", "value 3"]
    assert row[5:] == ["'=1+1", "-2", "false"]


def test_a_syntax_error_is_shown_under_the_expression():
    expected = "mei-frbr: column 13: unexpected ']' symbol\n  //work[@n = ]\n              ^\n"
    assert mei_frbr("query", "//work[@n = ]", RING) == (2, "", expected)


def test_a_saved_query_makes_validate_fail(tmp_path):
    folder = shutil.copytree(RING, tmp_path / "ring")
    assert mei_frbr("query", WHOLES, folder, "--severity", "error").status == 2
    assert mei_frbr("query", WHOLES, folder, "--save-rule", "No wholes.").status == 0
    result = mei_frbr("validate", folder)
    assert result.status == 1
    assert "warning: No wholes. (Work “Der Ring des Nibelungen”) [project-rule]" in result.out
    assert "house-rules.sch" in result.err
