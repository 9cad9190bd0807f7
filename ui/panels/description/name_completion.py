"""Offering names from the register, or what the catalogue has in a field, while one types."""

from collections.abc import Callable, Iterator, Sequence

from PySide6.QtCore import QModelIndex, QObject, QStringListModel, QTimer, Signal
from PySide6.QtWidgets import QCompleter, QWidget

from mei_frbr.description.registers import NameKind, Register, RegisteredName
from mei_frbr.description.search import Query
from mei_frbr.description.used_texts import used_texts
from mei_frbr.frbr.catalogue import Catalogue
from mei_frbr.frbr.records import record_of
from mei_frbr.mei.fields.values import Holder, Value
from mei_frbr.mei.marked_names import is_siglum
from mei_frbr.mei.name_kinds import kind_in_register
from mei_frbr.text import spellings

from ...state.background import in_time
from ...widgets.completer import Completer

_FEWEST_LETTERS = 2
_MOST_OFFERED = 12
_SECONDS_OF_A_SLICE = 0.02
_FILES_READ_AT_ONCE = 10


class CatalogueReading(QTimer):
    """Reads the catalogue between keys, since the first time takes too long for one of them."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, singleShot=True, interval=0)
        self._files: Iterator[object] = iter(())
        self._then: Callable[[], object] = lambda: None
        self.timeout.connect(self._go_on)

    def begin(self, files: Iterator[object], then: Callable[[], object]) -> None:
        """In place of any earlier one. A few files are read before it returns."""
        self.stop()
        self._files, self._then = files, then
        self._go_on(_FILES_READ_AT_ONCE)

    def _go_on(self, at_least: int = 0) -> None:
        self._then() if in_time(self._files, _SECONDS_OF_A_SLICE, at_least) else self.start()


class NameCompleter(Completer):
    chosen = Signal(object)
    """With the `RegisteredName`, or the text."""

    def __init__(self, editor: QWidget) -> None:
        super().__init__(editor)
        self.earlier = ""
        """What the value said before the typing began."""
        self._visit: object = None
        self._names: list[tuple[str, RegisteredName | str]] = []
        self._offered: list[RegisteredName | str] = []
        self._typed = ""
        self._reading = CatalogueReading(self)
        self._rows = QStringListModel(self)
        self.setModel(self._rows)
        self.setWidget(editor)
        self.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.setMaxVisibleItems(_MOST_OFFERED)
        self.activated[QModelIndex].connect(self._choose)  # type: ignore[index]

    def offer(self, catalogue: Catalogue, value: Value, typed: str, visit: object) -> None:
        """The register is read once in a visit, so that half-typed names are never offered."""
        self._typed = typed
        if visit is self._visit:
            self._show()
            return
        self._visit, self.earlier, self._names = visit, value.text, []
        is_name = kind_in_register(value)
        files = reading_names(catalogue) if is_name else reading_texts(catalogue, value)
        self._reading.begin(files, lambda: self._take(catalogue, value))

    def _take(self, catalogue: Catalogue, value: Value) -> None:
        known = _registered(catalogue, value) or texts_used_like(catalogue, value)
        half_typed = None if value.text == self.earlier else value.text
        self._names = [(spellings(_words(e)), e) for e in known if _words(e) != half_typed]
        if getattr(self.widget(), "visit", None) is self._visit:  # Or it shows another value now.
            self._show()

    def stop(self) -> None:
        """The typing has ended, so a list that is not ready yet must not come."""
        if self._reading.isActive():
            self._reading.stop()
            self._visit = None

    def _show(self) -> None:
        typed = self._typed
        terms = Query(typed).terms if len(typed.strip()) >= _FEWEST_LETTERS else []
        found = [pair for pair in self._names if terms and all(term in pair[0] for term in terms)]
        found.sort(key=lambda pair: f" {terms[0]}" not in f" {pair[0]}")
        self._offered = [name for _, name in found[:_MOST_OFFERED]]
        self._rows.setStringList([_row(each) for each in self._offered])
        if (popup := self.popup()) and (editor := self.widget()):
            area = editor.rect()
            area.setWidth(max(area.width(), popup.sizeHintForColumn(0) + 30))
            self.complete(area) if self._offered else popup.hide()
            popup.setCurrentIndex(QModelIndex())  # Enter keeps what is typed.

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(name := self._offered[index.row()])
            self.earlier = _words(name)


class _FieldsRead(set[tuple[str, ...]]):
    def __init__(self, _: Catalogue) -> None:
        super().__init__()


def reading_names(catalogue: Catalogue) -> Iterator[object]:
    """A step for each file. It begins again if files come or go meanwhile."""
    generation = None
    while generation != catalogue.files.generation:
        generation = catalogue.files.generation
        for document in catalogue.derived(Register).read_by_file():
            yield document
            if generation != catalogue.files.generation:
                break


def reading_texts(catalogue: Catalogue, value: Value) -> Iterator[object]:
    """A step for each file, after which `texts_used_like` finds the values read already."""
    path, done = tuple(each.of.name for each in value.trail), catalogue.derived(_FieldsRead)
    for document in () if path in done else catalogue.documents:
        entities = catalogue.graph.index(document).entities if catalogue.holds(document) else ()
        holders: Sequence[Holder] = list(map(record_of, entities))
        for name in path:
            holders = [found for each in holders for found in each.values(name)]
        yield holders
    done.add(path)


def texts_used_like(catalogue: Catalogue, value: Value) -> list[str]:
    return used_texts(catalogue, [each.of.name for each in value.trail])


def _registered(catalogue: Catalogue, value: Value) -> list[RegisteredName]:
    kind = kind_in_register(value)
    names = catalogue.derived(Register).names(NameKind(str(kind))) if kind else []
    return [
        each
        for each in sorted(names, key=lambda each: -each.count)
        if each.kind is not NameKind.LIBRARY or is_siglum(each.name) == (value.of.name == "siglum")
    ]


def _words(name: RegisteredName | str) -> str:
    return name if isinstance(name, str) else name.name


def _row(name: RegisteredName | str) -> str:
    if isinstance(name, str):
        return name
    authority = name.sole_authority
    return f"{name.name}  ·  {authority.wording}" if authority else name.name
