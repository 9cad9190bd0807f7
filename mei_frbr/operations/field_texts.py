"""`set_field`: making a field say what a list of texts says, changing only what differs."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from difflib import SequenceMatcher, get_close_matches
from functools import partial
from textwrap import shorten

from ..description import describe
from ..errors import EditError
from ..frbr.edit import Edit
from ..frbr.entity import Entity
from ..frbr.records import record_of
from ..mei.fields.authorities import Authority
from ..mei.fields.instruments import instrument_in, read_performer
from ..mei.fields.line_readers import OWN, Parts, read_line, split_line
from ..mei.fields.model import Codes, Field, FieldType
from ..mei.fields.stand_ins import CODE_NAMES
from ..mei.fields.values import Holder, Value
from ..text import fold
from ..translation import tr
from ..xml.transaction import without_forbidden_characters
from .compound_values import Compound, PartChanges, part_changes
from .fields import cleaned, copy_value, remove_value, set_value
from .instrument_codes import forget_code, give_codes, names_instruments
from .shared_names import own_element
from .value_order import put_in_order

_ALIKE = 0.6
"""How similar two texts must be to count as spellings of one value."""
_ALIKE_NAMES = 0.8
"""The same for instruments and languages: “violino” is “violine”, but not “violone”."""


def set_field(edit: Edit, entity: Entity, name: str, texts: str | Iterable[str]) -> None:
    """Give a field these values, in this order. The texts that `describe` shows change nothing.

    A text is read as the field's class says: “Es-Dur” as a key, “2 fl, timp” as two instruments.

    >>> catalogue = Catalogue.open("samples/pavane.xml")
    >>> work = find_entity(catalogue, "pavane")
    >>> with catalogue.edit() as edit:
    ...     set_field(edit, work, "key", ["Es-Dur"])
    >>> describe(work).texts("key")
    ['E♭ major']
    """
    description, wanted = describe(entity), checked_texts(name, texts)
    try:
        shown = description[name]
    except KeyError:
        near = get_close_matches(str(name), list(description), 1)
        advice = " " + tr("Did you mean “{name}”?", name=near[0]) if near else ""
        raise EditError(
            tr("There is no field “{name}”.{advice}", name=name, advice=advice)
        ) from None
    if wanted == [value.text for value in shown]:
        return
    record = record_of(entity)
    field = record.field(name)
    if field is None:
        raise EditError(
            tr(
                "“{name}” cannot be set on this {level}: MEI has no place for it.",
                name=name,
                level=tr(entity.level),
            )
        )
    edit.require_open(entity.document)
    inherited = [value.stored for value in shown if value.origin is not entity]
    with edit.attempt():
        set_texts(edit, record, field, wanted, inherited)


def checked_texts(name: str, texts: str | Iterable[str]) -> list[str]:
    is_list = isinstance(texts, Iterable) and not isinstance(texts, str | bytes)
    given = list(texts) if is_list else [texts]
    wanted = [text for text in given if isinstance(text, str)]
    if len(wanted) < len(given):
        raise EditError(
            tr(
                "“{name}” takes a text or a list of texts, not {given}.",
                name=name,
                given=repr(given),
            )
        )
    for text in wanted:
        if without_forbidden_characters(text) != text:
            raise EditError(
                tr("{text} has a control character, which XML cannot store.", text=repr(text))
            )
    return [text for text in wanted if text.strip()]


def set_texts(
    edit: Edit, holder: Holder, field: Field, texts: Sequence[str], inherited: Sequence[Value] = ()
) -> None:
    """`set_field` for any record or value. What is kept of `inherited` is copied in full."""
    old = holder.values(field)
    shown = [value.line for value in old or inherited]
    lines = [
        line
        for text in texts
        for line in ([text] if text in shown else split_line(field, cleaned(field.type, text)))
    ]
    if len(lines) == len(shown) and all(map(_say_the_same, [field] * len(lines), lines, shown)):
        return
    if not field.many and len(lines) > max(1, len(old)):
        raise EditError(
            tr("“{label}” takes one value, not {count}.", label=tr(field.label), count=len(lines))
        )
    originals = {value.line: value for value in inherited}
    lines = _write_lines(edit, holder, field, lines, originals)
    if Counter(lines) != Counter(value.line for value in holder.values(field)):
        # Writing has hidden or uncovered values at a place that is only a fallback.
        _write_lines(edit, holder, field, lines, originals)
        if Counter(lines) != Counter(value.line for value in holder.values(field)):
            raise EditError(
                tr(
                    "“{label}” cannot say just this beside what is here already.",
                    label=tr(field.label),
                )
            )


def set_line(edit: Edit, value: Value, text: str, keeping: Sequence[str] = ()) -> None:
    """Type a line over one value, which keeps its element. Further values that it lists follow.

    The sub-fields named in `keeping` stay as they are unless the line gives them.
    """
    holder, field = value.holder, value.of
    first, *further = split_line(field, cleaned(field.type, text)) or [""]
    is_other = names_instruments(field) and value.is_filled and _is_something_else(value, first)
    _write_or_keep_words(edit, value, first, keeping)
    if is_other:
        forget_code(edit, value)
    added = []
    if further:
        old = holder.values(field)
        after = 1 + next(n for n, each in enumerate(old) if each.element is value.element)
        added = [_add(edit, holder, field, line, None) for line in further]
        put_in_order(edit, [*old[:after], *added, *old[after:]], required=[])
    give_codes(edit, [value, *added])


def _write_lines(
    edit: Edit, holder: Holder, field: Field, lines: list[str], originals: dict[str, Value]
) -> list[str]:
    """Make the field's values read as these lines. Returns the lines as now shown."""
    old = holder.values(field)
    partners = _partners([value.line for value in old], lines)
    for index, unwanted in enumerate(old):
        if index not in partners.values():
            remove_value(edit, unwanted)
    values, kept, written = [], [], []
    for index, line in enumerate(lines):
        value = old[partners[index]] if index in partners else None
        is_as_before = _say_the_same(field, value.line, line) if value else line in originals
        if value is not None and _revise(edit, value, line):
            kept.append(value)
        else:
            if value is not None:
                remove_value(edit, value)
            value = _add(edit, holder, field, line, originals.get(line))
        values.append(value)
        if not is_as_before:
            written.append(value)
    put_in_order(edit, values, required=kept)
    give_codes(edit, written)
    return [value.line for value in values]


