"""`format-date`, `format-time` and `format-dateTime`. What is not known here is refused."""

import re
from typing import Any

from elementpath.xpath30.xpath30_helpers import (
    int_to_month,
    int_to_roman,
    int_to_weekday,
    int_to_words,
    ordinal_suffix,
)

from ..translation import tr
from .calendar_fixes import like_day, year_of
from .errors import XPathError

_PIECE = re.compile(r"\[\[|\]\]|\[([^\[\]]*)\]|[\[\]]")
_MARKER = re.compile(
    r"(?P<part>.)(?P<form>#*[0-9]+|Nn|Ww|[NnWwIi])?(?P<ordinal>o)?"
    r"(?:,(?P<least>\*|[0-9]{1,2})(?:-(?P<most>\*|[0-9]{1,2}))?)?"
)
_PARTS = {"date": "YMDdFW", "time": "HhPms", "dateTime": "YMDdFWHhPms"}
_USUAL_FORMS = {"F": "Nn", "P": "n", "m": "01", "s": "01"}


def format_moment(kind: str, moment: Any, picture: str, *locale: str | None) -> str | None:
    """`kind` is the type that the function takes; `locale` its language, calendar and place."""
    if len(locale) not in (0, 3) or any(locale[1:]):
        raise XPathError(
            tr("format-{kind}() takes a language only with () for calendar and place", kind=kind)
        )
    if moment is None:
        return None
    if getattr(moment, "name", "").removesuffix("Stamp") != kind:
        raise XPathError(
            tr(
                "format-{kind}() is given “{moment}” where it needs xs:{kind}",
                kind=kind,
                moment=moment,
            )
        )
    is_english = not locale or (locale[0] or "en").split("-")[0] == "en"

    def piece(found: re.Match[str]) -> str:
        if found[0] in ("[[", "]]"):
            return found[0][0]
        marker = _MARKER.fullmatch("".join((found[1] or "").split()))
        text = _written(moment, marker) if marker and marker["part"] in _PARTS[kind] else None
        if text is None:
            raise XPathError(tr("format-{kind}() cannot write {found}", kind=kind, found=found[0]))
        if not is_english and not text.isdigit() and not found[0].lower().endswith("i]"):
            raise XPathError(tr("format-{kind}() writes words only in English", kind=kind))
        return text

    return _PIECE.sub(piece, picture)


def _written(moment: Any, marker: re.Match[str]) -> str | None:
    part, ordinal = marker["part"], marker["ordinal"] or ""
    form, number = marker["form"] or _USUAL_FORMS.get(part, "1"), _number(moment, part)
    least, most = (int((marker[each] or "*").replace("*", "0")) for each in ("least", "most"))
    if part == "P":
        is_plain = form in ("n", "N") and not marker["least"]
        return _cased("p.m." if number else "a.m.", form) if is_plain else None
    if form[0] in "Nn":
        namer = {"M": int_to_month, "F": int_to_weekday}.get(part)
        if namer is None or most not in (0, 3):
            return None
        return _cased(namer(number, "en"), form)[: most or None].ljust(least)
    if form[0] in "WwIi":
        if marker["least"] or not 0 < number < (4000 if form[0] in "Ii" else 21):
            return None
        words = int_to_roman(number) if form[0] in "Ii" else int_to_words(number, "en", ordinal)
        return _cased(words, form)
    if marker["least"] and (ordinal or (part == "Y" and len(form) > 1)):
        return None
    if part == "Y" and (most or len(form) > 1):
        number %= 10 ** (most or len(form))
    digits = str(number).zfill(max(least, len(form.lstrip("#"))))
    return digits + (ordinal_suffix(number) if ordinal else "")


def _number(moment: Any, part: str) -> int:
    if part in "dFW":
        day = like_day(moment)
        _, week, weekday = day.isocalendar()
        return {"d": day.timetuple().tm_yday, "F": weekday, "W": week}[part]
    if part in "YMD":
        return int({"Y": abs(year_of(moment)), "M": moment.month, "D": moment.day}[part])
    hour = moment.hour
    times = {"H": hour, "h": hour % 12 or 12, "P": hour // 12, "m": moment.minute}
    return int(times.get(part, moment.second))


def _cased(words: str, form: str) -> str:
    return words.upper() if form.isupper() else words.lower() if form.islower() else words.title()
