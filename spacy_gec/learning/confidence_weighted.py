"""Multi-class confidence-weighted learning (Crammer, Dredze and Kulesza 2009).

Features are binary and hashed. The weight of feature f for class c is entry f + c of one table,
so 36 classes cost no more room than two, and a feature's weights are read in one stride.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ..core.protocols import Floats
from .arrays import Arrays, likeliest_factor, quantise

Indices = NDArray[np.intp]

_LEVELS = 31
"""So many a side cost under 0.1 points of accuracy, and compress better than 127."""


@dataclass(frozen=True)
class LinearClassifier:
    weights: NDArray[np.int8]
    scale: float
    """Turns summed weights into logits."""
    bits: int

    @staticmethod
    def from_arrays(stored: Arrays) -> "LinearClassifier":
        return LinearClassifier(stored["weights"], float(stored["scale"]), int(stored["bits"]))

    def to_arrays(self) -> dict[str, Any]:
        return {"weights": self.weights, "scale": self.scale, "bits": self.bits}

    def scores(self, features: Indices) -> Floats:
        classes = len(self.weights) - (1 << self.bits)
        return _class_sums(self.weights, features, classes, np.int32) * self.scale

    def calibrated(self, features: Indices, labels: Indices) -> "LinearClassifier":
        """Return the classifier whose softmax is likeliest on held-out instances."""
        factor = likeliest_factor(self.scores(features), labels)
        return LinearClassifier(self.weights, self.scale * factor, self.bits)


class ConfidenceWeighted:
    """The diagonal learner in its variance form, with one constraint: the strongest rival."""

    def __init__(self, classes: int, bits: int, confidence: float = 0.5) -> None:
        self.classes, self.bits, self.phi = classes, bits, confidence
        self.mean = np.zeros((1 << bits) + classes, np.float32)
        self.variance = np.ones((1 << bits) + classes, np.float32)

    def update(self, features: Indices, labels: Indices) -> None:
        """Learn from a batch. A batch of one gives exactly the published update."""
        rows = np.arange(len(labels))
        scores = _class_sums(self.mean, features, self.classes, np.float32)
        right = scores[rows, labels]
        scores[rows, labels] = -np.inf
        rivals = scores.argmax(axis=1)
        margin = right - scores[rows, rivals]
        entries = np.hstack([features + labels[:, None], features + rivals[:, None]])
        spread = self.variance[entries].sum(axis=1)
        wrong = margin < self.phi * spread
        entries, margin, spread = entries[wrong], margin[wrong], spread[wrong]
        linear = 1 + 2 * self.phi * margin
        root = np.sqrt(linear**2 - 8 * self.phi * (margin - self.phi * spread))
        alpha = (root - linear) / (4 * self.phi * spread)

        touched, which, uses = np.unique(entries.ravel(), return_inverse=True, return_counts=True)
        signs = np.repeat([1.0, -1.0], features.shape[1])
        push = np.bincount(which, np.outer(alpha, signs).ravel())
        learned = 2 * self.phi * np.bincount(which, np.repeat(alpha, len(signs)))
        precision = 1 / self.variance[touched]
        # One at a time, each instance would meet the precision that the others have added.
        self.mean[touched] += push / (precision + learned * (uses - 1) / uses)
        self.variance[touched] = 1 / (precision + learned)

    def classifier(self) -> LinearClassifier:
        return LinearClassifier(*quantise(self.mean, _LEVELS), self.bits)

    def rows(self, features: Indices) -> tuple[NDArray[np.int8], float]:
        """Return some features' weights for each class, and the size of one level."""
        return quantise(sliding_window_view(self.mean, self.classes)[features], _LEVELS)


def _class_sums(table: NDArray[Any], features: Indices, classes: int, dtype: type) -> NDArray[Any]:
    return sliding_window_view(table, classes)[features].sum(axis=1, dtype=dtype)
