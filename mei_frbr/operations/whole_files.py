"""Keep relations that point at a whole file right while entities enter or leave that file.

`other.xml` means whichever entity stands for that file, so an edit can change its meaning. Wrap
such an edit in `keeping_whole_file_targets`.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..frbr.conflicted_copies import is_conflicted_copy
from ..frbr.edit import Edit
from ..frbr.entity import Entity
from ..frbr.links import Link
from ..frbr.pointers import PointerForm
from ..mei.document import Document
from .ids import can_be_pointed_at, ensure_id, pointer_to
from .pointers import replace_token
from .relations import add_inverse


@contextmanager
def keeping_whole_file_targets(edit: Edit, *documents: Document) -> Iterator[None]:
    """Relations to these whole files get an id where the block changes what they would mean."""
    catalogue, graph = edit.catalogue, edit.catalogue.graph
    origins = {each: None for d in documents for each in (d, *graph.referrers(d))}
    watched = set(documents)
    meant = [
        link
        for origin in filter(catalogue.is_open, origins)
        if origin in watched or not is_conflicted_copy(catalogue, origin)
        if not watched.isdisjoint(graph.links_in(origin).whole_files)
        for link in graph.links_in(origin).pointers
        if link.target.whole_file and link.target.document in watched
    ]
    yield
    strayed = []
    for link in meant:
        entity = link.target.entity
        if entity and entity.exists and catalogue.holds(link.document):
            now = graph.links_in(link.document).by_pointer.get(link.mention)
            if now is not None and now.target.entity is not entity:
                strayed.append((link, entity))
    for link, entity in strayed:
        if link.parsed.form is PointerForm.DATABASE:
            pointer = f"{link.pointer.partition('#')[0]}#{ensure_id(edit, entity)}"
        else:
            pointer = pointer_to(edit, link.relation, entity)
        replace_token(edit, *link.mention, pointer)


def answer_exactly(edit: Edit, leaving: Iterable[Entity]) -> None:
    """Before entities leave a file, add exact inverses where only a whole-file pointer answers."""
    catalogue, graph = edit.catalogue, edit.catalogue.graph
    gone = {each for entity in leaving for each in entity.walk()}
    homes = sorted({each.document for each in gone}, key=lambda each: each.path)
    wanted: dict[object, Link] = {}
    for document in dict.fromkeys(
        each for home in homes for each in (home, *graph.referrers(home))
    ):
        for link in graph.links_in(document).links:
            owner, target, answers = link.owner, link.target.entity, graph.answers(link)
            if (
                not (owner and target and answers)
                or link.is_mutual
                or owner.document is target.document
            ):
                continue
            if any(is_conflicted_copy(catalogue, each.document) for each in (owner, target)):
                continue
            ends = {end for each in (link, *answers) for end in (each.owner, each.target.entity)}
            is_exact = any((each.owner, each.target.entity) == (target, owner) for each in answers)
            can_write = catalogue.is_open(target.document) and (
                can_be_pointed_at(owner) if owner.id else catalogue.is_open(owner.document)
            )
            if can_write and not is_exact and not gone.isdisjoint(ends):
                wanted.setdefault((owner, link.rel, target), link)
    for link in wanted.values():
        add_inverse(edit, link)
