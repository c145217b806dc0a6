import random
from collections import Counter

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.training.data.contrasts import Contrasts
from spacy_gec.training.data.misspellings import Misspellings


def made(paragraphs, words=100_000, seen=()):
    model = ModelFolder.open()
    contrasts = Contrasts(Misspellings(seen, model), model)
    return contrasts.make(paragraphs, lambda text: [split(text)], words, random.Random(0))


def split(text):
    return text.replace(".", " .").replace(",", " ,").replace("’", " ’").split()


def test_a_rare_word_gets_as_many_examples_as_a_common_one_and_half_are_wrong():
    texts = ["She works hard then she rests."] * 5000 + ["It has a lasting effect."] * 200
    examples = made(texts)
    intended = Counter(example.fixed(example.edits).words for example in examples)
    assert set(intended) == {tuple(split(text)) for text in texts}
    assert max(intended.values()) - min(intended.values()) <= 1
    wrong = [example.words[edit.start] for example in examples for edit in example.edits]
    assert set(wrong) == {"than", "affect"}
    assert len(wrong) / len(examples) == pytest.approx(0.5, abs=0.15)


def test_words_that_may_stand_for_each_other_are_no_contrast():
    texts = ["He sang while she played.", "He left but she stayed."] * 100
    examples = made(texts, seen=[("whilst", "while"), ("bit", "but")] * 2)
    assert {e.words[edit.start] for e in examples for edit in e.edits} == {"bit"}


def test_contractions_and_participles_are_confused_too_and_names_are_not():
    texts = ["They’re all asleep upstairs.", "A cat has eaten it.", "A cat met Sam Right."] * 100
    wrong = {" ".join(example.words) for example in made(texts) if example.edits}
    assert wrong == {
        "Their all asleep upstairs .",
        "There all asleep upstairs .",
        "A cat has ate it .",
    }


def test_a_particle_may_meet_its_own_preposition():
    examples = made(["Last year they moved in.", "In May, it rained a lot.", "A cat is on a mat."])
    assert [(" ".join(e.words), e.edits) for e in examples] == [
        ("Last year they moved in in May .", ())
    ]
