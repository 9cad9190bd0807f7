"""What a migration must keep, read from bytes with lxml and none of the migration's own code."""

import re
from collections import Counter
from pathlib import Path

from lxml import etree

from mei_frbr import Catalogue
from mei_frbr.mei.names import MEI
from mei_frbr.mei.versions import Version
from mei_frbr.operations.migration import migrate

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


def versions_above(version):
    return [each for each in Version if version < each]


def migrated(data, target, **options):
    """The bytes of one file after migration, and its report."""
    catalogue = Catalogue(Path("nowhere"))
    with catalogue.edit() as edit:
        document = edit.add_file(catalogue.base / "a.xml", data)
        outcome = migrate(edit, Version(target), **options)
    if outcome.refused:
        raise outcome.refused[0]
    return document.checked_bytes(), outcome.migrated[0].report


def parsed(data):
    """Without the music."""
    root = etree.fromstring(data, etree.XMLParser(collect_ids=False, huge_tree=True))
    for music in list(root.iter(MEI + "music")):
        music.clear(keep_tail=True)
    return root


def words_of(data):
    """Of text and comments, and of the instruction in which a fragment keeps things."""
    root = parsed(data)
    texts = root.xpath("//text() | //comment()[ancestor::*]")
    for kept in root.xpath("//processing-instruction('mei-frbr-kept')"):
        texts += etree.fromstring(kept.text).xpath("//text()")
    words = (re.findall(r"\w+", each if isinstance(each, str) else each.text) for each in texts)
    return Counter(word for group in words for word in group)


def lost_words(before, after):
    return words_of(before) - words_of(after)


def content_of(data):
    """Every node, attribute and text, but for indentation and what declares the version."""

    def described(node):
        if not isinstance(node.tag, str):
            return node.text
        texts = [node.text or "", *(each.tail or "" for each in node)]
        prose = texts if any(text.strip() for text in texts) else None
        attributes = {key: value for key, value in node.items() if key != "meiversion"}
        return node.tag, attributes, prose, [described(each) for each in node]

    return described(parsed(data))


def frbr_of(catalogue):
    """The entities, each with its level, id, title and parent, and the facts between them."""
    entities = {
        each.key: (each.level, each.id, each.title, each.parent and each.parent.key)
        for each in catalogue.entities
    }
    return entities, {(fact.subject.key, fact.rel, fact.object.key) for fact in catalogue.facts}


def frbr_in(data):
    catalogue = Catalogue(Path("nowhere"))
    with catalogue.edit() as edit:
        edit.add_file(catalogue.base / "a.xml", data)
    return frbr_of(catalogue)
