import numpy as np
import pytest
from scipy.sparse import csr_array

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
