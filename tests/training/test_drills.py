import random

import pytest

from spacy_gec.training.data.drills import drills

TEXTS = ["Still, it rained all day.", "It is still raining here.", "We ran , Still, we lost."] * 20


def drawn(pattern, written, words=10_000):
    def sentences(text):
        return [text.replace(",", " ,").replace(".", " .").split()]

    return list(drills(TEXTS, sentences, words, random.Random(0), pattern, written))


@pytest.mark.parametrize("written", ["", ";", "- -"])
def test_a_drill_takes_matching_sentences_and_its_edit_undoes_the_slip(written):
    examples = drawn("^Still ?(,)", written)
    assert len(examples) == 20
    assert 0 < sum(bool(example.edits) for example in examples) < 20
    for words, edits in examples:
        for start, end, new in edits:
            assert " ".join(words[start:end]) == written
            words = (*words[:start], *new, *words[end:])
        assert " ".join(words) == "Still , it rained all day ."


def test_a_drill_stops_at_its_words():
    assert len(drawn("^Still ?(,)", "", words=22)) == 3


def test_a_pattern_without_a_group_is_refused():
    with pytest.raises(ValueError, match="needs one group"):
        drawn("Still", "")
