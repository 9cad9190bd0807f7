"""The literature that a catalogue cites: each publication once, with all its copies.

A citation is a whole entry of its own, so that every file stands alone. Entries are copies of one
publication when they agree in all but `OWN_FIELDS`; nothing else needs to be stored.
"""

from collections.abc import Iterator
from functools import cached_property

from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.records import file_record, record_of, usable_class
from ..mei.document import Document
from ..mei.fields.model import Field
from ..mei.fields.values import Holder, Record, Value
from ..text import natural_key, spellings
from ..translation import tr

SHARED_TITLE = "Bibliography"
"""Of the file whose header holds imported entries, for records to cite."""
OWN_FIELDS = ("pages", "reference", "note")
"""What each citation says for itself."""
_NAMES = ("composer", "author", "editor")
_TITLES = ("article", "book", "journal", "title", "wording")
_MORE = ("volume", "place", "published", "written", "siglum", "shelfmark")

EntryCopy = tuple[Entity | None, Value]
"""An entry with its record, or with None if it is in a shared bibliography."""
Signature = tuple[tuple[str, tuple[object, ...]], ...]
"""What an entry says of its publication, by field. Empty for a placeholder."""


def is_entry(field: Field) -> bool:
    return field.name == "entry" and any(each.name == "pages" for each in field.fields)


def said_by(value: Value) -> object:
    if not value.fields:
        return value.text
    return value.text, tuple((f.name, *map(said_by, each)) for f, each in value.filled())


def signature_of(entry: Value) -> Signature:
    said = sorted(
        (field.name, tuple(map(said_by, values)))
        for field, values in entry.filled()
        if field.name not in OWN_FIELDS
    )
    return tuple(said) if any(name != "kind" for name, _ in said) else ()


def entries_in(holder: Holder) -> Iterator[Value]:
    """Those of its bibliographies, and of its events' evidence."""
    for field, values in holder.filled():
        if is_entry(field):
            yield from values
        elif any(each.name in ("entry", "bibliography") for each in field.fields):
            for value in values:
                yield from entries_in(value)


def shared_bibliography(catalogue: Catalogue, document: Document) -> Record | None:
    """The file's own record, if that has a bibliography."""
    record = file_record(document, usable_class(catalogue))
    return (
        record
        if record and record.field("bibliography") and record.values("bibliography")
        else None
    )


class Publication:
    """A book, article or letter. Ask for it again after an edit."""

    def __init__(self, signature: Signature) -> None:
        self.signature = signature
        self.copies: list[EntryCopy] = []
        """Each entry that cites it, with its record."""

    def __repr__(self) -> str:
        return f"<{self.text!r}: {len(self.copies)}>"

    @property
    def model(self) -> Value:
        """The entry that a new citation copies: the shared bibliography's, else the first."""
        return min(self.copies, key=lambda each: each[0] is not None)[1]

    @cached_property
    def text(self) -> str:
        """On one line, without anyone's pages."""
        entry = self.model

        def lines(*names: str) -> list[str]:
            return [each.line for name in names for each in entry.values(name)]

        names = lines(*_NAMES[:2]) or [tr("{name} (ed.)", name=each) for each in lines("editor")]
        recipients = (tr("to {it}", it=each) for each in lines("recipient"))
        said = [*names, *recipients, *lines(*_TITLES, *_MORE)]
        return ", ".join(dict.fromkeys(said)) or entry.line

    @cached_property
    def words(self) -> str:
        """All that a search looks at, folded."""
        entry = self.model
        fields = (values for field, values in entry.filled() if field.name not in OWN_FIELDS)
        key = "" if entry.element is None else entry.element.get("label", "")
        return spellings(" ".join([key, *(each.line for values in fields for each in values)]))


class Literature:
    """Ask `catalogue.derived(Literature)` for it. A file is read again only after a change."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._files: dict[Document, tuple[object, dict[Signature, list[EntryCopy]]]] = {}
        self._publications: dict[Signature, Publication] = {}

    def catch_up(self) -> Iterator[None]:
        """Yields after each file that it had to read, so that a window can go on meanwhile."""
        documents = list(self._catalogue.documents)
        for gone in self._files.keys() - set(documents):
            self._forget(gone)
        for document in documents:
            if not self._catalogue.is_open(document) or self._catalogue.files.original_of(document):
                continue
            index = self._catalogue.graph.index(document)
            state = (index, document.revision)
            if document not in self._files or self._files[document][0] != state:
                found: dict[Signature, list[EntryCopy]] = {}
                holders = [(None, shared_bibliography(self._catalogue, document))]
                for entity, holder in (*holders, *((e, record_of(e)) for e in index.entities)):
                    for entry in entries_in(holder) if holder else ():
                        found.setdefault(signature_of(entry), []).append((entity, entry))
                found.pop((), None)
                self._forget(document)
                self._files[document] = state, found
                for signature, copies in found.items():
                    self._renewed(signature).copies += copies
                yield

    def _renewed(self, signature: Signature) -> Publication:
        new = Publication(signature)
        if old := self._publications.get(signature):
            new.copies += old.copies
        self._publications[signature] = new
        return new

    def _forget(self, document: Document) -> None:
        for signature in self._files.pop(document, (None, {}))[1]:
            publication = self._renewed(signature)
            publication.copies = [e for e in publication.copies if e[1].document is not document]
            if not publication.copies:
                del self._publications[signature]

    def _current(self) -> dict[Signature, Publication]:
        for _ in self.catch_up():
            pass
        return self._publications

    def find(self, signature: Signature) -> Publication | None:
        return self._current().get(signature)

    def search(self, terms: list[str]) -> list[Publication]:
        """Those that have all these folded words, the most cited first."""
        found = [e for e in self._current().values() if all(term in e.words for term in terms)]
        return sorted(found, key=lambda each: (-len(each.copies), natural_key(each.text)))
