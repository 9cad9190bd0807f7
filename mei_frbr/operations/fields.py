"""Setting, removing and overriding the values of fields."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date
from functools import partial

from ..errors import EditError
from ..frbr.edit import Edit
from ..mei.content_model import attribute_key, content_model, model_name
from ..mei.document import Document
from ..mei.fields.attributes import require_fit
from ..mei.fields.authorities import read_authority, write_authority
from ..mei.fields.building import Builder, place_for, prune, writable_places
from ..mei.fields.dates import DateRange, after_rewording, date_of
from ..mei.fields.element_texts import is_sentence
from ..mei.fields.model import Field, FieldType
from ..mei.fields.passage_writing import PassageWriter
from ..mei.fields.passages import Mark, Marks, Paragraph, Run, paragraphs_of, runs_of, words_of
from ..mei.fields.plain_paragraphs import marked_like
from ..mei.fields.revising import typed_pieces
from ..mei.fields.values import Holder, Record, Value
from ..mei.names import text_of
from ..mei.roles import wording_of
from ..mei.structure import is_split
from ..mei.versions import Version
from ..mei.wording import set_words
from ..translation import tr
from ..xml.nodes import WHITE_SPACE, XML_ID, Element, collapse
from ..xml.transaction import without_forbidden_characters
from .shared_names import drop_role, own_element, remove_role_words, set_role_around
from .value_order import move_value, neighbour_of


def can_add(holder: Holder, field: Field) -> bool:
    """Whether the class and the file's version allow one more value."""
    if not field.many and holder.values(field):
        return False
    return holder.blank(field).element is not None or place_for(holder, field) is not None


def add_value(edit: Edit, holder: Holder, name: str, text: str = "") -> Value:
    """One more value of a field. Without text it is written when a sub-field is."""
    field = holder.field(name)
    if field is None:
        raise EditError(tr("The document class has no field “{name}” here.", name=name))
    value = holder.blank(field)
    set_value(edit, value, text)
    return value


def set_value(edit: Edit, value: Value, text: str) -> None:
    """Make a value read `text`. Markup stays; what an empty text leaves hollow goes."""
    field, text = value.of, cleaned(value.of.type, text)
    if text == value.text:
        return
    if field.type is FieldType.GROUP:
        raise EditError(tr("“{label}” has no text of its own, only fields.", label=tr(field.label)))
    if text and field.closed and field.terms and text not in field.terms:
        raise EditError(
            tr(
                "“{label}” must be one of {choices}.",
                label=tr(field.label),
                choices=", ".join(map(tr, field.terms.values())),
            )
        )
    if text and value.place and value.place.matching and not value.place.matching.fullmatch(text):
        raise EditError(
            tr(
                "“{text}” would no longer be read as “{label}” where it stands.",
                text=text,
                label=tr(field.label),
            )
        )
    if _changes_role(edit, value, text):
        return
    builder = Builder(edit, value.document.version)
    element = builder.element_for(value)
    assert value.place is not None
    if attribute := value.place.attribute:
        require_fit(element, attribute, text, value.document.version, field.label)
        edit.set_attribute(element, attribute_key(attribute), text or None)
    elif field.type is FieldType.AUTHORITY:
        write_authority(edit, element, read_authority(text), value.document.version, field.label)
    elif field.type is FieldType.PROSE:
        _set_paragraphs(edit, value, element, text.splitlines())
    elif field.type is FieldType.CODE:
        _set_leading_text(edit, element, text)
    elif value.place.own_text and len(element) and not is_sentence(element):
        _set_leading_text(edit, element, text, spaced=True)
    else:
        if field.type is FieldType.DATE:
            _set_date(edit, value, element, text)
        if text or text_of(element):
            set_words(edit, element, text)
    _finish(edit, value, builder, bool(text))


def _changes_role(edit: Edit, value: Value, text: str) -> bool:
    """Keep a change from reaching other names and roles. Gives whether that has made it."""
    element = value.element
    if element is None or value.of.role is None:
        return set_role_around(edit, value, text)
    if text:
        own_element(edit, value)
    elif drop_role(edit, value):
        return True
    elif value.owns_element and wording_of(element) is not None and not value.authority:
        remove_value(edit, value)
        return True
    return False


def passage_of(value: Value, marks: Marks) -> list[Paragraph]:
    element = value.element
    if element is None:
        return []
    units = paragraphs_of(element) if value.of.type is FieldType.PROSE else [element]
    return [runs for unit in units if (runs := runs_of(unit, marks))]


