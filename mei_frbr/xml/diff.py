"""A change as the unified diff that git would show."""

import difflib
import re
from pathlib import Path

from .encoding import detect_encoding

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def unified_diff(name: str, old: bytes | None, new: bytes | None) -> str:
    """None stands for a file that does not exist."""
    lines = difflib.unified_diff(
        _lines(name, old),
        _lines(name, new),
        "/dev/null" if old is None else f"a/{name}",
        "/dev/null" if new is None else f"b/{name}",
    )
    return "".join(
        line if line.endswith(("\n", "\r")) else f"{line}\n\\ No newline at end of file\n"
        for line in lines
    )


def _lines(name: str, data: bytes | None) -> list[str]:
    return _LINE.findall(detect_encoding(Path(name), data).decode(data)) if data else []
