import random
from pathlib import Path

import pytest

from spacy_gec.core.edit import apply_edits
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.tagger.labels import Step
from spacy_gec.training.data.learner_data import read_gold
from spacy_gec.training.data.synthetic_errors import ErrorModel, Example
from spacy_gec.training.data.variations import varied, with_whole_hyphens

LEARNER = Path(__file__).parents[2] / "corpus" / "learner"


def corrected(example):
    return apply_edits(example.words, example.edits)


@pytest.fixture(scope="module")
def examples():
    return [Example.of(gold) for gold in read_gold([LEARNER])]


def test_the_edits_undo_the_errors(examples):
    errors, rng = ErrorModel(examples, ModelFolder.open()), random.Random(0)
    clean = [corrected(example) for example in examples]
    noisy = [errors.corrupt(words, rng, boost=3) for words in clean]
    assert [corrected(example) for example in noisy] == clean
    assert sum(example.words != words for example, words in zip(noisy, clean)) > len(clean) / 3


def test_errors_come_at_the_learners_rate_and_spread_to_unseen_words():
    right = Example(("We", "wait", "for", "it"), ())
    wrong = Example(("We", "wait", "on", "it"), (Step(2, 3, ("for",)),))
    number = Example(("two", "table"), (Step(1, 2, ("tables",)),))
    errors = ErrorModel([right] * 800 + [wrong] * 200 + [number] * 20, ModelFolder.open())
    rng = random.Random(0)
    noisy = [errors.corrupt(("Bread", "for", "children"), rng).words for _ in range(2000)]
    assert sum("on" in words for words in noisy) / len(noisy) == pytest.approx(0.2, abs=0.03)
    assert {word for words in noisy for word in words} == {
        "Bread",
        "for",
        "on",
        "children",
        "child",
    }


def test_variations_keep_the_corrected_text(examples):
    rng = random.Random(0)
    assert all(corrected(varied(example, rng, 0.5)) == corrected(example) for example in examples)
    example = Example(("a", "well", "-", "known", "facts"), (Step(4, 5, ("fact",)),))
    texts = {" ".join(corrected(with_whole_hyphens(example, rng))) for _ in range(30)}
    assert texts == {"a well - known fact", "a well-known fact"}
