from collections import defaultdict
from itertools import product
from random import Random

import pytest

from spacy_gec.decoders.tree.viterbi import TreeLattice
from spacy_gec.english.syntax.trees import forest

from ..support.parses import BOOKS, parsed, random_sentence


def random_lattice(random):
    sentence = random_sentence(random, most=7)
    # Few symbols, so that some candidates of one node look the same to the trigram.
    candidates = [random.choices("abcd", k=random.randint(1, 3)) for _ in sentence.words]
    emissions = [[random.gauss(0, 1) for _ in options] for options in candidates]
    scores = defaultdict(lambda: random.gauss(0, 1))
    return TreeLattice(forest(sentence), candidates, emissions, lambda *words: scores[words])


def total(lattice, selection):
    score = sum(emissions[i] for emissions, i in zip(lattice.emissions, selection))
    for nodes in filter(None, lattice.forest.sequences):
        words = [None, None, *(lattice.candidates[i][selection[i]] for i in nodes), None]
        score += sum(lattice.trigram(*words[i : i + 3]) for i in range(len(nodes) + 1))
    return score


def test_decoding_finds_the_best_of_all_selections():
    random = Random(0)
    for _ in range(400):
        lattice = random_lattice(random)
        selections = product(*(range(len(options)) for options in lattice.candidates))
        best = max(total(lattice, selection) for selection in selections)
        assert total(lattice, lattice.best_selection()) == pytest.approx(best)


def test_a_margin_is_the_loss_from_taking_one_change_back():
    random = Random(1)
    for _ in range(200):
        lattice = random_lattice(random)
        best = lattice.best_selection()
        node = random.randrange(len(best))
        loss = total(lattice, best) - total(lattice, [*best[:node], 0, *best[node + 1 :]])
        assert lattice.margin(best, node) == pytest.approx(loss)


def test_the_written_words_win_ties():
    lattice = TreeLattice(forest(parsed(BOOKS)), ["ab"] * 10, [[0.0, 0.0]] * 10, lambda *_: -1.0)
    assert lattice.best_selection() == [0] * 10


def test_a_tree_may_be_deeper_than_the_call_stack():
    size = 3000
    chain = parsed(" ".join(f"w/NN/{max(i - 1, 0)}/nmod" for i in range(size)))
    lattice = TreeLattice(forest(chain), ["ab"] * size, [[0.0, 1.0]] * size, lambda *_: 0.0)
    assert lattice.best_selection() == [1] * size
