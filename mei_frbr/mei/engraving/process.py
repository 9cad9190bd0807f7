"""Keeps Verovio in a process of its own: bad notation can abort it, and it prints its warnings."""

import atexit
import json
import re
import subprocess
import sys
import threading
from contextlib import suppress

from . import worker
from .notation import Notation

PATIENCE_SECONDS = 20.0

_COMPLAINT = re.compile(r"\[(?:Warning|Error)\]\s*(?:PAE:\s*)?(.*?)(?: \(unspecified position\))?")
_lock = threading.Lock()
_running: subprocess.Popen[bytes] | None = None


def run_verovio(notation: Notation) -> tuple[str, tuple[str, ...]]:
    """Verovio's SVG, empty if it failed, and its complaints."""
    with _lock:
        try:
            svg, printed = _ask(_process(), notation)
        except OSError as error:
            _stop()
            return "", (f"The engraver could not be run: {error.strerror or error}.",)
        complaints = [found[1] for line in printed if (found := _COMPLAINT.fullmatch(line))]
        if svg is None:
            _stop()
            missing = any(line.startswith(("ModuleNotFound", "ImportError")) for line in printed)
            complaints.append(
                "Verovio is not installed." if missing else "Verovio gave up on this notation."
            )
        return svg or "", tuple(dict.fromkeys(complaints))


def _ask(process: subprocess.Popen[bytes], notation: Notation) -> tuple[str | None, list[str]]:
    assert process.stdin and process.stdout
    printed: list[str] = []
    watchdog = threading.Timer(PATIENCE_SECONDS, process.kill)
    watchdog.daemon = True
    watchdog.start()
    try:
        process.stdin.write(json.dumps(notation).encode("ascii") + b"\n")
        process.stdin.flush()
        for raw in process.stdout:
            line = raw.decode("utf-8", "replace")
            if line.startswith(worker.ANSWER) and line.endswith('"\n'):
                return json.loads(line.removeprefix(worker.ANSWER)), printed
            printed.append(line.strip())
        return None, printed
    except KeyboardInterrupt:
        _stop()  # Or the next request would be given this one's answer.
        raise
    finally:
        watchdog.cancel()
        watchdog.join()


def _process() -> subprocess.Popen[bytes]:
    global _running
    if _running is None or _running.poll() is not None:
        _stop()
        _running = subprocess.Popen(
            [sys.executable, "-P", worker.__file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    return _running


@atexit.register
def _stop() -> None:
    global _running
    if _running is not None:
        with suppress(OSError), _running:
            _running.kill()
        _running = None
