"""What a site or book is called and who is to be credited, as its files' headers say."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ...frbr.catalogue import Catalogue
from ...frbr.records import file_record, usable_class
from ...mei.document import Document
from ...mei.structure import file_title
from ...translation import tr
from .labels import capitalised


class Credit(NamedTuple):
    publisher: str = ""
    editors: str = ""
    date: str = ""
    rights: str = ""

    def __str__(self) -> str:
        published = ", ".join(filter(None, (self.publisher, self.date)))
        edited = self.editors and tr("Edited by {names}", names=self.editors)
        return " · ".join(filter(None, (edited, published, self.rights)))


class Imprint:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._class = usable_class(catalogue)
        self._credits: dict[Document, str] = {}

    def title(self) -> str:
        """The only file's title, else the series of most files, else a folder's name in words."""
        documents = self._catalogue.documents
        records = (file_record(each, self._class) for each in documents)
        series = [record.text_of("series") for record in records if record]
        common = _commonest(series)
        if len(documents) == 1:
            return file_title(documents[0].outline) or common or documents[0].path.stem
        is_shared = common and 2 * series.count(common) >= len(documents)
        name = self._catalogue.base.name
        if is_shared:
            return common
        return capitalised(name) if any(map(str.isalpha, name)) else tr("Catalogue")

    def credit(self, document: Document) -> str:
        if document not in self._credits:
            self._credits[document] = str(self._read_credit(document))
        return self._credits[document]

    def common_credit(self) -> str:
        """Only if it holds for most files."""
        credits = [self.credit(each) for each in self._catalogue.documents]
        common = _commonest(credits)
        return common if 2 * credits.count(common) > len(credits) else ""

    def _read_credit(self, document: Document) -> Credit:
        record = file_record(document, self._class)
        if record is None:
            return Credit()
        bodies = record.values("publishing-body")
        names = (b.text_of("full-name") or b.text_of("name") or b.summary for b in bodies)
        people = (*record.values("person"), *record.values("staff"))
        editors = dict.fromkeys(person.shown for person in people if "editor" in person.roles)
        return Credit(
            publisher=record.text_of("publisher") or next(names, ""),
            editors=", ".join(editors),
            date=record.text_of("published"),
            rights=record.text_of("rights"),
        )


def _commonest(texts: Iterable[str]) -> str:
    return next((text for text, _ in Counter(filter(None, texts)).most_common(1)), "")
