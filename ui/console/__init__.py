"""The XPath console."""
