"""`to_relational`: make components siblings of their whole, joined to it by relations."""

from itertools import pairwise

from ...frbr.edit import Edit
from ...frbr.entity import Entity, Fact
from ...frbr.nesting import MEMBERSHIP
from ...frbr.pairs import PART, SUCCESSOR, Rel
from ...translation import tr
from ...xml import layout
from ...xml.nodes import Element
from ..bases import keeping_bases
from ..containers import tidying
from ..ids import can_be_pointed_at, ensure_id
from ..relations import says_one_thing, state
from .blank_lines import places_of, remember_placeholder, remember_places
from .common import COMPONENT_TYPE, Conversion, LeftAlone, outermost
from .included import includes_parts, why_fixed_by_xinclude

_Statement = tuple[Entity, Rel, Entity]


def to_relational(
    edit: Edit, entities: list[Entity], *, sequence: bool, explicit: bool
) -> Conversion:
    result = Conversion()
    wholes = _convertible(entities, result)
    facts = [Fact(whole, PART, part) for whole, parts in wholes.items() for part in parts]
    for whole, parts in wholes.items():
        if sequence or not _has_part_can_tell_order(whole, parts):
            facts += [Fact(a, SUCCESSOR, b) for a, b in pairwise(parts)]
    if explicit:
        facts += _memberships(entities, result)
    result.relations_added = state_at_both_ends(edit, facts, entities)
    with keeping_bases(edit, [part for parts in wholes.values() for part in parts]):
        _flatten(edit, wholes, result)
    return result


def state_at_both_ends(edit: Edit, facts: list[Fact], entities: list[Entity]) -> int:
    """Write the relations that are not there yet, and give their number."""
    relations = _already_stated(edit, facts)
    missing = [each for fact in facts for each in _both_ends(fact) if each not in relations]
    # A part's own whole comes first in its list, and then its parts.
    missing.sort(key=lambda each: (each[1].pair is not PART, each[1].is_forward))
    ends = {each[2] for each in missing}
    for entity in entities:  # In document order, so that numbered ids count upwards.
        if entity in ends:
            ensure_id(edit, entity)
    for owner in dict.fromkeys(each[0] for each in missing):
        remember_placeholder(edit, owner)
    later = _later_parts_stated(facts, relations)
    for owner, rel, target in missing:
        before = later.get((owner, rel, target))
        relations[owner, rel, target] = state(edit, owner, rel.name, target, before=before)
    for fact in facts:
        if fact.pair is PART:
            _move_component_type(edit, fact.object, [relations[end] for end in _both_ends(fact)])
    return len(missing)


def _later_parts_stated(
    facts: list[Fact], relations: dict[_Statement, Element]
) -> dict[_Statement, Element | None]:
    """For each `hasPart`, the relation of a later part that is there already."""
    following: dict[Entity, Element] = {}
    found: dict[_Statement, Element | None] = {}
    for whole, pair, part in reversed(facts):
        if pair is PART:
            statement = (whole, PART.forward, part)
            found[statement] = following.get(whole)
            if statement in relations and relations[statement].get("plist") is None:
                following[whole] = relations[statement]
    return found


def _has_part_can_tell_order(whole: Entity, parts: list[Entity]) -> bool:
    """False if the `hasPart` relations that are there already list the parts in another order."""
    places = {part: place for place, part in enumerate(parts)}
    listed = [
        (places[link.target.entity], link.relation)
        for link in whole.catalogue.graph.links_from(whole)
        if link.rel is PART.forward and link.target.entity in places
    ]
    return all(each.get("plist") is None for _, each in listed) and all(
        0 <= second - first <= (1 if one is other else len(parts))
        for (first, one), (second, other) in pairwise(listed)
    )


