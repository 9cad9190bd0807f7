"""Putting a book together: title page, introduction, entries, shared sources and indexes."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from ...description.numbers import Numbering, sort_key
from ...formats import messages
from ...formats.format import ExportJob
from ...formats.messages import trn
from ...frbr.entity import Entity
from ...mei.languages import bcp47
from ...mei.structure import Level
from ...mei.styled_text import StyledText, TextStyle, is_block, joined, plain
from ...translation import N_, current_language, language, tr
from ..entries.entries import Entries, worded_entries
from ..entries.imprint import Imprint
from ..entries.indexes import indexes_of
from ..entries.introduction import introduction_of
from ..entries.links import WebAddresses
from ..outline import Outline
from ..read_ahead import ReadAhead, entities_of
from .arrangement import BookPlan, chosen_works
from .entry_layout import EntryLayout
from .index_layout import index_parts
from .model import PAPERS, Book, BookParagraph, BookPart, BookRun, BookStyle
from .paragraphs import printable

FILE_HEADERS = N_("descriptions of the files themselves (the title page gives their credits)")


def compose(job: ExportJob) -> Book:
    """It reports the first half of the job's progress, and what the book leaves out."""
    # What may be refused or reported is in the user's language, and the rest in the book's.
    catalogue, report = job.catalogue, job.report
    outline, named, conditions = Outline(catalogue), job.listed("work"), job.listed("where")
    works = chosen_works(outline, named, conditions)
    web = WebAddresses(Counter(), job.options.get("host", ""))
    introduction = "" if "introduction" in job.listed("without") else introduction_of(catalogue)
    with language(job.options.get("language") or catalogue.settings.language):
        plan = BookPlan(outline, sorted(works, key=sort_key), is_whole=not (named or conditions))
        layout = EntryLayout(outline, plan, job.listed("without"), web)
        book = _book(job, outline, plan, layout, introduction)

    printed = sum(each.level is Level.WORK and each in plan for each in outline.entities)
    report.summary = trn("{n} work", "{n} works", printed)
    others = sum(each.level is Level.WORK for each in outline.entities) - printed
    report.leave_out(messages.tr(N_("works that were not chosen")), others)
    report.leave_out(messages.tr(FILE_HEADERS), len({each.document for each in plan.works}))
    for what, count in web.left_out.items():
        report.leave_out(messages.tr(what), count)
    for failure in layout.failures:
        report.note(str(failure))
    return book


def _book(
    job: ExportJob, outline: Outline, plan: BookPlan, layout: EntryLayout, introduction: StyledText
) -> Book:
    catalogue, without = job.catalogue, job.listed("without")
    _read_entries(job, [each for each in outline.entities if each in plan], layout.entries)
    groups = plan.groups(by_genre=job.options.get("group") == "genre")
    composer = _main_composer([layout.rows.composer_of(each) for each in plan.works])
    layout.composer = composer if len(plan.works) > 1 else ""
    described = [*plan.works, *(() if "sources" in without else plan.shared_sources)]
    entries: dict[Entity, list[BookParagraph]] = {}
    for done, entity in enumerate(described):
        job.progress(done, 2 * len(described))
        entries[entity] = layout.entry(entity)

    note = layout.composer and tr(
        "Unless an entry names another, the composer is {name}.", name=composer
    )
    shared = [p for each in plan.shared_sources for p in entries.get(each, ())]
    parts = [
        _introduction(introduction, layout),
        BookPart(tr("Catalogue of works"), list(_grouped(groups, entries)), 1, note, True),
        BookPart(tr("Collections and other sources"), shared),
    ]
    if "indexes" not in without:
        indexes = indexes_of(
            catalogue,
            [each for each in plan.works if each.level is Level.WORK],
            outline=outline,
            entries=layout.entries,
            printed=lambda work: " ".join(f"{p.number} {p.words}" for p in entries[work]),
        )
        label = catalogue.derived(Numbering).label
        parts += index_parts(indexes, plan, label)
    imprint = Imprint(catalogue)
    book = Book(
        title=printable(job.options.get("title") or imprint.title()),
        author=printable(composer),
        credits=[printable(each) for each in imprint.common_credit().split(" · ") if each],
        language=bcp47(job.options.get("hyphenation", "")) or current_language(),
        contents_title=tr("Contents"),
        paper=PAPERS[job.options.get("paper", "a4")],
        has_title_page="title-page" not in without,
        has_contents="contents" not in without,
        parts=[each for each in parts if each.paragraphs],
    )
    _settle_links(book, outline, plan)
    return book


