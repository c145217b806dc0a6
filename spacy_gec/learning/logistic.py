"""Logistic regression on dense features."""

import numpy as np

from ..core.protocols import Floats
from .arrays import sigmoid


def fit_logistic(
    features: Floats,
    targets: Floats,
    importance: Floats | None = None,
    l2: float = 1.0,
    centre: Floats | None = None,
) -> Floats:
    """Return the likeliest weights under a Gaussian prior around `centre`, with no intercept."""
    from scipy.optimize import minimize

    weight = np.ones(len(targets)) if importance is None else importance
    prior = np.zeros(features.shape[1]) if centre is None else centre

    def loss(weights: Floats) -> tuple[float, Floats]:
        logits, offset = features @ weights, weights - prior
        value = weight @ (np.logaddexp(0, logits) - targets * logits) + l2 / 2 * offset @ offset
        return float(value), features.T @ (weight * (sigmoid(logits) - targets)) + l2 * offset

    return minimize(loss, prior, jac=True, method="L-BFGS-B").x
