"""What a page says of one entity, with its parts and copies, ready for the templates."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from ...frbr.entity import Entity
from ...frbr.pointers import Form, parse_pointer
from ...frbr.targets import Outcome
from ...mei.structure import Level, main_title
from ...xml.nodes import XML_LANG
from ..outline import Outline
from .addresses import Addresses
from .glance import Glances
from .incipits import Incipit, Incipits
from .markup import Prose
from .readings import Readings
from .relations import Relations
from .rows import Row, Rows

KINDS = {
    Level.WORK: "Work",
    Level.EXPRESSION: "Version",
    Level.MANIFESTATION: "Source",
    Level.ITEM: "Copy",
}

_MUSICAL = ("tempo", "key", "metre", "extent")


class Description(NamedTuple):
    """The same wherever the entity is shown."""

    music: list[Row]
    """Tempo, key, metre and length, which stand on one line above the incipit."""
    incipits: list[Incipit]
    rows: list[Row]
    inherited: list[Row]


@dataclass
class Block:
    level: Level
    name: str
    language: str
    anchor: str
    href: str
    """Set if the entity is at home on another page."""
    hint: str
    description: Description | None = None
    """None where it is only mentioned."""
    is_selected: bool = False
    parts: list["Block"] = field(default_factory=list)
    copies: list["Block"] = field(default_factory=list)


class Blocks:
    def __init__(self, outline: Outline, addresses: Addresses, ink: str) -> None:
        self.left_out: Counter[str] = Counter()
        self.glances = Glances(outline)
        self.readings = Readings(outline)
        self.incipits = Incipits(ink, self.left_out)
        self._outline = outline
        self._addresses = addresses
        self._rows = Rows(self.readings, self.prose)
        self._relations = Relations(outline, addresses, self.glances)
        self._descriptions: dict[Entity, Description] = {}

    def mention(self, entity: Entity, page: Entity) -> Block:
        title = main_title(entity.element)
        is_home = self._addresses.owner(entity) is page
        return Block(
            level=entity.level,
            name=self._name(entity, page),
            language="" if title is None or not entity.title else title.get(XML_LANG, ""),
            anchor="",
            href="" if is_home else self._addresses.href(entity),
            hint=self.glances.hint(entity),
        )

    def block(self, entity: Entity, page: Entity, only: Collection[Entity] | None = None) -> Block:
        """With what is nested in it, as far as that has no page of its own."""
        block = self.mention(entity, page)
        block.anchor = self._addresses.anchor(entity, page)
        block.description = self._description(entity)

        def nested(entities: list[Entity]) -> list[Block]:
            return [
                self.mention(e, page) if self._addresses.has_page(e) else self.block(e, page, only)
                for e in entities
                if only is None or e in only
            ]

        block.parts = nested(self._outline.parts(entity))
        if entity.level is Level.MANIFESTATION:
            block.copies = nested(self._outline.members(entity))
        return block

    def prose(self, entity: Entity) -> Prose:
        def locate(address: str) -> tuple[str, str] | None:
            if parse_pointer(address).form is Form.EXTERNAL:
                return None
            target = entity.catalogue.graph.resolve(entity.document, address)
            if target.outcome is not Outcome.FOUND or target.element is None:
                return None
            meant = entity.catalogue.entity_around(target.element)
            return self._addresses.href(meant), meant.name if meant else ""

        return Prose(locate, self.left_out)

    def _name(self, entity: Entity, page: Entity) -> str:
        """Beneath its whole, “Symphony No. 2, III. Andante” is “III. Andante”."""
        name, above = entity.name, self._outline.above(entity)
        if entity is page or above is None:
            return name
        if not entity.title and name.startswith(f"{above.name}, "):
            short = name[len(above.name) + 2 :]
            return short[:1].upper() + short[1:]
        number = entity.element.get("n", "").strip(" .")
        is_movement = entity.level is above.level is Level.EXPRESSION
        return f"{number}. {name}" if is_movement and number and number not in name else name

    def _description(self, entity: Entity) -> Description:
        if entity not in self._descriptions:
            prose, rows = self.prose(entity), self._rows.own(entity)
            musical = _MUSICAL if entity.level in (Level.WORK, Level.EXPRESSION) else ()
            self._descriptions[entity] = Description(
                music=[row for name in musical for row in rows if row.field == name],
                incipits=self.incipits.of(entity, prose),
                rows=[r for r in rows if r.field not in musical]
                + self._relations.rows(entity, prose),
                inherited=self._inherited(entity),
            )
        return self._descriptions[entity]

    def _inherited(self, entity: Entity) -> list[Row]:
        return [
            Row(row.label, row.value, row.field, origin.name, self._addresses.href(origin))
            for field_, _, origin in self.readings.inherited(entity)
            for row in self._rows.of_field(origin, field_.name)
        ]
