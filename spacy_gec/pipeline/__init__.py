"""The spaCy side: factories, registered functions and Doc extensions."""
