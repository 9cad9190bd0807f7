import pytest

from mei_frbr import Catalogue, apply_fixes, audit
from mei_frbr.checks.audit.auditor import Auditor
from mei_frbr.checks.codes import CODES
from tests.support.catalogues import (
    catalogue_of,
    codes_of,
    expression,
    header,
    item,
    manifestation,
    work,
    write,
)
from tests.support.shared import PROJECT


def two(first=(), second=()):
    return header(work("a", *first) + work("b", *second))


def source(*relations, **options):
    realized = work("w", members=expression("e", "hasEmbodiment #m"))
    return header(realized, manifestation("m", "isEmbodimentOf #e", *relations, **options))


def parts(*relations):
    return header(work("w", parts=work("a") + work("b") + work("c", *relations)))


def numbered(id_, number, label="CNW", attributes=""):
    identifier = f'<identifier label="{label}">{number}</identifier>'
    return work(id_, attributes=attributes).replace("<title>", identifier + "<title>")


def movements(*numbers):
    inside = (work(f"m{i}", attributes=n and f'n="{n}"') for i, n in enumerate(numbers))
    return header(work("w", parts="".join(inside)))


def flat(first, second, whole_of_second="w"):
    wholes = {"w": ["hasPart #a"], "v": []}
    wholes[whole_of_second].append("hasPart #b")
    return header(
        "".join(work(id_, *relations) for id_, relations in wholes.items())
        + work("b", f"isPartOf #{whole_of_second}", "isSuccessorOf #a", attributes=f'n="{second}"')
        + work("a", "isPartOf #w", "hasSuccessor #b", attributes=f'n="{first}"')
    )


GND = 'auth.uri="https://d-nb.info/gnd/{}"'

