"""The paired bootstrap: whether one system's F differs from another's by more than chance."""

from collections.abc import Sequence
from typing import NamedTuple

from .counts import Counts


class Comparison(NamedTuple):
    f_a: float
    f_b: float
    difference: float
    """F of B minus F of A."""
    interval: tuple[float, float]
    """The middle 95% of the differences in the samples."""
    p_value: float
    """Two-sided."""


def paired_bootstrap(
    a: Sequence[Counts],
    b: Sequence[Counts],
    beta: float = 0.5,
    *,
    samples: int = 1000,
    seed: int = 0,
) -> Comparison:
    """Compare two systems, given each one's `corpus_counts` on the same sentences."""
    import numpy as np  # Here, as it would double the start-up time of the other scorers.

    if len(a) != len(b) or not a:
        raise ValueError(f"Both systems need the same sentences, but have {len(a)} and {len(b)}.")
    if samples < 1:
        raise ValueError(f"samples must be 1 or more, not {samples}.")
    table = np.array([[(c.correct, c.proposed, c.gold) for c in pair] for pair in zip(a, b)])
    generator = np.random.default_rng(seed)
    differences = np.empty(samples)
    for sample in range(samples):
        total_a, total_b = table[generator.integers(len(a), size=len(a))].sum(axis=0).tolist()
        differences[sample] = Counts(*total_b).f(beta) - Counts(*total_a).f(beta)
    low, high = np.percentile(differences, [2.5, 97.5]).tolist()
    rarer_side = int(min((differences <= 0).sum(), (differences >= 0).sum()))
    # Adding one keeps a finite number of samples from claiming p = 0.
    p_value = min(1.0, 2 * (rarer_side + 1) / (samples + 1))
    f_a, f_b = sum(a, Counts()).f(beta), sum(b, Counts()).f(beta)
    return Comparison(f_a, f_b, f_b - f_a, (low, high), p_value)
