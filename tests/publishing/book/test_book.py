import re
import shutil
import subprocess
from io import BytesIO
from zipfile import ZipFile

import docx
import pytest
from docx.oxml.ns import qn

from mei_frbr import Catalogue, export
from mei_frbr.errors import MeiFrbrError
from mei_frbr.formats.registry import format_named
from mei_frbr.publishing.book import typesetting
from mei_frbr.publishing.book.entry_layout import DAMAGED_PICTURES
from mei_frbr.publishing.book.model import PAPERS, BookPicture
from mei_frbr.publishing.book.pictures import as_png
from mei_frbr.publishing.entries.incipits import NO_PICTURE
from tests.support.books import (
    index_references,
    misleading,
    pdf_text,
    readable,
    stranded_headings,
    word_paragraphs,
)
from tests.support.catalogues import catalogue_of, expression, header, manifestation, work
from tests.support.shared import SAMPLES

both = pytest.mark.parametrize("to", ["pdf", "docx"])
BARE = "title-page,contents,indexes"
SQUARE = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="10"><path d="M0 0h9v9z"/></svg>'
)


def book(catalogue, to="docx", **options):
    (data,) = export(catalogue, to, **options).files.values()
    return data


def numbered(number, title, more=""):
    return (
        f'<work xml:id="w{number}"><identifier label="KV">{number}</identifier>'
        f"<title>{title}</title>{more}</work>"
    )


def genre(term):
    return f"<classification><termList><term>{term}</term></termList></classification>"


def styled_as(data, *styles):
    return [words for style, words in word_paragraphs(data) if style in styles]


@pytest.fixture
def three(tmp_path):
    history = "<history><p>First.</p><p>Second, after <ref target='#w2'/>.</p></history>"
    works = [
        numbered(10, "Lied", history + genre("song")),
        numbered(2, "Messe", genre("mass")),
        numbered(1, "Air", genre("song")),
    ]
    return catalogue_of(tmp_path, header("".join(works)))


@both
def test_titles_print_as_typed(to, tmp_path):
    titles = ["#let x = 1", "*a*", "$5", "<b>", "@ref", '"a" -- b // c', "B♭ F♯ ♮ Ωδή Песня"]
    works = (numbered(n, each.replace("<", "&lt;")) for n, each in enumerate(titles, 1))
    result = export(catalogue_of(tmp_path, header("".join(works))), to, title="#panic() \\")
    text = readable(*next(iter(result.files.items()))).decode()
    assert all(text.count(each) >= 3 for each in titles)  # Contents, entry and index.
    assert "#panic() \\" in text and not result.report.notes


def test_a_script_that_the_fonts_lack_is_reported(tmp_path):
    catalogue = catalogue_of(tmp_path, header(numbered(1, "春 \U0001d15f = 60")))
    (note,) = export(catalogue, "pdf", without=BARE).report.notes
    assert "lack 春," in note


def test_entries_are_in_number_order_or_by_genre(three):
    assert styled_as(book(three, without=BARE), "Heading 2") == [
        "KV 1\u2003Air",
        "KV 2\u2003Messe",
        "KV 10\u2003Lied",
    ]
    grouped = styled_as(book(three, group="genre", without=BARE), "Heading 2", "Heading 3")
    assert [each.split()[-1] for each in grouped] == ["Song", "Air", "Lied", "Mass", "Messe"]


@pytest.mark.parametrize(
    ("options", "titles"),
    [
        ({"where": {"term": "song"}}, ["Air", "Lied"]),
        ({"where": ["term=song", "title=lied"]}, ["Lied"]),
        ({"work": ["kv 10", "a.xml#w2"]}, ["Messe", "Lied"]),
    ],
)
def test_works_can_be_chosen(three, options, titles):
    assert [
        each.split()[-1] for each in styled_as(book(three, without=BARE, **options), "Heading 2")
    ] == titles


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": "term"}, "is no condition"),
        ({"where": "trem=song"}, "did you mean “term”"),
        ({"where": "term=opera"}, "nothing to print"),
        ({"work": "KV 3"}, "no work has the number or key “KV 3”"),
        ({"paper": "a0"}, "choose from a4"),
        ({"without": "history,jokes"}, "does not take “jokes”"),
    ],
)
def test_a_wrong_option_is_explained(three, options, message):
    with pytest.raises(MeiFrbrError, match=message):
        export(three, "pdf", **options)


def test_every_paper_that_is_offered_has_a_size(three):
    (paper,) = (each for each in format_named("pdf").options if each.name == "paper")
    assert paper.choices == tuple(PAPERS)
    assert docx.Document(BytesIO(book(three, paper="A5"))).sections[
        -1
    ].page_width.mm == pytest.approx(148, abs=0.1)


def test_a_section_that_is_left_out_is_counted_and_not_indexed(tmp_path):
    history = "<history><p>For <persName>Anna Mahler</persName>.</p></history>"
    catalogue = catalogue_of(tmp_path, header(numbered(1, "Air", history)))
    assert "Mahler" in " ".join(styled_as(book(catalogue), "Index Entry"))
    files, report, _ = export(catalogue, "docx", without="history")
    assert b"Mahler" not in readable(*files.popitem())
    assert report.left_out["history (not asked for)"] == 1