CASES = {
    "one number twice": (
        {
            "a.xml": header(numbered("a", 7)),
            "b.xml": header(numbered("b", "CNW 7") + numbered("c", 8)),
        },
        ["duplicate-number"] * 2,
    ),
    "an opus shared": (
        header(
            "".join(numbered(f"c{n}", n) for n in range(3))
            + numbered("a", 7, "Opus")
            + numbered("b", 7, "Opus")
        ),
        [],
    ),
    "two records of one work": (
        header("".join(numbered(id_, 7, attributes=GND.format("300111")) for id_ in "ab")),
        [],
    ),
    "two works of one authority file": (
        header("".join(numbered(id_, 7, attributes=GND.format("")) for id_ in "ab")),
        ["duplicate-number"] * 2,
    ),
    "a number in a conflicted copy": (
        dict.fromkeys(["a.xml", "a (conflicted copy 2026-03-02).xml"], header(numbered("a", 7))),
        ["conflicted-copy"],
    ),
    "numbers in order": (movements("2", "2a", "", "9", "9", "10", "IX", "V"), []),
    "numbers against the order": (movements("1", "3", "", "2", "4"), ["numbering"]),
    "successors in order": (flat(1, 2), []),
    "successors against their numbers": (flat(2, 1), ["numbering"]),
    "successors in two wholes": (flat(2, 1, "v"), []),
    "answered": (two(["hasPart #b"], ["isPartOf #a"]), []),
    "complement stated alike": (two(["hasComplement #b"], ["hasComplement #a"]), []),
    "mods": (two(["otherVersion #b"]), []),
    "one-sided": (two(["hasPart #b"]), ["missing-inverse"]),
    "swapped": (two(["hasImitation #b"], ["hasImitation #a"]), ["contradiction"] * 2),
    "dangling": (two(["hasPart #x"]), ["dangling-target"]),
    "dangling mods": (two(["host #x"]), ["dangling-target"]),
    "ambiguous": ({"a.xml": two(["hasPart b.xml"]), "b.xml": two()}, ["ambiguous-target"]),
    "no pointer": (two(['<relation rel="hasPart"/>']), ["missing-target"]),
    "loose": (two(["hasPart b"], ["isPartOf #a"]), ["loose-target"]),
    "misspelt": (two(["hasPrat #b #a"]), ["unknown-rel"]),
    "no rel": (two(['<relation target="#b"/>']), ["unknown-rel"]),
    "levels": (two(["hasExemplar #b"], ["isExemplarOf #a"]), ["level-mismatch"] * 2),
    "part of another level": (source("isPartOf #w"), ["level-mismatch", "missing-inverse"]),
    "unusual": (two(["hasRevision #b"], ["isRevisionOf #a"]), ["unusual-level"] * 2),
    "successive copies": (
        source(members=item("i", parts=item("p", "hasSuccessor #q") + item("q"))),
        ["redundant-relation"],
    ),
    "self": (two(["hasPart #a"]), ["self-relation"]),
    "ring": (two(["hasPart #b", "isPartOf #b"], ["isPartOf #a", "hasPart #a"]), ["cycle"] * 4),
    "ring through nesting": (parts("hasPart #w"), ["contradiction", "cycle"]),
    "two works": (
        header(
            work("a", members=expression("e", "isRealizationOf #b"))
            + work("b", "hasRealization #e")
        ),
        ["multiple-parents"],
    ),
    "against the order": (parts("hasSuccessor #a"), ["missing-inverse", "order-conflict"]),
    "twice": (two(["hasPart #b", "hasPart a.xml#b"], ["isPartOf #a"]), ["duplicate-relation"]),
    "implied": (parts("isPartOf #w"), ["redundant-relation"]),
    "component": (header(work("w", parts=expression("e"))), ["component-level"]),
    "twins": (
        header(work("w", members=expression("e", title="") + expression("f", title=""))),
        ["unidentified-expression"] * 2,
    ),
    "numbered twins": (
        header(work("w", members=expression(attributes='n="1"') + expression(attributes='n="2"'))),
        [],
    ),
    "unlinked": (
        header("", manifestation("m", parts=manifestation("p"))),
        ["unlinked-manifestation"],
    ),
    "linked by a reprint": (
        source("hasReproduction #r").replace(
            "</manifestationList>",
            manifestation("r", "isReproductionOf #m") + "</manifestationList>",
        ),
        [],
    ),
    "same id": (header(work("a") + work("a")), ["duplicate-id"]),
    "bad id": (header(work("1st")), ["invalid-id"]),
    "accented id": (header(work("été")), []),
    "unreadable": ("<mei", ["unreadable"]),
    "future": (header(work("a"), version="6.0"), ["unknown-version"]),
    "whole files": (
        {
            "play.xml": header(work("p", members=expression("e", "hasAdaptation song.xml"))),
            "song.xml": header(work("s", "isAdaptationOf play.xml")),
        },
        [],
    ),
}


@pytest.mark.parametrize(("files", "codes"), CASES.values(), ids=CASES)
def test_findings(tmp_path, files, codes):
    assert codes_of(catalogue_of(tmp_path, files)) == codes


@pytest.mark.parametrize("files", [files for files, _ in CASES.values()], ids=CASES)
def test_every_fix_removes_its_finding_and_adds_none(tmp_path, files):
    catalogue = catalogue_of(tmp_path, files)
    findings = audit(catalogue)
    assert all(each.line > 0 and each.message[-1] in ".?" for each in findings)
    with catalogue.edit() as edit:
        apply_fixes(edit, findings)
    assert codes_of(catalogue) == sorted(each.code for each in findings if not each.fixable)


@pytest.mark.parametrize("code", CODES)
def test_every_code_is_documented(code):
    assert f"`{code}`" in (PROJECT / "docs/findings.md").read_text(encoding="utf-8")


def test_a_one_sided_embodiment_is_a_note_unless_strict(tmp_path):
    text = header(work("w", members=expression("e")), manifestation("m", "isEmbodimentOf #e"))
    catalogue = catalogue_of(tmp_path, text)
    severities = [audit(catalogue, strict=strict)[0].severity for strict in (False, True)]
    assert severities == ["note", "warning"]


