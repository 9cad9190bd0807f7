"""An XML file that is written back exactly as it was read, but for what was edited."""

import os
import re
import threading
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import ClassVar, NamedTuple, Self
from weakref import WeakValueDictionary

from lxml import etree

from ..errors import EditError, MarkupError, NotOpenError, SaveError, UnreadableError
from ..translation import tr
from .characters import Speller
from .deferring import DeferralRules, Deferred, read_outline
from .encoding import detect_encoding, line_at
from .entities import Entities
from .likeness import Likeness, only_if_known
from .lines import LAST_LINE_THAT_LXML_KNOWS, SplicedLines, has_lone_return, lines_by_element
from .nodes import WHITE_SPACE, Element, ids_in, is_blank, is_element, local_name
from .reading import NO_MEMORY, as_parsed, explain, parse, parse_utf8, read_bytes, require_readable
from .spans import TOP_SCOPE, Scope, SourceMap, end_of_node
from .splicing import Splicer
from .writing import FileChange, write_files

# lxml's nodes take neither attributes nor weak references, so this leads from a tree to its file.
_BY_ROOT: "WeakValueDictionary[int, XmlDocument]" = WeakValueDictionary()
_LOADING = threading.Lock()


def document_of(node: Element) -> "XmlDocument | None":
    """The document that a node is in or was last removed from; None for a new node."""
    return _BY_ROOT.get(id(node.getroottree().getroot()))


class NodeChange(NamedTuple):
    """What is about to change in a node: a child comes or goes, else an attribute, else text."""

    node: Element
    child: Element | None = None
    attribute: str = ""


Watcher = Callable[[NodeChange | None], None]
"""Hears of each change just before it is made; None stands for one of any other kind."""


