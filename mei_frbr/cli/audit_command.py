"""`mei-frbr audit`"""

import argparse

from ..api.reading_ahead import for_audit
from ..checks.codes import CODES
from ..checks.findings import needs_attention
from .opening import add_paths
from .reporting import add_report_options, open_for_checking, report, save_fixes
from .writing import add_destination


def configure(parser: argparse.ArgumentParser) -> None:
    add_paths(parser)
    add_report_options(parser)
    parser.add_argument(
        "--strict", action="store_true", help="make a one-sided Embodiment a warning, not a note"
    )
    parser.add_argument(
        "--fix",
        action="store_true",
        help="apply the certain fixes of errors and warnings, in place",
    )
    parser.add_argument(
        "--only",
        type=_codes,
        metavar="CODE,...",
        help="report only these codes; with --fix, fix these, notes included",
    )
    add_destination(parser)
    codes = "\n".join(
        f"  {code:<25}{each.severity:<9}{each.meaning}" for code, each in CODES.items()
    )
    parser.epilog = (
        "examples:\n"
        "  mei-frbr audit catalogue/\n"
        "  mei-frbr audit catalogue/ --fix --dry-run\n"
        "  mei-frbr audit catalogue/ --fix --only loose-target\n\n"
        f"codes:\n{codes}"
    )


def _codes(text: str) -> set[str]:
    codes = {code.strip() for code in text.split(",") if code.strip()}
    if unknown := sorted(codes - CODES.keys()):
        raise argparse.ArgumentTypeError(f"there is no code {unknown[0]}; --help lists them")
    return codes


def run(options: argparse.Namespace) -> int:
    catalogue = open_for_checking(options, for_audit)
    from .. import audit, fix  # Only now: see `for_audit`.

    options.notes |= bool(options.only)
    if not options.fix:
        findings = audit(catalogue, strict=options.strict, only=options.only)
        return report(catalogue, findings, options, "Audit")
    with catalogue.edit() as edit:
        result = fix(edit, strict=options.strict, only=options.only)
    save_fixes(catalogue, result.fixed, options)
    if options.dry_run:
        return int(needs_attention(result.found))
    return report(catalogue, result.remaining, options, "Audit")
