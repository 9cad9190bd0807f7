"""Inserting, removing and moving elements so that they are indented like their neighbours."""

from itertools import islice

from .document import document_of
from .nodes import XML_SPACE, Element, has_own_words, is_blank, is_element
from .transaction import Transaction

_DEFAULT_STEP = "  "


def indentation_of(node: Element) -> str | None:
    """The white space that a node's line starts with; None if the node does not start a line."""
    parent = node.getparent()
    if parent is None:
        return ""
    before = text_after(parent, node.getprevious())
    _, newline, indentation = before.rpartition("\n")
    return indentation if newline and is_blank(indentation) else None


def insert(tx: Transaction, parent: Element, node: Element, *, after: Element | None) -> Element:
    """Put a new node after a child of `parent`, or first for None, on a line of its own.

    An element that was built without white space is laid out too.
    """
    indentation = _insert_line(tx, parent, node, after)
    if indentation is not None:
        _lay_out(tx, node, indentation, _step(parent))
    return node


def append(tx: Transaction, parent: Element, node: Element) -> Element:
    return insert(tx, parent, node, after=last_child(parent))


def insert_markup(
    tx: Transaction,
    parent: Element,
    markup: str,
    *,
    after: Element | None,
    indented: str | None = "",
) -> Element:
    """Insert an element given as text, keeping its spelling. `indented` is where it stood."""
    document = document_of(parent)
    assert document is not None
    element = document.parse_markup(markup, parent)
    _shift(tx, element, indented, _insert_line(tx, parent, element, after))
    return element


def insert_copy(
    tx: Transaction, parent: Element, original: Element, *, after: Element | None
) -> Element:
    """Insert a copy of an element of any document, keeping its spelling."""
    origin = document_of(original)
    assert origin is not None
    markup = origin.portable_markup(original, parent)
    return insert_markup(tx, parent, markup, after=after, indented=indentation_of(original))


def replace_with_markup(tx: Transaction, old: Element, markup: str) -> Element:
    """Swap an element for one given as text, exactly as it is written."""
    document, parent = document_of(old), old.getparent()
    assert document is not None
    new = document.parse_markup(markup, old if parent is None else parent)
    if parent is None:
        _take_over(tx, old, new)
        return old
    new.tail = old.tail
    tx.insert(parent, new, after=old)
    tx.remove(old)
    return new


def _take_over(tx: Transaction, root: Element, new: Element) -> None:
    """A root cannot be swapped, so it takes the new element's name, attributes and content."""
    document = document_of(root)
    assert document is not None
    document.prepare_change(new)
    tx.rename(root, str(new.tag))
    for name in dict.fromkeys([*root.keys(), *new.keys()]):
        tx.set_attribute(root, name, new.get(name))
    for node in list(root):
        tx.remove(node)
    tx.set_text(root, new.text)
    for node in list(new):
        new.remove(node)
        tx.insert(root, node, after=last_child(root))


def remove(tx: Transaction, node: Element) -> None:
    """Remove a node and its line. Words around it stay."""
    parent, previous = node.getparent(), node.getprevious()
    if parent is not None:
        before, tail = text_after(parent, previous), node.tail or ""
        if not (is_blank(before) and is_blank(tail)):
            joined = before + tail
        elif "\n" in before and "\n" in tail:
            joined = before.rpartition("\n")[0] + tail[tail.index("\n") :]
        else:
            joined = before if "\n" in before and node.getnext() is not None else tail or before
        set_text_after(tx, parent, previous, joined)
    tx.remove(node)


def move(tx: Transaction, node: Element, parent: Element, *, after: Element | None) -> None:
    """Move a node within its document, shifting its lines to the new depth."""
    if after is node or (node.getparent() is parent and node.getprevious() is after):
        return
    indentation = indentation_of(node)
    remove(tx, node)
    _shift(tx, node, indentation, _insert_line(tx, parent, node, after))


def last_child(parent: Element) -> Element | None:
    return next(parent.iterchildren(reversed=True), None)


def end_of_line(node: Element | None) -> Element | None:
    """The node, or the last of the comments that follow it on its line and so belong to it."""
    for following in () if node is None else node.itersiblings():
        if is_element(following) or indentation_of(following) is not None:
            break
        node = following
    return node


def _insert_line(
    tx: Transaction, parent: Element, node: Element, after: Element | None
) -> str | None:
    """Insert the node and give its indentation; None where the neighbours have no lines."""
    gap = text_after(parent, after)
    indentation = _child_indentation(parent, after) if is_blank(gap) else None
    if indentation is None:
        before, tail = (gap, "") if not is_blank(gap) or last_child(parent) is None else (gap, gap)
    else:
        before, tail = "\n" + indentation, gap
        if last_child(parent) is None and "\n" not in gap:
            tail = "\n" + (indentation_of(parent) or "")
    set_text_after(tx, parent, after, before)
    tx.set_tail(node, tail)
    tx.insert(parent, node, after=after)
    return indentation


def _child_indentation(parent: Element, after: Element | None) -> str | None:
    first = next(iter(parent), None)
    if first is None:
        own, step = indentation_of(parent), _step(parent)
        return None if own is None or step is None else own + step
    following = first if after is None else after.getnext()
    neighbours = [node for node in (after, following, first) if node is not None]
    neighbours.sort(key=lambda node: not is_element(node))  # Comments are often set apart.
    return next((found for node in neighbours if (found := indentation_of(node)) is not None), None)


def _step(near: Element) -> str | None:
    """How much deeper a child is indented than its parent here; None in a file without lines."""
    has_lines = False
    for parent in (near, *near.iterancestors()):
        outer = indentation_of(parent)
        for node in islice(filter(is_element, parent), 2):
            inner = indentation_of(node)
            if outer is not None and inner is not None:
                has_lines = True
                if inner.startswith(outer):
                    return inner[len(outer) :]
    is_empty_root = near.getparent() is None and last_child(near) is None
    return _DEFAULT_STEP if has_lines or is_empty_root else None


def _lay_out(tx: Transaction, node: Element, indentation: str, step: str | None) -> None:
    if step is None or not len(node) or node.text or any(each.tail for each in node):
        return
    tx.set_text(node, "\n" + indentation + step)
    for each in node:
        tx.set_tail(each, "\n" + indentation + (step if each.getnext() is not None else ""))
        _lay_out(tx, each, indentation + step, step)


def _shift(tx: Transaction, node: Element, old: str | None, new: str | None) -> None:
    """Re-indent the lines between tags. Prose, and whatever is inside it, is left alone."""
    if old is None or new is None or old == new or not len(node):
        return
    if node.get(XML_SPACE) == "preserve":
        return
    if has_own_words(node):
        return
    for previous in (None, *node):
        lines, newline, last = text_after(node, previous).rpartition("\n")
        if newline and last.startswith(old):
            set_text_after(tx, node, previous, lines + newline + new + last[len(old) :])
        if previous is not None:
            _shift(tx, previous, old, new)


def text_after(parent: Element, previous: Element | None) -> str:
    """The text after a child, or for None before the first."""
    return (parent.text if previous is None else previous.tail) or ""


def set_text_after(tx: Transaction, parent: Element, previous: Element | None, text: str) -> None:
    if previous is None:
        tx.set_text(parent, text)
    else:
        tx.set_tail(previous, text)
