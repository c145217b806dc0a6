"""Gathers the edits that a decoder may choose from."""

from collections.abc import Sequence

from .edit import Edit
from .protocols import Proposer, Screen
from .sentence import Sentence


def candidates(
    sentences: Sequence[Sentence], proposers: Sequence[Proposer], screen: Screen | None = None
) -> list[list[Edit]]:
    """Return each distinct edit that a sentence allows, as its first proposer gave it.

    An edit with `log_odds` shuts out the later edits of its words, which could only spoil it.
    """
    worded = [sentence for sentence in sentences if sentence.words]
    narrowed = iter(worded if screen is None else screen.narrow(worded))
    return [_edits(next(narrowed), proposers, screen) if s.words else [] for s in sentences]


def _edits(sentence: Sentence, proposers: Sequence[Proposer], screen: Screen | None) -> list[Edit]:
    found: dict[tuple[int, int, tuple[str, ...]], Edit] = {}
    for proposer in proposers:
        for edit in proposer.propose(sentence):
            found.setdefault(edit[:3], edit)
    words = sentence.words
    edits = list(found.values())
    edits = screen.keep(sentence, edits) if screen and edits else edits
    edits = [e for e in edits if sentence.allows(e) and words[e.start : e.end] != e.words]
    return _without_rivals(edits) if any(edit.log_odds for edit in edits) else edits


def _without_rivals(edits: Sequence[Edit]) -> list[Edit]:
    kept: list[Edit] = []
    listed: list[Edit] = []
    for edit in edits:
        if not any(map(edit.overlaps, listed)):
            kept.append(edit)
            if edit.log_odds > 0:
                listed.append(edit)
    return kept
