"""The library's findings, refusals and reports in German, and what must not change with them."""

from pathlib import Path

import pytest

import mei_frbr
from mei_frbr import (
    Catalogue,
    audit,
    convert,
    export,
    export_table,
    merge,
    migrate,
    split,
    validate,
)
from mei_frbr.errors import EditError, UnreadableError
from mei_frbr.frbr.naming import PlainNames
from mei_frbr.mei.document import Document
from mei_frbr.operations.relations import add_relation
from mei_frbr.translation import language

PACKAGE = Path(mei_frbr.__file__).parent
SAMPLES = PACKAGE.parent / "samples"
HEADER = """<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="4.0.1"><meiHead>
<fileDesc><titleStmt><title/></titleStmt><pubStmt/></fileDesc>
<workList>
<work xml:id="lied"><title>Lied</title>{inside}<relationList>
<relation rel="isRealizationOf" target="#druck"/><relation rel="hasPart" target="#fehlt"/>
</relationList></work>
</workList>
<manifestationList><manifestation xml:id="druck"><itemList><item/><item/></itemList>
</manifestation></manifestationList>
</meiHead><music/></mei>"""


def opened(folder: Path, inside: str = "") -> Catalogue:
    (folder / "lied.xml").write_text(HEADER.format(inside=inside), encoding="utf-8")
    return Catalogue.open(folder / "lied.xml")


@language("de")
def test_findings_are_inflected(tmp_path):
    messages = {each.code: each.message for each in audit(opened(tmp_path))}
    assert messages["level-mismatch"] == (
        "„Lied“ realisiert „Quelle ohne Titel druck“; die Beziehung führt also von einem Werk zu "
        "einer Quelle. hasRealization muss von einem Werk zu einer Fassung führen."
    )
    assert messages["dangling-target"].startswith("„Lied“ hat als Teil #fehlt, aber in ")


def test_only_the_words_of_findings_change():
    def audited(code):
        with language(code):
            findings = audit(Catalogue.open(SAMPLES / "mistakes.xml"))
            return [(f.code, f.line, f.fixable) for f in findings], {f.message for f in findings}

    (english, in_english), (german, in_german) = audited("en"), audited("de")
    assert english and german == english
    assert in_german.isdisjoint(in_english)


@language("de")
def test_validation_gives_its_advice_in_german(tmp_path):
    findings = validate(opened(tmp_path, '<composr/><key pname="h"/>')).findings
    messages = {each.code: each.message for each in findings}
    assert messages["unknown-element"] == (
        "Ein Element `composr` gibt es nicht. Meinten Sie `composer`? (Werk „Lied“)"
    )
    assert messages["invalid-value"] == (
        "`pname` von `key` ist „h“; erwartet wird aber ein Kleinbuchstabe von a bis g. "
        "(Werk „Lied“)"
    )


@language("de")
def test_refusals_and_reports(tmp_path):
    catalogue = opened(tmp_path)
    work = catalogue.entities[0]
    refusal = "„Lied“ kann nicht zu sich selbst in Beziehung stehen."
    with pytest.raises(EditError, match=refusal), catalogue.edit() as edit:
        add_relation(edit, work, "hasSuccessor", work)
    with catalogue.edit() as edit:
        assert migrate(edit, "5.1").summary == "1 Datei nach MEI 5.1 migriert."
    with pytest.raises(UnreadableError, match="<a> aus Zeile 2 wird mit </b> geschlossen"):
        Document(tmp_path / "kaputt.xml", b"<mei>\n<a></b></mei>")


def test_shown_names_follow_the_language_and_those_of_uris_do_not(tmp_path):
    catalogue = opened(tmp_path)
    copy = catalogue.entities[-1]
    assert copy.name == "Untitled manifestation druck, copy 2"
    with language("de"):
        assert copy.name == "Quelle ohne Titel druck, Exemplar 2"
        assert PlainNames(catalogue.graph).of(copy) == "Untitled manifestation druck, copy 2"
    assert copy.name == "Untitled manifestation druck, copy 2"


@pytest.mark.parametrize("to", ["turtle", "csv", "akn", "table"])
def test_exports_do_not_depend_on_the_language(tmp_path, to):
    def exported(code):
        with language(code):
            catalogue = opened(tmp_path)
            if to == "table":
                return export_table(catalogue, level="item", format="csv").text
            return export(catalogue, to).files

    assert exported("de") == exported("en")


@pytest.mark.parametrize(
    ("sample", "change"),
    [
        ("ring-nested.xml", lambda edit: split(edit, "ring-nested.xml")),
        ("ring-nested.xml", lambda edit: convert(edit, "relational")),
        ("ring-files", lambda edit: merge(edit, "ring.xml", delete_parts=True)),
        ("ring-nested.xml", lambda edit: migrate(edit, "4.0")),
    ],
)
def test_changed_files_do_not_depend_on_the_language(sample, change):
    def changed(code):
        with language(code):
            catalogue = Catalogue.open(SAMPLES / sample)
            before = [each.to_bytes() for each in catalogue.documents]
            with catalogue.edit() as edit:
                change(edit)
            after = {each.path.name: each.to_bytes() for each in catalogue.documents}
            assert list(after.values()) != before
            return after

    assert changed("de") == changed("en")
