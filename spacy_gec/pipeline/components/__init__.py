"""The spaCy components, and the steps that they run."""
