"""`catalogue.graph`: the relations and facts of all files, updated only where an edit reaches."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from enum import StrEnum

from ..mei.document import Document
from ..mei.mentions import Mention
from ..xml.base import base_of
from ..xml.nodes import Element
from .changes import Reach, TreeChanges
from .entity import Entity, Fact
from .files import Files
from .index import FileIndex, IndexChange
from .links import End, FileLinks, Link
from .nesting import NESTING_PAIRS, ORDERING_PAIRS
from .pairs import PART, Pair, Rel, Vocabulary
from .pointers import Pointer, parse_pointer
from .targets import Outcome, Resolver, Target

_MOST_REMEMBERED = 200
"""Of revisions. Whoever last looked before these learns only which files have changed."""
_FEW_REFERRERS = 3


class Standing(StrEnum):
    """Whether a relation is answered, one-sided or broken."""

    ANSWERED = "answered"
    ONE_SIDED = "one-sided"
    BROKEN = "broken"
    EXTERNAL = "external"
    NO_FACT = "no fact"
    """It resolves, but is no FRBR pair between two entities, and so needs no inverse."""


class Graph:
    """Every question first takes in the edits made since the last one.

    A change to entities, relations and ids costs time in proportion to what it reaches. One to
    the set of files, or in files joined by XInclude, has whole files read again, so a long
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
        self._speakers: dict[Document, dict[Document, None]] = {}
        self._pointing: dict[Document, dict[Entity, list[Document]]] = {}
        self._stamps: dict[Document, int] = {}
        self._resolver = Resolver(files, self._indexes.__getitem__)
        self._unlinked: set[Document] = set()
        self._followed: dict[Document, IndexChange] = {}
        """For those of the unlinked files that need not be linked again as a whole."""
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

    def index(self, document: Document) -> FileIndex:
        self.refresh()
        return self._indexes[document]

    def ids_in(self, document: Document) -> set[str]:
        """Without first taking in the edits to all files, as other questions do."""
        if document in self._files.changed or document not in self._indexes:
            return {each.strip() for each in document.ids()}
        return set(self._indexes[document].ids.all)

    def is_current(self, index: FileIndex) -> bool:
        """Whether its file is still there and unchanged, so that what was derived from it holds."""
        self.refresh()
        return self._indexes.get(index.document) is index

    def links_in(self, document: Document) -> FileLinks:
        self.refresh()
        return self._links[document]

    def referrers(self, document: Document) -> list[Document]:
        """The other files with a relation or an XInclude that leads into this one."""
        self.refresh()
        return list(self._referrers.get(document, ()))

    def resolve(self, origin: Document, token: str | Pointer, at: Element | None = None) -> Target:
        """What any pointer means in `origin`, under the `xml:base` of the element `at`."""
        self.refresh()
        pointer = parse_pointer(token, base_of(at)) if isinstance(token, str) else token
        return self._resolver.resolve(origin, pointer)

    def holders_of(self, id_: str) -> list[Document]:
        self.refresh()
        return self._resolver.holders_of(id_)

    def links_from(self, entity: Entity) -> list[Link]:
        """Those of which it is the subject, wherever they stand."""
        about = self._about(entity.document)
        return [link for links in about for link in links.by_owner[entity]]

    def states(self, owner: Entity, rel_name: str, target: Entity | str) -> bool:
        """Whether it has a link by this rel to an entity, or with a pointer so written."""
        saying = owner, rel_name, target
        return any(saying in each.by_saying for each in self._about(owner.document))

    def links_to(self, entity: Entity) -> list[Link]:
        around = self._around(entity)
        return [link for links in around for link in links.by_target[entity]]

    def facts_about(self, entity: Entity) -> list[Fact]:
        """Those of which it is either end, each once."""
        around = self._around(entity)
        return list({fact: None for links in around for fact in links.facts_about(entity)})

    def related(self, entity: Entity, rel: Rel) -> list[Entity]:
        """For `isPartOf`, say, the wholes that the entity is part of, by any fact."""
        facts = [fact for fact in self.facts_about(entity) if fact.pair is rel.pair]
        if rel.is_forward:
            return [fact.object for fact in facts if fact.subject is entity]
        return [fact.subject for fact in facts if fact.object is entity]

    def facts(self, documents: Iterable[Document], *pairs: Pair) -> list[Fact]:
        """Those that the files imply or state, each once; of any pair unless some are given."""
        found: dict[Fact, object] = {}
        for links in map(self.links_in, documents):
            found |= dict.fromkeys((*links.nesting.facts, *links.stated))
        return [fact for fact in found if not pairs or fact.pair in pairs]

    def is_implied(self, fact: Fact) -> bool:
        return fact.pair in NESTING_PAIRS and any(
            fact in links.nesting.by_entity.get(fact.object, ())
            for links in self._about(fact.subject.document)
        )

    def is_included(self, entity: Entity) -> bool:
        """Whether XInclude brings it into a list of some entity."""
        return any(entity in each.inclusions.entities for each in self._about(entity.document))

    def nested_parts(self, whole: Entity) -> list[Entity]:
        """Its components, with those that XInclude brings."""
        links = self.links_in(whole.document)
        if whole not in links.inclusions.lists:
            return whole.components
        facts = links.nesting.by_entity.get(whole, ())
        return [part for subject, pair, part in facts if subject is whole and pair is PART]

    def stating(self, fact: Fact) -> list[Link]:
        """The links, at either end, that state a fact."""
        about = self._about(fact.subject.document)
        if fact.object.document is not fact.subject.document:
            about = list(dict.fromkeys(about + self._about(fact.object.document)))
        return [link for links in about for link in links.by_fact[fact]]

    def holds(self, fact: Fact) -> bool:
        return self.is_implied(fact) or bool(self.stating(fact))

    def answers(self, link: Link) -> list[Link]:
        """The links by which its target states the inverse back."""
        owner, rel, far_end, there = link.owner, link.rel, link.far_end, link.target.document
        if owner is None or rel is None or far_end is None or there is None:
            return []
        rels = (rel.inverse, rel) if rel.pair.symmetric else (rel.inverse,)
        near_ends: tuple[End, ...] = (owner, owner.document)
        return [
            answer
            for links in self._about(there)
            for back in rels
            for near_end in near_ends
            for answer in links.statements[far_end, back, near_end]
            if answer is not link
        ]

    def is_answered(self, link: Link) -> bool:
        if link.is_mutual or (link.fact and self.is_implied(link.fact)):
            return True
        return bool(self.answers(link))

    def standing(self, link: Link) -> Standing:
        outcomes = {link.target.outcome}
        if link.subject:
            named = self.links_in(link.document).by_pointer.get(
                Mention(link.relation, "plist", link.subject), link
            )
            outcomes.add(named.target.outcome)
        if not outcomes <= {Outcome.FOUND, Outcome.EXTERNAL, Outcome.UNREAD}:
            return Standing.BROKEN
        if outcomes != {Outcome.FOUND}:
            return Standing.EXTERNAL
        misspelt = link.holder is not None and not self._vocabulary.is_legal(link.rel_name)
        if misspelt:
            return Standing.BROKEN
        if link.fact is None:
            return Standing.NO_FACT
        return Standing.ANSWERED if self.is_answered(link) else Standing.ONE_SIDED

    def _about(self, document: Document) -> list[FileLinks]:
        """The links of a file, and of those in which its entities are subjects."""
        self.refresh()
        own = self._links[document]
        if document not in self._speakers:
            return [own]
        return [own, *(self._links[each] for each in self._speakers[document])]

    def _around(self, entity: Entity) -> list[FileLinks]:
        """The links of its own file and of at least those files that point at this entity."""
        self.refresh()
        home = entity.document
        if len(referrers := self._referrers.get(home, ())) <= _FEW_REFERRERS:
            return [self._links[each] for each in (home, *referrers)]
        if home not in self._pointing:
            pointing = self._pointing[home] = {}
            for referrer in referrers:
                for target in self._links[referrer].entities_by_file.get(home, ()):
                    pointing.setdefault(target, []).append(referrer)
        return [self._links[each] for each in (home, *self._pointing[home].get(entity, ()))]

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
        is_other = edited or old is None or index.includes or not old.says_the_same(new)
        self._stamp(joined if is_other else {document})

    def _follow(self, followed: dict[Document, IndexChange]) -> bool:
        """Link only the relations that the changes reach. False if whole files must be linked."""
        relations = {document: set(change.relations) for document, change in followed.items()}
        if ids := set[str]().union(*(change.ids for change in followed.values())):
            for document, links in self._links.items():
                for id_ in links.naming.keys() & ids:
                    relations.setdefault(document, set()).update(links.naming[id_])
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
        # A member that is stated to be part of one beside it is no member.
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
