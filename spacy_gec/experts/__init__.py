"""From hypotheses to feature values."""
