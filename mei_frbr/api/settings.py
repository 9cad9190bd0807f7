"""Changing a project's settings and its document class, both or neither, with effect at once."""

import os
from collections.abc import Iterable, Mapping
from copy import deepcopy
from itertools import count
from pathlib import Path
from typing import Any

from ..checks.codes import CODES
from ..errors import ArgumentError, EditError, UnreadableError, one_of
from ..formats.uris import SCHEMES, checked_base
from ..frbr.catalogue import Catalogue
from ..frbr.settings import SETTINGS_FORMAT, Settings, parse_settings, read_settings, settings_table
from ..frbr.settings_changes import revised_settings, settings_file
from ..frbr.toml_edits import with_values
from ..mei.document import Document
from ..mei.fields.class_file import ClassFile
from ..mei.fields.model import KINDS
from ..translation import N_, tr
from ..xml.nodes import collapse
from ..xml.reading import read_bytes
from ..xml.writing import FileChange, write_files
from .arguments import as_list

Terms = Mapping[str, Mapping[str, str]]
Required = Mapping[str, Iterable[str]]


class SettingsFiles:
    """The files as they are now. `write` refuses if one has changed on disk since."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self.path = settings_file(catalogue)
        self._data = read_bytes(self.path) if os.path.exists(self.path) else None
        self._table = settings_table(self.path, self._data or b"")
        self._class_data: bytes | None = None
        self._settings = parse_settings(self.path, self._data or b"")

    def value(self, key: str) -> Any:
        """As the file has it, else None. `lookup.gnd` is a key within a table."""
        table, _, name = key.rpartition(".")
        return deepcopy((self._table.get(table, {}) if table else self._table).get(name))

    def class_file(self) -> ClassFile:
        """To read from. Raises `UnreadableError` for a faulty one."""
        path = self._settings.document_class
        self._class_data = read_bytes(path) if path else None
        return ClassFile(path or self._free_class_path(), self._class_data)

    def write(self, values: Mapping[str, Any], terms: Terms, required: Required) -> list[Path]:
        if changes := self.plan(values, terms, required):
            write_files(changes)
            self._catalogue.use_settings(read_settings(self.path))
        return [each.path for each in changes]

    def plan(self, values: Mapping[str, Any], terms: Terms, required: Required) -> list[FileChange]:
        """Raises if any of it is unusable. Nothing is written."""
        table, changes = self._with(values), []
        settings = self._checked(table)[1]
        self._require_usable(settings)
        if terms or required:
            changes.append(self._class_change(settings.document_class, terms, required))
            table.setdefault("document_class", changes[0].path.name)
        if table != self._table:
            changes.append(self._checked(table)[0])
        return [each for each in changes if each.data != each.expected]

    def _with(self, values: Mapping[str, Any]) -> dict[str, Any]:
        table = deepcopy(self._table)
        for key, value in values.items():
            outer, _, name = key.rpartition(".")
            holder = table.get(outer, {}) if outer else table
            if not isinstance(holder, dict):
                raise EditError(tr("There is no setting “{key}”.", key=key))
            if value in (None, "", [], (), {}):
                holder.pop(name, None)
            else:
                holder[name] = _plain(value)
            if outer and holder:
                table[outer] = holder
        return table

    def _checked(self, table: dict[str, Any]) -> tuple[FileChange, Settings]:
        import tomlkit

        try:  # First on its own, since the text can only be edited into a valid shape.
            settings = parse_settings(self.path, tomlkit.dumps(table).encode())
        except UnreadableError as error:
            raise EditError(f"{error.cause[:1].upper()}{error.cause[1:]}.") from None
        if self._data is None:
            table = {"format": SETTINGS_FORMAT, **table}
        change = revised_settings(self.path, lambda text: with_values(text, table))
        parse_settings(self.path, change.data or b"")
        return change._replace(expected=self._data), settings

    def _require_usable(self, new: Settings) -> None:
        """Only what is being changed is judged, so that one fault does not hold up all else."""
        old = self._settings
        if new.base_uri and new.base_uri != old.base_uri:
            checked_base(new.base_uri)
        if new.uri_scheme and new.uri_scheme != old.uri_scheme:
            one_of(SCHEMES, new.uri_scheme, N_("URI scheme"))
        for code in sorted({*new.ignore, *new.severities} - {*old.ignore, *old.severities}):
            one_of(CODES, code, N_("code"))
        for name, address in new.lookup.items() - old.lookup.items():
            if name != "contact" and not address.startswith(("http://", "https://")):
                raise EditError(
                    tr(
                        "The address “{address}” must begin with https:// or http://.",
                        address=address,
                    )
                )
        for path in _paths_in(new):
            if path not in _paths_in(old) and not os.path.exists(path):
                raise EditError(tr("There is no file or folder {path}.", path=path))
        if new.template and new.template != old.template:
            Document.open(new.template)
        if new.document_class and new.document_class != old.document_class:
            ClassFile(new.document_class, read_bytes(new.document_class))

    def _class_change(self, path: Path | None, terms: Terms, required: Required) -> FileChange:
        is_read = path == self._settings.document_class and self._class_data is not None
        data = self._class_data if is_read else read_bytes(path) if path else None
        path = path or self._free_class_path()
        file = ClassFile(path, data)
        for vocabulary, labels in terms.items():
            if not isinstance(labels, Mapping):
                raise ArgumentError(f"the terms of “{vocabulary}” must map values to labels")
            if not all(map(collapse, labels)):
                raise EditError(tr("A role or term needs a value, and not just a label."))
            for role in labels if vocabulary == "roles" else ():
                if len(role.split()) > 1 and role not in file.terms(vocabulary):
                    raise EditError(
                        tr(
                            "Store the role “{role}” as one word. It can be shown as more.",
                            role=role,
                        )
                    )
            file.set_terms(vocabulary, labels)
        for kind, names in required.items():
            file.set_required(one_of(KINDS, kind, N_("level")), set(as_list(names)))
        file.document_class()
        return FileChange(path, file.to_bytes(), data)

    def _free_class_path(self) -> Path:
        names = (f"document-class{f'-{n}' if n > 1 else ''}.xml" for n in count(1))
        return next(p for p in map(self.path.with_name, names) if not os.path.lexists(p))


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    if isinstance(value, os.PathLike):
        return Path(value).as_posix()
    if not isinstance(value, str | int):
        raise ArgumentError(f"a setting is a text, a list or a mapping, not {value!r}")
    return value


def _paths_in(settings: Settings) -> list[Path]:
    values = (v for e in vars(settings).values() for v in (e if isinstance(e, tuple) else [e]))
    return [each for each in values if isinstance(each, Path) and each != settings.path]


def change_settings(
    catalogue: Catalogue,
    values: Mapping[str, Any] | None = None,
    *,
    terms: Terms | None = None,
    required: Required | None = None,
) -> list[Path]:
    """Write settings, a vocabulary's own terms, or a level's required fields. Gives the files.

    >>> catalogue = Catalogue.open("samples/ring-files")
    >>> written = change_settings(catalogue, {"numbering": "WWV"}, required={"work": ["key"]})
    >>> [each.name for each in written]
    ['document-class.xml', 'mei-frbr.toml']
    """
    return SettingsFiles(catalogue).write(values or {}, terms or {}, required or {})
