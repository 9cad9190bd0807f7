"""Mixed into elementpath's tokens, so that they convert, compare and calculate as XPath does."""

import math
from collections.abc import Iterator
from copy import copy
from fractions import Fraction
from typing import Any

from elementpath.collations import UNICODE_CODEPOINT_COLLATION
from elementpath.datatypes import (
    AbstractDateTime,
    Date,
    DateTime,
    DayTimeDuration,
    Duration,
    UntypedAtomic,
    YearMonthDuration,
)
from elementpath.xpath_nodes import XPathNode
from elementpath.xpath_tokens import ValueToken

from ..translation import N_, tr
from ..xml.nodes import collapse
from . import atoms
from .calendar_fixes import plus_months
from .errors import XPathError
from .functions import REWRITTEN, sorted_by
from .syntax import GENERAL_COMPARISONS, VALUE_COMPARISONS, Token

SEVERAL = N_("several values stand where only one may; pick one with [1] or test each with [ ]")

_AGGREGATES = ("sum", "avg", "min", "max")
_FOCUS_IS_ARGUMENT = {"normalize-space": 0, "number": 0, "lang": 1}


def _atomized(token: Token, items: Any) -> list[Any]:
    return [atom for item in items for atom in token.atomize_item(item)]


def _as_list(result: Any) -> list[Any]:
    return [] if result is None else result if isinstance(result, list) else [result]


def _argument(token: Token, items: list[Any], wanted: str) -> Any:
    """XPath's function conversion rules, for a type such as `xs:string?`."""
    name, is_one = wanted.rstrip("?*+"), wanted[-1] not in "*+" or wanted.startswith("function(")
    if token.parser.compatibility_mode and is_one:
        items = items[:1]
        if name == "xs:string":
            return token.string_value(items[0]) if items else ""
        if name in ("xs:double", "xs:numeric"):
            return atoms.to_number(next(iter(_atomized(token, items)), None))
    if name.startswith("xs:"):
        items = [_converted(token, each, name[3:]) for each in _atomized(token, items)]
    if not is_one:
        return items
    if len(items) > 1:
        raise XPathError(tr(SEVERAL))
    if not items and not wanted.endswith("?"):
        raise XPathError(
            tr("{symbol}() is given nothing where it needs {name}", symbol=token.symbol, name=name)
        )
    return items[0] if items else None


def _converted(token: Token, value: Any, name: str) -> Any:
    if isinstance(value, UntypedAtomic):
        if token.symbol in _AGGREGATES and name == "anyAtomicType":
            if token.parser.compatibility_mode:
                return atoms.to_number(value)
            name = "double"
        return value if name == "anyAtomicType" else atoms.cast(token, value.value, name)
    kind = atoms.family(value)
    if name in ("string", "numeric", "double", "integer") and (
        kind != ("string" if name == "string" else "numeric")
        or (name == "integer" and not isinstance(value, int))
    ):
        raise XPathError(
            tr(
                "{symbol}() is given “{value}” where it needs xs:{name}",
                symbol=token.symbol,
                value=value,
                name=name,
            )
        )
    return str(value) if name == "string" else value


class _Texts:
    """elementpath writes numbers as Python does."""

    def string_value(self: Token, item: Any) -> Any:
        return text_of_item(self, item, super())


def text_of_item(token: Token, item: Any, otherwise: Any) -> str:
    if atoms.is_number(item):
        return atoms.number_text(item, as_xpath1=token.parser.compatibility_mode)
    return str(otherwise.string_value(item))


class _Function(_Texts):
    """Converts the arguments, and gives them to our own function or else to elementpath's."""

    _is_converted = False

    def select(self: Token, context: Any = None) -> Iterator[Any]:
        if self._is_converted:
            yield from super().select(context)  # type: ignore[misc]
        else:
            yield from _as_list(self.evaluate(context))

    def evaluate(self: Token, context: Any = None) -> Any:
        if self._is_converted:
            return super().evaluate(context)  # type: ignore[misc]
        context = self.context or context
        given = [list(each.select(copy(context))) for each in self]
        if len(given) == _FOCUS_IS_ARGUMENT.get(self.symbol):
            if context is None:
                raise self.missing_context()
            is_text = self.symbol == "normalize-space"
            given.append([self.string_value(context.item) if is_text else context.item])
        values = [_argument(self, *pair) for pair in zip(given, self.sequence_types, strict=False)]
        result = self._result(values, context)
        if result is NotImplemented:
            plain = copy(self)
            plain._is_converted = True
            plain._items = [ValueToken(self.parser, value=_as_one(each)) for each in values]
            result = list(plain.select(context))
        return _as_one(result)

    def _result(self: Token, values: list[Any], context: Any) -> Any:
        return REWRITTEN[self.symbol](*values) if self.symbol in REWRITTEN else NotImplemented


def _as_one(result: Any) -> Any:
    """elementpath holds a sequence of one as the item itself."""
    items = _as_list(result)
    return items[0] if len(items) == 1 else items


class _Sort(_Function):
    """elementpath compares nodes without the spaces around their words."""

    def _result(self: Token, values: list[Any], context: Any) -> Any:
        items, (collation, key) = values[0], (*values[1:], None, None)[:2]
        if collation not in (None, UNICODE_CODEPOINT_COLLATION):
            return NotImplemented
        keys = items if key is None else [key(each, context=context) for each in items]
        return sorted_by(items, [_atomized(self, [each]) for each in keys])


class _Id(_Function):
    """elementpath divides the ids at every kind of space."""

    def _result(self: Token, values: list[Any], context: Any) -> Any:
        words = collapse(" ".join(values[0])).split(" ")
        values[0] = [each for each in words if each.split() == [each]]
        return NotImplemented


