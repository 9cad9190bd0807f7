"""After any edits, the graph and the findings are those of a fresh load."""

import random
from contextlib import suppress

import pytest

from mei_frbr import Catalogue, audit
from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.description.numbers import Numbering
from mei_frbr.errors import EditError
from mei_frbr.frbr.entity import Entity
from mei_frbr.mei.document import Document, document_at
from mei_frbr.mei.names import new_element
from mei_frbr.mei.placement import ensure_path
from mei_frbr.mei.structure import Level
from mei_frbr.mei.versions import LATEST, RELEASED
from mei_frbr.operations.entities import add_entity
from mei_frbr.operations.field_texts import set_field
from mei_frbr.operations.relations import add_relation
from mei_frbr.operations.titles import rename
from mei_frbr.xml import layout
from mei_frbr.xml.base import XML_BASE
from mei_frbr.xml.nodes import XML_ID, Element
from tests.operations.test_random_edits import random_operation
from tests.support.catalogues import catalogue_of, header, work
from tests.support.random_catalogues import random_catalogue

_IDS = ["new", "other", "work_0", "expression_1", "1 bad"]
_POINTERS = [*(f"#{each}" for each in _IDS[:4]), "new", "file0.xml", "file1.xml", "file1.xml#other"]
_RELS = ["hasPart", "isPartOf", "hasSuccessor", "hasRealization", "isEmbodimentOf", "hasRevision"]
_RELS += ["hasReproduction", "isSuccessorOf", "hasEmbodiment", "hasExemplar"]


def random_change(rng, edit):
    catalogue, pick = edit.catalogue, rng.choice
    entity, other = pick(catalogue.entities), pick(catalogue.entities)
    works = [each for each in catalogue.entities if each.level is Level.WORK] or [entity]

    relations = catalogue.graph.index(entity.document).relations
    pointers = [*_POINTERS, *(f"#{each.id}" for each in [*entity.siblings, other] if each.id)]

    def move_without_care():
        place = pick(catalogue.graph.index(entity.document).entities)
        if place not in entity.walk() and None not in (entity.container, place.container):
            edit.remove(entity.element)
            edit.insert(place.container, entity.element, after=place.element)

    def write_relation():
        holder = ensure_path(edit, entity.element, "relationList", entity.document.version)
        attributes = {"rel": pick([*_RELS, "hasPrat"]), "target": pick(pointers)}
        attributes |= pick([{}, {}, {"plist": pick(_POINTERS)}, {XML_BASE: "sub/"}])
        layout.insert(edit, holder, new_element("relation", attributes=attributes), after=None)

    operations = [
        write_relation,
        lambda: add_relation(edit, entity, pick(_RELS), other, inverse=pick([True, False])),
        lambda: add_relation(edit, entity, pick(_RELS), pick(entity.siblings), inverse=False),
        lambda: add_entity(
            edit, entity, entity.level, "Allegro", before=pick([None, *entity.components])
        ),
        lambda: add_entity(edit, pick([entity, entity.document]), pick(list(Level))),
        lambda: rename(edit, entity, pick(["", "Allegro", "Größe"])),
        lambda: [edit.set_attribute(e.element, "n", pick([None, *"123"])) for e in entity.siblings],
        lambda: set_field(edit, pick(works), "identifier", pick(["1", "2"])),
        lambda: edit.set_attribute(pick(list(entity.element.iter("*"))), XML_ID, pick(_IDS)),
        lambda: edit.set_attribute(entity.element, pick(["label", XML_BASE]), "sub/"),
        lambda: edit.set_attribute(entity.element, XML_ID, None),
        lambda: relations and edit.set_attribute(pick(relations), "target", pick(pointers)),
        lambda: relations and edit.set_attribute(pick(relations), "rel", pick(_RELS)),
        lambda: relations and edit.set_text(pick(relations), "Doubtful"),
        lambda: len(catalogue.entities) > 2 * len(entity.walk()) and edit.remove(entity.element),
        lambda: edit.set_attribute(entity.element, "corresp", pick([None, *pointers])),
        move_without_care,
        *[lambda: random_operation(rng, edit)] * 4,
    ]
    pick(operations)()


