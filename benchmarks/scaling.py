"""Ten times the input may take twelve times the time and memory, and no more."""

import math
import random
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from mei_frbr import Catalogue, add_entity, add_relation, delete_entity, move_entity, set_title
from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.frbr.edit import Edit
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.skeleton import empty_file
from mei_frbr.mei.versions import LATEST

from .core import PARSE_ONLY
from .editor import median_response_times, open_editor
from .timing import MEI_FRBR, NIELSEN, Cost, Ratio, alternately, run_process

_WORK = """
      <work xml:id="w{n}">
        <identifier label="No.">{n}</identifier>
        <title>Sonata {n}</title>
        <expressionList>
          <expression xml:id="e{n}">
            <title>First version</title>
            <componentList>{movements}
            </componentList>
          </expression>
        </expressionList>
        <relationList>
          <relation rel="isSupplementOf" target="#w{previous}"/>
        </relationList>
      </work>"""
_MOVEMENT = """
              <expression n="{n}">
                <title>Allegro</title>
              </expression>"""
_SOURCE = """
      <manifestation>
        <titleStmt>
          <title>Score</title>
        </titleStmt>
        <itemList>
          <item label="Copy"/>
        </itemList>
        <relationList>
          <relation rel="isEmbodimentOf" target="#e{n}"/>
        </relationList>
      </manifestation>"""
_ENTITIES_FOR_EACH_WORK = 10
_EDITED_WORKS = 31


def one_header(path: Path, entities: int) -> Path:
    """Works of one version, four movements and two sources with a copy each."""
    count = entities // _ENTITIES_FOR_EACH_WORK
    movements = "".join(_MOVEMENT.format(n=n) for n in range(1, 5))
    works = (_WORK.format(n=n, previous=(n - 1) % count, movements=movements) for n in range(count))
    sources = (_SOURCE.format(n=n) * 2 for n in range(count))
    lists = (
        f"  <workList>{''.join(works)}\n    </workList>\n"
        f"    <manifestationList>{''.join(sources)}\n    </manifestationList>\n  </meiHead>"
    )
    path.write_bytes(empty_file(LATEST, "Sonatas").replace(b"</meiHead>", lists.encode()))
    return path


def _command(name: str, *options: str) -> Callable[[Path], Cost]:
    def run(path: Path) -> Cost:
        with tempfile.TemporaryDirectory() as folder:
            output = ["-o", Path(folder, "out")] if options else []
            return run_process([*MEI_FRBR, name, path, *options, *output])

    return run


_CONTROL = "lxml alone"
TASKS = {
    _CONTROL: lambda path: run_process([sys.executable, "-c", PARSE_ONLY, path]),
    "audit": _command("audit"),
    "convert": _command("convert", "--to", "relational"),
    "export turtle": _command("export", "--to", "turtle", "--base", "https://example.org"),
    "export html": _command("export", "--to", "html"),
    "editor": open_editor,
}


def _add_relations(path: Path, count: int) -> Cost:
    """From one work to each of the others in its header, in processor time."""
    works = "".join(
        f'\n<work xml:id="w{n}">\n<title>W {n}</title>\n</work>' for n in range(count + 1)
    )
    lists = f"<workList>{works}\n</workList></meiHead>"
    path.write_bytes(empty_file(LATEST, "Works").replace(b"</meiHead>", lists.encode()))
    catalogue = Catalogue.open(path)
    first, *others = catalogue.entities
    start = time.process_time()
    with catalogue.edit() as edit:
        for each in others:
            add_relation(edit, first, "hasArrangement", each)
    return Cost(time.process_time() - start, 0)


EDITS: dict[str, Callable[[Edit, Entity], object]] = {
    "new title": lambda edit, work: set_title(edit, work, f"{work.title}!"),
    "new part": lambda edit, work: add_entity(edit, work.members[0], "expression", "Coda"),
    "new relation": lambda edit, work: add_relation(
        edit, work, "hasArrangement", work.catalogue.entity(f"{work.file}#w0")
    ),
    "new source": lambda edit, work: add_relation(
        edit,
        add_entity(edit, work.document, "manifestation", "Parts"),
        "isEmbodimentOf",
        work.members[0],
    ),
    "moved part": lambda edit, work: move_entity(edit, _first_movement(work), work.members[0]),
    "deleted part": lambda edit, work: delete_entity(edit, _first_movement(work)),
    "deleted work": delete_entity,
}


def _first_movement(work: Entity) -> Entity:
    return work.members[0].components[0]


def _editing(path: Path, change: Callable[[Edit, Entity], object]) -> Callable[[], Cost]:
    """Each call changes another work and audits, and gives the processor time."""
    catalogue = Catalogue.open(path)
    auditor = Auditor(catalogue)
    auditor.findings()
    works = [each for each in catalogue.entities if each.level == "work"]
    chosen = iter(random.Random(1).sample(works[1:], _EDITED_WORKS))

    def edit_one() -> Cost:
        work, start = next(chosen), time.process_time()
        with catalogue.edit() as edit:
            change(edit, work)
        auditor.findings()
        return Cost(time.process_time() - start, 0)

    return edit_one


def measure_edits() -> list[Ratio]:
    with tempfile.TemporaryDirectory() as name:
        runs = (partial(_add_relations, Path(name, "works.xml"), count) for count in (1000, 100))
        many, few = alternately(*runs)
        ratios = [Ratio("1,000 / 100 added relations", many.seconds, few.seconds, 12)]
        paths = [one_header(Path(name, f"{count}.xml"), count) for count in (10_000, 1_000)]
        for task, change in EDITS.items():
            large, small = alternately(*(_editing(each, change) for each in paths), _EDITED_WORKS)
            title = f"{task} and audit, 10,000 / 1,000 entities"
            ratios.append(Ratio(title, large.seconds, small.seconds, 2))
        in_large, in_small = map(median_response_times, paths)
        ratios += (
            Ratio(f"editor: {task}, 10,000 / 1,000 entities", seconds, in_small[task], 2)
            for task, seconds in in_large.items()
        )
    return ratios


def measure() -> list[Ratio]:
    ratios = measure_edits()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number in range(10):
            shutil.copytree(NIELSEN, folder / "ten" / str(number), copy_function=shutil.copyfile)
            (folder / "ten" / str(number)).chmod(0o755)
        inputs = {
            "4,460 / 446 files": (folder / "ten", folder / "ten/0"),
            "10,000 / 1,000 entities": (
                one_header(folder / "large.xml", 10_000),
                one_header(folder / "small.xml", 1_000),
            ),
        }
        for sizes, paths in inputs.items():
            for task, run in TASKS.items():
                large, small = alternately(*(partial(run, path) for path in paths), repeats=3)
                limit = math.inf if run is TASKS[_CONTROL] else 12
                ratios += [
                    Ratio(f"{task}, {sizes}, time", large.seconds, small.seconds, limit),
                    Ratio(
                        f"{task}, {sizes}, memory", large.megabytes, small.megabytes, limit, "MB"
                    ),
                ]
    return ratios
