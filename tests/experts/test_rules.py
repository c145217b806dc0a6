import pytest
import spacy

from spacy_gec.core.model_folder import BUNDLED, ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.english.syntax.auxiliaries import demanded_form
from spacy_gec.english.words.inflection import Inflector


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("They did n't really wanted it .", ["want"]),
        ("Does he knows her ?", ["know"]),
        ("We might took the bus .", ["take"]),
        ("She has never drove a car .", ["driven"]),
        ("They had already leave .", ["left"]),
        ("You had better leave .", []),
        ("She has never driven a car .", []),
        ("The dog he had ran away .", []),
        ("Those who could not stayed at home .", []),
        ("Whatever you can do helps .", []),
        ("What will clothes be like ?", []),
        ("I 'd never thought so .", []),
        ("I would rather you stayed .", []),
    ],
)
def test_an_auxiliary_demands_a_form_of_its_own_verb_only(text, forms):
    model = ModelFolder.open(BUNDLED)
    (sentence,) = Analyser.load(model).analyse([text.split()])
    found = [demanded_form(sentence, i, Inflector.load(model)) for i in range(len(sentence))]
    assert [form for form in found if form] == forms


def pipeline(**rules):
    overrides = {f"decoder.experts.edits.rules.{name}": value for name, value in rules.items()}
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"preset": "classic", "overrides": overrides})
    return nlp


def test_a_rule_can_be_set():
    text = "Neccessary repairs begin today."
    assert pipeline()(text)._.corrected_text == "Necessary repairs begin today."
    assert pipeline(first_word=-20.0)(text)._.corrected_text == text


def test_an_unknown_rule_lists_the_known_ones():
    with pytest.raises(ValueError, match="no setting 'comma'.*optional_comma"):
        pipeline(comma=1.0)("It is.")
