"""What an entity is known by and refers to: identifiers, web pages and its bibliography."""

from collections.abc import Iterator
from typing import NamedTuple

from ..frbr.entity import Entity
from ..frbr.records import record_of
from ..mei.fields.values import Value
from ..mei.names import listed_words, tag
from ..uri_syntax import clean, is_web_address
from ..xml.base import address_in
from ..xml.nodes import Element
from .numbers import label_of
from .values import describe

_ENTRY, _LINKS = tag("bibl"), (tag("ptr"), tag("ref"))


class Identifier(NamedTuple):
    text: str
    """Without its label."""
    label: str
    stored: Value


class Citation(NamedTuple):
    text: str
    """All its words, on one line."""
    address: str


def identifiers(entity: Entity, *, empty: bool = False) -> list[Identifier]:
    """With `empty`, also those that have only a kind or a label."""
    record = record_of(entity)
    field = record.field("identifier")
    values = record.occurrences(field) if field and empty else record.values("identifier")
    return [Identifier(each.shown, label_of(each), each) for each in values if empty or each.shown]


def web_pages(entity: Entity) -> dict[str, str]:
    """The addresses at which the entity can be seen or is described, each with its label."""
    own = describe(entity).own
    links = [(each.stored.element, each.text, "") for each in own("web-address")]
    links += [
        (each.stored.element, each.stored.text_of("address"), each.stored.text_of("label"))
        for each in own("repository-link")
    ]
    return {
        clean(address): label
        for element, target, label in links
        for address in filter(is_web_address, (address_in(element, t) for t in target.split()))
    }


def citations(entity: Entity) -> list[Citation]:
    found = []
    for bibliography in describe(entity).own("bibliography"):
        for entry in _entries(bibliography.stored.element):
            links = entry.iterchildren(_LINKS)
            targets = (address_in(e, t) for e in links for t in e.get("target", "").split())
            address = clean(next(filter(is_web_address, targets), ""))
            found.append(Citation(listed_words(entry) or address, address))
    return [each for each in found if each.text]


def _entries(bibliography: Element | None) -> Iterator[Element]:
    """Also those of lists within the list, but not what an entry cites in turn."""
    for entry in () if bibliography is None else bibliography.iter(_ENTRY):
        if next(entry.iterancestors(_ENTRY), None) is None:
            yield entry
