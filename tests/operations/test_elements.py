import pytest

from mei_frbr.errors import EditError
from mei_frbr.mei.names import child
from mei_frbr.mei.versions import Version
from mei_frbr.operations.elements import add_element, addable_names, remove_element
from tests.support.fields import one_of_each
from tests.support.shared import needs_schemas, schema_errors


@needs_schemas
@pytest.mark.parametrize("version", [Version.MEI_2013, Version.MEI_3, Version.MEI_5_1])
def test_whatever_is_offered_is_valid_two_levels_down(tmp_path, version):
    catalogue = one_of_each(tmp_path, version)
    document, count = catalogue.documents[0], 0
    with catalogue.edit() as edit:
        for parent in (each.element for each in catalogue.entities):
            for name in addable_names(document, parent):
                if name in addable_names(document, parent):
                    new = add_element(edit, document, parent, name)
                    for inner in addable_names(document, new)[:6]:
                        if inner in addable_names(document, new):
                            add_element(edit, document, new, inner)
                            count += 1
    assert schema_errors(document.checked_bytes(), version) == [] and count > 100


def test_what_is_needed_stays_and_what_is_single_is_offered_once(tmp_path):
    catalogue = one_of_each(tmp_path, Version.MEI_5_1)
    document, work = catalogue.documents[0], catalogue.entities[0].element
    with catalogue.edit() as edit:
        history = add_element(edit, document, work, "history")
        assert not {"history", "expressionList", "note"} & set(addable_names(document, work))
        for name in ("title", "expressionList"):
            with pytest.raises(EditError):
                remove_element(edit, document, child(work, name))
        remove_element(edit, document, history)
    assert not document.is_modified
