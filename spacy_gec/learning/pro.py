"""Pairwise ranking optimisation (Hopkins and May 2011)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.protocols import Floats
from .logistic import fit_logistic


@dataclass(frozen=True)
class RankedList:
    """The hypotheses of one sentence."""

    features: Floats
    metric: Floats
    importance: Floats
    """The weight of a pair that this hypothesis wins."""


def pro_weights(
    lists: Sequence[RankedList],
    rng: np.random.Generator,
    samples: int = 5000,
    kept: int = 50,
    min_difference: float = 0.05,
    l2: float = 1.0,
) -> Floats | None:
    """Return the weights that best rank sampled pairs, or None if no two hypotheses differ."""
    differences, importance = [], []
    for ranked in lists:
        first, second = rng.integers(len(ranked.metric), size=(2, samples))
        gap = ranked.metric[first] - ranked.metric[second]
        widest = np.argsort(-np.abs(gap), kind="stable")[:kept]
        widest = widest[np.abs(gap[widest]) >= min_difference]
        winners = np.where(gap[widest] > 0, first[widest], second[widest])
        losers = first[widest] + second[widest] - winners
        differences.append(ranked.features[winners] - ranked.features[losers])
        importance.append(ranked.importance[winners])
    weight = np.concatenate(importance)
    if not len(weight):
        return None
    # With no intercept, a pair and its mirror image give the same loss, so one is enough.
    return fit_logistic(np.vstack(differences), np.ones(len(weight)), weight, l2)
