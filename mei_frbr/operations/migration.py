"""`migrate(edit, target)` takes a catalogue's files to another MEI version.

It decides which files can go, and keeps pointers right. `mei/migration` rewrites the markup.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, NoReturn

from ..errors import EditError, FileError
from ..frbr.catalogue import Catalogue
from ..frbr.edit import Edit
from ..frbr.references import Reference, references_to
from ..mei.content_model import content_model, model_name
from ..mei.document import Document
from ..mei.migration import (
    Migration,
    MigrationReport,
    ids_pointed_at,
    names_a_release,
    starting_version,
    why_not_migrate,
)
from ..mei.migration.declaration import declare
from ..mei.migration.music import (
    NotationCheck,
    has_content,
    leave_out_music,
    objection,
    without_schemas,
)
from ..mei.migration.report import remark
from ..mei.names import children, tag
from ..mei.structure import MUSIC, music_in
from ..mei.versions import Version
from ..translation import grouped, in_editor, tr, trn
from ..xml.nodes import XML_ID, Element
from ..xml.transaction import Transaction
from .pointers import rewrite, with_id
from .still_needed import PointerSearch

_MOST_REPEATS = 10
_ONLY_AS_COPY = "saving would delete this file's music; write the header elsewhere with save_to"


class Refusal(FileError):
    """Why a file stays as it is."""


class MigratedFile(NamedTuple):
    document: Document
    source: Version
    report: MigrationReport


class Note(NamedTuple):
    document: Document
    line: int
    kind: str
    """`kept` or `note`."""
    message: str


@dataclass
class MigrationOutcome:
    target: Version
    migrated: list[MigratedFile] = field(default_factory=list)
    refused: list[Refusal] = field(default_factory=list)
    current: list[Document] = field(default_factory=list)
    """Those that were in the target version already."""

    @property
    def summary(self) -> str:
        kept = sum(len(each.report.kept) for each in self.migrated)
        parts = [
            trn(
                "{n} file migrated to MEI {target}",
                "{n} files migrated to MEI {target}",
                len(self.migrated),
                target=self.target,
            )
        ]
        parts += (
            [tr("{count} in it already", count=grouped(len(self.current)))] if self.current else []
        )
        parts += [tr("{count} refused", count=grouped(len(self.refused)))] if self.refused else []
        moved = (
            trn(
                " {n} thing with no place there kept elsewhere.",
                " {n} things with no place there kept elsewhere.",
                kept,
            )
            if kept
            else ""
        )
        return f"{', '.join(parts)}.{moved}"

    @property
    def changes(self) -> list[tuple[str, int]]:
        """The regular changes of all files, the commonest first."""
        return sum((each.report.changes for each in self.migrated), Counter[str]()).most_common()

    @property
    def notes(self) -> list[Note]:
        """All remarks, with those that repeat in a file, or in many files, given once."""
        files = Counter(m for each in self.migrated for m in {m for _, m in each.report.advice})
        notes = []
        for document, _, report in self.migrated:
            for kind, remarks in (("kept", report.kept), ("note", report.advice)):
                times = Counter(each.message for each in remarks)
                for line, message in remarks:
                    if message not in times or (kind == "note" and message not in files):
                        continue
                    text = message
                    if more := times.pop(message) - 1:
                        text += trn(
                            " The same {n} more time in this file.",
                            " The same {n} more times in this file.",
                            more,
                        )
                    if files[message] > _MOST_REPEATS:
                        text += " " + tr(
                            "The same in {count} other files.",
                            count=grouped(files.pop(message) - 1),
                        )
                    notes.append(Note(document, line, kind, text))
        return notes


def migrate(
    edit: Edit,
    target: Version,
    documents: Iterable[Document] | None = None,
    *,
    check_notation: NotationCheck = without_schemas,
    header_only: bool = False,
    with_music: bool = False,
    as_copies: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> MigrationOutcome:
    """Migrate some files, or the whole catalogue. One that is refused does not stop the others.

    Ids stay as they are, so pointers from other files keep their meaning. `header_only` raises
    `Refusal` if music would be lost, unless `as_copies`, after which saving in place is refused.
    `with_music` renames in the score too, and refuses a file whose score is then not valid.
    """
    catalogue, outcome = edit.catalogue, MigrationOutcome(target)
    chosen = catalogue.documents if documents is None else list(documents)
    if header_only and not as_copies:
        _require_dispensable_music(catalogue, chosen)
    only_copies = {each for each in chosen if header_only and as_copies and music_in(each.root)}
    is_pointed_at = ids_pointed_at([each.root for each in catalogue.files.all])
    to_music, to_heads = _pointers_affected(edit, chosen) if header_only else ([], [])
    for done, document in enumerate(chosen, 1):
        source = starting_version(document)
        if _is_current(document, source, target) and not (header_only and music_in(document.root)):
            outcome.current.append(document)
        else:
            try:
                _require_migratable(document, source, target, header_only)
                with edit.attempt():
                    migration = Migration(edit, document.root, source, target, is_pointed_at)
                    if with_music:
                        migration.run_on_music()
                    if not header_only:
                        _require_valid_music(document, source, target, check_notation, with_music)
                    report = _migrate(edit, document, migration, source, target, header_only)
            except Refusal as refusal:
                outcome.refused.append(refusal.with_traceback(None))
            except EditError as error:
                outcome.refused.append(
                    Refusal(document.path, tr("not migrated: {error}", error=error))
                )
            else:
                outcome.migrated.append(MigratedFile(document, source, report))
        if progress:
            progress(done, len(chosen))
    for each in outcome.migrated:
        if each.document in only_copies:
            forbid = partial(setattr, each.document, "why_not_save")
            edit.perform(partial(forbid, _ONLY_AS_COPY), partial(forbid, ""))
    _follow_headers(edit, outcome, to_music, to_heads)
    edit.taken_ids.clear()
    return outcome


def _require_dispensable_music(catalogue: Catalogue, documents: list[Document]) -> None:
    """Music may go only if it holds nothing, and nothing can point at it."""

    def refuse(document: Document, element: Element, reason: str) -> NoReturn:
        cause = tr("--header-only in place would delete this file's music, {reason}", reason=reason)
        raise Refusal(
            document.path,
            tr("{cause}; write elsewhere with -o", cause=cause),
            document.line_of(element),
        )

    music = {each: found for each in documents if (found := music_in(each.root))}
    for document, tops in music.items():
        for top in filter(has_content, tops):
            refuse(document, top, tr("which is not empty"))
    inside = {d: {each for top in tops for each in top.iter("*")} for d, tops in music.items()}
    head_ids = {document: _ids_of(_giving_way(document.root)) for document in music}
    ids = {d: going for d in music if (going := _ids_of(inside[d]) | head_ids[d])}
    search = PointerSearch(catalogue, ids, whole_files=False)
    for document, pointers in search.found.items():
        for each in pointers:
            origin = catalogue.files.at(each.path)
            follows = origin is not None and catalogue.is_open(origin)
            if not (follows and each.token.rpartition("#")[2] in head_ids[document]):
                refuse(
                    document,
                    music[document][0],
                    tr("and {described}", described=each.described(catalogue)),
                )
        if doubt := search.doubt(catalogue):
            refuse(document, music[document][0], tr("and {doubt}", doubt=doubt))


def _ids_of(elements: Iterable[Element]) -> set[str]:
    return {each.get(XML_ID, "").strip() for each in elements} - {""}


def _giving_way(root: Element) -> list[Element]:
    """The header, if its id gives way to the root's when it becomes the root."""
    return children(root, "meiHead")[:1] if root.tag == tag("mei") and root.get(XML_ID) else []