class XmlDocument:
    deferral: ClassVar[DeferralRules | None] = None
    """What stays bytes until `root` is asked for."""

    def __init__(
        self, path: Path, data: bytes, *, on_disk: bool = True, defer: bool = True
    ) -> None:
        self.path = Path(os.path.abspath(path))
        self._encoding = detect_encoding(path, data)
        source = partial(as_parsed, path, data, self._encoding)
        outline = read_outline(source, self.deferral) if defer and self.deferral else None
        self._root = outline[0] if outline else parse(path, data, self._encoding)[0]
        self.deferred: Deferred | None = outline[1] if outline else None
        """What `outline` lacks. Only this class sets it."""
        self._original = data
        self._saved: bytes | None = data if on_disk else None
        self._source_map: SourceMap | None = None
        self._spells_two_ways = False
        self.revision = 0
        """Grows with every change, an undo included. Only this class sets it."""
        self._changed_at: dict[Element, int] = {}
        self._bytes: bytes | None = data
        self._lines: dict[str, dict[Element, int]] = {}
        self._spliced: SplicedLines | None = None
        self._lines_in_copied: dict[tuple[Element, str], dict[Element, int]] = {}
        self._on_change: Watcher | None = None
        self._allows_edits = True
        self.why_not_save = ""
        """Set while it may be written only as a copy, and not over its own file."""
        _BY_ROOT[id(self._root)] = self

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> Self:
        return cls(Path(path), read_bytes(Path(path)))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.path}>"

    @property
    def root(self) -> Element:
        """The whole tree, for reading. A change that bypasses a transaction is not saved."""
        if self.deferred is not None:
            self.load_deferred()
        return self._root

    @property
    def outline(self) -> Element:
        """The same element as `root`, but what is deferred may be missing from it."""
        return self._root

    def load_deferred(self) -> None:
        with _LOADING:
            try:
                if self.deferred is not None:
                    self.deferred.load()
            except (etree.XMLSyntaxError, MemoryError):  # It was parsed once, so it is well-formed.
                raise UnreadableError(self.path, tr(NO_MEMORY)) from None
            self.deferred = None
            self._lines.clear()
            self._lines_in_copied.clear()

    def tree_with(self, name: str) -> Element:
        """The root, with at least every element of a local name."""
        return self.root if self.deferred and self.deferred.may_have(name) else self._root

    def elements(self) -> Iterator[Element]:
        """All, in order. What is deferred is loaded when they reach it."""
        first = self.deferred.first_holder if self.deferred else None
        for number, element in enumerate(self._root.iter("*")):
            if element is first:
                yield from islice(self.root.iter("*"), number, None)
                return
            yield element

    def ids(self) -> list[str]:
        """Every `xml:id`, as written. Deferred ones come last."""
        return ids_in(self._root) + self.deferred.ids if self.deferred else ids_in(self._root)

    @property
    def plain_bytes(self) -> bytes | None:
        """The file, if a search of its bytes finds every name in the tree as it is spelled."""
        is_as_read = not (self.revision or self.deferred) and self._encoding.codec == "utf-8"
        return (
            self._original if is_as_read and not self._root.getroottree().docinfo.doctype else None
        )

    def revision_of(self, element: Element) -> int:
        """The revision at which the element, or anything in it, last changed; 0 if never."""
        return self._changed_at.get(element, 0)

    @property
    def saved_bytes(self) -> bytes | None:
        """What the file held when it was last read or written; None if it was never written."""
        return self._saved

    @property
    def is_modified(self) -> bool:
        return self.to_bytes() != self._saved

    @property
    def newline(self) -> str:
        """The line end that most of its lines have."""
        return self._source.speller.newline

    def to_bytes(self) -> bytes:
        if self._bytes is None:
            text = (splicer := Splicer(self._source)).document()
            is_plain = not (self._source.speller.entities.are_defined or has_lone_return(text))
            self._spliced = splicer.lines() if is_plain else None
            if self._spells_two_ways:
                self._bytes = self._encoding.encode_like(text, self._original)
            else:
                self._bytes = self._encoding.encode(text)
        return self._bytes

    def to_text(self) -> str:
        return self._encoding.decode(self.to_bytes())

    def save(self, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False) -> None:
        """Write atomically, to the document's own file or as a copy to `path`.

        If the own file has changed on disk, it is written only with `overwrite`. Without that,
        what a copy replaces is kept as `NAME.bak`, unless it is an earlier copy.
        """
        if path is not None and os.path.realpath(path) != os.path.realpath(self.path):
            from .output import save_copy

            save_copy(self.path, Path(path), self.checked_bytes(), self._is_same_record, overwrite)
            return
        self.require_saveable()
        data = self.checked_bytes()
        write_files([FileChange(self.path, data, self._saved, overwrite)])
        self.mark_saved(data)

    def require_saveable(self) -> None:
        if self.why_not_save:
            raise SaveError(self.path, self.why_not_save)

    def _is_same_record(self, old: bytes, new: bytes, needed: Likeness) -> bool:
        return only_if_known(old, new, needed)

    def checked_bytes(self) -> bytes:
        """`to_bytes`, having made sure that they can be read again."""
        data = self.to_bytes()
        if data is not self._original:
            try:
                require_readable(self.path, data)
            except UnreadableError as error:
                cause = tr(
                    "not saved, because it could not be opened again: {cause}", cause=error.cause
                )
                raise SaveError(self.path, cause, error.line) from None
        return data

    def mark_saved(self, data: bytes | None) -> None:
        """Record what the file on disk now holds."""
        self._saved = data

    def line_of(self, element: Element) -> int:
        """The line of the element's start tag (its last, if it has several) in `to_bytes`."""
        line = element.sourceline or 1
        if (self.revision == 0 and line <= LAST_LINE_THAT_LXML_KNOWS) or not is_element(element):
            return line
        name = local_name(element)
        if self.revision and self.to_bytes() and self._spliced:
            return self._spliced_line(element, name, self._spliced)
        if name not in self._lines:
            if self.deferred and self.revision == 0:
                root, text = self._root, self.deferred.outline_text()
            else:
                root, text = self.tree_with(name), self.to_text()
            self._lines[name] = lines_by_element(root, text, name)
        return self._lines[name].get(element, 1)

    def _spliced_line(self, element: Element, name: str, spliced: SplicedLines) -> int:
        """Only the unchanged piece around the element is searched, and only once."""
        if element in spliced.tag_ends:
            return spliced.before[spliced.tag_ends[element]] + 1
        around = next((e for e in (element, *element.iterancestors()) if e in spliced.copied), None)
        if around is None:
            return 1
        self.tree_with(name)
        if (around, name) not in self._lines_in_copied:
            text = self._source.spans[around].raw
            self._lines_in_copied[around, name] = lines_by_element(around, text, name)
        return spliced.before[spliced.copied[around]] + self._lines_in_copied[around, name].get(
            element, 1
        )

    def markup_of(self, element: Element) -> str:
        """An element's text as it will be saved."""
        return self._markup(element, element.getparent())

    def portable_markup(self, element: Element, parent: Element | None = None) -> str:
        """Text that means the same inside `parent`, of any document, or for None by itself."""
        markup = self._markup(element, parent)
        if parent is not None and document_of(parent) is self:
            return markup
        if self._source.speller.entities.are_used_in(markup):
            return etree.tostring(element, encoding="unicode", with_tail=False)
        return markup

    def _markup(self, element: Element, inside: Element | None) -> str:
        if (parent := element.getparent()) is not None:
            self._source.open(parent)
        scope = TOP_SCOPE if inside is None else _scope_in(inside)
        return Splicer(self._source).fragment(element, scope)

    def parse_markup(self, markup: str, parent: Element) -> Element:
        """One element from text that is to go into `parent`, keeping the spelling it has there."""
        source = self._source
        scope = _scope_in(parent)
        declarations = "".join(
            f' xmlns{":" if prefix else ""}{prefix}="{source.speller.attribute(uri)}"'
            for prefix, uri in scope.items()
            if prefix != "xml"
        )
        prolog = "".join(piece for piece in source.top_level[:-1] if isinstance(piece, str))
        doctype = "".join(prolog.partition("<!DOCTYPE")[1:])
        opening = f"{doctype}<text{declarations}>"
        try:
            holder = parse_utf8(f"{opening}{markup}</text>".encode("utf-8", "surrogatepass"))
        except etree.XMLSyntaxError as error:
            skipped = line_at(opening, len(opening)) - 1
            raise MarkupError(explain(error), max(1, (error.lineno or 1) - skipped)) from None
        text = source.speller.entities.expand_markup(markup.strip(WHITE_SPACE))
        if len(holder) != 1 or not is_element(holder[0]) or not text.startswith("<"):
            raise MarkupError(tr("exactly one element is needed, with nothing around it"), 1)
        if not is_blank(holder.text) or end_of_node(text, 0) != len(text):
            raise MarkupError(tr("there is text outside the element"), line_at(markup, len(markup)))
        element = holder[0]
        for node in element.iter(etree.Comment, etree.ProcessingInstruction):
            self.require_encodable(node.text)
        text = re.sub(r"\r\n?|\n", source.speller.newline, text)
        source.adopt(element, _CDATA.sub(self._encodable_cdata, text), scope)
        element.tail = None
        return element

    def _encodable_cdata(self, section: re.Match[str]) -> str:
        if section[1] is None or self._encoding.can_encode(section[1]):
            return section[0]
        return self._source.speller.text(re.sub(r"\r\n?", "\n", section[1]))

    def encodable(self, text: str) -> str:
        """For a comment: what the encoding lacks is spelled out as a reference."""
        return self._encoding.decode(self._encoding.encode(text))

    def require_encodable(self, text: str | None) -> None:
        """For comments and instructions, where a character reference would mean nothing."""
        if text and not self._encoding.can_encode(text):
            raise EditError(
                tr(
                    "A comment cannot hold characters that the encoding of {name} "
                    "({declared}) lacks: “{text}”.",
                    name=self.path.name,
                    declared=self._encoding.declared,
                    text=text.strip()[:60],
                )
            )

    def add_before_root(self, instruction: Element) -> None:
        """For transactions: put a new processing instruction on the line above the root."""
        self.prepare_change(self._root)
        self._root.addprevious(instruction)
        at = self._source.top_level.index(self._root)
        self._source.top_level[at:at] = [instruction, self._source.speller.newline]

    def remove_before_root(self, instruction: Element) -> None:
        """For transactions: the reverse of `add_before_root`."""
        self.prepare_change(self._root)
        etree.Element("gone").append(instruction)  # lxml has no other way to detach it.
        at = self._source.top_level.index(instruction)
        del self._source.top_level[at : at + 2]

    def watch(self, on_change: Watcher | None) -> None:
        self._on_change = on_change

    def allow_edits(self, allowed: bool) -> None:
        self._allows_edits = allowed

    def prepare_change(self, node: Element, change: NodeChange | None = None) -> None:
        """For transactions: called just before a node, or the list of its children, changes."""
        if not self._allows_edits:
            raise NotOpenError(self.path)
        if self.deferred and node in self.deferred.incomplete:
            self.load_deferred()
        self._source.open(node)
        self.revision += 1
        self._changed_at.update(dict.fromkeys((node, *node.iterancestors()), self.revision))
        self._bytes = None
        self._lines.clear()
        if self._on_change:
            self._on_change(change)

    @property
    def _source(self) -> SourceMap:
        if self._source_map is None:
            text = self._encoding.decode(self._original)
            if not self._encoding.codec.startswith("utf-8"):
                self._spells_two_ways = self._encoding.encode(text) != self._original
            speller = Speller(_usual_newline(text), Entities(self._root), self._encoding.can_encode)
            self._source_map = SourceMap(text, self._root, speller)
        return self._source_map


_CDATA = re.compile(r"<!--.*?-->|<\?.*?\?>|<!\[CDATA\[(.*?)\]\]>", re.DOTALL)


def _scope_in(element: Element) -> Scope:
    return {**TOP_SCOPE, **{prefix or "": uri for prefix, uri in element.nsmap.items()}}


def _usual_newline(text: str) -> str:
    if "\r" not in text:
        return "\n"
    both = text.count("\r\n")
    counts = {"\n": text.count("\n") - both, "\r\n": both, "\r": text.count("\r") - both}
    return max(counts, key=counts.__getitem__)
