"""Results go to standard output; progress and messages go to standard error."""

import errno
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress


def say(message: str) -> None:
    with suppress(OSError):  # That nobody listens is no reason to stop.
        print(message, file=sys.stderr, flush=True)


def emit(result: str) -> None:
    """Write a result with its line ends as they are, which matters for CSV and diffs."""
    if sys.stdout is None:
        raise OSError(errno.EBADF, "it is closed")
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(newline="")
    sys.stdout.write(result)


@contextmanager
def progress_bar(activity: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with (done, total). The bar shows only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(activity, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
