"""Lossless documents, reversible edits and atomic writes. Knows no MEI."""
