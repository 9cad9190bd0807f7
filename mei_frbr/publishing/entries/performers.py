"""A counted instrument or voice as readers expect it: “2 flutes”, and never broken in between."""

import re
from functools import cache

from ...mei.fields.translated import translated_shown
from ...mei.fields.values import Value
from ...translation import N_, current_language, tr, trc
from ...xml.nodes import Element

# fmt: off
_PLURALS = (
    N_("sopranos"), N_("mezzo-sopranos"), N_("altos"), N_("tenors"), N_("baritones"), N_("basses"),
    N_("voices"), N_("narrators"), N_("choirs"), N_("flutes"), N_("piccolos"), N_("recorders"),
    N_("oboes"), N_("English horns"), N_("clarinets"), N_("bass clarinets"), N_("basset-horns"),
    N_("saxophones"), N_("bassoons"), N_("double bassoons"), N_("horns"), N_("trumpets"),
    N_("cornets"), N_("cornetts"), N_("trombones"), N_("tubas"), N_("timpani"), N_("harps"),
    N_("guitars"), N_("lutes"), N_("mandolins"), N_("pianos"), N_("harpsichords"), N_("organs"),
    N_("violins"), N_("violas"), N_("cellos"), N_("violoncellos"), N_("double basses"), N_("viols"),
    N_("contrabassoons"), N_("mixed choirs"),
)
# fmt: on
_AFTER_COUNT = re.compile(r"(?:^|(?<=\()|(?<=, ))([0-9]+) (?=[^\W\d])")


def counted(value: Value, line: str) -> str:
    """Only a code's name, or a name exactly as the editor offers it, is put in the plural."""
    if not line[:1].isdigit() and "(" not in line:
        return line
    for each in (value, *value.by_name().get("member", ())):
        count = next((x.text for x in each.by_name().get("count", ())), "")
        if count.isdigit() and count != "1":
            name = translated_shown(each)
            is_coded = not each.text and each.element is not None and _is_only_coded(each.element)
            other = f"×\u00a0{name}" if is_coded and not name.endswith("s") else name
            several = f"{count}\u00a0{_plurals(current_language()).get(name, other)}"
            line = line.replace(f"{count} {name}", several, 1)
    return _AFTER_COUNT.sub("\\1\u00a0", line)


def _is_only_coded(element: Element) -> bool:
    return not any(map(element.get, ("label", "sameas", "copyof")))


@cache
def _plurals(language: str) -> dict[str, str]:
    """In the current language, which is named for the cache."""
    terms = {re.sub("(?<=ss)es$|s$", "", each): each for each in _PLURALS}
    return {
        name: tr(plural)
        for term, plural in terms.items()
        for name in (trc("instrument", term), trc("suggestion", term))
        if name != term or tr(plural) == plural
    }
