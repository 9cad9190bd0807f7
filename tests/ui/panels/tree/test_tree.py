import random
from functools import partial

import pytest
from PySide6.QtCore import QModelIndex, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from mei_frbr.errors import EditError
from mei_frbr.operations import entities, moving, titles
from mei_frbr.operations.titles import set_title
from mei_frbr_ui import preferences
from mei_frbr_ui.panels.tree.model import TreeModel
from mei_frbr_ui.widgets.models import Role
from tests.support.catalogues import XI, header, manifestation, work, write
from tests.support.editor import (
    add,
    by_id,
    click,
    index_of,
    name_editor,
    outline,
    press,
    rows,
    select,
    type_name,
)
from tests.support.shared import needs_schemas, schema_errors

MOVE = Qt.DropAction.MoveAction


@pytest.fixture(autouse=True)
def view_of_files(user_folders):
    preferences.set_shows_files(True)


@pytest.fixture
def ring(open_window, sample):
    return open_window(sample("ring-nested.xml"))


def test_it_shows_lists_and_names_untitled_entities(open_window, sample):
    lines = outline(open_window(sample("pavane.xml")))
    assert lines[1:4] == ["  Works", "    Pavane pour une infante défunte", "      Expressions"]
    assert "        Pavane pour une infante défunte (orchestra)" in lines


def test_it_lists_what_stands_in_for_a_missing_include(open_window, tmp_path):
    fallback = f"<xi:fallback>{work('f')}</xi:fallback>"
    include = f'<xi:include {XI} href="gone.xml">{fallback}</xi:include>'
    lines = outline(open_window(write(tmp_path, {"a.xml": header(work("w", parts=include))})))
    assert lines[-2] == "  In place of a missing file"


@pytest.mark.parametrize("name", ["ring-files", "print-and-copies.xml"])
def test_qt_finds_no_fault_in_the_model(open_window, sample, qtmodeltester, name):
    window = open_window(sample(name))
    model = window.panel("tree").model
    qtmodeltester.check(model)
    window.action("duplicate").trigger()
    window.action("move-up").trigger()
    window.session.undo()
    window.session.undo()
    qtmodeltester.check(model)


@pytest.mark.parametrize("shows_files", [True, False])
def test_after_random_edits_it_equals_a_fresh_model(open_window, sample, shows_files):
    preferences.set_shows_files(shows_files)
    window = open_window(sample("ring-files"))
    session, chance = window.session, random.Random(5)
    model = window.panel("tree").model
    for _ in range(60):
        one, other = chance.sample(session.catalogue.entities, 2)
        operation = chance.choice(
            [
                lambda edit, a=one: entities.add_entity(edit, a, a.level, "New"),
                lambda edit, a=one: entities.delete_entity(edit, a),
                lambda edit, a=one: entities.duplicate_entity(edit, a),
                lambda edit, a=one: moving.reorder_entity(edit, a, chance.choice([-2, 1])),
                lambda edit, a=one, b=other: moving.move_entity(edit, a, b),
                lambda edit, a=one: titles.rename(edit, a, str(chance.random())),
                None,
            ]
        )
        session.go_to(one)
        try:
            session.apply("Edit", operation) if operation else session.undo()
        except EditError:
            continue
        fresh = TreeModel(session)
        assert [each.data() for each in rows(model)] == [each.data() for each in rows(fresh)]
        current, selection = model.node(window.panel("tree").view.currentIndex()), session.selection
        assert current.entity is selection.entity or current.key is selection.document


def test_works_of_one_header_keep_their_order_through_edits(open_window, tmp_path):
    preferences.set_shows_files(False)
    works = "".join(
        f'<work xml:id="{id_}"><identifier label="No.">{number}</identifier>'
        f"<title>{id_}</title></work>"
        for id_, number in (("a", 1), ("b", 2), ("c", 2), ("d", 3))
    )
    window = open_window(write(tmp_path, {"a.xml": header(works)}))
    session, model = window.session, window.panel("tree").model

    def order_after(id_, change):
        session.apply("Edit", lambda edit: change(edit, by_id(window, id_)))
        assert [e.data() for e in rows(model)] == [e.data() for e in rows(TreeModel(session))]
        return "".join(model.node(model.index(row, 0)).entity.id for row in range(4))

    assert order_after("a", lambda edit, work: titles.rename(edit, work, "z")) == "abcd"
    assert order_after("b", lambda edit, work: titles.rename(edit, work, "y")) == "acbd"
    assert order_after("d", lambda edit, work: entities.add_entity(edit, work, "work")) == "acbd"
    assert order_after("a", lambda edit, work: edit.set_text(work.element[0], "9")) == "cbda"


