"""Which addresses a publication may link to: those that are safe and work from anywhere."""

import re
from collections import Counter

from ...errors import MeiFrbrError
from ...translation import N_, in_editor, tr
from ...uri_syntax import clean, is_web_address

_WEB = re.compile(r"(?:https?|ftp)://[^\s/\\]|mailto:[^\s/]", re.IGNORECASE)
_RESOLVERS = {"doi:": "https://doi.org/", "hdl:": "https://hdl.handle.net/", "mailto://": "mailto:"}


def not_linked() -> str:
    """What a report counts them as."""
    if in_editor():
        return N_(
            "links that are unsafe or only work on another server (shown as text; see the option "
            "“Host of /rooted links”)"
        )
    return N_("links that are unsafe or only work on another server (shown as text; see --host)")


class WebAddresses:
    def __init__(self, left_out: Counter[str], host: str = "") -> None:
        """`host` is the server on which the catalogue's `/rooted/paths` work, if that is known."""
        if host and not is_web_address(host):
            raise MeiFrbrError(
                tr("“{host}” is no server; write one like https://example.org", host=host)
            )
        self.left_out = left_out
        self._host = host.rstrip("/")

    def address(self, written: str) -> str:
        """Empty for `javascript:`, `page.xq` and the like."""
        address = written.strip()
        if address.startswith("/"):
            address = ("https:" if address.startswith("//") else self._host) + address
        for prefix, resolver in _RESOLVERS.items():
            if address.lower().startswith(prefix):
                address = resolver + address[len(prefix) :]
        return clean(address) if _WEB.match(address) else ""
