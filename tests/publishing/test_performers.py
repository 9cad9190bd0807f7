"""Counted instruments, and the title of a site or book that was given none."""

import pytest

from mei_frbr import Catalogue, describe
from mei_frbr.mei.fields.translated import translated_line
from mei_frbr.publishing.entries.imprint import Imprint
from mei_frbr.publishing.entries.performers import counted
from mei_frbr.translation import language
from tests.support.catalogues import header, work, write


@pytest.mark.parametrize(
    ("markup", "english", "german"),
    [
        ('count="2" codedval="wa">', "2_flutes", "2_Flöten"),
        ('count="1" codedval="wa">', "flute", "Flöte"),
        ('count="4" solo="true" codedval="ba">', "4_horns (solo)", "4_Hörner (solo)"),
        ('count="2" codedval="tbj">', "2_×_banjo", "2_×_Banjo"),
        ('count="2">flute', "2_flutes", "2_flute"),
        ('count="2">Horn', "2_Horn", "2_Hörner"),
        ('count="2" codedval="wa">fl.', "2_fl.", "2_fl."),
        (">3 Trombe in C", "3_Trombe in C", "3_Trombe in C"),
    ],
)
def test_only_our_own_names_are_put_in_the_plural(tmp_path, markup, english, german):
    scoring = f"<perfMedium><perfResList><perfRes {markup}</perfRes></perfResList></perfMedium>"
    write(tmp_path, {"a.xml": header(f"<work><title>A</title>{scoring}</work>")})
    [entity] = Catalogue.open(tmp_path).entities
    value = describe(entity)["instrument"][0].stored
    for code, wanted in (("en", english), ("de", german)):
        with language(code):
            assert counted(value, translated_line(value)) == wanted.replace("_", "\u00a0")


@pytest.mark.parametrize(("folder", "title"), [("1", "Catalogue"), ("songs", "Songs")])
def test_a_folder_gives_the_title_only_if_its_name_is_words(tmp_path, folder, title):
    (tmp_path / folder).mkdir()
    write(tmp_path / folder, {f"{each}.xml": header(work(each)) for each in "ab"})
    assert Imprint(Catalogue.open(tmp_path / folder)).title() == title
