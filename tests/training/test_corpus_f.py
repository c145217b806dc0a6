from itertools import product

import numpy as np
import pytest

from spacy_gec.metrics import Counts
from spacy_gec.training.tuning.calibration import calibrate, recalibrate_with_ceiling
from spacy_gec.training.tuning.corpus_f import Group, Lists, Measure, set_thresholds


def hypotheses(seed=0):
    """Those whose first feature is above zero are right."""
    rng = np.random.default_rng(seed)
    features = [rng.normal(size=(rng.integers(1, 6), 3)) for _ in range(100)]
    return features, [
        [Counts(int(row[0] > 0), int(row[1] > -1) + 1, 1) for row in f] for f in features
    ]


def group(rng, size, shift=0.0):
    log_odds = rng.uniform(-4, 4, size)
    return Group(log_odds + shift, (rng.logistic(size=size) < log_odds).astype(float))


@pytest.mark.parametrize("seed", range(5))
def test_a_line_search_with_no_smoothing_is_brute_force(seed):
    features, counts = hypotheses(seed)

    def f(weights):
        chosen = (own[np.argmax(rows @ weights)] for rows, own in zip(features, counts))
        return sum(chosen, Counts()).f()

    start, direction, steps = np.array([0.0, 1, 1]), np.array([1.0, -1, 0]), np.linspace(-2, 2, 41)
    lists = Lists.of_hypotheses(features, counts)
    found = lists.line_search(start, direction, steps, Measure(), smoothing=0.02)
    assert f(found) == pytest.approx(max(f(start + step * direction) for step in steps))


def test_a_line_search_that_gains_nothing_stays_where_it_is():
    lists = Lists.of_edits(np.array([[1.0, 0.0]]), np.ones(1))
    start = np.array([1.0, 3.0])
    assert (lists.line_search(start, np.array([0, 1]), np.arange(-5, 6), Measure()) == start).all()


@pytest.mark.parametrize("measure", [Measure(), Measure(1, gold=30), Measure(false_alarm_cost=2)])
def test_the_gradient_of_the_expected_measure_is_its_slope(measure):
    lists, weights = Lists.of_hypotheses(*hypotheses()), np.array([0.3, -0.5, 1.0])
    value, gradient = lists.expected(weights, measure)
    slopes = [
        (lists.expected(weights + step, measure)[0] - value) / 1e-7 for step in np.eye(3) * 1e-7
    ]
    assert gradient == pytest.approx(slopes, abs=1e-4)


def test_climbing_finds_the_feature_that_matters():
    weights = Lists.of_hypotheses(*hypotheses()).climb(np.array([0.0, 1, 1]), Measure(), 1e-4, 0.0)
    assert weights[0] > 3 * np.abs(weights[1:]).max()


@pytest.mark.parametrize("cost", [1.0, 3.0])
def test_a_threshold_falls_where_an_edit_stops_paying(cost):
    edits = group(np.random.default_rng(0), 50_000)
    set_thresholds([edits], Measure(false_alarm_cost=cost))
    assert edits.threshold == pytest.approx(np.log(cost), abs=0.15)


def test_thresholds_together_come_close_to_the_best_on_a_grid():
    rng, measure = np.random.default_rng(0), Measure(gold=4000)
    groups = [group(rng, 2000, 3.0), group(rng, 2000, -5.0)]
    set_thresholds(groups, measure)
    grid = np.arange(-9, 7, 0.25)
    counts = [[Group(g.scores, g.right, t).counts() for t in grid] for g in groups]
    best = max(measure(a + b) for a, b in product(*counts))
    assert measure(sum(g.counts() for g in groups)) > best - 0.005


def test_a_class_that_is_never_right_is_never_made_and_an_unseen_one_is_left():
    wrong, unseen = Group(np.arange(10.0), np.zeros(10)), Group(np.zeros(0), np.zeros(0), 0.7)
    set_thresholds([wrong, unseen, group(np.random.default_rng(0), 50)], Measure(gold=20))
    assert wrong.threshold > wrong.scores.max()
    assert unseen.threshold == 0.7


def test_calibration_recovers_the_log_odds():
    rng = np.random.default_rng(0)
    scores = rng.normal([5, 0], [3, 0.1], (50_000, 2))
    right = rng.logistic(size=len(scores)) < scores @ [0.4, -6] - 1
    assert calibrate(scores, right) == pytest.approx([0.4, -6, -1], rel=0.08)
    assert calibrate([], []) == [0.5, 0.0]


def test_calibration_finds_where_the_share_right_levels_off():
    rng = np.random.default_rng(0)
    scores = rng.uniform(-1, 6, 50_000)
    right = rng.random(len(scores)) < 0.92 / (1 + np.exp(0.3 - 1.2 * scores))
    judged = np.column_stack([1 / (1 + np.exp(-scores)), right])
    curve, ceiling = recalibrate_with_ceiling(judged, (1, 0))
    assert curve == pytest.approx([1.2, -0.3], abs=0.06)
    assert ceiling == pytest.approx(0.92, abs=0.01)
    assert recalibrate_with_ceiling(judged[:50], (1, 0))[1] == 1
