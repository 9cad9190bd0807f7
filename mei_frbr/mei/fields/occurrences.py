"""Which elements are a field's, where its places overlap or other fields reach them too."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from ...xml.nodes import Element
from .. import roles
from ..structure import is_split
from .model import Field
from .place_tree import Reached
from .places import Place, place_below, position_in

Found = dict[Element, Place]
"""Each element with the place by which it is read."""
Names = list[tuple[Element, Place, tuple[str, ...]]]
"""Each with its place, and the roles that decide its field."""

_narrows = lru_cache(maxsize=4096)(Place.narrows)


def elements_of(
    field: Field,
    base: Element,
    places: Sequence[Place],
    reached: Reached | None,
    names: Names,
    is_filled: Callable[[Field, Place, Element], bool],
) -> Found:
    """In document order. Unless a walk has `reached` them, they are looked for place by place."""
    found: Found = {}
    used = 0
    for place in places:
        is_last_resort = found and (place.fallback or not place.is_inside)
        if is_last_resort and any(is_filled(field, p, e) for e, p in found.items()):
            continue
        elements = place.find(base) if reached is None else reached[place]
        used += bool(elements)
        may_replace = place.attribute or not place.steps
        for each in elements:
            if each not in found or (may_replace and not is_filled(field, found[each], each)):
                found[each] = place
    if field.among:
        found, used = _shared_out(field, names, found), 2
    if field.split and any(map(len, found)):
        found = {each: place for each, place in found.items() if _is_one_title(each, found)}
    for rival in field.rivals if found else ():
        for each in rival.find(base) if reached is None else reached.get(rival, ()):
            if each in found and _narrows(rival, found[each]):
                del found[each]
    if used > 1 and len(found) > 1:
        return {each: found[each] for each in sorted(found, key=lambda e: position_in(e, base))}
    return found


def names_among(field: Field, base: Element) -> Names:
    """The same for all its peers."""
    return [
        (name, place_below(place, path, own_text), roles.deciding_roles(name))
        for place in field.among
        for holder in place.find(base)
        for name, path, own_text in roles.names_in(holder)
    ]


def _shared_out(field: Field, names: Names, declared: Found) -> Found:
    """The names whose role is the field's, or that no field beside it takes."""
    found = dict(declared)
    for name, place, stated in names:
        if name not in found and field.takes(name, stated):
            found[name] = place
    if field.role:
        return found
    return {name: place for name, place in found.items() if not field.leaves_to_peer(name)}


def _is_one_title(element: Element, found: Found) -> bool:
    """Either a title counts or its parts do."""
    whole = element.getparent()
    return is_split(whole) if whole in found else not (len(element) and is_split(element))
