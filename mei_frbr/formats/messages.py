"""`tr` and its kin for reports: in the user's language, even while a writer works in English."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import ParamSpec

from .. import translation
from ..translation import N_ as N_

_P = ParamSpec("_P")
_users_language: ContextVar[str | None] = ContextVar("users_language", default=None)


@contextmanager
def writing_in_english() -> Iterator[None]:
    """For all but the texts that this module translates."""
    token = _users_language.set(_users_language.get() or translation.current_language())
    try:
        with translation.language(translation.ENGLISH):
            yield
    finally:
        _users_language.reset(token)


def users_language() -> AbstractContextManager[None]:
    """For a block whose texts go into a report."""
    code = _users_language.get()
    return translation.language(code) if code else nullcontext()


def _for_the_user(translate: Callable[_P, str]) -> Callable[_P, str]:
    def translated(*arguments: _P.args, **values: _P.kwargs) -> str:
        with users_language():
            return translate(*arguments, **values)

    return translated


tr = _for_the_user(translation.tr)
trc = _for_the_user(translation.trc)
trn = _for_the_user(translation.trn)
grouped = _for_the_user(translation.grouped)
