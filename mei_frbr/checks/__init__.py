"""The audit, validation and queries."""
