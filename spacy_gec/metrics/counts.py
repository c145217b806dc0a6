"""The statistics of one sentence or a corpus, and the choice among annotators."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Counts:
    """Numbers of edits. They add up: `a + b`, or `sum(counts, Counts())`."""

    correct: int = 0
    proposed: int = 0
    gold: int = 0

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(
            self.correct + other.correct, self.proposed + other.proposed, self.gold + other.gold
        )

    @property
    def precision(self) -> float:
        return self.correct / self.proposed if self.proposed else 1.0

    @property
    def recall(self) -> float:
        return self.correct / self.gold if self.gold else 1.0

    def f(self, beta: float = 0.5) -> float:
        weight = beta * beta
        denominator = weight * self.gold + self.proposed
        return (1 + weight) * self.correct / denominator if denominator else 1.0


def choose_annotators(sentences: Iterable[Sequence[Counts]], beta: float = 0.5) -> list[Counts]:
    """Take for each sentence, in turn, the annotator that gives the best corpus F so far."""
    sentences = list(sentences)
    return [options[i] for options, i in zip(sentences, choose_indices(sentences, beta))]


def choose_indices(sentences: Iterable[Sequence[Counts]], beta: float) -> list[int]:
    total = Counts()
    chosen = []
    for options in sentences:
        best = 0
        if len(options) > 1:
            merits = [merit(total + counts, beta) for counts in options]
            best = merits.index(max(merits))
        chosen.append(best)
        total += options[best]
    return chosen


def merit(counts: Counts, beta: float) -> tuple[float, int, float]:
    """Order by F, then by more correct edits, then by the smaller denominator of F."""
    return counts.f(beta), counts.correct, -(counts.proposed + beta * beta * counts.gold)
