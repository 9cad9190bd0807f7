import codecs
import os

import pytest

from mei_frbr.errors import UnreadableError
from mei_frbr.xml import reading
from mei_frbr.xml.document import XmlDocument

LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n<r>\né</r>'


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (b"", 1, "empty"),
        (b"<r>\n<a>\n</r>", 3, "<a> from line 2 is closed by </r>"),
        (b"<r>\r<a>\r</r>", 3, "<a> from line 2"),
        (b"<r>\n<a>", 2, "ends before <a>"),
        (b"<r>\nBreitkopf & H</r>", 2, "&amp;"),
        (b"<r>\n\n&nbsp;</r>", 3, "&nbsp; is not defined"),
        (b"\x89PNG\r\n\x1a\n", 1, "byte 0x89"),
        (declared("UTF-8").encode("latin-1"), 3, "declares the encoding UTF-8, but byte 0xE9"),
        (b"<r>\xe9</r>", 1, "declares no encoding"),
        (declared("ISO-8859-1").encode(), 3, "its bytes are UTF-8"),
        (codecs.BOM_UTF8 + declared("ISO-8859-1").encode(), 1, "its bytes are UTF-8"),
        (declared("UTF-8").encode("utf-16"), 1, "its bytes are UTF-16"),
        (declared("UTF-16").encode(), 1, "declares the encoding UTF-16"),
        (declared("klingon").encode(), 1, "“klingon” is unknown"),
        (declared("base64").encode(), 1, "“base64” is unknown"),
        (b"<a>" * 300 + b"</a>" * 300, 1, "nested more than 256"),
        (f'<!DOCTYPE r [<!ENTITY e0 "ha">{LAUGHS}]><r>&e10;</r>'.encode(), 1, "entities expand"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_is_named_with_line_and_cause(tmp_path, data, line, cause):
    path = tmp_path / "bad.xml"
    path.write_bytes(data)
    with pytest.raises(UnreadableError) as caught:
        XmlDocument.open(path)
    assert str(caught.value).startswith(f"{path}:{line}: ")
    assert cause in caught.value.cause


@pytest.mark.parametrize(
    "doctype",
    [
        '<!DOCTYPE r [<!ENTITY x SYSTEM "{folder}/other.txt">]>',
        '<!DOCTYPE r SYSTEM "{folder}/other.dtd">',
        '<!DOCTYPE r [<!ENTITY % p SYSTEM "{folder}/other.dtd"> %p;]>',
    ],
)
def test_external_entities_are_never_read(tmp_path, doctype):
    (tmp_path / "other.txt").write_text("outside")
    (tmp_path / "other.dtd").write_text('<!ENTITY x "outside">')
    data = f"{doctype.format(folder=tmp_path.as_uri())}<r>&x;</r>".encode()
    with pytest.raises(UnreadableError, match="not defined"):
        XmlDocument(tmp_path / "a.xml", data)


def test_an_external_subset_that_is_not_needed_is_no_obstacle(tmp_path):
    assert XmlDocument(tmp_path / "a.xml", b'<!DOCTYPE r SYSTEM "no.dtd"><r>x</r>').root.text == "x"


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    path = tmp_path / "huge.xml"
    with path.open("wb") as file:
        file.truncate(reading.MAX_FILE_BYTES + 2**20)
    with pytest.raises(UnreadableError, match="513 MB; the limit is 512 MB"):
        XmlDocument.open(path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes here")
def test_a_pipe_is_refused_without_blocking(tmp_path):
    os.mkfifo(tmp_path / "pipe.xml")
    with pytest.raises(UnreadableError, match="not a regular file"):
        XmlDocument.open(tmp_path / "pipe.xml")