def test_renaming_in_place_changes_only_the_title(ring):
    entity = select(ring, "rheingold")
    before = entity.document.to_bytes()
    press(ring, "F2")
    assert name_editor(ring).text() == "Das Rheingold"
    type_name(ring, "<b>Gold</b> & Co")
    expected = before.replace(b">Das Rheingold<", b">&lt;b&gt;Gold&lt;/b&gt; &amp; Co<", 1)
    assert entity.document.to_bytes() == expected
    assert "<b>" not in index_of(ring, entity).data(Role.ToolTipRole)


def test_saving_right_after_enter_renames_once_and_without_a_warning(ring, qtlog):
    entity = select(ring, "rheingold")
    press(ring, "F2")
    name_editor(ring).setText("Gold")
    QTest.keyClick(name_editor(ring), Qt.Key.Key_Return)  # Qt commits this only later.
    ring.session.commit_requested.emit()
    QApplication.processEvents()
    assert entity.title == "Gold"
    assert [each.message for each in qtlog.records if "editor" in each.message] == []


def test_renaming_a_namesake_edits_its_title_without_its_mark(open_window, tmp_path):
    sources = manifestation("a", title="Parts") + manifestation("b", title="Parts")
    window = open_window(write(tmp_path, {"a.xml": header(work("w"), sources)}))
    entity = select(window, "a")
    assert index_of(window, entity).data() == "Parts (1 of 2)"
    press(window, "F2")
    assert name_editor(window).text() == "Parts"
    type_name(window, "Score")
    assert index_of(window, select(window, "b")).data() == "Parts" and entity.title == "Score"


def test_a_derived_name_is_not_written_by_merely_opening_the_editor(open_window, sample):
    window = open_window(sample("pavane.xml"))
    select(window, "pavane-orchestra")
    press(window, "F2")
    type_name(window, "")
    assert not window.session.is_modified


def test_saving_takes_a_name_that_is_still_being_typed(ring):
    entity = select(ring, "rheingold")
    press(ring, "F2")
    name_editor(ring).insert("Half typed")
    ring.action("save").trigger()
    assert b"Half typed" in entity.document.path.read_bytes()


@needs_schemas
@pytest.mark.parametrize("version", ["2013", "5.1"])
def test_a_new_file_is_filled_from_the_tree_and_is_valid(open_window, dialogs, tmp_path, version):
    window = open_window()

    def fill(dialog):
        dialog.title.setText("Première Suite")
        dialog.folder.setText(str(tmp_path))
        dialog.version.setCurrentText(f"MEI {version}")
        dialogs.press(dialog, "Create")

    dialogs.expect(fill)
    window.action("new").trigger()
    assert not window.action("add-item").isEnabled()
    for what in ("expression", "part", "manifestation", "item"):
        add(window, what, f"My {what}")
    assert [line.strip() for line in outline(window)][1:] == [
        *("Works", "Première Suite", "Expressions", "My expression", "Parts", "My part"),
        *("Manifestations", "My manifestation", "Items", "My item"),
    ]
    assert len(window.session.history.done) == 5
    window.action("save").trigger()
    document = window.session.selection.document
    assert str(document.version) == version
    assert schema_errors((tmp_path / "premiere-suite.xml").read_bytes(), document.version) == []


def test_a_drop_moves_and_keeps_selection_and_unfolding(ring):
    panel = ring.panel("tree")
    last = select(ring, "goetterdaemmerung")
    panel.view.expand(index_of(ring, last))
    parts = index_of(ring, last).parent()
    data = panel.model.mimeData([index_of(ring, last)])
    for target, row in ((parts, 0), (index_of(ring, by_id(ring, "siegfried")), -1)):
        assert panel.model.dropMimeData(data, MOVE, row, 0, target)
        QApplication.processEvents()
        assert last.siblings[0] is last
        assert panel.view.currentIndex() == index_of(ring, last)
        assert panel.view.isExpanded(index_of(ring, last))
    assert last.parent.id == "siegfried"


