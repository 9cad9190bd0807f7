"""The menu entry for migration."""

from ..action import Action, Menu, has_files
from ..text import N_

ACTIONS = [
    Action(
        "migrate",
        N_("To another MEI &version…"),
        Menu.CONVERT,
        "migration.command:migrate_files",
        has_files,
        settles=True,
    ),
]
