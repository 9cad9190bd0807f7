"""The standard functions for which elementpath gives wrong answers, written anew.

Each takes its arguments converted as its signature says: a list where several values may stand,
else a value or None. It may give `NotImplemented`, to leave the call to elementpath.
"""

import math
import re
from collections.abc import Callable
from functools import cmp_to_key, partial
from itertools import zip_longest
from typing import Any

from elementpath.collations import (
    HTML_ASCII_CASE_INSENSITIVE_COLLATION,
    UNICODE_CODEPOINT_COLLATION,
)
from elementpath.namespaces import XML_LANG, XML_NAMESPACE, XPATH_FUNCTIONS_NAMESPACE
from elementpath.xpath_nodes import DocumentNode, ElementNode, XPathNode
from lxml import etree

from ..translation import tr
from ..xml.nodes import Element, collapse
from . import atoms, regex
from .calendar_fixes import timezone_of, year_of
from .date_formatting import format_moment
from .errors import XPathError
from .number_formatting import format_number, half_up, rounded
from .trees import loose_node

_FN = f"{{{XPATH_FUNCTIONS_NAMESPACE}}}"


def _tokenize(text: str | None, pattern: str | None = None, flags: str = "") -> list[str]:
    if pattern is None:
        text, pattern = collapse(text), " "
    return regex.split(regex.separator_regex(pattern, flags), text or "")


def _matches(text: str | None, pattern: str, flags: str = "") -> bool:
    return bool(regex.compile_regex(pattern, flags).search(text or ""))


def _analyze_string(text: str | None, pattern: str, flags: str = "") -> Any:
    text, end = text or "", 0
    result = etree.Element(_FN + "analyze-string-result", nsmap={None: XPATH_FUNCTIONS_NAMESPACE})
    for found in (*regex.separator_regex(pattern, flags).finditer(text), None):
        if between := text[end : found.start() if found else None]:
            etree.SubElement(result, _FN + "non-match").text = between
        if found:
            groups = [n for n in range(1, found.re.groups + 1) if found[n] is not None]
            _fill_group(etree.SubElement(result, _FN + "match"), found, 0, groups)
            end = found.end()
    return loose_node(result)


def _fill_group(element: Element, found: re.Match[str], number: int, later: list[int]) -> None:
    """Takes from `later` the groups that lie within this one."""
    start, end = found.span(number)
    pieces = []
    while later and found.end(later[0]) <= end and (not number or found.start(later[0]) < end):
        if found.start(inner := later.pop(0)) >= start:
            pieces.append(found.string[start : found.start(inner)])
            _fill_group(
                etree.SubElement(element, _FN + "group", nr=str(inner)), found, inner, later
            )
            start = found.end(inner)
    element.text, *tails = *pieces, found.string[start:end]
    for child, tail in zip(element, tails, strict=True):
        child.tail = tail


def _contains_token(texts: list[str], token: str, collation: str | None = None) -> bool:
    if collation == HTML_ASCII_CASE_INSENSITIVE_COLLATION:
        token, *texts = (each.encode().lower().decode() for each in (token, *texts))
    elif collation not in (None, UNICODE_CODEPOINT_COLLATION):
        raise XPathError(tr("the collation {collation} is not available", collation=collation))
    return any(collapse(token) in _tokenize(each) for each in texts)


def _translate(text: str | None, old: str, new: str) -> str:
    pairs = list(zip_longest(map(ord, old), new[: len(old)]))
    return (text or "").translate(dict(reversed(pairs)))


def _part(whole: Any, start: Any, length: Any = None) -> Any:
    first = rounded(half_up, float(start))
    stop = math.inf if length is None else first + rounded(half_up, float(length))
    if not first < stop:
        return whole[:0]
    begin, end = (int(min(max(each - 1, 0), len(whole))) for each in (first, stop))
    return whole[begin:end]


def _lang(wanted: str | None, node: Any) -> bool:
    while node is not None:
        if node.node_kind == "element" and (own := node.value.get(XML_LANG)) is not None:
            return f"{own}-".lower().startswith(f"{wanted or ''}-".lower())
        node = node.parent
    return False


def _namespace_for(prefix: str | None, element: Any) -> Any:
    return XML_NAMESPACE if prefix == "xml" else element.value.nsmap.get(prefix or None)


def _part_of(kind: str, part: Callable[[Any], Any], moment: Any) -> Any:
    """elementpath words the error for a value of another type."""
    return part(moment) if moment is not None and atoms.family(moment) == kind else NotImplemented


def _distinct_values(values: list[Any], collation: str | None = None) -> Any:
    if collation:
        return NotImplemented
    first: dict[object, Any] = {}
    for each in values:
        first.setdefault(atoms.equality_key(each), each)
    return list(first.values())


def _index_of(values: list[Any], wanted: Any, collation: str | None = None) -> Any:
    if collation:
        return NotImplemented
    key = atoms.equality_key(wanted) if wanted == wanted else None
    return [n for n, each in enumerate(values, 1) if atoms.equality_key(each) == key]


def _average(values: list[Any]) -> Any:
    if values and all(atoms.is_number(each) and not isinstance(each, float) for each in values):
        return atoms.divide(sum(values), len(values))
    return NotImplemented


def _deep_equal(left: list[Any], right: list[Any], collation: str | None = None) -> Any:
    if collation or any(map(callable, left + right)):
        return NotImplemented
    return list(map(_content, left)) == list(map(_content, right))


def _content(item: Any) -> object:
    if not isinstance(item, XPathNode):
        return atoms.equality_key(item)
    if not isinstance(item, ElementNode | DocumentNode):
        return item.node_kind, item.name, item.string_value
    attributes = {each.name: each.string_value for each in getattr(item, "attributes", None) or ()}
    children = (each for each in item.children if each.node_kind in ("element", "text"))
    return item.name, attributes, list(map(_content, children))


def sorted_by(items: list[Any], keys: list[list[Any]]) -> list[Any]:
    def order(one: int, other: int) -> int:
        for left, right in zip(keys[one], keys[other], strict=False):
            if atoms.equality_key(left) != atoms.equality_key(right):
                is_less = atoms.compare("lt", left, right) or left != left  # NaN comes first.
                return -1 if is_less else 1
        return len(keys[one]) - len(keys[other])

    return [items[each] for each in sorted(range(len(items)), key=cmp_to_key(order))]


REWRITTEN: dict[str, Callable[..., Any]] = {
    "normalize-space": collapse,
    "tokenize": _tokenize,
    "matches": _matches,
    "replace": regex.replace,
    "analyze-string": _analyze_string,
    "contains-token": _contains_token,
    "translate": _translate,
    "substring": lambda text, *limits: _part(text or "", *limits),
    "subsequence": _part,
    "lang": _lang,
    "namespace-uri-for-prefix": _namespace_for,
    "distinct-values": _distinct_values,
    "index-of": _index_of,
    "deep-equal": _deep_equal,
    "number": atoms.to_number,
    "avg": _average,
    "round": partial(rounded, half_up),
    "round-half-to-even": partial(rounded, round),
    "floor": partial(rounded, math.floor),
    "ceiling": partial(rounded, math.ceil),
    "year-from-date": partial(_part_of, "date", year_of),
    "year-from-dateTime": partial(_part_of, "dateTime", year_of),
    "timezone-from-date": partial(_part_of, "date", timezone_of),
    "format-number": format_number,
    **{f"format-{kind}": partial(format_moment, kind) for kind in ("date", "time", "dateTime")},
}
