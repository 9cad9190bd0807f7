"""Reading a RELAX NG schema from disk, and asking libxml2 for its verdict."""

import copy
import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from lxml import etree

from ...errors import FileError
from ...mei.derivation import RNG
from ...mei.structure import music_in
from ...translation import N_, tr
from ...xml.nodes import XML_ID, Element, local_name
from ...xml.reading import parse, read_bytes
from ..fault import Fault
from .advice import here
from .scope import elements_in_scope, without_music
from .trimming import UsedNames, trim

_LEFT_TO_THE_CONTENT_MODEL = {"anyURI": "token", "ID": "token"}
"""libxml2 refuses URIs that XML Schema allows, and records ids in the tree that it validates."""


class SchemaError(FileError):
    """A schema is missing or cannot be used."""


class Complaint(NamedTuple):
    """libxml2's most telling message, and the place of its element among those in scope."""

    message: str
    position: int


def read_grammar(path: Path, within: tuple[Path, ...] = ()) -> Element:
    """A schema's root, with the files that it includes put in. Only local files are read."""
    if path.suffix.lower() in (".rnc", ".odd", ".xsd", ".dtd"):
        raise SchemaError(
            path, tr("a RELAX NG schema in XML syntax (.rng) is needed; convert this one")
        )
    if path.resolve() in within:
        raise SchemaError(path, tr("the schema includes itself"))
    root, _ = parse(path, read_bytes(path))
    if not str(root.tag).startswith(RNG):
        cause = tr(
            "this is not a RELAX NG schema: its root element is <{element}>",
            element=local_name(root),
        )
        raise SchemaError(path, cause, root.sourceline)
    for link in list(root.iter(RNG + "include", RNG + "externalRef")):
        address = urlsplit(link.get("href", ""))
        if address.scheme or address.netloc:
            cause = tr(
                "it includes {geturl}; save that beside it and use a relative path",
                geturl=address.geturl(),
            )
            raise SchemaError(path, cause, link.sourceline)
        _include(link, read_grammar(path.parent / unquote(address.path), (*within, path.resolve())))
    return root


def _include(link: Element, other: Element) -> None:
    del link.attrib["href"]
    other.set("datatypeLibrary", other.get("datatypeLibrary", ""))
    if link.tag == RNG + "externalRef":
        link.tag = RNG + "group"
    else:
        parts = (RNG + "define", RNG + "start")
        overridden = {(each.tag, each.get("name")) for each in link.iter(*parts)}
        for each in list(other.iter(*parts)):
            holder = each.getparent()
            if (each.tag, each.get("name")) in overridden and holder is not None:
                holder.remove(each)
        link.tag = other.tag = RNG + "div"
    link.append(other)


class RelaxNg:
    """A compiled schema, for one thread at a time."""

    def __init__(self, path: Path, *, official: bool, used: UsedNames = frozenset()) -> None:
        """With `used`, it is only for files that have no other elements and attributes.

        That is faster. Its verdicts are the same, but its messages may differ.
        """
        self._official = official
        grammar = read_grammar(path)
        if used:
            trim(grammar, used)
        if official:
            for data in grammar.iter(RNG + "data"):
                if replacement := _LEFT_TO_THE_CONTENT_MODEL.get(data.get("type", "")):
                    data.set("type", replacement)
            for attribute in grammar.iterfind(f".//{RNG}attribute[@name='meiversion']"):
                del attribute[:]  # The content model knows the customisations' values too.
        try:
            self._schema = etree.RelaxNG(grammar)
        except etree.RelaxNGParseError as error:
            first = next(iter(error.error_log), None)
            cause = tr(
                "the schema cannot be used: {message}", message=first.message if first else error
            )
            raise SchemaError(
                path, cause, first.line if first and first.line > 0 else None
            ) from None

    def complaint(self, root: Element, *, whole: bool) -> Complaint | None:
        """None if the file is valid."""
        if not whole and not all(map(self._is_bare, music_in(root))):
            complaint = self._validate(without_music(root), whole)
            # A customisation may insist on some music.
            if complaint is None or self._official or self._validate(copy.deepcopy(root), whole):
                return complaint
            return None
        return self._validate(root if self._official else copy.deepcopy(root), whole)

    def _is_bare(self, music: Element) -> bool:
        """Catalogues give their empty `music` an id, which is no reason to copy the header."""
        harmless = {XML_ID} if self._official else set()
        return not (len(music) or music.text) and harmless.issuperset(music.attrib)

    def _validate(self, root: Element, whole: bool) -> Complaint | None:
        try:
            if self._schema.validate(root):
                return None
        except etree.RelaxNGValidateError as error:
            return Complaint(str(error), 0)
        # The first messages are the innermost; the rest is their echo up the tree.
        errors = [each for each in self._schema.error_log if each.path] or [*self._schema.error_log]
        if not errors:
            return Complaint(tr("no reason is given"), 0)
        deepest = max(errors, key=lambda each: (each.path or "").count("/"))
        return Complaint(deepest.message, _position(root, deepest.path or "/*", whole))


def _position(root: Element, path: str, whole: bool) -> int:
    prefixes = {
        prefix: uri for each in root.iter("*") for prefix, uri in each.nsmap.items() if prefix
    }
    try:
        found = root.xpath(path, namespaces=prefixes)
    except etree.XPathError:
        return 0
    in_scope = enumerate(elements_in_scope(root, whole=whole))
    return next((position for position, each in in_scope if each in found), 0)


_REWORDED = [
    (r"Did not expect element (\S+) there", N_("`{name}` is not allowed at this place")),
    (r"Element (\S+) has extra content: text", N_("`{name}` cannot hold text at this place")),
    (
        r"Element (\S+) has extra content: (\S+)",
        N_("`{other}` is not allowed at this place in `{name}`"),
    ),
    (
        r"Invalid attribute (\S+) for element (\S+)",
        N_("`{other}` cannot have `{name}`, or not with this value"),
    ),
    (
        r"Element (\S+) failed to validate attributes",
        N_("an attribute of `{name}` is missing or wrong"),
    ),
    (r"Expecting an element (\S*), got nothing", N_("{here} lacks an element that it needs")),
    (r"Expecting element (\S+), got (\S+)", N_("`{other}` is not allowed at this place")),
    (
        r"Element (\S+) failed to validate content",
        N_("the content of `{name}` is not as the schema wants"),
    ),
]


def as_fault(complaint: Complaint, element: Element) -> Fault:
    """Reword libxml2's message, for a fault that the content model does not find."""
    words = complaint.message
    for pattern, wording in _REWORDED:
        if found := re.match(pattern, words):
            words = tr(wording, name=found[1], other=found.groups()[-1], here=here(element))
            break
    return Fault("schema", element, tr("The schema rejects this: {words}.", words=words))
