"""Named fields, as a document class defines them, over the elements of any MEI version."""
