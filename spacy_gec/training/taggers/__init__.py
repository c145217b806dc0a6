"""Trains the edit taggers: one network, one trainer, and a recipe for each."""
