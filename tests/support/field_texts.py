"""One entity, and its markup after a field is set from texts."""

import re

from mei_frbr import set_field
from tests.support.catalogues import catalogue_of, header


def entity_with(folder, markup, level="work"):
    element = f"<{level}>{markup}</{level}>"
    parts = (element,) if level == "work" else ("", element)
    return catalogue_of(folder, header(*parts)).entities[0]


def written(entity, name, texts):
    """The markup inside the outermost entity afterwards."""
    with entity.catalogue.edit() as edit:
        set_field(edit, entity, name, texts)
    text = re.sub(r"\n *", "", entity.document.checked_bytes().decode()).replace('"', "'")
    return re.search(r"<(work|manifestation)>(.*)</\1>", text)[2]


def performers(markup):
    return f"<perfMedium><perfResList>{markup}</perfResList></perfMedium>"
