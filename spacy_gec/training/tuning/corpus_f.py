"""The search for the best corpus F, which every tuner uses.

A decoder's decisions are lists of alternatives, of which a linear model takes one each: the
hypotheses of a sentence, or an edit and leaving the text alone. The corpus F is then a step
function of the weights, and is searched in smoothed form, so that luck does not decide.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.ndimage import convolve1d
from scipy.optimize import minimize

from ...core.protocols import Floats
from ...metrics import Counts
from ..data.learner_data import Annotated

# The choice among annotators needs the corpus F, which is not known yet; it hardly depends on it.
_TYPICAL_F = 0.4
# Scores are log odds or log probabilities, so one grid suits every threshold.
_GRID_STEP = 0.05
_THRESHOLD_SMOOTHING = 3.0
_REACH = 20
"""In steps of a grid: how far smoothing reaches, and thresholds beyond the last score."""
_SWEEPS = 3


def worth(counts: Counts, beta: float = 0.5) -> float:
    """Return what a sentence adds to the corpus F, up to a factor."""
    weight = beta * beta
    return (1 + weight) * counts.correct - _TYPICAL_F * (counts.proposed + weight * counts.gold)


def kindest(annotators: Sequence[Counts], beta: float = 0.5) -> Counts:
    return max(annotators, key=lambda counts: worth(counts, beta))


@dataclass(frozen=True)
class Measure:
    """F-beta or, with `false_alarm_cost`, right edits less wrong ones."""

    beta: float = 0.5
    false_alarm_cost: float | None = None
    gold: int = 0
    """The gold edits that the counts leave out."""

    @staticmethod
    def of(data: Sequence[Annotated], beta: float, cost: float | None = None) -> "Measure":
        return Measure(beta, cost, sum(min(map(len, item.gold.edit_sets())) for item in data))

    def __call__(self, counts: Floats) -> Floats:
        """The last axis of `counts` is (correct, proposed, gold)."""
        correct, proposed = counts[..., 0], counts[..., 1]
        if self.false_alarm_cost is not None:
            return correct - self.false_alarm_cost * (proposed - correct)
        return (1 + self.beta**2) * correct / self._denominator(counts)

    def gradient(self, counts: Floats) -> Floats:
        if self.false_alarm_cost is not None:
            return np.array([1 + self.false_alarm_cost, -self.false_alarm_cost, 0])
        f, weight = float(self(counts)), self.beta**2
        return np.array([1 + weight, -f, -f * weight]) / self._denominator(counts)

    def _denominator(self, counts: Floats) -> Floats:
        return np.maximum(counts[..., 1] + self.beta**2 * (counts[..., 2] + self.gold), 1e-9)


class Lists:
    """Lists of `sizes` alternatives, end to end: their features, and (correct, proposed, gold)."""

    def __init__(self, features: Floats, counts: Floats, sizes: ArrayLike) -> None:
        lengths = np.asarray(sizes, np.intp)
        self._firsts = np.cumsum(lengths) - lengths
        self._list = np.repeat(np.arange(len(lengths)), lengths)
        self.features = features - features[self._firsts][self._list]
        self._counts = counts

    @staticmethod
    def of_hypotheses(features: Sequence[Floats], counts: Sequence[Sequence[Counts]]) -> "Lists":
        rows = [(c.correct, c.proposed, c.gold) for own in counts for c in own]
        return Lists(np.vstack(features), np.array(rows, float), [len(own) for own in counts])

    @staticmethod
    def of_edits(features: Floats, right: Floats, times: Floats | float = 1.0) -> "Lists":
        """Each row, which stands for `times` edits, is made if its score is above zero."""
        both, counts = np.zeros((2 * len(right), features.shape[1])), np.zeros((2 * len(right), 3))
        both[1::2], counts[1::2, 0], counts[1::2, 1] = features, right, times
        return Lists(both, counts, np.full(len(right), 2))

    def ranks(self, weights: Floats) -> NDArray[np.intp]:
        """Return the place of the best alternative in each list; of equal ones, the first."""
        return self._winners(self.features @ weights) - self._firsts

    def counts(self, weights: Floats) -> Floats:
        return self._counts[self._winners(self.features @ weights)].sum(axis=0)

    def line_search(
        self,
        start: Floats,
        direction: Floats,
        steps: Floats,
        measure: Measure,
        smoothing: float = 0.65,
        elsewhere: Floats | float = 0.0,
    ) -> Floats:
        """Return the best weights at evenly spaced `steps` along a line; of equals, the nearest.

        The counts at a step are averaged with those at its neighbours, by a logistic curve whose
        scale is `smoothing` steps. `elsewhere` holds the counts of decisions outside these lists.
        """
        scores, slopes = self.features @ start, self.features @ direction
        counts = np.array([self._counts[self._winners(scores + s * slopes)].sum(0) for s in steps])
        kernel = np.cosh(np.arange(-_REACH, _REACH + 1) / (2 * smoothing)) ** -2
        smoothed = convolve1d(counts, kernel / kernel.sum(), axis=0, mode="nearest")
        values = measure(smoothed + elsewhere).round(10)
        best = steps[values == values.max()]
        return start + best[np.abs(best).argmin()] * direction

    def expected(self, weights: Floats, measure: Measure) -> tuple[float, Floats]:
        """Return the measure of the counts expected under a softmax, and its gradient."""
        scores = self.features @ weights
        shares = np.exp(scores - np.maximum.reduceat(scores, self._firsts)[self._list])
        shares /= np.add.reduceat(shares, self._firsts)[self._list]
        total = shares @ self._counts
        gains = self._counts @ measure.gradient(total)
        gains -= np.add.reduceat(shares * gains, self._firsts)[self._list]
        return float(measure(total)), (shares * gains) @ self.features

    def climb(self, start: Floats, measure: Measure, l2: float, centre: Floats | float) -> Floats:
        """Move all the weights at once, where there are too many for line searches.

        `l2` pulls them towards `centre`, as if each feature had unit size, and so keeps the softmax
        from hardening.
        """
        # A rare feature is sized by the values that it takes, not by its many zeros.
        used = np.maximum(np.count_nonzero(np.abs(self.features) > 1e-9, axis=0), 1)
        size = np.sqrt((self.features**2).sum(axis=0) / used)
        size[size < 1e-9] = 1.0

        def loss(scaled: Floats) -> tuple[float, Floats]:
            (value, gradient), offset = (
                self.expected(scaled / size, measure),
                scaled - centre * size,
            )
            return 100 * (l2 / 2 * offset @ offset - value), 100 * (l2 * offset - gradient / size)

        found = minimize(loss, start * size, jac=True, method="L-BFGS-B", options={"maxiter": 120})
        return found.x / size

    def _winners(self, scores: Floats) -> NDArray[np.intp]:
        best = scores == np.maximum.reduceat(scores, self._firsts)[self._list]
        return np.minimum.reduceat(np.where(best, np.arange(len(best)), len(best)), self._firsts)


@dataclass
class Group:
    """The edits that one threshold decides."""

    scores: Floats
    right: Floats
    threshold: float = 0.0

    def counts(self) -> Floats:
        made = self.scores > self.threshold
        return np.array([self.right[made].sum(), made.sum(), 0], float)


def set_thresholds(groups: Sequence[Group], measure: Measure) -> None:
    """Move each group's threshold in turn, to the best measure of all the groups together."""
    groups = [group for group in groups if len(group.scores)]
    for group in groups * min(len(groups), _SWEEPS):
        # Scores go into the grid's cells, which makes the lists few.
        cells, inverse = np.unique(np.ceil(group.scores / _GRID_STEP), return_inverse=True)
        features = np.column_stack([cells, -np.ones(len(cells))])
        right, times = (np.bincount(inverse, own).astype(float) for own in (group.right, None))
        lists = Lists.of_edits(features, right, times)
        _, threshold = lists.line_search(
            start=np.array([1, cells[-1] + _REACH]),
            direction=np.array([0, -1]),
            steps=np.arange(cells[-1] - cells[0] + 2 * _REACH),
            measure=measure,
            smoothing=_THRESHOLD_SMOOTHING,
            elsewhere=sum((other.counts() for other in groups if other is not group), np.zeros(3)),
        )
        group.threshold = round(float(threshold * _GRID_STEP), 2)