@pytest.mark.parametrize(
    ("dragged", "onto", "is_legal"),
    [
        ("rheingold", "walkuere", True),
        ("rheingold-stage", "walkuere", True),
        ("rheingold-copy", "walkuere-score", True),
        ("ring", "rheingold", False),
        ("rheingold", "rheingold-score", False),
        ("rheingold-copy", "walkuere", False),
        ("rheingold-stage", None, False),
    ],
)
def test_only_legal_places_take_a_drop(ring, dragged, onto, is_legal):
    model = ring.panel("tree").model
    data = model.mimeData([index_of(ring, by_id(ring, dragged))])
    target = index_of(ring, by_id(ring, onto)) if onto else model.index(0, 0)
    assert model.canDropMimeData(data, MOVE, -1, 0, target) is is_legal
    assert not model.canDropMimeData(data, MOVE, 0, 0, QModelIndex())


def test_a_list_takes_only_its_own_level(ring):
    model = ring.panel("tree").model
    data = model.mimeData([index_of(ring, by_id(ring, "walkuere"))])
    expressions = index_of(ring, by_id(ring, "rheingold-stage")).parent()
    assert not model.canDropMimeData(data, MOVE, 0, 0, expressions)


def test_move_into_does_it_by_keyboard(ring, dialogs):
    entity = select(ring, "rheingold-copy")

    def choose(dialog):
        assert {each.icon for each in dialog.picker.model.choices} == {"manifestation", "item"}
        QTest.keyClicks(dialog.picker.search, "siegfried-score")
        QTest.keyClick(dialog.picker.search, Qt.Key.Key_Return)

    dialogs.expect(choose)
    ring.action("move-to").trigger()
    assert entity.parent.id == "siegfried-score"


def test_the_filter_ignores_accents_and_gives_way_to_navigation(ring):
    panel, everything = ring.panel("tree"), outline(ring)
    QTest.keyClicks(panel.filter_box, "WALKURE")
    QTest.keyClick(panel.filter_box, Qt.Key.Key_Return)
    assert ring.session.selection.entity.id == "walkuere"
    assert not any("Siegfried" in line for line in outline(ring))
    ring.session.go_to(by_id(ring, "siegfried"))
    assert (panel.filter_box.text(), outline(ring)) == ("", everything)
    panel.filter_box.setText("nothing has these words")
    panel.apply_filter()
    assert add(ring, "part", "Seen").title == "Seen"


@pytest.mark.parametrize(("typed", "found"), [("cnw 25", ["a"]), ("sleep", ["b"]), ("(", [])])
def test_the_filter_knows_every_title_and_whole_numbers(open_window, tmp_path, typed, found):
    works = """<work xml:id="a"><identifier>op. 3</identifier>
        <identifier label="CNW">025</identifier><title>A</title></work>
        <work xml:id="b"><identifier label="CNW">125</identifier>
        <title>Søvnen</title><title xml:lang="en">Sleep</title></work>"""
    window = open_window(write(tmp_path, {"x.xml": header(works)}))
    panel = window.panel("tree")
    panel.filter_box.setText(typed)
    panel.apply_filter()
    shown = [panel.model.node(each).entity for each in rows(panel.model)]
    assert [each.id for each in shown if each] == found


def test_badges_count_the_problems_below_and_follow_edits(open_window, tmp_path):
    parts = work("b", "hasSupplement #c", "hasImitation #gone")
    window = open_window(write(tmp_path, {"a.xml": header(work("a", parts=parts) + work("c"))}))
    panel = window.panel("tree")
    whole = index_of(window, by_id(window, "a"))
    assert whole.data(Role.AccessibleTextRole) == "A, work, 1 error, 1 warning"
    panel.only_problems.click()
    assert "    C" not in outline(window)
    window.panel("problems").fix_all.click()
    assert index_of(window, by_id(window, "a")).data(Role.AccessibleTextRole) == "A, work, 1 error"


