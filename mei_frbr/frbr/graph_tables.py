"""What the graph knows of each file, updated only where an edit reaches. `Graph` asks it."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping

from ..mei.document import Document
from ..xml.nodes import Element
from .changes import Reach, TreeChanges
from .entity import Entity
from .files import Files
from .index import FileIndex, IndexChange
from .links import FileLinks
from .nesting import ORDERING_PAIRS
from .pairs import PART, Vocabulary
from .pointers import Pointer
from .targets import Resolver

_MOST_REMEMBERED = 200
"""Of revisions. Whoever last looked before these learns only which files have changed."""


class GraphTables:
    """A change to entities, relations and ids is followed, in time proportional to its reach.

    One to the set of files, or in files joined by XInclude, has whole files read again, so a long
    operation plans first and edits afterwards instead of alternating.
    """

    def __init__(
        self,
        files: Files,
        vocabulary: Vocabulary,
        entity_for: Callable[[Document, Element], Entity | None],
    ) -> None:
        self._files = files
        self._vocabulary = vocabulary
        self._entity_for = entity_for
        self._indexes: dict[Document, FileIndex] = {}
        self._links: dict[Document, FileLinks] = {}
        self._referrers: dict[Document, dict[Document, None]] = {}
        """For each file, the others with a pointer or an XInclude that leads into it."""
        self._speakers: dict[Document, dict[Document, None]] = {}
        """Those of them in which its entities are subjects, by `@plist` or XInclude."""
        self._pointing: dict[Document, dict[Entity, list[Document]]] = {}
        """The referrers by the entity that they lead to, made on demand for a file with many."""
        self._stamps: dict[Document, int] = {}
        self._resolver = Resolver(files, self._indexes.__getitem__)
        self._unlinked: set[Document] = set()
        """The files with a new index, whose links are still those of the old one."""
        self._followed: dict[Document, IndexChange] = {}
        """What changed in those unlinked files that need not be linked again as a whole."""
        self._reaches: deque[Reach] = deque(maxlen=_MOST_REMEMBERED)
        self._ids_changed = False
        self._generation = -1
        self._revision = 0

    @property
    def revision(self) -> int:
        """Grows whenever anything in the catalogue has changed."""
        self.refresh()
        return self._revision

    @property
    def stamps(self) -> Mapping[Document, int]:
        self.refresh()
        return self._stamps

    def stamp(self, document: Document) -> int:
        """The last revision at which the file, or a relation to or from it, changed."""
        return self.stamps[document]

    def reach(self, since: int) -> Reach:
        """What may have changed after a revision."""
        count, found = self.revision - since, Reach()
        if count > len(self._reaches):
            found.documents = {each for each, stamp in self._stamps.items() if stamp > since}
            found.stamped = set(found.documents)
        else:
            for back in range(1, count + 1):
                found.add(self._reaches[-back])
        return found

    def links_in(self, document: Document) -> FileLinks:
        self.refresh()
        return self._links[document]

    def index_changed_files(self) -> list[FileIndex]:
        """The first half of `refresh`, which loading does while further files are parsed."""
        indexes = []
        while self._files.changed:
            document, changes = self._files.changed.popitem()
            if document in self._files:
                self._index(document, changes)
                indexes.append(self._indexes[document])
        return indexes

    def _index(self, document: Document, changes: TreeChanges | None) -> None:
        old = self._indexes.get(document)
        is_linked = self._generation == self._files.generation and document not in self._unlinked
        self._unlinked.add(document)
        self._followed.pop(document, None)
        if old and changes and is_linked and (result := old.after(changes)):
            new, change = result
            self._indexes[document] = new
            self._resolver.note_ids(new, change.ids)
            self._ids_changed |= bool(change.ids)
            if not self._is_named_as_a_whole(document) or new.has_top_level_of(old):
                self._followed[document] = change
            return
        new = self._indexes[document] = FileIndex(document, self._entity_for)
        if old is not None:  # Else the set of files has changed, and all is done anew.
            self._resolver.note_ids(new)
            self._ids_changed = True

    def _is_named_as_a_whole(self, document: Document) -> bool:
        around = (document, *self._referrers.get(document, ()))
        return any(document in self._links[each].whole_files for each in around)

    def use_vocabulary(self, vocabulary: Vocabulary) -> None:
        """Every file is linked again, and gets a new stamp."""
        self._vocabulary, self._generation = vocabulary, -1

    def refresh(self) -> None:
        files = self._files
        if not (files.changed or self._unlinked or self._generation != files.generation):
            return
        self.index_changed_files()
        regrouped = self._generation != files.generation
        self._read_pointed_files(files.all if regrouped else list(self._unlinked))
        self._revision += 1
        self._reaches.append(Reach())
        edited, self._unlinked = self._unlinked, set()
        followed, self._followed = self._followed, {}
        ids_changed, self._ids_changed = self._ids_changed, False
        if self._generation != files.generation:
            self._generation = files.generation
            for gone in [each for each in self._indexes if each not in files]:
                del self._indexes[gone]
            self._links, self._referrers, self._pointing, self._stamps = {}, {}, {}, {}
            self._speakers = {}
            self._resolver.forget()
            self._reaches.clear()
            self._reaches.append(Reach())
            stale = set(files.all)
        elif edited == followed.keys() and self._follow(followed):
            return
        else:
            stale = edited.union(*(self._referrers.get(each, ()) for each in edited))
            if ids_changed:
                stale.update(each for each, links in self._links.items() if links.searched)
        for document in sorted(stale, key=lambda each: each.path.parts):
            self._relink(document, edited)

    def _read_pointed_files(self, documents: list[Document]) -> None:
        files = self._files
        including = list(filter(files.is_open, documents))
        for document in including:
            for pointer in self._unread_pointers(document):
                if pointer.path:
                    files.read_for(document, pointer)
        seen = set(including)
        for document in including:  # What an included file includes is part of the open one too.
            self.index_changed_files()
            for pointer in self._indexes[document].includes.values():
                if pointer.path:
                    files.read_for(document, pointer)
                    including += (d for d in files.named_by(document, pointer) if d not in seen)
                    seen.update(files.named_by(document, pointer))
        self.index_changed_files()

    def _unread_pointers(self, document: Document) -> Iterable[Pointer]:
        pointers = self._indexes[document].pointers
        if (change := self._followed.get(document)) is None:
            return [each for parsed in pointers.values() for each in parsed.values()]
        new = (each for key in change.relations for each in pointers.get(key, {}).values())
        return [*self._links[document].unfound, *new]

    def _relink(self, document: Document, all_edited: set[Document]) -> None:
        edited, old = document in all_edited, self._links.get(document)
        if old and not edited and old.still_hold(all_edited):
            self._stamp({document})
            return
        index = self._indexes[document]
        new = FileLinks(index, self._resolver, self._vocabulary, self.links_in)
        self._links[document] = new
        joined = self._join(new, *((old.reads, old.speaks_for) if old else (set(), set())))
        affects_others = edited or old is None or index.includes or not old.says_the_same(new)
        self._stamp(joined if affects_others else {document})

    def _follow(self, followed: dict[Document, IndexChange]) -> bool:
        """Link only the relations that the changes reach. False if whole files must be linked."""
        relations = {document: set(change.relations) for document, change in followed.items()}
        if ids := set[str]().union(*(change.ids for change in followed.values())):
            for document, links in self._links.items():
                if naming := links.relations_naming(ids):
                    relations.setdefault(document, set()).update(naming)
        around = (each for key in relations for each in (key, *self._referrers.get(key, ())))
        if any(self._indexes[each].includes for each in around):
            return False
        for document in sorted(relations, key=lambda each: each.path.parts):
            self._follow_in(document, relations[document], followed.get(document))
        return True

    def _follow_in(
        self, document: Document, relations: set[Element], change: IndexChange | None
    ) -> None:
        index, links, reach = self._indexes[document], self._links[document], self._reaches[-1]
        before = set(links.reads), set(links.speaks_for)
        changed = links.update(index, relations)
        facts = [link.fact for link in changed if link.fact]
        # A stated Part can take its object out of the members that the nesting implies.
        parts = (each for _, pair, each in facts if pair is PART and each.document is document)
        holders = {each.parent for each in parts if each.element in index.by_element}
        reach.elements[document] = set(relations)
        reach.entities.update(end for link in changed for end in link.ends)
        reach.changes_order |= any(fact.pair in ORDERING_PAIRS for fact in facts)
        if change:
            holders.update(change.entities, map(index.by_element.get, change.changes.holders))
            reach.elements[document].update(change.changes.elements)
            reach.edited.update(filter(None, map(index.by_element.get, change.changes.edited)))
            reach.changes_order |= bool(change.entities)
        links.nesting.update(index, set(filter(None, holders)))
        reach.entities.update(filter(None, holders))
        joined = self._join(links, *before, relinked=bool(changed))
        # Any entity of a file can answer a pointer to the whole of it.
        self._stamp(joined, wholly=any(link.target.whole_file for link in changed))

    def _join(
        self, links: FileLinks, read: set[Document], spoke_for: set[Document], relinked: bool = True
    ) -> set[Document]:
        """Note which files it leads to now. Gives those that a change to it can affect."""
        document, either = links.index.document, read | links.reads
        for each in either if relinked else ():
            self._pointing.pop(each, None)
        for table, was, now in (
            (self._referrers, read, links.reads),
            (self._speakers, spoke_for, links.speaks_for),
        ):
            for each in was - now:
                del table[each][document]
            for each in now - was:
                table[each] = _with_file(table.get(each, {}), document)
        # What a third file says of these files' entities may be answered here.
        speakers = (self._speakers.get(each, ()) for each in either)
        return either.union((document,), self._referrers.get(document, ()), *speakers)

    def _stamp(self, documents: set[Document], wholly: bool = True) -> None:
        """`wholly` if anything in these files may have changed, and not just what is reached."""
        self._stamps.update(dict.fromkeys(documents, self._revision))
        self._reaches[-1].stamped |= documents
        if wholly:
            self._reaches[-1].documents |= documents


def _with_file(files: dict[Document, None], new: Document) -> dict[Document, None]:
    """In the order of their paths, so that facts and names do not depend on the order of edits."""
    last = next(reversed(files), new)
    files[new] = None
    if last is new or last.path.parts < new.path.parts:
        return files
    return dict.fromkeys(sorted(files, key=lambda each: each.path.parts))
