"""Measuring whole processes, and stating each result as a ratio to a baseline of the same run."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

PROJECT = Path(__file__).resolve().parents[1]
SHARED = Path(os.environ.get("MEI_FRBR_SHARED", PROJECT.parent / "shared"))
CORPUS = SHARED / "corpus"
SCHEMAS = SHARED / "schemas"
NIELSEN = CORPUS / "nielsen"
MEI_FRBR = (sys.executable, "-m", "mei_frbr")
REPEATS = 5


class Ratio(NamedTuple):
    name: str
    measured: float
    baseline: float
    limit: float
    unit: str = "s"

    @property
    def value(self) -> float:
        return self.measured / self.baseline

    def __str__(self) -> str:
        verdict = "ok" if self.value <= self.limit else "OVER"
        figures = f"{self.measured:.3f} / {self.baseline:.3f} {self.unit}"
        return (
            f"{self.name:<62} {figures:>24} = {self.value:6.3f}  (at most {self.limit:g}) {verdict}"
        )


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """Peak resident memory."""


def run_process(command: Sequence[object], statuses: Sequence[int] = (0, 1)) -> Cost:
    """One run from start to exit. Needs `os.wait4`, so Linux or macOS."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [str(each) for each in command],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        cwd=PROJECT,
    )
    assert process.stderr is not None
    with process.stderr:
        complaints = process.stderr.read().decode("utf-8", "replace")
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses or "Traceback" in complaints:
        raise RuntimeError(f"{command} ended with {process.returncode}:\n{complaints[-2000:]}")
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def best_of(run: Callable[[], Cost], repeats: int = REPEATS) -> Cost:
    """The least time and memory of several runs, which is what other load disturbs least."""
    costs = [run() for _ in range(repeats)]
    return Cost(min(each.seconds for each in costs), min(each.megabytes for each in costs))


def alternately(
    one: Callable[[], Cost], other: Callable[[], Cost], repeats: int = 2 * REPEATS
) -> tuple[Cost, Cost]:
    """The best of each, taken in turns so that a slow spell of the machine hits both."""
    costs = [(one(), other()) for _ in range(repeats)]
    first, second = (Cost(*map(min, zip(*side, strict=True))) for side in zip(*costs, strict=True))
    return first, second


@cache
def audit_baseline() -> Cost:
    """`mei-frbr audit` on the Nielsen catalogue, which several ratios are taken against."""
    return best_of(lambda: run_process([*MEI_FRBR, "audit", NIELSEN]))
