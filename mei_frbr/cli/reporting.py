"""The options and output that `audit` and `validate` share."""

import argparse
from collections.abc import Sequence

from ..checks.findings import Finding, needs_attention
from ..checks.reports import FORMATS, Report
from ..frbr.catalogue import Catalogue
from .console import emit


def add_report_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=FORMATS, default="text", help="default: text")
    parser.add_argument(
        "--notes",
        action="store_true",
        help="list the notes in the text too; other formats always do",
    )


def report(
    catalogue: Catalogue, findings: Sequence[Finding], options: argparse.Namespace, title: str
) -> int:
    """Print the findings, and give the exit status."""
    files = len(catalogue.documents) + len(catalogue.unreadable)
    emit(
        FORMATS[options.format](
            Report(findings, files, len(catalogue.skipped), options.notes, title)
        )
    )
    return int(needs_attention(findings))
