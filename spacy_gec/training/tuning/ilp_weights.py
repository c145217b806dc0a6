"""Fits the ILP's coefficients and its cost of an edit to annotated sentences."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from ...core.edit import Edit
from ...core.hypothesis import Hypothesis
from ...core.protocols import Floats
from ...decoders.ilp.decoder import IlpDecoder, Variables
from ...decoders.joint_edits import place
from ...learning.arrays import sigmoid
from ...learning.logistic import fit_logistic
from .thresholds import Measure, best_threshold

Mask = NDArray[np.bool_]

_SHARPNESS = 2.0
_HOPELESS = -3.0


def variant(decoder: IlpDecoder, weights: Floats | None = None, **changes: Any) -> IlpDecoder:
    """Return a decoder that shares the proposers and experts, and differs in some attributes."""
    changed = copy.copy(decoder)
    vars(changed).update(changes)
    changed.linear_model = copy.copy(decoder.linear_model)
    if weights is not None:
        changed.linear_model.weights = weights
    return changed


def restricted(variables: Variables, keep: Callable[[Edit], bool]) -> Variables:
    rows = [i for i, edit in enumerate(variables.edits) if keep(edit)]
    return replace(
        variables,
        edits=[variables.edits[i] for i in rows],
        features=variables.features[rows],
        pairs={pair: row for pair, row in variables.pairs.items() if all(map(keep, pair))},
    )


def with_unit_ranges(decoder: IlpDecoder, variables: Sequence[Variables]) -> IlpDecoder:
    """The paper's recipe: the config's coefficients, on features scaled to [0, 1] on dev."""
    model = decoder.linear_model
    sources = [Hypothesis(own.sentence.copy()) for own in variables]
    model.score(sources)
    rows = np.vstack([model.features(s) + own.features for s, own in zip(sources, variables)])
    ranges = np.ptp(rows, axis=0) if len(rows) else np.zeros(rows.shape[1])
    weights = model.weights / np.where(ranges > 0, ranges, 1.0)
    return variant(decoder, weights, edit_cost=0.0, averaged=np.zeros(len(weights), bool))


def fitted(
    decoder: IlpDecoder,
    variables: Sequence[Variables],
    right: Sequence[set[Edit]],
    measure: Measure,
    used: Mask | None = None,
) -> IlpDecoder:
    """Fit as if each place were decided alone, which needs no solver.

    Logistic regression ranks the edits, a grid search sets the cost, and then both climb a
    smoothed form of the measure. Only the features in `used` get a weight.
    """
    labels = np.array(
        [e in found for own, found in zip(variables, right) for e in own.edits], float
    )
    if not 0 < labels.sum() < len(labels):
        return decoder
    features = np.vstack([own.features * decoder.scales(own.sentence) for own in variables])
    if used is not None:
        features = features * used
    # Counts stay as they are, so that the prior holds back the weights of rare ones.
    as_is = np.isin(features, (0, 1)).all(axis=0) | (features.std(axis=0) < 1e-9)
    spreads = np.where(as_is, 1.0, features.std(axis=0))
    rows = np.column_stack([features / spreads, np.ones(len(labels))])
    weights = fit_logistic(rows, labels)
    best = _best_at_each_place(variables, rows @ weights)
    weights[-1] -= best_threshold(rows[best] @ weights, labels[best], measure)
    hopeful = rows @ weights > _HOPELESS
    weights = _climb(rows[hopeful], labels[hopeful], measure, _SHARPNESS * weights) / _SHARPNESS
    cost = round(-float(weights[-1]), 5)
    return variant(decoder, (weights[:-1] / spreads).round(5), edit_cost=cost)


def _best_at_each_place(variables: Sequence[Variables], scores: Floats) -> list[int]:
    places = [(i, place(own.sentence, e)) for i, own in enumerate(variables) for e in own.edits]
    return list({places[row]: row for row in np.argsort(scores, kind="stable").tolist()}.values())


def _climb(rows: Floats, labels: Floats, measure: Measure, start: Floats) -> Floats:
    """Maximise F near `start`, with each edit made as far as the sigmoid of its weight says."""
    squared = measure.beta**2

    def loss(weights: Floats) -> tuple[float, Floats]:
        made, offset = sigmoid(rows @ weights), weights - start
        f = measure(made @ labels, made.sum())
        slopes = ((1 + squared) * labels - f) / (squared * measure.gold + made.sum())
        gradient = rows.T @ (made * (1 - made) * slopes)
        # In units of edits, so that more data outweighs the pull towards `start`.
        return offset @ offset / 2 - measure.gold * f, offset - measure.gold * gradient

    return minimize(loss, start, jac=True, method="L-BFGS-B").x
