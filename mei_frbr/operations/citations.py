"""Naming, adding and deleting the `source` citations of MEI 4 and later, which are no entities."""

from ..errors import EditError
from ..frbr.edit import Edit
from ..mei.document import Document
from ..mei.names import along, new_element, text_of
from ..mei.placement import ensure_path, place
from ..mei.structure import heads
from ..mei.versions import Version
from ..mei.wording import set_words
from ..xml.nodes import Element, collapse
from .containers import take_out

_WORDED = ("bibl/title", "biblStruct/analytic/title", "biblStruct/monogr/title", "head", "bibl")


def can_cite(document: Document) -> bool:
    return document.version >= Version.MEI_4 and bool(heads(document.root))


def _worded(source: Element) -> Element | None:
    """The element whose words name a citation; an empty one if none has any."""
    found = [each for path in _WORDED for each in along(source, path)]
    return next(filter(text_of, found), next(iter(found), None))


def citation_words(source: Element) -> str:
    worded = _worded(source)
    return ("" if worded is None else text_of(worded)) or collapse(source.get("label", ""))


def add_citation(edit: Edit, document: Document, words: str = "") -> Element:
    if not can_cite(document):
        raise EditError("Only a header in MEI 4 or later has citations of sources.")
    version = document.version
    description = ensure_path(edit, heads(document.root)[0], "fileDesc/sourceDesc", version)
    source = place(edit, description, new_element("source"), version)
    rename_citation(edit, document, source, words)
    return source


def rename_citation(edit: Edit, document: Document, source: Element, words: str) -> None:
    words, worded = collapse(words), _worded(source)
    if words == citation_words(source):
        return
    if source.get("label", "").strip() and (worded is None or not text_of(worded)):
        edit.set_attribute(source, "label", words or None)
    elif worded is None:
        set_words(edit, ensure_path(edit, source, "bibl/title", document.version), words)
    else:
        set_words(edit, worded, words)


def delete_citation(edit: Edit, source: Element) -> None:
    take_out(edit, source)
