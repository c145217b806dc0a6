import numpy as np
import pytest
from scipy.sparse import csr_array

from spacy_gec.learning.expected_f import Lists, fit_expected_f
from spacy_gec.learning.perceptron import Ranking, train_perceptron


@pytest.mark.parametrize("seed", range(5))
def test_the_perceptron_gives_the_mean_of_every_steps_weights(seed):
    rng = np.random.default_rng(seed)
    lists = [
        (rng.integers(-1, 2, (4, 6)).astype(np.float32), rng.random(4), rng.random(4))
        for _ in range(20)
    ]
    weights, history = np.zeros(6), []
    for features, merits, offsets in lists * 3:
        weights = (
            weights + features[merits.argmax()] - features[(features @ weights + offsets).argmax()]
        )
        history.append(weights)
    rankings = [Ranking(csr_array(features), *rest) for features, *rest in lists]
    found = train_perceptron(rankings, 6, epochs=3, seed=None)
    assert found == pytest.approx(np.mean(history, axis=0), abs=1e-5)


def lists_where_the_first_feature_is_right():
    rng = np.random.default_rng(0)
    features = [rng.normal(size=(rng.integers(1, 6), 3)) for _ in range(100)]
    return Lists(features, [np.array([(row[0] > 0, 1, 1) for row in f]) for f in features])


def test_the_gradient_of_expected_f_is_its_slope():
    lists, weights = lists_where_the_first_feature_is_right(), np.array([0.3, -0.5, 1.0])
    f, gradient = lists.expected_f(weights, 0.5)
    slopes = [(lists.expected_f(weights + step, 0.5)[0] - f) / 1e-6 for step in np.eye(3) * 1e-6]
    assert gradient == pytest.approx(slopes, abs=1e-5)


def test_fitting_finds_the_feature_that_matters():
    weights = fit_expected_f(lists_where_the_first_feature_is_right(), np.array([0.0, 1.0, 1.0]))
    assert weights[0] > 5 * np.abs(weights[1:]).max()
