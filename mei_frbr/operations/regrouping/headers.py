"""Keep in a merged file what the headers of the parts' files say.

Make `PartHeaders` before anything moves, and call `write` once the parts are in place.
"""

from collections.abc import Iterator

from lxml import etree

from ...frbr.edit import Edit
from ...frbr.references import references_in
from ...mei.document import Document
from ...mei.header import (
    CATEGORY,
    CHANGE,
    FILE_NOTES,
    is_container,
    is_plain_title,
    merged_header_note,
    portable_elements,
)
from ...mei.mentions import XINCLUDE
from ...mei.migration.ledger import KEPT
from ...mei.migration.music import has_content
from ...mei.migration.scope import stated_attributes
from ...mei.names import tag, text_of
from ...mei.notes import NOTE
from ...mei.placement import ensure_path, place, predecessor
from ...mei.structure import MUSIC, heads
from ...mei.transcript import transcript
from ...translation import tr
from ...xml.nodes import XML_ID, Element, collapse, is_element, local_name
from ..pointers import rebased
from ..relocation import Relocation


class PartHeaders:
    """Whatever a part's file says that the whole's does not is carried over, noted or named.

    A note is always carried as it is, wherever it stands, so that a private one stays private.
    """

    def __init__(
        self,
        edit: Edit,
        whole: Document,
        files: list[Document],
        going: list[Element],
        titles: set[str],
    ) -> None:
        """`going` is what moves to the whole anyway, and `titles` are those of its entities."""
        self._edit = edit
        self._whole = whole
        self._head = next(iter(heads(whole.root)), None)
        self._merged = {whole, *files}
        self._going = set(going)
        self._titles = titles
        self._known = set(self._pieces(whole).values())
        self._known_comments = set(map(str, _comments(whole)))
        self._notes: list[Element] = []
        self.carried: list[tuple[Element, str]] = []
        """Elements, each with the path to where it goes."""
        self.left_behind: dict[Document, str] = {}
        """Why a file still holds something that is nowhere else."""
        self.remarks: list[str] = []
        for each in files:
            self._plan(each)

    def _pieces(self, document: Document) -> dict[Element, object]:
        """The containers, and what stands in them but entities, each with what it says."""
        found: dict[Element, object] = {}
        queue = [document.root]
        for each in queue:
            if each in self._going or self._edit.catalogue.entity_for(each):
                continue
            place_ = [step.tag for step in each.iterancestors() if step.tag != tag("mei")]
            if is_container(each, document):
                queue += each.iterchildren(etree.Element)
                found[each] = each.tag, transcript(each, set(each), ())
            elif document is not self._whole or MUSIC not in place_:
                found[each] = tuple(place_), self._content_key(document, each)
        return found

    def _content_key(self, document: Document, piece: Element) -> object:
        """Equal for pieces that say the same, whatever their ids and the files they stand in."""
        meanings: dict[tuple[Element, str], object] = {}
        for each in references_in(self._edit.catalogue, document, piece):
            target, meaning = each.target, (rebased(each, self._whole.path, self._whole.root), "")
            if target.document in self._merged and target.element is not None:
                meaning = each.pointer.id, "" if target.entity else text_of(target.element)
            meanings[each.element, each.token] = meaning

        def said(node: Element) -> object:
            if not is_element(node):
                return str(node)
            attributes = frozenset(
                (key, *(meanings.get((node, token), token) for token in value.split()))
                for key, value in stated_attributes(node).items()
            )
            id_ = node.get(XML_ID) if node.tag == CATEGORY else None
            inside = tuple((said(each), collapse(each.tail)) for each in node)
            return node.tag, id_, attributes, collapse(node.text), inside

        return said(piece)

    def _plan(self, document: Document) -> None:
        pieces, name = self._pieces(document), document.path.name
        whole_pieces = {each for each in pieces if not is_container(each, document)}
        own = [e for e, said in pieces.items() if said not in self._known and not self._is_title(e)]
        if reason := _only_in_prolog(document):
            self.left_behind[document] = reason
        for each in whole_pieces.intersection(own):
            if reason := _why_it_stays(each):
                self.left_behind[document] = reason
                own.remove(each)
        carried = self._places(document, [each for each in own if each in whole_pieces])
        used_ids = self._edit.catalogue.graph.index(document).mentions.ids - {""}
        noted = {
            each: words
            for each in own
            if each not in carried
            if (words := transcript(each, carried if each in whole_pieces else set(each), used_ids))
        }
        elsewhere = {*self._going, *carried, *whole_pieces.difference(own)}
        comments = [
            each
            for each in _comments(document)
            if str(each) not in self._known_comments and elsewhere.isdisjoint(each.iterancestors())
        ]
        if not (carried or noted or comments):
            return
        if self._head is None:
            self.left_behind[document] = tr(
                "{name} has no header to take its own", name=self._whole.path.name
            )
            self.remarks.append(
                tr(
                    "The header of {name} stays there: {name2} has none.",
                    name=name,
                    name2=self._whole.path.name,
                )
            )
            return
        self.carried += carried.items()
        self._known.update(pieces[e] for e in carried if e in pieces and e.tag != CHANGE)
        self._known_comments.update(map(str, comments))
        if noted or comments:
            self._notes.append(merged_header_note(name, list(noted.values())))
            self._notes[-1].extend([self._copy_of_comment(each) for each in comments])
        kept = []
        if carried:
            kept.append(tr("as they are: {names}", names=_names(list(carried))))
        if noted:
            kept.append(tr("as words in a note on the file: {names}", names=_names(list(noted))))
        if comments:
            kinds = dict.fromkeys(
                tr("comments") if isinstance(each, etree._Comment) else tr("instructions")
                for each in comments
            )
            kept.append(tr("in a note on the file: {names}", names=", ".join(kinds)))
        self.remarks.append(
            tr("From the header of {name}, kept {kept}.", name=name, kept="; ".join(kept))
        )

    def _is_title(self, piece: Element) -> bool:
        """Whether it only repeats the title of an entity."""
        return is_plain_title(piece) and text_of(piece) in self._titles

    def _places(self, document: Document, pieces: list[Element]) -> dict[Element, str]:
        """Those that are carried as they are, and the notes within the others, with their paths."""
        places = portable_elements(document.root) if document.version is self._whole.version else {}
        found: dict[Element, str] = {}
        for piece in pieces:
            for each in [piece] if piece in places else piece.iter(NOTE):
                if found.keys().isdisjoint(each.iterancestors()) and transcript(each, (), ()):
                    found[each] = places.get(each, FILE_NOTES)
        return found

    def _copy_of_comment(self, node: Element) -> Element:
        text = self._whole.encodable(node.text or "")
        if isinstance(node, etree._ProcessingInstruction):
            return etree.ProcessingInstruction(node.target, text)
        return etree.Comment(text)

    def write(self, relocation: Relocation) -> None:
        edit, version = self._edit, self._whole.version
        if self._head is None:
            return
        for element, path in self.carried:
            parent = ensure_path(edit, self._head, path, version)
            relocation.put(element, parent, after=predecessor(parent, local_name(element), version))
        for note in self._notes:
            place(edit, ensure_path(edit, self._head, FILE_NOTES, version), note, version)


