"""Naming a part of the editor without importing it, so that start-up stays quick."""

from importlib import import_module
from typing import Any


def load(place: str) -> Any:
    """What "module:name" names, the module being counted from this package."""
    module, _, name = place.partition(":")
    return getattr(import_module(f".{module}", __package__), name)
