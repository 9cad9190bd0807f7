"""Migrating files to another MEI version, with a preview."""
