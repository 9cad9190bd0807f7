"""Putting new elements where the content model wants them, and clearing emptied containers."""

from ..xml import layout
from ..xml.nodes import XML_ID, Element, is_blank, local_name
from ..xml.transaction import Transaction
from .names import children, new_element
from .versions import Version


def predecessor(parent: Element, name: str, version: Version) -> Element | None:
    """The child after which a new one of this name belongs; None for the first place."""
    from .content_model import content_model  # Slow to import, and an audit places nothing.

    index = content_model(version).insertion_index(parent, name)
    return parent[index - 1] if index else None


def place(tx: Transaction, parent: Element, element: Element, version: Version) -> Element:
    after = predecessor(parent, local_name(element), version)
    return layout.insert(tx, parent, element, after=after)


def ensure_path(tx: Transaction, parent: Element, path: str, version: Version) -> Element:
    """The last element at a path of names such as `physDesc/extent`, made as far as needed."""
    for name in path.split("/"):
        existing = children(parent, name)
        parent = existing[-1] if existing else place(tx, parent, new_element(name), version)
    return parent


def is_bare(container: Element) -> bool:
    """Holds nothing, not even a head or a comment, and has no attribute but an id."""
    return (
        layout.last_child(container) is None
        and is_blank(container.text)
        and all(name == XML_ID for name in container.attrib)
    )
