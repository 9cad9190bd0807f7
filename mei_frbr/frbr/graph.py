"""`catalogue.graph`: questions about the relations and facts of all files."""

from collections.abc import Iterable
from enum import StrEnum

from ..mei.document import Document
from ..mei.mentions import Mention
from ..xml.base import base_of
from ..xml.nodes import Element
from .entity import Entity, Fact
from .file_ids import ids_in_tree
from .graph_tables import GraphTables
from .index import FileIndex
from .links import End, FileLinks, Link
from .nesting import NESTING_PAIRS
from .pairs import PART, Pair, Rel
from .pointers import Pointer, parse_pointer
from .targets import Outcome, Target

_FEW_REFERRERS = 3


class Standing(StrEnum):
    """Whether a relation is answered, one-sided or broken."""

    ANSWERED = "answered"
    ONE_SIDED = "one-sided"
    BROKEN = "broken"
    EXTERNAL = "external"
    NO_FACT = "no fact"
    """It resolves, but is no FRBR pair between two entities, and so needs no inverse."""


class Graph(GraphTables):
    """Every question first takes in the edits made since the last one."""

    def index(self, document: Document) -> FileIndex:
        self.refresh()
        return self._indexes[document]

    def ids_in(self, document: Document) -> set[str]:
        """Without first taking in the edits to all files, as other questions do."""
        if document in self._files.changed or document not in self._indexes:
            return set(ids_in_tree(document))
        return set(self._indexes[document].ids.all)

    def is_current(self, index: FileIndex) -> bool:
        """Whether its file is still there and unchanged, so that what was derived from it holds."""
        self.refresh()
        return self._indexes.get(index.document) is index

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
