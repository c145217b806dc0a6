"""Beam search over whole sentences (Dahlmeier and Ng 2012)."""
