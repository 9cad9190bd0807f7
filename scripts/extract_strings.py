"""Collect the editor's texts into a Qt Linguist file, keeping the translations already in it.

python scripts/extract_strings.py resources/translations/mei-frbr_de.ts
pyside6-linguist resources/translations/mei-frbr_de.ts
pyside6-lrelease resources/translations/mei-frbr_de.ts
"""

import argparse
import ast
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from mei_frbr.checks.codes import CODES
from mei_frbr.frbr.pairs import MODS_WORDS, Vocabulary
from mei_frbr.mei.fields.loading import built_in_class
from mei_frbr.mei.fields.model import FieldType
from mei_frbr_ui.text import CONTEXT

PROJECT = Path(__file__).resolve().parents[1]
# For each function, which argument is the text to translate.
_MARKERS = {"tr": 0, "N_": 0, "trn": 1, "Fix": 0}


def texts() -> Iterator[tuple[str, bool]]:
    """Each text, and whether it counts something."""
    for path in sorted([*(PROJECT / "ui").rglob("*.py"), *PROJECT.glob("mei_frbr/checks/**/*.py")]):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
            if name in _MARKERS and len(node.args) > _MARKERS[name]:
                text = node.args[_MARKERS[name]]
                if isinstance(text, ast.Constant) and isinstance(text.value, str):
                    yield text.value, name == "trn"
    words = [rel.words for rel in Vocabulary()] + list(MODS_WORDS.values())
    yield from ((each, False) for each in words + [code.meaning for code in CODES.values()])
    yield from ((each, False) for each in form_texts() if each)


def form_texts() -> Iterator[str]:
    """The labels and help of the built-in document class."""
    queue = [field for fields in built_in_class().fields.values() for field in fields]
    for field in queue:
        queue += [each for each in field.fields if each not in queue]
        yield from (field.section.label, field.label, field.help)
        yield from field.terms.values() if field.type is FieldType.CHOICE else ()


def update(path: Path) -> int:
    earlier = {}
    if path.exists():
        messages = etree.parse(path, etree.XMLParser(remove_blank_text=True)).iter("message")
        earlier = {each.findtext("source"): each for each in messages}
    root = etree.Element("TS", version="2.1", language=path.stem.partition("_")[2])
    context = etree.SubElement(root, "context")
    etree.SubElement(context, "name").text = CONTEXT
    found = dict(texts())
    for text, counts in found.items():
        if text in earlier:
            context.append(earlier[text])
            continue
        message = etree.SubElement(context, "message", {"numerus": "yes"} if counts else {})
        etree.SubElement(message, "source").text = text
        translation = etree.SubElement(message, "translation", type="unfinished")
        if counts:
            etree.SubElement(translation, "numerusform")
    path.parent.mkdir(parents=True, exist_ok=True)
    options = {"encoding": "utf-8", "xml_declaration": True, "doctype": "<!DOCTYPE TS>"}
    path.write_bytes(etree.tostring(root, pretty_print=True, **options))
    return len(found)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("file", type=Path, help="named mei-frbr_LANGUAGE.ts")
    print(f"{update(parser.parse_args().file)} texts")
