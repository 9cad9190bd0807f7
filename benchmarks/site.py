"""What publishing costs: `python -m benchmarks.site`.

`--growth` shows how the time and the size of a site grow with the catalogue, and `--links` checks
every link in the site of every real catalogue.
"""

import argparse
import gc
import shutil
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from mei_frbr import Catalogue
from tests.support import sites
from tests.support.shared import MEI_CORPORA

from .timing import CORPUS, MEI_FRBR, NIELSEN, Cost, Ratio, audit_baseline, best_of, run_process


def _export() -> Cost:
    with TemporaryDirectory() as folder:
        return run_process([*MEI_FRBR, "export", NIELSEN, "--to", "html", "-o", folder], (0,))


def measure() -> list[Ratio]:
    seconds = best_of(_export).seconds
    return [Ratio("export nielsen --to html / audit", seconds, audit_baseline().seconds, 10)]


def _copies_of_nielsen(folder: Path, count: int) -> None:
    for number in range(count // 1000):
        shutil.copytree(NIELSEN, folder / str(number), copy_function=shutil.copyfile)
        (folder / str(number)).chmod(0o755)


def _one_file(markup: Callable[[int], str]) -> Callable[[Path, int], object]:
    return lambda folder, count: (folder / "a.xml").write_text(markup(count), encoding="utf-8")


def growth() -> None:
    """Linear growth makes both factors 10."""
    shapes = {
        "446 files, and 4,460": _copies_of_nielsen,
        "a chain of 1,000 parts, and of 10,000": _one_file(sites.chain),
        "1,000 versions and copies of one work, and 10,000": _one_file(sites.many_versions),
        "1,000 works in one source, and 10,000": _one_file(sites.anthology),
    }
    gc.disable()
    for name, make in shapes.items():
        costs = []
        for count in (1000, 10_000):
            with TemporaryDirectory() as folder:
                make(Path(folder), count)
                catalogue = Catalogue.open(folder)
                start = time.process_time()
                size = sum(map(len, sites.site_of(catalogue).values()))
                costs.append((time.process_time() - start, size / 1e6))
            del catalogue
            gc.collect()
        (time_1, size_1), (time_2, size_2) = costs
        print(
            f"{name:<52} {time_1:5.1f} to {time_2:5.1f} s of CPU (×{time_2 / time_1:.1f}), "
            f"{size_1:5.1f} to {size_2:5.1f} MB (×{size_2 / size_1:.1f})",
            flush=True,
        )


def links() -> int:
    count = 0
    for name in MEI_CORPORA:
        files = sites.site_of(Catalogue.open(CORPUS / name))
        faults = sites.link_faults(files)
        print(f"{name:<16} {len(files):>6,} files, {len(faults)} faults", *faults[:5], sep="\n  ")
        count += len(faults)
    return count


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--growth", action="store_true")
    parser.add_argument("--links", action="store_true")
    options = parser.parse_args()
    if options.growth:
        growth()
    elif options.links:
        return int(bool(links()))
    else:
        print(*measure(), sep="\n")
    return 0


if __name__ == "__main__":
    raise SystemExit(main())
