"""Holds the official Schematron rules, as we run them, against Saxon with the ISO skeleton.

    python -m benchmarks.schematron_against_saxon [--each-rule N] [--corpus]

It is no timing. It exits with 1 if any file fires other assertions in the two processors.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from mei_frbr import Catalogue
from mei_frbr.checks.schematron.checking import RuleSet
from mei_frbr.checks.schematron.reading import embedded_rules
from mei_frbr.checks.validation.relaxng import read_grammar
from mei_frbr.checks.validation.schemas import official_schema, schema_folders
from mei_frbr.frbr.settings import Settings
from mei_frbr.xml.nodes import Element
from tests.support.broken_headers import broken_headers
from tests.support.saxon import STOPPED, SaxonSchematron, our_firings

from .timing import CORPUS, SCHEMAS

_LARGEST_FILE = 300_000
"""Several rules for music take quadratic time in any processor."""


@cache
def _processors(schema: Path) -> tuple[RuleSet, SaxonSchematron]:
    return embedded_rules(read_grammar(schema), schema), SaxonSchematron(schema)


def compare(cases: Iterable[tuple[str, Path, Element]]) -> tuple[Counter[str], set[int]]:
    """Counts, and the lines of the assertions that fired alike."""
    counts: Counter[str] = Counter(files=0, firings=0, stopped=0, different=0)
    lines = set()
    for name, schema, root in cases:
        rules, saxon = _processors(schema)
        ours, theirs = our_firings(rules, root), saxon.firings(root)
        counts["files"] += 1
        if ours != theirs:
            counts["different"] += 1
            print(f"{name}: we fire {ours}, Saxon {theirs}")
        elif theirs == STOPPED:
            counts["stopped"] += 1
        else:
            counts["firings"] += theirs.total()
            lines |= {line for line, _, _ in theirs}
    return counts, lines


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--each-rule", type=int, default=20, help="headers for each rule")
    parser.add_argument("--corpus", action="store_true", help="the real files too, with music")
    options = parser.parse_args()
    different = 0
    for schema in sorted(SCHEMAS.glob("*/mei-all*.rng")):
        rules = embedded_rules(read_grammar(schema), schema)
        rules.compile()
        checks = [check for pattern in rules.patterns for rule in pattern for check in rule.checks]
        print(f"{schema.relative_to(SCHEMAS)}: all {len(checks)} assertions compile")
        if schema.name == "mei-all.rng":
            headers = enumerate(broken_headers(schema, options.each_rule))
            counts, lines = compare((f"header {n}", schema, root) for n, root in headers)
            print(f"  {dict(counts)}; {len(lines)} of the assertions fired")
            different += counts["different"]
    if options.corpus:
        documents = Catalogue.open(CORPUS).documents
        folders = schema_folders(SCHEMAS, Settings())
        counts, _ = compare(
            (str(each.path), schema, each.root)
            for each in documents
            if len(each.to_bytes()) <= _LARGEST_FILE and (schema := official_schema(folders, each))
        )
        print(f"corpus: {dict(counts)}")
        different += counts["different"]
    return int(different > 0)


if __name__ == "__main__":
    sys.exit(main())
