"""Finds and names the edits between a sentence and its correction, in ERRANT's scheme."""
