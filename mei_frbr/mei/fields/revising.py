"""Fitting edited runs onto the pieces of a paragraph, so that what was not edited stays as it is.

An editor never sees comments or the white space that lays out the XML. They are put back here.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise

from ...xml.characters import shared_ends
from ...xml.nodes import WHITE_SPACE
from ...xml.transaction import without_forbidden_characters
from .passages import LINE_BREAK, Mark, Paragraph, Piece

_Chain = tuple[Mark, ...]
_MOST_WORDS_COMPARED = 2000


def typed_pieces(paragraph: Paragraph) -> list[Piece]:
    """Runs as they would be read back: single spaces, and none at the edge of a line."""
    pieces: list[Piece] = []
    space: Piece | None = None
    for text, marks in paragraph:
        around = tuple(mark for mark in marks if not mark.is_empty)
        for character in without_forbidden_characters(text):
            if character in WHITE_SPACE:
                space = space or Piece(" ", " ", around)
                continue
            if space and pieces and LINE_BREAK not in (character, pieces[-1].shown):
                pieces.append(space)
            space = None
            empty = [mark for mark in marks if mark.is_empty and mark.character == character]
            if empty or character == LINE_BREAK:
                pieces.append(Piece(character, "", (*around, *empty[-1:])))
            else:
                pieces.append(Piece(character, character, around))
    return pieces


def shown_text(pieces: Sequence[Piece]) -> str:
    return "".join(piece.shown for piece in pieces)


def revised(old: Sequence[Piece], typed: Sequence[Piece]) -> list[Piece]:
    shown = [piece for piece in old if piece.shown]
    gaps: list[list[Piece]] = [[]]
    for piece in old:
        gaps.append([]) if piece.shown else gaps[-1].append(piece)
    result: list[Piece] = []
    last_old = last_new = -1
    ends = (len(shown), len(typed))
    for at_old, at_new in (*_matches(shown, typed), ends):
        before, after = _surviving(gaps, shown, last_old, at_old)
        inserted = [_as_new(piece) for piece in typed[last_new + 1 : at_new]]
        following = [_as_kept(shown[at_old], typed[at_new])] if at_old < len(shown) else []
        result += _woven(result[-1:], before, after, inserted, following)
        result += following
        last_old, last_new = at_old, at_new
    return _rehoused(result, {mark for piece in shown for mark in piece.marks})


def _matches(before: Sequence[Piece], after: Sequence[Piece]) -> Iterator[tuple[int, int]]:
    """Marks count first, or a new space beside an element would pass for the old one inside it."""
    codes: dict[tuple[str, _Chain], str] = {}
    head, tail = shared_ends(
        *(
            "".join(codes.setdefault((p.shown, p.marks), chr(len(codes))) for p in pieces)
            for pieces in (before, after)
        )
    )
    old, new = shown_text(before), shown_text(after)
    yield from zip(range(head), range(head), strict=True)
    was, now = (re.findall(r"\w+|\W", text[head : len(text) - tail]) for text in (old, new))
    matcher = SequenceMatcher(None, was, now, autojunk=len(now) > _MOST_WORDS_COMPARED)
    for a, b, size in matcher.get_matching_blocks():
        start, new_start = head + len("".join(was[:a])), head + len("".join(now[:b]))
        length = len("".join(was[a : a + size]))
        yield from ((start + offset, new_start + offset) for offset in range(length))
    yield from zip(range(len(old) - tail, len(old)), range(len(new) - tail, len(new)), strict=True)


def _surviving(
    gaps: list[list[Piece]], shown: list[Piece], last: int, at: int
) -> tuple[list[Piece], list[Piece]]:
    """What is hidden between two kept characters: that which leans on the one, and on the other.

    White space leans on the space or line break that it prolongs, and goes when that goes.
    """
    before: list[Piece] = []
    after: list[Piece] = []
    for index in range(last + 1, at + 1):
        leans_back = index == 0 or shown[index - 1].shown in (" ", LINE_BREAK)
        if leans_back and index == last + 1:
            before += gaps[index]
        elif index == at and (not leans_back or at == len(shown)):
            after += gaps[index]
        else:
            before += (piece for piece in gaps[index] if piece.kept is not None)
    return before, after


def _woven(
    previous: list[Piece],
    before: list[Piece],
    after: list[Piece],
    inserted: list[Piece],
    following: list[Piece],
) -> list[Piece]:
    """New text goes where among the hidden pieces it cuts the fewest elements in two."""
    hidden = before + after
    if not (hidden and inserted):
        return hidden + inserted

    def cost(cut: int) -> tuple[int, int]:
        row = [*previous, *hidden[:cut], inserted[0], inserted[-1], *hidden[cut:], *following]
        chains = [(), *(piece.marks for piece in row)]
        opened = sum(len(b) - len(_common(a, b)) for a, b in pairwise(chains))
        return opened, abs(cut - len(before))

    changes = (n for n, (a, b) in enumerate(pairwise(hidden), 1) if a.marks != b.marks)
    cut = min({0, len(before), len(hidden), *changes}, key=cost)
    return hidden[:cut] + inserted + hidden[cut:]


def _is_bare_break(piece: Piece) -> bool:
    return piece.shown == LINE_BREAK and not (piece.marks and piece.marks[-1].is_empty)


def _as_new(piece: Piece) -> Piece:
    return piece._replace(marks=(*piece.marks, Mark("lb"))) if _is_bare_break(piece) else piece


def _as_kept(old: Piece, typed: Piece) -> Piece:
    if _is_bare_break(typed) and not _is_bare_break(old):
        return old._replace(marks=(*typed.marks, old.marks[-1]))
    is_spacing = old.shown == " " or _is_bare_break(typed)
    return typed._replace(written=old.written) if is_spacing else typed


def _rehoused(pieces: list[Piece], were_shown: set[Mark]) -> list[Piece]:
    """Hidden pieces follow a change of markup around them, and keep no deleted element alive."""
    gone = were_shown - {mark for piece in pieces if piece.shown for mark in piece.marks}
    result: list[Piece] = []
    hidden: list[Piece] = []
    previous: _Chain = ()
    for piece in (*pieces, None):
        if piece is not None and not piece.shown:
            hidden.append(piece)
            continue
        around = _common(previous, piece.marks if piece else ()) if hidden else ()
        for each in hidden:
            marks = tuple(mark for mark in each.marks if mark not in gone)
            result.append(each._replace(marks=marks if marks[: len(around)] == around else around))
        hidden = []
        if piece is not None:
            result.append(piece)
            previous = tuple(mark for mark in piece.marks if not mark.is_empty)
    return result


def _common(one: _Chain, other: _Chain) -> _Chain:
    different = (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a is not b)
    return one[: next(different, len(other))]
