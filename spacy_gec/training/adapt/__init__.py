"""Continues a model on a user's corrections, with none of its own training data."""
