"""Queries to start from. They suit every MEI version."""

from typing import NamedTuple


class Example(NamedTuple):
    title: str
    query: str


EXAMPLES = (
    Example("Works that have parts", "//work[frbr:related(., 'hasPart')]"),
    Example("Titles that contain a word", "//title[contains(lower-case(.), 'symphon')]"),
    Example(
        "Works without a composer",
        "//work[not(.//composer or .//persName[@role = 'composer'])]\n"
        "      [not(frbr:related(., 'isPartOf'))]",
    ),
    Example(
        "Expressions that no manifestation embodies",
        "//expression[not(frbr:related(., 'isPartOf'))]\n"
        "            [not(frbr:related(., 'hasEmbodiment'))]",
    ),
    Example(
        "Manifestations without an item",
        "frbr:entities('manifestation')[not(frbr:related(., 'hasExemplar'))]",
    ),
    Example("Relations stated on one side only", "//relation[frbr:standing() = 'one-sided']"),
    Example(
        "Created between 1900 and 1910",
        "//creation/date[(@isodate, @notbefore, @startdate)[. >= '1900' and . < '1911']]",
    ),
    Example(
        "Every name, once", "sort(distinct-values(collection()//persName/normalize-space()[.]))"
    ),
    Example("The number of works in the catalogue", "count(collection()//work)"),
    Example(
        "A table: each work, its expressions and their manifestations",
        "//work ! [frbr:title(),\n"
        "          count(frbr:related(., 'hasRealization')),\n"
        "          count(frbr:related(frbr:related(., 'hasRealization'), 'hasEmbodiment'))]",
    ),
)
