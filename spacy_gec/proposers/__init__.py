"""From a sentence to the edits worth trying on it."""
