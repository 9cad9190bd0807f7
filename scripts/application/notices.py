"""NOTICES.txt: the licences of whatever PyInstaller has put into the application.

They come from the installed packages, from Debian's copyright files, and for the rest from
parts.toml and licences/. A file that none of these answers for stops the build.
"""

import json
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path

HERE = Path(__file__).resolve().parent
INTRODUCTION = """\
mei-frbr contains the software and fonts listed here. Each stays under its own licence. A licence
that is only named stands in full at the end. Where its text has blanks, the copyright holders are
those named with the part.

Qt, Qt for Python (PySide6, Shiboken6) and Verovio are used unchanged under the GNU Lesser General
Public License, version 3. They are separate libraries in the application's folder, and you may
replace them. Their source code is at https://code.qt.io and
https://github.com/rism-digital/verovio.
"""
LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
NEEDS_A_GROUP = re.compile(
    r"qt6\w+\.(so|dll)|qt\w+\.framework|verovio/data/\w+\.css|\.(ttf|otf|woff2?)$"
)
"""Fonts and Qt's modules. Their package's licence may not be theirs: some modules are GPL only."""

Section = tuple[str, str]


class MissingNoticeError(Exception):
    """Something is bundled whose licence is not known, or whose licence's text is missing."""


def notices(bundled: Iterable[tuple[str, str | None]], own_folders: Iterable[Path] = ()) -> str:
    """`bundled` gives each file's name in the application and its source, as PyInstaller does."""
    names = {
        _real(source): "/" + name.replace("\\", "/").lower()
        for name, source in bundled
        if source and os.path.isabs(source)  # Links and namespace packages have no such source.
    }
    unclaimed, packages, named = set(names), set(), set()
    sections = [(f"Python {platform.python_version()}", _python_licence())]
    for package in sorted(distributions(), key=lambda each: each.name.lower()):
        if files := unclaimed & {_real(each.locate()) for each in package.files or ()}:
            unclaimed -= files
            packages.add(package.name.lower())
            if package.name != "mei-frbr":
                about = "\n\n".join(_about(package, named))
                sections.append((f"{package.name} {package.version}", about))
    folders = [*own_folders, sysconfig.get_path("stdlib"), Path(sys.base_prefix, "DLLs")]
    unclaimed = {each for each in unclaimed if not _is_within(each, folders)}
    owners = _debian_owners(unclaimed)
    unclaimed -= owners.keys()
    unclaimed |= {source for source, name in names.items() if NEEDS_A_GROUP.search(name)}
    for group in tomllib.loads(_read(HERE / "parts.toml"))["group"]:
        pattern = re.compile(group.get("files", "(?!)"))
        files = {source for source, name in names.items() if pattern.search(name)}
        if files or group.get("package") in packages:
            unclaimed -= files
            sections.append((group["title"], "\n".join(_parts(group, named))))
    if unclaimed:
        listed = "".join(f"\n  {each}" for each in sorted(unclaimed))
        raise MissingNoticeError(f"These have no notice. Add them to parts.toml:{listed}")
    sections += _debian_notices(set(owners.values()))
    sections += ((each, _read(_standard_text(each))) for each in sorted(named, key=str.lower))
    rule = "=" * 100
    return INTRODUCTION + "".join(f"\n{rule}\n{a}\n{rule}\n\n{b.strip()}\n" for a, b in sections)


def _real(path: str | os.PathLike[str]) -> str:
    """Windows ignores case, and macOS reaches many folders by a link."""
    return os.path.normcase(os.path.realpath(path))


def _is_within(file: str, folders: list[str | Path]) -> bool:
    """Packages may be installed within Python's own library, but are no part of it."""
    inside = (
        Path(file).relative_to(x) for x in map(_real, folders) if Path(file).is_relative_to(x)
    )
    return any("site-packages" not in each.parts for each in inside)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _standard_text(licence: str) -> Path:
    return HERE / "licences" / f"{licence}.txt"


