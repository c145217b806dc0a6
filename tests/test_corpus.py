import re
from pathlib import Path

import pytest

from spacy_gec.metrics import read_m2

LEARNER = Path(__file__).parent.parent / "corpus" / "learner"


@pytest.fixture(params=["train", "dev"])
def sentences(request):
    return read_m2(LEARNER / f"{request.param}.m2")


def test_edits_are_ordered_inside_their_sentences_and_change_them(sentences):
    for sentence in sentences:
        (edits,) = sentence.edit_sets()
        position = 0
        for edit in edits:
            assert position <= edit.start <= edit.end <= len(sentence.words), sentence
            assert sentence.words[edit.start : edit.end] not in edit.corrections, sentence
            position = edit.end


def test_types_name_the_operation_that_the_edit_makes(sentences):
    for sentence in sentences:
        for edit in sentence.edit_sets()[0]:
            assert re.fullmatch(r"[MRU]:[A-Z]+(:[A-Z]+)?", edit.type), sentence
            (correction,) = edit.corrections
            length = edit.end - edit.start
            fits = {
                "M": len(correction) > length,
                "U": len(correction) < length,
                "R": len(correction) > 0 and length > 0,
            }
            assert fits[edit.type[0]], sentence


def test_about_a_quarter_of_the_sentences_have_no_error(sentences):
    correct = sum(sentence.corrected() == sentence.words for sentence in sentences)
    assert 0.2 < correct / len(sentences) < 0.3


def test_dev_and_train_share_no_sentence_before_or_after_correction():
    def versions(name):
        return {
            " ".join(words).lower()
            for sentence in read_m2(LEARNER / name)
            for words in (sentence.words, sentence.corrected())
        }

    assert not versions("train.m2") & versions("dev.m2")
