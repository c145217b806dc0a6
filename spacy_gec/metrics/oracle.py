"""The best score that any reranking of n-best lists could reach."""

from collections.abc import Sequence
from typing import NamedTuple, Unpack

from .counts import Counts, choose_annotators
from .m2 import Options, Text, check_lengths, sentence_counts
from .m2_files import GoldSentence


class Oracle(NamedTuple):
    counts: Counts
    """What `m2_score` gives for the chosen hypotheses."""
    ranks: list[int]
    """The index chosen from each list."""


def oracle_score(
    n_best_lists: Sequence[Sequence[Text]],
    gold: Sequence[GoldSentence],
    beta: float = 0.5,
    **options: Unpack[Options],
) -> Oracle:
    """Choose from each list so that corpus F, with the best annotators, is the highest possible.

    F is a ratio of sums, so Dinkelbach's method finds its maximum: given the F reached so far,
    each sentence can choose alone, and the new choices score higher unless that F is the best.
    """
    check_lengths(n_best_lists, gold)
    scored = []
    for index, (hypotheses, sentence) in enumerate(zip(n_best_lists, gold)):
        if isinstance(hypotheses, str) or not hypotheses:
            raise ValueError(f"The n-best list at index {index} must be a list of hypotheses.")
        scored.append([sentence_counts(each, sentence, **options) for each in hypotheses])
    reached, ranks = -1.0, []
    while True:
        choices = [_best_choice(hypotheses, max(reached, 0.0), beta) for hypotheses in scored]
        f = sum((counts for _, counts in choices), Counts()).f(beta)
        if f <= reached:
            break
        reached, ranks = f, [rank for rank, _ in choices]
    chosen = (hypotheses[rank] for hypotheses, rank in zip(scored, ranks))
    return Oracle(sum(choose_annotators(chosen, beta), Counts()), ranks)


def _best_choice(hypotheses: list[list[Counts]], f: float, beta: float) -> tuple[int, Counts]:
    weight = beta * beta

    def gain(choice: tuple[int, Counts]) -> tuple[float, float]:
        counts = choice[1]
        denominator = weight * counts.gold + counts.proposed
        return (1 + weight) * counts.correct - f * denominator, -denominator

    return max(((rank, each) for rank, row in enumerate(hypotheses) for each in row), key=gain)
