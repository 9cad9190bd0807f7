"""Which elements are FRBR entities, and where their children, titles and relations stand.

Reading accepts either version's spelling of a container, because real files mix them. Writing uses
the file's own.
"""

from enum import StrEnum

from ..xml.nodes import Element, has_own_words
from .mentions import XINCLUDE, XINCLUDE_FALLBACK
from .names import along, child, tag, text_of
from .versions import Version


class Level(StrEnum):
    WORK = "work"
    EXPRESSION = "expression"
    MANIFESTATION = "manifestation"
    ITEM = "item"

    @property
    def member_level(self) -> "Level | None":
        """The level that an entity of this one lists inside itself."""
        return {Level.WORK: Level.EXPRESSION, Level.MANIFESTATION: Level.ITEM}.get(self)


MUSIC = tag("music")
SHELLS = (tag("mei"), tag("meiCorpus"))
"""The outer elements, which hold headers and music."""
TITLE = tag("title")
SOURCE_LIST = tag("sourceDesc")
"""It holds citations, or before MEI 4 manifestations."""
RELATION = tag("relation")
RELATION_LIST = tag("relationList")
COMPONENT_CONTAINERS = (tag("componentList"), tag("componentGrp"))
MEMBER_CONTAINERS = (tag("expressionList"), tag("itemList"))
CONTAINERS = (*MEMBER_CONTAINERS, *COMPONENT_CONTAINERS)

_SOURCE = tag("source")
_LEVELS: dict[object, Level] = {tag(level): level for level in Level} | {
    _SOURCE: Level.MANIFESTATION
}
ENTITY_TAGS = tuple(str(name) for name in _LEVELS)
_LISTS: dict[object, Level] = {
    tag("workList"): Level.WORK,
    tag("workDesc"): Level.WORK,
    tag("manifestationList"): Level.MANIFESTATION,
    SOURCE_LIST: Level.MANIFESTATION,
    tag("expressionList"): Level.EXPRESSION,
    tag("itemList"): Level.ITEM,
}
_ABOVE_LISTS = frozenset(tag(name) for name in ("fileDesc", "meiHead", "mei", "meiCorpus"))


def level_of(element: Element, version: Version) -> Level | None:
    """None for what is no entity: a `source` from 4.0 on, or a `work` quoted in `extMeta`."""
    level = _LEVELS.get(name := element.tag)
    if level is None or (name == _SOURCE and version.has_citations):
        return None
    container = element.getparent()
    while container is not None and (name := container.tag) in (XINCLUDE, XINCLUDE_FALLBACK):
        container = container.getparent()  # The catalogue knows whether a fallback is in force.
    if container is None:
        return level
    if name not in COMPONENT_CONTAINERS and _LISTS.get(name) is not level:
        return None
    above = container.getparent()
    if name in CONTAINERS:
        return level if above is None or level_of(above, version) else None
    while above is not None and above.tag in _ABOVE_LISTS:
        above = above.getparent()
    return level if above is None else None


def element_name(level: Level, version: Version) -> str:
    return version.spelling.manifestation if level is Level.MANIFESTATION else level.value


def container_name(parent: Level, level: Level, version: Version) -> str | None:
    """The container in which an entity holds one of `level`; None if it cannot."""
    if level is parent:
        return version.spelling.components
    return f"{level}List" if level is parent.member_level else None


def list_path(level: Level, version: Version) -> str | None:
    """From `meiHead` to the list of a level's outermost entities; None if it has no such list."""
    spelling = version.spelling
    return {Level.WORK: spelling.work_list, Level.MANIFESTATION: spelling.manifestation_list}.get(
        level
    )


def listed_level(container: Element) -> Level | None:
    """The level that a list such as `workList` is for; None for one of components."""
    return _LISTS.get(container.tag)


def root_list_level(root: Element, version: Version) -> Level | None:
    """The level that a file holds if its root is itself a list of entities."""
    cites = root.tag == SOURCE_LIST and version.has_citations
    return None if cites else _LISTS.get(root.tag)


def is_entity_or_list(name: str, version: Version) -> bool:
    """Whether an element of this name is an entity or one of the lists that only hold entities."""
    if name in ("source", "sourceDesc"):  # The list also holds citations, and words about sources.
        return name == version.spelling.manifestation
    return tag(name) in (*ENTITY_TAGS, *CONTAINERS, *_LISTS)


def heads(root: Element) -> list[Element]:
    """A file's `meiHead` elements: one as a rule, several in a corpus, none in a fragment."""
    if root.tag == tag("meiHead"):
        return [root]
    return along(root, "meiHead") + along(root, "mei/meiHead")


def music_in(top: Element) -> list[Element]:
    """The `music` of a file, or of each file in a corpus."""
    if top.tag in SHELLS:
        return [music for each in top for music in music_in(each)]
    return [top] if top.tag == MUSIC else []


def citations(root: Element, version: Version) -> list[Element]:
    """The `source` elements of MEI 4 and later, which cite and are no entities."""
    if not version.has_citations:
        return []
    return [source for head in heads(root) for source in along(head, "fileDesc/sourceDesc/source")]


def holder_of(relation: Element) -> Element | None:
    """The element in whose relation list a relation stands."""
    parent = relation.getparent()
    if parent is None or parent.tag != RELATION_LIST:
        return None
    while parent is not None and parent.tag == RELATION_LIST:
        parent = parent.getparent()
    return parent


def subjects_of(relation: Element) -> list[str]:
    """The pointers of `@plist`, which name the subjects in place of the entity around."""
    return relation.get("plist", "").split()


def pointer_attribute(relation: Element) -> str:
    """`target`; without one, the `plist` of a mutual relation, else any `corresp`."""
    if relation.get("target", "").strip():
        return "target"
    if len(set(subjects_of(relation))) > 1:
        return "plist"
    return "corresp" if relation.get("corresp", "").strip() else "target"


def pointers_of(relation: Element) -> list[str]:
    return relation.get(pointer_attribute(relation), "").split()


def title_path(level: Level, version: Version) -> str | None:
    """None for items, which MEI gives no title."""
    if level is Level.ITEM:
        return None
    return "titleStmt/title" if level is Level.MANIFESTATION else version.spelling.work_title


def titles_of(element: Element) -> list[Element]:
    return along(element, "title") + along(element, "titleStmt/title")


def is_split(title: Element) -> bool:
    """Whether a title is only a list of titles: nothing but parts, one of them the main one."""
    parts = list(title.iterchildren("*"))
    return (
        any(part.get("type") == "main" for part in parts)
        and all(part.tag in _TITLE_PARTS for part in parts)
        and not has_own_words(title)
    )


_TITLE_PARTS = (tag("titlePart"), tag("title"))
_TITLE_RANKS = {"main": 0, "": 0, "uniform": 1}
_SECONDARY_TITLES = frozenset({"subordinate", "sub", "alternative", "text_source", "translated"})


def main_title(element: Element) -> Element | None:
    """The element that holds the words of the main title; an empty one if no title has any."""

    def rank(title: Element) -> tuple[bool, int]:
        kind = title.get("type", "")
        return not text_of(title), _TITLE_RANKS.get(kind, 3 if kind in _SECONDARY_TITLES else 2)

    title = min(titles_of(element), key=rank, default=None)
    if title is None or (title.text or "").strip():
        return title
    parts = along(title, "titlePart") + along(title, "title")
    return next((part for part in parts if part.get("type") == "main" and text_of(part)), title)


def file_title(root: Element) -> str:
    description = next((child(head, "fileDesc") for head in heads(root)), None)
    title = None if description is None else main_title(description)
    return "" if title is None else text_of(title)
