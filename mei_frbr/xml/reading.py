"""The one place where bytes become a tree: limits, safe parser settings and plain errors."""

import contextlib
import os
import re
import stat
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO, cast

from lxml import etree

from ..errors import UnreadableError
from ..translation import N_, tr
from .encoding import Encoding, decode, detect_encoding
from .nodes import Element

MAX_FILE_BYTES = 512 * 1024 * 1024
MAX_DEPTH = 256
"""libxml2's own limit, which also keeps our recursion shallow."""

_START_BYTES = 16 * 1024
_LARGE_FILE_BYTES = 32 * 1024 * 1024
_LONE_CARRIAGE_RETURN = re.compile(rb"\r(?!\n)")
NO_MEMORY = N_("there is not enough memory to read the file")
_POSITION = re.compile(r",? line \d+, column \d+$")


def read_bytes(path: Path) -> bytes:
    # After each system call a thread must wait for the interpreter's lock, so they are kept few.
    with _as_unreadable(path):
        if (size := _regular_size(path)) > MAX_FILE_BYTES:
            raise UnreadableError(
                path,
                tr(
                    "the file has {size} MB; the limit is {max_file_bytes} MB",
                    size=size >> 20,
                    max_file_bytes=MAX_FILE_BYTES >> 20,
                ),
            )
        with open(path, "rb", buffering=0) as file:
            data = file.read(size + 1)
            return data if len(data) == size else data + file.read()


def read_start(path: Path) -> bytes:
    """Enough of a file to tell its kind."""
    with opened(path) as file:
        return file.read(_START_BYTES)


@contextlib.contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    with _as_unreadable(path):
        _regular_size(path)
        with open(path, "rb") as file:
            yield file


def _regular_size(path: Path) -> int:
    """A pipe or a device could block or never end."""
    if not stat.S_ISREG((status := os.stat(path)).st_mode):
        raise UnreadableError(path, tr("this is not a regular file"))
    return status.st_size


@contextlib.contextmanager
def _as_unreadable(path: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise UnreadableError(path, tr("there is no such file")) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise UnreadableError(
            path, tr("the file cannot be read: {reason}", reason=reason)
        ) from None


def root_name(start: bytes) -> str:
    """The root element's full name, from the first bytes of a file; empty if they do not tell."""
    parser = etree.XMLPullParser(("start",), resolve_entities=False, no_network=True)
    with contextlib.suppress(etree.XMLSyntaxError):
        parser.feed(start)
    return next((str(cast(Element, element).tag) for _, element in parser.read_events()), "")


def parse(path: Path, data: bytes, encoding: Encoding | None = None) -> tuple[Element, Encoding]:
    """The root element of a file's bytes. `path` only names the file in errors."""
    encoding = encoding or detect_encoding(path, data)
    utf8 = _as_utf8(path, data, encoding)
    try:
        return parse_utf8(utf8), encoding
    except etree.XMLSyntaxError as error:
        if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
            raise UnreadableError(path, tr(NO_MEMORY)) from None
        decode(path, data, encoding)  # A wrong encoding is the likelier cause: say that first.
        cause = explain(error) if utf8.strip() else tr("the file is empty")
        raise UnreadableError(path, cause, error.lineno or 1) from None
    except MemoryError:
        raise UnreadableError(path, tr(NO_MEMORY)) from None


def as_parsed(path: Path, data: bytes, encoding: Encoding) -> bytes:
    """A file as the parser gets it: in UTF-8, and with a line feed at each line end."""
    return _with_line_feeds(_as_utf8(path, data, encoding))


def _as_utf8(path: Path, data: bytes, encoding: Encoding) -> bytes:
    if encoding.codec == "utf-8":
        return data[len(encoding.mark) :]
    return decode(path, data, encoding).encode("utf-8", "surrogatepass")


def _with_line_feeds(utf8: bytes) -> bytes:
    """libxml2 counts lines by line feeds alone."""
    return _LONE_CARRIAGE_RETURN.sub(b"\n", utf8) if b"\r" in utf8 else utf8


def parse_utf8(utf8: bytes) -> Element:
    """Parse with nothing read from outside. Raises lxml's own error."""
    root = etree.fromstring(_with_line_feeds(utf8), _parser())
    if root.getroottree().docinfo.doctype:
        _give_entities_their_namespace(root)
    return root


def require_readable(path: Path, data: bytes) -> None:
    """Raise what `parse` would. Of a large file no second tree is built: it takes gigabytes."""
    if len(data) > _LARGE_FILE_BYTES:
        encoding = detect_encoding(path, data)
        utf8 = data if encoding.codec == "utf-8" else decode(path, data, encoding).encode()
        with contextlib.suppress(etree.XMLSyntaxError):
            etree.fromstring(utf8, _parser(_NoTree()))
            return
    parse(path, data)


class _NoTree:
    def close(self) -> None:
        return None


def _parser(target: Any = None) -> etree.XMLParser:
    parser: Any = etree.XMLParser(
        encoding="utf-8",
        collect_ids=False,  # Real files have duplicate and invalid ids; the audit reports them.
        resolve_entities="internal",
        load_dtd=False,
        no_network=True,
        target=target,
    )
    parser.resolvers.add(_NothingFromOutside())
    return cast(etree.XMLParser, parser)


def _give_entities_their_namespace(root: Element) -> None:
    """libxml2 parses the elements in an entity without the default namespace of its place."""
    for element in list(root.iter("{}*")):
        if namespace := element.nsmap.get(None):
            element.tag = f"{{{namespace}}}{element.tag!s}"


class _NothingFromOutside(etree.Resolver):
    """With `collect_ids` off, libxml2 would load a DOCTYPE's external subset."""

    def resolve(self, system_url, public_id, context, /):  # type: ignore[no-untyped-def]
        return self.resolve_string("", context)


def explain(error: etree.XMLSyntaxError) -> str:
    """libxml2's message, reworded where it speaks of its own internals."""
    message = _POSITION.sub("", error.msg or "").strip().partition("\n")[0]
    if "Excessive depth" in message:
        return tr(
            "elements are nested more than {max_depth} deep, which is the limit",
            max_depth=MAX_DEPTH,
        )
    if "amplification" in message or "entity reference loop" in message or "nesting" in message:
        return tr("its entities expand past the limit (five times the file's size, beyond 1 MB)")
    if "XML_PARSE_HUGE" in message or "too long" in message or "too big" in message:
        return tr("one text, name or attribute value is past the limit (10 MB for a text)")
    if undefined := re.match(r"Entity '(.*)' not defined", message):
        return tr(
            "the entity &{undefined}; is not defined in the file itself "
            "(definitions in other files are never read)",
            undefined=undefined[1],
        )
    if "xmlParseEntityRef" in message or "EntityRef: expecting" in message:
        message = tr("an & stands alone; write it as &amp;")
    elif mismatch := re.match(
        r"Opening and ending tag mismatch: (\S+) line (\d+) and (.+)", message
    ):
        message = tr(
            "<{opened}> from line {line} is closed by </{closed}>",
            opened=mismatch[1],
            line=mismatch[2],
            closed=mismatch[3],
        )
    elif cut := re.match(r"Premature end of data in tag (\S+) line (\d+)", message):
        message = tr(
            "the text ends before <{opened}> from line {line} is closed", opened=cut[1], line=cut[2]
        )
    return tr("not well-formed XML: {message}", message=message)
