"""Builds the lexicon."""
