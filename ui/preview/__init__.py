"""Showing a change before it is made: outlines before and after, the diff, and remarks."""

from .dialog import Comparison, Report, show_changes
from .trial import preview_edit

__all__ = ["Comparison", "Report", "preview_edit", "show_changes"]
