"""Where the editor keeps what it remembers between runs."""

import os
from pathlib import Path

from PySide6.QtCore import QSettings

APPLICATION = "mei-frbr"
HOME_VARIABLE = "MEI_FRBR_EDITOR_HOME"
"""Names one folder for all of it, for a portable installation or a test."""

_MOST_RECENT = 10


def settings() -> QSettings:
    if home := os.environ.get(HOME_VARIABLE):
        return QSettings(os.path.join(home, "editor.ini"), QSettings.Format.IniFormat)
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, APPLICATION, "editor")


def data_folder() -> Path:
    """It may not exist yet."""
    if home := os.environ.get(HOME_VARIABLE):
        return Path(home)
    import platformdirs

    return platformdirs.user_data_path(APPLICATION, appauthor=False)


def recent_paths() -> list[Path]:
    stored = settings().value("recent") or []
    # An INI file gives a list of one back as a plain text.
    names = stored if isinstance(stored, list) else [stored]
    return [Path(name) for name in names if isinstance(name, str)]


def remember_paths(paths: list[Path]) -> None:
    latest = dict.fromkeys([*paths, *recent_paths()])
    settings().setValue("recent", [str(path) for path in latest][:_MOST_RECENT])


def forget_recent_paths() -> None:
    settings().remove("recent")