class _Constructor(_Texts):
    def cast(self: Token, value: Any) -> Any:
        if self.symbol not in atoms.LEXICAL_FORMS:
            text = self.string_value(value)
            if self.symbol in ("token", "normalizedString"):
                spaced = text.translate(dict.fromkeys(b"\t\n\r", " "))
                return str.__new__(
                    self.type_class, collapse(text) if self.symbol == "token" else spaced
                )
            value = text
        elif isinstance(value, str | UntypedAtomic):
            try:
                value = atoms.lexical_form(str(value), self.symbol)
            except XPathError as error:  # As `castable` expects it.
                raise self.error("FORG0001", error.cause) from None
        return super().cast(value)  # type: ignore[misc]


class _GeneralComparison:
    """elementpath compares two untyped values as numbers, which fails for every date."""

    def evaluate(self: Token, context: Any = None) -> bool:
        sides = [list(each.select(copy(context))) for each in self]
        if self.parser.compatibility_mode and any(
            len(side) == 1 and isinstance(side[0], bool) for side in sides
        ):
            sides = [
                [self.boolean_value(side)]
                if self.symbol in ("=", "!=") or not side or isinstance(side[0], XPathNode)
                else side
                for side in sides
            ]
        left, right = (_atomized(self, side) for side in sides)
        return any(atoms.compare_generally(self, one, other) for one in left for other in right)


class _ValueComparison:
    """elementpath takes numbers that are close for equal."""

    def evaluate(self: Token, context: Any = None) -> Any:
        left, right = (each.get_atomized_operand(context) for each in self)
        return [] if left is None or right is None else atoms.compare(self.symbol, left, right)


class _Arithmetic:
    def get_argument(self: Token, context: Any, index: int = 0, *_: Any, cls: Any = None) -> Any:
        values = _atomized(self, self[index].select(copy(context)))
        if self.parser.compatibility_mode and self.symbol != "to":
            if not values or not isinstance(values[0], AbstractDateTime | Duration):
                return atoms.to_number(values[0] if values else None)
        elif len(values) > 1:
            raise XPathError(tr(SEVERAL))
        if not values:
            return None
        if isinstance(values[0], UntypedAtomic):
            return atoms.cast(self, values[0].value, "integer" if self.symbol == "to" else "double")
        return values[0] if cls is None else self.validated_value(values[0], cls, None, index)


class _Sum(_Arithmetic):
    """elementpath skips the year 0 when it adds months to a date, and misplaces its leap day."""

    def get_operands(self: Token, context: Any, cls: Any = None) -> Any:
        left, right = super().get_operands(context, cls)  # type: ignore[misc]
        if self.symbol == "+" and isinstance(left, YearMonthDuration):
            left, right = (right, left) if isinstance(right, AbstractDateTime) else (left, right)
        if isinstance(right, YearMonthDuration) and isinstance(left, Date | DateTime):
            months = right.months if self.symbol == "+" else -right.months
            return plus_months(left, months), DayTimeDuration()  # Which leaves nothing to add.
        return left, right


class _Division(_Arithmetic):
    """elementpath gives a remainder Python's sign, and rounds some quotients the wrong way."""

    def evaluate(self: Token, context: Any = None) -> Any:
        left, right = self.get_operands(context)
        if left is None or right is None:
            return []
        if not atoms.is_number(left) or not atoms.is_number(right):
            return super().evaluate(context)  # type: ignore[misc]
        is_float = isinstance(left, float) or isinstance(right, float)
        if is_float and self.symbol == "div":
            return left / right if right else left * math.copysign(math.inf, right)
        if is_float and self.symbol == "mod":
            return math.fmod(left, right) if right and not math.isinf(left) else math.nan
        if not right:
            raise self.error("FOAR0001", tr("division by zero"))
        if self.symbol == "div":
            return atoms.divide(left, right)
        if is_float and not math.isfinite(left / right):
            raise self.error("FOAR0002", tr("the result of idiv is no integer"))
        quotient = math.trunc(left / right if is_float else Fraction(left) / Fraction(right))
        return quotient if self.symbol == "idiv" else left - right * quotient


_PARTS_OF_TIMES = (
    *(f"{part}-from-{kind}" for part in ("year", "month", "day") for kind in ("date", "dateTime")),
    *(
        f"{part}-from-{kind}"
        for part in ("hours", "minutes", "seconds")
        for kind in ("time", "dateTime", "duration")
    ),
    *(f"{part}-from-duration" for part in ("years", "months", "days")),
    *(
        form.format(kind)
        for form in ("timezone-from-{}", "adjust-{}-to-timezone")
        for kind in ("date", "time", "dateTime")
    ),
)
_GIVEN_NODES = ("abs", "remove", "insert-before", "format-integer", "codepoints-to-string")
_STRINGS = ("string", "untypedAtomic", "token", "normalizedString")

VALUE_REPAIRS: dict[str, type] = {
    **dict.fromkeys((*REWRITTEN, *_AGGREGATES, *_PARTS_OF_TIMES, *_GIVEN_NODES), _Function),
    **dict.fromkeys(("id", "element-with-id"), _Id),
    "sort": _Sort,
    **dict.fromkeys(("concat", "||", "string-join"), _Texts),
    **dict.fromkeys((*atoms.LEXICAL_FORMS, *_STRINGS), _Constructor),
    **dict.fromkeys(GENERAL_COMPARISONS, _GeneralComparison),
    **dict.fromkeys(VALUE_COMPARISONS, _ValueComparison),
    **dict.fromkeys(("+", "-"), _Sum),
    **dict.fromkeys(("*", "to"), _Arithmetic),
    **dict.fromkeys(("div", "idiv", "mod"), _Division),
}
