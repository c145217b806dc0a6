"""A missing space after punctuation is an edit like any other, which the decoder chooses."""

import pytest
import spacy

DECODERS = ["gec_beam", "gec_cascade", "gec_ilp", "gec_smt", "gec_tree"]


def pipeline(factory="gec_beam", **config):
    nlp = spacy.blank("en")
    nlp.add_pipe(factory, config=config)
    return nlp


@pytest.fixture(scope="module", params=DECODERS)
def nlp(request):
    return pipeline(request.param)


@pytest.mark.parametrize(
    "expected",
    [
        "I bought apples,| pears and plums.",
        "The shop was closed;| we went home.",
        "It was late.| We went home.",
        "Are you ready?| I am ready.",
        "We saw Paris,| London,| Rome and Madrid.",
    ],
)
def test_a_space_is_put_after_a_mark(nlp, expected):
    doc = nlp(expected.replace("| ", ""))
    assert doc._.corrected_text == expected.replace("|", "")
    assert [c.type for c in doc._.corrections] == ["ORTH"] * expected.count("|")


@pytest.mark.parametrize("text", ["We use Vue.Js every day.", "Type `ls,cat` to see the files."])
def test_names_and_code_keep_their_marks_tight(nlp, text):
    assert nlp(text)._.corrected_text == text


@pytest.mark.parametrize("text", ["TL;DR: it works.", "I think you;ll like it, but I don;t."])
def test_one_word_with_a_mark_inside_is_not_split(nlp, text):
    assert "; " not in nlp(text)._.corrected_text


def test_the_words_beside_the_mark_are_corrected_too():
    doc = pipeline()("I bought a elephant,becuase it was cheap.")
    assert doc._.corrected_text.replace(",", "") == "I bought an elephant because it was cheap."


def test_nothing_adds_a_space_without_the_proposer():
    text = "I bought apples,pears and plums."
    assert [c.message for c in pipeline()(text)._.corrections] == ["Put a space after the comma."]
    assert not pipeline(overrides={"decoder.proposers.spacing": None})(text)._.corrections
    candidates = pipeline("gec_propose")(text)._.candidates
    assert (",", ", ") in [(c.original, c.replacement) for c in candidates]
