"""Content models, document classes, templates and icons."""
