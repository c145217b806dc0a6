"""An edited sentence keeps its tagging, and the network is asked only where doubt is left."""

import math
import random

import numpy as np
import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.legacy.tagger.edit_tagger import EditTagger
from spacy_gec.tagger.labels import GAP_LABELS, WORD_LABELS

from ..support.listed import edit, flat


class Doubting:
    """Doubts each word that starts with "bad", and notes what it is asked."""

    def __init__(self):
        self.asked = []

    def __call__(self, sentences):
        self.asked += [" ".join(words) for words in sentences]
        return [
            (
                logs([0.9 if word.startswith("bad") else 0.001 for word in words], WORD_LABELS),
                logs([0.001] * (len(words) + 1), GAP_LABELS),
            )
            for words in sentences
        ]


def logs(errors, labels):
    rows = [[math.log1p(-p), *[math.log(p / len(labels))] * (len(labels) - 1)] for p in errors]
    return np.array(rows, np.float16).reshape(-1, len(labels))


def tagger_with(min_doubt):
    network = Doubting()
    return EditTagger(ModelFolder.open(), network, (GAP_LABELS, WORD_LABELS), min_doubt), network


def asked_after(text, change, min_doubt=0.1):
    tagger, network = tagger_with(min_doubt)
    sentence = flat(text)
    tagger.tag([sentence])
    tagger.tag([sentence.apply(change)])
    return network.asked[1:]


def test_mending_the_only_doubt_asks_nothing():
    assert asked_after("a bad day", edit(1, 2, "good")) == []
    assert asked_after("a bad day", edit(1, 2, "good"), min_doubt=None) == ["a good day"]


def test_a_respelt_word_is_looked_at_again():
    assert asked_after("a badd day", edit(1, 2, "good", "SPELL")) == ["a good day"]


def test_only_the_stretch_around_a_remaining_doubt_is_shown():
    (asked,) = asked_after("bad " + "so " * 60 + "badly", edit(0, 1, "good"))
    assert asked.endswith("so badly") and len(asked.split()) < 20


@pytest.mark.parametrize("seed", range(5))
def test_doubts_stay_with_their_words_through_any_edits(seed):
    rng, (tagger, _) = random.Random(seed), tagger_with(0.1)
    sentence = flat(" ".join(rng.choices(["fine", "bad"], [6, 1], k=60)))
    tagger.tag([sentence])
    for _ in range(20):
        start = rng.randrange(len(sentence) - 1)
        new = " ".join(["new"] * rng.randint(0, 2))
        sentence = sentence.apply(edit(start, start + rng.randint(0 if new else 1, 2), new))
        if rng.random() < 0.5:
            (tagging,) = tagger.tag([sentence])
            assert tagging.words == sentence.words
            assert len(tagging.errors) == 2 * len(sentence) + 1
            assert [p > 0.5 for p in tagging.errors[1::2]] == [w == "bad" for w in sentence.words]
