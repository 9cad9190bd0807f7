"""Conversion between one file for a composite work and one file for each of its parts."""
