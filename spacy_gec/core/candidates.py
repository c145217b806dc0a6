"""Gathers the edits that a decoder may choose from."""

from collections.abc import Sequence

from .edit import Edit
from .protocols import Proposer, Screen
from .sentence import Sentence


def candidates(
    sentence: Sentence, proposers: Sequence[Proposer], screen: Screen | None = None
) -> list[Edit]:
    """Return each distinct edit that the sentence allows, as its first proposer gave it."""
    found: dict[tuple[int, int, tuple[str, ...]], Edit] = {}
    for proposer in proposers:
        for edit in proposer.propose(sentence):
            found.setdefault(edit[:3], edit)
    words = sentence.words
    edits = list(found.values())
    edits = edits if screen is None else screen.keep(sentence, edits)
    return [e for e in edits if sentence.allows(e) and words[e.start : e.end] != e.words]
