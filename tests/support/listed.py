"""Sentences, proposers and experts written out by hand, so that a test sees the decoder alone."""

import random

import numpy as np

from spacy_gec.core.edit import Edit
from spacy_gec.core.sentence import Sentence


def parsed(text):
    """Each token is word/tag/head/relation."""
    words, tags, heads, deps = zip(*(token.split("/") for token in text.split()))
    return Sentence(words, tags, tuple(map(int, heads)), deps)


def flat(text):
    words = tuple(text.split())
    return Sentence(words, ("NN",) * len(words), (0,) * len(words), ("dep",) * len(words))


def edit(start, end, text, type="OTHER", **rest):
    return Edit(start, end, tuple(text.split()), type, **rest)


def texts(decoder, sentence, n_best=1):
    return [" ".join(o.words(sentence.words)) for o in decoder.decode([sentence], n_best)[0]]


class Listed:
    def __init__(self, edits):
        self.edits = edits

    def propose(self, sentence):
        return self.edits


class Liking:
    """Scores whole sentences: from a table, or at random but always alike."""

    feature_names = ("liking",)

    def __init__(self, table=None, otherwise=None):
        self.table, self.otherwise = table or {}, otherwise

    def of(self, words):
        text = " ".join(words)
        otherwise = random.Random(text).uniform(-1, 1) if self.otherwise is None else self.otherwise
        return self.table.get(text, otherwise)

    def score(self, hypotheses):
        return np.array([[self.of(hypothesis.words)] for hypothesis in hypotheses])