def _convertible(entities: list[Entity], result: Conversion) -> dict[Entity, list[Entity]]:
    """The components of each whole that can be converted. A whole converts entirely or not."""
    wholes: dict[Entity, list[Entity]] = {}
    stuck: set[Entity] = set()
    for whole in entities:
        if not (parts := whole.components) and not includes_parts(whole):
            continue
        if whole.is_component and whole.parent in stuck:
            stuck.add(whole)
        elif reason := _obstacle(whole, parts):
            stuck.add(whole)
            result.left_alone.append(
                LeftAlone(
                    whole,
                    tr("The parts of “{name}” stay: {reason}.", name=whole.name, reason=reason),
                )
            )
        else:
            wholes[whole] = parts
    return wholes


def _obstacle(whole: Entity, parts: list[Entity]) -> str | None:
    top = outermost(whole)
    if top.container is None:
        return tr("“{name}” is the root of its file and can have no siblings", name=top.name)
    if includes_parts(whole):
        return tr("XInclude brings parts of it from another file")
    if reason := why_fixed_by_xinclude(whole):
        return reason
    for each in (whole, *parts):
        if each.level is not top.level:
            return tr(
                "the {level} “{name}” cannot stand in a list of {level2}s",
                level=tr(each.level),
                name=each.name,
                level2=tr(top.level),
            )
        if not can_be_pointed_at(each):
            return tr(
                "the id “{id}” occurs twice in the file, so nothing can point at it", id=each.id
            )
    return None


def _memberships(entities: list[Entity], result: Conversion) -> list[Fact]:
    facts = []
    for parent in entities:
        for member in parent.members:
            pair = MEMBERSHIP.get((parent.level, member.level))
            if pair is None or not (fact := Fact(parent, pair, member)).implied:
                continue
            if can_be_pointed_at(parent) and can_be_pointed_at(member):
                facts.append(fact)
            else:
                reason = tr(
                    "“{name}” stays implied: its id or its parent's occurs twice.", name=member.name
                )
                result.left_alone.append(LeftAlone(member, reason))
    return facts


def _both_ends(fact: Fact) -> tuple[_Statement, _Statement]:
    subject, pair, object_ = fact
    return (subject, pair.forward, object_), (object_, pair.backward, subject)


def _already_stated(edit: Edit, facts: list[Fact]) -> dict[_Statement, Element]:
    return {
        (link.owner, link.rel, link.target.entity): link.relation
        for fact in facts
        for link in edit.catalogue.graph.stating(fact)
        if link.owner and link.rel and link.target.entity
    }


def _move_component_type(edit: Edit, part: Entity, relations: list[Element]) -> None:
    kind = part.element.get(COMPONENT_TYPE)
    own = [each for each in relations if each.get("target") and _is_plain(each)]
    free = [each for each in own if each.get("type", kind) == kind]
    if kind and free:
        for relation in free:
            edit.set_attribute(relation, "type", kind)
        edit.set_attribute(part.element, COMPONENT_TYPE, None)


def _is_plain(relation: Element) -> bool:
    return says_one_thing(relation) and relation.get("plist") is None


def _flatten(edit: Edit, wholes: dict[Entity, list[Entity]], result: Conversion) -> None:
    nested = {part for parts in wholes.values() for part in parts}
    last: dict[Entity, Entity] = {}
    elements = {part.element for part in nested}
    containers = {each: None for part in nested if (each := part.container) is not None}
    places = {container: places_of(container, elements) for container in containers}

    def bring_out(whole: Entity, top: Entity) -> None:
        for part in wholes.get(whole, ()):
            assert part.container is not None and top.container is not None
            emptied[part.container] = None
            after = last[top].element if top in last else layout.end_of_line(top.element)
            layout.move(edit, part.element, top.container, after=after)
            last[top] = part
            result.moved.append(part)
            bring_out(part, top)

    with tidying(edit) as emptied:
        for whole in wholes:
            if whole not in nested:
                bring_out(whole, outermost(whole))
        for container in places:
            remember_places(edit, container, places[container])
