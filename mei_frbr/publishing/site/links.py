"""Links that leave the site. Only those are made that are safe and work from any host."""

from html import escape

from ..entries.links import WebAddresses, not_linked


class Outside(WebAddresses):
    def link(self, written: str, html: str, kind: str = "outside") -> str:
        if address := self.address(written):
            return f'<a class="{kind}" rel="noreferrer" href="{escape(address)}">{html}</a>'
        self.left_out[not_linked()] += 1
        return f'<span class="unlinked" title="{escape(written)}">{html}</span>'
