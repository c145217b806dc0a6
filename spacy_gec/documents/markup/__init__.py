"""What a document's format adds to its prose."""