def _why_it_stays(piece: Element) -> str | None:
    """Why a piece cannot be kept as words in a note; None if it can."""
    if next(piece.iterancestors(MUSIC), None) is not None:
        return tr("its music could not follow") if has_content(piece) else None
    if next(piece.iter(XINCLUDE), None) is not None:
        return tr("it takes in another file by XInclude")
    if next(piece.iter(KEPT), None) is not None:
        return tr("its header holds what a migration kept in extMeta")
    return None


def _only_in_prolog(document: Document) -> str | None:
    declarations = document.root.getroottree().docinfo.internalDTD
    if declarations is not None and declarations.entities():
        return tr("its DOCTYPE declares entities")
    return None


def _comments(document: Document) -> Iterator[Element]:
    """Comments and instructions, but for those that only name an official MEI schema."""
    root, kinds = document.root, (etree.Comment, etree.ProcessingInstruction)
    before = reversed(list(root.itersiblings(*kinds, preceding=True)))
    for each in (*before, *root.iter(*kinds), *root.itersiblings(*kinds)):
        names_schema = getattr(each, "target", "") == "xml-model"
        if not (names_schema and "music-encoding.org/" in (each.text or "")):
            yield each


def _names(elements: list[Element]) -> str:
    return ", ".join(dict.fromkeys(map(local_name, elements)))
