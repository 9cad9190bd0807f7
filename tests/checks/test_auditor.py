"""Edits whose effects the editor's audit could miss, and findings that must not follow edits."""

from dataclasses import replace

from mei_frbr import Finding, audit, fix
from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.checks.findings import Severity
from mei_frbr.description.numbers import Numbering
from mei_frbr.mei.names import MEI_NAMESPACE
from mei_frbr.operations.entities import delete_entity
from mei_frbr.operations.relations import add_relation
from mei_frbr.operations.titles import rename
from tests.checks.test_required import project
from tests.support.catalogues import catalogue_of, expression, header, manifestation, work


def watching(catalogue):
    auditor = Auditor(catalogue)
    auditor.findings()
    return auditor


def assert_current(auditor, catalogue):
    assert sorted(map(str, auditor.findings())) == sorted(map(str, audit(catalogue)))


def test_other_files_speak_in_the_order_of_their_paths(tmp_path):
    files = {
        "a.xml": header(work("a")),
        "b.xml": header(work("b", "hasPart c.xml#c")),
        "c.xml": header(work("c", title="")),
    }
    catalogue = catalogue_of(tmp_path, files)
    first, _, part = catalogue.entities
    with catalogue.edit() as edit:
        add_relation(edit, first, "hasPart", part, inverse=False)
    assert [each.subject.id for each in catalogue.graph.facts_about(part)] == ["a", "b"]
    assert part.name == "A, I"


def test_a_twin_leaves_a_list_that_is_the_root(tmp_path):
    text = f'<expressionList xmlns="{MEI_NAMESPACE}"><expression/><expression/></expressionList>'
    catalogue = catalogue_of(tmp_path, text)
    auditor = Auditor(catalogue)
    assert len(auditor.findings()) == 2
    with catalogue.edit() as edit:
        edit.remove(catalogue.entities[0].element)
    assert auditor.findings() == []


def test_findings_inside_an_entity_move_with_it(tmp_path):
    rules = """<level name="work"><field name="performance"><field name="date" required="true"/>
        </field></level>"""
    events = '<history><eventList type="performances"><event>Oslo</event></eventList></history>'
    works = "\n".join(f"<work><title>{each}</title>{events}</work>" for each in "AB")
    catalogue = project(tmp_path, rules, {"a.xml": header(works)})
    auditor, (first, second) = watching(catalogue), catalogue.entities
    with catalogue.edit() as edit:
        edit.remove(first.element)
        edit.set_tail(second.element, "\n")
        edit.insert(second.container, first.element, after=second.element)
    assert [each.entity for each in auditor.findings()] == [second, first]


def test_the_first_dangling_targets_keep_their_suggestions(tmp_path):
    works = [work(f"work{number}", f"hasRevision #wrok{number}") for number in range(60)]
    catalogue = catalogue_of(tmp_path, header("\n".join(works)))
    auditor = watching(catalogue)
    with catalogue.edit() as edit:
        rename(edit, catalogue.entities[0], "Overture")
    assert_current(auditor, catalogue)


def test_a_name_that_comes_from_a_third_file(tmp_path):
    files = {
        "a.xml": header(work("a", "hasExemplar b.xml#b", "hasExemplar b.xml#b")),
        "b.xml": header(work("b", "isPartOf c.xml#c", title="")),
        "c.xml": header(work("c", "hasPart b.xml#b")),
    }
    catalogue = catalogue_of(tmp_path, files)
    auditor = watching(catalogue)
    with catalogue.edit() as edit:
        rename(edit, catalogue.entity("c.xml#c"), "Suite")
    assert_current(auditor, catalogue)


def test_names_do_not_depend_on_which_is_asked_for_first(tmp_path):
    parts = work("a", title="Air") + manifestation("b", title="Air")
    one, other = (catalogue_of(tmp_path, header(work("w", parts=parts))) for _ in range(2))
    backwards = [each.name for each in reversed(other.entities)]
    assert [each.name for each in one.entities] == backwards[::-1]


def test_a_conflicted_copy_whose_original_is_deleted_but_not_yet_saved(tmp_path):
    names = ["a.xml", "a (conflicted copy 2024-01-01).xml"]
    catalogue = catalogue_of(tmp_path, dict.fromkeys(names, header(work("a"))))
    auditor = watching(catalogue)
    with catalogue.edit() as edit:
        edit.delete_file(catalogue.entity("a.xml#a").document)
    [finding] = auditor.findings()
    assert "There is no a.xml" in finding.message


def test_numbers_go_with_the_last_file(tmp_path):
    catalogue = catalogue_of(tmp_path, header('<work><identifier label="A">1</identifier></work>'))
    numbering = catalogue.derived(Numbering)
    assert numbering.label == "A"
    catalogue.close(catalogue.documents[0])
    assert (numbering.label, list(numbering.identifiers())) == ("", [])


def test_an_audit_keeps_its_words_after_an_edit_and_an_undo(tmp_path):
    catalogue = catalogue_of(tmp_path, header(work("a", "hasAdaptation #b") + work("b")))
    [before] = audit(catalogue)
    with catalogue.edit() as edit:
        rename(edit, catalogue.entities[1], "Suite")
    [after] = audit(catalogue)
    edit.undo()
    assert "“B”" in before.message
    assert "“Suite”" in after.message


def test_what_was_fixed_is_worded_as_it_was_found(tmp_path):
    untitled = expression("e", "isRevisionOf #f", title="")
    catalogue = catalogue_of(tmp_path, header(work("w", members=untitled + expression("f"))))
    expected = [each.message for each in audit(catalogue)]
    with catalogue.edit() as edit:
        result = fix(edit)
        delete_entity(edit, catalogue.entity("a.xml#e"))
    assert [each.message for each in result.fixed] == expected != []


def test_a_script_makes_and_changes_a_finding_by_its_documented_names():
    own = Finding(code="mine", severity=Severity.NOTE, file="a.xml", line=3, message="Look.")
    assert str(replace(own, file="b.xml")) == "b.xml:3: note: Look. [mine]"
    assert str(replace(own, line=4, message="See.")) == "a.xml:4: note: See. [mine]"
