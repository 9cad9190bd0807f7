"""The editor's views on every real catalogue, and what a kill loses.

python -m benchmarks.views
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from mei_frbr import Catalogue
from mei_frbr.description.search import SearchIndex
from mei_frbr.errors import EditError
from mei_frbr.frbr.references import references_in
from mei_frbr.mei.structure import Level
from mei_frbr.operations.clips import clips_of, read_clips, write_clips
from mei_frbr.operations.pasting import paste, place_near
from mei_frbr.operations.rewriting import apply_typed
from mei_frbr.xml.excerpt import excerpt_of
from mei_frbr_ui.panels.graph.layout import lay_out
from mei_frbr_ui.panels.graph.neighbourhood import neighbourhood_of
from mei_frbr_ui.panels.works.rows import Rows
from mei_frbr_ui.recovery.store import RecoveryStore
from tests.support.shared import MEI_CORPORA
from tests.ui.panels.graph.test_graph import assert_readable

from .timing import CORPUS, NIELSEN, PROJECT

SAMPLED = 40
KILLS = 5
MARK = "@@"


def sweep(name: str) -> Counter[str]:
    """Every graph; and for a seeded sample of entities retyping, searching and pasting."""
    catalogue, chance = Catalogue.open(CORPUS / name), random.Random(0)
    entities, counts = catalogue.entities, Counter[str]()
    counts["works in the table"] = len(Rows(catalogue).current(Level.WORK))
    for entity in entities:
        assert_readable(lay_out(neighbourhood_of(entity), 640, ()))
        counts["graphs"] += 1
    index = catalogue.derived(SearchIndex)
    for entity in chance.sample(entities, min(SAMPLED, len(entities))):
        if entity.title.strip('"'):
            found = (hit.subject for hit in index.search(entity.title.upper()))
            assert entity in found, entity.key
            counts["found by title"] += 1
        before, excerpt = entity.document.to_text(), excerpt_of(entity.document, entity.element)
        if "</" in excerpt.shown:
            with catalogue.edit() as edit:
                after = apply_typed(edit, excerpt, excerpt.shown.replace("</", f"{MARK}</", 1))
            place = before.index("</", excerpt.start)
            assert after.to_text() == before[:place] + MARK + before[place:], entity.key
            counts["retyped"] += 1
            counts["retyped, entities kept"] += entity.exists
            edit.undo()
        like = chance.choice([each for each in entities if each.level is entity.level])
        if (there := place_near(like, entity.level)) is None:
            continue
        was = [r.target.outcome for r in references_in(catalogue, entity.document, entity.element)]
        doubled = catalogue.graph.index(like.document).ids.duplicates
        try:
            with catalogue.edit() as edit:
                clips = read_clips(write_clips(clips_of([entity])))
                copy = paste(edit, clips, [there]).entities[0]
        except EditError as error:
            assert "migrated down" in str(error), entity.key
            counts["no way down to that version"] += 1
            continue
        now = [r.target.outcome for r in references_in(catalogue, copy.document, copy.element)]
        broken = [sum(o.name in ("DANGLING", "AMBIGUOUS") for o in each) for each in (was, now)]
        assert broken[1] <= broken[0], entity.key
        assert catalogue.graph.index(like.document).ids.duplicates == doubled, entity.key
        counts["pasted"] += 1
        edit.undo()
    assert not catalogue.changes()
    return counts


def seconds_lost(folder: Path, home: Path, after: float) -> float:
    """Kill an editor in mid-work: the age, at that moment, of the oldest edit that was not kept."""
    environment = os.environ | {"MEI_FRBR_EDITOR_HOME": str(home), "QT_QPA_PLATFORM": "offscreen"}
    command = [sys.executable, PROJECT / "tests/ui/recovery/doomed_editor.py", folder]
    times: dict[int, float] = {}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as editor:
        assert editor.stdout is not None
        for line in editor.stdout:
            times[int(line)] = killed = time.monotonic()
            if killed - times[1] > after:
                break
        editor.kill()
    (store,) = (RecoveryStore(each) for each in (home / "recovery").iterdir() if each.is_dir())
    kept = int((store.read().files[0].data or b"").split(b">Edit ")[1].split(b"<")[0])
    return killed - times.get(kept + 1, killed)


def main() -> None:
    for name in MEI_CORPORA:
        print(name, dict(sweep(name)), flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "nielsen")
        shutil.copytree(NIELSEN, folder, copy_function=shutil.copyfile)
        folder.chmod(0o755)
        lost = [seconds_lost(folder, Path(scratch, str(n)), 2 + n * 0.23) for n in range(KILLS)]
    print(f"{KILLS} kills on nielsen lost at most the last {max(lost):.2f} s")


if __name__ == "__main__":
    main()
