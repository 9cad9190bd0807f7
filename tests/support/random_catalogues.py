"""Seeded, valid catalogues with parts at every level and relations between files."""

import random

from mei_frbr import Catalogue
from mei_frbr.mei.structure import Level, element_name
from mei_frbr.mei.versions import Version
from tests.support.catalogues import header, write

_TITLES = ["Allegro", "Allegro", "Größe &amp; Leid", "1812", "春の海", "&#x201C;Air&#x201D;", ""]
_RELS = ["hasArrangement", "isRevisionOf", "hasEmbodiment", "isEmbodimentOf", "hasAlternate"]


def _entity(rng, version, level, depth, ids, pointers):
    name, old = element_name(level, version), version < Version.MEI_4
    attributes = ""
    if rng.random() < 0.6:
        ids.append(f"{level}_{len(ids)}")
        attributes = f' xml:id="{ids[-1]}"'
    if depth and name == "manifestation" and rng.random() < 0.4:
        attributes += f' comptype="{rng.choice(["constituent", "boundwith", "separated"])}"'
    title = f"<title>{rng.choice(_TITLES)}</title>"
    lines = [] if level is Level.ITEM else [title]
    if lines and (old or level is Level.MANIFESTATION):
        lines = [f"<titleStmt>{title}</titleStmt>"]

    def container(tag, child_level, child_depth):
        inside = ["<head>Contents</head>"] * (version > Version.MEI_2013 and rng.random() < 0.2)
        inside += ["<!-- in order -->"] * (rng.random() < 0.1)
        for _ in range(rng.randint(1, 3)):
            inside += _entity(rng, version, child_level, child_depth, ids, pointers)
        return [f"<{tag}>", *(f"  {line}" for line in inside), f"</{tag}>"]

    if level.member_level and rng.random() < 0.6:
        lines += container(f"{level.member_level}List", level.member_level, 0)
    if rng.random() < 0.6 - 0.25 * depth:
        lines += container(version.spelling.components, level, depth + 1)
    if rng.random() < 0.15:
        lines.append("<relationList/>")
    elif rng.random() < 0.3 and (known := pointers + [f"#{each}" for each in ids]):
        relation = f'<relation rel="{rng.choice(_RELS)}" target="{rng.choice(known)}"/>'
        lines += ["<relationList>", f"  {relation}", "</relationList>"]
    return [f"<{name}{attributes}>", *(f"  {line}" for line in lines), f"</{name}>"]


def random_catalogue(folder, version, seed, files=2):
    rng, pointers, texts = random.Random(seed), [], {}
    for number in range(files):
        ids = []
        lists = [
            "\n      ".join(
                line
                for _ in range(rng.randint(1, 2))
                for line in _entity(rng, version, level, 0, ids, pointers)
            )
            for level in (Level.WORK, Level.MANIFESTATION)
        ]
        name = f"file{number}.xml"
        texts[name] = header(*lists, version.meiversion)
        pointers += [name, *(f"{name}#{each}" for each in ids)]
    return Catalogue.open(write(folder, texts))
