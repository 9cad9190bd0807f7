"""The site's templates, and the other files that it takes from `resources/site`."""

from collections.abc import Callable, MutableMapping
from functools import cache
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined
from jinja2.runtime import Context

from ...resource_files import resource_path
from ...translation import grouped, tr, trc, trn
from . import block_html
from .scripts import script_words


class _PlainCalls(Context):
    """None of our functions wants the context, and asking each costs more than calling it."""

    def call(self, function: Callable[..., Any], /, *arguments: Any, **named: Any) -> Any:
        named.pop("_block_vars", None)
        named.pop("_loop_vars", None)
        return function(*arguments, **named)


class _Templates(Environment):
    context_class = _PlainCalls

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """They are copied for every page, which takes long with Jinja's chain of mappings."""
        return {**self.globals, **(d or {})}


def resource(name: str) -> str:
    return resource_path("site", name).read_text(encoding="utf-8")


@cache
def templates() -> Environment:
    environment = _Templates(
        loader=FunctionLoader(resource),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.globals.update(tr=tr, trc=trc, trn=trn, grouped=grouped)
    environment.globals.update(script_words=script_words, blocks=block_html)
    return environment
