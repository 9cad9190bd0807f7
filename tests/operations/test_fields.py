from datetime import date

import pytest

from benchmarks.forms import coverage, round_trips
from mei_frbr import Catalogue
from mei_frbr.errors import EditError
from mei_frbr.frbr.records import class_of, file_record, record_of
from mei_frbr.mei.fields.building import writable_places
from mei_frbr.mei.versions import RELEASED, Version
from mei_frbr.operations.fields import (
    add_change,
    add_value,
    can_add,
    remove_value,
    set_value,
)
from mei_frbr.operations.value_order import move_value
from tests.support import fields
from tests.support.catalogues import catalogue_of, header
from tests.support.shared import CORPUS, needs_corpus, needs_schemas, schema_errors

MUSICAL = "title identifier composer person body key metre tempo duration extent score-format "
MUSICAL += "language instrument cast created history performance term note bibliography incipit"
PHYSICAL = "title-page edition publisher published plate-number extent dimensions medium "
PHYSICAL += "watermark hand condition repository siglum shelfmark provenance"
PROMISED = {
    "file": "title person publisher series rights change",
    "work": MUSICAL,
    "expression": MUSICAL,
    "manifestation": PHYSICAL,
    "item": PHYSICAL,
}


class Work:
    def __init__(self, folder, inner, version="5.1"):
        self.catalogue = catalogue_of(folder, header(f"<work>{inner}</work>", version=version))
        self.record = record_of(self.catalogue.entities[0])

    def do(self, operation, *arguments):
        with self.catalogue.edit() as edit:
            operation(edit, *arguments)
        text = self.record.document.checked_bytes().decode()
        lines = text.partition("<work>")[2].partition("</work>")[0].split("\n")
        return "".join(line.strip() for line in lines)

    def first(self, path):
        holder = self.record
        for name in path.split("/"):
            holder = next(iter(holder.values(name)), None) or holder.blank(holder.field(name))
        return holder


@pytest.mark.parametrize("version", RELEASED)
def test_the_promised_fields_have_a_place_in_every_version(tmp_path, version):
    records = fields.records_of(fields.one_of_each(tmp_path, version))
    for kind, names in PROMISED.items():
        record = records[kind]
        assert [
            name for name in names.split() if not writable_places(record, record.field(name))
        ] == []


@needs_schemas
@pytest.mark.parametrize("version", RELEASED)
def test_fields_alone_survive_saving_are_valid_and_leave_no_trace_when_cleared(tmp_path, version):
    count, faults = round_trips(version, tmp_path, every=23)
    assert faults == [] and count > 35


@needs_schemas
@pytest.mark.parametrize("version", RELEASED)
def test_every_field_at_once_survives_saving_and_is_valid(tmp_path, version):
    catalogue, written = fields.one_of_each(tmp_path, version), []
    with catalogue.edit() as edit:
        for kind, record in fields.records_of(catalogue).items():
            values = {(): record}
            for path in list(fields.field_paths(record)):
                for end in range(1, len(path) + 1):
                    if path[:end] not in values:
                        values[path[:end]] = values[path[: end - 1]].blank(path[end - 1])
                if version >= Version.MEI_4 or path[0].name != "owner":  # Before, words or events.
                    set_value(edit, values[path], fields.sample_text(path))
                    written.append((kind, path))
    catalogue.save()
    assert schema_errors(catalogue.documents[0].path.read_bytes(), version) == []
    reopened = fields.records_of(Catalogue.open(tmp_path))
    lost = [
        (k, p) for k, p in written if fields.sample_text(p) not in fields.texts_at(reopened[k], p)
    ]
    assert lost == [] and len(written) > 700


@needs_corpus
def test_fields_reach_the_text_of_real_entities():
    total, missed = coverage(Catalogue.open(*sorted((CORPUS / "nielsen").glob("*.xml"))[::40]))
    assert total > 1000 and missed.total() / total <= 0.05


def test_a_new_name_follows_the_files_own_custom(tmp_path):
    work = Work(tmp_path, '<title/><contributor><persName role="author">A</persName></contributor>')
    assert work.do(add_value, work.record, "composer", "B").endswith(
        '<persName role="composer">B</persName></contributor>'
    )
    assert [field.name for field, _ in work.record.filled()] == ["composer", "author"]


def test_a_placeholder_is_filled_instead_of_doubled(tmp_path):
    work = Work(tmp_path, "<title xml:id='t'/>")
    assert work.do(add_value, work.record, "title", "T") == "<title xml:id='t'>T</title>"
    assert (
        work.do(remove_value, work.first("title")).replace("></title", "/") == "<title xml:id='t'/>"
    )


@pytest.mark.parametrize(
    ("old", "wording", "new"),
    [
        ("<date isodate='1913'>1913</date>", "c. 1890", "<date>c. 1890</date>"),
        ("<date>x</date>", "1890-92", '<date notbefore="1890" notafter="1892">1890-92</date>'),
        ("<date notafter='1895'>c 1890</date>", "c. 1890", "<date notafter='1895'>c. 1890</date>"),
        ("<date isodate='1913'/>", "c. 1890", "<date>c. 1890</date>"),
        ("<date isodate='1901'>c. 1901</date>", "c. 1950", "<date>c. 1950</date>"),
        ("<date isodate='1902-03-30'>Easter 1902</date>", "1912?", "<date>1912?</date>"),
        ("<date isodate='1901-03'>March 1901</date>", "May 1901?", "<date>May 1901?</date>"),
        ("<date isodate='1913-04-02'>2.4.1913</date>", "1913", "<date isodate='1913'>1913</date>"),
        ("<date isodate='1913-03-23'>Easter</date>", "1920", "<date isodate='1920'>1920</date>"),
        (
            "<date notbefore='1880' notafter='1900'>before 1900</date>",
            "before 1905",
            "<date notbefore='1880' notafter='1905'>before 1905</date>",
        ),
        (
            "<date notbefore='1880' notafter='1900'>before 1900</date>",
            "before 1870",
            "<date notafter='1870'>before 1870</date>",
        ),
        (
            "<date startdate='1890' enddate='1891'>1890–91</date>",
            "1890–92",
            "<date startdate='1890' enddate='1892'>1890–92</date>",
        ),
    ],
)
def test_a_date_keeps_its_wording_and_no_stale_attribute(tmp_path, old, wording, new):
    work = Work(tmp_path, f"<creation>{old}</creation>")
    assert work.do(set_value, work.first("created"), wording) == f"<creation>{new}</creation>"


