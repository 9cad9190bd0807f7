"""The `mei-frbr` command. Only the subcommand that is asked for is imported."""

import argparse
import gc
import os
import sys
from contextlib import suppress
from importlib import import_module

from .. import __version__
from ..workers import serve_if_asked

COMMANDS = {
    "tree": "show the works, expressions, manifestations and items, and their relations",
    "table": "list the works, or another level, with their fields: as text, JSON or a spreadsheet",
    "update": "take an edited spreadsheet back, and write the cells that were changed",
    "names": "list the people, bodies, places and libraries, and their likely variants",
    "unify": "give the mentions of a name one spelling, one authority link, or both",
    "replace": "find and replace words, everywhere or in one field",
    "audit": "find relations that are one-sided, broken or contradictory, and mend them",
    "convert": "turn nested parts into siblings joined by relations, or back",
    "split": "write each part of a composite work to a file of its own",
    "merge": "gather the parts of a work from their files into one",
    "migrate": "bring headers to another MEI version, losing nothing",
    "recover": "finish or undo a save that was cut short",
    "validate": "check files against the MEI schemas and a project's own rules",
    "query": "run an XPath expression over the files, or save it as a project rule",
    "schemas": "download the official MEI schemas, or list those that are installed",
    "export": "write the catalogue as a book, a web site, RDF, library records or spreadsheets",
    "import": "make MEI from RISM, MARC, spreadsheets, bibliographies, RDF or Akoma Ntoso",
    "lookup": "search the GND, Wikidata, VIAF or RISM for a name or a siglum",
    "resolve": "pick a work's version by language, and its source by media type",
    "serve": "show the catalogue's site on this computer, with content negotiation",
}
"""Each has a module here, named with `_command` after it, that offers `configure` and `run`."""

_EPILOG = """\
PATH is a file, or a folder that is searched for .xml and .mei files.
Exit status: 0 done and clean, 1 something found or left undone, 2 could not run.
See `mei-frbr COMMAND --help`. The desktop editor is `mei-frbr-editor`."""


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mei-frbr",
        description="Audit and convert the FRBR metadata in MEI headers.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"mei-frbr {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if name == chosen:
            module = import_module(f"{__package__}.{name}_command")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser


def _expand_wildcards(options: argparse.Namespace) -> None:
    """In every argument of type `Path`, so that no command can forget it."""
    from pathlib import Path

    from ..wildcards import expand_wildcards, only_match

    for name, value in vars(options).items():
        if isinstance(value, list) and all(isinstance(each, Path) for each in value):
            setattr(options, name, expand_wildcards(value))
        elif isinstance(value, Path) and name != "output":
            setattr(options, name, only_match(value))


def run(arguments: list[str]) -> int:
    """Run one command and give its exit status."""
    parser = _parser(arguments[0] if arguments else None)
    options = parser.parse_args(arguments)
    if "run" not in options:
        parser.print_help(sys.stderr)
        return 2
    from ..errors import MeiFrbrError
    from .console import say

    try:
        _expand_wildcards(options)
        status: int = options.run(options)
        if sys.stdout:
            sys.stdout.flush()
    except MeiFrbrError as error:
        say(f"mei-frbr: {error}")
        return 2
    except BrokenPipeError:
        return 141  # The reader has seen enough; this is what a shell shows for SIGPIPE.
    except OSError as error:
        say(f"mei-frbr: {error.filename or 'the output'}: {error.strerror or error}")
        return 2
    except MemoryError:
        say("mei-frbr: there is not enough memory for this")
        return 2
    return status


def _grow_heaps_in_large_steps() -> None:
    """glibc grows a thread's heap page by page, with 60,000 system calls for one catalogue."""
    if sys.platform == "linux":
        top_pad, mmap_threshold = -2, -3
        with suppress(ImportError, OSError, AttributeError):  # Other C libraries lack `mallopt`.
            from ctypes import CDLL

            mallopt = CDLL(None).mallopt
            mallopt(top_pad, 64 << 20)
            mallopt(mmap_threshold, 4 << 20)  # The first setting stops this one from adapting.


def main() -> None:
    serve_if_asked()
    if sys.getfilesystemencoding() == "ascii" and "utf8" not in sys._xoptions:
        # Only a new interpreter can name the files that have accents.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    # A run builds one large structure and ends. Searching it for garbage, and taking it apart at
    # exit, would cost a third of the time.
    gc.set_threshold(500_000, 50, 50)
    if sys.argv[1:2] in (["export"], ["replace"]):
        gc.disable()  # They keep nearly all that they make.
    # Threads that parse or validate need the interpreter only briefly, and should not wait for it.
    sys.setswitchinterval(0.0001)
    if sys.argv[1:2] and sys.argv[1] in COMMANDS:
        _grow_heaps_in_large_steps()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        print("mei-frbr: interrupted; no file is left half written", file=sys.stderr)
        status = 130
    if (
        status in (2, 141) and sys.stdout
    ):  # Python would try again to flush what could not be written.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    gc.freeze()
    sys.exit(status)
