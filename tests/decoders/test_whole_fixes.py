"""A fix is made whole or not at all, and no set of edits takes a clause's last negation."""

import numpy as np
import pytest

from spacy_gec.core.edit import Edit
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.decoders.beam.decoder import BeamDecoder
from spacy_gec.decoders.cascade import CascadeDecoder
from spacy_gec.decoders.ilp.decoder import IlpDecoder
from spacy_gec.pipeline.tokenized import analyse_tokenized

MODEL = ModelFolder.open()


class Table:
    """Proposes and scores changes, each given as (before, old, after, new): gain."""

    feature_names = ("gain",)

    def __init__(self, gains):
        self.gains = {tuple(tuple(part.split()) for part in key): g for key, g in gains.items()}

    def _found(self, sentence):
        for (before, old, after, new), gain in self.gains.items():
            whole = before + old + after
            for i in range(len(sentence)):
                if sentence.words[i : i + len(whole)] == whole:
                    start = i + len(before)
                    yield Edit(start, start + len(old), new, "VERB:FORM", proposer="tagger"), gain

    def propose(self, sentence):
        return [edit for edit, _ in self._found(sentence)]

    def score_edits(self, edits):
        return np.array([[dict(self._found(sentence))[edit]] for sentence, edit in edits])


def beam(parts):
    return BeamDecoder(
        MODEL, parts, parts, {"gain": 1}, beam_width=1, temperature=1e-3, window=2, leap=True
    )


def ilp(parts):
    return IlpDecoder(MODEL, parts, parts, {"gain": 1})


def cascade(parts):
    return CascadeDecoder(MODEL, parts, parts, {"all": {"types": ["VERB:FORM"], "feature": "gain"}})


def corrected(decoder, text, gains):
    (sentence,) = analyse_tokenized([text.split()], MODEL)
    ((outcome,),) = decoder({"table": Table(gains)}).decode([sentence])
    assert all(sentence.allows(choice.edit) for choice in outcome.choices)
    return " ".join(outcome.words(sentence.words))


TO = {("decided", "", "studying", "to"): 2}
WHOLE = ("decided", "studying", "", "to study")


@pytest.mark.parametrize("decoder", [beam, ilp, cascade])
def test_a_whole_fix_is_made_though_its_half_scores_more(decoder):
    assert corrected(decoder, "She decided studying", TO | {WHOLE: 1}) == "She decided to study"


@pytest.mark.parametrize(
    "gains",
    [
        TO | {WHOLE: -1, ("to", "studying", "", "study"): 1},
        {("decided", "studying", "", "study"): 1, ("decided", "", "study", "to"): 1},
    ],
)
def test_the_beam_finishes_a_fix_that_it_began(gains):
    assert corrected(beam, "She decided studying", gains) == "She decided to study"


@pytest.mark.parametrize("decoder", [beam, ilp, cascade])
def test_of_two_negations_only_one_may_go(decoder):
    text = "We did not tell the old man at the station nothing"
    gains = {("did", "not", "", ""): 1, ("", "nothing", "", "anything"): 2}
    assert corrected(decoder, text, gains) == text.replace("nothing", "anything")


def test_a_negation_that_moves_in_two_steps_is_one_edit():
    gains = {("not is", "", "at", "not"): 1, ("He", "not", "is not", ""): 1}
    assert corrected(beam, "He not is at home", gains) == "He is not at home"


def test_the_cascade_finishes_an_infinitive_but_leaves_a_preposition():
    assert corrected(cascade, "She decided studying", TO | {WHOLE: -1}) == "She decided to study"
    gains = {("object", "", "paying", "to"): 1}
    assert corrected(cascade, "We object paying", gains) == "We object to paying"


@pytest.mark.parametrize("factory", ["gec_beam", "gec_tree", "gec_cascade"])
def test_the_default_preset_leaves_no_half_of_these_fixes(blank, factory):
    blank.add_pipe(factory)
    texts = [
        "She decided studying medicine in Glasgow.",
        "They agreed meeting us at the station.",
        "We hope seeing you soon.",
        "She refused answering the question.",
    ]
    for doc in blank.pipe(texts):
        assert f"to {doc[2].text}" not in doc._.corrected_text
