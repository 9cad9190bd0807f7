"""`mei-frbr schemas fetch` and `mei-frbr schemas list`"""

import argparse
from pathlib import Path

from ..checks.validation.fetching import OFFICIAL_ADDRESS, FetchError, OfflineError, fetch_release
from ..checks.validation.schemas import (
    FRAGMENTS,
    RELEASES,
    WHOLE_FILES,
    cache_folder,
    is_complete,
    locate,
    schema_folders,
)
from ..frbr.settings import find_settings
from ..mei.versions import Version
from .console import emit, progress_bar, say


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", dest="action", required=True)
    about = "download the official schemas; nothing else in mei-frbr uses the network"
    fetch = actions.add_parser("fetch", help=about, description=f"D{about[1:]}.")
    fetch.add_argument(
        "releases",
        nargs="*",
        type=_release,
        metavar="VERSION",
        help=f"default: all of {', '.join(RELEASES)}",
    )
    fetch.add_argument("--to", type=Path, metavar="DIR", help="default: your cache folder")
    fetch.add_argument(
        "--from",
        dest="address",
        default=OFFICIAL_ADDRESS,
        metavar="URL",
        help="default: %(default)s",
    )
    fetch.add_argument("--force", action="store_true", help="replace those that are there")
    about = "show which schemas `validate` would use in this folder"
    listing = actions.add_parser("list", help=about, description=f"S{about[1:]}.")
    listing.add_argument("--schemas", type=Path, metavar="DIR", help="look here first")


def _release(text: str) -> str:
    release = {version.value: version.release for version in Version}.get(text, text)
    if release not in RELEASES:
        raise argparse.ArgumentTypeError(f"there is no {text}; choose from {', '.join(RELEASES)}")
    return release


def run(options: argparse.Namespace) -> int:
    return _fetch(options) if options.action == "fetch" else _list(options)


def _fetch(options: argparse.Namespace) -> int:
    folder: Path = options.to or cache_folder()
    releases = list(dict.fromkeys(options.releases or RELEASES))
    failed = 0
    for release in releases:
        if is_complete(folder, release) and not options.force:
            emit(f"{release:<6} is already in {folder / release}\n")
            continue
        try:
            with progress_bar(f"Fetching {release}"):
                fetch_release(release, folder, options.address)
        except OfflineError:
            raise
        except FetchError as error:
            say(f"mei-frbr: {error}; nothing was stored for {release}")
            failed += 1
        else:
            emit(f"{release:<6} fetched into {folder / release}\n")
    return 2 if failed == len(releases) else int(failed > 0)


def _list(options: argparse.Namespace) -> int:
    settings = find_settings(Path.cwd())
    folders = schema_folders(options.schemas, settings)
    found = {release: locate(folders, release, WHOLE_FILES) for release in RELEASES}
    for release, place in found.items():
        words = f"{place[0].parent} (from {place[1]})" if place else "not installed"
        if place and not locate(folders, release, FRAGMENTS):
            words += f", without {FRAGMENTS}"
        emit(f"{release:<6} {words}\n")
    if settings.schema and not options.schemas:
        say(f"This project validates against its own schema, {settings.schema}.")
    elif not all(found.values()):
        say(f"`mei-frbr schemas fetch` downloads the missing ones into {cache_folder()}.")
    return 0
