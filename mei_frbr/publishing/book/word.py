"""The book as a Word document, for a publisher to edit.

Paragraphs, links and pictures are added as elements, since python-docx's own methods search the
whole document for each one.
"""

import re
from collections.abc import Iterator
from functools import cache
from io import BytesIO
from itertools import count, islice
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import qn
from docx.oxml.shape import CT_Inline
from docx.shared import Pt
from lxml.etree import SubElement

from ...formats.format import ExportJob, Files
from ...mei.styled_text import TextStyle
from ...xml.nodes import Element
from .composing import compose
from .model import Book, BookParagraph, BookPart, BookPicture, BookRun, BookStyle
from .pictures import as_png, fitted
from .word_styles import CHARACTER_STYLES, NUMBER, WordStyles

_FORMATTING: tuple[tuple[tuple[TextStyle, ...], str, dict[str, str]], ...] = (
    ((TextStyle.CODE,), "rFonts", {"ascii": "Courier New", "hAnsi": "Courier New"}),
    ((TextStyle.BOLD,), "b", {}),
    ((TextStyle.ITALIC,), "i", {}),
    ((TextStyle.SMALL_CAPITALS,), "smallCaps", {}),
    ((TextStyle.STRUCK,), "strike", {}),
    ((TextStyle.UNDERLINED, TextStyle.INSERTED), "u", {"val": "single"}),
    ((TextStyle.BOXED,), "bdr", {"val": "single", "sz": "4", "space": "0"}),
    ((TextStyle.SUPERSCRIPT,), "vertAlign", {"val": "superscript"}),
    ((TextStyle.SUBSCRIPT,), "vertAlign", {"val": "subscript"}),
)
"""In the order that Word's schema demands."""
_LONGEST_PROPERTY = 255
_NUMBER_VARIABLE = "CatalogueNumber"
_COMPATIBILITY = "http://schemas.openxmlformats.org/markup-compatibility/2006"
_PREFIXES = {"mc": _COMPATIBILITY, "w15": "http://schemas.microsoft.com/office/word/2012/wordml"}
_SPACE = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}


def write(job: ExportJob) -> Files:
    book = compose(job)
    sized = (fitted(each, book.paper) for each in book.paragraphs())
    pictures = list(dict.fromkeys(filter(None, sized)))
    drawn = as_png(pictures, lambda: job.progress(0, 0))
    writer = _WordWriter(book, dict(zip(pictures, drawn, strict=True)))
    for done, total in writer.steps():
        job.progress(total + done, 2 * total)
    return {"catalogue.docx": writer.saved()}


@cache
def _in_word(name: str) -> str:
    return qn(f"w:{name}")


def _add(parent: Element, name: str, /, **attributes: object) -> Element:
    values = {_in_word(key): str(value) for key, value in attributes.items()}
    return SubElement(parent, _in_word(name), values)


def _alternatives(parent: Element) -> tuple[Element, Element]:
    """Places for what only Word reads, and for what only LibreOffice reads.

    The latter lacks STYLEREF before 7.6, but lets a variable change from page to page.
    """
    both = SubElement(parent, f"{{{_COMPATIBILITY}}}AlternateContent", nsmap=_PREFIXES)
    in_word = SubElement(both, f"{{{_COMPATIBILITY}}}Choice", Requires="w15")
    return in_word, SubElement(both, f"{{{_COMPATIBILITY}}}Fallback")


def _first_number(part: BookPart, start: int) -> str:
    return next((each.number for each in islice(part.paragraphs, start, None) if each.number), "")


def _twips(points: float) -> int:
    return round(points * 20)


