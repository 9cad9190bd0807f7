from mei_frbr.operations.entities import delete_entity, duplicate_entity
from mei_frbr.operations.files import rename_file
from tests.support.catalogues import catalogue_of, facts_of, header, manifestation, work


def test_a_duplicate_does_not_make_a_pointer_to_its_file_ambiguous(tmp_path):
    files = {"a.xml": header(work("a")), "b.xml": header(work("b", "hasImitation a.xml"))}
    catalogue = catalogue_of(tmp_path, files)
    with catalogue.edit() as edit:
        duplicate_entity(edit, catalogue.entity("a.xml#a"))
    assert facts_of(catalogue) == {("b", "hasImitation", "a")}


def test_a_delete_does_not_turn_a_pointer_to_its_file_to_another_entity(tmp_path):
    files = {
        "a.xml": header(work("a"), manifestation("m") + manifestation("n")),
        "b.xml": header(manifestations=manifestation("b", "hasSupplement a.xml")),
    }
    catalogue = catalogue_of(tmp_path, files)
    with catalogue.edit() as edit:
        delete_entity(edit, catalogue.entity("a.xml#n"))
    assert facts_of(catalogue) == {("b", "hasSupplement", "a")}


def test_paths_with_backslashes_mean_the_same_from_another_folder(tmp_path):
    catalogue = catalogue_of(tmp_path, header(work("a", r"references \rooted.xml scans\1.pdf")))
    with catalogue.edit() as edit:
        rename_file(edit, catalogue.documents[0], tmp_path / "sub/a.xml")
    assert r'"\rooted.xml ../scans/1.pdf"' in catalogue.documents[0].to_text()
