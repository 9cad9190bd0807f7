"""Looking a name up in an authority file."""

import unicodedata
from pathlib import Path

from ..errors import ArgumentError, one_of
from ..frbr.catalogue import PathLike
from ..frbr.loading import Progress
from ..frbr.settings import Settings, find_settings
from ..lookup.candidates import KINDS as KINDS
from ..lookup.candidates import Candidate as Candidate
from ..lookup.candidates import CandidatePage as CandidatePage
from ..lookup.candidates import search_words
from ..lookup.services import SERVICES as SERVICES
from ..lookup.services import client_for
from ..translation import N_, tr


def look_up(
    service: str,
    text: str,
    *,
    kind: str | None = None,
    page: int = 1,
    project: PathLike | Settings = ".",
    address: str | None = None,
    refresh: bool = False,
    progress: Progress | None = None,
) -> CandidatePage:
    """One page of the records that "gnd", "wikidata", "viaf" or "rism" has for a name.

    `project` is the folder whose settings apply, or those settings. `refresh` passes the cache by.

    >>> found = look_up("gnd", "Carl Nielsen", kind="person").candidates[0]
    >>> found.name, found.dates
    ('Nielsen, Carl', '1865–1931')
    """
    chosen = SERVICES[one_of(SERVICES, service, N_("service"))]
    if kind is not None:
        kind = str(kind)
        if one_of(KINDS, kind, N_("kind of name")) not in chosen.kinds:
            raise ArgumentError(
                tr("{label} cannot be searched for a {kind}", label=chosen.label, kind=kind)
            )
    if not isinstance(page, int) or page < 1:
        raise ArgumentError("pages are counted from 1")
    if not isinstance(text, str) or not search_words(text):
        raise ArgumentError(tr("give a name to look up"))
    if not isinstance(project, Settings):
        project = find_settings(Path(project).absolute())
    client = client_for(service, project, address)
    client.refresh = refresh
    if progress:
        client.checkpoint = lambda: progress(0, 0)
    found = chosen.search(client, unicodedata.normalize("NFC", " ".join(text.split())), kind, page)
    return found._replace(stale_since=client.stale_since)
