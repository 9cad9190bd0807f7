"""The process that runs the editor's queries. Ending it is what stops a runaway expression."""

from collections.abc import Callable
from itertools import islice

from ...errors import MeiFrbrError
from ..framing import serve
from .messages import MOST_RESULTS, Advance, Found, Request
from .query import Query
from .snapshot import Mirror

_FILES_TO_AN_ADVANCE = 20


def answer(request: Request, mirror: Mirror, send: Callable[[object], None]) -> None:
    """Sends any number of `Advance`, then `Found` or an error."""

    def progress(done: int, total: int) -> None:
        if done % _FILES_TO_AN_ADVANCE == 0:
            send(Advance(done, total))

    try:
        query = Query(request.source)
    except MeiFrbrError as error:
        send(error)  # At once; the next snapshot builds on this one all the same.
        mirror.update(request.snapshot)
        return
    catalogue = mirror.update(request.snapshot)
    try:
        found = list(islice(query.results(catalogue, progress), MOST_RESULTS + 1))
    except MeiFrbrError as error:
        send(error)
    else:
        send(Found(found[:MOST_RESULTS], len(found) <= MOST_RESULTS))


def main() -> None:
    mirror = Mirror()
    serve(lambda request, send: answer(request, mirror, send))


if __name__ == "__main__":
    main()
