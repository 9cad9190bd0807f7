"""Edit, audit and convert the FRBR metadata in MEI headers."""

__version__ = "0.1.0"
