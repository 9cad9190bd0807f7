"""Export, import and publication."""
