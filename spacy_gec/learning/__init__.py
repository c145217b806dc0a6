"""Learning algorithms that know nothing of English."""
