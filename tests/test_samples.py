import re

import pytest
from lxml import etree

from mei_frbr import Catalogue, audit
from mei_frbr.mei.versions import Version, detect_version
from tests.support.catalogues import facts_of
from tests.support.command_line import mei_frbr
from tests.support.shared import SAMPLES, SCHEMAS, needs_schemas, schema_errors

FILES = sorted(SAMPLES.rglob("*.xml"))


def version_of(path):
    return detect_version(etree.parse(path).getroot()).version


@needs_schemas
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_each_sample_is_valid(path):
    assert schema_errors(path.read_bytes(), version_of(path)) == []


@needs_schemas
def test_the_official_schematron_has_no_objection():
    result = mei_frbr("validate", SAMPLES, "--schemas", SCHEMAS)
    assert result.out == f"No findings in {len(FILES)} files.\n"


def test_both_spellings_are_shown():
    assert {version_of(path) for path in FILES} == {Version.MEI_2013, Version.MEI_5_1}


@pytest.mark.parametrize(
    "name",
    ["ring-nested.xml", "ring-siblings.xml", "ring-files", "pavane.xml", "print-and-copies.xml"],
)
def test_the_good_samples_have_no_findings(name):
    assert audit(Catalogue.open(SAMPLES / name), strict=True) == []


def test_the_three_rings_say_the_same():
    nested = facts_of(Catalogue.open(SAMPLES / "ring-nested.xml"))
    assert {("ring", "hasPart", "siegfried"), ("rheingold", "hasSuccessor", "walkuere")} <= nested
    assert facts_of(Catalogue.open(SAMPLES / "ring-siblings.xml")) == nested
    assert facts_of(Catalogue.open(SAMPLES / "ring-files")) == nested


def test_the_untitled_pavanes_are_told_apart():
    versions = Catalogue.open(SAMPLES / "pavane.xml").entity("pavane.xml#pavane").members
    assert [(each.title, each.name.split()[-1]) for each in versions] == [
        ("", "(piano)"),
        ("", "(orchestra)"),
    ]


def test_the_audit_finds_the_mistakes_that_the_comments_name():
    path = SAMPLES / "mistakes.xml"
    named = set(re.findall(r"<!-- ([a-z-]+)", path.read_text(encoding="utf-8")))
    assert {finding.code for finding in audit(Catalogue.open(path))} == named