@pytest.mark.parametrize(
    "text",
    [
        source("isPartOf #w"),
        header(work("a", "hasPart #b") + work("b", "hasPart #c") + work("c", "hasPart #a")),
        header(work("a", "hasPart #b") + work("b") + work("a")),
        parts('<relation rel="isPartOf" target="#w" label="finale"/>'),
    ],
)
def test_uncertain_remedies_are_not_offered(tmp_path, text):
    findings = audit(catalogue_of(tmp_path, text))
    assert findings
    assert not any(each.fixable for each in findings)


def test_a_fix_never_reaches_beyond_what_was_opened(tmp_path):
    write(tmp_path, {"a.xml": two(["hasPart b.xml#b"]), "b.xml": two()})
    (finding,) = audit(Catalogue.open(tmp_path / "a.xml"))
    assert (finding.code, finding.fixable) == ("missing-inverse", False)


def test_one_inverse_answers_a_relation_stated_twice(tmp_path):
    catalogue = catalogue_of(tmp_path, two(["hasPart #b", "hasPart #b"]))
    with catalogue.edit() as edit:
        apply_fixes(edit, [each for each in audit(catalogue) if each.code == "missing-inverse"])
    assert catalogue.documents[0].to_text().count("isPartOf") == 1


def test_a_loose_corresp_gains_a_target_and_stays(tmp_path):
    files = {"a.xml": two(['<relation rel="host" corresp="c b"/>']), "s/c.xml": header(work("c"))}
    catalogue = catalogue_of(tmp_path, files)
    with catalogue.edit() as edit:
        apply_fixes(edit, audit(catalogue))
    assert 'corresp="c b" target="s/c.xml#c #b"' in catalogue.documents[0].to_text()


@pytest.mark.parametrize(
    ("relation", "suggestion"),
    [
        ("hasPart #rheingolt", "#rheingold"),
        ("hasPart rign.xml", "ring.xml"),
        ("ispartof #a", "isPartOf"),
    ],
)
def test_slips_get_suggestions(tmp_path, relation, suggestion):
    catalogue = catalogue_of(
        tmp_path, {"ring.xml": header(work("a", relation) + work("rheingold"))}
    )
    assert f"Did you mean {suggestion}" in audit(catalogue)[0].message


def test_a_ring_of_ten_thousand_parts(tmp_path):
    size = 10_000
    chain = "\n".join(work(f"w{n}", f"hasPart #w{(n + 1) % size}", title="") for n in range(size))
    codes = codes_of(catalogue_of(tmp_path, header(chain)))
    assert codes == ["cycle"] * size + ["missing-inverse"] * size


def test_a_mods_relation_to_itself_is_an_error(tmp_path):
    assert codes_of(catalogue_of(tmp_path, two(["otherVersion #a"]))) == ["self-relation"]


def test_only_the_first_of_very_many_dangling_targets_get_suggestions(tmp_path):
    works = "".join(work(f"opus{n}", f"hasPart #opus{n + 1}x") for n in range(70))
    found = audit(catalogue_of(tmp_path, header(works)))
    assert ["Did you mean" in each.message for each in found] == [True] * 50 + [False] * 20
    assert "mean #opus1 " in found[0].message


def test_untitled_parts_in_a_ring_have_short_names(tmp_path):
    ring = work("x", "hasPart #y", title="") + work("y", "hasPart #x", title="")
    names = [each.name for each in catalogue_of(tmp_path, header(ring)).entities]
    assert names == ["Untitled work y, I", "Untitled work x, I"]


def test_number_findings_follow_edits(tmp_path):
    files = {"a.xml": header(numbered("a", 7)), "b.xml": header(numbered("b", 8))}
    catalogue = catalogue_of(tmp_path, files)
    auditor = Auditor(catalogue)
    assert auditor.findings() == []
    with catalogue.edit() as edit:
        edit.set_text(catalogue.entity("b.xml#b").element[0], "7")
    assert auditor.findings()[0].message == "“A” has the number CNW 7, and so has “B” in b.xml."
    edit.undo()
    assert auditor.findings() == []
