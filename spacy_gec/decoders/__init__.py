"""Search: from analysed sentences to chosen edits."""
