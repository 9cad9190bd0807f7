"""Using the editor's tree and dialogs as a user does: with clicks and keys."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

LEFT = Qt.MouseButton.LeftButton


def rows(model, parent=None):
    """Every index of a model, depth first."""
    parent = QModelIndex() if parent is None else parent
    for row in range(model.rowCount(parent)):
        index = model.index(row, 0, parent)
        yield index
        yield from rows(model, index)


def outline(window):
    """The tree's texts, indented."""
    return ["  " * _depth(each) + each.data() for each in rows(window.panel("tree").model)]


def _depth(index):
    return 1 + _depth(index.parent()) if index.parent().isValid() else 0


def by_id(window, id_):
    return next(each for each in window.session.catalogue.entities if each.id == id_)


def index_of(window, entity):
    model = window.panel("tree").model
    return model.index_of(
        model.deepest([entity.document, entity.element, *entity.element.iterancestors()])
    )


def click(view, index, *, twice=False):
    view.scrollTo(index)
    centre = view.visualRect(index).center()
    QTest.mouseClick(view.viewport(), LEFT, pos=centre)
    if twice:
        QTest.mouseDClick(view.viewport(), LEFT, pos=centre)
    QApplication.processEvents()


def select(window, entity):
    """Click an entity, or the one with an id, in the tree."""
    entity = by_id(window, entity) if isinstance(entity, str) else entity
    view, index = window.panel("tree").view, index_of(window, entity)
    if view.currentIndex() != index:
        click(view, index)
    view.setFocus()
    return entity


def name_editor(window):
    view = window.panel("tree").view
    editor = view.indexWidget(view.currentIndex())
    assert isinstance(editor, QLineEdit), "nothing is being renamed"
    return editor


def type_name(window, name):
    editor = name_editor(window)
    editor.insert(name)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()


def add(window, what, name):
    """`what` is a level or "part"."""
    window.action(f"add-{what}").trigger()
    type_name(window, name)
    return window.session.selection.entity


def press(window, keys):
    if not window.isActiveWindow():  # Without a window manager, a dialog keeps the activation.
        window.activateWindow()
        QApplication.processEvents()
    QTest.keySequence(QApplication.focusWidget() or window, keys)
    QApplication.processEvents()


def relating(dialogs, rel, search, *, inverse=True, button="Add"):
    """An answer for the relation dialog."""

    def answer(dialog):
        dialog.kind.setCurrentIndex(dialog.kind.findData(rel))
        dialog.picker.search.setText(search)
        dialog.inverse.setChecked(inverse)
        dialogs.press(dialog, button)

    return answer
