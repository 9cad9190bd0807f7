from pathlib import Path

from lxml import etree

from mei_frbr.xml.document import XmlDocument
from mei_frbr.xml.transaction import Transaction


def test_a_renamed_attribute_keeps_its_place_and_spelling():
    data = b"<a one='&#49;'\n   two = \"2\"\n   three='3'/>"
    document = XmlDocument(Path("a.xml"), data)
    with Transaction() as tx:
        tx.rename_attribute(document.root, "one", "first")
        tx.rename_attribute(document.root, "two", "second")
        tx.set_attribute(document.root, "second", "II")
    assert document.to_bytes() == b"<a first='&#49;'\n   second = \"II\"\n   three='3'/>"
    tx.undo()
    assert document.to_bytes() == data


def test_an_instruction_can_be_added_above_the_root():
    data = b"<?xml version='1.0'?>\r\n<!-- c -->\r\n<a/>\r\n"
    document = XmlDocument(Path("a.xml"), data)
    with Transaction() as tx:
        tx.insert_before_root(document, etree.ProcessingInstruction("p", "q"))
    assert document.to_bytes() == data.replace(b"<a/>", b"<?p q?>\r\n<a/>")
    tx.undo()
    assert document.to_bytes() == data
    assert document.root.getprevious().text == " c "
    tx.redo()
    assert document.root.getprevious().target == "p"
