import re

from mei_frbr import audit
from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.frbr.records import record_of
from mei_frbr.operations.fields import add_value
from tests.support.catalogues import catalogue_of, expression, header, manifestation, work
from tests.support.shared import PROJECT

COMPOSER = '<level name="work manifestation"><field name="composer" required="true"/></level>'


def project(folder, rules, files):
    files = {"mei-frbr.toml": 'document_class = "class.xml"', **files}
    text = f'<document-class format="1">\n{rules}</document-class>'
    return catalogue_of(folder, {"class.xml": text, **files})


def missing(findings):
    return [each.message for each in findings if each.code == "missing-field"]


def test_an_inherited_value_will_do_even_from_two_files_away(tmp_path):
    files = {
        "a.xml": header(work("w")),
        "b.xml": header(work("x", members=expression("e", "isRealizationOf a.xml#w"))),
        "c.xml": header("", manifestation("m", "isEmbodimentOf b.xml#e")),
    }
    catalogue = project(tmp_path, COMPOSER, files)
    auditor = Auditor(catalogue)
    assert len(missing(auditor.findings())) == 3
    with catalogue.edit() as edit:
        add_value(edit, record_of(catalogue.entity("a.xml#w")), "composer", "N")
    assert missing(auditor.findings()) == [
        "The work “X” lacks “Composer”, which the project requires."
    ]


def test_a_sub_field_is_required_only_where_its_group_is_and_the_file_counts_too(tmp_path):
    rules = """<level name="work"><field name="performance"><field name="date" required="true"/>
        </field></level><level name="file"><field name="rights" required="true"/></level>"""
    events = "<event><date>1901</date></event>\n<event><desc>Undated</desc></event><event/>"
    history = f'<history><eventList type="performances">{events}</eventList></history>'
    played = f"<work><title>A</title>{history}</work>"
    findings = audit(project(tmp_path, rules, {"a.xml": header(played + work("b"))}))
    assert [(each.line, each.message.partition(", which")[0]) for each in findings] == [
        (3, "The file lacks “Rights”"),
        (10, "The work “A” lacks “Date” in its “Performances”"),
    ]


def test_a_faulty_class_is_one_finding_with_its_line(tmp_path):
    catalogue = project(tmp_path, '<level name="opus"/>', {"a.xml": header(work("w"))})
    assert [(f.code, f.file, f.line) for f in audit(catalogue)] == [("unreadable", "class.xml", 2)]


def test_the_documented_example_loads_and_takes_its_note_from_the_general_ones(tmp_path):
    page = (PROJECT / "docs" / "document-classes.md").read_text(encoding="utf-8")
    rules = re.search(r'<document-class format="1">(.*?)</document-class>', page, re.DOTALL)[1]
    catalogue = project(tmp_path, rules, {"a.xml": header(work("w"))})
    record = record_of(catalogue.entities[0])
    with catalogue.edit() as edit:
        add_value(edit, record, "occasion", "A wedding")
    assert [field.name for field, _ in record.filled()] == ["title", "occasion"]
    assert len(missing(audit(catalogue))) == 1