def _licences_in(expression: str, of: str) -> set[str]:
    """Those to print for an SPDX expression: of alternatives, the first whose text is at hand."""
    chosen = set()
    plain = re.sub(r"[()]|-only\b|-or-later\b", "", expression)
    for needed in re.split(r"\s+AND\s+", plain):
        options = (re.split(r"\s+WITH\s+", each.strip()) for each in re.split(r"\sOR\s|/", needed))
        at_hand = (each for each in options if all(_standard_text(x).is_file() for x in each))
        if (first := next(at_hand, None)) is None:
            raise MissingNoticeError(
                f"{of}: licences/ has no text for “{needed or 'its licence'}”."
            )
        chosen.update(first)
    return chosen


def _python_licence() -> str:
    places = (Path(each, "LICENSE.txt") for each in (sysconfig.get_path("stdlib"), sys.base_prefix))
    return next(map(_read, filter(Path.is_file, places)), "Licence: Python-2.0.1")


def _about(package: Distribution, named: set[str]) -> Iterator[str]:
    """Adds to `named` the licences that the package names without giving their texts."""
    metadata = package.metadata
    classified = [x for x in metadata.get_all("Classifier", []) if x.startswith("License ::")]
    licence = metadata.get("License-Expression") or metadata.get("License") or "; ".join(classified)
    lines = [f"Licence: {licence}"] if licence else []
    yield "\n".join(lines + metadata.get_all("Home-page", []) + metadata.get_all("Project-URL", []))
    files = [each for each in package.files or () if each.parts[0].endswith(".dist-info")]
    texts = [each for each in files if LICENCE_FILE.search("/".join(each.parts[1:]))]
    yield from (_read(Path(each.locate())) for each in texts)
    if not texts:
        named |= _licences_in(licence, package.name)
    for file in files:
        if file.name.endswith(".cyclonedx.json"):  # The Rust crates that are compiled into it.
            crates = json.loads(_read(Path(file.locate())))["components"]
            yield "\n".join(["It is built from:", *(_crate(each, named) for each in crates)])


def _crate(crate: dict, named: set[str]) -> str:
    licences = " AND ".join(each.get("expression", "") for each in crate.get("licenses", []))
    named |= _licences_in(licences, f"The crate {crate['name']}")
    authors = f" ({crate['author']})" if "author" in crate else ""
    return f"  {crate['name']} {crate['version']}: {licences}{authors}"


def _parts(group: dict, named: set[str]) -> Iterator[str]:
    for name, holders, licences in group.get("parts", ()):
        named |= _licences_in(licences, name)
        yield f"{name}: {licences}\n  Copyright © {holders}"
    yield "\n" + group.get("note", "")


def _debian_owners(files: set[str]) -> dict[str, str]:
    """The package of each system library, if it has a copyright file. Only Linux has any."""
    if not files or not shutil.which("dpkg-query"):
        return {}
    # dpkg knows a library under /lib or under /usr/lib, whichever its package names.
    paths = {path: each for each in files for path in (each, each.removeprefix("/usr"))}
    found = subprocess.run(["dpkg-query", "--search", *paths], capture_output=True, text=True)
    lines = re.findall(r"(?m)^([a-z0-9.+-]+)(?::\w+)?(?:, .*)?: (/.*)$", found.stdout)
    return {paths[path]: name for name, path in lines if _copyright_file(name).is_file()}


def _copyright_file(package: str) -> Path:
    return Path("/usr/share/doc", package, "copyright")


def _debian_notices(packages: set[str]) -> list[Section]:
    """With the version, by which the source code is found, and the texts that they refer to."""
    texts = {}
    for name in sorted(packages):
        query = ["dpkg-query", "--show", "--showformat=${source:Package} ${source:Version}\n", name]
        source = subprocess.check_output(query, text=True).splitlines()[0]
        system = platform.freedesktop_os_release()["NAME"]
        texts[f"{name}, from the source package {source} of {system}"] = _read(
            _copyright_file(name)
        )
    cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", "\n".join(texts.values()))
    common = [(each, _read(Path(each))) for each in sorted(set(cited)) if os.path.isfile(each)]
    return [*texts.items(), *common]