def set_passage(edit: Edit, value: Value, paragraphs: Sequence[Paragraph], marks: Marks) -> None:
    """Write what `passage_of` gave, with the same `marks`, after it was edited."""
    has_content = any(map(typed_pieces, paragraphs))
    if not has_content and not passage_of(value, marks):
        return
    builder = Builder(edit, value.document.version)
    writer = PassageWriter(edit, value.document.version, marks)
    write = writer.write_paragraphs if value.of.type is FieldType.PROSE else writer.write_line
    write(builder.element_for(value), paragraphs)
    _finish(edit, value, builder, has_content)


def remove_value(edit: Edit, value: Value) -> None:
    """Remove a value with its sub-fields. An element that MEI demands is left empty."""
    element, place = value.element, value.place
    if element is None or place is None or drop_role(edit, value):
        return
    remove_role_words(edit, value)
    is_shared = value.owns_element and _holds_more(value, element)
    if is_shared or not value.owns_element:
        for field, values in value.filled():
            for each in () if is_shared and field.qualifier else _inside(values):
                remove_value(edit, each)
        if value.of.type.has_markup:
            set_passage(edit, value, [], Marks())
        else:
            set_value(edit, value, "")
        if is_shared and value.element is not None and not _holds_more(value, element):
            remove_value(edit, value)  # A title's number has gone with its words.
        return
    model = content_model(value.document.version)
    kept = {XML_ID, *(attribute_key(name) for name, _ in place.steps[-1].conditions)}
    kept |= {attribute_key(each.name) for each in model.required_attributes(model_name(element))}
    if _keeps_title_split(element):
        kept.add("type")
    for node in list(element):
        edit.remove(node)
    edit.set_text(element, None)
    for name in set(element.keys()) - kept:
        edit.set_attribute(element, name, None)
    prune(edit, value, partial(_is_pointed_at, edit, value.document))
    if value.element is not None:
        builder = Builder(edit, value.document.version)
        builder.complete(element)
        builder.finish()


def _inside(values: list[Value]) -> list[Value]:
    """Not those that stand around their holder, and so may be shared with its neighbours."""
    return [each for each in values if each.place and each.place.is_inside]


def _keeps_title_split(part: Element) -> bool:
    """Without a main part, even an empty one, the other parts would be read as one title."""
    whole = part.getparent()
    is_main = whole is not None and part.get("type") == "main" and is_split(whole)
    return is_main and whole is not None and text_of(whole) != text_of(part)


def _holds_more(value: Value, element: Element) -> bool:
    """Whether its element is also the home of something else, as `history` is of performances."""
    if value.of.type is FieldType.PROSE:
        units = paragraphs_of(element)
        if units != [element] and any(each not in units for each in element.iterchildren("*")):
            return True
    others = (v for f, values in value.holder.filled() if f is not value.of for v in values)
    return any(
        element in each.iterancestors() or (each is element and not other.owns_element)
        for other in others
        if (each := other.element) is not None
    )


def can_override(record: Holder, name: str) -> bool:
    field = record.field(name)
    return field is not None and can_add(record, field)


def override(edit: Edit, holder: Holder, values: Iterable[Value]) -> None:
    """Copy inherited values, from a file of any version, so that they can be changed here."""
    for original in values:
        field = holder.field(original.of.name)
        if field is None or not writable_places(holder, field):
            raise EditError(tr("MEI has no place for “{label}” here.", label=tr(original.of.label)))
        if can_add(holder, field):
            copy_value(edit, original, holder.blank(field))


def copy_value(edit: Edit, original: Value, copy: Value) -> None:
    """With its sub-fields and roles, as far as the file that it goes to has places for them."""
    if original.of.type.has_markup and copy.of.type.has_markup:
        set_passage(edit, copy, detached(passage_of(original, Marks())), Marks())
    elif copy.of.type is FieldType.AUTHORITY and original.text:
        element = Builder(edit, copy.document.version).element_for(copy)
        authority = read_authority(original.text, check=False)  # It is not being typed.
        write_authority(edit, element, authority, copy.document.version, copy.of.label)
    else:
        set_value(edit, copy, original.text)
    for _, stale in copy.filled() if original.of.type is not FieldType.DATE else ():
        for each in _inside(stale):  # What a placeholder said, such as its language.
            remove_value(edit, each)
    for field, values in original.filled():
        own = copy.field(field.name)
        for value in values if own and writable_places(copy, own) else ():
            assert own is not None
            target = copy.blank(own) if own.many else Value(copy, own)
            try:
                with edit.attempt():
                    copy_value(edit, value, target)
            except EditError:
                continue  # A detail that this file's version does not allow; the origin keeps it.
    if original.of.role == "" and original.roles and copy.element is not None and not copy.roles:
        with suppress(EditError), edit.attempt():
            add_value(edit, copy, "role", original.roles[0])
    if original.stand_in and not original.text and copy.line != original.line:
        is_group = copy.of.type is FieldType.GROUP
        named = copy.blank(copy.fields[0]) if is_group else copy
        set_value(edit, named, original.stand_in)


