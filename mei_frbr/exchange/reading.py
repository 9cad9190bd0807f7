"""An entity's description, as the formats need it."""

from ..frbr.entity import Entity
from ..mei.names import along
from ..xml.nodes import XML_ID


def language(entity: Entity) -> str:
    return next((each.get(XML_ID, "") for each in along(entity.element, "langUsage/language")), "")


def iso_date(entity: Entity) -> str:
    return next((each.get("isodate", "") for each in along(entity.element, "creation/date")), "")
