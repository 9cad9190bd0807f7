"""Seeded slips in a header, of the kinds that people and scripts make. Some leave it valid."""

import copy
import random

from lxml import etree

from mei_frbr.mei.content_model import attribute_key, content_model
from mei_frbr.mei.names import MEI
from mei_frbr.xml.nodes import XML_ID, local_name

VALUES = [
    *["", " ", "two words", "0", "-1", "1.5", "1e3", "+7", "true", "TRUE", " true ", "é", "a,b"],
    *["1876", "876", "1876-13", "1876-02-30", "13.8.1876", "1876-08-13T25:00:00", "c. 1900"],
    *["#a#b", "100%", "a%20b", "a b.xml", "[x]", "http://", "http://[", ":x", "c:\\x", "ü:x", "x:"],
    *["de_DE", "toolonglanguage", "1st", "a:b", "24:00:00", "3:20", "P", "PT3M", "a\xa0b", "♭"],
]


def mutated(data, version, seed):
    """(kind of slip, bytes) for a file with one slip outside its music."""
    chance = random.Random(seed)
    root = etree.fromstring(data, etree.XMLParser(collect_ids=False))
    head = root.find(MEI + "meiHead")
    elements = list((root if head is None else head).iterdescendants(MEI + "*"))
    for _ in range(1000):
        slip = chance.choice(SLIPS)
        if slip(chance.choice(elements), elements, content_model(version), chance):
            return slip.__name__, etree.tostring(root, encoding="UTF-8", xml_declaration=True)
    raise ValueError("nothing in this header can be changed")


def swap(element, elements, model, chance):
    following = next(element.itersiblings("*"), None)
    if following is None or following.tag == element.tag:
        return False
    element.addprevious(following)
    return True


def move(element, elements, model, chance):
    parent = chance.choice(elements)
    if parent is element or element in parent.iterancestors():
        return False
    parent.insert(chance.randint(0, len(parent)), element)
    return True


def delete(element, elements, model, chance):
    element.getparent().remove(element)
    return True


def empty(element, elements, model, chance):
    had_children = len(element) > 0
    del element[:]
    return had_children


def repeat(element, elements, model, chance):
    twin = copy.deepcopy(element)
    etree.strip_attributes(twin, XML_ID)
    element.addnext(twin)
    return True


def misspell(element, elements, model, chance):
    element.tag = MEI + (local_name(element)[:-1] or "x")
    return True


def rename(element, elements, model, chance):
    element.tag = MEI + chance.choice(model.element_names)
    return True


def leave_namespace(element, elements, model, chance):
    element.tag = "{https://example.org/ns}" + local_name(element)
    return True


def add_text(element, elements, model, chance):
    element.tail = (element.tail or "") + "stray"
    return True


def add_attribute(element, elements, model, chance):
    element.set(chance.choice(["colour", "lang", "authURI", "auth.uri", "role", "type"]), "x")
    return True


def drop_attribute(element, elements, model, chance):
    keys = [key for key in element.attrib if key != XML_ID]
    if keys:
        del element.attrib[chance.choice(keys)]
    return bool(keys)


def change_value(element, elements, model, chance):
    keys = element.keys()
    if keys:
        element.set(chance.choice(keys), chance.choice(VALUES))
    return bool(keys)


def add_value(element, elements, model, chance):
    names = list(model.attributes(local_name(element)))
    if names:
        element.set(attribute_key(chance.choice(names)), chance.choice(VALUES))
    return bool(names)


def repeat_id(element, elements, model, chance):
    other = chance.choice(elements)
    if other is element or other.get(XML_ID) is None:
        return False
    element.set(XML_ID, other.get(XML_ID))
    return True


SLIPS = [
    swap,
    move,
    delete,
    empty,
    repeat,
    misspell,
    rename,
    leave_namespace,
    add_text,
    add_attribute,
    drop_attribute,
    change_value,
    add_value,
    repeat_id,
]
