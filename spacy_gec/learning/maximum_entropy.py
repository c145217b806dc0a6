"""Maximum entropy (multinomial logistic regression) over hashed binary features.

Only the commonest features get weights, so the size of a model is a setting and rare features do
not collide with useful ones.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.protocols import Floats
from .arrays import Arrays, likeliest_factor, log_softmax, quantise

FEATURE_BITS = 28
_BATCH_SIZE = 1024
_FEWEST_BATCHES = 30
_WEIGHT_LEVELS = 63

Integers = NDArray[np.integer[Any]]


@dataclass(frozen=True)
class MaximumEntropy:
    features: Integers
    """The hashes that have weights, in ascending order."""
    weights: NDArray[np.int8]
    """A row for each feature and a column for each class."""
    scale: float
    bits = FEATURE_BITS

    @staticmethod
    def from_arrays(stored: Arrays) -> "MaximumEntropy":
        features = np.cumsum(stored["gaps"], dtype=np.int64)
        return MaximumEntropy(features, stored["weights"], float(stored["scale"]))

    def to_arrays(self) -> dict[str, Any]:
        gaps = np.diff(self.features, prepend=0).astype(np.uint32)
        return {"gaps": gaps, "weights": self.weights, "scale": self.scale}

    def log_probabilities(self, instances: Integers) -> Floats:
        return log_softmax(self.scores(instances))

    def scores(self, instances: Integers) -> Floats:
        """Return a row of class scores for each row of feature hashes."""
        rows, known = _find(self.features, instances)
        sums = (self.weights[rows] * known[:, :, None]).sum(axis=1, dtype=np.int32)
        return sums * self.scale

    def calibrated(self, instances: Integers, labels: Integers) -> "MaximumEntropy":
        """Return the model whose softmax is likeliest on held-out instances."""
        factor = likeliest_factor(self.scores(instances), labels)
        return MaximumEntropy(self.features, self.weights, self.scale * factor)


def fit_maximum_entropy(
    instances: Integers,
    labels: Integers,
    classes: int,
    max_features: int,
    epochs: int = 2,
    rate: float = 0.1,
    damping: float = 0.3,
) -> MaximumEntropy:
    """Maximise the likelihood by AdaGrad. Hashes must be below 2 ** FEATURE_BITS.

    Few epochs and `damping`, which shortens a feature's first steps, stand in for a prior.
    """
    if not len(instances):
        raise ValueError("There are no instances to train a maximum-entropy model on.")
    features = commonest(instances, max_features)
    weights = np.zeros((len(features), classes))
    squares = np.full_like(weights, damping)
    size = min(_BATCH_SIZE, 1 + len(instances) // _FEWEST_BATCHES)
    random = np.random.default_rng(0)
    for _ in range(epochs):
        order = random.permutation(len(instances))
        for first in range(0, len(order), size):
            batch = order[first : first + size]
            hashes, places = np.unique(instances[batch].ravel(), return_inverse=True)
            rows, known = _find(features, hashes)
            current = weights[rows] * known[:, None]
            errors = np.exp(log_softmax(current[places.reshape(len(batch), -1)].sum(axis=1)))
            errors[np.arange(len(batch)), labels[batch]] -= 1
            spread = np.repeat(errors.T, instances.shape[1], axis=1)
            gradient = np.column_stack([np.bincount(places, column) for column in spread])[known]
            rows = rows[known]
            squares[rows] = summed = squares[rows] + gradient**2
            weights[rows] = current[known] - rate * gradient / np.sqrt(summed)
    return MaximumEntropy(features, *quantise(weights, _WEIGHT_LEVELS))


def commonest(instances: Integers, most: int) -> Integers:
    features, counts = np.unique(instances, return_counts=True)
    return np.sort(features[np.argsort(-counts, kind="stable")[:most]]).astype(np.int64)


def _find(features: Integers, hashes: Integers) -> tuple[Integers, NDArray[np.bool_]]:
    """Return a row for each hash, and whether it is the hash's own."""
    rows = np.minimum(np.searchsorted(features, hashes), len(features) - 1)
    return rows, features[rows] == hashes
