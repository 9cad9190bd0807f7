"""Finding where two versions of a text differ, and combining two changes to one original."""

from collections.abc import Hashable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple


class Hunk(NamedTuple):
    """`old[start:end]` gave way to `new[new_start:new_end]`."""

    start: int
    end: int
    new_start: int
    new_end: int


def hunks(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[Hunk]:
    # Matching is quadratic, so it is given only what lies between the shared ends.
    shortest = min(len(old), len(new))
    head = next((i for i in range(shortest) if old[i] != new[i]), shortest)
    tail = next((i for i in range(shortest - head) if old[~i] != new[~i]), shortest - head)
    matcher = SequenceMatcher(None, old[head : len(old) - tail], new[head : len(new) - tail])
    return [
        Hunk(head + start, head + end, head + new_start, head + new_end)
        for kind, start, end, new_start, new_end in matcher.get_opcodes()
        if kind != "equal"
    ]


def combine(original: bytes, one: bytes, other: bytes) -> bytes | None:
    """The original with both changes. None if they meet in the same or neighbouring lines."""
    lines = original.splitlines(keepends=True)
    changes = set()
    for version in (one, other):
        new = version.splitlines(keepends=True)
        changes |= {
            (each.start, each.end, b"".join(new[each.new_start : each.new_end]))
            for each in hunks(lines, new)
        }
    pieces: list[bytes] = []
    position = 0
    for start, end, replacement in sorted(changes):
        if pieces and start <= position:
            return None
        pieces += [*lines[position:start], replacement]
        position = end
    return b"".join([*pieces, *lines[position:]])