def test_prose_keeps_its_paragraphs_and_links_lead_to_bookmarks(three):
    data = book(three)
    assert styled_as(data, "Commentary", "Commentary Continued") == [
        "History: First.",
        "Second, after Messe.",
    ]
    for chosen in (data, book(three, work="KV 10")):
        body = docx.Document(BytesIO(chosen)).element.body
        marks = [each.get(qn("w:name")) for each in body.iter(qn("w:bookmarkStart"))]
        anchors = {each.get(qn("w:anchor")) for each in body.iter(qn("w:hyperlink"))}
        assert anchors and anchors <= set(marks) and len(marks) == len(set(marks))


def test_a_shared_source_is_described_once_and_its_parts_with_their_works(tmp_path):
    works = "".join(work(each, members=expression(f"{each}1")) for each in "ab")
    parts = "".join(manifestation(f"leaf{each}", f"isEmbodimentOf #{each}1") for each in "ab")
    sources = manifestation("album", parts=parts)
    sources += manifestation("print", "isEmbodimentOf #a1", "isEmbodimentOf #b1")
    data = book(catalogue_of(tmp_path, header(works, sources)))
    assert styled_as(data, "Source")[:2] == ["Leafa. In: Album, see [S1].", "Print. See [S2]."]
    assert styled_as(data, "Source 2") == ["Leafa. See [1].", "Leafb. See [2]."]


def test_index_references_lead_to_entries_with_that_name():
    references = index_references(
        book(Catalogue.open(SAMPLES / "ring-files", SAMPLES / "pavane.xml"))
    )
    assert len(references) > 10 and misleading(references) == []


@both
def test_incipits_are_engraved_or_pictured_but_never_guessed_or_fetched(to, tmp_path):
    code = '<incip><incipCode form="pae">%G-2@c {}</incipCode></incip>'.format
    image = '<incip><graphic target="{}"/></incip>'.format
    incipits = [code("'4CDEF/"), code("'4Cx/!"), *map(image, ["a.png", "a.svg", "bad.png"])]
    incipits += [image("https://example.org/a.png"), image("../outside.svg")]
    (tmp_path / "outside.svg").write_bytes(SQUARE)
    files = {
        "a.xml": header("".join(numbered(n, "Air", each) for n, each in enumerate(incipits))),
        "a.png": as_png([BookPicture(SQUARE, 40, 10)])[0],
        "a.svg": SQUARE,
        "bad.png": b"\x89PNG\r\n\x1a\nshort",
    }
    files, report, _ = export(catalogue_of(tmp_path / "in", files), to, without=BARE)
    assert (report.left_out[NO_PICTURE], report.left_out[DAMAGED_PICTURES]) == (2, 1)
    assert len(report.notes) == 1 and "is not engraved" in report.notes[0]
    name, data = files.popitem()
    assert readable(name, data).count(b"Not engraved: ") == 1
    if to == "docx":
        assert sum(each.endswith(".png") for each in ZipFile(BytesIO(data)).namelist()) == 3


def test_running_heads_name_the_entries_and_no_heading_ends_a_page(tmp_path):
    works = (
        numbered(n, "Air", f"<history><p>{'word ' * 9 * n}</p></history>") for n in range(1, 31)
    )
    data = book(catalogue_of(tmp_path, header("".join(works))), "pdf", paper="a5", without=BARE)
    pages = pdf_text(data).split("\f")[:-1]
    assert len(pages) > 5 and all("KV " in each.strip().splitlines()[0] for each in pages)
    assert "KV 1 – KV" in pages[0] and "KV 30" in pages[-1].strip().splitlines()[0]
    assert stranded_headings(data, [f"KV {n}" for n in range(1, 31)]) == []


def test_short_indexes_share_a_page(tmp_path):
    made = "<creation><date>1900</date><geogName>Wien</geogName></creation>"
    works = (numbered(n, f"Air {n}", made * (n == 1)) for n in range(1, 301))
    data = book(catalogue_of(tmp_path, header("".join(works))))
    assert styled_as(data, "Heading 1")[1:] == ["Titles and first lines", "Further indexes"]
    assert styled_as(data, "Heading 2")[-2:] == ["Places", "Chronology"]


def test_the_introduction_stands_before_the_entries(tmp_path):
    files = {
        "a.xml": header(numbered(1, "Air")),
        "mei-frbr.toml": 'introduction = "preface.md"',
        "preface.md": "# Preface\n\n*Words*.\n\n## How\n\n3. one\n4. two\n   - within\n\nEnd",
    }
    data = book(catalogue_of(tmp_path, files), without=BARE)
    assert [words for _, words in word_paragraphs(data)][:7] == [
        *("Preface", "Words.", "How"),
        *("3.\u2002one", "4.\u2002two", "•\u2002within", "End"),
    ]


def test_typesetting_in_a_worker_gives_the_same_and_can_be_cancelled(three, monkeypatch):
    expected = book(three, "pdf")
    monkeypatch.setattr(typesetting, "_QUICK_BYTES", 0)
    monkeypatch.setattr(typesetting, "_SECONDS_BETWEEN_SIGNS", 0.001)
    assert book(three, "pdf") == expected

    def cancel(done, total):
        if not total:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        export(three, "pdf", progress=cancel)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_opens_the_word_document(tmp_path):
    export(Catalogue.open(SAMPLES / "pavane.xml"), "docx", tmp_path / "a.docx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "a.docx"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, timeout=120)
    _, contents, entries, *_ = pdf_text((tmp_path / "a.pdf").read_bytes()).split("\f")
    assert "Pavane pour une infante défunte" in entries
    number = re.search(r"(?m)^(.+?)\s+Pavane pour une infante défunte", contents)[1]
    assert entries.count(number) == 2 and entries.splitlines()[0].endswith(number)
    assert re.search(r"Catalogue of works[. ]+3\b", contents)
