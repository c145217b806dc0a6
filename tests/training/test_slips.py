import random
from collections import Counter

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.english.words.lexicon import Lexicon
from spacy_gec.tagger.labels import Step
from spacy_gec.training.data.misspellings import Misspellings
from spacy_gec.training.data.slips import Slips
from spacy_gec.training.data.synthetic_errors import Example
from spacy_gec.training.tagger.examples import with_whole_code

MISSPELT = [
    *("recieve receive", "decieve deceive", "concieve conceive", "percieve perceive"),
    *("begining beginning", "planing planning", "runing running", "stuning stunning"),
]


@pytest.fixture(scope="module")
def misspellings():
    return Misspellings([pair.split() for pair in MISSPELT], ModelFolder.open())


def slipped(misspellings, text, draws=400, count=1):
    model, rng = ModelFolder.open(), random.Random(0)
    (sentence,) = Analyser.load(model).analyse([text.split()])
    slips = Slips(misspellings, model)
    return [slips.make(sentence, count, rng) for _ in range(draws)]


def test_a_kind_of_misspelling_carries_over_to_new_words(misspellings):
    assert "reciept" in misspellings.non_words("receipt")
    assert "wining" not in misspellings.non_words("winning")
    assert not any(map(Lexicon.load(ModelFolder.open()).is_word, misspellings.non_words("running")))


def test_real_words_are_other_words_not_other_forms_or_dialects(misspellings):
    assert "waist" in misspellings.real_words("waste")
    assert "colour" not in misspellings.real_words("color")
    assert "wastes" not in misspellings.real_words("waste")


@pytest.mark.parametrize(
    "text",
    [
        "The list of the parts that we ordered is shorter than its owner thinks .",
        "We should have taken an earlier train , but she did n't know .",
        "Call ` the list of names ` before you write to the file .",
    ],
)
def test_the_edits_undo_the_slips_and_code_has_none(misspellings, text):
    examples = slipped(misspellings, text, count=3)
    assert {" ".join(example.fixed(example.edits).words) for example in examples} == {text}
    assert len({example.words for example in examples}) > 40
    if "`" in text:
        assert all("` the list of names `" in " ".join(example.words) for example in examples)


def test_each_kind_is_made(misspellings):
    text = "The list of the parts that we ordered is shorter than its owner thinks ."
    made = Counter(" ".join(example.words) for example in slipped(misspellings, text, 1500))
    for wrong in ("ordered are", "shorter then", "it 's owner", "list the parts", "owner owner"):
        assert any(wrong in noisy for noisy in made), wrong
    # A verb far from its subject goes wrong more often than one beside it.
    assert made[text.replace(" is ", " are ")] > 2 * made[text.replace("thinks", "think")]


def test_code_becomes_one_token_and_the_edits_around_it_keep_their_words():
    words = ("call", "`", "f", "(", ")", "`", "on", "a", "`", "x", "`", "objects")
    edits = (
        Step(0, 1, ("Call",)),
        Step(2, 3, ("g",)),
        Step(8, 8, ("new",)),
        Step(11, 12, ("object",)),
    )
    joined = with_whole_code(Example(words, edits))
    assert joined.fixed(joined.edits).words == ("Call", "`f()`", "on", "a", "new", "`x`", "object")
