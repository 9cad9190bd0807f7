"""The mei-frbr command."""
