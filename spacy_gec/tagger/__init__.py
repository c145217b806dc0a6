"""The edit tagger in use: its labels, its input and its network."""
