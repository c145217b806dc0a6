import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.words.lexicon import Lexicon
from spacy_gec.tagger.labels import Step
from spacy_gec.training.data.misspellings import Misspellings
from spacy_gec.training.data.synthetic_errors import Example
from spacy_gec.training.data.variations import with_whole_code

MISSPELT = [
    *("recieve receive", "decieve deceive", "concieve conceive", "percieve perceive"),
    *("begining beginning", "planing planning", "runing running", "stuning stunning"),
]


@pytest.fixture(scope="module")
def misspellings():
    return Misspellings([pair.split() for pair in MISSPELT], ModelFolder.open())


def test_a_kind_of_misspelling_carries_over_to_new_words(misspellings):
    assert "reciept" in misspellings.non_words("receipt")
    assert "wining" not in misspellings.non_words("winning")
    assert not any(map(Lexicon.load(ModelFolder.open()).is_word, misspellings.non_words("running")))


def test_real_words_are_other_words_not_other_forms_or_dialects(misspellings):
    assert "waist" in misspellings.real_words("waste")
    assert "colour" not in misspellings.real_words("color")
    assert "wastes" not in misspellings.real_words("waste")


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
