import numpy as np
import pytest

from spacy_gec.learning.arrays import log_softmax
from spacy_gec.learning.maximum_entropy import MaximumEntropy, fit_maximum_entropy


def test_it_recovers_the_distribution_that_drew_the_labels():
    random = np.random.default_rng(0)
    weights = random.normal(size=(15, 3))
    instances = random.integers(5, size=(30_000, 3)) + [0, 5, 10]
    truth = np.exp(log_softmax(weights[instances].sum(axis=1)))
    labels = (random.random((len(truth), 1)) > truth.cumsum(axis=1)).sum(axis=1)
    model = fit_maximum_entropy(instances, labels, classes=3, max_features=100)
    stored = MaximumEntropy.from_arrays(model.to_arrays())
    assert np.abs(np.exp(stored.log_probabilities(instances)) - truth).mean() < 0.02


def test_rare_and_unseen_features_count_for_nothing():
    instances = np.array([[7]] * 50 + [[9]] * 50 + [[8]] * 5)
    model = fit_maximum_entropy(instances, (instances[:, 0] > 7) * 1, classes=2, max_features=2)
    first = np.exp(model.log_probabilities(np.array([[7], [9], [8], [0], [99]])))[:, 0]
    assert first[0] > 0.7 > 0.3 > first[1]
    assert first[2:] == pytest.approx(0.5)


def test_no_instances_is_an_error():
    with pytest.raises(ValueError, match="no instances"):
        fit_maximum_entropy(np.zeros((0, 2), int), np.zeros(0, int), 2, 10)
