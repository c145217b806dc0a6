"""The grid search for the score above which an edit is worth making."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.protocols import Floats
from ...learning.arrays import sigmoid
from ..data.learner_data import Annotated

# Scores are log odds or log probabilities, so one grid suits them all.
_GRID_STEP = 0.05
_SMOOTHING = 0.15
_BEYOND = 20


@dataclass(frozen=True)
class Measure:
    """F-beta against `gold` edits or, with `false_alarm_cost`, right edits less wrong ones."""

    gold: int
    beta: float
    false_alarm_cost: float | None = None

    @staticmethod
    def of(data: Sequence[Annotated], beta: float, cost: float | None = None) -> "Measure":
        return Measure(sum(min(map(len, item.gold.edit_sets())) for item in data), beta, cost)

    def __call__(self, correct: Any, proposed: Any) -> Any:
        if self.false_alarm_cost is not None:
            return correct - self.false_alarm_cost * (proposed - correct)
        weight = self.beta**2
        return (1 + weight) * correct / np.maximum(weight * self.gold + proposed, 1e-9)


def best_threshold(
    scores: Floats, right: Floats, measure: Measure, correct: float = 0, proposed: float = 0
) -> float:
    """Search a grid for the best threshold, given the counts of the edits made elsewhere.

    An edit near a threshold counts in part, so that a few lucky ones do not decide it.
    """
    steps, bins = np.unique(np.round(scores / _GRID_STEP), return_inverse=True)
    grid = np.arange(steps[-1] + _BEYOND, steps[0] - _BEYOND, -1) * _GRID_STEP
    made = sigmoid((steps * _GRID_STEP - grid[:, None]) / _SMOOTHING)
    found, tried = made @ np.bincount(bins, right), made @ np.bincount(bins)
    return round(float(grid[measure(correct + found, proposed + tried).argmax()]), 2)