@pytest.mark.parametrize(
    ("attributes", "old", "wording"),
    [
        ("isodate='1913'", "", "undated"),
        ("isodate='1902-03-30'", "30 March 1902", "Easter 1902"),
        ("isodate='1913'", "1913", "1913, revised 1920"),
        ("isodate='1901-03-12'", "12.3.1901", "evening of 12 March 1901"),
        ("notbefore='1901' notafter='1902'", "1901–02", "the winter of 1901/1902"),
        ("startdate='1901' enddate='1902'", "1901–02", "while in Paris"),
        ("notbefore='1885' notafter='1895'", "c. 1890", "c. 1891"),
        ("isodate='1913-03-23'", "Easter 1913", "1913"),
        ("isodate='1913-03-23'", "1913", "Ostern 1913"),
    ],
)
def test_a_rewording_keeps_the_attributes_that_it_cannot_replace(
    tmp_path, attributes, old, wording
):
    work = Work(tmp_path, f"<creation><date {attributes}>{old}</date></creation>")
    written = work.do(set_value, work.first("created"), wording)
    assert written == f"<creation><date {attributes}>{wording}</date></creation>"


@pytest.mark.parametrize(
    ("version", "names"),
    [
        ("2013", "authority authURI dbkey"),
        ("3.0.0", "authority authURI codedval"),
        ("5.1", "auth auth.uri codedval"),
    ],
)
def test_an_address_is_split_into_the_versions_attributes(tmp_path, version, names):
    work = Work(tmp_path, "<composer><persName>N</persName></composer>", version)
    work.do(set_value, work.first("composer/authority"), "https://viaf.org/viaf/197250/")
    parts = ("VIAF", "https://viaf.org/viaf/", "197250")
    assert work.first("composer").element.items() == list(zip(names.split(), parts, strict=True))


def test_what_mei_forbids_is_refused_in_words_and_changes_nothing(tmp_path):
    work = Work(
        tmp_path,
        "<title>T</title><history><eventList><event><p>x</p></event></eventList></history>",
    )
    with pytest.raises(EditError, match=r"does not allow “h” for “Tonic”"):
        work.do(set_value, work.first("key/pitch"), "h")
    with pytest.raises(EditError, match="no room for “Date”"):
        work.do(set_value, work.first("event/date"), "1901")
    assert not can_add(work.first("event"), work.first("event").field("date"))
    assert not work.record.document.is_modified


def test_clearing_keeps_what_has_a_comment_an_attribute_or_a_pointer_to_it(tmp_path):
    work = Work(
        tmp_path,
        "<title corresp='#c'>T</title><tempo n='1'>a</tempo>"
        "<creation><!--?--><date>b</date></creation>"
        "<context xml:id='c'>c</context><audience xml:id='d'>d</audience>",
    )
    for name in ("tempo", "created", "context", "audience"):
        work.do(set_value, work.first(name), "")
    assert [each.tag.rpartition("}")[2] for each in work.record.element] == [
        *("title", "tempo", "creation", "context")
    ]


def test_values_change_places_with_their_wrappers(tmp_path):
    a, b = (f"<composer><persName>{name}</persName></composer>" for name in "AB")
    work = Work(tmp_path, f"{a}<editor>E</editor>{b}")
    assert work.do(move_value, work.first("composer"), 1) == f"{b}<editor>E</editor>{a}"
    with pytest.raises(EditError):
        work.do(move_value, work.first("composer"), -1)


@pytest.mark.parametrize(("years", "place"), [((2001, 2002), 2), ((2002, 2001), 0)])
def test_a_change_is_entered_at_the_newer_end(tmp_path, years, place):
    changes = "".join(
        f'<change isodate="{y}"><changeDesc><p>x</p></changeDesc></change>' for y in years
    )
    text = header().replace("</meiHead>", f"<revisionDesc>{changes}</revisionDesc></meiHead>")
    catalogue = catalogue_of(tmp_path, text)
    record = file_record(catalogue.documents[0], class_of(catalogue))
    with catalogue.edit() as edit:
        add_change(edit, record, "Dates checked", "NN", date(2024, 3, 12))
    assert record.values("change")[place].summary == "2024-03-12, NN, Dates checked"


def test_removing_prose_spares_what_else_its_element_holds(tmp_path):
    events = "<eventList><event><date>1901</date></event></eventList>"
    link = '<ptr target="a.pdf"/>'
    rest = '<history>{}</history><notesStmt><annot type="links">{}</annot></notesStmt>'
    work = Work(tmp_path, rest.format(f"<p>Story</p>{events}", f"<p>Note</p>{link}"))
    work.do(remove_value, work.first("history"))
    assert work.do(remove_value, work.first("note")) == rest.format(events, link)
