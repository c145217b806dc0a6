"""Phrase-based translation into correct English."""
