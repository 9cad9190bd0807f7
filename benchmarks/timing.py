"""Measuring whole processes, and stating each result as a ratio to a baseline of the same run."""

import math
import os
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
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
        verdict = f"(at most {self.limit:g}) {'ok' if self.value <= self.limit else 'OVER'}"
        if self.limit == math.inf:
            verdict = "(for comparison)"
        figures = f"{self.measured:.4f} / {self.baseline:.4f} {self.unit}"
        return f"{self.name:<62} {figures:>24} = {self.value:6.3f}  {verdict}"


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """Peak resident memory."""


# A process inherits the peak memory of the one that starts it, so a tiny one stands between.
_GO_BETWEEN = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.spawnvp(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)
print("\\n", time.perf_counter() - start, usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""
GO_BETWEEN = (sys.executable, "-S", "-c", _GO_BETWEEN)


def run_process(command: Sequence[object], statuses: Sequence[int] = (0, 1)) -> Cost:
    """One run from start to exit. Needs `os.wait4`, so Linux or macOS."""
    done = subprocess.run(
        [*GO_BETWEEN, *map(str, command)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        cwd=PROJECT,
    )
    complaints = done.stderr.decode("utf-8", "replace")
    if done.returncode not in statuses or "Traceback" in complaints:
        raise RuntimeError(f"{command} ended with {done.returncode}:\n{complaints[-2000:]}")
    seconds, peak = map(float, complaints.split()[-2:])
    return Cost(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def _median(costs: Sequence[Cost]) -> Cost:
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def median_of(run: Callable[[], Cost], repeats: int = REPEATS) -> Cost:
    return _median([run() for _ in range(repeats)])


def alternately(
    one: Callable[[], Cost], other: Callable[[], Cost], repeats: int = 2 * REPEATS + 1
) -> tuple[Cost, Cost]:
    """The median of each, taken in turns so that a slow spell of the machine hits both."""
    first, second = zip(*[(one(), other()) for _ in range(repeats)], strict=True)
    return _median(first), _median(second)


def run_audit() -> Cost:
    """`mei-frbr audit` on the Nielsen catalogue, which several ratios are taken against."""
    return run_process([*MEI_FRBR, "audit", NIELSEN])


def against_audit(name: str, run: Callable[[], Cost], limit: float) -> Ratio:
    measured, audit = alternately(run, run_audit, repeats=3)
    return Ratio(f"{name} / audit", measured.seconds, audit.seconds, limit)
