"""How soon the editor is usable, and how quickly it answers.

python -m benchmarks.editor          the ratios to `mei-frbr audit`, on the Nielsen catalogue
python -m benchmarks.editor PATH     the times on any file or folder, which is not changed

The editor runs as its own process, with its usual panels and services, on Qt's offscreen
platform. Each time ends when the window has been painted. The actions follow each other without a
pause, and begin either at once or when the editor has finished validating and reading ahead.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from .timing import (
    GO_BETWEEN,
    NIELSEN,
    PROJECT,
    Cost,
    Ratio,
    against_audit,
    median_of,
    run_audit,
)

SAMPLES = 100
_OPEN, _USE, _REST = "--child-opens", "--child-uses", "--child-rests-first"
_BEGINNINGS = {_USE: "at once", _REST: "at rest"}


def _run_child(mode: str, path: Path) -> tuple[float, dict[str, Any]]:
    """The seconds from starting the process to its usable tree, and what it reports."""
    with tempfile.TemporaryDirectory() as home:
        variables = os.environ | {"QT_QPA_PLATFORM": "offscreen", "MEI_FRBR_EDITOR_HOME": home}
        command = [*GO_BETWEEN, sys.executable, "-m", "benchmarks.editor", mode, str(path)]
        start = time.time()
        result = subprocess.run(command, cwd=PROJECT, env=variables, capture_output=True, text=True)
    if result.returncode or "Traceback" in result.stderr:
        raise RuntimeError(f"the editor failed on {path}:\n{result.stderr[-2000:]}")
    report = json.loads(result.stdout)
    return report["usable_at"] - start, report


def open_editor(path: Path) -> Cost:
    """From the start of the process until the tree and its problems are on the screen."""
    seconds, report = _run_child(_OPEN, path)
    return Cost(seconds, report["megabytes"])


def response_times(path: Path) -> dict[str, float]:
    """For each kind of action, the 95th percentile over entities chosen at random."""
    return {
        f"{kind}, {beginning}": statistics.quantiles(each, n=20)[-1]
        for mode, beginning in _BEGINNINGS.items()
        for kind, each in _run_child(mode, path)[1]["times"].items()
    }


def median_response_times(path: Path) -> dict[str, float]:
    times = _run_child(_USE, path)[1]["times"]
    return {kind: statistics.median(each) for kind, each in times.items()}


def measure() -> list[Ratio]:
    start = against_audit("editor: start to a usable tree", partial(open_editor, NIELSEN), 2)
    times = response_times(NIELSEN)
    audit = (start.baseline + median_of(run_audit, 3).seconds) / 2  # From before and after.
    return [start] + [
        Ratio(f"editor: {kind}, p95 / audit", seconds, audit, 1 / 40)
        for kind, seconds in times.items()
    ]


def _be_the_editor(mode: str, path: Path) -> None:
    import resource

    from mei_frbr_ui import app

    application = app.make_application()
    window = app.start([path])
    window.showNormal()
    window.resize(1280, 800)
    report: dict[str, Any] = {}

    def note_usable() -> None:
        window.repaint()
        report["usable_at"] = time.time()
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        report["megabytes"] = peak / (2**20 if sys.platform == "darwin" else 2**10)
        application.exit()

    window.loading_ended.connect(note_usable)
    application.exec()
    assert window.panel("tree").view.isVisible() and window.panel("tree").model.rowCount()
    while mode == _REST and any(getattr(each, "is_busy", False) for each in _services(window)):
        application.processEvents()
        time.sleep(0.001)
    if mode != _OPEN:
        report["times"] = _use(application, window)
    window.shut_down()
    print(json.dumps(report), flush=True)
    os._exit(0)


def _services(window: Any) -> list[object]:
    window.start_services()  # As the event loop would next.
    return list(window.services)


def _use(application: Any, window: Any) -> dict[str, list[float]]:
    from mei_frbr.operations.entities import add_entity
    from mei_frbr.operations.titles import rename

    session, times = window.session, {}

    def timed(kind: str, action: Callable[[], object]) -> None:
        application.processEvents()
        start = time.perf_counter()
        action()
        assert session.findings is not None
        for _ in range(3):  # Layouts ask for the painting, and a scroll bar may then come or go.
            application.processEvents()
        times.setdefault(kind, []).append(time.perf_counter() - start)

    for entity in random.Random(1).choices(session.catalogue.entities, k=SAMPLES):
        timed("change of selection", partial(session.go_to, entity))
        retitle = partial(rename, entity=entity, name=f"{entity.name} (new)")
        timed("new title with re-audit", partial(session.apply, "Rename", retitle))
        add_part = partial(add_entity, parent=entity, level=entity.level, name="New")
        timed("new part with re-audit", partial(session.apply, "Add", add_part))
    return times


if __name__ == "__main__":
    match sys.argv[1:]:
        case [mode, name] if mode in (_OPEN, *_BEGINNINGS):
            _be_the_editor(mode, Path(name))
        case [name] if os.path.exists(name):
            cost = open_editor(Path(name).resolve())
            print(f"start to a usable tree: {cost.seconds:.2f} s, {cost.megabytes:.0f} MB")
            for kind, seconds in response_times(Path(name).resolve()).items():
                print(f"{kind}, 95th percentile: {seconds * 1000:.0f} ms")
        case []:
            print(*measure(), sep="\n")
        case _:
            sys.exit(__doc__)