def plain(value):
    """With elements, entities and files as their places, which two catalogues share."""
    if isinstance(value, Entity):
        return plain(value.element)
    if isinstance(value, Element):
        return document_at(value).path.name, value.getroottree().getpath(value)
    if isinstance(value, Document):
        return value.path.name
    if isinstance(value, dict):
        return plain(list(value.items()))
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    if hasattr(value, "far_end"):
        return plain((value.relation, value.owner, value.subject, value.target, value.fact))
    return str(value)


def derived(catalogue, findings):
    assert [(each.file, each.line) for each in findings] == sorted(
        (each.file, each.line) for each in findings
    )
    graph, found = catalogue.graph, {}
    for document in catalogue.documents:
        index, links = graph.index(document), graph.links_in(document)
        found[document.path] = plain(
            [
                [index.entities, index.relations, sorted(index.ids.all), sorted(index.foreign_ids)],
                [(index.with_id(each), sorted(plain(graph.holders_of(each)))) for each in _IDS],
                [index.top_level(each) for each in Level],
                [index.mentions_of_files(), sorted(graph.ids_in(document))],
                [document.line_of(each) for each in document.root.iter("*")],
                [links.links, links.pointers, links.stated, links.nesting.facts],
                [(graph.standing(k), links.by_relation[k.relation]) for k in links.links],
                [[links.by_owner[e], links.by_target[e]] for e in (None, *index.entities)],
                [links.facts_about(each) for each in index.entities],
                [graph.states(k.owner, k.rel_name, k.pointer) for k in links.links if k.owner],
                [sorted(plain(each)) for each in (graph.referrers(document), [*links.by_pointer])],
                [(each.key, each.name, graph.facts_about(each)) for each in index.entities],
            ],
        )
    numbering = catalogue.derived(Numbering)
    found["numbers"] = plain([*numbering.identifiers(), numbering.label])
    found["findings"] = sorted((str(each), each.fixable) for each in findings)
    return found


def check_changes(folder, seed):
    rng = random.Random(seed)
    version = rng.choice([LATEST, *RELEASED])
    catalogue = random_catalogue(folder, version, seed, includes=seed % 3 == 0)
    auditor = Auditor(catalogue)

    def compare():
        live = derived(catalogue, auditor.findings())
        catalogue.save()
        fresh = Catalogue.open(folder)
        assert live == derived(fresh, audit(fresh))

    for _ in range(8):
        with suppress(EditError), catalogue.edit() as edit:
            for _ in range(rng.choice([1, 1, 3])):
                random_change(rng, edit)
        if not catalogue.entities:
            edit.undo()
        elif rng.random() < 0.3:
            auditor.findings()
            edit.undo()
            compare()
            edit.redo()
        compare()


@pytest.mark.parametrize("seed", range(8))
def test_as_after_a_fresh_load(tmp_path, seed):
    check_changes(tmp_path, seed)


def test_earlier_links_are_not_resolved_again(tmp_path):
    catalogue = random_catalogue(tmp_path, LATEST, 1, includes=False)

    def links():
        return {k for each in catalogue.documents for k in catalogue.graph.links_in(each).links}

    before, first = links(), catalogue.entities[0]
    with catalogue.edit() as edit:
        rename(edit, first, "Overture")
        add_relation(edit, first, "hasRevision", add_entity(edit, first, first.level, "Coda"))
    assert before
    assert before < links()


def test_an_edit_does_not_reach_relations_that_were_undone_before(tmp_path):
    catalogue = catalogue_of(tmp_path, header(work("a")))
    graph, [whole], sizes = catalogue.graph, catalogue.entities, []
    for _ in range(4):
        revision = graph.revision
        with catalogue.edit() as edit:
            add_relation(edit, whole, "hasRevision", add_entity(edit, whole, whole.level, "Coda"))
        sizes.append(len(graph.reach(revision).elements[whole.document]))
        edit.undo()
    assert sizes[-1] <= sizes[1]


def test_findings_elsewhere_in_the_file_are_kept_and_show_the_edit(tmp_path):
    works = work("a") + "\n" + work("b", "hasAdaptation #c") + "\n" + work("c")
    catalogue = catalogue_of(tmp_path, header(works))
    auditor = Auditor(catalogue)
    [live], [fixed] = auditor.findings(), audit(catalogue)
    line = fixed.line
    with catalogue.edit() as edit:
        edit.set_tail(catalogue.entities[0].element, "\n\n\n")
    assert auditor.findings()[0] is live
    assert (live.line, fixed.line) == (line + 2, line)
