"""Everything that plugs into the window. Modules are named from the top of the editor."""

from enum import Enum
from typing import NamedTuple

from ..text import N_


class Area(Enum):
    LEFT = "left"
    CENTRE = "centre"
    RIGHT = "right"
    BOTTOM = "bottom"


class PanelSpec(NamedTuple):
    name: str
    title: str
    area: Area
    place: str
    """"module:Class" of a `Panel`."""
    shortcut: str = ""


PANELS: list[PanelSpec] = [
    # Left
    PanelSpec("tree", N_("Catalogue"), Area.LEFT, "panels.tree.panel:TreePanel", "Ctrl+0"),
    PanelSpec("search", N_("Search"), Area.LEFT, "panels.search.panel:SearchPanel", "Ctrl+F"),
    PanelSpec("melody", N_("Melody"), Area.LEFT, "panels.melody.panel:MelodyPanel", "Ctrl+9"),
    # Centre
    PanelSpec(
        "description",
        N_("Description"),
        Area.CENTRE,
        "panels.description.panel:DescriptionPanel",
        "Ctrl+1",
    ),
    PanelSpec("graph", N_("Graph"), Area.CENTRE, "panels.graph.panel:GraphPanel", "Ctrl+2"),
    PanelSpec("xml", N_("XML"), Area.CENTRE, "panels.xml.panel:XmlPanel", "Ctrl+3"),
    PanelSpec("works", N_("Tables"), Area.CENTRE, "panels.works.panel:TablePanel", "Ctrl+4"),
    PanelSpec("page", N_("Page"), Area.CENTRE, "panels.page.panel:PagePanel", "Ctrl+5"),
    PanelSpec("names", N_("Names"), Area.CENTRE, "panels.names.panel:NamesPanel", "Ctrl+8"),
    # Right
    PanelSpec(
        "relations", N_("Relations"), Area.RIGHT, "panels.relations.panel:RelationsPanel", "Ctrl+6"
    ),
    # Bottom
    PanelSpec(
        "problems", N_("Problems"), Area.BOTTOM, "panels.problems.panel:ProblemsPanel", "Ctrl+7"
    ),
    PanelSpec("xpath", N_("XPath"), Area.BOTTOM, "panels.xpath.panel:XPathPanel", "Ctrl+Shift+X"),
]
"""In the order of their tabs."""

ACTION_MODULES: list[str] = [
    "commands.files.actions",
    "commands.edit.actions",
    "commands.clipboard.actions",
    "commands.replacing.actions",
    "commands.exchange.actions",
    "commands.tables.actions",
    "commands.description.actions",
    "commands.entities.actions",
    "commands.convert.actions",
    "commands.navigation.actions",
    "shell.layout_actions",
    "commands.names.actions",
    "commands.validation.actions",
    "commands.project.actions",
    "commands.help.actions",
]
"""Each has `ACTIONS`, and imports nothing heavy. Their order is that within each menu."""

SERVICES: list[str] = [
    "recovery.autosave:Autosave",
    "recovery.file_watcher:FileWatcher",
    "recovery.interrupted_saves:InterruptedSaves",
    "commands.entities.renumbering:RenumberingOffer",
    "commands.validation.service:LiveValidation",
    "commands.validation.first_start:SchemaOffer",
    "shell.reading_ahead:ReadingAhead",
]
"""Each is a `Service`, built once the window is showing."""
