"""Writing a changed tree: untouched spans are copied, and only what differs is spelled anew."""

from itertools import accumulate, repeat

from lxml import etree

from .lines import SplicedLines
from .nodes import Element, is_element
from .spans import START_TAG, TOP_SCOPE, Opened, Scope, SourceMap, Span

_NEW = Opened("", "", [], {}, "", {}, {}, "")


class Splicer:
    def __init__(self, source: SourceMap) -> None:
        self._source = source
        self._speller = source.speller
        self._out: list[str] = []
        self._tag_ends: dict[Element, int] = {}
        self._copied: dict[Element, int] = {}
        """Both give places in `_out`."""

    def document(self) -> str:
        for piece in self._source.top_level:
            if isinstance(piece, str):
                self._out.append(piece)
            else:
                self._node(piece, TOP_SCOPE)
        return self._speller.entities.fold_markup("".join(self._out))

    def lines(self) -> SplicedLines:
        """Call after `document`."""
        before = [0, *accumulate(map(str.count, self._out, repeat("\n")))]
        return SplicedLines(before, self._tag_ends, self._copied)

    def fragment(self, node: Element, scope: Scope) -> str:
        self._node(node, scope)
        return self._speller.entities.fold_markup("".join(self._out))

    def _node(self, node: Element, scope: Scope) -> None:
        span = self._source.spans.get(node)
        if not is_element(node):
            self._out.append(self._comment_or_instruction(node, span))
        elif span is None:
            self._element(node, _NEW, scope, {})
        elif span.opened is not None:
            self._element(node, span.opened, scope, _lost_namespaces(span, scope))
        else:
            self._copied[node] = len(self._out)
            self._verbatim(span, scope)

    def _comment_or_instruction(self, node: Element, span: Span | None) -> str:
        if span is not None and span.content == node.text:
            return span.raw
        written = etree.tostring(node, encoding="unicode", with_tail=False)
        return written.replace("\n", self._speller.newline)

    def _verbatim(self, span: Span, scope: Scope) -> None:
        lost = _lost_namespaces(span, scope)
        if not lost:
            self._out.append(span.text[span.start : span.end])
            return
        tag = START_TAG.match(span.text, span.start)
        assert tag is not None
        own = {word.partition("=")[0] for word in tag[2].split()}
        lost = {prefix: uri for prefix, uri in lost.items() if _xmlns(prefix) not in own}
        self._out += [
            span.text[span.start : tag.end(1)],
            self._declarations(lost),
            span.text[tag.end(1) : span.end],
        ]

    def _element(self, element: Element, was: Opened, outer: Scope, lost: Scope) -> None:
        added = {prefix: uri for prefix, uri in lost.items() if prefix not in was.declared}
        scope = {**outer, **was.declared, **added} if added or was.declared else outer
        name = (
            was.name if element.tag == was.tag else _name(element, str(element.tag), scope, added)
        )
        attributes = self._attributes(element, was, scope, added)
        if added:
            scope = {**scope, **added}
        self._out += ["<", name, self._declarations(added), attributes, was.before_close]
        self._tag_ends[element] = len(self._out)
        has_content = element.text or next(iter(element), None) is not None
        was_empty_pair = was.end_tag and len(was.gaps) == 1 and not was.gaps[None].value
        if not has_content and not was_empty_pair:
            self._out.append("/>")
            return
        self._out.append(">")
        self._content(element, was, scope)
        self._out.append(was.end_tag if was.end_tag and name == was.name else f"</{name}>")

    def _attributes(
        self, element: Element, was: Opened, scope: Scope, added: dict[str, str]
    ) -> str:
        values = dict(element.items())
        if values == was.values:
            return "".join(["".join(each[:4]) for each in was.attributes])
        pieces = []
        quote = '"'
        for space, name, equals, quoted, key in was.attributes:
            quote = quoted[0]
            before = None if key is None else was.values.get(key)
            if key is not None and key not in values:
                # A new attribute that is next in order has been renamed, and takes this place.
                key = next(iter(values), None)
                if key is None or key in was.values:
                    continue
                name = _name(element, key, scope, added, is_attribute=True)
            if key is not None and (value := values.pop(key)) != before:
                quoted = quote + self._speller.attribute(value, quote, quoted[1:-1]) + quote
            pieces.append(space + name + equals + quoted)
        written = {attribute.key for attribute in was.attributes}
        for key, value in values.items():
            if key not in written and was.values.get(key) == value:
                continue  # A default that the DOCTYPE supplies.
            name = _name(element, key, scope, added, is_attribute=True)
            pieces.append(f" {name}={quote}{self._speller.attribute(value, quote)}{quote}")
        return "".join(pieces)

    def _content(self, element: Element, was: Opened, scope: Scope) -> None:
        gaps, out = was.gaps, self._out
        models: dict[Element | None, str] = {}
        keeper = None
        for node in (None, *element):
            if node is not None:
                self._node(node, scope)
            value = (element.text if node is None else node.tail) or ""
            if (own := gaps.get(node)) is not None:
                keeper = node
            if own is not None and own.value == value:
                out.append(own.raw)
            else:
                models = models or _models_for_gaps(element, was)
                out.append(self._speller.text(value, models.get(keeper, "")))

    def _declarations(self, namespaces: Scope) -> str:
        return "".join(
            f' {_xmlns(prefix)}="{self._speller.attribute(uri)}"'
            for prefix, uri in namespaces.items()
        )


def _models_for_gaps(element: Element, was: Opened) -> dict[Element | None, str]:
    """A gap takes over the text of the siblings that left, and lends its own to new ones."""
    models: dict[Element | None, str] = {}
    keeper = None
    for node, gap in was.gaps.items():
        if node is None or node.getparent() is element:
            keeper = node
        models[keeper] = models.get(keeper, "") + gap.raw
    return models


def _xmlns(prefix: str) -> str:
    return f"xmlns:{prefix}" if prefix else "xmlns"


def _lost_namespaces(span: Span, scope: Scope) -> Scope:
    """The bindings that a moved element's text relies on and its new place lacks."""
    if span.scope is scope or span.scope == scope:
        return {}
    raw = span.raw
    return {
        prefix: uri
        for prefix, uri in span.scope.items()
        if scope.get(prefix) != uri and (not prefix or f"{prefix}:" in raw)
    }


def _name(
    element: Element, key: str, scope: Scope, added: dict[str, str], is_attribute: bool = False
) -> str:
    """The name to write for lxml's `key`; a namespace that it needs is put into `added`."""
    uri, _, local = key[1:].rpartition("}") if key[0] == "{" else ("", "", key)
    if is_attribute and not uri:
        return local
    bindings = {**scope, **added}
    prefixes = sorted(
        p for p, bound in bindings.items() if bound == uri and (p or not is_attribute)
    )
    if prefixes:
        prefix = prefixes[0]
    elif not is_attribute and (not uri or not element.prefix):
        prefix = ""
        added[prefix] = uri
    else:
        prefix = "xlink" if uri == "http://www.w3.org/1999/xlink" else "ns"
        while prefix in bindings:
            prefix += "_"
        added[prefix] = uri
    return f"{prefix}:{local}" if prefix else local
