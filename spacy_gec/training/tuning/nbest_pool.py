"""N-best lists with their M2 counts, and what tuning does with them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ...core.protocols import Floats
from ...learning.pro import RankedList
from ...metrics import Counts, GoldSentence, sentence_counts

Words = tuple[str, ...]


@dataclass
class Pool:
    """Every hypothesis of one sentence that some iteration has ranked high."""

    gold: GoldSentence
    features: dict[Words, Floats] = field(default_factory=dict)
    counts: dict[Words, list[Counts]] = field(default_factory=dict)

    def add(self, words: Words, features: Floats) -> None:
        self.features[words] = features.copy()
        if words not in self.counts:
            self.counts[words] = sentence_counts(words, self.gold)

    def matrix(self) -> Floats:
        return np.array(list(self.features.values()))

    def ranked(self, scale: Floats, beta: float, valid_weight: float) -> RankedList:
        best = [max(counts, key=lambda c: c.f(beta)) for counts in self.counts.values()]
        metric = np.array([counts.f(beta) for counts in best])
        importance = np.array([valid_weight if counts.correct else 1.0 for counts in best])
        return RankedList(self.matrix() / scale, metric, importance)


class PoolScorer:
    """Gives the corpus score that a weight vector would get by choosing within the pools."""

    def __init__(self, pools: Sequence[Pool], beta: float) -> None:
        self._beta = beta
        self._features = np.vstack([pool.matrix() for pool in pools])
        sizes = [len(pool.features) for pool in pools]
        self._owners = np.repeat(np.arange(len(pools)), sizes)
        self._firsts = np.cumsum([0, *sizes[:-1]])
        all_counts = [counts for pool in pools for counts in pool.counts.values()]
        # Which annotator counts depends on the running total; a typical total stands in for it.
        typical = Counts(250, 450, 1000)
        chosen = [max(options, key=lambda c: (typical + c).f(beta)) for options in all_counts]
        self._table = np.array([(c.correct, c.proposed, c.gold) for c in chosen])

    def _winners(self, weights: Floats) -> np.ndarray:
        scores = self._features @ weights
        best = np.flatnonzero(scores == np.maximum.reduceat(scores, self._firsts)[self._owners])
        return best[np.unique(self._owners[best], return_index=True)[1]]

    def f(self, weights: Floats) -> float:
        return Counts(*self._table[self._winners(weights)].sum(axis=0).tolist()).f(self._beta)

    def line_search(self, weights: Floats, direction: Floats, steps: Floats) -> Floats:
        """Move along a direction to the best corpus F, smoothed so that luck does not decide."""
        scores = np.array([self.f(weights + step * direction) for step in steps])
        smoothed = np.convolve(np.pad(scores, 2, mode="edge"), [1, 2, 3, 2, 1], mode="valid")
        best = np.flatnonzero(smoothed == smoothed.max())
        return weights + steps[best[np.abs(steps[best]).argmin()]] * direction
