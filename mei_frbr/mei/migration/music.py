"""Check that a file's music is valid in the target version, or leave it out.

`objection` checks it, and `leave_out_music` removes it.
"""

from collections.abc import Callable

from ...translation import in_editor, tr
from ...xml import layout
from ...xml.nodes import XML_ID, Element, has_own_words
from ...xml.transaction import Transaction
from ..content_model import attribute_name, model_name
from ..names import MEI, child, tag
from ..structure import music_in
from ..versions import Version
from .conformity import conformity
from .report import MigrationReport, Remark, remark
from .scope import VERSION_ATTRIBUTES, stated_attributes

NotationCheck = Callable[[Element, Version], Remark | None]
"""Why a `music` element is not known to be valid in a version; None if it is."""

_FRAMES = frozenset(map(tag, ("score", "parts", "part", "section")))
_OUTLINE = _FRAMES | set(map(tag, ("music", "body", "mdiv")))


def without_schemas(music: Element, target: Version) -> Remark:
    message = tr(
        "there is no MEI {target} schema to tell whether the notation is valid "
        "there (`mei-frbr schemas fetch` gets it)",
        target=target,
    )
    if in_editor():
        message = tr(
            "there is no MEI {target} schema to tell whether the notation is valid "
            "there (“Fetch MEI schemas…” in the Tools menu gets it)",
            target=target,
        )
    return remark(music, message)


def has_notation(music: Element) -> bool:
    """False for an empty frame, such as `body/mdiv/score`, and for facsimiles or text alone."""
    scores = music.iter(tag("score"), tag("parts"))
    return any(each.tag not in _FRAMES for score in scores for each in score.iter("*"))


def is_outline(music: Element) -> bool:
    """Whether it is only empty frames, such as movements that have no more than a label."""
    return all(each.tag in _OUTLINE and not has_own_words(each) for each in music.iter())


def has_content(music: Element) -> bool:
    """Whether anything but ids would be lost with it."""
    return not is_outline(music) or any(stated_attributes(each) for each in music.iter())


def objection(
    root: Element, source: Version, target: Version, check: NotationCheck
) -> Remark | None:
    """Why a file cannot be said to be of the target version with its music as it is."""
    for music in music_in(root):
        found = check(music, target) if has_notation(music) else _new_fault(music, source, target)
        if found:
            return found
    return None


def _new_fault(music: Element, source: Version, target: Version) -> Remark | None:
    def faults(element: Element, version: Version) -> set[str]:
        check = conformity(version)
        content = [] if check.accepts_children(element) else ["#content"]
        return {*content, *check.rejected_attributes(element)}

    for element in music.iter(MEI + "*"):
        if faults(element, target) - faults(element, source):
            message = tr(
                "`{model_name}` in the music is not valid in MEI {target}",
                model_name=model_name(element),
                target=target,
            )
            return remark(element, message)
    return None


def leave_out_music(tx: Transaction, root: Element, report: MigrationReport) -> None:
    """Make `meiHead` the root. A corpus has many headers, so it stays, with each `music` empty."""
    report.changes[tr("the music is left out")] += 1
    if any(each.get(XML_ID) for music in music_in(root) for each in music.iter("*")):
        report.changes[tr("the ids in the music go with it")] += 1
    head = child(root, "meiHead")
    if root.tag == tag("mei") and head is not None:
        for music in music_in(root):
            layout.remove(tx, music)
        _make_root(tx, root, head, report)
        return
    for music in music_in(root):
        for node in list(music):
            tx.remove(node)
        tx.set_text(music, None)
        for key in set(music.keys()) - {XML_ID}:
            tx.set_attribute(music, key, None)


def _make_root(tx: Transaction, root: Element, head: Element, report: MigrationReport) -> None:
    """A root cannot be swapped, so it takes the header's name and content, and keeps its id."""
    tx.rename(root, str(head.tag))
    for key, value in head.items():
        if root.get(key) is None:
            tx.set_attribute(root, key, value)
        elif key == XML_ID:
            report.changes[tr("the id of `meiHead` gives way to that of the root")] += 1
        elif root.get(key) != value and key not in VERSION_ATTRIBUTES:
            message = tr(
                '{attribute_name}="{value}" on `meiHead` gives way to that of the root.',
                attribute_name=attribute_name(key),
                value=value,
            )
            report.advice.append(remark(head, message))
    if root.get("type") == "music":  # That says that the header stands in `mei`.
        tx.set_attribute(root, "type", "independent")
        report.changes[tr('`meiHead type="music"` becomes `type="independent"`')] += 1
    after = head
    for node in list(head):
        tx.remove(node)
        tx.insert(root, node, after=after)
        after = node
    if after is not head:
        tx.set_tail(after, head.tail)
    if (previous := head.getprevious()) is None:
        tx.set_text(root, head.text)
    else:
        tx.set_tail(previous, head.text)
    tx.remove(head)