def _partners(old: list[str], new: list[str]) -> dict[int, int]:
    """Map each new line to the old one it replaces: equal, else similar, else by position."""
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    partners = {
        b + n: a + n for kind, a, end, b, _ in blocks if kind == "equal" for n in range(end - a)
    }
    free = set(range(len(old))) - set(partners.values())
    pairs = [(a, b) for b in range(len(new)) if b not in partners for a in sorted(free)]
    likeness = {(a, b): _likeness(old[a], new[b]) for a, b in pairs}
    candidates = sorted((p for p in pairs if likeness[p] >= _ALIKE), key=lambda p: -likeness[p])
    for _, a, a_end, b, b_end in blocks:
        candidates += ((x, y) for y in range(b, b_end) for x in range(a, a_end) if x in free)
    for a, b in candidates:
        if a in free and b not in partners:
            partners[b] = a
            free.remove(a)
    return partners


def _likeness(one: str, other: str) -> float:
    if one == other:
        return 2
    return SequenceMatcher(None, fold(one[:200]), fold(other[:200]), autojunk=False).ratio()


def _say_the_same(field: Field, one: str, other: str) -> bool:
    """Whether two lines read as one value, as “Es-Dur” and “E♭ major” do."""
    unsaid = {each.name: each.unsaid for each in field.fields}
    first, second = (
        {k: text for k, text in read_line(field, line).items() if text not in ("", unsaid.get(k))}
        for line in (one, other)
    )
    return first == second


def _add(edit: Edit, holder: Holder, field: Field, line: str, original: Value | None) -> Value:
    if original is not None:
        copy_value(edit, original, value := holder.blank(field))
        return value
    parts = read_line(field, line)
    if field.type is FieldType.GROUP and OWN in parts:
        names = ", ".join(each.name for each in field.fields)
        raise EditError(
            tr(
                "“{label}” cannot be set from one text. Its fields are {names}.",
                label=tr(field.label),
                names=names,
            )
        )
    _write_or_keep_words(edit, value := holder.blank(field), line)
    return value


def _write_or_keep_words(edit: Edit, value: Value, line: str, keeping: Sequence[str] = ()) -> None:
    """What the file's version has no attribute for, such as 3+2/8 in MEI 2013, stays words."""
    field, place, element = value.of, value.place, value.element
    parts = _read_over(value, line)
    try:
        with edit.attempt():
            _write_parts(edit, value, {k: v for k, v in parts.items() if v or k not in keeping})
    except EditError:
        is_group = field.type is FieldType.GROUP
        if not field.reads or (is_group and "wording" not in parts):
            raise
        value.settle(place, element)
        words = dict.fromkeys(parts, "") | {"wording": line} if is_group else {OWN: line}
        _write_parts(edit, value, words)


def _read_over(value: Value, line: str) -> Parts:
    """Where an event had its date, words that are not read as one still reword that date."""
    parts = read_line(value.of, line)
    dates = value.values("date") if parts.get("date") == "" else []
    if not (line and dates and dates[0].shown and value.line.startswith(dates[0].shown)):
        return parts
    day, _, rest = line.partition(", ")
    earlier = value.line.removeprefix(dates[0].shown).removeprefix(", ")
    if rest == earlier or (rest and any(map(str.isdigit, day)) and not earlier.startswith(day)):
        return parts | {"date": day, "description": rest}
    return parts