def detached(paragraphs: Sequence[Paragraph]) -> list[Paragraph]:
    """The same prose with marks of its own, for another place."""
    copies: dict[Mark, Mark] = {}
    for mark in (mark for runs in paragraphs for run in runs for mark in run.marks):
        if mark not in copies:
            copies[mark] = Mark(mark.name, mark.attributes)
            copies[mark].is_empty = mark.is_empty
    return [
        [Run(run.text, tuple(copies[mark] for mark in run.marks)) for run in runs]
        for runs in paragraphs
    ]


def add_change(edit: Edit, file: Record, description: str, person: str, day: date) -> Value:
    """An entry in the file's change history, at whichever end the newest stands."""
    if not description.strip():
        raise EditError(tr("An entry in the change history needs a description."))
    days = [
        each.text_of("day") or next((d.date.earliest or "" for d in each.values("date")), "")
        for each in file.values("change")
    ]
    change = add_value(edit, file, "change")
    for name, text in (("description", description), ("person", person), ("day", day.isoformat())):
        add_value(edit, change, name, text)
    while days and days[0] > days[-1] > "" and neighbour_of(change, -1):
        move_value(edit, change, -1)
    return change


def cleaned(kind: FieldType, text: str) -> str:
    text = without_forbidden_characters(text)
    if kind is FieldType.CODE:
        return text.strip().replace("\r\n", "\n").replace("\r", "\n")
    if kind is FieldType.PROSE:
        return "\n".join(filter(None, map(collapse, text.splitlines())))
    return collapse(" ".join(text.splitlines()))


def _finish(edit: Edit, value: Value, builder: Builder, has_content: bool) -> None:
    builder.finish()
    if not has_content:
        prune(edit, value, partial(_is_pointed_at, edit, value.document))


def _is_pointed_at(edit: Edit, document: Document, id_: str) -> bool:
    graph = edit.catalogue.graph
    return any(
        graph.index(each).mentions_naming({id_}) for each in (document, *graph.referrers(document))
    )


def _set_paragraphs(edit: Edit, value: Value, element: Element, lines: list[str]) -> None:
    units = [each for each in paragraphs_of(element) if words_of(each)]
    if len(units) == len(lines) and all(words_of(each) == text_of(each) for each in units):
        for unit, line in zip(units, lines, strict=True):
            set_words(edit, unit, line)
        return
    marks = Marks()
    old = [(words_of(unit), runs_of(unit, marks)) for unit in units]
    unchanged: dict[int, Paragraph] = {}
    for number, line in enumerate(lines):
        if same := next((each for each in old if each[0] == line), None):
            old.remove(same)
            unchanged[number] = same[1]
    edited = [line for number, line in enumerate(lines) if number not in unchanged]
    marked = iter(marked_like([runs for _, runs in old], edited))
    paragraphs = [unchanged[n] if n in unchanged else next(marked) for n in range(len(lines))]
    everything = paragraphs_of(element)
    for number, unit in enumerate(everything if lines else ()):
        if unit not in units:  # Plain text does not show a paragraph that has only a picture.
            is_at_end = not any(each in units for each in everything[number:])
            paragraphs.insert(len(paragraphs) if is_at_end else number, runs_of(unit, marks))
    PassageWriter(edit, value.document.version, marks).write_paragraphs(element, paragraphs)


def _set_leading_text(edit: Edit, element: Element, text: str, *, spaced: bool = False) -> None:
    """The white space around the text stays."""
    old = element.text or ""
    words = old.strip(WHITE_SPACE)
    lead, _, trail = old.partition(words) if words else ("", "", old if len(element) else "")
    edit.set_text(element, lead + text + (trail or (" " if spaced else "")) if text else trail)


def _set_date(edit: Edit, value: Value, element: Element, wording: str) -> None:
    stated = date_of(element)
    if (new := after_rewording(stated, text_of(element), wording)) != stated:
        set_date(edit, element, new, value.document.version)


def set_date(edit: Edit, element: Element, new: DateRange, version: Version) -> None:
    """Only the attributes. A span that is stated by its start and end stays so."""
    stated = date_of(element)
    if (stated.startdate or stated.enddate) and new.notbefore and new.notafter:
        new = DateRange(startdate=new.notbefore, enddate=new.notafter)
    model = content_model(version)
    for name, said in new._asdict().items():
        is_placeholder = not element.get(name, "").strip() and not said
        if not is_placeholder and model.allows_attribute(model_name(element), name):
            edit.set_attribute(element, name, said)