def _is_current(document: Document, source: Version, target: Version) -> bool:
    """A file that names no version may stay so; one that names a wrong one is put right."""
    return source is target is document.version and not _is_misnamed(document)


def _is_misnamed(document: Document) -> bool:
    return document.detected.declared is not None and not names_a_release(document)


def _header_only(flag: str = "--header-only") -> str:
    return tr("“Header only”") if in_editor() else flag


def _require_migratable(
    document: Document, source: Version, target: Version, header_only: bool
) -> None:
    unknown = document.detected.why_unknown
    reason = f"{unknown}." if unknown else why_not_migrate(source, target)
    if not reason and header_only and document.root.tag == MUSIC:
        reason = tr("{option} needs a header, and this file is music alone", option=_header_only())
    if reason:
        raise Refusal(
            document.path, tr("not migrated: {reason}", reason=reason), document.root.sourceline
        )


def _require_valid_music(
    document: Document, source: Version, target: Version, check: NotationCheck, with_music: bool
) -> None:
    root = document.root
    if (found := objection(root, source, target, check)) is None:
        return
    ways_out = []
    if not with_music and _would_renaming_help(root, source, target, check):
        option = tr("“With the music”") if in_editor() else "`--with-music`"
        ways_out.append(tr("{option} brings the score along, with nothing lost", option=option))
    if root.tag != MUSIC:
        option = _header_only("`--header-only`")
        ways_out.append(
            tr("{option} writes the header alone, as a meiHead document", option=option)
        )
    advice = "; ".join(ways_out) or tr(
        "This file has no header for {option} to write", option=_header_only()
    )
    raise Refusal(
        document.path,
        tr("not migrated: {message}. {advice}.", message=found.message, advice=advice),
        found.line,
    )


