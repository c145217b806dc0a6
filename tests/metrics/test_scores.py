import itertools
import math
import random
import subprocess
import sys

import pytest

from spacy_gec.metrics import (
    Counts,
    GoldEdit,
    GoldSentence,
    choose_annotators,
    counts_by_type,
    gleu_score,
    m2_score,
    oracle_score,
    paired_bootstrap,
    sentence_counts,
)

GOLD = GoldSentence(
    tuple("abcdefghijklmnopqrs"),
    {
        0: (
            GoldEdit(0, 1, (("A",),), "FIXED"),
            GoldEdit(4, 5, (("E",),), "MISFIXED"),
            GoldEdit(8, 10, (("IJ",),), "TOUCHED"),
            GoldEdit(13, 14, (("N",),), "LEFT", required=False),
        )
    },
)
HYPOTHESIS = "A b c d x f g h y j k l m n o p q r"


@pytest.mark.parametrize("bonus", [False, True])
@pytest.mark.parametrize(
    ("criterion", "correct"), [("correction", 1), ("recognition", 2), ("detection", 3)]
)
def test_criteria_and_bonus(criterion, correct, bonus):
    total = m2_score([HYPOTHESIS], [GOLD], criterion=criterion, bonus=bonus)
    assert total == Counts(correct + bonus, 4 + bonus, 4)
    by_type = counts_by_type([HYPOTHESIS], [GOLD], criterion=criterion, bonus=bonus)
    assert sum(by_type.values(), Counts()) == total


def test_wrong_edits_borrow_a_type_unless_the_caller_gives_one():
    by_type = counts_by_type([HYPOTHESIS], [GOLD])
    assert (by_type["MISFIXED"], by_type["(deletion)"]) == (Counts(0, 1, 1), Counts(0, 1, 0))
    by_type = counts_by_type([HYPOTHESIS], [GOLD], type_of=lambda index, edit: "MINE")
    assert (by_type["MISFIXED"], by_type["MINE"]) == (Counts(0, 0, 1), Counts(0, 3, 0))


def test_changes_of_case_and_spacing_can_be_ignored():
    gold = GoldSentence(("some", "one", "came"), {})
    assert sentence_counts("Someone came", gold) == [Counts(0, 1, 0)]
    assert sentence_counts("Someone came", gold, ignore_whitespace_casing=True) == [Counts()]


def test_the_annotator_depends_on_the_sentences_before():
    options = [Counts(1, 2, 1), Counts(2, 2, 14)]
    assert choose_annotators([options]) == [options[0]]
    assert choose_annotators([[Counts(1, 50, 50)], options])[1] == options[1]
    assert choose_annotators([[Counts(0, 1, 3), Counts(0, 1, 2)]]) == [Counts(0, 1, 2)]


def test_empty_counts_are_perfect():
    assert (Counts().precision, Counts().recall, Counts().f(1)) == (1, 1, 1)


def test_oracle_equals_exhaustive_search():
    generator = random.Random(0)

    def hypothesis():
        return [generator.choice([word] * 4 + [word.upper()]) for word in GOLD.words]

    for _ in range(20):
        lists = [[hypothesis() for _ in range(3)] for _ in range(4)]
        table = [[sentence_counts(each, GOLD)[0] for each in options] for options in lists]
        best = max(sum(choice, Counts()).f() for choice in itertools.product(*table))
        counts, ranks = oracle_score(lists, [GOLD] * 4)
        assert counts.f() == pytest.approx(best)
        assert counts == m2_score([each[rank] for each, rank in zip(lists, ranks)], [GOLD] * 4)


def test_bootstrap_tells_a_steady_gain_from_none():
    generator = random.Random(0)
    weak = [Counts(generator.randint(0, 1), 2, 3) for _ in range(100)]
    strong = [counts + Counts(generator.randint(0, 1)) for counts in weak]
    same, gain = paired_bootstrap(weak, weak), paired_bootstrap(weak, strong)
    assert (same.interval, same.p_value) == ((0, 0), 1)
    assert 0 < gain.interval[0] < gain.difference < gain.interval[1]
    assert gain.p_value == paired_bootstrap(strong, weak).p_value == 2 / 1001


def test_gleu_penalises_errors_left_in_and_brevity():
    source, reference = ["a b c d e f x"], [["a b c d e f g"]]
    assert gleu_score(reference[0], source, reference) == (1, 0)
    left_in = (5 / 7 * 4 / 6 * 3 / 5 * 2 / 4) ** 0.25
    assert gleu_score(source, source, reference).mean == pytest.approx(left_in)
    assert gleu_score(["a b c d e"], source, reference).mean == pytest.approx(math.exp(1 - 7 / 5))
    assert gleu_score([""], source, reference).mean == 0


@pytest.mark.parametrize("score", [m2_score, counts_by_type, oracle_score])
def test_lengths_must_agree(score):
    with pytest.raises(ValueError, match="0 hypotheses for 1 gold"):
        score([], [GOLD])


def test_importing_metrics_is_light():
    code = "import sys, spacy_gec.metrics; print({'kenlm', 'onnxruntime'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
