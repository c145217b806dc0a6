"""Grammatical error correction for English as spaCy components."""
