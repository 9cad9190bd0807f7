"""Everything that plugs into the window. Modules are named from this package."""

from .panel import PanelSpec

PANELS: list[PanelSpec] = [
    # Left
    # Centre
    # Right
    # Bottom
]
"""In the order of their tabs."""

ACTION_MODULES: list[str] = [
    "actions.files",
    "actions.editing",
    "actions.viewing",
    "actions.leaving",
]
"""Each has `ACTIONS`, and imports nothing heavy. Their order is that within each menu."""

SERVICES: list[str] = []
"""Each is a `QObject` that is built with the window, and may have a `stop()`."""
