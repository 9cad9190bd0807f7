"""Build the self-contained application for this system, check it, and pack it into dist/.

    python scripts/build_application.py

Linux gets an archive, macOS a disk image, and Windows an installer (which needs Inno Setup 6.3).
PyInstaller and the libraries go into an environment of their own, in build/application.
"""

import os
import platform
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
PARTS = PROJECT / "scripts" / "application"
BUILD = PROJECT / "build" / "application"
DIST = PROJECT / "dist"
PYTHON = BUILD / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TOOLS = ["pyinstaller>=6.11,<7", "pillow>=10"]

# Qt's parts that the editor never loads. They go before PyInstaller looks, and so do the libraries
# that only they need: GTK, QML, Qt Network, Qt PDF and OpenGL.
UNUSED_QT = [
    "opengl32sw.dll",
    "plugins/egldeviceintegrations",
    "plugins/generic",
    "plugins/imageformats/*qpdf*",
    "plugins/platforminputcontexts/*virtualkeyboard*",
    "plugins/platforms/*qdirect2d*",
    "plugins/platforms/*qeglfs*",
    "plugins/platforms/*qlinuxfb*",
    "plugins/platforms/*qminimal*",
    "plugins/platforms/*qvkkhrdisplay*",
    "plugins/platforms/*qvnc*",
    "plugins/platformthemes/*qgtk3*",
    "plugins/styles",
    "plugins/wayland-graphics-integration-*",
    "plugins/xcbglintegrations",
    "translations/qt_*",
]


def run(*command: object) -> None:
    words = [str(each) for each in command]
    if subprocess.run(words, cwd=BUILD).returncode:
        sys.exit(f"This failed, for the reason given above:\n  {shlex.join(words)}")


def remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def make_environment() -> None:
    BUILD.mkdir(parents=True, exist_ok=True)
    remove(PROJECT / "build" / "lib")  # setuptools would take files that have since been deleted.
    run(sys.executable, "-m", "venv", "venv")
    pip = ["-m", "pip", "--disable-pip-version-check", "--quiet"]
    run(PYTHON, *pip, "install", "--no-compile", PROJECT, *TOOLS)
    (pyside,) = (BUILD / "venv").glob("[Ll]ib/**/site-packages/PySide6")
    for pattern in UNUSED_QT:
        for path in [*pyside.glob(pattern), *pyside.glob(f"Qt/{pattern}")]:
            remove(path)


def freeze() -> Path:
    """The folder that holds the two commands."""
    options = ["--noconfirm", "--clean", "--log-level", "WARN", "--distpath", DIST]
    run(PYTHON, "-m", "PyInstaller", *options, "--workpath", "work", PARTS / "mei-frbr.spec")
    return DIST / ("mei-frbr.app/Contents/MacOS" if sys.platform == "darwin" else "mei-frbr")


def pack(commands: Path) -> Path:
    version = subprocess.check_output([commands / "mei-frbr", "--version"], text=True).split()[-1]
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
    name = f"mei-frbr-{version}-{system}-{platform.machine().lower()}"
    if system == "windows":
        values = {"Version": version, "Application": commands, "Icon": BUILD / "application.ico"}
        defined = [f"/D{key}={value}" for key, value in values.items()]
        run(inno_setup(), "/Q", *defined, f"/O{DIST}", f"/F{name}", PARTS / "installer.iss")
        return DIST / f"{name}.exe"
    if system == "macos":
        remove(content := BUILD / "image")
        run("ditto", DIST / "mei-frbr.app", content / "mei-frbr.app")
        shutil.copy(BUILD / "NOTICES.txt", content)
        (content / "Applications").symlink_to("/Applications")
        options = ["-volname", "mei-frbr", "-fs", "HFS+", "-format", "UDZO", "-ov"]
        run("hdiutil", "create", *options, "-srcfolder", content, DIST / f"{name}.dmg")
        return DIST / f"{name}.dmg"
    return Path(shutil.make_archive(str(DIST / name), "gztar", DIST, commands.name))


def inno_setup() -> str:
    homes = ("%PROGRAMFILES(X86)%", "%PROGRAMFILES%", r"%LOCALAPPDATA%\Programs")
    usual = os.pathsep.join(os.path.expandvars(rf"{each}\Inno Setup 6") for each in homes)
    if found := shutil.which("iscc") or shutil.which("iscc", path=usual):
        return found
    sys.exit(
        f"The application is in {DIST}. To make its installer, install Inno Setup 6.3 or later."
    )


def megabytes(*paths: Path) -> str:
    return f"{sum(each.lstat().st_size for each in paths if each.is_file()) / 1e6:.0f} MB"


def main() -> None:
    make_environment()
    commands = freeze()
    run(sys.executable, PARTS / "smoke_check.py", commands)
    package = pack(commands)
    print(f"{package}: {megabytes(package)}; installed, {megabytes(*DIST.glob('mei-frbr/**/*'))}")


if __name__ == "__main__":
    if sys.argv[1:]:
        sys.exit(__doc__)
    main()
