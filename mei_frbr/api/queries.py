"""Running an XPath expression over a catalogue, and saving one as a project rule."""

from pathlib import Path

from ..checks.findings import Severity
from ..checks.queries.query import XPathQuery
from ..checks.queries.results import QueryResult
from ..errors import one_of
from ..frbr.catalogue import Catalogue, PathLike
from ..frbr.loading import Progress
from ..translation import N_
from .arguments import optional_path, require_files


def query(
    catalogue: Catalogue, xpath: str, *, progress: Progress | None = None
) -> list[QueryResult]:
    """Run an XPath 3.1 expression on each file; only once if it starts from `collection()`.

    >>> catalogue = Catalogue.open("samples/ring-files")
    >>> [(each.file, each.text) for each in query(catalogue, "//work[frbr:related(., 'hasPart')]")]
    [('ring.xml', 'Der Ring des Nibelungen')]
    """
    require_files(catalogue)
    return list(XPathQuery(xpath).results(catalogue, progress))


def save_rule(
    catalogue: Catalogue,
    xpath: str,
    message: str,
    *,
    severity: str = "warning",
    rules: PathLike | None = None,
) -> list[Path]:
    """Have `validate` say `message` wherever the expression finds. Gives the files written.

    `rules` is the Schematron file, by default the project's first. The settings come to name it.

    >>> catalogue = Catalogue.open("samples/ring-files")
    >>> written = save_rule(catalogue, "//work[not(key)]", "A work needs a key.")
    >>> [path.name for path in written]
    ['house-rules.sch', 'mei-frbr.toml']
    """
    from ..checks.queries.saving import save_as_rule

    require_files(catalogue)
    chosen = one_of(Severity, severity, N_("severity"))
    return save_as_rule(catalogue, xpath, message, chosen, optional_path(rules))
