"""What PyInstaller puts into the application. scripts/build_application.py runs this."""

import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

from mei_frbr import __version__

sys.path.insert(0, SPECPATH)
from icons import write_icons
from notices import MissingNoticeError, notices

BUILD = Path(workpath).parents[1]
IS_LINUX, IS_MAC = sys.platform == "linux", sys.platform == "darwin"
IMPORT_BY_NAME = ["mei_frbr", "mei_frbr_ui", "elementpath", "rdflib.plugins", "rich._unicode_data"]
HAVE_DATA = ["mei_frbr", "docx", "elementpath", "langcodes", "verovio"]
# Libraries import these if they happen to be there, or for an interactive prompt.
UNUSED = ["PIL", "PySide6.QtNetwork", "pkg_resources", "readline", "setuptools", "tkinter"]
# Verovio embeds this font only if asked to. Its licence is not that of Verovio's other fonts.
UNUSED_DATA = ["Liberation.css"]

write_icons(BUILD)
found = Analysis(
    [str(Path(SPECPATH, "launch.py"))],
    hiddenimports=[name for package in IMPORT_BY_NAME for name in collect_submodules(package)],
    datas=[file for package in HAVE_DATA for file in collect_data_files(package)],
    excludes=UNUSED,
    # python-docx reads "parts/../templates", so the folder "parts" must exist.
    module_collection_mode={"docx.parts": "pyz+py"},
)
found.datas = [each for each in found.datas if Path(each[0]).name not in UNUSED_DATA]
bundled = [*found.scripts, *found.pure, *found.binaries, *found.datas]
try:
    text = notices((each[:2] for each in bundled), own_folders=[Path(SPECPATH), Path(workpath)])
except MissingNoticeError as error:
    sys.exit(str(error))
(BUILD / "NOTICES.txt").write_text(text, encoding="utf-8")

modules = PYZ(found.pure)
# Without a locale, as under cron, Python could not name the files that have accents.
options = [] if sys.platform == "win32" else [("X utf8", None, "OPTION")]
commands = [
    EXE(
        modules,
        found.scripts,
        options,
        exclude_binaries=True,
        name=name,
        console=name == "mei-frbr",
        icon=str(BUILD / "application.ico") if sys.platform == "win32" else None,
    )
    for name in ("mei-frbr-editor", "mei-frbr")
]
folder = COLLECT(*commands, found.binaries, found.datas, name="mei-frbr", strip=IS_LINUX)
if IS_MAC:
    BUNDLE(
        folder,
        [("NOTICES.txt", str(BUILD / "NOTICES.txt"), "DATA")],
        name="mei-frbr.app",
        icon=str(BUILD / "application.icns"),
        bundle_identifier="mei-frbr.editor",
        version=__version__,
        # PyInstaller would take these from the command that has no window.
        info_plist={
            "CFBundleExecutable": "mei-frbr-editor",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
        },
    )
else:
    for name in ["NOTICES.txt", *["application.png"] * IS_LINUX]:
        shutil.copy(BUILD / name, Path(DISTPATH, "mei-frbr"))
