import random

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.decoders.cascade import CascadeDecoder

from ..support.listed import Liking, edit, flat, texts

CHANGES = {"a": ["", "the"], "cats": ["cat"]}
ARTICLE = {"types": ["DET"], "feature": "liking"}
NOUN = {"types": ["NOUN:NUM"], "feature": "liking"}
LIKING = {"saw a cats": 0.0, "saw cats": 2.0, "saw the cats": 1.0, "saw a cat": 3.0}


class Changes:
    def propose(self, sentence):
        for i, word in enumerate(sentence.words):
            for new in CHANGES.get(word, []):
                kind, name = ("DET", "article") if word == "a" else ("NOUN:NUM", "nouns")
                yield edit(i, i + 1, new, kind, proposer=name)


def cascade(steps, expert=None, **settings):
    experts = {"": expert or Liking(LIKING, -1.0)}
    return CascadeDecoder(ModelFolder.open(), {"": Changes()}, experts, steps, **settings)


def corrected(steps, **settings):
    return texts(cascade(steps, **settings), flat("saw a cats"))[0]


def test_a_step_reads_the_output_of_the_one_before():
    assert corrected({"article": ARTICLE, "noun": NOUN}) == "saw cats"
    assert corrected({"noun": NOUN, "article": ARTICLE}) == "saw a cat"


def test_the_predicted_class_must_pass_its_own_threshold():
    assert corrected({"": ARTICLE | {"thresholds": {"the": 5.0}}}) == "saw cats"
    assert corrected({"": ARTICLE | {"thresholds": {"none": 2.0}}}) == "saw a cats"
    assert corrected({"": ARTICLE | {"threshold": 5.0, "thresholds": {"none": 1.9}}}) == "saw cats"


def test_the_filter_wants_a_strict_rise():
    assert corrected({"": ARTICLE}, filter=Liking({}, 0.0)) == "saw a cats"
    assert corrected({"": ARTICLE}, filter=Liking({"saw cats": 0.1}, 0.0)) == "saw cats"


def test_a_feature_that_no_expert_gives():
    with pytest.raises(ValueError, match="'margin'"):
        cascade({"": ARTICLE | {"feature": "margin"}})


def test_edits_index_the_source_and_do_not_depend_on_the_batch():
    rng = random.Random(0)
    sentences = [flat(" ".join(rng.choices(["a", "cats", "saw"], k=n % 9))) for n in range(200)]
    decoder = cascade({"article": ARTICLE, "noun": NOUN}, Liking())
    together = decoder.decode(sentences)
    assert together == [decoder.decode([sentence])[0] for sentence in sentences]
    assert any(len(outcome.choices) > 2 for (outcome,) in together)
    for sentence, (outcome,) in zip(sentences, together):
        edits = [choice.edit for choice in outcome.choices]
        assert all(left.end <= right.start for left, right in zip(edits, edits[1:]))
        assert all(" ".join(e.words) in CHANGES[sentence.words[e.start]] for e in edits)
        assert bool(outcome.words(sentence.words)) == bool(sentence.words)
