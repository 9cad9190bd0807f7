"""`mei-frbr schemas fetch` and `mei-frbr schemas list`"""

import argparse
from pathlib import Path

from ..api.schemas import OFFICIAL_ADDRESS, RELEASES, fetch_schemas, list_schemas, releases_named
from ..checks.validation.schemas import FRAGMENTS
from ..errors import MeiFrbrError
from .console import emit, progress_bar, say


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", dest="action", required=True)
    about = "download the official schemas"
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
    try:
        return releases_named(text)[0]
    except MeiFrbrError as error:
        raise argparse.ArgumentTypeError(error) from None


def run(options: argparse.Namespace) -> int:
    return _fetch(options) if options.action == "fetch" else _list(options)


def _fetch(options: argparse.Namespace) -> int:
    releases, failed = releases_named(options.releases), 0
    for release in releases:  # One at a time, to tell of each as it arrives.
        with progress_bar(f"Fetching {release}"):
            [result] = fetch_schemas(
                release, to=options.to, address=options.address, force=options.force
            )
        if result.error:
            say(f"mei-frbr: {result.error}; nothing was stored for {release}")
            failed += 1
        else:
            outcome = "is already in" if result.was_there else "fetched into"
            emit(f"{release:<6} {outcome} {result.folder}\n")
    return 2 if failed == len(releases) else int(failed > 0)


def _list(options: argparse.Namespace) -> int:
    listing = list_schemas(schemas=options.schemas)
    for release, found in listing.releases.items():
        words = f"{found.folder} (from {found.origin})" if found else "not installed"
        if found and not found.has_fragments:
            words += f", without {FRAGMENTS}"
        emit(f"{release:<6} {words}\n")
    if listing.own_schema:
        say(f"This project validates against its own schema, {listing.own_schema}.")
    elif not all(listing.releases.values()):
        say(f"`mei-frbr schemas fetch` downloads the missing ones into {listing.cache}.")
    return 0
