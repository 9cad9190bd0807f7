"""Any sequence of operations keeps files valid and the live audit true, and undoes exactly."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mei_frbr import Catalogue, apply_fixes, audit, convert
from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.errors import EditError
from mei_frbr.mei.structure import Level
from mei_frbr.mei.versions import RELEASED
from mei_frbr.operations.entities import add_entity, delete_entity, duplicate_entity
from mei_frbr.operations.files import rename_file
from mei_frbr.operations.ids import set_id
from mei_frbr.operations.moving import move_entity, reorder_entity
from mei_frbr.operations.relations import add_relation, change_relation, remove_relation
from mei_frbr.operations.titles import rename, set_label
from tests.support.laws import assert_bytes_match_tree
from tests.support.random_catalogues import random_catalogue
from tests.support.validity import validity_errors


def random_operation(rng, edit):
    catalogue = edit.catalogue
    pick, entities, documents = rng.choice, catalogue.entities, catalogue.documents
    entity, other, place = pick(entities), pick(entities), pick(entities + documents * 3)
    rel = pick(list(catalogue.vocabulary)).name
    links = [link for each in documents for link in catalogue.graph.links_in(each).links]
    operations = [
        lambda: add_entity(edit, place, pick(list(Level)), pick(["", "Neu & <alt>"])),
        lambda: duplicate_entity(edit, entity),
        lambda: len(entities) > len(entity.walk()) and delete_entity(edit, entity),
        lambda: move_entity(edit, entity, place),
        lambda: move_entity(edit, entity, other.parent or other.document, before=other),
        lambda: reorder_entity(edit, entity, pick([-1, 1])),
        lambda: rename(edit, entity, pick(["", "Allegro molto", "Größe"])),
        lambda: set_label(edit, entity, pick(["", '"A"'])),
        lambda: set_id(edit, entity, pick(["", "new", other.id or "x"])),
        lambda: add_relation(edit, entity, rel, other, inverse=pick([True, False])),
        lambda: (
            links
            and change_relation(
                edit, pick(links), rel=pick([None, rel]), target=pick([None, other])
            )
        ),
        lambda: links and remove_relation(edit, pick(links)),
        lambda: apply_fixes(edit, audit(catalogue)),
        lambda: convert(edit, pick(["relational", "hierarchical"]), pick([None, [entity]])),
        lambda: rename_file(edit, entity.document, catalogue.base / pick(["x.xml", "a b/y.xml"])),
    ]
    pick(operations)()


def summary(findings):
    return [(each.file, each.line, each.code, each.fixable) for each in findings]


def check_random_operations(folder, version, seed):
    rng, catalogue = random.Random(seed), random_catalogue(folder, version, seed)
    original = {each.path: each.to_bytes() for each in catalogue.documents}
    auditor, edits = Auditor(catalogue), []
    for _ in range(12):
        try:
            with catalogue.edit() as edit:
                random_operation(rng, edit)
        except EditError:
            assert edit.is_empty
        edits.append(edit)
        live = auditor.findings()
        assert "dangling-target" not in {each.code for each in live}
    catalogue.save()
    assert summary(live) == summary(audit(Catalogue.open(folder)))
    final = {each.path: each.to_bytes() for each in catalogue.documents}
    for document in catalogue.documents:
        assert_bytes_match_tree(document)
        assert validity_errors(document.to_bytes(), version) == []
    for edit in reversed(edits):
        edit.undo()
    assert {each.path: each.to_bytes() for each in catalogue.documents} == original
    for edit in edits:
        edit.redo()
    assert {each.path: each.to_bytes() for each in catalogue.documents} == final


@pytest.mark.parametrize("version", RELEASED)
@settings(max_examples=15)
@given(seed=st.integers(0, 2**32))
def test_random_operations(tmp_path_factory, version, seed):
    check_random_operations(tmp_path_factory.mktemp("edits"), version, seed)
