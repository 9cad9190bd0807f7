"""Languages, which catalogues give as a code, as an id or only by name."""

import re
from functools import cache

from ..mei.fields.loading import built_in_class
from ..mei.names import text_of
from ..xml.nodes import XML_ID, Element
from .records import Language

_TAG = re.compile(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*|[xiXI](?:-[A-Za-z0-9]{1,8})+")


def is_tag(text: str) -> bool:
    return bool(_TAG.fullmatch(text))


def language_in(element: Element) -> Language:
    """Of a `language` element. MerMEId makes the code its id, numbered if need be: `en_3`."""
    name = text_of(element)
    id_ = re.sub(r"_\d+$", "", element.get(XML_ID, ""))
    codes = (element.get("codedval", "").strip(), _codes().get(name.casefold(), ""))
    code = next(filter(is_tag, codes), "") or next(filter(_is_known, (id_, name)), "")
    return Language(code, name)


def language_of(words: str) -> Language:
    """From a code or an English name."""
    code = _codes().get(words.strip().casefold()) or (words if is_tag(words) else "")
    return Language(code, _names().get(shortest(code), words))


@cache
def shortest(code: str) -> str:
    """As BCP 47 and HTTP have it: `en` for `eng`."""
    if len(code.partition("-")[0]) != 3:
        return code
    import langcodes

    return langcodes.standardize_tag(code) if langcodes.tag_is_valid(code) else code


@cache
def three_letters(code: str) -> str:
    """As Akoma Ntoso has it: `dan` for `da`."""
    import langcodes

    try:
        return langcodes.Language.get(code).to_alpha3() if code else ""
    except (LookupError, ValueError):
        return code


@cache
def _is_known(code: str) -> bool:
    if not is_tag(code) or code in _names():
        return is_tag(code)
    import langcodes

    return langcodes.tag_is_valid(code)


@cache
def _names() -> dict[str, str]:
    title = next(field for field in built_in_class().fields["work"] if field.name == "title")
    return dict(next(field for field in title.fields if field.name == "language").terms)


@cache
def _codes() -> dict[str, str]:
    return {name.casefold(): code for code, name in _names().items()}
