"""The product's own words in the user's language. See docs/translating.md.

The language is English, unless the editor has called `set_language` or code runs inside
`with language(...)`. The catalogues are read when a text is first wanted in another language.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from functools import cache
from typing import NamedTuple, ParamSpec, TypeVar

from .resource_files import resource_path

ENGLISH = "en"
LANGUAGES = {ENGLISH: "English", "de": "Deutsch"}
"""The codes of the languages that are offered, and what each calls itself."""

_THOUSANDS_SEPARATORS = {"de": "."}
_P = ParamSpec("_P")
_R = TypeVar("_R")

Override = Callable[[str, int], str]
"""Given a text and its count (or -1), returns a translation, or the text if it has none."""

_process_language = ENGLISH
_override: Override | None = None
_is_editor = False
_block_language: ContextVar[str | None] = ContextVar("language", default=None)


def offered_language(tag: str) -> str:
    """`de` for `de-AT` or `de_CH`; English for a language that is not offered."""
    code = tag.replace("_", "-").partition("-")[0].lower()
    return code if code in LANGUAGES else ENGLISH


def set_language(tag: str, override: Override | None = None) -> None:
    """For the whole process. Only the editor calls this, with a user's own translation if any."""
    global _process_language, _override
    _process_language, _override = offered_language(tag), override


def set_in_editor(is_editor: bool) -> None:
    global _is_editor
    _is_editor = is_editor


def in_editor() -> bool:
    """Whether advice should name the editor's controls, and not the command line's flags."""
    return _is_editor


def current_language() -> str:
    return _block_language.get() or _process_language


@contextmanager
def language(tag: str) -> Iterator[None]:
    """Use this language in a block, or as a decorator in a function that is no generator."""
    token = _block_language.set(offered_language(tag))
    try:
        yield
    finally:
        _block_language.reset(token)


def keeping_language(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """`function`, for other threads to run in the language that holds here and now."""
    context = copy_context()
    return lambda *arguments, **options: context.copy().run(function, *arguments, **options)


def N_(text: str) -> str:
    """Mark a text for translators. It goes through `tr` where it is shown."""
    return text


def tr(text: str, /, **values: object) -> str:
    """Translate, then fill in `{names}`."""
    return _filled(_translated("", text, -1) or text, text, values)


def trc(context: str, text: str, /, **values: object) -> str:
    """`tr` for a word with several senses: `trc("of a table", "Key")`."""
    return _filled(_translated(context, text, -1) or text, text, values)


def trn(singular: str, plural: str, n: int, /, **values: object) -> str:
    """`tr` for a text that counts: `trn("{n} file", "{n} files", 3)`."""
    english = singular if n == 1 else plural
    return _filled(_translated("", plural, n) or english, english, values | {"n": grouped(n)})


def grouped(n: int) -> str:
    """A count with its thousands marked: 1,195 or 1.195."""
    return f"{n:,}".replace(",", _THOUSANDS_SEPARATORS.get(current_language(), ","))


def _translated(context: str, text: str, n: int) -> str:
    """Empty if there is no translation. A text that counts is known by its plural."""
    code = _block_language.get()
    if code is None and _override and (own := _override(text, n)) != text:
        return own
    code = code or _process_language
    if code == ENGLISH:
        return ""
    known = _translations(code)
    if n < 0:
        return known.texts.get((context, text), "")
    return known.plurals.get(text, {}).get(known.plural_form(n), "")


def _filled(translated: str, english: str, values: dict[str, object]) -> str:
    if not values:
        return translated
    try:
        return translated.format(**values)
    except (AttributeError, LookupError, TypeError, ValueError):
        return english.format(**values)  # A slip in a translation must not stop the work.


class _Translations(NamedTuple):
    texts: dict[tuple[str, str], str]
    plurals: dict[str, dict[int, str]]
    plural_form: Callable[[int], int]


@cache
def _translations(code: str) -> _Translations:
    from gettext import c2py

    import polib

    texts, plurals, rule = {}, {}, "n != 1"
    for path in sorted(resource_path("translations", code).glob("*.po")):
        catalogue = polib.pofile(str(path), encoding="utf-8")
        rule = catalogue.metadata["Plural-Forms"].partition("plural=")[2].rstrip("; ")
        for entry in catalogue.translated_entries():
            if entry.msgid_plural:
                plurals[entry.msgid_plural] = entry.msgstr_plural
            else:
                texts[entry.msgctxt or "", entry.msgid] = entry.msgstr
    return _Translations(texts, plurals, c2py(rule))
