"""The one undo stack. A step may span any number of files."""

from collections.abc import Iterable
from dataclasses import dataclass

from mei_frbr.frbr.edit import Edit
from mei_frbr.xml.document import XmlDocument

from .selection import Selection


@dataclass
class Step:
    edits: list[Edit]
    before: Selection
    after: Selection
    merge: object = None

    @property
    def label(self) -> str:
        return self.edits[0].label

    @property
    def documents(self) -> set[XmlDocument]:
        return {document for edit in self.edits for document in edit.documents}


class History:
    def __init__(self) -> None:
        self.done: list[Step] = []
        self.undone: list[Step] = []
        self._joined: list[set[XmlDocument]] = []
        """Files that one step changed together since they were last saved."""

    def push(self, step: Step) -> None:
        last = self.done[-1] if self.done and not self.undone else None
        if last and step.merge is not None and step.merge == last.merge:
            last.edits += step.edits
            last.after = step.after
        else:
            self.done.append(step)
        self.undone.clear()
        self._join(step)

    def undo(self) -> Step:
        step = self.done.pop()
        for edit in reversed(step.edits):
            edit.undo()
        self.undone.append(step)
        self._join(step)
        return step

    def redo(self) -> Step:
        step = self.undone.pop()
        for edit in step.edits:
            edit.redo()
        self.done.append(step)
        self._join(step)
        return step

    def _join(self, step: Step) -> None:
        if len(documents := step.documents) > 1:
            self._joined = [each for each in self._joined if each.isdisjoint(documents)] + [
                documents.union(*(each for each in self._joined if not each.isdisjoint(documents)))
            ]

    def companions(self, document: XmlDocument) -> set[XmlDocument]:
        """The file, and those to save with it so that no step is half on disk."""
        return next((set(each) for each in self._joined if document in each), {document})

    def note_saved(self, documents: Iterable[XmlDocument]) -> None:
        saved = set(documents)
        self._joined = [each - saved for each in self._joined if len(each - saved) > 1]
        self.end_merging()

    def end_merging(self) -> None:
        if self.done:
            self.done[-1].merge = None

    def forget(self, document: XmlDocument) -> None:
        """Drop the steps that touched a file, and those that could be reached only past them."""
        self.done = _without(self.done, document)
        self.undone = _without(self.undone, document)
        self.note_saved([document])


def _without(steps: list[Step], document: XmlDocument) -> list[Step]:
    frozen, kept = {document}, []
    for step in reversed(steps):
        if frozen.isdisjoint(documents := step.documents):
            kept.append(step)
        else:
            frozen |= documents
    return kept[::-1]
