"""Working out how a file's bytes spell its characters, and spelling them the same way back."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from ..errors import UnreadableError
from ..translation import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_DECLARED = re.compile(r"""<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']""")
_LINE_END = re.compile(r"\r\n?|\n")


class Encoding(NamedTuple):
    codec: str
    mark: bytes
    """The byte-order mark that the file starts with, if any."""
    declared: str | None

    def decode(self, data: bytes) -> str:
        return data[len(self.mark) :].decode(self.codec)

    def encode(self, text: str) -> bytes:
        """Characters that the encoding lacks become character references."""
        return self.mark + text.encode(self.codec, "hexadecimal-reference")

    def can_encode(self, text: str) -> bool:
        try:
            text.encode(self.codec)
        except UnicodeEncodeError:
            return False
        return True

    def encode_like(self, text: str, original: bytes) -> bytes:
        """As `encode`, for encodings that have two spellings of one character.

        Each stretch between two tags that is also in the original keeps the original's bytes.
        """
        spellings: dict[str, bytes] = {}
        for piece in original.split(b"<"):
            try:
                spellings.setdefault(piece.decode(self.codec), piece)
            except UnicodeDecodeError:
                return self.encode(text)
        return b"<".join(spellings.get(piece) or self.encode(piece) for piece in text.split("<"))


def _as_references(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    return "".join(f"&#x{ord(character):X};" for character in lacking), error.end


codecs.register_error("hexadecimal-reference", _as_references)


def detect_encoding(path: Path, data: bytes) -> Encoding:
    """From the byte-order mark and the declaration, which must agree."""
    mark, shown = next(((m, codec) for m, codec in _MARKS if data.startswith(m)), (b"", None))
    if not shown and b"\0" in data[:2]:
        shown = next((codec for codec in _WIDE if data.startswith("<".encode(codec))), None)
    opening = data[len(mark) : 1024].decode(shown or "latin-1", "replace")
    found = _DECLARED.match(opening)
    if not found:
        return Encoding(shown or "utf-8", mark, None)
    declared = found[1]
    codec = _codec_named(path, declared)
    if shown is None and not codec.startswith(("utf-16", "utf-32")):
        return Encoding(codec, mark, declared)
    if shown is not None and shown.startswith(codec):
        return Encoding(shown, mark, declared)
    actual = shown[:6].rstrip("-").upper() if shown else tr("UTF-8 or a one-byte encoding")
    raise UnreadableError(
        path,
        tr(
            "the file declares the encoding {declared}, but its bytes are "
            "{actual}; correct the declaration, or save the file in the encoding "
            "that it declares",
            declared=declared,
            actual=actual,
        ),
        1,
    )


def _codec_named(path: Path, name: str) -> str:
    try:
        codec = codecs.lookup({"windows-31j": "cp932"}.get(name.lower(), name)).name
        if codec in ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-8-sig"):
            raise LookupError(name)
        "<".encode(codec)
    except (LookupError, ValueError):
        raise UnreadableError(
            path, tr("the declared encoding “{name}” is unknown", name=name), 1
        ) from None
    return codec


def decode(path: Path, data: bytes, encoding: Encoding) -> str:
    """The file's text, or an error that says where its bytes contradict the declaration."""
    try:
        text = encoding.decode(data)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding.codec, "replace")
        expected = (
            tr("declares the encoding {declared}", declared=encoding.declared)
            if encoding.declared
            else tr("declares no encoding, so it must be {codec}", codec=encoding.codec.upper())
        )
        raise UnreadableError(
            path,
            tr(
                "the file {expected}, but byte 0x{object} is not valid there; declare "
                "the encoding that it was saved in (often windows-1252), or save it as "
                "UTF-8",
                expected=expected,
                object=format(error.object[error.start], "02X"),
            ),
            line_at(before, len(before)),
        ) from None
    if not encoding.codec.startswith("utf"):
        _refuse_mislabelled_utf8(path, data, encoding)
    return text


def _refuse_mislabelled_utf8(path: Path, data: bytes, encoding: Encoding) -> None:
    # Accented text in a one-byte encoding is practically never valid UTF-8 as well.
    if data.isascii() or not encoding.codec.startswith(("iso8859", "cp125", "mac", "koi")):
        return
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        return
    first = next(position for position, character in enumerate(text) if not character.isascii())
    raise UnreadableError(
        path,
        tr(
            "the file declares the encoding {declared}, but its bytes are UTF-8 "
            "(“{text}” would be misread); change the declaration to "
            'encoding="UTF-8"',
            declared=encoding.declared,
            text=text[first],
        ),
        line_at(text, first),
    )


def line_at(text: str, offset: int) -> int:
    return len(_LINE_END.findall(text, 0, offset)) + 1
