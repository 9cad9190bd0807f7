"""The entities of one level as rows, with a column for each field: `table(catalogue)`."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..errors import MeiFrbrError
from ..frbr.catalogue import Catalogue
from ..frbr.entity import Entity
from ..frbr.records import class_of
from ..mei.structure import Level
from ..text import fold, spellings
from ..translation import ENGLISH, N_, language, tr, trc
from .inheritance import ValueCache
from .numbers import number_of, sort_key
from .values import DescribedValue, describe

KEY, NUMBER, NAME = ROW_HEADINGS = ("key", "catalogue-number", "name")

Conditions = Mapping[str, str] | Iterable[tuple[str, str]]


class TableRow(NamedTuple):
    entity: Entity
    key: str
    number: str
    """The catalogue number, such as “CNW 26”. The field `number` is a position among siblings."""
    name: str
    fields: dict[str, list[str]]
    """Own or inherited values. All rows of a table have the same fields."""
    roles: dict[str, list[str]]
    """Each name's role, for the fields whose own name does not say it."""


def table(
    catalogue: Catalogue,
    level: str = "work",
    fields: Sequence[str] | None = None,
    where: Conditions | None = None,
    *,
    entities: Iterable[Entity] | None = None,
) -> list[TableRow]:
    """One row for each entity of a level, in the catalogue's order.

    Without `fields`, it has every field that some row fills. `where` keeps the rows in which a
    value of each named field contains the text, whatever its case and accents; an empty text
    keeps those without a value. `entities` gives the rows to choose from, and their order.
    Raises `MeiFrbrError` for an unknown level or field.

    >>> catalogue = Catalogue.open("samples/ring-files")
    >>> [row.fields for row in table(catalogue, "work", ["composer"], {"title": "walkure"})]
    [{'composer': ['Richard Wagner']}]
    """
    conditions = list(where.items() if isinstance(where, Mapping) else where or ())
    names = field_names(catalogue, level, fields)
    field_names(catalogue, level, [name for name, _ in conditions])
    chosen = [
        entity
        for entity in (catalogue.entities if entities is None else entities)
        if entity.level == level and all(_meets(entity, *each) for each in conditions)
    ]
    if entities is None:
        with language(ENGLISH):  # By the names that the rows have.
            chosen.sort(key=sort_key)
    if fields is None:
        filled: set[str] = set()
        for description in map(describe, chosen):
            filled.update(description.stated(), (e.field.name for e in description.inherited()))
        names = [name for name in names if name in filled]
    return [row_of(entity, names) for entity in chosen]


def parse_condition(text: str) -> tuple[str, str]:
    name, equals, wanted = text.partition("=")
    if not (equals and name.strip()):
        raise MeiFrbrError(tr("“{text}” is not NAME=TEXT, such as composer=Nielsen", text=text))
    return name.strip(), wanted


def row_of(entity: Entity, names: Iterable[str]) -> TableRow:
    """A field that the class lacks is empty."""
    description = describe(entity)
    values = {name: description.get(name, []) for name in names}
    fields = {name: [each.text for each in found] for name, found in values.items()}
    roles = {name: said for name, found in values.items() if (said := _roles(found))}
    with language(ENGLISH):  # A table is read back, perhaps by an editor in another language.
        return TableRow(entity, entity.key, number_of(entity), entity.name, fields, roles)


def _roles(values: list[DescribedValue]) -> list[str]:
    if not values or (implied := values[0].stored.of.role) is None:
        return []
    roles = [", ".join(each.stored.roles) for each in values]
    return roles if any(role != implied for role in roles) else []


def field_names(catalogue: Catalogue, level: str, wanted: Sequence[str] | None = None) -> list[str]:
    """The fields of a level, or the wanted ones without the columns that every row has."""
    if level not in tuple(Level):
        wording = N_("“{level}” is no level; choose from {levels}")
        raise MeiFrbrError(tr(wording, level=level, levels=", ".join(Level)))
    class_of(catalogue)  # A faulty class would otherwise give the wrong columns in silence.
    known = catalogue.derived(ValueCache).fields[Level(level)]
    if wanted is None:
        return list(known)
    names = [wanted] if isinstance(wanted, str) else list(dict.fromkeys(wanted))
    for name in names:
        if name not in known and name not in ROW_HEADINGS:
            raise MeiFrbrError(_unknown_field(catalogue, Level(level), name))
    return [name for name in names if name in known]


def _plural(level: Level) -> str:
    return trc("plural", f"{level}s")


def _unknown_field(catalogue: Catalogue, level: Level, name: str) -> str:
    from difflib import get_close_matches

    by_level = catalogue.derived(ValueCache).fields
    problem = tr("{levels} have no field “{name}”", levels=_plural(level), name=name)
    if others := [_plural(each) for each in Level if name in by_level[each]]:
        return problem + tr("; {levels} have it", levels=tr(" and ").join(others))
    known = by_level[level]
    words = {fold(tr(field.label)): key for key, field in known.items()}
    words |= {fold(field.label): key for key, field in known.items()} | {fold(k): k for k in known}
    near = dict.fromkeys(words[each] for each in get_close_matches(fold(name), words, 3, 0.7))
    if near:
        names = tr(" or ").join(tr("“{text}”", text=each) for each in near)
        return problem + tr("; did you mean {near}?", near=names)
    return problem + tr("; they have {names}", names=", ".join(known))


def _meets(entity: Entity, name: str, text: str) -> bool:
    description = describe(entity)
    if name in description:
        values = description[name]
        said = [each.text for each in values] + _roles(values)
        said += [number_of(entity)] if name == "number" else []  # Users mean either.
    else:
        said = [{KEY: entity.key, NUMBER: number_of(entity), NAME: entity.name}[name]]
    if wanted := " ".join(fold(text).split()):
        return any(wanted in spellings(" ".join(each.split())) for each in said)
    return not any(said)
