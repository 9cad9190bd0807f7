"""The media types in which a manifestation comes. MEI has no one place for them."""

import re
from collections.abc import Iterator

from lxml import etree

from ..frbr.entity import Entity
from ..mei.names import tag, text_of
from ..mei.structure import COMPONENT_CONTAINERS, RELATION_LIST
from ..xml.nodes import Element

MEI_TYPE = "application/mei+xml"
BY_SUFFIX = {
    "akn": "application/akn+xml",
    "epub": "application/epub+zip",
    "flac": "audio/flac",
    "htm": "text/html",
    "html": "text/html",
    "jpeg": "image/jpeg",
    "jpg": "image/jpeg",
    "krn": "text/x-humdrum",
    "ly": "text/x-lilypond",
    "mei": MEI_TYPE,
    "mid": "audio/midi",
    "midi": "audio/midi",
    "mp3": "audio/mpeg",
    "mp4": "video/mp4",
    "musicxml": "application/vnd.recordare.musicxml+xml",
    "mxl": "application/vnd.recordare.musicxml",
    "ogg": "audio/ogg",
    "pdf": "application/pdf",
    "png": "image/png",
    "svg": "image/svg+xml",
    "tif": "image/tiff",
    "tiff": "image/tiff",
    "txt": "text/plain",
    "wav": "audio/wav",
    "xml": "application/xml",
}
"""Not the system's table, which differs from one machine to the next."""

_TYPE = re.compile(r"\s*((?:application|audio|image|model|text|video)/[\w.+-]+)\s*(?:;.*)?", re.I)
_SUFFIX = re.compile(r"[^\s?#]*\.(\w+)(?:[?#]\S*)?")
_ABOUT_OTHER_THINGS = frozenset(
    (*COMPONENT_CONTAINERS, RELATION_LIST, *map(tag, ("biblList", "bibl", "history")))
)
_IDENTIFIER = tag("identifier")
_MAY_NAME_A_TYPE = frozenset(
    (_IDENTIFIER, *map(tag, ("term", "physMedium", "fileChar", "annot", "p")))
)


def media_types(entity: Entity, *, linked: bool = True) -> list[str]:
    """Those that it or its copies declare; with `linked`, also those of the files it links to."""
    declared: list[str] = [_of_address(entity.label)]
    of_links: list[str] = []
    for element in _description(entity.element):
        if mimetype := element.get("mimetype"):
            declared.append(_named(mimetype))
        elif linked:
            of_links += map(_of_address, element.get("target", "").split())
        if element.tag in _MAY_NAME_A_TYPE and not len(element):
            if "/" in (element.text or ""):
                declared.append(_named(text_of(element)))
            if element.tag == _IDENTIFIER:
                text, is_format = text_of(element), element.get("type") == "FRBRformat"
                declared.append(_of_address(f".{text}" if is_format else text))
    # A link to a web page leads to a library's record, and not to the source.
    found = [*declared, *(each for each in of_links if each != "text/html")]
    return list(dict.fromkeys(filter(None, found)))


def _description(top: Element) -> Iterator[Element]:
    """In document order, and without going through parts, which may be nested very deeply."""
    walk = etree.iterwalk(top, events=("start",), tag="*")
    for _, element in walk:
        if element.tag in _ABOUT_OTHER_THINGS:
            walk.skip_subtree()
        else:
            yield element


def _named(text: str) -> str:
    found = _TYPE.fullmatch(text)
    return found[1].lower() if found else ""


def _of_address(address: str) -> str:
    found = _SUFFIX.fullmatch(address) if "." in address else None
    return BY_SUFFIX.get(found[1].lower(), "") if found else ""
