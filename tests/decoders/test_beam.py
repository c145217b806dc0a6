import random
from itertools import product

import numpy as np
import pytest

from spacy_gec.core.edit import Edit
from spacy_gec.core.sentence import Sentence
from spacy_gec.decoders.beam.decoder import BeamDecoder

LETTERS = "abc"


def sentence(words, **fields):
    size = len(words)
    return Sentence(tuple(words), ("NN",) * size, (0,) * size, ("dep",) * size, **fields)


class Letters:
    def propose(self, sentence):
        return [Edit(i, i + 1, (c,), "SPELL") for i in sentence.positions for c in LETTERS]


class Bigrams:
    feature_names = ("bigrams",)

    def __init__(self, seed):
        rng = random.Random(seed)
        self.table = {pair: rng.random() for pair in product(LETTERS, repeat=2)}

    def total(self, words):
        return sum(self.table[pair] for pair in zip(words, words[1:]))

    def score(self, hypotheses):
        return np.array([[self.total(h.words)] for h in hypotheses])


def beam(expert, proposer=None, **settings):
    weights = dict.fromkeys(expert.feature_names, 1.0)
    return BeamDecoder(None, {"p": proposer or Letters()}, {"e": expert}, weights, **settings)


@pytest.mark.parametrize("seed", range(10))
def test_a_wide_hot_beam_ranks_as_enumeration_does(seed):
    expert, source = Bigrams(seed), sentence(random.Random(seed).choices(LETTERS, k=4))
    (found,) = beam(expert, beam_width=100, temperature=1e9).decode([source], n_best=5)
    scores = sorted(map(expert.total, product(LETTERS, repeat=4)), reverse=True)
    assert [outcome.score for outcome in found] == pytest.approx(scores[:5])
    assert [expert.total(o.words(source.words)) for o in found] == pytest.approx(scores[:5])
    assert len({outcome.words(source.words) for outcome in found}) == 5


class Target:
    """Both edits together gain; each alone loses."""

    feature_names = ("target",)

    def score(self, hypotheses):
        return np.array([[{"aa": 0, "bb": 1}.get("".join(h.words), -1)] for h in hypotheses])


@pytest.mark.parametrize(("temperature", "expected"), [(1e-3, ("a", "a")), (1e3, ("b", "b"))])
def test_annealing_crosses_a_valley_only_when_warm(temperature, expected):
    ((best,),) = beam(Target(), temperature=temperature).decode([sentence("aa")])
    assert best.words("aa") == expected


def test_annealing_gives_one_result_in_any_batch():
    rng = random.Random(0)
    sentences = [sentence(rng.choices(LETTERS, k=9)) for _ in range(20)]
    decoder = beam(Bigrams(0), beam_width=2, temperature=0.2)
    alone = [decoder.decode([one], 3)[0] for one in sentences]
    assert decoder.decode(sentences, 3) == alone
    assert decoder.decode(sentences[::-1], 3) == alone[::-1]


class EveryEdit:
    feature_names = ("reward",)

    def score_edits(self, edits):
        return np.ones((len(edits), 1))


def test_an_edit_is_not_rewarded_for_redoing_another():
    ((best,),) = beam(EveryEdit()).decode([sentence("aa")])
    assert best.score == 2


def test_protected_tokens_and_unwanted_types_stay():
    decoder = beam(EveryEdit())
    kept, other = sentence("aaa", protected=frozenset([1])), sentence("a", types=frozenset(["DET"]))
    (first,), (second,) = decoder.decode([kept, other])
    assert [choice.edit.start for choice in first.choices] == [0, 2]
    assert not second.choices


def test_a_window_still_finds_distant_edits():
    ((best,),) = beam(EveryEdit(), window=0, beam_width=1).decode([sentence("a" * 8)])
    assert best.score == 8


class Rewrites:
    """Drops "x", doubles "y" and turns "z" into "a". Each edit gains its word's own amount."""

    feature_names = ("gain",)
    NEW = {"x": (), "y": ("b", "b"), "z": ("a",)}

    def __init__(self):
        self.rounds = 0

    def propose(self, sentence):
        places = [i for i in sentence.positions if sentence.words[i][0] in self.NEW]
        return [Edit(i, i + 1, self.NEW[sentence.words[i][0]], sentence.words[i]) for i in places]

    def score_edits(self, edits):
        self.rounds += 1
        return np.array([[int(sentence.words[edit.start][1:])] for sentence, edit in edits], float)


def chain(words):
    heads = (0, *range(len(words) - 1))
    return Sentence(tuple(words), ("NN",) * len(words), heads, ("dep",) * len(words))


@pytest.mark.parametrize("seed", range(20))
def test_leaps_end_where_single_steps_do_in_fewer_rounds(seed):
    rng = random.Random(seed)
    source = chain(["k", *(f"{rng.choice('xyzkk')}{n}" for n in rng.sample(range(-9, 90), 30))])
    results, rounds = [], []
    for leap in (False, True):
        parts = Rewrites()
        settings = {"window": 1, "beam_width": 1, "max_iterations": 40, "temperature": 1e-6}
        ((best,),) = beam(parts, parts, leap=leap, **settings).decode([source])
        results.append((best.words(source.words), best.score))
        rounds.append(parts.rounds)
    assert results[0] == results[1]
    assert rounds[1] < rounds[0]


@pytest.mark.parametrize(("odds", "evidence"), [(2.0, 2.0), (0.0, 1.0), (50.0, 6.0)])
def test_confidence_comes_from_the_named_feature_where_it_speaks(odds, evidence):
    class Sure:
        feature_names = ("gain", "odds")

        def score_edits(self, edits):
            return np.array([[1.0 if edit.words == ("b",) else -1.0, odds] for _, edit in edits])

    decoder = BeamDecoder(None, {"p": Letters()}, {"e": Sure()}, {"gain": 1.0}, evidence="odds")
    ((best,),) = decoder.decode([sentence("a")])
    assert [c.confidence for c in best.choices] == pytest.approx([1 / (1 + np.exp(-evidence))])
