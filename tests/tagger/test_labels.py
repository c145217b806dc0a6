import random

import pytest

from spacy_gec.core.edit import apply_edits
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.tagger.labels import Labeller, literal_words

WORDS = "the a cat cats go goes went every day everyday , is are to in home".split()  # noqa: SIM905


@pytest.fixture(scope="module")
def labeller():
    return Labeller.load(ModelFolder.open())


def labels(labeller, written, intended):
    words = tuple(written.split())
    steps = labeller.steps(words, [(0, len(words), tuple(intended.split()))])
    return [(step.start, labeller.labels_of(words, step)[0]) for step in steps]


@pytest.mark.parametrize(
    ("written", "intended", "expected"),
    [
        ("two child", "two children", [(1, "PLURAL")]),
        ("she has went", "she has gone", [(2, "PARTICIPLE")]),
        ("enjoy to swim", "enjoy swimming", [(1, "DELETE"), (2, "GERUND")]),
        ("on monday", "on Monday", [(1, "CAPITAL")]),
        ("by my self", "by myself", [(1, "MERGE")]),
        ("thanks alot", "thanks a lot", [(1, "SPLIT")]),
        ("I go always", "I always go", [(1, "SWAP")]),
        ("on other hand", "on the other hand", [(1, "=the")]),
        ("arrive to school", "arrive at school", [(1, "=at")]),
        ("it ’s", "it 's", []),
    ],
)
def test_an_edit_gets_its_labels(labeller, written, intended, expected):
    assert labels(labeller, written, intended) == expected


def test_a_capital_that_follows_from_another_step_gets_no_label(labeller):
    assert labels(labeller, "The life is good", "Life is good") == [(0, "DELETE")]
    assert labels(labeller, "Sun is hot", "The sun is hot") == [(0, "=the")]
    assert labels(labeller, "we left , it rained", "we left . It rained") == [(2, "=.")]


def test_steps_rebuild_the_edit_and_each_of_their_labels_makes_them(labeller):
    rng = random.Random(0)
    for _ in range(1000):
        written, intended = (tuple(rng.choices(WORDS, k=rng.randrange(6))) for _ in range(2))
        steps = labeller.steps(written, [(0, len(written), intended)])
        assert apply_edits(written, steps) == intended
        assert len({step[:2] for step in steps}) == len(steps)
        for step in steps:
            for label in labeller.labels_of(written, step):
                if step.start == step.end:
                    assert literal_words(label) == step.words
                else:
                    assert labeller.step_of(written, step.start, label) == step
