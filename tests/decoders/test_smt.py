import random
from dataclasses import replace
from itertools import pairwise

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.messages import ERROR_TYPES
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.pipeline.config.presets import load_decoder

from ..support.listed import flat, texts

MODEL = ModelFolder.open()
WORDS = ["The", "a", "people", "is", "in", "of", "to", ",", ".", "I", "i", "he", "?", "And", "it"]
WORDS += ["informations", "becuase", "go", "well-known"]


@pytest.fixture(scope="module", params=["default", "paper"])
def decoder(request):
    return load_decoder("gec_smt", request.param, MODEL)


def analysed(text):
    return Analyser.load(MODEL).analyse([text.split()])[0]


def random_sentences(count):
    rng = random.Random(0)
    tokens = [rng.choices(WORDS, k=rng.randint(1, 9)) for _ in range(count)]
    return [
        replace(
            sentence,
            protected=frozenset(i for i in range(len(sentence)) if rng.random() < 0.15),
            open_start=rng.random() < 0.2,
            open_end=rng.random() < 0.2,
        )
        for sentence in Analyser.load(MODEL).analyse(tokens)
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It depends of the weather .", "It depends on the weather ."),
        ("We need more informations .", "We need more information ."),
        ("The bridge is very dangerrous .", "The bridge is very dangerous ."),
        ("She is a well-known writer .", "She is a well-known writer ."),
    ],
)
def test_corrections(text, expected):
    assert texts(load_decoder("gec_smt", "default", MODEL), analysed(text)) == [expected]


def test_lists_are_distinct_ordered_and_made_of_allowed_edits(decoder):
    sentences = random_sentences(60)
    for sentence, outcomes in zip(sentences, decoder.decode(sentences, 10), strict=True):
        assert len({outcome.words(sentence.words) for outcome in outcomes}) == len(outcomes)
        assert all(a.score >= b.score - 1e-9 for a, b in pairwise(outcomes))
        assert decoder.decode([sentence]) == [outcomes[:1]]
        for outcome in outcomes:
            edits = [choice.edit for choice in outcome.choices]
            assert outcome.words(sentence.words)
            assert all(a.end <= b.start and not a.overlaps(b) for a, b in pairwise(edits))
            assert all(sentence.allows(edit) and edit.type in ERROR_TYPES for edit in edits)
            assert all(0 <= choice.confidence <= 1 for choice in outcome.choices)
            lower = [word.lower() for word in outcome.words(sentence.words)]
            assert lower.count("well-known") == sentence.words.count("well-known")


def test_a_score_is_the_weighted_sum_of_the_features(decoder):
    for sentence in random_sentences(15):
        options = decoder.finder.options(sentence)
        for derivation in decoder.search(options, 5):
            total = decoder.features(options, derivation) @ decoder.weights
            assert derivation.score == pytest.approx(total, abs=1e-3)


def test_only_the_wanted_types_are_corrected(decoder):
    sentence = replace(analysed("It depends of the informations ."), types=frozenset(["PREP"]))
    outcomes = decoder.decode([sentence], 10)[0]
    assert {choice.edit.type for outcome in outcomes for choice in outcome.choices} == {"PREP"}


def test_an_empty_sentence_stays(decoder):
    assert texts(decoder, flat(""), 3) == [""]


def test_bad_limits_are_refused():
    with pytest.raises(ValueError, match="min_promise"):
        load_decoder("gec_smt", "default", MODEL, {"decoder.min_promise": 0})
