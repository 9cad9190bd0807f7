import pytest

from mei_frbr import Catalogue
from mei_frbr.frbr import graph
from tests.support.catalogues import (
    codes_of,
    expression,
    facts_of,
    header,
    manifestation,
    work,
    write,
)
from tests.support.command_line import mei_frbr

IN_CYCLE = '<relationList><relation rel="isPartOf" target="cycle.xml"/></relationList>'


@pytest.mark.parametrize("own_file", ["a.xml", "xmldb:exist:///db/a.xml"])
@pytest.mark.parametrize("output", ["all.xml", "out/all.xml"])
def test_a_merged_copy_does_not_point_back_at_the_original(tmp_path, own_file, output):
    whole = work("w", "hasPart b.xml", f"hasAdaptation {own_file}#v")
    files = {
        "a.xml": header(whole + work("v", f"isAdaptationOf {own_file}#w")),
        "b.xml": header(work("b", f"isPartOf {own_file}#w")),
    }
    assert mei_frbr("merge", write(tmp_path, files) / "a.xml", "-o", tmp_path / output).status == 0
    assert "a.xml" not in (tmp_path / output).read_text("utf-8")
    merged = Catalogue.open(tmp_path / output)
    assert facts_of(merged) == {("w", "hasPart", "b"), ("w", "hasAdaptation", "v")}
    assert codes_of(merged) == []


def test_comments_and_headings_outlive_the_file_of_a_part(tmp_path):
    part = work("b", "isPartOf a.xml", "<!--inside-->")
    text = header(f"<head>Heading</head><!--beside ř-->{part}")
    files = {
        "a.xml": header(work("w", "hasPart b.xml")).replace("UTF-8", "ISO-8859-1"),
        "b.xml": text.replace("<mei ", "<!--above--><mei "),
    }
    result = mei_frbr("merge", write(tmp_path, files) / "a.xml", "--in-place", "--delete-parts")
    assert "comments" in result.err
    assert not (tmp_path / "b.xml").exists()
    merged = (tmp_path / "a.xml").read_text("latin-1")
    for kept in ("head: Heading", "<!--beside &#x159;-->", "<!--above-->", "<!--inside-->"):
        assert merged.count(kept) == 1


def test_pointers_in_the_header_that_parts_take_over_still_resolve(tmp_path):
    links = '<ptr target="#w"/><ptr target="#p"/><ptr target="#about"/>'
    described = f'<encodingDesc><projectDesc xml:id="about"><p>{links}</p></projectDesc>'
    text = header(work("w", parts=work("p") + work("q")))
    write(
        tmp_path, {"a.xml": text.replace("</fileDesc>", f"</fileDesc>{described}</encodingDesc>")}
    )
    mei_frbr("split", tmp_path / "a.xml", "-o", tmp_path / "out")
    expected = '<ptr target="a.xml#w"/><ptr target="p.xml#p"/><ptr target="#about"/>'
    assert expected in (tmp_path / "out/q.xml").read_text("utf-8")
    merged = mei_frbr("merge", tmp_path / "out/a.xml", "-o", tmp_path / "again.xml")
    assert (merged.status, merged.err) == (0, "")


def test_what_needs_the_whole_catalogue_names_the_option(tmp_path):
    files = {
        "a.xml": header(work("w", parts=work("p", "isImitationOf z.xml"))),
        "z.xml": header(work("z", "hasImitation a.xml#p")),
    }
    write(tmp_path, files)
    for command in ("split", "merge"):
        result = mei_frbr(command, tmp_path / "a.xml", "--in-place")
        assert result.status == 2
        assert "--catalogue" in result.err


def test_a_file_that_no_pointer_could_name_is_not_split(tmp_path):
    write(tmp_path, {"a.txt": header(work("w", parts=work("p")))})
    assert "must end in .xml" in mei_frbr("split", tmp_path / "a.txt", "--in-place").err


def test_each_file_of_a_chain_is_linked_only_a_few_times(tmp_path, monkeypatch):
    length, linked, real = 60, [], graph.FileLinks
    monkeypatch.setattr(graph, "FileLinks", lambda *given: linked.append(1) or real(*given))
    chain = "".join(work(f"w{n}", f"hasPart #w{n + 1}") for n in range(length)) + work(f"w{length}")
    write(tmp_path, {"a.xml": header(chain)})
    assert mei_frbr("split", tmp_path / "a.xml", "-o", tmp_path / "out").status == 0
    assert mei_frbr("merge", tmp_path / "out/a.xml", "-o", tmp_path / "again.xml").status == 0
    assert len(Catalogue.open(tmp_path / "again.xml").entities) == length + 1
    assert len(linked) < 15 * length


@pytest.mark.parametrize("command", ["split", "merge"])
def test_what_a_whole_file_answered_stays_answered(tmp_path, command):
    play = work("play", parts=work("scene", "hasAdaptation song.xml"))
    files = {
        "cycle.xml": header(work("cycle", "hasPart play.xml")),
        "play.xml": header(play.replace("</componentList>", f"</componentList>{IN_CYCLE}")),
        "song.xml": header(work("song", "isAdaptationOf play.xml")),
    }
    before = Catalogue.open(write(tmp_path, files))
    assert codes_of(before) == []
    file = tmp_path / ("play.xml" if command == "split" else "cycle.xml")
    assert mei_frbr(command, file, "--in-place", "--catalogue", tmp_path).status == 0
    after = Catalogue.open(tmp_path)
    assert (facts_of(after), codes_of(after)) == (facts_of(before), [])


def test_a_pointer_to_the_whole_file_does_not_follow_a_part_that_leaves_late(tmp_path):
    inner = work("q", members=expression("qe"))
    files = {
        "a.xml": header(work("w", parts=work("p", members=expression("pe"), parts=inner))),
        "m.xml": header(manifestations=manifestation("m", "isEmbodimentOf a.xml")),
    }
    facts = facts_of(Catalogue.open(write(tmp_path, files)))
    mei_frbr("split", tmp_path / "a.xml", "--in-place", "--catalogue", tmp_path)
    assert facts_of(Catalogue.open(tmp_path)) == facts
