"""The exports' speed against the audit, their scaling, and Nielsen's way to RDF and back.

python -m benchmarks.exchange [speed] [scaling] [round-trip]
"""

import shutil
import sys
import tempfile
from pathlib import Path

from .timing import MEI_FRBR, NIELSEN, SCHEMAS, Cost, Ratio, audit_baseline, best_of, run_process

SYNTAXES = {"turtle": "turtle", "json-ld": "json-ld", "rdf-xml": "xml"}
FORMATS = (*SYNTAXES, "akn", "csv")
FRBR = "http://purl.org/vocab/frbr/core#"


def _export(source: Path, name: str, *options: str) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out")
        return run_process([*MEI_FRBR, "export", source, "--to", name, "-o", output, *options])


def measure() -> list[Ratio]:
    audit = audit_baseline().seconds
    return [
        Ratio(
            f"export nielsen --to {name} / audit",
            best_of(lambda name=name: _export(NIELSEN, name), 3).seconds,
            audit,
            10,
        )
        for name in SYNTAXES
    ]


def _chain(path: Path, length: int) -> Path:
    """One version whose parts are each a part of the one before."""
    parts = "".join(
        f'<expression xml:id="e{n}"><title>Part</title><relationList>'
        f'<relation rel="isPartOf" target="#e{n - 1}"/></relationList></expression>\n'
        for n in range(1, length)
    )
    path.write_text(
        '<work xmlns="http://www.music-encoding.org/ns/mei"><title>Chain</title><expressionList>'
        f'<expression xml:id="e0"><title>Whole</title></expression>{parts}</expressionList></work>',
        "utf-8",
    )
    return path


def scaling() -> list[Ratio]:
    """Ten times the input may take at most fifteen times as long."""
    ratios = []
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        short, long = _chain(folder / "short.xml", 1_000), _chain(folder / "long.xml", 10_000)
        for number in range(10):
            shutil.copytree(NIELSEN, folder / f"many/{number}", copy_function=shutil.copyfile)
            (folder / f"many/{number}").chmod(0o755)
        for what, small, large, options in (
            ("10,000 parts in a chain / 1,000", short, long, ("--uri-scheme", "layered")),
            ("nielsen ten times / once", NIELSEN, folder / "many", ()),
        ):
            for name in FORMATS:
                costs = [_export(each, name, *options).seconds for each in (large, small)]
                ratios.append(Ratio(f"export --to {name}, {what}", *costs, 15))
    return ratios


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
    for part, run in (("speed", measure), ("scaling", scaling)):
        for ratio in run() if part in parts else ():
            print(ratio, flush=True)
            is_good &= ratio.value <= ratio.limit
    return int(not is_good)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["speed", "scaling", "round-trip"]))
