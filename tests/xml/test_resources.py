"""Files so large, and systems so short of means, that the usual way fails."""

import threading
from pathlib import Path

import pytest
from lxml import etree

from mei_frbr.errors import UnreadableError
from mei_frbr.xml import nodes, reading
from tests.support.catalogues import catalogue_of, header, work


def raising(error):
    def fail(*arguments):
        raise error

    return fail


def test_a_parser_out_of_memory_does_not_blame_the_file(monkeypatch):
    error = etree.XMLSyntaxError("unknown error", etree.ErrorTypes.ERR_NO_MEMORY, 0, 0)
    monkeypatch.setattr(reading, "parse_utf8", raising(error))
    with pytest.raises(UnreadableError, match="not enough memory"):
        reading.parse(Path("a.xml"), b"<r/>")


def test_a_folder_opens_without_threads(tmp_path, monkeypatch):
    monkeypatch.setattr(threading.Thread, "start", raising(RuntimeError("can't start new thread")))
    catalogue = catalogue_of(tmp_path, {f"{n}.xml": header(work("w")) for n in range(12)})
    assert len(catalogue.entities) == 12


def test_ids_are_found_past_the_limit_of_xpath(monkeypatch):
    monkeypatch.setattr(nodes, "_ALL_IDS", raising(etree.XPathEvalError("unknown error")))
    root = etree.fromstring('<r xml:id="a"><!-- c --><e/><e xml:id="b"/></r>')
    assert nodes.ids_in(root) == ["a", "b"]


@pytest.mark.parametrize("faulty", [b"<r><e></r>", b"<e>" * 300 + b"</e>" * 300, b"<r>&x;</r>"])
def test_a_large_file_is_checked_without_a_second_tree(monkeypatch, faulty):
    monkeypatch.setattr(reading, "_LARGE_FILE_BYTES", 0)
    with pytest.raises(UnreadableError):
        reading.require_readable(Path("a.xml"), faulty)
    monkeypatch.setattr(reading, "parse", raising(AssertionError("a tree was built")))
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        reading.require_readable(Path("a.xml"), "<r>é</r>".encode(encoding))
