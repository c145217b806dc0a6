import random

import numpy as np
import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.learning.confidence_weighted import ConfidenceWeighted, LinearClassifier
from spacy_gec.learning.hashing import Templates, hash_slots
from spacy_gec.learning.language_model import LanguageModel, ScoredText
from spacy_gec.learning.pro import RankedList, pro_weights
from spacy_gec.learning.wide_deep import (
    Instances,
    Settings,
    Trainer,
    WideDeep,
    averaged,
    rival_logits,
)


def test_gains_equal_the_difference_of_whole_sentences():
    model = ModelFolder.open().load("words.lm", LanguageModel)
    rng = random.Random(0)
    vocabulary = ["one", "of", "the", "most", "in", "world", "is", ".", "well - known", "zzqx"]
    for _ in range(500):
        tokens = rng.choices(vocabulary, k=rng.randint(1, 10))
        start = rng.randint(0, len(tokens))
        end = min(len(tokens), start + rng.randint(0, 2))
        new = " ".join(rng.choices(vocabulary, k=rng.randint(0, 2))).split()
        gain = model.score(tokens[:start] + new + tokens[end:]) - model.score(tokens)
        assert ScoredText(model, tokens).gain(start, end, new) == pytest.approx(gain, abs=1e-3)
        windows = [model.window(tokens, start, end, words) for words in (new, tokens[start:end])]
        assert windows[0] - windows[1] == pytest.approx(gain, abs=1e-3)


def test_one_update_meets_the_confidence_constraint_exactly():
    learner = ConfidenceWeighted(classes=3, bits=6, confidence=0.7)
    features = np.array([[0, 10, 20]])
    learner.update(features, np.array([1]))
    right, rival = features[0] + 1, features[0]
    margin = learner.mean[right].sum() - learner.mean[rival].sum()
    # The full covariance would shrink along the instance alone; the diagonal keeps its precision.
    alpha = learner.mean[1]
    assert margin == pytest.approx(0.7 * 6 / (1 + 2 * alpha * 0.7 * 6), rel=1e-5)
    assert 1 / learner.variance[right] == pytest.approx(1 + 2 * alpha * 0.7)


def test_a_classifier_learns_and_survives_saving():
    rng = random.Random(0)
    rows = [(str(rng.randrange(4)), str(rng.randrange(4)), str(rng.random())) for _ in range(2000)]
    labels = np.array([(int(a) + int(b)) % 4 for a, b, _ in rows])
    templates = Templates(["a", "b", "noise"], ["a", "b", "a+b", "noise"])
    features = templates.features(hash_slots(rows, 3), 16)
    learner = ConfidenceWeighted(4, 16)
    for first in range(0, 1500, 20):
        learner.update(features[first : first + 20], labels[first : first + 20])
    scores = LinearClassifier.from_arrays(learner.classifier().to_arrays()).scores(features[1500:])
    assert (scores.argmax(axis=1) == labels[1500:]).mean() > 0.99


def test_pro_recovers_the_weights_behind_a_ranking():
    rng = np.random.default_rng(0)
    truth = np.array([2.0, -1.0, 0.0])
    matrices = [rng.random((30, 3)) for _ in range(40)]
    found = pro_weights([RankedList(m, m @ truth, np.ones(30)) for m in matrices], rng)
    assert found @ truth / np.linalg.norm(found) / np.linalg.norm(truth) > 0.99
    assert pro_weights([RankedList(matrices[0], np.zeros(30), np.ones(30))], rng) is None


def test_rivals_share_one_unit_of_probability():
    scores = np.array([1.0, 2.0, 0.5])
    probabilities = 1 / (1 + np.exp(-rival_logits(scores, np.array([0, 0, 1]))))
    odds = np.exp(scores)
    assert probabilities == pytest.approx(
        [*odds[:2] / (1 + odds[:2].sum()), odds[2] / (1 + odds[2])]
    )


def test_the_network_learns_how_a_word_and_a_value_interact(tmp_path):
    rng = np.random.default_rng(0)
    values, words = rng.normal(size=(6000, 1)).astype(np.float32), rng.integers(2, size=6000)
    targets = ((values[:, 0] > 0) == words).astype(np.float32)
    slots = hash_slots([(str(word),) for word in words], 1)
    templates = Templates(["word"], ["word"])
    settings = Settings(epochs=6, width=8, wide_bits=8, embedding_bits=8, batch_size=32, dropout=0)
    trainer = Trainer(
        Instances(values, slots, np.arange(6000), targets), templates, templates, settings
    )
    losses = list(trainer.epochs())
    assert losses[-1] < losses[0] / 2
    (tmp_path / "part").write_bytes(trainer.network.to_bytes())
    scores = WideDeep.read(tmp_path / "part").scores(values, slots, templates, templates)
    assert ((scores > 0) == targets).mean() > 0.95


def test_an_averaged_network_gives_the_mean_score_of_its_runs():
    rng = np.random.default_rng(1)
    values = rng.normal(size=(400, 3)).astype(np.float32)
    slots = hash_slots([(str(word),) for word in rng.integers(9, size=400)], 1)
    data = Instances(values, slots, np.arange(400), (values[:, 0] > 0).astype(np.float32))
    templates = Templates(["word"], ["word"])
    settings = Settings(width=4, wide_bits=6, embedding_bits=6, batch_size=32)
    trainers = [Trainer(data, templates, templates, settings, seed=seed) for seed in range(3)]
    for trainer in trainers:
        list(trainer.epochs())
    networks = [trainer.network for trainer in trainers]
    *runs, mean = (
        network.scores(values, slots, templates, templates)
        for network in (*networks, averaged(networks))
    )
    assert not np.allclose(runs[0], runs[1])
    assert mean == pytest.approx(np.mean(runs, axis=0), abs=1e-4)
