"""Validation against the built-in content models, RELAX NG schemas and Schematron rules."""
