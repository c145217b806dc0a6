"""What a document's format adds to its prose. Each format has a module that fills in a Layout."""
