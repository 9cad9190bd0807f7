import threading

import pytest

from mei_frbr import Catalogue
from mei_frbr.frbr import parsing_threads
from mei_frbr.frbr.parsing_threads import ParsingThreads
from tests.support.catalogues import header, work, write


@pytest.fixture
def paths(tmp_path):
    write(tmp_path, {f"{n:02}.xml": header(work(f"w{n}")) for n in range(40)})
    return sorted(tmp_path.glob("*.xml"))


def content(path, data):
    return path.read_bytes() if data is None else data


@pytest.mark.parametrize("processors", [1, 2, 8])
@pytest.mark.parametrize("slow_seconds", [0, 10])
def test_results_come_in_order(paths, monkeypatch, processors, slow_seconds):
    monkeypatch.setattr("os.cpu_count", lambda: processors)
    monkeypatch.setattr(parsing_threads, "_SLOW_READ_SECONDS", slow_seconds)
    assert list(ParsingThreads(paths, content).results()) == [each.read_bytes() for each in paths]


def test_the_caller_does_all_if_no_thread_can_start(paths, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert len(Catalogue.open(paths[0].parent).entities) == len(paths)


def test_an_error_reaches_the_caller_in_its_place(paths):
    def parse(path, data):
        if path == paths[5]:
            raise ValueError(path.name)
        return path

    results = ParsingThreads(paths, parse).results()
    assert [next(results) for _ in range(5)] == paths[:5]
    with pytest.raises(ValueError, match=paths[5].name):
        next(results)


def test_cancelling_leaves_no_thread(paths):
    def cancel(done, total):
        raise InterruptedError

    before = set(threading.enumerate())
    with pytest.raises(InterruptedError):
        Catalogue.open(paths[0].parent, progress=cancel)
    assert set(threading.enumerate()) <= before
