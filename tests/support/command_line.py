"""Running the command within the test's own process."""

import io
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

from mei_frbr.cli.main import run


class Result(NamedTuple):
    status: int
    out: str
    err: str


def mei_frbr(*arguments):
    out, err = io.StringIO(newline=""), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = run([str(each) for each in arguments])
        except SystemExit as stop:
            status = stop.code
    return Result(status, out.getvalue(), err.getvalue())
