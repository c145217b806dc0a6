"""Getting the public corpora, and converting those that are not published as M2."""
