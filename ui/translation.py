"""Loading the translations for the user's language."""

from importlib import resources

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from . import preferences

PREFIX = "mei-frbr"


def install_translators(application: QCoreApplication, locale: QLocale) -> list[QTranslator]:
    """`mei-frbr_LANGUAGE.qm`, the user's own before a bundled one, and Qt's for its dialogs.

    Without one of ours, Qt's is left out too, so that no dialog mixes two languages.
    """
    folders = (preferences.data_folder(), resources.files("mei_frbr.resources"))
    ours = QTranslator(application)
    if not any(ours.load(locale, PREFIX, "_", str(each / "translations")) for each in folders):
        return []
    qts = QTranslator(application)
    qts.load(locale, "qtbase", "_", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    for translator in (qts, ours):
        application.installTranslator(translator)
    return [qts, ours]
