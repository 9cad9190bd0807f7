"""The entities on a page as HTML. A template takes several times as long over so many.

The editor's preview shows them too, so they use only div, table and list, which are all the layout
that Qt's rich text knows.
"""

from markupsafe import Markup

from ...mei.structure import Level
from ...translation import tr, trc
from .blocks import PageBlock
from .html_writer import escaped
from .pages import Page

_LOWEST_HEADING = 6


def crumbs(page: Page) -> Markup:
    trail = "".join(f"{_link(each.href, each.name)} › " for each in page.crumbs)
    number = page.number and f" <b>{escaped(page.number)}</b>"
    return Markup(f"{trail}{escaped(page.kind)}{number}")


def opening(page: Page) -> Markup:
    """What the page's own entity says, but for its literature."""
    return Markup(_description(page.own, inherited=True, literature=False))


def sections(page: Page, inherited: bool) -> Markup:
    own = page.own
    html = _section(tr("Copies"), own.copies, inherited)
    parts = tr("Movements") if own.level is Level.EXPRESSION else tr("Parts")
    html += _section(parts, own.parts, inherited)
    if len(page.versions) == 1:
        version = page.versions[0]
        adds_to_name = not version.name.startswith(f"{own.name} (") and version.name != own.name
        html += f"<h2{_selected(version)}>{escaped(tr('Music'))}</h2>\n"
        html += _entity(version, 3, inherited, has_heading=adds_to_name)
    else:
        html += _section(tr("Versions"), page.versions, inherited)
    html += _section(tr("Sources"), page.sources, inherited)
    if own.entry and own.entry.literature:
        html += f"<h2>{escaped(tr('Literature'))}</h2>\n{_table(own.entry.literature)}"
    return Markup(html)


def maps(page: Page) -> Markup:
    return Markup("".join(f'<ul class="map">\n{each}</ul>\n' for each in page.maps))


def _section(title: str, blocks: list[PageBlock], inherited: bool) -> str:
    if not blocks:
        return ""
    heading = f'<h2>{escaped(title)} <span class="count">{len(blocks)}</span></h2>\n'
    return heading + "".join(_entity(each, 3, inherited) for each in blocks)


def _entity(block: PageBlock, rank: int, inherited: bool, has_heading: bool = True) -> str:
    if not block.entry:
        link, hint = _link(block.href, block.name), escaped(block.hint)
        return f'<div class="mention {block.level}">{link} <span class="hint">{hint}</span></div>\n'
    kind = block.level if has_heading else f"{block.level} headless"
    html = [
        f'<div class="entity {kind}"{_attribute("id", block.anchor)}>\n',
        _heading(block, min(rank, _LOWEST_HEADING)) if has_heading else "",
        _description(block, inherited or block.is_selected),
        *(_entity(each, rank + has_heading, inherited) for each in block.copies + block.parts),
        "</div>\n",
    ]
    return "".join(html)


def _heading(block: PageBlock, rank: int) -> str:
    name = _link(block.href, block.name) if block.href else escaped(block.name)
    if block.is_copy:
        name = f'<span class="kind">{escaped(trc("of a source", "Copy"))}</span> {name}'
    return f"<h{rank}{_selected(block)}{_attribute('lang', block.language)}>{name}</h{rank}>\n"


def _description(block: PageBlock, inherited: bool, literature: bool = True) -> str:
    assert block.entry
    parallel_titles, music, incipits, rows, books, bequests = block.entry
    html = parallel_titles and f'<div class="parallel">{parallel_titles}</div>\n'
    html += music and f'<div class="music">{music}</div>\n'
    for picture, size, text in incipits:
        html += '<div class="incipit">\n'
        if picture:
            alt = escaped(tr("The opening bars of {name}", name=block.name))
            extent = f' width="{size[0]}" height="{size[1]}"' if size else ""
            image = f'<img src="../{escaped(picture)}" alt="{alt}"{extent}>'
            html += f'<div class="staves">{image}</div>\n'
        html += f"{text}\n</div>\n"
    return html + _table(rows + books * literature + bequests * inherited)


def _table(rows: str) -> str:
    return rows and f'<table class="fields">\n{rows}</table>\n'


def _link(href: str, name: str) -> str:
    return f'<a href="{escaped(href)}">{escaped(name)}</a>'


def _attribute(name: str, value: str) -> str:
    return value and f' {name}="{escaped(value)}"'


def _selected(block: PageBlock) -> str:
    return ' class="selected"' * block.is_selected
