"""The decoder model: a weighted sum of the experts' features (Dahlmeier and Ng 2012, eq. 4)."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from ..core.hypothesis import Hypothesis
from ..core.protocols import EditExpert, Expert, Floats


def probability(log_odds: float) -> float:
    """The sigmoid of one number. Unlike `exp`, `tanh` cannot overflow."""
    return 0.5 + 0.5 * math.tanh(0.5 * log_odds)


class SummedExpert:
    """Scores a hypothesis as the sum of an edit expert's values over its edits."""

    def __init__(self, expert: EditExpert) -> None:
        self._expert = expert
        self.feature_names = expert.feature_names

    def score(self, hypotheses: Sequence[Hypothesis]) -> Floats:
        rows = np.zeros((len(hypotheses), len(self.feature_names)))
        edited = [(i, h.parent, h.edit) for i, h in enumerate(hypotheses) if h.parent and h.edit]
        if edited:
            gains = self._expert.score_edits(
                [(parent.sentence, edit) for _, parent, edit in edited]
            )
            rows[[i for i, _, _ in edited]] = gains + [
                parent.notes[self] for _, parent, _ in edited
            ]
        for hypothesis, row in zip(hypotheses, rows):
            hypothesis.notes[self] = row
        return rows


class LinearModel:
    """`weights` maps feature names to weights; a feature without one counts for nothing."""

    def __init__(
        self,
        experts: Sequence[Expert | EditExpert],
        weights: Mapping[str, float],
        calibration: Sequence[float] = (1.0, 0.0),
    ) -> None:
        self.experts: list[Expert] = [
            SummedExpert(expert) if hasattr(expert, "score_edits") else expert  # type: ignore[arg-type,misc]
            for expert in experts
        ]
        self.feature_names = [name for expert in self.experts for name in expert.feature_names]
        self.weights = np.array([weights.get(name, 0.0) for name in self.feature_names])
        self.calibration = calibration

    def score(self, hypotheses: Sequence[Hypothesis]) -> None:
        """Set each hypothesis's score. Its parent must have been scored before."""
        if not hypotheses:
            return
        features = np.hstack([expert.score(hypotheses) for expert in self.experts])
        # Rounding hides the last bits, which BLAS varies with the size of the batch.
        scores = np.round(features @ self.weights, 8).tolist()
        for hypothesis, row, score in zip(hypotheses, features, scores):
            hypothesis.notes[self] = row
            hypothesis.score = score

    def repeat(self, hypothesis: Hypothesis, like: Hypothesis) -> None:
        """Score a hypothesis by what the same edit added to another. Needs `is_additive`."""
        assert hypothesis.parent is not None and like.parent is not None
        for owner in (self, *self.experts):
            gain = like.notes[owner] - like.parent.notes[owner]
            hypothesis.notes[owner] = hypothesis.parent.notes[owner] + gain
        hypothesis.score = round(hypothesis.parent.score + like.score - like.parent.score, 8)

    @property
    def is_additive(self) -> bool:
        return all(isinstance(expert, SummedExpert) for expert in self.experts)

    def features(self, hypothesis: Hypothesis) -> Floats:
        return hypothesis.notes[self]

    def confidence(self, gain: float) -> float:
        """Turn what an edit added to the score into the probability that it is right."""
        slope, intercept = self.calibration
        return probability(slope * gain + intercept)
