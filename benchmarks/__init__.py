"""Speed, memory and exhaustive checks, run by hand."""
