"""Ids are first sought in a file's bytes, which must give the same answers as its tree."""

import pytest

from mei_frbr import audit
from tests.support.catalogues import catalogue_of, header


def codes(tmp_path, inside, doctype=""):
    text = header(f'<work xml:id="a"><title>A</title>{inside}</work>')
    catalogue = catalogue_of(tmp_path, {"a.xml": text.replace("<mei ", f"{doctype}<mei ", 1)})
    return [each.code for each in audit(catalogue)]


@pytest.mark.parametrize(
    "written", ['xml:id="a"', "xml:id='a'", 'xml:id = "a"', 'xml:id=" a"', 'xml:id="&#97;"']
)
def test_a_duplicate_is_found_however_it_is_written(tmp_path, written):
    assert codes(tmp_path, f"<title {written}>B</title>") == ["duplicate-id"]


def test_a_duplicate_is_found_in_an_entity(tmp_path):
    doctype = """<!DOCTYPE mei [<!ENTITY b '<title &#120;ml:id="a">B</title>'>]>"""
    assert codes(tmp_path, "&b;", doctype) == ["duplicate-id"]


@pytest.mark.parametrize("id_", ["1a", "a b", "a:b", ""])
def test_an_invalid_id_is_found(tmp_path, id_):
    assert codes(tmp_path, f'<title xml:id="{id_}">B</title>') == ["invalid-id"]


@pytest.mark.parametrize("around", ["<!-- <work {}/> -->", "<title>Write {}.</title>"])
def test_an_id_in_a_comment_or_in_text_is_none(tmp_path, around):
    assert codes(tmp_path, around.format('xml:id="a"')) == []
    relation = '<relationList><relation rel="hasPart" target="#b"/></relationList>'
    assert codes(tmp_path, around.format('xml:id="b"') + relation) == ["dangling-target"]
