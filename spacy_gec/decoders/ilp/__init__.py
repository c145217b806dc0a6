"""Joint inference as an integer linear program (Wu and Ng 2013)."""
