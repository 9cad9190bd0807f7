"""References for a footnote or a link: to a work in general, or to one version of it."""

from ..description.dates import dates
from ..description.essentials import people
from ..description.numbers import number_of
from ..errors import MeiFrbrError
from ..formats.branches import above, work_of_file
from ..formats.uris import Identities
from ..frbr.entity import Entity
from ..frbr.pairs import EXEMPLAR, PART, REALIZATION
from ..frbr.snapshot import PublicCopy
from ..mei.structure import Level
from ..translation import tr

_MOST_STEPS = 8


def citable(entity: Entity) -> Entity:
    """The entity in the public copy, from which its reference and its URI are to be made."""
    public = PublicCopy(entity.catalogue, keep=entity.document).public_entity(entity)
    if public is None:
        raise MeiFrbrError(
            tr("“{name}” is part of a private note, so it is not published.", name=entity.name)
        )
    return public


def work_of(entity: Entity) -> Entity | None:
    """The nearest work, which a reference “in general” cites."""
    works = (each for each in (entity, *above(entity)) if each.level is Level.WORK)
    return next(works, None) or work_of_file(entity)


def reference(entity: Entity, identities: Identities) -> str:
    """“Carl Nielsen, Maskarade, CNW 2, Act 1 (1906). https://…”; the URI only if it is real."""
    work = work_of(entity)
    composers = [] if work is None else people(work, inherit=True)
    names = [each.name for each in composers if each.role == "composer"]
    names = names or [each.name for each in composers if each.role in ("author", "creator")]
    parts = [tr(" and ").join(dict.fromkeys(names))]
    if work is not None:
        parts += [work.name, number_of(work)]
    named = "" if work is None else work.name
    for step in _steps_to(entity):
        # An untitled entity is named after the one above, which has been said already.
        rest = step.name.removeprefix(named) if named else step.name
        is_derived = rest == "" or rest.startswith((", ", " ("))
        rest = rest if is_derived else step.name
        parts.append(rest[2:-1] if rest[:2] == " (" and rest[-1] == ")" else rest.lstrip(", "))
        named = step.name
    text = ", ".join(dict.fromkeys(filter(None, parts)))
    when = next((each.text or each.value for each in dates(entity)), "")
    text += f" ({when})" if when and when not in text else ""
    text += "" if text.endswith((".", "?", "!")) else "."
    return f"{text} {identities.uri(entity)}" if has_real_uri(entity, identities) else text


def has_real_uri(entity: Entity, identities: Identities) -> bool:
    """False while its URI stands under the placeholder base."""
    return identities.has_base or identities.path(entity) is None


def _steps_to(entity: Entity) -> list[Entity]:
    """From below the work down to the entity. A source is cited without the version it holds."""
    if entity.level is Level.WORK:
        return []
    rels = (PART.backward, EXEMPLAR.backward, REALIZATION.backward)
    steps = [entity]
    graph = entity.catalogue.graph
    while len(steps) < _MOST_STEPS:
        uppers = (each for rel in reversed(rels) for each in graph.related(steps[-1], rel))
        upper = next(uppers, None)
        if upper is None or upper.level is Level.WORK or upper in steps:
            break
        steps.append(upper)
    return steps[::-1]
