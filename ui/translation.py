"""Choosing the editor's language, for its own words and for Qt's dialogs."""

from functools import partial

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from mei_frbr.translation import (
    ENGLISH,
    LANGUAGES,
    current_language,
    offered_language,
    set_language,
    tr,
)

from . import preferences

PREFIX = "mei-frbr"
SYSTEM = "system"


def chosen() -> str:
    """One of `LANGUAGES`, or `SYSTEM`."""
    return next((each for each in preferences.recent("language") if each in LANGUAGES), SYSTEM)


def choose(code: str) -> None:
    """It holds from the next start."""
    preferences.settings().setValue("language", code)


def chosen_locale() -> QLocale:
    return QLocale.system() if chosen() == SYSTEM else QLocale(chosen())


def tag_of(locale: QLocale) -> str:
    """The language of a system's menus, which need not be that of its dates and numbers."""
    return next(iter(locale.uiLanguages()), ENGLISH)


def caveat() -> str:
    if current_language() == ENGLISH:
        return ""
    return tr("This translation was made by a language model, and nobody has reviewed it.")


def install_translators(application: QCoreApplication, locale: QLocale) -> list[QTranslator]:
    """Sets the language. A `mei-frbr_LANGUAGE.qm` that the user made goes before our catalogues.

    Qt's dialogs stay English where ours do, so that none mixes two languages.
    """
    own = QTranslator(application)
    has_own = own.load(locale, PREFIX, "_", str(preferences.data_folder() / "translations"))
    set_language(tag_of(locale), partial(_from_file, own) if has_own else None)
    if not has_own and offered_language(tag_of(locale)) == ENGLISH:
        return []
    qts = QTranslator(application)
    qts.load(locale, "qtbase", "_", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    application.installTranslator(qts)
    return [qts]


def _from_file(translator: QTranslator, text: str, n: int) -> str:
    return translator.translate(PREFIX, text, None, n) or text
