"""Fits a linear model of n-best lists to a corpus F score.

The corpus F of the best hypotheses is a step function of the weights. With each list's counts
averaged under a softmax it is smooth, and so takes dozens of weights where a line search would not.
"""

from collections.abc import Sequence

import numpy as np

from ..core.protocols import Floats


class Lists:
    """The hypotheses of a corpus: rows of features, and rows of (correct, proposed, gold)."""

    def __init__(self, features: Sequence[Floats], counts: Sequence[Floats]) -> None:
        sizes = [len(rows) for rows in features]
        self.features = np.vstack([rows - rows[0] for rows in features])
        self._counts = np.vstack(counts)
        self._firsts = np.cumsum([0, *sizes[:-1]])
        self._list = np.repeat(np.arange(len(sizes)), sizes)

    def expected_f(self, weights: Floats, beta: float) -> tuple[float, Floats]:
        """Return the F of the expected counts, and its gradient."""
        scores = self.features @ weights
        shares = np.exp(scores - np.maximum.reduceat(scores, self._firsts)[self._list])
        shares /= np.add.reduceat(shares, self._firsts)[self._list]
        correct, proposed, gold = self._counts.T
        earned, owed = (1 + beta**2) * correct, proposed + beta**2 * gold
        denominator = max(shares @ owed, 1e-9)
        f = float(shares @ earned / denominator)
        worth = (earned - f * owed) / denominator
        worth -= np.add.reduceat(shares * worth, self._firsts)[self._list]
        return f, (shares * worth) @ self.features


def fit_expected_f(lists: Lists, start: Floats, beta: float = 0.5, l2: float = 1e-4) -> Floats:
    """`l2` applies to features of unit size, and keeps the softmax from hardening."""
    from scipy.optimize import minimize

    # A rare feature is sized by the values that it takes, not by its many zeros.
    used = np.maximum(np.count_nonzero(np.abs(lists.features) > 1e-9, axis=0), 1)
    size = np.sqrt((lists.features**2).sum(axis=0) / used)
    size[size < 1e-9] = 1.0

    def loss(scaled: Floats) -> tuple[float, Floats]:
        f, gradient = lists.expected_f(scaled / size, beta)
        return 100 * (l2 / 2 * float(scaled @ scaled) - f), 100 * (l2 * scaled - gradient / size)

    found = minimize(loss, start * size, jac=True, method="L-BFGS-B", options={"maxiter": 120})
    return found.x / size