def test_delete_says_what_points_at_it_and_undo_reselects(open_window, sample, dialogs):
    window = open_window(sample("ring-files"))
    entity = select(window, "rheingold")
    dialogs.expect("Delete")
    press(window, "Del")
    assert "has the part “Das Rheingold” (ring.xml:" in dialogs.seen[-1]
    assert not entity.exists
    assert "dangling-target" not in {each.code for each in window.session.findings}
    window.action("undo").trigger()
    assert window.session.selection.entity is entity
    assert not window.session.is_modified


def test_the_row_of_a_list_never_deletes_its_owner(ring):
    click(ring.panel("tree").view, index_of(ring, by_id(ring, "rheingold")).parent())
    assert ring.session.selection.entity.id == "ring"
    assert not ring.action("delete").isEnabled()
    assert ring.action("add-part").isEnabled()


def test_a_refused_id_is_asked_for_again(ring, dialogs):
    def typing(text):
        return lambda dialog: (dialog.setTextValue(text), dialog.accept())

    entity = select(ring, "rheingold-stage")
    dialogs.expect(typing("1 a"), "OK", typing("gold"))
    ring.action("change-id").trigger()
    assert entity.id == "gold"
    assert b'target="#gold"' in entity.document.to_bytes()


@needs_schemas
def test_citations_are_shown_and_edited(open_window, sample):
    path = sample("pavane.xml")
    window = open_window(path)
    window.action("add-citation").trigger()
    type_name(window, "Orenstein 1975")
    assert outline(window)[-2:] == ["  Cited sources", "    Orenstein 1975"]
    document = window.session.selection.document
    assert window.session.selection.entity is None
    assert schema_errors(document.to_bytes(), document.version) == []
    window.action("delete").trigger()
    assert document.to_bytes() == path.read_bytes()


def test_an_unreadable_file_shows_its_cause_and_can_be_read_again(open_window, tmp_path):
    window = open_window(write(tmp_path, {"a.xml": header(work("a")), "b.xml": "<mei>\n<a></b>"}))
    panel = window.panel("tree")
    click(panel.view, panel.model.index(0, 0))
    assert panel.remark.text().startswith("b.xml:2: ")
    write(tmp_path, {"b.xml": header(work("b"))})
    panel.remedy.click()
    assert window.session.selection.document.path.name == "b.xml"
    assert window.session.findings == []


def test_a_reloaded_file_keeps_selection_and_unfolding(ring):
    view = ring.panel("tree").view
    entity = select(ring, "siegfried")
    view.expand(index_of(ring, by_id(ring, "walkuere")))
    ring.session.reload(entity.document)
    assert view.currentIndex() == index_of(ring, by_id(ring, "siegfried"))
    assert view.isExpanded(index_of(ring, by_id(ring, "walkuere")))


def test_the_context_menu_offers_what_fits(ring):
    select(ring, "rheingold")
    ring.panel("tree").view.customContextMenuRequested.emit(QPoint(5, 5))
    menu = QApplication.activePopupWidget()
    names = {each.objectName() for each in menu.actions()}
    menu.close()
    assert {"add-expression", "rename", "move-down", "delete", "to-relational"} <= names
    assert not {"move-up", "add-item", "open-for-editing"} & names


def test_files_stand_in_the_order_of_their_numbers(open_window, tmp_path):
    names = ["B_5.xml", "B_19.xml", "B_100.xml"]
    model = open_window(write(tmp_path, dict.fromkeys(names, header()))).panel("tree").model
    assert [model.node(model.index(row, 0)).document.path.name for row in range(3)] == names


def test_a_file_row_follows_its_title_also_when_out_of_view(open_window, tmp_path):
    window = open_window(write(tmp_path, {f"{n}.xml": header(work(f"w{n}")) for n in range(60)}))
    model = window.panel("tree").model
    for row in (1, 59):
        entity = by_id(window, f"w{row}")
        assert model.index(row, 0).data() == f"W{row}"
        window.session.apply("Rename", partial(set_title, entity=entity, words="New"))
        assert model.index(row, 0).data() == "New"
        window.session.undo()
        assert model.index(row, 0).data() == f"W{row}"
