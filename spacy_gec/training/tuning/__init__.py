"""Tunes presets on annotated sentences, and calibrates their confidences."""
