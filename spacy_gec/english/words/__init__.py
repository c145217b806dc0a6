"""Words out of context: lexicon, inflection, spelling, and a or an."""
