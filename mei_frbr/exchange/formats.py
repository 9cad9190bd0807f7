"""The list of formats. The commands, the editor's menus and one contract suite run over it."""

from ..errors import MeiFrbrError
from .aspects import Aspect
from .format import Format

_DESCRIPTION = frozenset(
    {
        Aspect.ENTITIES,
        Aspect.TITLES,
        Aspect.PEOPLE,
        Aspect.DATES,
        Aspect.LANGUAGES,
        Aspect.IDENTIFIERS,
    }
)

FORMATS: tuple[Format, ...] = (
    # Each entry names its module instead of importing it, so that listing formats costs nothing.
)


def format_named(name: str) -> Format:
    for each in FORMATS:
        if each.name == name:
            return each
    known = ", ".join(each.name for each in FORMATS)
    raise MeiFrbrError(f"there is no format “{name}”; known are {known}")
