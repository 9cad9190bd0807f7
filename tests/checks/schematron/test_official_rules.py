"""`benchmarks/schematron_against_saxon.py` is the long form of this."""

import json
from itertools import islice

import pytest

from mei_frbr.checks.schematron.reading import embedded_rules
from mei_frbr.checks.validation.relaxng import read_grammar
from tests.support.broken_headers import broken_headers
from tests.support.command_line import mei_frbr
from tests.support.saxon import SCH, STOPPED, SaxonSchematron, our_firings
from tests.support.shared import SAMPLES, SCHEMAS, needs_schemas

pytestmark = needs_schemas
RELEASES = ("2.1.1", "3.0.0", "4.0.0", "4.0.1", "5.0", "5.1")


@pytest.mark.parametrize("name", ["mei-all.rng", "mei-all_anyStart.rng"])
@pytest.mark.parametrize("release", RELEASES)
def test_every_assertion_compiles(release, name):
    grammar = read_grammar(path := SCHEMAS / release / name)
    rules = embedded_rules(grammar, path)
    checks = [check for pattern in rules.patterns for rule in pattern for check in rule.checks]
    assert len(checks) == len(list(grammar.iter(SCH + "assert", SCH + "report")))
    assert rules.compile() > len(checks) > 60
    assert not rules.needs_catalogue


@pytest.mark.parametrize("release", ["2.1.1", "3.0.0", "4.0.1", "5.1"])
def test_broken_headers_fire_what_saxon_fires(release):
    path = SCHEMAS / release / "mei-all.rng"
    rules, saxon, fired = embedded_rules(read_grammar(path), path), SaxonSchematron(path), set()
    for root in islice(broken_headers(path, 1), 0, None, 2):
        expected = saxon.firings(root)
        assert our_firings(rules, root) == expected
        fired |= set() if expected == STOPPED else {line for line, _, _ in expected}
    assert len(fired) > 20


def test_validate_reports_them_with_line_and_entity_unless_told_not_to(tmp_path):
    text = (SAMPLES / "pavane.xml").read_text(encoding="utf-8")
    before, found, after = text.partition('<work xml:id="pavane"')
    (path := tmp_path / "pavane.xml").write_text(
        f'{before}{found} class="#gone"{after}', encoding="utf-8"
    )
    command = ("validate", path, "--schemas", SCHEMAS, "--format", "json")
    (finding,) = json.loads(mei_frbr(*command).out)["findings"]
    assert (finding["code"], finding["line"]) == ("schematron", before.count("\n") + 1)
    assert "Work “Pavane" in finding["message"]
    assert "@class" in finding["message"]
    assert mei_frbr(*command, "--no-schematron").status == 0
