"""Fits confidences to the share of corrections that are right, and measures the fit."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...core.outcome import Outcome
from ...core.protocols import Floats
from ...decoders.beam.sure import LOWEST_SURE, SURE
from ...learning.arrays import sigmoid
from ...learning.logistic import fit_logistic
from ..data.learner_data import Annotated
from ..data.targets import Targets

_SURE_STEP = 0.005
_FEWEST_SURE = 100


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


def lowest_sure(judged: Floats, calibration: Sequence[float], precision: float = SURE) -> float:
    """Return the least recalibrated confidence from which up the share `precision` is right."""
    slope, intercept = recalibrate(judged, calibration)
    confidences = sigmoid(slope * _scores(judged, calibration) + intercept)
    for least in np.arange(LOWEST_SURE, SURE, _SURE_STEP):
        right = judged[confidences >= least, 1]
        if len(right) >= _FEWEST_SURE and right.mean() >= precision:
            return round(float(least), 3)
    return SURE


def _scores(judged: Floats, calibration: Sequence[float]) -> Floats:
    slope, intercept = calibration
    confidence = np.clip(judged[:, 0], 1e-9, 1 - 1e-9)
    return (np.log(confidence / (1 - confidence)) - intercept) / slope


def calibration_error(judged: Floats, bins: int = 10) -> float:
    """The mean gap between confidence and the share right, over equal-width bins."""
    which = np.minimum((judged[:, 0] * bins).astype(int), bins - 1)
    gaps = np.bincount(which, judged[:, 0] - judged[:, 1], bins)
    return float(np.abs(gaps).sum() / max(len(judged), 1))