def _read_entries(job: ExportJob, printed: list[Entity], entries: Entries) -> None:
    """Beforehand, if there are so many that a second process is worth its while."""
    ahead = ReadAhead(job.catalogue, worded_entries, current_language())
    documents = dict.fromkeys(each.document for each in printed)
    with ahead.reading(documents):
        for document in documents:
            job.progress(0, len(printed))
            if worded := ahead.take(document):
                entries.adopt(entities_of(job.catalogue, document), worded)


def _main_composer(composers: list[str]) -> str:
    """Of most works, provided that no anonymous work would be taken for theirs."""
    counts = Counter(composers)
    name, count = counts.most_common(1)[0] if counts else ("", 0)
    return name if 2 * count > len(composers) and "" not in counts else ""


def _grouped(
    groups: dict[str, list[Entity]], entries: dict[Entity, list[BookParagraph]]
) -> Iterator[BookParagraph]:
    for n, (name, works) in enumerate(groups.items(), 1):
        if name:
            runs = [BookRun(printable(name))]
            yield BookParagraph(BookStyle.GROUP, runs, anchor=f"group{n}", keeps_with_next=True)
        yield from (paragraph for work in works for paragraph in entries[work])


def _introduction(introduction: StyledText, layout: EntryLayout) -> BookPart:
    """A heading at its very beginning is its title."""
    title = ""
    paragraphs: list[BookParagraph] = []
    for block, mark, depth in _blocks(introduction, 0):
        style = TextStyle.PLAIN if isinstance(block, str) else block.style
        if style is TextStyle.HEADING:
            runs = [BookRun(printable(plain(block).strip()))]
            if title or paragraphs:
                paragraphs.append(BookParagraph(BookStyle.VERSION, runs, keeps_with_next=True))
            else:
                title = runs[0].words
            continue
        is_quoted = style is TextStyle.QUOTATION
        text = layout.text(
            BookStyle.QUOTATION if is_quoted else BookStyle.INTRODUCTION, None, depth
        )
        text.add(block, line_break="\n")
        for each in text.paragraphs(full_stop=False):
            each.runs[:0] = [BookRun(mark)] if mark else []
            paragraphs.append(each)
    return BookPart(title or tr("Introduction"), paragraphs)


def _blocks(text: StyledText, depth: int) -> Iterator[tuple[StyledText, str, int]]:
    """Each with the bullet or number that stands before it, and its depth in lists."""
    if isinstance(text, str) or text.style not in (TextStyle.PLAIN, TextStyle.LIST):
        yield text, "", depth
    elif text.style is TextStyle.PLAIN:
        for are_blocks, parts in groupby(text.parts, is_block):
            if are_blocks:
                yield from (each for part in parts for each in _blocks(part, depth))
            else:
                yield joined("", parts), "", depth
    else:
        items = (item for part in text.parts for item, _, _ in _blocks(part, depth) if item)
        for n, item in enumerate(items, int(text.target or 1)):
            mark = f"{n}.\u2002" if text.target else "•\u2002"
            for part in [item] if isinstance(item, str) else item.parts:
                for block, own_mark, own_depth in _blocks(part, depth + 1):
                    yield block, own_mark or mark, own_depth
                    mark = ""


def _settle_links(book: Book, outline: Outline, plan: BookPlan) -> None:
    """A link to what has no paragraph of its own leads to what that stands in, if it is printed."""
    leads_to = {each.anchor: each.anchor for each in book.paragraphs() if each.anchor}
    for entity in outline.top_down:
        if entity in plan and (above := leads_to.get(plan.href(outline.above(entity)))):
            leads_to.setdefault(plan.href(entity), above)
    for paragraph in book.paragraphs():
        paragraph.runs = [
            run._replace(anchor=leads_to.get(run.anchor, "")) if run.anchor else run
            for run in paragraph.runs
        ]
