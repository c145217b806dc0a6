"""Decoding of a dependency tree (Zhang and Wang 2014)."""
