from pathlib import Path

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
