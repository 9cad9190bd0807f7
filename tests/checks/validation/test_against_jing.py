"""A small part of benchmarks/validation_against_jing.py."""

import pytest

from mei_frbr.checks.validation.structure import StructureCheck
from mei_frbr.checks.validation.validator import Method, Options, Validator
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.settings import Settings
from mei_frbr.mei.content_model import content_model
from mei_frbr.mei.document import Document
from mei_frbr.mei.versions import Version
from tests.support.generated import generated_header
from tests.support.jing import jing_errors, needs_jing
from tests.support.mutations import mutated
from tests.support.shared import CORPUS, SCHEMAS, needs_corpus, needs_schemas

pytestmark = needs_schemas


@pytest.fixture(scope="module")
def validator():
    return Validator(Settings(), Options(schemas=SCHEMAS, schematron=False))


@needs_jing
def test_both_checks_reject_what_jing_rejects(tmp_path, validator):
    version, documents = Version.MEI_2013, []
    for seed in range(120):
        kind, data = mutated(generated_header(version, seed % 10, size=40), version, seed)
        path = tmp_path.resolve() / f"{seed}-{kind}.xml"
        path.write_bytes(data)
        documents.append(Document(path, data))
    theirs = set(jing_errors(SCHEMAS / "2.1.1/mei-all.rng", [each.path for each in documents]))
    assert 40 < len(theirs) < 110
    assert {each.document.path for each in validator.check(documents) if each.faults} == theirs
    light = StructureCheck(content_model(version))
    assert {each.path for each in documents if light.faults(each.root, whole=True)} == theirs


@needs_corpus
def test_fragments_are_held_against_the_schema_for_fragments(validator):
    documents = Catalogue.open(CORPUS / "mei-samples" / "5.1").documents
    verdicts = list(validator.check(documents))
    assert sum(each.document.root.tag.endswith("perfMedium") for each in verdicts) == 29
    assert {each.method for each in verdicts} == {Method.OFFICIAL, Method.NO_HEADER}
    assert [each.faults for each in verdicts if each.faults] == []
