"""The averaged perceptron for ranking (Mizumoto and Matsumoto 2016, figure 2 and equation 1)."""

import random
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from ..core.protocols import Floats


class Ranking(NamedTuple):
    """The hypotheses of one sentence."""

    features: csr_array
    """A row for each. No row names a column twice."""
    merits: Floats
    """The oracle is the first with the highest merit."""
    offsets: Floats
    """What is added to each score before the best is picked; zeros for the plain perceptron."""


def train_perceptron(
    rankings: Sequence[Ranking], width: int, epochs: int, seed: int | None = 0
) -> NDArray[np.float32]:
    """Return the mean of the weights after each step. Without a seed the order is as given."""
    weights = np.zeros(width, np.float32)
    # Each update times the number of steps before it: the part of it that the mean lacks.
    late = np.zeros(width)
    order = [(ranking, int(ranking.merits.argmax())) for ranking in rankings]
    rng = random.Random(seed)
    steps = 0
    for _ in range(epochs):
        if seed is not None:
            rng.shuffle(order)
        for (features, merits, offsets), oracle in order:
            chosen = (features @ weights + offsets).argmax()
            if merits[chosen] < merits[oracle]:
                for row, sign in ((oracle, 1), (chosen, -1)):
                    span = slice(features.indptr[row], features.indptr[row + 1])
                    columns, change = features.indices[span], sign * features.data[span]
                    weights[columns] += change
                    late[columns] += steps * change
            steps += 1
    return (weights - late / max(steps, 1)).astype(np.float32)
