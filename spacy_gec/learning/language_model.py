"""Queries on a KenLM model. Scores are base-10 log probabilities."""

from collections.abc import Sequence
from pathlib import Path

import kenlm


class LanguageModel:
    """A token given to it may hold spaces, and then counts as several words."""

    def __init__(self, path: Path) -> None:
        config = kenlm.Config()
        config.show_progress = False
        config.arpa_complain = kenlm.ARPALoadComplain.NONE
        self.kenlm = kenlm.Model(str(path), config)
        self.reach: int = self.kenlm.order - 1

    def score(self, tokens: Sequence[str]) -> float:
        return self.kenlm.score(" ".join(tokens))

    def window(self, tokens: Sequence[str], start: int, end: int, new: Sequence[str]) -> float:
        """Score the stretch that putting `new` at a span can affect.

        Two such scores for one span differ by just what the whole sentences' scores do.
        """
        left, right = start - self.reach, end + self.reach
        text = " ".join([*tokens[max(left, 0) : start], *new, *tokens[end:right]])
        return self.kenlm.score(text, left < 0, right > len(tokens))

    def fillers(
        self, tokens: Sequence[str], start: int, end: int, options: Sequence[Sequence[str]]
    ) -> list[float]:
        """Score each option in a span, up to two words past it. Quicker than `window` for many."""
        advance = self.kenlm.BaseScore
        context, one, other = kenlm.State(), kenlm.State(), kenlm.State()
        if start < self.reach:
            self.kenlm.BeginSentenceWrite(context)
        else:
            self.kenlm.NullContextWrite(context)
        for word in " ".join(tokens[max(start - self.reach, 0) : start]).split():
            advance(context, word, one)
            context, one = one, context
        following = [*" ".join(tokens[end : end + 2]).split(), "</s>"][:2]
        scores = []
        for option in options:
            state, total = context, 0.0
            for word in (*option, *following):
                total += advance(state, word, one)
                state, one, other = one, other, one
            scores.append(total)
        return scores
