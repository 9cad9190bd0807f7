"""Dates as people type them. The wording is kept; from it is read only what is certain."""

import re
from calendar import monthrange
from typing import NamedTuple

from ...translation import tr
from ...xml.nodes import Element


class DateRange(NamedTuple):
    """MEI's date attributes, each as `1901`, `1901-03` or `1901-03-12`."""

    isodate: str | None = None
    notbefore: str | None = None
    notafter: str | None = None
    startdate: str | None = None
    enddate: str | None = None

    @property
    def earliest(self) -> str | None:
        return self.isodate or self.startdate or self.notbefore

    @property
    def latest(self) -> str | None:
        return self.isodate or self.enddate or self.notafter

    @property
    def wording(self) -> str:
        """For a date that has attributes and no words."""
        first, last = self.earliest, self.latest
        if first and last:
            return first if first == last else f"{first} – {last}"
        return f"not before {first}" if first else f"not after {last}" if last else ""

    @property
    def translated_wording(self) -> str:
        if bool(self.earliest) == bool(self.latest):
            return self.wording
        if self.earliest:
            return tr("not before {day}", day=self.earliest)
        return tr("not after {day}", day=self.latest)


_MONTHS = (
    "january januar jänner janvier gennaio enero januari",
    "february februar février febbraio febrero februari",
    "march märz marts mars marzo maart",
    "april avril aprile abril",
    "may mai maj maggio mayo mei",
    "june juni juin giugno junio",
    "july juli juillet luglio julio",
    "august août agosto augustus augusti",
    "september septembre settembre septiembre",
    "october oktober octobre ottobre octubre",
    "november novembre noviembre",
    "december dezember décembre dicembre diciembre",
)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_YEAR = r"(\d{3,4})"
_DAY = r"(\d\d?)(?:\.|st|nd|rd|th|er)?"
_WORD = r"([^\W\d]+)\.?"
_SEASON = (
    "spring|summer|autumn|fall|early|mid|late|frühjahr|frühling|sommer|herbst|anfang|mitte|ende"
)
_NOT_BEFORE = (
    r"(?:not before|not earlier than|after|since|from|nach|nicht vor|ab|seit|après|efter|dopo) (.+)"
    r"|(.+) (?:or later|oder später)"
)
_NOT_AFTER = (
    r"(?:not after|not later than|before|by|until|vor|nicht nach|bis|avant|før|prima del) (.+)"
    r"|(.+) (?:or earlier|oder früher)"
)
_BETWEEN = r"(?:between|zwischen|entre|mellem) (.+) (?:and|und|et|og) (.+)"
_SPAN = r"(?:from |von )?(.+?) ?(?:[–—]| - | to | bis | or | oder ) ?(.+)"
_ABOUT = r"(?:ca?\.?|circa|about|around|um|vers|~) ?\d"
_VAGUE = rf"{_ABOUT}.*|.*\d.* ?(?:\?|\(\?\)|\[\?\])"
_CENTURY = (
    r"(?:(?:early|mid|late|(?:1st|2nd|first|second) half(?: of)?(?: the)?)[ -])?"
    r"([1-9]\d?)(?:st|nd|rd|th|\.) ?(?:century|cent\.|jahrhundert|jh\.?)"
)
_LONGEST = 100


def date_of(element: Element) -> DateRange:
    """What an element's attributes say."""
    return DateRange(*(element.get(name, "").strip() or None for name in DateRange._fields))


def read_date(wording: str) -> DateRange:
    """What is certain from a wording: nothing for “c. 1890”, “1913?” or “undated”."""
    text = " ".join(wording.lower().split())
    if len(text) > _LONGEST or re.search(r"[^\D0-9]", text):
        return DateRange()
    text = text.replace("[", "").replace("]", "")  # Brackets say who supplied it, not how sure.
    if point := _point(text):
        return _month_or_years(text) or DateRange(point)
    first, last = _bounds(text)
    if first and last and first[: len(last)] > last:
        return DateRange()
    return DateRange(first) if first == last else DateRange(None, first, last)


def after_rewording(stated: DateRange, old: str, new: str) -> DateRange:
    """The attributes that a date should have once its wording `old` has become `new`.

    A wording that cannot be read takes none away, unless they only repeated the old one and the
    new one names another time. What was set by hand also outlasts a wording that it fits into.
    """
    was, now = read_date(old), read_date(new)
    if not any(stated) or not new.strip():
        return now
    is_by_hand = bool(old) and (stated.earliest, stated.latest) != (was.earliest, was.latest)
    if not any(now):
        named_before, named = _numbers_in(old or stated.wording), _numbers_in(new)
        is_other_time = re.search(r"\d", new) and named - named_before and named_before - named
        years = {int(year[0]) for each in stated if each and (year := re.match("[0-9]+", each))}
        is_corrected = years and years <= named_before - named  # “c. 1901” has become “c. 1950”.
        return now if is_other_time and (is_corrected or not is_by_hand) else stated
    if old and (now == was if any(was) else _lies_within(stated, now)):
        return stated
    if is_by_hand and not (was.earliest or now.earliest or stated.isodate or stated.startdate):
        wider = now._replace(notbefore=stated.notbefore)
    elif is_by_hand and not (was.latest or now.latest or stated.isodate or stated.enddate):
        wider = now._replace(notafter=stated.notafter)
    else:
        return now
    return wider if _is_in_order(wider.earliest, wider.latest) else now


