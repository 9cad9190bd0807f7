"""What must hold of a change, said without the product's own machinery."""

import re
from collections import Counter

from lxml import etree

from mei_frbr import convert
from mei_frbr.xml.nodes import XML_ID
from mei_frbr.xml.reading import parse


def shape(element, ignore_ids=()):
    """An element's content, but for white space between elements and the ids named."""
    if not isinstance(element.tag, str):
        return str(element)
    ignore = element in ignore_ids or etree.QName(element).localname.startswith("component")
    attributes = {k: v for k, v in element.items() if not (ignore and k == XML_ID)}
    texts = [element.text or "", *(each.tail or "" for each in element)]
    if not "".join(texts).strip():
        texts = []
    return element.tag, attributes, texts, [shape(each, ignore_ids) for each in element]


def words(*roots):
    return Counter(word for root in roots for text in root.itertext() for word in text.split())


def assert_bytes_match_tree(document):
    """The bytes that would be saved parse to exactly the tree that was edited."""

    def content(node):
        return (
            node.tag,
            dict(node.attrib),
            node.text or "",
            [(content(n), n.tail or "") for n in node],
        )

    again, _ = parse(document.path, document.to_bytes())
    assert content(again) == content(document.root)


def only_inserts_lines(old, new):
    remaining = iter(new.splitlines(keepends=True))
    return all(line in remaining for line in old.splitlines(keepends=True))


def without_white_space(data):
    return re.sub(rb"\s+", b"", data)


def check_conversion_laws(catalogue, is_valid=None, **options):
    """For a catalogue in hierarchical form. Gives how many parts moved, and leaves it as it was."""
    documents = catalogue.documents
    original = [each.to_bytes() for each in documents]
    shapes = [shape(each.root) for each in documents]
    had_no_id = {each.element for each in catalogue.entities if not each.id}
    facts, text = set(catalogue.facts), words(*(each.root for each in documents))
    valid = [each for each in documents if is_valid and is_valid(each)]

    def check_step(to, **options):
        with catalogue.edit() as edit:
            result = convert(edit, to, **options)
        with catalogue.edit() as again:
            convert(again, to, **options)
        assert again.is_empty
        assert words(*(each.root for each in documents)) == text
        for each in edit.documents:
            assert_bytes_match_tree(each)
            assert each not in valid or is_valid(each), each.path
        return edit, result

    there, result = check_step("relational", **options)
    if options.get("sequence", True):
        assert set(catalogue.facts) == facts
    else:
        assert {fact.rel for fact in set(catalogue.facts) ^ facts} <= {"hasSuccessor"}
    back, _ = check_step("hierarchical")
    assert set(catalogue.facts) == facts
    for each, expected in zip(documents, shapes, strict=True):
        assert shape(each.root, had_no_id) == expected, each.path
    back.undo()
    there.undo()
    assert [each.to_bytes() for each in documents] == original
    return len(result.moved)
