"""The catalogue as a static site, which works from a folder without a network and prints well."""

from typing import TYPE_CHECKING

from ...formats.messages import tr, trn
from .recognition import site_files_in

if TYPE_CHECKING:
    from ...formats.format import ExportJob, Files


earlier_files = site_files_in


def write(job: "ExportJob") -> "Files":
    from .exporting import all_pages
    from .left_out import left_out_of
    from .site import Site

    title, host = job.options.get("title", ""), job.options.get("host", "")
    code = job.options.get("language", "")
    site = Site(job.catalogue, job.identities, title=title, host=host, language_code=code)
    files, unworded = all_pages(site, job.progress)
    report, incipits = job.report, site.blocks.incipits
    for what, count in left_out_of(site, files, unworded).items():
        report.leave_out(tr(what), count)
    for failure in incipits.failures:
        report.note(str(failure))
    if job.identities.has_base:
        job.identities.describe(report)
    entities = trn("{n} entity", "{n} entities", len(site.outline.entities))
    report.summary = trn(
        "{what} on {n} page", "{what} on {n} pages", len(site.addresses.pages), what=entities
    )
    return files | incipits.files
