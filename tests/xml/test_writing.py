import errno
import os
import subprocess
import sys
from itertools import count

import pytest

from mei_frbr import Catalogue
from mei_frbr.errors import ChangedOnDiskError, SaveError
from mei_frbr.xml import journal
from mei_frbr.xml.document import XmlDocument
from mei_frbr.xml.transaction import Transaction
from mei_frbr.xml.writing import FileChange, write_files
from tests.support.catalogues import header, work, write

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes, links or signals")
OLD = {"a.xml": header(work("a")), "sub/b.xml": header(work("b")), "gone.xml": header(work("g"))}
NEW = {"a.xml": header(work("a2")), "sub/b.xml": header(work("b2")), "new/c.xml": header(work("c"))}


def contents(folder, pattern="*"):
    files = [path for path in folder.rglob(pattern) if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes().decode() for path in files}


def changes(folder):
    def data(files, name):
        return files[name].encode() if name in files else None

    return [FileChange(folder / n, data(NEW, n), data(OLD, n)) for n in {**OLD, **NEW}]


@pytest.fixture
def edited(tmp_path):
    document = XmlDocument.open(write(tmp_path, {"a.xml": "<r>old</r>"}) / "a.xml")
    with Transaction() as tx:
        tx.set_text(document.root, "new")
    return document


@posix
def test_saving_keeps_the_mode_and_follows_a_link(tmp_path):
    real = write(tmp_path, {"real.xml": "<r/>"}) / "real.xml"
    real.chmod(0o640)
    (tmp_path / "link.xml").symlink_to(real)
    write_files([FileChange(tmp_path / "link.xml", b"<s/>", b"<r/>")])
    assert (tmp_path / "link.xml").is_symlink()
    assert (real.read_bytes(), real.stat().st_mode & 0o777) == (b"<s/>", 0o640)


def test_a_file_changed_on_disk_is_overwritten_only_on_request(edited):
    edited.path.write_text("<r>theirs</r>")
    with pytest.raises(ChangedOnDiskError, match="another program has changed"):
        edited.save()
    assert (edited.path.read_text(), edited.is_modified) == ("<r>theirs</r>", True)
    edited.save(overwrite=True)
    assert (edited.path.read_text(), edited.is_modified) == ("<r>new</r>", False)


def test_a_read_only_file_is_left_alone(edited):
    edited.path.chmod(0o444)
    with pytest.raises(SaveError, match="read-only"):
        edited.save()
    assert contents(edited.path.parent) == {"a.xml": "<r>old</r>"}


def test_saving_a_copy_leaves_the_document_unsaved(edited, tmp_path):
    edited.save(tmp_path / "copy.xml")
    assert contents(tmp_path) == {"a.xml": "<r>old</r>", "copy.xml": "<r>new</r>"}
    assert edited.is_modified


@pytest.mark.parametrize("call", ["fsync", "replace", "unlink", "mkdir"])
@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_failure_at_each_write_leaves_all_old_or_all_new(tmp_path, monkeypatch, call, fault):
    real = getattr(os, call)
    for failing in count():
        folder, calls = write(tmp_path / str(failing), OLD), count()

        def faulty(*arguments, failing=failing, calls=calls, **options):
            if next(calls) == failing:
                raise fault
            return real(*arguments, **options)

        with monkeypatch.context() as patch:
            patch.setattr(os, call, faulty)
            try:
                write_files(changes(folder))
            except SaveError as error:
                assert "No space left" in str(error)
                assert contents(folder) == OLD
            except KeyboardInterrupt:
                assert contents(folder, "*.xml") in (OLD, NEW)
            else:
                assert contents(folder, "*.xml") == NEW
        if next(calls) <= failing:
            break
    assert failing > 0


_KILLED = """
import itertools, os, pathlib, sys
from mei_frbr.xml.writing import FileChange, write_files
from pathlib import PosixPath
calls, real = itertools.count(), os.replace
def replace(*arguments):
    if next(calls) == int(sys.argv[1]):
        os.kill(os.getpid(), 9)
    real(*arguments)
os.replace = replace
write_files(eval(sys.argv[2]))
"""


@posix
def test_a_save_that_is_killed_is_all_old_or_all_new_when_next_opened(tmp_path, monkeypatch):
    monkeypatch.setattr(journal, "_SECONDS_FOR_SWAPS", 0)
    outcomes = []
    for step in count():
        folder = write(tmp_path / str(step), OLD)
        run = subprocess.run([sys.executable, "-c", _KILLED, str(step), repr(changes(folder))])
        Catalogue.open(folder)
        outcomes.append([OLD, NEW].index(contents(folder, "*.xml")))
        if run.returncode == 0:
            break
        assert run.returncode == -9
    assert outcomes[0] == 0
    assert outcomes[-2] == 1


@posix
def test_the_next_save_clears_away_what_a_killed_one_had_staged(tmp_path):
    write(tmp_path, OLD)
    subprocess.run([sys.executable, "-c", _KILLED, "0", repr(changes(tmp_path))])
    assert list(tmp_path.rglob(f"*{journal.STAGED_SUFFIX}"))
    anothers = journal.staged_path(tmp_path / "other.xml")
    anothers.write_bytes(b"at work")
    write_files(changes(tmp_path))
    assert contents(tmp_path) == {**NEW, anothers.name: "at work"}


@posix
def test_a_file_changed_after_a_killed_save_gets_the_unsaved_text_beside_it(tmp_path, monkeypatch):
    monkeypatch.setattr(journal, "_SECONDS_FOR_SWAPS", 0)
    write(tmp_path, OLD)
    subprocess.run([sys.executable, "-c", _KILLED, "3", repr(changes(tmp_path))])
    theirs = header(work("theirs"))
    Catalogue.open(write(tmp_path, {"a.xml": theirs}))
    assert contents(tmp_path, "*.xml") == {**NEW, "a.xml": theirs}
    assert list(contents(tmp_path, "a.xml.*.unsaved").values()) == [NEW["a.xml"]]


def test_a_file_that_is_held_for_a_moment_is_still_saved(edited, monkeypatch):
    calls, real = count(), os.replace

    def held_at_first(*arguments):
        if next(calls) < 2:
            raise PermissionError(errno.EACCES, "in use")
        real(*arguments)

    monkeypatch.setattr(journal, "_PAUSES", (0, 0))
    monkeypatch.setattr(os, "replace", held_at_first)
    edited.save()
    assert edited.path.read_bytes() == b"<r>new</r>"
