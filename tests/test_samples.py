import pytest
from lxml import etree

from mei_frbr.mei.versions import Version, detect_version
from tests.support.shared import SAMPLES, needs_schemas, schema_errors

FILES = sorted(SAMPLES.rglob("*.xml"))


def version_of(path):
    return detect_version(etree.parse(path).getroot()).version


@needs_schemas
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_each_sample_is_valid(path):
    assert schema_errors(path.read_bytes(), version_of(path)) == []


def test_both_spellings_are_shown():
    assert {version_of(path) for path in FILES} == {Version.MEI_2013, Version.MEI_5_1}
