"""Migrates every real header, and generated ones, to every version, and counts what holds.

python -m benchmarks.migration [corpus] [generated] [--seeds N] [--verbose]
"""

import argparse
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator

from mei_frbr import Catalogue
from mei_frbr.mei.migration.music import leave_out_music
from mei_frbr.mei.structure import MUSIC
from mei_frbr.mei.versions import Version
from mei_frbr.operations.migration import migrate
from tests.support.generated import covering_headers, generated_header
from tests.support.migration import (
    content_of,
    frbr_in,
    frbr_of,
    lost_values,
    lost_words,
    migrated,
    versions_above,
)
from tests.support.shared import CORPUS, MEI_CORPORA, schema_errors


class Tally:
    def __init__(self, verbose: bool) -> None:
        self.rows: dict[str, dict[str, Counter[bool]]] = defaultdict(lambda: defaultdict(Counter))
        self.verbose = verbose
        self.failed = False

    def count(self, row: str, name: str, claim: str, faults: object, *, must: bool = True) -> None:
        self.rows[row][claim][not faults] += 1
        if faults and must:
            self.failed = True
            if self.verbose:
                print(f"FAILS {claim}: {row}: {name}: {str(faults)[:200]}", file=sys.stderr)

    def show(self) -> None:
        for row, claims in sorted(self.rows.items()):
            counts = (f"{claim} {n[True]}/{n.total()}" for claim, n in claims.items())
            print(f"{row:<36}{', '.join(counts)}")


def headers_of(folder: str) -> Catalogue:
    """Scores are not migrated, so the catalogue is judged without them."""
    catalogue = Catalogue.open(CORPUS / folder)
    with catalogue.edit() as edit:
        for document in catalogue.documents:
            if document.root.tag == MUSIC:
                edit.delete_file(document)
            elif any(len(music) for music in document.root.iter(MUSIC)):
                leave_out_music(edit, document.root)
    return catalogue


def corpus(tally: Tally) -> None:
    for folder in MEI_CORPORA:
        catalogue = headers_of(folder)
        before = {each: (each.version, each.to_bytes()) for each in catalogue.documents}
        valid = {each for each, (v, data) in before.items() if not schema_errors(data, v)}
        frbr = frbr_of(catalogue)
        for target in versions_above(min(version for version, _ in before.values())):
            older = [each for each, (version, _) in before.items() if version < target]
            with catalogue.edit() as edit:
                refused = {each.path for each in migrate(edit, target, older).refused}
            tally.count("corpus, whole folders", folder, "same FRBR", frbr_of(catalogue) != frbr)
            for document in older:
                (source, old), new = before[document], document.checked_bytes()
                name, kind = document.path.name, "valid" if document in valid else "invalid"
                row = f"corpus, {kind} {source} to {target}"
                tally.count(row, name, "migrated", document.path in refused)
                if document in valid:
                    tally.count(row, name, "valid", schema_errors(new, target))
                tally.count(row, name, "every word", lost_words(old, new))
                tally.count(row, name, "every value", lost_values(old, new))
                if target is Version.MEI_5_1:
                    origin = "corpus, migrated to 5.1"
                    round_trip(tally, origin, name, new, is_valid=document in valid)
            edit.undo()
        for document, (version, data) in before.items():
            if version is Version.MEI_5_1:
                round_trip(tally, "corpus, 5.1", document.path.name, data, document in valid)


def round_trip(tally: Tally, origin: str, name: str, data: bytes, is_valid: bool = True) -> None:
    row = f"{origin} to 4.0"
    down, _ = migrated(data, "4.0")
    if is_valid:
        tally.count(row, name, "valid", schema_errors(down, Version.MEI_4))
    tally.count(row, name, "every word", lost_words(data, down))
    tally.count(row, name, "same FRBR", frbr_in(data) != frbr_in(down))
    back, _ = migrated(down, "5.1")
    tally.count(row, name, "back: same content", content_of(back) != content_of(data))
    tally.count(row, name, "same bytes", back != data, must=False)


def generated_headers(version: Version, seeds: int) -> Iterator[tuple[str, bytes]]:
    for seed in range(seeds):
        for name, data in covering_headers(version, seed, notation=True):
            yield f"{name} {seed}", data
        for number in range(50 * seed, 50 * seed + 50):
            yield f"large {number}", generated_header(version, number, size=200)


def generated(tally: Tally, seeds: int) -> None:
    for source in Version:
        for name, old in generated_headers(source, seeds):
            frbr = frbr_in(old)
            for target in versions_above(source):
                row, (new, _) = f"generated {source} to {target}", migrated(old, target)
                tally.count(row, name, "valid", schema_errors(new, target))
                tally.count(row, name, "every word", lost_words(old, new))
                tally.count(row, name, "every value", lost_values(old, new))
                tally.count(row, name, "same FRBR", frbr_in(new) != frbr)
            if source is Version.MEI_5_1:
                round_trip(tally, "generated 5.1", name, old)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="corpus|generated")
    parser.add_argument("--seeds", type=int, default=3, help="rounds of generated headers")
    parser.add_argument("--verbose", action="store_true", help="name each failure")
    options = parser.parse_args()
    tally, parts = Tally(options.verbose), options.parts or ["corpus", "generated"]
    if "corpus" in parts:
        corpus(tally)
    if "generated" in parts:
        generated(tally, options.seeds)
    tally.show()
    return int(tally.failed)


if __name__ == "__main__":
    sys.exit(main())
