"""Text in, text out: a document's prose as words and sentences, and edits written back."""
