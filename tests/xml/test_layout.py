from pathlib import Path

import pytest
from lxml import etree

from mei_frbr.xml import layout
from mei_frbr.xml.document import XmlDocument
from mei_frbr.xml.transaction import Transaction


def changed(text, change):
    document = XmlDocument(Path("a.xml"), text.encode())
    with Transaction() as tx:
        change(tx, document.root)
    return document.to_text()


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("<r>\n\t<a/>\n</r>", "<r>\n\t<a>\n\t\t<n>\n\t\t\t<m/>\n\t\t</n>\n\t</a>\n</r>"),
        ("<r>\n <a>\n </a>\n</r>", "<r>\n <a>\n  <n>\n   <m/>\n  </n>\n </a>\n</r>"),
        ("<r>\n<a>\n<b/>\n</a>\n</r>", "<r>\n<a>\n<b/>\n<n>\n<m/>\n</n>\n</a>\n</r>"),
        ("<r><a><b/></a></r>", "<r><a><b/><n><m/></n></a></r>"),
        ("<r>\n <a>words</a>\n</r>", "<r>\n <a>words<n><m/></n></a>\n</r>"),
    ],
)
def test_a_new_element_is_indented_like_its_neighbours(before, after):
    assert changed(before, lambda tx, r: layout.append(tx, r[0], etree.XML("<n><m/></n>"))) == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("<r>\n  <x/>\n  <a/>\n</r>", "<r>\n  <a/>\n</r>"),
        ("<r>\n  <a/>\n\n  <x/>\n</r>", "<r>\n  <a/>\n\n</r>"),
        ("<r>\n  <x/> <!--c-->\n</r>", "<r>\n  <!--c-->\n</r>"),
        ("<r>one <x/> two &#38;</r>", "<r>one  two &#38;</r>"),
    ],
)
def test_removing_takes_the_element_s_line_and_no_words(before, after):
    assert changed(before, lambda tx, r: layout.remove(tx, r.find("x"))) == after


def test_a_move_shifts_the_lines_between_tags_but_not_prose():
    before = "<r>\n <a>\n  <b>\n   <p>one\n    two</p>\n  </b>\n  <c/>\n </a>\n</r>"
    after = "<r>\n <a>\n  <c/>\n </a>\n <b>\n  <p>one\n    two</p>\n </b>\n</r>"
    assert changed(before, lambda tx, r: layout.move(tx, r[0][0], r, after=r[0])) == after
