"""Reads the training data, and puts errors into clean text."""