def _numbers_in(wording: str) -> set[int]:
    """With months by their number, and “1901–02” as two years."""
    text = re.sub(r"\b(\d\d)(\d\d) ?[-/–—] ?(\d\d)(?![-\d])", r"\1\2 \1\3", wording.lower())
    months = (_month(each, roman=False) for each in re.findall(_WORD, text))
    return {*map(int, re.findall(r"[0-9]{1,8}", text)), *filter(None, months)}


def _is_in_order(first: str | None, last: str | None) -> bool:
    """A year is in order with any of its days, either way round."""
    return not first or not last or first[: len(last)] <= last[: len(first)]


def _lies_within(inner: DateRange, outer: DateRange) -> bool:
    ends = (inner.earliest, inner.latest)
    return all(
        each and each >= (outer.earliest or "") and each <= f"{outer.latest or ''}~"
        for each in ends
    )


def _month_or_years(text: str) -> DateRange | None:
    """“1901-05” is May 1901 or the years up to 1905. The wider reading holds either way."""
    if re.fullmatch(r"\d{4}-\d\d", text) and text[5:] > text[2:4]:
        return DateRange(None, text[:4], text[:2] + text[5:])
    return None


def _bounds(text: str) -> tuple[str | None, str | None]:
    if found := re.fullmatch(r"(\d{4}) ?[-/–—] ?(\d{1,2}|\d{4})", text):
        year, end = found.groups()
        last = year[: 4 - len(end)] + end
        if last < year and len(end) == 2 and year[2:] >= "80" and end <= "20":
            last = str(int(last) + 100)  # 1899–01
        return (year, last) if last > year else (None, None)
    if found := re.fullmatch(rf"(\d\d?)/(\d\d?)/{_YEAR}", text):
        one, other, year = found.groups()
        readings = sorted(filter(None, (_iso(year, one, other), _iso(year, other, one))))
        return (readings[0], readings[-1]) if readings else (None, None)
    if found := re.fullmatch(r"(\d{4}(?:-\d\d)?)(?:-(?:\?\?|xx))+", text):
        return _point(found[1]), _point(found[1])
    if found := re.fullmatch(r"(\d\d[1-9])(?:0'?s|0er(?: jahre)?)", text):
        return f"{found[1]}0", f"{found[1]}9"
    if found := re.fullmatch(_CENTURY, text):
        return f"{max(1, int(found[1]) * 100 - 100):04}", f"{int(found[1]) * 100:04}"
    if found := re.fullmatch(rf"(?:{_SEASON})[ -](\d{{4}})", text):
        return found[1], found[1]
    if re.match(_ABOUT, text):  # In “c. 1890–1892” it may well mean both ends.
        return None, None
    spans = (_BETWEEN, r"(\d{4}-\d\d-\d\d)/(.+)", r"([^-]+)-([^-]+)", _SPAN)
    found = next(filter(None, (re.fullmatch(each, text) for each in spans)), None)
    if found and any(ends := _ends(found[1].strip(), found[2].strip())):
        return ends
    if found := re.fullmatch(_NOT_BEFORE, text):
        return _point(found[1] or found[2]), None
    if found := re.fullmatch(_NOT_AFTER, text):
        return None, _point(found[1] or found[2])
    return None, None


def _ends(start: str, end: str) -> tuple[str | None, str | None]:
    first, last = _point(start), _point(end)
    if last and not first:  # In “3–5 June 1901” the start borrows from the end.
        if re.fullmatch(_DAY, start) and len(last) == len("1901-06-05"):
            first = _iso(last[:4], last[5:7], re.sub(r"\D", "", start))
        elif len(last) > 4 and not start.isdigit():
            first = _point(f"{start} {last[:4]}")
    # An end that cannot be read may be anything; only a vague date leaves the other end standing.
    understood = (first or re.fullmatch(_VAGUE, start)) and (last or re.fullmatch(_VAGUE, end))
    doubted = last is None and "?" in end
    return (first, last) if understood and not doubted else (None, None)


def _point(text: str) -> str | None:
    if found := re.fullmatch(r"(\d{4})(?:-(\d\d)(?:-(\d\d))?)?|(\d{3})", text):
        return _iso(found[1] or found[4], found[2], found[3])
    if found := re.fullmatch(rf"(?:(\d\d?)\. ?)?(\d\d?)\. ?{_YEAR}", text):
        return _iso(found[3], found[2], found[1])
    if found := re.fullmatch(rf"(?:{_DAY} ?(?:of )?)?{_WORD},? ?{_YEAR}", text):
        day, word, year = found.groups()
    elif found := re.fullmatch(rf"{_WORD} {_DAY},? {_YEAR}", text):
        word, day, year = found.groups()
    else:
        return None
    month = _month(word, roman=day is not None)
    return _iso(year, str(month), day) if month else None


def _month(word: str, *, roman: bool) -> int | None:
    if roman and word in _ROMAN:
        return _ROMAN.index(word) + 1
    numbers = [
        number
        for number, names in enumerate(_MONTHS, 1)
        if len(word) >= 3 and any(name.startswith(word) for name in names.split())
    ]
    return numbers[0] if len(numbers) == 1 else None


def _iso(year: str, month: str | None, day: str | None) -> str | None:
    if not int(year) or (month and not 1 <= int(month) <= 12):
        return None
    if month and day and not 1 <= int(day) <= monthrange(int(year), int(month))[1]:
        return None
    return "-".join([year.zfill(4), *(part.zfill(2) for part in (month, day) if part)])
