"""What the package knows of English words and sentences."""
