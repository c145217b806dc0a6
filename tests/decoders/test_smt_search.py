import random

import pytest

from spacy_gec.decoders.smt.search import Arc, WeightedModel, best_derivations
from spacy_gec.learning.language_model import LanguageModel
from spacy_gec.learning.ngram import estimate

WORDS = ["a", "b", "c", "d"]


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    rng, found = random.Random(0), []
    # The second model sees "d" as two words, as the real ones see a hyphenated token.
    for order, view, weight in ((4, str, 0.7), (2, lambda word: word.replace("d", "a b"), -0.3)):
        text = [rng.choices(WORDS, k=rng.randint(1, 7)) for _ in range(80)]
        path = tmp_path_factory.mktemp("lm") / "model.arpa"
        estimate(iter(text), order, [1] * order).write_arpa(path)
        found.append(WeightedModel(LanguageModel(path), view, weight))
    return found


def random_arcs(rng, length):
    arcs = [Arc(i, i + 1, (rng.choice(WORDS),), rng.uniform(-1, 0)) for i in range(length)]
    for _ in range(2 * length):
        start = rng.randrange(length)
        end = rng.randint(start + 1, min(start + 3, length))
        words = tuple(rng.choices(WORDS, k=rng.randrange(4)))
        inserts = rng.random() < 0.4, rng.random() < 0.4
        arcs.append(Arc(start, end, words, rng.uniform(-2, 0), *inserts))
    return arcs


def every_path(arcs, position, length, has_inserted=False):
    if position == length:
        yield []
    for arc in arcs:
        if arc.start == position and not (has_inserted and arc.inserts_first):
            yield from (
                [arc, *rest] for rest in every_path(arcs, arc.end, length, arc.inserts_last)
            )


def words_and_score(path, models):
    words = tuple(word for arc in path for word in arc.words)
    fluency = sum(m.weight * m.model.score([*map(m.view, words)]) for m in models)
    return words, fluency + sum(arc.score for arc in path)


@pytest.mark.parametrize("seed", range(60))
def test_the_list_is_that_of_brute_force(models, seed):
    rng = random.Random(seed)
    length = rng.randrange(7)
    arcs = random_arcs(rng, length)
    expected = {}
    for path in every_path(arcs, 0, length):
        words, score = words_and_score(path, models)
        expected[words] = max(score, expected.get(words, score))
    found = list(best_derivations(length, arcs, models))
    assert [d.score for d in found] == pytest.approx(sorted(expected.values())[::-1], abs=1e-4)
    assert {d.words: d.score for d in found} == pytest.approx(expected, abs=1e-4)
    for derivation in found:
        words, score = words_and_score(derivation.arcs, models)
        assert (derivation.words, derivation.score) == (words, pytest.approx(score, abs=1e-4))


def test_countless_segmentations_of_one_sentence_give_one_entry(models):
    arcs = [Arc(i, i + n, ("a",) * n, 0.0) for n in (1, 2, 3) for i in range(81 - n)]
    assert [d.words for d in best_derivations(80, arcs, models)] == [("a",) * 80]
