"""Years before the common era. XPath has a year 0, which elementpath stores as -1, and so on."""

from calendar import monthrange
from datetime import date
from typing import Any

from elementpath.datatypes import DayTimeDuration

_CYCLE = 400
"""After so many years the calendar repeats, with its weekdays."""


def year_of(moment: Any) -> int:
    return int(moment.year + (moment.year < 0))


def like_day(moment: Any) -> date:
    """The same day in a year that Python has, and whose calendar is the same."""
    return date(_like_year(year_of(moment)), moment.month, moment.day)


def timezone_of(moment: Any) -> Any:
    if moment.tzinfo is None:
        return None
    return DayTimeDuration.fromtimedelta(moment.tzinfo.utcoffset(None))


def plus_months(moment: Any, months: int) -> Any:
    """Of a date or dateTime. A day that the month lacks becomes its last."""
    year, month = divmod(year_of(moment) * 12 + moment.month - 1 + months, 12)
    day = min(moment.day, monthrange(_like_year(year), month + 1)[1])
    time = (moment.hour, moment.minute, moment.second, moment.microsecond)
    parts = (year - (year <= 0), month + 1, day, *(() if moment.name == "date" else time))
    return type(moment)(*parts, tzinfo=moment.tzinfo)


def _like_year(year: int) -> int:
    return 5 * _CYCLE + year % _CYCLE
