"""The exports' speed against the audit, their growth, and Nielsen's way to RDF and back.

python -m benchmarks.exchange [speed] [shapes] [round-trip]
"""

import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from .timing import MEI_FRBR, NIELSEN, SCHEMAS, Cost, Ratio, against_audit, run_process

SYNTAXES = {"turtle": "turtle", "json-ld": "json-ld", "rdf-xml": "xml"}
FORMATS = ("turtle", "akn", "csv", "html")
FRBR = "http://purl.org/vocab/frbr/core#"


def _export(source: Path, name: str, *options: str) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out")
        return run_process([*MEI_FRBR, "export", source, "--to", name, "-o", output, *options])


def measure() -> list[Ratio]:
    return [
        against_audit(f"export nielsen --to {name}", partial(_export, NIELSEN, name), 10)
        for name in SYNTAXES
    ]


def shapes() -> Iterator[Ratio]:
    """Headers of awkward shapes; `benchmarks.scaling` has the ordinary ones."""
    from tests.support import sites

    with tempfile.TemporaryDirectory() as folder:
        large, small = Path(folder, "large.xml"), Path(folder, "small.xml")
        for what, markup in (
            ("parts in a chain", sites.chain),
            ("versions and copies", sites.many_versions),
            ("works in one source", sites.anthology),
        ):
            large.write_text(markup(10_000), "utf-8")
            small.write_text(markup(1_000), "utf-8")
            # Each version with each copy is a branch, and Akoma Ntoso has a file for each.
            for name in (e for e in FORMATS if e != "akn" or markup is not sites.many_versions):
                costs = [_export(each, name, "--uri-scheme", "layered") for each in (large, small)]
                title = f"export {name}, 10,000 / 1,000 {what}"
                yield Ratio(title, *(each.seconds for each in costs), 12)


def round_trip() -> bool:
    from rdflib import Graph

    from mei_frbr import Catalogue
    from tests.support.exchange import essence, exported, imported, shape_violations

    def frbr_terms(graph: Graph) -> set[str]:
        return {str(term) for triple in graph for term in triple if term.startswith(FRBR)}

    catalogue = Catalogue.open(NIELSEN)
    entities, facts = essence(catalogue)
    vocabulary = frbr_terms(Graph().parse(SCHEMAS / "frbr-core.ttl"))
    verdicts = []
    for name, syntax in SYNTAXES.items():
        ((file, data),) = exported(catalogue, name).files.items()
        graph = Graph().parse(data=data, format=syntax)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, file).write_bytes(data)
            back = essence(imported(Path(folder, file), Path(folder, "back"))[0])
        checks = {
            "the same entities, names and titles": back[0] == entities,
            "the same facts": back[1] == facts,
            "passes the shapes": not shape_violations(graph),
            "only terms of FRBR core": frbr_terms(graph) <= vocabulary,
        }
        titles = sum(len(each[3]) for each in entities.values())
        print(
            f"{name}: {len(entities):,} entities, {len(facts):,} facts, {titles:,} titles, ", end=""
        )
        print(f"{len(graph):,} triples; {checks}", flush=True)
        verdicts += checks.values()
    return all(verdicts)


def main(parts: list[str]) -> int:
    is_good = "round-trip" not in parts or round_trip()
    for part, run in (("speed", measure), ("shapes", shapes)):
        for ratio in run() if part in parts else ():
            print(ratio, flush=True)
            is_good &= ratio.value <= ratio.limit
    return int(not is_good)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["speed", "shapes", "round-trip"]))
