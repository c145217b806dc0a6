import pytest

from spacy_gec.core.candidates import candidates
from spacy_gec.core.edit import apply_edits
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.pipeline.config.registry import build


def proposals(name, text, version=1):
    model = ModelFolder.open()
    (sentence,) = Analyser.load(model).analyse([text.split()])
    (edits,) = candidates(
        [sentence], [build({"factory": f"spacy_gec.{name}Proposer.v{version}"}, model)]
    )
    return {" ".join(apply_edits(sentence.words, [edit])): edit.type for edit in edits}


@pytest.mark.parametrize(
    ("name", "text", "expected", "error_type"),
    [
        ("Spelling", "Tomorow we leave .", "Tomorrow we leave .", "SPELL"),
        ("Spelling", "He goed home .", "He went home .", "VERB:INFL"),
        ("Spelling", "I read alot .", "I read a lot .", "ORTH"),
        ("Spacing", "I saw some one there .", "I saw someone there .", "ORTH"),
        ("Spacing", "I left.Then it rained .", "I left . Then it rained .", "ORTH"),
        ("Capital", "i speak english .", "i speak English .", "ORTH"),
        ("Capital", "we are here .", "We are here .", "ORTH"),
        ("Repeat", "It is in in the box .", "It is in the box .", "PREP"),
        ("Article", "Old house was empty .", "An old house was empty .", "DET"),
        ("Article", "The life is hard .", "Life is hard .", "DET"),
        ("Article", "A apple fell .", "An apple fell .", "DET"),
        ("Article", "English teacher came .", "The English teacher came .", "DET"),
        ("Preposition", "In Monday we left .", "On Monday we left .", "PREP"),
        ("Preposition", "We listen the radio .", "We listen to the radio .", "PREP"),
        ("Preposition", "We discussed about it .", "We discussed it .", "PREP"),
        ("NounNumber", "I have two child .", "I have two children .", "NOUN:NUM"),
        ("Agreement", "They was late .", "They were late .", "VERB:SVA"),
        ("Agreement", "He do n't know .", "He does n't know .", "VERB:SVA"),
        ("VerbForm", "She has write it .", "She has written it .", "VERB:FORM"),
        ("VerbForm", "Yesterday we go home .", "Yesterday we went home .", "VERB:TENSE"),
        ("Punctuation", "If it rains we stay .", "If it rains , we stay .", "PUNCT"),
        ("Punctuation", "We stay here", "We stay here .", "PUNCT"),
        ("Punctuation", "It rained , we left .", "It rained . We left .", "PUNCT"),
        ("Punctuation", "We use a rule based system .", "We use a rule-based system .", "PUNCT"),
        ("Punctuation", "It is my fathers car .", "It is my father 's car .", "NOUN:POSS"),
        ("Punctuation", "I do nt know .", "I do n't know .", "ORTH"),
        ("Punctuation", "I did'nt know .", "I did n't know .", "ORTH"),
        ("Article", 'It is a " easy " task .', 'It is an " easy " task .', "DET"),
        ("Article", "It was such nice day .", "It was such a nice day .", "DET"),
        ("RelatedWord", "He is more tall than me .", "He is taller than me .", "ADJ:FORM"),
        ("Confusion", "Their is a cat .", "There is a cat .", "SPELL"),
        ("RelatedWord", "She was very success .", "She was very successful .", "MORPH"),
        ("Slip", "It took less that an hour .", "It took less than an hour .", "SPELL"),
        ("Slip", "We stopped do to rain .", "We stopped due to rain .", "SPELL"),
        ("LearnerEdit", "I am agree with you .", "I agree with you .", "VERB:TENSE"),
    ],
)
def test_proposes(name, text, expected, error_type):
    assert proposals(name, text).get(expected) == error_type


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Spelling", "My neighbour and my neighbor met Thandeka ."),
        ("Repeat", "She had had enough ."),
        ("Capital", "We love London ."),
    ],
)
def test_proposes_nothing(name, text):
    assert not proposals(name, text)


def test_the_second_speller_leaves_rare_words_and_splits_only_set_phrases():
    text = "The deregistered lockfile was lost ."
    assert proposals("Spelling", text) and not proposals("Spelling", text, version=2)
    assert proposals("Spelling", "My bestfriend left .", 2) == {"My best friend left .": "ORTH"}
    assert proposals("Spelling", "I recieve it .", 2) == proposals("Spelling", "I recieve it .")


def test_a_misspelt_noun_after_a_number_is_not_offered_an_adverb():
    counted = proposals("Spelling", "I wrote two leter .", 2)
    assert "I wrote two letter ." in counted
    assert "I wrote two later ." not in counted
    assert "I wrote it later ." in proposals("Spelling", "I wrote it leter .", 2)
