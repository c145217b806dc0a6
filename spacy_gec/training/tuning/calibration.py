"""Fits confidences to the share of corrections that are right, and measures the fit."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...core.outcome import Outcome
from ...core.protocols import Floats
from ...learning.arrays import sigmoid
from ...learning.logistic import fit_logistic
from ..data.learner_data import Annotated
from ..data.targets import Targets

_FEWEST_FOR_A_CEILING = 500
_LOWEST_CEILING = 0.8


def calibrate(scores: ArrayLike, right: ArrayLike) -> list[float]:
    """Return the slope and intercept that turn a made edit's score into its confidence.

    Rows of several scores get a slope for each. Only the first is taken to matter beforehand.
    """
    values = np.array(scores, float)
    values = values[:, None] if values.ndim == 1 else values
    mean, spread = np.zeros(values.shape[1]), np.ones(values.shape[1])
    if len(values):
        mean, spread = values.mean(axis=0), np.where(values.std(0) > 1e-9, values.std(0), 1.0)
    features = np.column_stack([(values - mean) / spread, np.ones(len(values))])
    centre = 0.5 * np.eye(features.shape[1])[0]
    fitted = fit_logistic(features, np.array(right, float), centre=centre)
    slopes = fitted[:-1] / spread
    return np.append(slopes, fitted[-1] - slopes @ mean).round(5).tolist()


def judged_confidences(data: Sequence[Annotated], outcomes: Sequence[Outcome]) -> Floats:
    """Return a row for each chosen edit: its confidence, and 1 if an annotator made it too."""
    rows = []
    for item, outcome in zip(data, outcomes):
        targets = Targets(item) if outcome.choices else None
        rows += [(c.confidence, targets.is_right(c.edit)) for c in outcome.choices if targets]
    return np.array(rows, float).reshape(-1, 2)


def recalibrate(judged: Floats, calibration: Sequence[float]) -> list[float]:
    """Return the slope and intercept that make confidences given under `calibration` true."""
    return calibrate(_scores(judged, calibration), judged[:, 1])


def recalibrate_with_ceiling(
    judged: Floats, calibration: Sequence[float]
) -> tuple[list[float], float]:
    """Also fit the confidence at which the curve levels off.

    Annotators miss or rewrite even plain errors, so a curve that rises to 1 cannot fit the top.
    """
    from scipy.optimize import minimize

    plain, scores, right = (
        recalibrate(judged, calibration),
        _scores(judged, calibration),
        judged[:, 1],
    )
    if len(judged) < _FEWEST_FOR_A_CEILING:
        return plain, 1.0

    def loss(values: Floats) -> float:
        chances = (values[2] * sigmoid(values[0] * scores + values[1])).clip(1e-9, 1 - 1e-9)
        return -float(np.log(np.where(right, chances, 1 - chances)).sum())

    bounds = [(0.01, None), (None, None), (_LOWEST_CEILING, 1)]
    *curve, ceiling = minimize(loss, [*plain, 0.99], bounds=bounds).x.round(5).tolist()
    return curve, ceiling


def _scores(judged: Floats, calibration: Sequence[float]) -> Floats:
    slope, intercept = calibration
    confidence = np.clip(judged[:, 0], 1e-9, 1 - 1e-9)
    return (np.log(confidence / (1 - confidence)) - intercept) / slope


def calibration_error(judged: Floats, bins: int = 10) -> float:
    """The mean gap between confidence and the share right, over equal-width bins."""
    which = np.minimum((judged[:, 0] * bins).astype(int), bins - 1)
    gaps = np.bincount(which, judged[:, 0] - judged[:, 1], bins)
    return float(np.abs(gaps).sum() / max(len(judged), 1))
