"""The File menu, apart from import and export."""

from PySide6.QtGui import QKeySequence

from mei_frbr.frbr.catalogue import Catalogue

from ...state.session import Session
from ...text import N_, tr
from ...widgets import prompts
from ...window import Window
from ..action import Action, Menu, has_document, has_files, has_work
from . import opening, saving

Key = QKeySequence.StandardKey


def is_read_only(session: Session) -> bool:
    document = session.selection.document
    return document is not None and not session.catalogue.is_open(document)


def open_for_editing(window: Window) -> None:
    if document := window.session.selection.document:
        window.session.make_editable(document)


def save(window: Window) -> None:
    """Where the selected file has no changes, it must be the others that are meant."""
    if (document := window.session.selection.document) and document.is_modified:
        saving.save_document(window, document)
    else:
        saving.save_all(window)


def save_as(window: Window) -> None:
    if document := window.session.selection.document:
        saving.save_as(window, document)


def recover(window: Window) -> None:
    from ...recovery.autosave import Autosave

    service = window.findChild(Autosave)
    if service is None or not service.offer():
        prompts.inform(window, tr("No earlier session has left unsaved work."))


def close_file(window: Window) -> None:
    if document := window.session.selection.document:
        name = window.session.catalogue.name_of(document.path)
        saving.close_document(window, document)
        if not window.session.catalogue.is_open(document):
            window.session.notify(tr("Closed {name}.", name=name))


def close_catalogue(window: Window) -> None:
    if window.confirm_discard():
        window.session.set_catalogue(Catalogue(defer_scores=True))


def _has_entities(session: Session) -> bool:
    document = session.selection.document
    return document is not None and bool(session.catalogue.graph.index(document).by_element)


def _is_in_one_file(session: Session) -> bool:
    document, several = session.selection.document, session.selection.several
    is_open = document is not None and session.catalogue.is_open(document)
    return is_open and all(each.document is document for each in several)


ACTIONS = [
    Action(
        "new",
        N_("&New file…"),
        Menu.FILE,
        "commands.files.new_file:new",
        shortcut=Key.New,
        icon="new",
    ),
    Action(
        "new-like",
        N_("New &work like this one…"),
        Menu.FILE,
        "commands.files.new_file:new_like_selected",
        _has_entities,
        "Ctrl+Shift+N",
        context=True,
    ),
    Action(
        "open", N_("&Open files…"), Menu.FILE, opening.open_files, shortcut=Key.Open, icon="file"
    ),
    Action(
        "open-folder",
        N_("Open &folder…"),
        Menu.FILE,
        opening.open_folder,
        shortcut="Ctrl+Shift+O",
        icon="open",
    ),
    Action("add-files", N_("A&dd files to those open…"), Menu.FILE, opening.add_files, has_files),
    Action(
        "open-for-editing",
        N_("Open &this file for editing"),
        Menu.FILE,
        open_for_editing,
        is_read_only,
        context=True,
    ),
    Action("save", N_("&Save"), Menu.FILE, save, has_work, Key.Save, "save", separated=True),
    Action("save-as", N_("Save &as…"), Menu.FILE, save_as, has_document, "Ctrl+Shift+S"),
    Action("save-all", N_("Save a&ll"), Menu.FILE, saving.save_all, has_work),
    Action(
        "review-changes",
        N_("Re&view changes…"),
        Menu.FILE,
        "commands.files.review:review_changes",
        has_work,
        "Ctrl+Shift+D",
        separated=True,
        settles=True,
    ),
    Action(
        "rename-file",
        N_("Rena&me file…"),
        Menu.FILE,
        "commands.files.renaming:rename",
        has_document,
        context=True,
    ),
    Action("recover", N_("Recover &unsaved work…"), Menu.FILE, recover),
    Action(
        "close-file",
        N_("Close this file"),
        Menu.FILE,
        close_file,
        _is_in_one_file,
        context=True,
        separated=True,
    ),
    Action(
        "delete-file",
        N_("Delete this file…"),
        Menu.FILE,
        "commands.entities.deleting:delete_file",
        _is_in_one_file,
        context=True,
    ),
    Action(
        "close",
        N_("&Close catalogue"),
        Menu.FILE,
        close_catalogue,
        lambda session: has_files(session) or bool(session.catalogue.unreadable),
        "Ctrl+W",
        separated=True,
    ),
    Action("quit", N_("&Quit"), Menu.FILE, lambda window: window.close(), shortcut="Ctrl+Q"),
]
