"""Evaluations and ablations, as tables."""
