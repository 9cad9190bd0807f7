"""The registers of names, their likely variants, and unifying them."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from ..checks.reports import json_lines
from ..description.registers import NameKind as NameKind
from ..description.registers import Register, RegisteredName
from ..description.similar_names import similar_names
from ..errors import ArgumentError, one_of
from ..frbr.catalogue import Catalogue
from ..frbr.edit import Edit
from ..operations.different_names import remember_different
from ..operations.unifying import Unified, unify_mentions
from ..spreadsheet import as_csv, join_values
from ..spreadsheet.cells import normalised
from ..translation import N_
from .arguments import as_list, require_files

NAME_FORMATS = ("text", "json", "csv")


class NameList(NamedTuple):
    names: list[RegisteredName]
    similar: list[list[RegisteredName]] | None
    """None unless they were asked for."""

    def as_format(self, format: str) -> str:
        """As text or CSV, a list with similar names has only those."""
        if one_of(NAME_FORMATS, format, N_("format")) == "json":
            return self._as_json()
        groups = [self.names] if self.similar is None else self.similar
        if format == "text":
            return "\n".join("".join(map(_line, group)) for group in groups)
        first = int(self.similar is None)
        rows = (
            [number, n.kind, n.name, n.count, join_values(n.roles), n.authority or ""][first:]
            for number, group in enumerate(groups, 1)
            for n in group
        )
        return as_csv(["group", "kind", "name", "mentions", "roles", "authority"][first:], rows)

    def _as_json(self) -> str:
        records = [
            {"kind": n.kind, "name": n.name, "mentions": n.count, "authority": n.authority}
            for n in self.names
        ]
        if self.similar is None:
            return json_lines(names=records)
        return json_lines(names=records, similar=[[n.name for n in g] for g in self.similar])


def _line(name: RegisteredName) -> str:
    roles = [f"[{', '.join(name.roles)}]"] if name.roles else []
    said = [name.name, *roles, *name.links]
    return f"{name.kind:<7} {name.count:>6,}  {'  '.join(said)}\n"


def names(catalogue: Catalogue, kind: str | None = None, *, similar: bool = False) -> NameList:
    """The people, bodies, places and libraries, and with `similar` the groups of likely variants.

    >>> found = names(Catalogue.open("samples/pavane.xml"), "person").names
    >>> [(each.name, each.roles) for each in found if "Ravel" in each.name]
    [('Maurice Ravel', ['composer', 'arranger'])]
    """
    require_files(catalogue)
    chosen = None if kind is None else one_of(NameKind, kind, N_("kind"))
    listed = catalogue.derived(Register).names(chosen)
    return NameList(listed, similar_names(catalogue, chosen) if similar else None)


def unify(
    edit: Edit,
    kind: str,
    names: str | Iterable[str],
    spelling: str | None = None,
    authority: str | None = None,
    *,
    keep_additions: bool = False,
) -> Unified:
    """Give every mention of these names one spelling, one authority link, or both.

    A “(?)” stays, and so does the wording of a transcription such as a title page.

    >>> catalogue = Catalogue.open("samples/pavane.xml")
    >>> with catalogue.edit() as edit:
    ...     result = unify(edit, "person", "Maurice Ravel", "Ravel, Maurice", "GND 118598651")
    >>> composer = describe(find_entity(catalogue, "pavane"))["composer"][0]
    >>> composer.text, composer.uri
    ('Ravel, Maurice', 'https://d-nb.info/gnd/118598651')
    """
    mentions = [each for name in _found(edit.catalogue, kind, names) for each in name.mentions]
    return unify_mentions(edit, mentions, spelling, authority, keep_additions=keep_additions)


def mark_different(catalogue: Catalogue, kind: str, names: Iterable[str]) -> None:
    """Note in the project's settings, at once, that no two of these names are the same.

    >>> catalogue = Catalogue.open("samples/pavane.xml")
    >>> mark_different(catalogue, "person", ["Maurice Ravel"])
    Traceback (most recent call last):
    mei_frbr.errors.ArgumentError: it takes two or more names to be different
    """
    found = _found(catalogue, kind, names)
    if len(found) < 2:
        raise ArgumentError("it takes two or more names to be different")
    remember_different(catalogue, found[0].kind, [[each.name for each in found]])


def _found(catalogue: Catalogue, kind: str, given: str | Iterable[str]) -> Sequence[RegisteredName]:
    register, chosen = catalogue.derived(Register), one_of(NameKind, kind, N_("kind"))
    found = []
    for spelling in map(str, as_list(given)):
        exact = register.find(chosen, spelling)
        # A no-break space or a separate accent looks the same, and cannot easily be typed.
        alike = (n for n in register.names(chosen) if normalised(n.name) == normalised(spelling))
        if not (meant := [exact] if exact else list(alike)):
            near = get_close_matches(spelling, [each.name for each in register.names(chosen)], 1)
            advice = f"did you mean “{near[0]}”?" if near else "`mei-frbr names` lists them"
            raise ArgumentError(f"there is no {chosen} “{spelling}”; {advice}")
        found += meant
    if not found:
        raise ArgumentError("no name was given")
    return list(dict.fromkeys(found))
