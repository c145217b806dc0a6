from dataclasses import replace
from random import Random

import pytest
import spacy

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.pipeline.config.presets import load_decoder

from ..support.parses import BOOKS, parsed, random_sentence

PRESETS = ["paper", "default"]


def corrected(text, **config):
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_tree", config=config)
    return nlp(text)._.corrected_text


def decoder(preset="paper", overrides=None):
    return load_decoder("gec_tree", preset, ModelFolder.open(), overrides)


@pytest.mark.parametrize("preset", PRESETS)
def test_one_of_two_words_that_disagree_is_changed(preset):
    assert corrected("The books of that boy is on the desk.", preset=preset) in (
        "The books of that boy are on the desk.",
        "The book of that boy is on the desk.",
    )


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The car of my parents is damaged by the storm.", None),
        ("It is one of most important problems.", "It is one of the most important problems."),
        ("The result depends of the weather.", "The result depends on the weather."),
        ("She ate a apple.", "She ate an apple."),
        ("There are many reason for this.", "There are many reasons for this."),
    ],
)
def test_each_stage_corrects_its_errors(preset, text, expected):
    assert corrected(text, preset=preset) == (expected or text)


def test_the_search_works_around_a_protected_word():
    low = {"decoder.stages.general.bias": {"R:NOUN:NUM": 1.0, "R:VERB:SVA": 1.0}}
    for protected, changed in [(1, 5), (5, 1)]:
        sentence = parsed(BOOKS, protected=frozenset([protected]))
        ((outcome,),) = decoder(overrides=low).decode([sentence])
        assert [choice.edit.start for choice in outcome.choices] == [changed]


def test_a_stage_can_be_taken_out():
    without = decoder(overrides={"decoder.stages.general": None})
    assert without.decode([parsed(BOOKS)])[0][0].choices == ()


@pytest.mark.parametrize("preset", PRESETS)
def test_outcomes_are_allowed_ordered_and_the_same_in_any_batch(preset):
    random = Random(0)
    sentences = [random_sentence(random) for _ in range(150)]
    sentences = [replace(s, protected=frozenset([random.randrange(len(s))])) for s in sentences]
    together = decoder(preset).decode(sentences)
    assert sum(len(outcome.choices) for (outcome,) in together) > 20
    for sentence, (outcome,) in zip(sentences, together):
        ((alone,),) = decoder(preset).decode([sentence.copy()])
        edits = [choice.edit for choice in outcome.choices]
        assert [choice.edit for choice in alone.choices] == edits
        assert all(map(sentence.allows, edits))
        assert all(one.end <= other.start for one, other in zip(edits, edits[1:]))
        assert all(0 < choice.confidence <= 1 for choice in outcome.choices)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"decoder.stages.verbs": {"bias": {}}}, "no setting 'verbs'"),
        ({"decoder.stages.determiner.weights": {"nothing": 1.0}}, "none of the experts"),
        ({"decoder.experts.tree_determiner.classifier": "verb"}, "one of determiner, preposition"),
    ],
)
def test_a_wrong_setting_is_named(overrides, message):
    with pytest.raises(ValueError, match=message):
        decoder(overrides=overrides)
