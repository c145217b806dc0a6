import pytest
import spacy

from spacy_gec.core.candidates import candidates
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.pipeline.config.presets import load_decoder

MODEL = ModelFolder.open()
TEXTS = [
    "We waited at the station for many hour before the train came .",
    "Hello",
    "The results of the first study were published last year .",
]


@pytest.fixture
def decoder():
    return load_decoder("gec_beam", "classic", MODEL)


def analysed(*texts):
    return Analyser.load(MODEL).analyse([text.split() for text in texts])


def test_it_suspects_the_error_and_spares_most_other_tokens(decoder):
    wrong, _, right = decoder.screen.narrow(analysed(*TEXTS))
    assert wrong.words.index("hour") in wrong.suspects
    assert len(wrong.suspects) + len(right.suspects) < (len(wrong) + len(right)) / 2


def test_a_sentence_has_the_same_suspects_in_any_batch(decoder):
    alone = [decoder.screen.narrow(analysed(text))[0].suspects for text in TEXTS]
    assert [sentence.suspects for sentence in decoder.screen.narrow(analysed(*TEXTS))] == alone


def test_signs_of_a_sure_error_need_no_suspicion(decoder):
    (sentence,) = analysed("She have a elephant in in the gardden .")
    (edits,) = candidates([sentence.suspecting([])], decoder.proposers)
    assert {("has",), ("an",), (), ("garden",)} <= {edit.words for edit in edits}
    assert not {"preposition", "learner", "phrase"} & {edit.proposer for edit in edits}


def test_a_bad_threshold_is_named():
    nlp = spacy.blank("en")
    overrides = {"decoder.screen.detector.min_probability": 2}
    with pytest.raises(ValueError, match="min_probability"):
        nlp.add_pipe("gec_beam", config={"preset": "classic", "overrides": overrides})
