"""The options and output that `audit` and `validate` share."""

import argparse
from collections.abc import Sequence

from ..checks.findings import Finding, needs_attention
from ..checks.reports import FORMATS, FindingsReport
from ..errors import MeiFrbrError
from ..frbr.catalogue import Catalogue, Meanwhile
from ..text import counted
from .console import emit, say
from .opening import open_catalogue
from .writing import has_destination, save


def add_report_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=FORMATS, default="text", help="default: text")
    parser.add_argument(
        "--notes",
        action="store_true",
        help="list the notes in the text too; other formats always do",
    )


def open_for_checking(options: argparse.Namespace, meanwhile: Meanwhile | None = None) -> Catalogue:
    """Unreadable files are not named here, since they become findings."""
    if has_destination(options) and not options.fix:
        raise MeiFrbrError("-o, --in-place and --dry-run go with --fix")
    return open_catalogue(
        options.paths, report_unreadable=False, destination=options, meanwhile=meanwhile
    )


def save_fixes(catalogue: Catalogue, fixed: Sequence[Finding], options: argparse.Namespace) -> None:
    save(catalogue, options)
    say(f"{counted(len(fixed), 'finding')} {'can be fixed' if options.dry_run else 'fixed'}.")


def report(
    catalogue: Catalogue, findings: Sequence[Finding], options: argparse.Namespace, title: str
) -> int:
    """Print the findings, and give the exit status."""
    files = len(catalogue.documents) + len(catalogue.unreadable)
    emit(
        FORMATS[options.format](
            FindingsReport(findings, files, len(catalogue.skipped), options.notes, title)
        )
    )
    return int(needs_attention(findings))
