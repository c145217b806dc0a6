import itertools
import math
import random
from collections import Counter

import kenlm
import pytest

from spacy_gec.learning.ngram import estimate

SETTINGS = [
    (2, (1, 1, 1)),
    (3, (1, 1, 1)),
    (4, (1, 1, 1)),
    (5, (1, 1, 1)),
    (3, (1, 2, 3)),
    (3, (3, 1, 1)),
    (5, (2, 2, 2, 3, 3)),
    (4, (1, 1, 999)),
    (3, (999, 999)),
]


def make_text(seed, size):
    """Common words that depend on the two before them, among rare ones."""
    rng = random.Random(seed)
    text = []
    for _ in range(size):
        numbers = [0, 0]
        for _ in range(rng.randrange(9)):
            choices = [numbers[-1] + 1, sum(numbers[-2:]) + 2, rng.randrange(7)]
            numbers.append(rng.choice(choices) % 7 if rng.random() < 0.9 else rng.randrange(size))
        text.append([f"é{number}" for number in numbers[2:]])
    return text


class BruteForce:
    """Equation 1 from plain counts, with the vocabulary of `text` and the counts of `counted`."""

    def __init__(self, text, counted, order, min_counts):
        self.order = order
        self.min_counts = [*min_counts, *[min_counts[-1]] * order]
        words = Counter(itertools.chain(*text))
        self.vocabulary = {word for word in words if words[word] >= min_counts[0]}
        self.vocabulary |= {"<unk>", "</s>"}
        self.followers = {}
        for sequence in counted:
            for history, word in self.events(sequence):
                for start in range(len(history) + 1):
                    self.followers.setdefault(history[start:], Counter())[word] += 1

    def events(self, sequence):
        words = ("<s>", *(w if w in self.vocabulary else "<unk>" for w in sequence), "</s>")
        return [(words[max(0, i - self.order + 1) : i], words[i]) for i in range(1, len(words))]

    def probability(self, history, word, weights):
        uniform, *by_order = reversed(weights)
        total, weighted = uniform, uniform / len(self.vocabulary)
        for length in range(len(history) + 1):
            followers = self.followers.get(history[len(history) - length :])
            if not followers:
                break
            minimum = self.min_counts[length] if length else 1
            pruned = sum(count for count in followers.values() if count < minimum)
            count = followers[word] if followers[word] >= minimum else 0
            weighted += by_order[length] * (count + pruned * weighted / total) / followers.total()
            total += by_order[length]
        return weighted / total

    def log10(self, sequence, weights):
        return [math.log10(self.probability(*event, weights)) for event in self.events(sequence)]


def load(model, folder):
    model.write_arpa(folder / "model.arpa")
    config = kenlm.Config()
    config.show_progress = False
    return kenlm.Model(str(folder / "model.arpa"), config)


def scores(reader, sequence):
    return [score for score, _, _ in reader.full_scores(" ".join(sequence))]


@pytest.mark.parametrize("size", [1, 2, 150])
@pytest.mark.parametrize(("order", "min_counts"), SETTINGS)
def test_kenlm_gives_the_interpolated_probabilities(tmp_path, order, min_counts, size):
    text = make_text(0, size)
    model = estimate(iter(text), order, min_counts)
    assert len(model.weights) == order + 1
    assert min(model.weights) > 0
    assert sum(model.weights) == pytest.approx(1)
    reader = load(model, tmp_path)
    assert reader.order == order
    formula = BruteForce(text, text, order, min_counts)
    for sequence in [*text, *make_text(1, 100), ["never", "seen", "é1"]]:
        expected = formula.log10(sequence, model.weights)
        assert scores(reader, sequence) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(("order", "min_counts"), SETTINGS)
def test_probabilities_sum_to_one_after_any_history(tmp_path, order, min_counts):
    text = make_text(2, 100)
    reader = load(estimate(text, order, min_counts), tmp_path)
    vocabulary = BruteForce(text, [], order, min_counts).vocabulary
    for history in [[], ["never", "seen"], *text[:20], *make_text(3, 20)]:
        total = sum(10 ** scores(reader, [*history, word])[len(history)] for word in vocabulary)
        assert total == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize(("order", "min_counts"), [(2, (1,)), (3, (1,)), (4, (1, 2, 3))])
def test_no_shift_of_weight_fits_the_held_out_sequences_better(order, min_counts):
    text = make_text(4, 2000)
    rest = [sequence for i, sequence in enumerate(text) if i % 10 != 1]
    formula = BruteForce(text, rest, order, min_counts)
    events = Counter(event for sequence in text[1::10] for event in formula.events(sequence))

    def likelihood(weights):
        return sum(n * math.log(formula.probability(*e, weights)) for e, n in events.items())

    weights = estimate(text, order, min_counts).weights
    best = likelihood(weights)
    assert best > likelihood([1] * len(weights)) + 1
    for i, factor in itertools.product(range(len(weights)), [0.8, 1.25]):
        shifted = [*weights[:i], weights[i] * factor, *weights[i + 1 :]]
        # The estimator's pseudo-counts cost a little likelihood.
        assert likelihood(shifted) < best + 0.2


def test_markers_in_the_text_count_as_unknown_words(tmp_path):
    estimate([["a", "<s>", "b", "</s>"]]).write_arpa(tmp_path / "markers")
    estimate([["a", "<unk>", "b", "<unk>"]]).write_arpa(tmp_path / "unknown")
    assert (tmp_path / "markers").read_bytes() == (tmp_path / "unknown").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([],), "no sequences"),
        (([["a"]], 1), "from 2 to 5"),
        (([["a"]], 6), "from 2 to 5"),
        (([["a"]], 3, ()), "1 or more"),
        (([["a"]], 3, (0, 1, 1)), "1 or more"),
        (([["a"]], 3, (1, 3, 2)), "must not fall"),
        (([["New York"]],), "'New York'"),
        (([[""]],), "empty"),
    ],
)
def test_bad_input_names_its_cause(arguments, message):
    with pytest.raises(ValueError, match=message):
        estimate(*arguments)


def test_an_untokenised_sentence_is_refused():
    with pytest.raises(TypeError, match="list of words"):
        estimate(["the cat sat"])
