"""Links that leave the site. Only those are made that are safe and work from any host."""

import re
from collections import Counter

from markupsafe import Markup

from ..identity.uris import clean

NOT_LINKED = "addresses that are unsafe or only work on another server (shown as text)"

_WEB = re.compile(r"(?:https?|ftp)://[^\s/\\]|mailto:[^\s/]", re.IGNORECASE)
_RESOLVERS = {"doi:": "https://doi.org/", "hdl:": "https://hdl.handle.net/", "mailto://": "mailto:"}


def outside_address(address: str) -> str:
    """Empty for `javascript:`, `/rooted/path`, `page.xq` and the like."""
    address = address.strip()
    for prefix, resolver in _RESOLVERS.items():
        if address.lower().startswith(prefix):
            address = resolver + address[len(prefix) :]
    return clean(address) if _WEB.match(address) else ""


def outside_link(address: str, words: str, left_out: Counter[str]) -> Markup:
    if href := outside_address(address):
        return Markup('<a class="outside" rel="noreferrer" href="{}">{}</a>').format(href, words)
    left_out[NOT_LINKED] += 1
    return Markup('<span class="unlinked" title="{}">{}</span>').format(address, words)
