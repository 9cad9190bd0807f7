"""A second process changes nothing in a site or a book, whatever becomes of it."""

import os
import shutil
import threading
import time

import pytest

from mei_frbr import Catalogue, set_field
from mei_frbr.formats.registry import format_named
from mei_frbr.frbr.records import class_of
from mei_frbr.publishing import read_ahead
from mei_frbr.publishing.read_ahead import ReadAhead
from mei_frbr.workers.process import Worker
from tests.support.catalogues import header
from tests.support.shared import SAMPLES

WORK = """<work xml:id="w"><title>Lied {n}</title><key pname="e" accid="f" mode="major"/>
  <incip><incipText><p>Der <rend rend="italic">Mai</rend></p></incipText>
    <graphic target="missing.png"/></incip>
  <biblList><bibl><genre>book</genre><title>Briefe</title></bibl></biblList>
  <notesStmt><annot type="private_notes">Secret</annot></notesStmt>
  <relationList><relation rel="hasPart" target="{part}.xml#w"/></relationList>
  <expressionList><expression/></expressionList></work>"""


@pytest.fixture
def catalogue(tmp_path):
    shutil.copy(SAMPLES / "pavane.xml", tmp_path)
    for n in range(4):
        (tmp_path / f"{n}.xml").write_text(header(WORK.format(n=n, part=n + 1)), encoding="utf-8")
    return Catalogue.open(tmp_path)


def share_every_catalogue(monkeypatch):
    monkeypatch.setattr(read_ahead, "WORTHWHILE_BYTES", 0)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def wait_for_the_worker(monkeypatch):
    """Or so few files would be read before it has started. Gives the answers that it sent."""
    answers, ask, take = [], Worker.ask, ReadAhead.take

    def asked(self, request, timeout):
        reply = ask(self, request, timeout=timeout)
        answers.extend(reply.answer if isinstance(reply.answer, list) else ())
        return reply

    def taken(self, document):
        deadline = time.monotonic() + 30
        while self._waiting and time.monotonic() < deadline:
            time.sleep(0.01)
        return take(self, document)

    monkeypatch.setattr(Worker, "ask", asked)
    monkeypatch.setattr(ReadAhead, "take", taken)
    return answers


def exported(catalogue, name="html", **options):
    files, report = format_named(name).export(catalogue, **options)
    return files, list(report.lines())


@pytest.mark.parametrize(("name", "language"), [("html", "de"), ("docx", "en")])
def test_the_worker_reads_unsaved_files_as_this_process_does(
    catalogue, monkeypatch, name, language
):
    with catalogue.edit() as edit:
        set_field(edit, catalogue.entities[0], "tempo", "Nicht gespeichert")
    alone = exported(catalogue, name, options={"language": language})
    share_every_catalogue(monkeypatch)
    answers = wait_for_the_worker(monkeypatch)
    assert exported(catalogue, name, options={"language": language}) == alone
    assert len(answers) >= len(catalogue.documents)
    assert "Nicht gespeichert" in repr(answers) and "Secret" not in repr(answers)


def test_without_a_worker_the_files_are_read_here(catalogue, monkeypatch):
    alone, ask = exported(catalogue), Worker.ask

    def refuse(self, request, timeout):
        if isinstance(request, tuple) and callable(request[0]):
            raise OSError("no more processes")
        return ask(self, request, timeout=timeout)

    share_every_catalogue(monkeypatch)
    monkeypatch.setattr(Worker, "ask", refuse)
    assert exported(catalogue) == alone


def test_cancelling_leaves_no_thread_behind(catalogue, monkeypatch):
    share_every_catalogue(monkeypatch)
    before, during = set(threading.enumerate()), set()

    def cancel(done, total):
        during.update(threading.enumerate())
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        exported(catalogue, progress=cancel)
    assert during > before and set(threading.enumerate()) <= before


OWN_CLASS = """<document-class format="1"><level name="work">
  <field name="key" label="{label}"/></level></document-class>"""


@pytest.fixture
def with_own_class(catalogue):
    (catalogue.base / "mei-frbr.toml").write_text('document_class = "class.xml"')
    (catalogue.base / "class.xml").write_text(OWN_CLASS.format(label="Tonality"))
    for n in range(4):  # With private notes, an export reads the class anew.
        path = catalogue.base / f"{n}.xml"
        path.write_bytes(path.read_bytes().replace(b"private_notes", b"remark"))
    return Catalogue.open(catalogue.base)


@pytest.mark.parametrize("label", ["Tonality", "Changed since", "<faulty"])
def test_every_page_follows_the_class_as_the_catalogue_read_it(with_own_class, monkeypatch, label):
    alone = exported(with_own_class)
    assert b"Tonality" in alone[0]["works/0.html"]
    (with_own_class.base / "class.xml").write_text(OWN_CLASS.format(label=label))
    share_every_catalogue(monkeypatch)
    answers = wait_for_the_worker(monkeypatch)
    assert exported(with_own_class) == alone
    assert bool(answers) == (label == "Tonality")


def test_the_worker_builds_a_class_once_for_all_batches(with_own_class):
    first, second = (Catalogue(settings=with_own_class.settings) for _ in range(2))
    assert class_of(first) is class_of(second)