def _revise(edit: Edit, value: Value, line: str) -> bool:
    """Change a value where it stands. False, with nothing changed, if it cannot say this.

    Raises `EditError` rather than let a rewording flatten a value of several parts.
    """
    field, old = value.of, value.line
    if _say_the_same(field, old, line):
        return True
    compound = Compound(value)
    is_reworded = bool(compound) and (compound.is_counted or _likeness(old, line) >= _ALIKE)
    if _is_something_else(value, line):
        if field.codes is Codes.NONE or not value.owns_element:
            _forget_authority(edit, value)
        elif is_reworded:  # An ensemble under another name keeps its members.
            forget_code(edit, value, keep_label=True)
        else:
            return False  # Its code, label and id are all the earlier instrument's or language's.
    ways: list[Callable[[], None]] = [partial(_write_parts, edit, value, _read_over(value, line))]
    within: list[Callable[[], None]] = [
        partial(_change_parts, edit, each) for each in part_changes(value, old, line)
    ]
    is_plain = all(
        _part(value, name) == text and not _is_several_texts(value, name)
        for name, text in read_line(field, old).items()
    )
    for way in ways + within if is_plain else within + ways:
        with suppress(EditError), edit.attempt():
            way()
            stays = any(each.element is value.element for each in value.holder.values(field))
            if is_reworded and compound.has_lost_a_part(line):
                raise EditError(tr("It loses a part."))
            if stays and (not field.summary or _say_the_same(field, value.line, line)):
                return True
            raise EditError(tr("It does not read as wanted."))
    if is_reworded:
        raise EditError(
            tr(
                "“{text}” has several parts, which the new text would run together or "
                "drop. Change one part at a time, or use the form.",
                text=shorten(old, 60, placeholder="…"),
            )
        )
    has_markup = value.element is not None and len(value.element) > 0
    if field.type is FieldType.PROSE and has_markup and _likeness(old, line) >= _ALIKE:
        raise EditError(
            tr(
                "The markup in “{label}” does not fit the new text. Use the form.",
                label=tr(field.label),
            )
        )
    return False


def _is_several_texts(value: Value, name: str) -> bool:
    """As an incipit's words in two languages are, which writing the part whole would join."""
    field = None if name == OWN else value.field(name)
    return field is not None and not field.reads and len(value.values(field)) > 1


def _is_something_else(value: Value, line: str) -> bool:
    """Whether the line names another thing than the value's code or authority record does."""
    field, old, new = value.of, value.line, line
    authority = value.authority or Authority(code=value.text_of("code"))
    if not (field.role is not None or authority.code or authority.uri):
        return False
    if not value.text and value.shown in (authority.uri, authority.code):
        return False  # The line gives words to a bare link.
    if field.codes is Codes.NONE:
        old_words, new_words = (set(fold(each).replace(",", " ").split()) for each in (old, new))
        return _likeness(old, new) < _ALIKE and old_words.isdisjoint(new_words)
    if field.codes is Codes.INSTRUMENTS:
        before, now = (instrument_in(read_performer(each).words) for each in (old, new))
        if now and (before or authority.code in (now.marc, now.iaml)):
            return before is not None and before != now
    # Abbreviations are too short to be judged by likeness: “fl.” is not “fg.”.
    names = (
        each.partition(" (")[0] for each in (new, old, CODE_NAMES[field.codes](authority.code))
    )
    wanted, *known = ("".join(filter(str.isalpha, fold(each))) for each in names)
    return all(each != wanted and _likeness(each, wanted) <= _ALIKE_NAMES for each in known)


def _forget_authority(edit: Edit, name: Value) -> None:
    """Someone or something else must not keep the earlier record's link, or its label."""
    own_element(edit, name)
    if name.owns_element and name.element is not None and name.element.get("label") == name.shown:
        edit.set_attribute(name.element, "label", None)
    for field in name.fields:
        while field.type is FieldType.AUTHORITY and (ids := name.values(field)):
            set_value(edit, ids[0], "")


def _change_parts(edit: Edit, changes: PartChanges) -> None:
    for part, words in changes:
        if part.authority and part.of.codes is Codes.NONE and _is_something_else(part, words):
            _forget_authority(edit, part)
        set_value(edit, part, part.of.term_labelled(words))


def _part(value: Value, name: str) -> str:
    if name == OWN:
        return value.shown
    return ", ".join(each.text for each in value.values(name) if each.text != each.of.unsaid)


def _write_parts(edit: Edit, value: Value, parts: Parts) -> None:
    """Sub-fields are emptied last, since a value that is empty for a moment is removed."""
    for name, text in sorted(parts.items(), key=lambda part: not part[1]):
        if text == _part(value, name):
            continue
        if name == OWN:
            set_value(edit, value, text)
        elif (field := value.field(name)) is None:
            raise EditError(
                tr(
                    "“{label}” has no field “{name}” in this document class.",
                    label=tr(value.of.label),
                    name=name,
                )
            )
        elif field.many or field.type is FieldType.GROUP:
            set_texts(edit, value, field, [text] if text else [])
        else:
            set_value(edit, next(iter(value.values(field)), Value(value, field)), text)
