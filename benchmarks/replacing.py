"""A catalogue-wide `replace` against the audit, and at ten times the size."""

import shutil
import tempfile
from functools import partial
from pathlib import Path

from .timing import MEI_FRBR, NIELSEN, Cost, Ratio, against_audit, alternately, run_process

IN_EVERY_FILE = ("Carl Nielsen", "Carl August Nielsen")
CASES = {
    "a name in every file": IN_EVERY_FILE,
    "a regular expression": (r"\b([Oo])p\. ?(\d+)", r"\1pus \2", "--regex"),
    "one field": ("DK-Kk", "DK-Kkb", "--field", "siglum"),
}


def _replace(path: Path, old: str, new: str, *options: str) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        return run_process(
            [*MEI_FRBR, "replace", old, new, path, *options, "-o", Path(folder, "out")]
        )


def measure() -> list[Ratio]:
    ratios = [
        against_audit(f"replace, {name}", partial(_replace, NIELSEN, *case), 3)
        for name, case in CASES.items()
    ]
    with tempfile.TemporaryDirectory() as name:
        for number in range(10):
            shutil.copytree(NIELSEN, Path(name, str(number)), copy_function=shutil.copyfile)
            Path(name, str(number)).chmod(0o755)
        runs = (partial(_replace, path, *IN_EVERY_FILE) for path in (Path(name), Path(name, "0")))
        large, small = alternately(*runs, repeats=3)
    return [*ratios, Ratio("replace, 4,460 / 446 files", large.seconds, small.seconds, 12)]
