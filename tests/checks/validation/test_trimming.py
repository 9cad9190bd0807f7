"""A schema that is trimmed to the names in use must judge as the whole one does."""

import random

from mei_frbr.checks.validation import validator
from mei_frbr.checks.validation.relaxng import RelaxNg
from mei_frbr.frbr.settings import Settings
from mei_frbr.mei.document import Document
from mei_frbr.mei.versions import LATEST
from mei_frbr.xml.reading import parse_utf8
from tests.support.generated import generated_header
from tests.support.mutations import mutated
from tests.support.shared import SCHEMAS, needs_schemas

SCHEMA = """<grammar xmlns="http://relaxng.org/ns/structure/1.0">
<start><element name="a">
  <ref name="optional"/>
  <choice><attribute name="x"/><attribute name="unused"/></choice>
  <choice><ref name="optional"/><element name="absent"><text/></element></choice>
  <optional><element name="b"><attribute name="needed"/><ref name="optional"/></element></optional>
</element></start>
<define name="optional"><ref name="inner"/></define>
<define name="inner"><optional><attribute name="other"/></optional></define>
</grammar>"""


def test_what_is_required_stays_required(tmp_path):
    (tmp_path / "a.rng").write_text(SCHEMA)
    used = frozenset({("a", None), ("a", "x"), ("b", None), ("b", "other")})
    schema = RelaxNg(tmp_path / "a.rng", official=False, used=used)
    texts = (b'<a x=""/>', b"<a/>", b'<a x=""><b/></a>', b'<a x="">text</a>')
    verdicts = [schema.complaint(parse_utf8(each), whole=True) is None for each in texts]
    assert verdicts == [True, False, False, False]


def test_what_is_used_stays_and_other_alternatives_go(tmp_path):
    (tmp_path / "a.rng").write_text(SCHEMA)
    used = frozenset({("a", None), ("a", "x"), ("b", None), ("b", "needed"), ("b", "other")})
    schema = RelaxNg(tmp_path / "a.rng", official=False, used=used)
    texts = (b'<a x=""><b needed="" other=""/></a>', b'<a x=""><absent/></a>')
    verdicts = [schema.complaint(parse_utf8(each), whole=True) is None for each in texts]
    assert verdicts == [True, False]


@needs_schemas
def test_faults_are_the_same_with_a_trimmed_schema(tmp_path, monkeypatch):
    chance, documents = random.Random(17), []
    for number in range(40):
        data = generated_header(LATEST, chance.random())
        data = mutated(data, LATEST, chance.random())[1] if number % 4 else data
        documents.append(Document(tmp_path / f"{number}.xml", data))

    def faults(files_to_trim_for):
        monkeypatch.setattr(validator, "_FILES_TO_TRIM_FOR", files_to_trim_for)
        options = validator.Options(schemas=SCHEMAS, schematron=False)
        return [each.faults for each in validator.Validator(Settings(), options).check(documents)]

    trimmed = faults(1)
    assert trimmed == faults(1000) and any(trimmed) and not all(trimmed)
