"""Messages between the editor and its own processes, over private pipes, where pickle is safe."""

import os
import pickle
import struct
import sys
import threading
from collections.abc import Callable, Iterator
from queue import SimpleQueue
from typing import IO, Any

_LENGTH = struct.Struct(">Q")


def framed(message: object) -> bytes:
    data = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    return _LENGTH.pack(len(data)) + data


def read_framed(stream: IO[bytes]) -> Any:
    """Waits for the next message. None if the other end has closed."""
    head = stream.read(_LENGTH.size)
    if len(head) < _LENGTH.size:
        return None
    (length,) = _LENGTH.unpack(head)
    data = stream.read(length)
    return pickle.loads(data) if len(data) == length else None


def take_framed(received: bytearray) -> Iterator[Any]:
    """Takes out each message that has arrived whole."""
    while len(received) >= _LENGTH.size:
        end = _LENGTH.size + _LENGTH.unpack_from(received)[0]
        if len(received) < end:
            return
        message = pickle.loads(received[_LENGTH.size : end])
        del received[:end]
        yield message


def serve(answer: Callable[[Any, Callable[[object], None]], None]) -> None:
    """Be such a process: give `answer` each request, and a function that sends a message back."""
    output, sys.stdout = sys.stdout.buffer, sys.stderr
    requests: SimpleQueue[object] = SimpleQueue()

    def listen() -> None:
        # Not `sys.stdin`, whose lock this thread would hold when an error ends the process.
        with open(sys.stdin.fileno(), "rb", closefd=False) as stream:
            while (request := read_framed(stream)) is not None:
                requests.put(request)
        os._exit(0)  # The editor has gone, so even running work is of no use.

    def send(message: object) -> None:
        output.write(framed(message))
        output.flush()

    threading.Thread(target=listen, daemon=True).start()
    while True:
        answer(requests.get(), send)
