"""`audit` runs every rule over every opened file."""

from collections.abc import Iterable

from ...errors import one_of
from ...frbr.catalogue import Catalogue
from ...translation import N_
from ..codes import CODES
from ..findings import Finding, in_reading_order
from .finishing import finished
from .rules import CATALOGUE_RULES, FILE_RULES
from .rules.context import Context
from .rules.scope import whole_file


def audit(
    catalogue: Catalogue, *, strict: bool = False, only: Iterable[str] | None = None
) -> list[Finding]:
    """Every finding, or `only` those of some codes, by file and line.

    `strict` makes a one-sided Embodiment a warning.

    >>> [each.file for each in audit(Catalogue.open("samples"), only=["dangling-target"])]
    ['mistakes.xml']
    """
    codes, context = named_codes(only), Context(catalogue, strict)
    found: list[Finding] = []
    for document in catalogue.documents:
        scope = whole_file(catalogue.graph, document)
        for file_rule in FILE_RULES:
            found += file_rule(context, scope)
    for rule in CATALOGUE_RULES:
        found += rule(context)
    found = finished(found, catalogue.settings)
    found = in_reading_order(each for each in found if not codes or each.code in codes)
    catalogue.word_before_change(e.wording for e in found if not isinstance(e.wording, str))
    return found


def named_codes(only: Iterable[str] | None) -> set[str]:
    codes = [only] if isinstance(only, str) else only or ()
    return {one_of(CODES, code, N_("code")) for code in codes}