class _WordWriter:
    def __init__(self, book: Book, drawn: dict[BookPicture, bytes]) -> None:
        self._book = book
        self._drawn = drawn
        self._document = docx.Document()
        self._styles = WordStyles(self._document, book)
        self._body: Element = self._document.element.body
        self._ids = count(1)
        self._relations: dict[object, str] = {}
        is_grouped = any(each.style is BookStyle.GROUP for each in book.paragraphs())
        self._levels = {
            BookStyle.GROUP: 2,
            BookStyle.WORK: 2 + is_grouped,
            BookStyle.PART_WORK: 3 + is_grouped,
            BookStyle.VERSION: 3 + is_grouped,
        }
        self._margins = self._running_heads()
        self._body.clear()

    def steps(self) -> Iterator[tuple[int, int]]:
        """Writes the document, and tells how far it has come."""
        book, done = self._book, count()
        total = sum(len(each.paragraphs) for each in book.parts)
        if book.has_title_page:
            self._line("Author", book.author)
            self._line("Title", book.title)
            for credit in book.credits:
                self._line("Credit", credit)
            self._end_section(None)
        if book.has_contents:
            self._contents()
            self._end_section("plain")
        for n, part in enumerate(book.parts):
            if book.has_title_page or book.has_contents or not part.lists_entries:
                title = BookParagraph(BookStyle.GROUP, [BookRun(part.title)], 0, f"part{n}")
                self._paragraph(title, 1, _first_number(part, 0))
            if part.note:
                self._line("Part Note", part.note)
            if part.columns > 1:
                self._end_section("plain")
            is_of_entries = any(each.number for each in part.paragraphs)
            for place, paragraph in enumerate(part.paragraphs):
                level = self._levels.get(paragraph.style, 0)
                first = _first_number(part, place) if paragraph.style is BookStyle.GROUP else ""
                self._paragraph(paragraph, level if is_of_entries or not level else 2, first)
                yield next(done), total
            self._end_section("numbers" if is_of_entries else "plain", part.columns)
        if len(self._body):  # The last section is described by the body, not by a paragraph.
            self._body.extend(self._body[-1].iterfind(f"*/{qn('w:sectPr')}"))

    def saved(self) -> bytes:
        """Without the time of day, so that every run gives the same bytes."""
        document, book = self._document, self._book
        properties = document.core_properties
        properties._element.clear()
        properties.title = book.title[:_LONGEST_PROPERTY]
        properties.author = book.author[:_LONGEST_PROPERTY]
        settings = document.settings.element
        settings.clear()
        _add(settings, "autoHyphenation")
        if book.has_contents:
            _add(settings, "updateFields")
        word = "http://schemas.microsoft.com/office/word"
        _add(_add(settings, "compat"), "compatSetting", name="compatibilityMode", uri=word, val=15)
        for part in (document.part, document.part.package):
            for key, relation in list(part.rels.items()):
                if relation.reltype.endswith(("/thumbnail", "/stylesWithEffects", "/numbering")):
                    del part.rels[key]
        stamped, timeless = BytesIO(), BytesIO()
        document.save(stamped)
        with ZipFile(stamped) as source, ZipFile(timeless, "w") as target:
            for name in source.namelist():
                target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
        return timeless.getvalue()

    def _running_heads(self) -> dict[str, str]:
        """The ids of the footer, and of the header with and without the catalogue number."""
        part, ids = self._document.part, {}
        for kind in ("plain", "numbers"):
            header, ids[kind] = part.add_header_part()  # type: ignore[no-untyped-call]
            header.element.clear()
            line = self._line("Header", self._book.title, header.element)
            if kind == "numbers":
                _add(_add(line, "r"), "tab")
                self._styles.character(NUMBER)
                in_word, elsewhere = _alternatives(line)
                self._field(in_word, f'STYLEREF "{NUMBER}"')
                self._field(elsewhere, f"REF {_NUMBER_VARIABLE}")
        footer, ids["footer"] = part.add_footer_part()  # type: ignore[no-untyped-call]
        footer.element.clear()
        self._field(self._line("Footer", "", footer.element), "PAGE")
        return ids

    def _end_section(self, header: str | None, columns: int = 1) -> None:
        paper = self._book.paper
        section = _add(self._body[-1][0], "sectPr")
        if header:
            for name, key in (("header", header), ("footer", "footer")):
                _add(section, f"{name}Reference", type="default").set(
                    qn("r:id"), self._margins[key]
                )
        _add(section, "type", val="continuous" if columns > 1 else "nextPage")
        _add(section, "pgSz", w=_twips(paper.width), h=_twips(paper.height))
        sides = dict.fromkeys(("top", "right", "bottom", "left"), _twips(paper.margin))
        edge = _twips(paper.margin / 2)
        _add(section, "pgMar", **sides, header=edge, footer=edge, gutter=0)
        _add(section, "cols", num=columns, space=_twips(16))

    def _contents(self) -> None:
        """Each page number is a field. Within a TOC field, LibreOffice would leave them blank."""
        self._line("Contents Heading", self._book.contents_title)
        lines = [line for n, part in enumerate(self._book.parts) for line in self._listed(n, part)]
        for level, words, anchor in lines:
            line = self._line(f"toc {level}", "")
            link = _add(line, "hyperlink", anchor=anchor)
            self._run(link, BookRun(words))
            _add(_add(link, "r"), "tab")
            self._field(link, f"PAGEREF {anchor} \\h")

    def _listed(self, n: int, part: BookPart) -> Iterator[tuple[int, str, str]]:
        yield 1, part.title, f"part{n}"
        for each in part.paragraphs if part.lists_entries else ():
            if each.style in (BookStyle.GROUP, BookStyle.WORK):
                words = f"{each.number}\u2003{each.words}".strip()
                yield self._levels[each.style], words, each.anchor

    def _field(self, parent: Element, code: str) -> None:
        _add(_add(parent, "r"), "fldChar", fldCharType="begin")
        SubElement(_add(parent, "r"), qn("w:instrText"), _SPACE).text = f" {code} "
        _add(_add(parent, "r"), "fldChar", fldCharType="separate")
        _add(_add(parent, "r"), "fldChar", fldCharType="end")

    def _line(
        self, style: str, words: str, parent: Element | None = None, depth: int = 0
    ) -> Element:
        line = _add(self._body if parent is None else parent, "p")
        _add(_add(line, "pPr"), "pStyle", val=self._styles.paragraph(style, depth))
        if words:
            self._run(line, BookRun(words))
        return line

    def _paragraph(self, paragraph: BookParagraph, level: int, first_number: str = "") -> None:
        """`first_number` is for the running head of a page that begins with a group's heading."""
        style = f"Heading {level}" if level else paragraph.style
        line = self._line(style, "", depth=paragraph.depth)
        if paragraph.keeps_with_next and not level:
            _add(line[0], "keepNext")
        mark = next(self._ids)
        if paragraph.anchor:
            _add(line, "bookmarkStart", id=mark, name=paragraph.anchor)
        if number := paragraph.number or first_number:
            number = re.sub(r'["\\]', r"\\\g<0>", number)
            self._field(_alternatives(line)[1], f'SET {_NUMBER_VARIABLE} "{number}"')
        if paragraph.number:
            self._run(line, BookRun(paragraph.number), NUMBER)
            self._run(line, BookRun("\u2003"))
        for run in paragraph.runs:
            holder = line
            if run.anchor:
                holder = _add(line, "hyperlink", anchor=run.anchor)
            elif run.address:
                holder = _add(line, "hyperlink")
                holder.set(qn("r:id"), self._related(run.address))
            self._run(holder, run)
        if picture := fitted(paragraph, self._book.paper):
            size = Pt(picture.width), Pt(picture.height)
            inline = CT_Inline.new_pic_inline(mark, self._related(picture), "incipit.png", *size)
            inline.docPr.set("descr", "Incipit")
            _add(_add(line, "r"), "drawing").append(inline)
        if paragraph.anchor:
            _add(line, "bookmarkEnd", id=mark)

    def _run(self, parent: Element, run: BookRun, style: str = "") -> None:
        element = _add(parent, "r")
        language = "" if run.language == self._book.language else run.language
        if style or run.styles or language:
            properties = _add(element, "rPr")
            if style := next(filter(None, map(CHARACTER_STYLES.get, run.styles)), style):
                _add(properties, "rStyle", val=self._styles.character(style))
            for styles, name, attributes in _FORMATTING:
                is_wanted = any(map(run.styles.__contains__, styles))
                if is_wanted and properties.find(_in_word(name)) is None:
                    _add(properties, name, **attributes)
            if language:
                _add(properties, "lang", val=language)
        for n, words in enumerate(run.words.split("\n")):
            if n:
                _add(element, "br")
            SubElement(element, _in_word("t"), _SPACE).text = words

    def _related(self, target: str | BookPicture) -> str:
        """The id of the relationship to a web address or a picture."""
        if target not in self._relations:
            key = self._relations[target] = f"rIdBook{len(self._relations)}"
            part = self._document.part
            if isinstance(target, str):
                part.rels.add_relationship(RELATIONSHIP_TYPE.HYPERLINK, target, key, True)
            else:
                name = PackURI(f"/word/media/incipit{len(self._relations)}.png")
                image = Part(name, CONTENT_TYPE.PNG, self._drawn[target], part.package)
                part.rels.add_relationship(RELATIONSHIP_TYPE.IMAGE, image, key)
        return self._relations[target]
