"""The vocabularies, and which of their terms stands for what."""

from ...frbr.pairs import FRBR_PAIRS, Pair, Rel
from ...mei.structure import Level

PREFIXES = {
    "bf": "http://id.loc.gov/ontologies/bibframe/",
    "bibo": "http://purl.org/ontology/bibo/",
    "dcterms": "http://purl.org/dc/terms/",
    "edtf": "http://id.loc.gov/datatypes/edtf/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "frbr": "http://purl.org/vocab/frbr/core#",
    "loose": "urn:mei-frbr:relations#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "schema": "https://schema.org/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "time": "http://www.w3.org/2006/time#",
    "void": "http://rdfs.org/ns/void#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
_READ_ONLY_PREFIXES = {"dc": "http://purl.org/dc/elements/1.1/", "sdo": "http://schema.org/"}

RELATORS = "http://id.loc.gov/vocabulary/relators/"

PROFILE = "urn:mei-frbr:rdf:"
PROFILE_VERSION = 1
"""An export says that it conforms to the two joined."""


class _Terms(dict[str, str]):
    """`TERM["frbr:Work"]` is the whole URI."""

    def __missing__(self, name: str) -> str:
        prefix, _, local = name.partition(":")
        self[name] = (PREFIXES | _READ_ONLY_PREFIXES)[prefix] + local
        return self[name]


TERM = _Terms()

CLASSES = {level: TERM[f"frbr:{level.capitalize()}"] for level in Level}
NARROWER_CLASSES = {
    TERM[f"frbr:{name}"]: level
    for level, names in (
        (Level.WORK, "ClassicalWork LegalWork LiteraryWork ScholarlyWork"),
        (Level.EXPRESSION, "Data Image MovingImage Performance Sound Text"),
    )
    for name in names.split()
}
"""Other producers use them; they are read and never written."""
AGENT_CLASSES = {
    "person": TERM["frbr:Person"],
    "body": TERM["frbr:CorporateBody"],
    "": TERM["frbr:ResponsibleEntity"],
}


def _properties(pair: Pair) -> dict[Rel, str]:
    noun = pair.has.removeprefix("has").lower().replace("adaptation", "adaption")
    return {pair.forward: TERM[f"frbr:{noun}"], pair.backward: TERM[f"frbr:{noun}Of"]}


PROPERTIES = {rel: term for pair in FRBR_PAIRS for rel, term in _properties(pair).items()}
LOOSE_PROPERTIES = {rel: TERM[f"loose:{rel.name}"] for rel in PROPERTIES}
"""The same between levels that FRBR core does not allow, as for the order of a set's volumes."""

MODS_PROPERTIES = {
    "preceding": TERM["bf:precededBy"],
    "succeeding": TERM["bf:succeededBy"],
    "original": TERM["bf:originalVersion"],
    "host": TERM["dcterms:isPartOf"],
    "constituent": TERM["dcterms:hasPart"],
    "otherVersion": TERM["dcterms:hasVersion"],
    "otherFormat": TERM["dcterms:hasFormat"],
    "isReferencedBy": TERM["dcterms:isReferencedBy"],
    "references": TERM["dcterms:references"],
}

_MAKERS = {
    Level.WORK: ("frbr:creator", "composer author lyricist librettist creator poet"),
    Level.EXPRESSION: (
        "frbr:realizer",
        "composer author lyricist librettist arranger editor translator realizer",
    ),
    Level.MANIFESTATION: (
        "frbr:producer",
        "publisher distributor printer engraver copyist scribe producer",
    ),
}


def agent_property(level: Level, role: str) -> str:
    """FRBR's own property where the role makes the entity; a dedicatee does not."""
    name, roles = _MAKERS.get(level, ("", ""))
    return TERM[name if role.lower() in roles.split() else "dcterms:contributor"]


def short(uri: str) -> str:
    """With its prefix, for messages."""
    for prefix, namespace in (PREFIXES | _READ_ONLY_PREFIXES).items():
        if uri.startswith(namespace):
            return f"{prefix}:{uri.removeprefix(namespace)}"
    return f"<{uri}>"
