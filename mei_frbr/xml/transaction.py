"""Reversible edits across any number of documents.

One transaction is one undo step, one `--dry-run` diff and one change notice. These primitives
leave white space exactly as told; `layout` builds on them to indent like the neighbours.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from types import TracebackType
from typing import Self

from ..errors import EditError
from ..translation import tr
from .document import NodeChange, XmlDocument, document_of
from .nodes import Element, is_element

Step = Callable[[], object]
_Subject = NodeChange | Element | None
"""What a step changes: a bare node if in some other way, and None if no node."""

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Transaction:
    """Use in a `with` block: an exception rolls back every change made so far."""

    def __init__(self, label: str = "") -> None:
        self.label = label
        self.before_step: Callable[[int], object] | None = None
        """Told how many documents are touched so far. It cancels the change by raising."""
        self._steps: list[tuple[Step, Step, XmlDocument | None, _Subject]] = []
        self._documents: dict[XmlDocument, None] = {}
        self._changed: dict[Element, None] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        if kind is not None:
            self._roll_back_to(0)

    @property
    def is_empty(self) -> bool:
        return not self._steps

    @property
    def step_count(self) -> int:
        return len(self._steps)

    @property
    def documents(self) -> list[XmlDocument]:
        """Those that were touched, in order."""
        return list(self._documents)

    @property
    def changed_nodes(self) -> list[Element]:
        """The nodes whose name, attributes, text or list of children were touched."""
        return list(self._changed)

    def _before_change(self) -> None:
        """Called while the documents are still as they were."""

    def undo(self) -> None:
        self._before_change()
        for _, undo, document, node in reversed(self._steps):
            _run(undo, document, node)

    def redo(self) -> None:
        self._before_change()
        for do, _, document, node in self._steps:
            _run(do, document, node)

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """A part that, on an exception, is rolled back alone."""
        mark = len(self._steps)
        try:
            yield
        except BaseException:
            self._roll_back_to(mark)
            raise

    def _roll_back_to(self, mark: int) -> None:
        while len(self._steps) > mark:
            self._before_change()
            _run(*self._steps.pop()[1:])

    def perform(self, do: Step, undo: Step, document: XmlDocument | None = None) -> None:
        """Do and record a step that is no change to a tree, such as adding a file."""
        self._record(do, undo, document, None)

    def _record(self, do: Step, undo: Step, document: XmlDocument | None, node: _Subject) -> None:
        if self.before_step is not None:
            self.before_step(len(self._documents))
        self._before_change()
        _run(do, document, node)
        self._steps.append((do, undo, document, node))
        if document is not None:
            self._documents[document] = None

    def insert(self, parent: Element, node: Element, *, after: Element | None) -> None:
        """Put a detached node, with its tail, after a child and its tail, or first for None.

        To bring an element from another document, insert a copy or its markup.
        """
        document, origin = document_of(parent), document_of(node)
        if origin is not None and (node.getparent() is not None or origin is not document):
            raise ValueError("the node is still in a tree, or belongs to another document")
        if node is parent or node in parent.iterancestors():
            raise ValueError("a node cannot be put inside itself")
        if document is not None and origin is None:
            for each in node.iter():
                if not is_element(each):
                    document.require_encodable(each.text)
        do, undo = partial(_attach, parent, node, after), partial(parent.remove, node)
        self._change(NodeChange(parent, node), do, undo)

    def insert_before_root(self, document: XmlDocument, instruction: Element) -> None:
        """Add a processing instruction to the prolog."""
        do = partial(document.add_before_root, instruction)
        self.perform(do, partial(document.remove_before_root, instruction), document)

    def remove(self, node: Element) -> None:
        """Detach a node together with its tail."""
        parent = node.getparent()
        if parent is None:
            raise EditError(tr("The root element of a file cannot be removed."))
        undo = partial(_attach, parent, node, node.getprevious())
        self._change(NodeChange(parent, node), partial(parent.remove, node), undo)

    def set_attribute(self, element: Element, name: str, value: str | None) -> None:
        """None removes the attribute."""
        if element.get(name) != value:
            _require_xml_characters(value)
            do = partial(_set_attribute, element, name, value)
            undo = partial(_restore_attributes, element, element.items())
            self._change(NodeChange(element, attribute=name), do, undo)

    def rename_attribute(self, element: Element, old: str, new: str) -> None:
        """It keeps its value and its place in the tag. `new` must not be there yet."""
        before = element.items()
        after = [(new if name == old else name, value) for name, value in before]
        do, undo = (partial(_restore_attributes, element, each) for each in (after, before))
        self._change(element, do, undo)

    def set_text(self, node: Element, text: str | None) -> None:
        """The text before the first child, or the content of a comment or instruction."""
        if not is_element(node) and (document := document_of(node)):
            document.require_encodable(text)
        self._set(NodeChange(node), node, "text", text or None)

    def set_tail(self, node: Element, text: str | None) -> None:
        parent = node.getparent()
        self._set(NodeChange(node if parent is None else parent), node, "tail", text or None)

    def rename(self, element: Element, tag: str) -> None:
        """`tag` includes the namespace, as in lxml."""
        self._set(element, element, "tag", tag)

    def _set(
        self, owner: NodeChange | Element, node: Element, field: str, value: str | None
    ) -> None:
        old = getattr(node, field) or None
        if old != value:
            _require_xml_characters(value)
            self._change(
                owner, partial(setattr, node, field, value), partial(setattr, node, field, old)
            )

    def _change(self, subject: NodeChange | Element, do: Step, undo: Step) -> None:
        node = subject.node if isinstance(subject, NodeChange) else subject
        self._record(do, undo, document_of(node), subject)
        self._changed[node] = None


def _run(step: Step, document: XmlDocument | None, subject: _Subject) -> None:
    if document is not None and subject is not None:
        if isinstance(subject, NodeChange):
            document.prepare_change(subject.node, subject)
        else:
            document.prepare_change(subject)
    step()


def _attach(parent: Element, node: Element, after: Element | None) -> None:
    if after is None:
        parent.insert(0, node)
    else:
        after.addnext(node)


def _set_attribute(element: Element, name: str, value: str | None) -> None:
    if value is None:
        del element.attrib[name]
    else:
        element.set(name, value)


def _restore_attributes(element: Element, attributes: list[tuple[str, str]]) -> None:
    element.attrib.clear()
    element.attrib.update(attributes)


def _require_xml_characters(text: str | None) -> None:
    if text and (found := _FORBIDDEN.search(text)):
        raise EditError(
            tr("XML cannot hold the control character U+{ord}.", ord=format(ord(found[0]), "04X"))
        )


def without_forbidden_characters(text: str) -> str:
    """For pasted text: word processors put form feeds and vertical tabs where lines break."""
    return _FORBIDDEN.sub(lambda found: " " if found[0] in "\x0b\x0c" else "", text)
