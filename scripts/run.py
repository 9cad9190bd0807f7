"""Set up a checkout on first use, and run something from it. Needs nothing but Python 3.11.

    python3 scripts/run.py editor [PATH...]     open the editor
    python3 scripts/run.py cli ARGUMENTS...     run mei-frbr
    python3 scripts/run.py test [ARGUMENTS...]  run the tests, with no display
    python3 scripts/run.py dev                  only install, with the developers' tools

Python packages go into .venv in the checkout.
"""

import ctypes
import hashlib
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
ENVIRONMENT = PROJECT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# Each shared library that Qt's wheel expects of the system, with its Debian package.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
WINDOW_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
TASKS = {
    "editor": ("", {**QT_LIBRARIES, **WINDOW_LIBRARIES}, ["-m", "mei_frbr_ui"]),
    "cli": ("", {}, ["-m", "mei_frbr"]),
    "test": ("test", QT_LIBRARIES, ["-m", "pytest", "-q", "-n", "auto", "--maxprocesses=4"]),
    "dev": ("dev", QT_LIBRARIES, []),
}


def can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_packages(libraries: dict[str, str]) -> list[str]:
    packages = [package for library, package in libraries.items() if not can_load(library)]
    if libraries and not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        packages.append("fonts-dejavu-core")
    if not PYTHON.exists() and importlib.util.find_spec("ensurepip") is None:
        packages.append(f"python3.{sys.version_info.minor}-venv")
    return packages


def install_system_packages(packages: list[str]) -> None:
    if not shutil.which("apt-get"):
        print(f"Qt may need what Debian calls {', '.join(packages)}.", file=sys.stderr)
        return
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    update = [*sudo, "apt-get", "update"]
    install = [*sudo, "apt-get", "install", "-y", "--no-install-recommends", *packages]
    line = f"{shlex.join(update)} && {shlex.join(install)}"
    if not sudo or (shutil.which("sudo") and sys.stdin.isatty()):
        print(f"Installing system packages:\n  {line}", file=sys.stderr)
        subprocess.run(update, stdout=sys.stderr)
        if subprocess.run(install, stdout=sys.stderr).returncode == 0:
            return
    sys.exit(f"Some system packages are needed. Run this, and then start again:\n  {line}")


def install_project(extra: str) -> None:
    """Again only when pyproject.toml has changed."""
    digest = hashlib.sha256((PROJECT / "pyproject.toml").read_bytes() + bytes(PROJECT)).hexdigest()
    stamp = ENVIRONMENT / "installed.txt"
    done = stamp.read_text(encoding="ascii").split() if stamp.exists() else []
    extras = ["", "test", "dev"]  # Each includes those before it.
    if any(f"{digest}:{each}" in done for each in extras[extras.index(extra) :]):
        return
    print(f"Installing mei-frbr into {ENVIRONMENT} ...", file=sys.stderr)
    pip = [str(PYTHON), "-m", "pip", "--disable-pip-version-check", "--quiet"]
    steps = [
        [sys.executable, "-m", "venv", str(ENVIRONMENT)],
        [*pip, "install", "-e", f".[{extra}]" if extra else "."],
    ]
    for step in steps:
        if subprocess.run(step, cwd=PROJECT, stdout=sys.stderr).returncode:
            sys.exit(f"This failed, for the reason given above:\n  {shlex.join(step)}")
    stamp.write_text(f"{digest}:{extra}\n", encoding="ascii")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("mei-frbr needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    task = sys.argv[1]
    extra, libraries, command = TASKS[task]
    if sys.platform == "linux" and (packages := missing_packages(libraries)):
        install_system_packages(packages)
    install_project(extra)
    if not command:
        return 0
    try:
        folder = PROJECT if task == "test" else None
        return subprocess.run([str(PYTHON), *command, *sys.argv[2:]], cwd=folder).returncode
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
