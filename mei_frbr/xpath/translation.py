"""Rewriting XPath 3.1 as XPath 1.0 wherever both mean the same, which lxml runs far faster.

Anything in doubt raises `NotNativeError`, and is left to elementpath.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace

from elementpath.namespaces import XPATH_FUNCTIONS_NAMESPACE

from . import syntax
from .frbr_functions import ELEMENTS, FRBR_NAMESPACE, FUNCTIONS, TEXT
from .native import NotNativeError, Runtime
from .syntax import GENERAL_COMPARISONS, VALUE_COMPARISONS, Token
from .terms import DOCUMENT, Term, TermKind, literal

_OF_STRINGS = {
    ("string", 1): ("string", TermKind.STRING),
    ("normalize-space", 1): ("normalize-space", TermKind.STRING),
    ("string-length", 1): ("string-length", TermKind.NUMBER),
    ("lower-case", 1): ("x:lower-case", TermKind.STRING),
    ("upper-case", 1): ("x:upper-case", TermKind.STRING),
    ("number", 1): ("x:number", TermKind.NUMBER),
    ("contains", 2): ("contains", TermKind.BOOLEAN),
    ("starts-with", 2): ("starts-with", TermKind.BOOLEAN),
    ("ends-with", 2): ("x:ends-with", TermKind.BOOLEAN),
    ("substring-before", 2): ("substring-before", TermKind.STRING),
    ("substring-after", 2): ("substring-after", TermKind.STRING),
}
_OF_THE_FOCUS = ("string", "normalize-space", "string-length", "number", "name", "local-name")
_NO_FOCUS = Term("", TermKind.CHOICES)


class Translator:
    def __init__(
        self,
        runtime: Runtime,
        variables: Mapping[str, Callable[[], Term]] | None = None,
        current: Term | None = None,
    ) -> None:
        self._runtime = runtime
        self._variables = variables or {}
        self._current = current

    def term(self, token: Token, focus: Term) -> Term:
        """`focus` is one node: `.` within a predicate, else the document or a variable."""
        symbol = token.symbol
        if symbol == "(string)":
            return Term(literal(token.value), TermKind.STRING)
        if symbol == "(integer)" and token.value < 10**9:
            return Term(str(token.value), TermKind.NUMBER)
        if symbol == "$" and token.value in self._variables:
            return self._variables[token.value]()
        if (call := syntax.call_of(token)) is not None:
            return self._call(call, focus)
        if symbol in ("and", "or"):
            left, right = (self.term(each, focus).as_condition() for each in token)
            return Term(f"({left} {symbol} {right})", TermKind.BOOLEAN)
        if symbol in GENERAL_COMPARISONS or symbol in VALUE_COMPARISONS:
            (left_side, left_needs), (right_side, right_needs) = (
                self._compared(each, focus) for each in token
            )
            test = self._comparison(symbol, left_side, right_side)
            return replace(test, text=f"({' and '.join([*left_needs, *right_needs, test.text])})")
        if symbol in ("+", "-") and len(token) == 2:
            left, right = (self._number(each, focus) for each in token)
            return Term(f"({left} {symbol} {right})", TermKind.NUMBER)
        if symbol == "if":
            terms = [self.term(each, focus) for each in token]
            if any(each.kind is TermKind.NUMBER for each in terms[1:]):
                raise NotNativeError  # In a predicate it would be a position.
            if_, then, otherwise = (each.as_condition() for each in terms)
            return Term(f"({if_} and {then} or not({if_}) and {otherwise})", TermKind.TRUTH)
        if symbol in ("some", "every") and len(token) == 3:
            return self._quantified(token, focus)
        if symbol == ",":
            parts = [self.term(each, focus) if each.symbol == "," else None for each in token]
            choices = (
                part.choices if part else (literal(_text(each)),)
                for part, each in zip(parts, token, strict=True)
            )
            return Term(
                "", TermKind.CHOICES, choices=tuple(one for some in choices for one in some)
            )
        if symbol == "(" and len(token) == 1:
            return _grouped(self.term(token[0], focus))
        if symbol in syntax.UNIONS:
            return _union([self.term(each, focus) for each in token])
        if syntax.is_filter(token) and not syntax.is_step(syntax.split_filters(token)[0]):
            return self._filtered(self.term(token[0], focus), token[1])
        if syntax.is_path(token):
            start = self.term(token[0], focus) if len(token) == 2 else DOCUMENT
            return self._after(start, token) if len(token) else start
        return self.step(token, focus)

    def step(self, token: Token, focus: Term, axis: str | None = None) -> Term:
        """From any number of nodes. `axis` takes the place of the child axis."""
        focus.as_nodes()
        if not axis and (earlier := self._preceding(token, focus)):
            return earlier
        if syntax.is_filter(token):
            base = self.step(token[0], focus, axis)
            if (axis or (base.grouped and not focus.single)) and syntax.may_count_position(
                token[1]
            ):
                raise NotNativeError
            return self._filtered(base, token[1])
        if token.symbol == "(" and len(token) == 1:
            return _union([self.step(each, focus, axis) for each in syntax.alternatives(token)])
        if syntax.is_attribute_step(token):
            name = self._name_test(token[0], attribute=True)
            holder = focus.step(f"{axis}::*", TermKind.ELEMENTS) if axis else focus
            return holder.step(f"@{name}", TermKind.ATTRIBUTES, single="*" not in name)
        if token.label == "axis" and token.symbol != "namespace":
            if axis and token.symbol != "child":
                raise NotNativeError
            if token.symbol in ("following", "preceding") and focus.kind is not TermKind.ELEMENTS:
                raise NotNativeError  # libxml2 starts these from an attribute's element.
            token, axis = token[0], axis or token.symbol
        elif token.symbol in (".", "..") and not axis:
            if token.symbol == ".":
                return replace(focus, grouped=True)
            kind = TermKind.ELEMENTS if focus.kind is TermKind.ATTRIBUTES else TermKind.NODES
            return focus.step("parent::node()", kind, single=True)
        start, single = f"{axis}::" if axis else "", axis in ("self", "parent")
        if token.label == "kind test" and len(token) == 0:
            if token.symbol in ("node", "text", "comment", "processing-instruction"):
                return focus.step(f"{start}{token.symbol}()", TermKind.NODES, single=single)
            if token.symbol == "element":
                return focus.step(f"{start}*", TermKind.ELEMENTS, single=single)
        return focus.step(start + self._name_test(token), TermKind.ELEMENTS, single=single)

    def _preceding(self, token: Token, focus: Term) -> Term | None:
        """MEI's rules ask this of every staff, which takes quadratic time in a long score."""
        base, predicates = syntax.split_filters(token)
        if base.symbol != "preceding" or not focus.single or focus.kind is not TermKind.ELEMENTS:
            return None
        if (tag := syntax.expanded_name(base[0])) is None:
            return None
        term = Term(self._runtime.preceding(focus.text, tag), TermKind.ELEMENTS, grouped=True)
        for each in predicates:
            if each.symbol == "(integer)" and each.value == 1:
                term = term.where("last()")
            elif syntax.may_count_position(each):
                raise NotNativeError
            else:
                term = self._filtered(term, each)
        return term

    def _after(self, start: Term, path: Token) -> Term:
        if path.symbol == "/":
            return self.step(path[-1], start)
        start.as_nodes()
        if syntax.is_name_test(syntax.split_filters(path[-1])[0]):
            try:
                return self.step(path[-1], start, "descendant")
            except NotNativeError:
                pass
        return self.step(path[-1], start.step("descendant-or-self::node()", TermKind.NODES))

    def _name_test(self, token: Token, *, attribute: bool = False) -> str:
        if name := syntax.expanded_name(token, attribute=attribute):
            return self._runtime.qualified(name)
        if token.symbol == "*" and len(token) == 0:
            return "*"
        if token.symbol == ":" and token[0].symbol == "(name)" and token[1].symbol == "*":
            return self._runtime.qualified(f"{{{token.parser.namespaces[token[0].value]}}}*")
        raise NotNativeError

    def _filtered(self, base: Term, predicate: Token) -> Term:
        base.as_nodes()
        test = self.term(predicate, Term(".", base.kind, single=True))
        return base.where(test.text if test.kind is TermKind.NUMBER else test.as_condition())

    def _number(self, token: Token, focus: Term) -> str:
        term = self.term(token, focus)
        if term.kind is not TermKind.NUMBER:
            raise NotNativeError
        return term.text

    def _compared(self, token: Token, focus: Term) -> tuple[Term, list[str]]:
        """One side of a comparison, and the nodes without which it is empty, as `a/name()` is."""
        call = syntax.call_of(token[1]) if token.symbol == "/" and len(token) == 2 else None
        if call is None or call.symbol not in ("name", "local-name") or len(call):
            return self.term(token, focus), []
        if not (node := self.term(token[0], focus)).single:
            raise NotNativeError
        return self._call(call, node), [node.as_nodes()]

    def _comparison(self, symbol: str, left: Term, right: Term) -> Term:
        is_general = symbol in GENERAL_COMPARISONS
        sign = symbol if is_general else GENERAL_COMPARISONS[VALUE_COMPARISONS.index(symbol)]
        kind = TermKind.BOOLEAN if is_general else TermKind.TRUTH
        if left.kind is right.kind is TermKind.NUMBER:
            return Term(f"({left.text} {sign} {right.text})", TermKind.BOOLEAN)
        if is_general and left.is_nodes and right.kind is TermKind.NUMBER and right.text.isdigit():
            return Term(
                f"boolean({left.where(f'x:double(string()) {sign} {right.text}').text})", kind
            )
        if sign not in ("=", "!="):
            raise NotNativeError
        if is_general and right.kind is TermKind.CHOICES:
            each = (
                self._comparison(sign, left, Term(one, TermKind.STRING)) for one in right.choices
            )
            return Term(f"({' or '.join(one.text for one in each)})", kind)
        if symbol == "=" and left.kind is TermKind.STRING and _is_search(right):
            return Term(f"{self._runtime.among(right.text)}({left.text})", kind)
        one, other = (
            side.text
            if side.kind is TermKind.STRING
            else side.as_nodes()
            if is_general
            else side.as_node()
            for side in (left, right)
        )
        return Term(f"({one} {sign} {other})", kind)

    def _quantified(self, token: Token, focus: Term) -> Term:
        if syntax.gives_nodes(token[1]):
            return self._quantified_nodes(token, focus)
        text, separator = self._tokenized(syntax.call_of(token[1]), focus)
        variables = {token[0].value: lambda: Term("$token", TermKind.STRING)}
        test = Translator(self._runtime, variables).term(token[2], _NO_FOCUS).as_condition()
        callback = self._runtime.quantifier(token.symbol == "every", separator, test)
        return Term(f"{callback}({text})", TermKind.BOOLEAN)

    def _quantified_nodes(self, token: Token, focus: Term) -> Term:
        """As a predicate, in which `.` stands for the variable. It must mean nothing else there."""
        name, condition = token[0].value, token[2]
        inner = (each for each in syntax.walk(condition) if each.symbol in ("[", "some", "every"))
        is_nested = any(name == x.value for each in inner for x in syntax.free_variables(each))
        if is_nested or focus.text == ".":
            raise NotNativeError
        nodes = self.term(token[1], focus)
        nodes.as_nodes()
        variables = {**self._variables, name: lambda: Term(".", nodes.kind, single=True)}
        test = Translator(self._runtime, variables, self._current).term(condition, focus)
        function = "not" if token.symbol == "every" else "boolean"
        deciding = nodes.where(f"{function}({test.as_condition()})")
        return Term(f"{function}({deciding.text})", TermKind.BOOLEAN)

    def _tokenized(self, call: Token | None, focus: Term) -> tuple[str, str]:
        if call is None or call.symbol != "tokenize" or len(call) > 2:
            raise NotNativeError
        text = self.term(call[0], focus).as_string()
        return (text, _text(call[1])) if len(call) == 2 else (f"normalize-space({text})", " ")

    def _call(self, call: Token, focus: Term) -> Term:
        name = call.symbol
        if call.namespace == FRBR_NAMESPACE:
            return self._fact(call, focus)
        if call.label == "partial function" or call.namespace != XPATH_FUNCTIONS_NAMESPACE:
            raise NotNativeError
        if name in ("true", "false"):
            return Term(f"{name}()", TermKind.BOOLEAN)
        if name in ("position", "last") and focus.text == ".":
            return Term(f"{name}()", TermKind.NUMBER)
        if name == "current" and self._current is not None:
            return self._current
        if name == "tokenize":
            text, separator = self._tokenized(call, focus)
            return Term(f"{self._runtime.token_counter(separator)}({text})", TermKind.ITEM_COUNT)
        if name == "matches":
            matcher = self._runtime.matcher(_text(call[1]), _text(call[2]) if call[2:] else "")
            return Term(f"{matcher}({self.term(call[0], focus).as_string()})", TermKind.BOOLEAN)
        if name == "substring":
            text = self.term(call[0], focus).as_string()
            limits = ", ".join(self._number(each, focus) for each in call[1:])
            return Term(f"substring({text}, {limits})", TermKind.STRING)
        terms = [self.term(each, focus) for each in call]
        return _function(name, terms or ([focus] if name in _OF_THE_FOCUS else []))

    def _fact(self, call: Token, focus: Term) -> Term:
        function = FUNCTIONS[call.symbol]
        nodes = self.term(call[0], focus) if len(call) else focus
        if function.context_only or nodes.kind is not TermKind.ELEMENTS:
            raise NotNativeError
        arguments = [nodes.as_node() if function.takes_one else nodes.text]
        arguments += (literal(_text(each)) for each in call[1:])
        kind = {TEXT: TermKind.STRING, ELEMENTS: TermKind.NODE_COUNT}.get(
            function.gives, TermKind.ITEM_COUNT
        )
        return Term(f"{self._runtime.fact(call.symbol)}({', '.join(arguments)})", kind)


