"""Fits the ILP's coefficients and its cost of an edit to annotated sentences."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.edit import Edit
from ...core.hypothesis import Hypothesis
from ...core.protocols import Floats
from ...decoders.ilp.decoder import IlpDecoder, Variables
from ...decoders.joint_edits import place
from ...learning.logistic import fit_logistic
from .corpus_f import Group, Lists, Measure, set_thresholds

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
    winners = Group(rows[best] @ weights, labels[best])
    set_thresholds([winners], measure)
    weights[-1] -= winners.threshold
    hopeful, start = rows @ weights > _HOPELESS, _SHARPNESS * weights
    lists = Lists.of_edits(rows[hopeful], labels[hopeful])
    # More data outweighs the pull towards `start`.
    weights = lists.climb(start, measure, 1 / max(measure.gold, 1), start) / _SHARPNESS
    cost = round(-float(weights[-1]), 5)
    return variant(decoder, (weights[:-1] / spreads).round(5), edit_cost=cost)


def _best_at_each_place(variables: Sequence[Variables], scores: Floats) -> list[int]:
    places = [(i, place(own.sentence, e)) for i, own in enumerate(variables) for e in own.edits]
    return list({places[row]: row for row in np.argsort(scores, kind="stable").tolist()}.values())
