"""The one interface behind which every format stands."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..errors import MeiFrbrError
from ..frbr.catalogue import Catalogue
from ..frbr.loading import Progress
from ..frbr.snapshot import PublicCopy
from ..mei.fields.model import Field
from ..translation import in_editor
from .messages import N_, tr, writing_in_english
from .report import Problem, Report

if TYPE_CHECKING:
    from .records import Collection
    from .uris import Identities


class Option(NamedTuple):
    """A value that an export takes: `--NAME` on the command line, a field in the editor."""

    name: str
    label: str
    help: str
    accepts: Callable[[str], object] = bool
    choices: tuple[str, ...] = ()
    """If it takes only these. Unless it `is_list`, the first is the default."""
    is_list: bool = False
    """It takes several values, one on a line; commas may separate `choices`."""
    noun: str = ""
    """What a value is called, if not by the option's name."""

    def values_in(self, text: str) -> list[str]:
        text = text.lower() if self.choices else text
        if not self.is_list:
            return [text]
        lines = (text.replace(",", "\n") if self.choices else text).split("\n")
        return list(filter(None, map(str.strip, lines)))


@dataclass
class ExportJob:
    """All that a writer gets."""

    format: "Format"
    catalogue: Catalogue
    """The public copy, so a writer need not know of private notes."""
    identities: "Identities"
    options: Mapping[str, str]
    report: Report
    progress: Progress

    def listed(self, option: str) -> list[str]:
        """The values of an option that takes several."""
        return self.options[option].split("\n") if self.options.get(option) else []


Files = dict[str, bytes]
"""Contents by relative name, with forward slashes."""


class Exported(NamedTuple):
    files: Files
    report: Report


Writer = Callable[[ExportJob], Files]
Reader = Callable[[Sequence[Path], Report, Progress], "Collection"]
"""It tells its progress in any unit, or not at all."""


@dataclass(frozen=True)
class Format:
    name: str
    """As in `export --to`."""
    title: str
    module: str
    """Loaded on first use. It offers `write`, a `Writer`, if the format has a `suffix`, and
    `read`, a `Reader`, if it has `import_suffixes`."""
    suffix: str = ""
    media_type: str = ""
    holds: str = ""
    """In words, for the user who chooses it."""
    fields: frozenset[str] | None = frozenset()
    """Those that it writes; `person` stands for every field with a role. The others are counted
    as left out. None if it writes them all, and itself counts what it cannot show."""
    header_fields: frozenset[str] = frozenset()
    """Those of a file's own header that it writes."""
    holds_relations: bool = False
    """All facts, and the relations that make none."""
    namespace: str = ""
    """Of its own markup that an import keeps, and an export writes back."""
    is_folder: bool = False
    is_book: bool = False
    """It is made for paper: it shows no URIs, and is no text for a terminal."""
    import_suffixes: tuple[str, ...] = ()
    opening: str = ""
    """A pattern that tells such a file where its ending does not. For XML it is searched in
    `<{namespace}root>`, else in the first characters."""
    options: tuple[Option, ...] = ()
    aliases: tuple[str, ...] = ()
    """Other names that `--from` and `--to` take."""

    def holds_field(self, field: Field) -> bool:
        name = field.name if field.role is None else "person"
        return self.fields is None or name in self.fields

    @property
    def can_export(self) -> bool:
        return bool(self.suffix)

    @property
    def can_import(self) -> bool:
        return bool(self.import_suffixes)

    @property
    def reader(self) -> Reader:
        read: Reader = import_module(self.module).read
        return read

    def earlier_files(self, folder: Path) -> dict[str, str]:
        """The checksums of an export that has no manifest, if the module can recognise one."""
        recognise = getattr(import_module(self.module), "earlier_files", None)
        return recognise(folder) if recognise else {}

    def checked(self, options: Mapping[str, str]) -> dict[str, str]:
        """Those that are given. Raises `MeiFrbrError` for one that is wrong, or not its own."""
        given = {name: value.strip() for name, value in options.items() if value.strip()}
        own = {option.name: option for option in self.options}
        for name, value in given.items():
            if name not in own:
                raise MeiFrbrError(
                    tr(
                        "the option --{name} does not apply to {format}",
                        name=name,
                        format=tr(self.title),
                    )
                )
            option = own[name]
            for each in (values := option.values_in(value)):
                if option.choices and each not in option.choices:
                    known = ", ".join(option.choices)
                    raise MeiFrbrError(
                        tr(
                            "--{name} does not take “{each}”; choose from {known}",
                            name=name,
                            each=each,
                            known=known,
                        )
                    )
                if not option.accepts(each):
                    fault, noun = N_("“{value}” is no {noun}: give {help}"), option.noun or name
                    if in_editor():
                        fault, noun = (
                            N_("“{noun}” cannot be “{value}”: give {help}"),
                            tr(option.label),
                        )
                    raise MeiFrbrError(tr(fault, value=each, noun=noun, help=tr(option.help)))
            given[name] = "\n".join(values)
        return given

    def export(
        self,
        catalogue: Catalogue,
        *,
        base: str | None = None,
        scheme: str | None = None,
        options: Mapping[str, str] | None = None,
        progress: Progress | None = None,
    ) -> Exported:
        """The same bytes on every run. Nothing is written; see `destination.plan_export`."""
        from .losses import report_losses
        from .uris import Identities

        if not self.can_export:
            raise MeiFrbrError(
                tr("{format} can be imported, but not exported", format=tr(self.title))
            )
        given, report = self.checked(options or {}), Report()
        report.problems += [
            Problem(
                catalogue.name_of(error.path),
                error.line,
                tr("left out: {cause}", cause=error.cause),
            )
            for error in catalogue.unreadable
        ]
        public = _public(catalogue, report)
        identities = Identities(public, base, scheme)
        job = ExportJob(self, public, identities, given, report, progress or unheard)
        write: Writer = import_module(self.module).write
        with writing_in_english():  # A site or a book then chooses the project's language.
            files = write(job)
        report_losses(public, self, report)
        return Exported(files, report)


def _public(catalogue: Catalogue, report: Report) -> Catalogue:
    public = PublicCopy(catalogue)
    report.leave_out(tr("private notes"), public.private_notes)
    report.leave_out(tr("conflicted copies of files"), len(public.conflicted_copies))
    for document in catalogue.documents:
        if original := catalogue.files.original_of(document):
            fate = N_("{file} is a conflicted copy of {other}, and is exported in its place.")
            if document in public.conflicted_copies:
                fate = N_("{file} is a conflicted copy of {other}, and is left out.")
            file, other = catalogue.name_of(document.path), catalogue.name_of(original)
            report.note(tr(fate, file=file, other=other))
    return public.catalogue


def unheard(done: int, total: int) -> None:
    """The `Progress` for a caller that wants none."""