def _function(name: str, terms: list[Term]) -> Term:
    if known := _OF_STRINGS.get((name, len(terms))):
        return Term(f"{known[0]}({', '.join(each.as_string() for each in terms)})", known[1])
    if name == "concat":
        return Term(f"concat({', '.join(each.as_string() for each in terms)})", TermKind.STRING)
    if len(terms) != 1:
        raise NotNativeError
    (term,) = terms
    if name in ("not", "boolean"):
        return Term(f"{name}({term.as_condition()})", TermKind.BOOLEAN)
    if name in ("exists", "empty"):
        some = term.as_nodes() if term.is_nodes else term.as_count()
        return Term(f"{'boolean' if name == 'exists' else 'not'}({some})", TermKind.BOOLEAN)
    if name == "count":
        return Term(term.as_count(), TermKind.NUMBER)
    if name in ("name", "local-name"):
        return Term(f"{name}({term.as_node()})", TermKind.STRING)
    raise NotNativeError


def _text(token: Token) -> str:
    if token.symbol != "(string)":
        raise NotNativeError
    return str(token.value)


def _grouped(term: Term) -> Term:
    return replace(term, text=f"({term.text})", grouped=True) if term.is_nodes else term


def _union(terms: list[Term]) -> Term:
    kinds = {each.kind for each in terms}
    text = " | ".join(each.as_nodes() for each in terms)
    return Term(f"({text})", kinds.pop() if len(kinds) == 1 else TermKind.NODES, grouped=True)


def _is_search(term: Term) -> bool:
    """Whether it gives the same attributes wherever it stands, and is worth remembering."""
    is_absolute = term.text.startswith("/descendant") and "$" not in term.text
    return term.kind is TermKind.ATTRIBUTES and is_absolute