def _would_renaming_help(
    root: Element, source: Version, target: Version, check: NotationCheck
) -> bool:
    trial, tx = deepcopy(root), Transaction()
    Migration(tx, trial, source, target).run_on_music()
    return not tx.is_empty and objection(trial, source, target, check) is None


def _migrate(
    edit: Edit,
    document: Document,
    migration: Migration,
    source: Version,
    target: Version,
    header_only: bool,
) -> MigrationReport:
    root, detected = document.root, document.detected
    is_misnamed = _is_misnamed(document)
    report = migration.run()
    if not content_model(target).knows(name := model_name(root)):
        raise EditError(
            tr(
                "MEI {target} has no `{name}`, which is the root of this file.",
                target=target,
                name=name,
            )
        )
    if not migration.was_valid:
        message = tr(
            "The header was not valid MEI {source}. What was wrong is left as it was; "
            "{where} lists it.",
            where=tr("the Problems panel") if in_editor() else "`mei-frbr validate`",
            source=source,
        )
        report.advice.append(remark(root, message))
    if is_misnamed:
        message = tr(
            "The file said “{declared}”, and was read as MEI {source}.",
            declared=detected.declared,
            source=source,
        )
        report.advice.append(remark(root, message))
    elif source is not detected.version:
        message = tr(
            "The file named no version, and was read as MEI {source}, which it fits best.",
            source=source,
        )
        report.advice.append(remark(root, message))
    if header_only and music_in(root):
        leave_out_music(edit, root, report)
    declare(edit, document, target, report)
    return report


def _pointers_affected(
    edit: Edit, documents: list[Document]
) -> tuple[list[Reference], list[Reference]]:
    """Those that lead into the music, and those to a header whose id gives way to its root's."""
    roots = [each.root for each in documents]
    music = {each for root in roots for top in music_in(root) for each in top.iter("*")}
    heads = [head for root in roots for head in _giving_way(root)]
    to_music = references_to(edit.catalogue, (each for each in music if each.get(XML_ID)))
    to_heads = references_to(edit.catalogue, heads)
    return (
        [each for each in to_music if each.element not in music],
        [each for each in to_heads if each.element not in music],
    )


def _follow_headers(
    edit: Edit, outcome: MigrationOutcome, to_music: list[Reference], to_heads: list[Reference]
) -> None:
    reports = {each.document: each.report for each in outcome.migrated}
    for each in to_heads:
        there = each.target.document
        if there is not None and there in reports and edit.catalogue.is_open(each.document):
            rewrite(edit, each, with_id(each, there.root.get(XML_ID, "").strip()))
    broken: dict[tuple[Document, Document], list[Reference]] = {}
    for each in to_music:
        if (there := each.target.document) is not None and there in reports:
            broken.setdefault((each.document, there), []).append(each)
    for (here, there), (first, *others) in broken.items():
        message = tr(
            "“{token}” in `@{attribute}` points into the music of {name}, which is left out.",
            token=first.token,
            attribute=first.attribute,
            name=there.path.name,
        )
        if others:
            message += tr(
                " In all, {count} pointers of {name} do.",
                count=grouped(len(others) + 1),
                name=here.path.name,
            )
        reports.get(here, reports[there]).advice.append(remark(first.element, message))
