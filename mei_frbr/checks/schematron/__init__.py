"""ISO Schematron: the rules inside the official schemas, and a project’s own."""
