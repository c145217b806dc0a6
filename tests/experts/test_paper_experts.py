"""The parts of the `paper` presets."""

import numpy as np
import pytest
import spacy

from spacy_gec.core.candidates import candidates
from spacy_gec.core.edit import Edit, apply_edits
from spacy_gec.core.hypothesis import Hypothesis
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.experts.classifiers import SiteClassifier
from spacy_gec.pipeline.config.registry import build

MODEL = ModelFolder.open()
TEXTS = ["We train a parsers on corpus of the news in two step .", "Results vary .", "Yes ."]


def parsed(*texts):
    return Analyser.load(MODEL).analyse([text.split() for text in texts])


def part(name, **settings):
    return build({"factory": f"spacy_gec.{name}.v1", **settings}, MODEL)


@pytest.mark.parametrize("name", ["article", "preposition", "noun_number"])
@pytest.mark.parametrize("field", [False, True])
def test_a_classifiers_features_are_those_of_its_sites_one_by_one(name, field):
    sentences, classifier = parsed(*TEXTS), SiteClassifier.load(MODEL, name, field)
    expert = part("ClassifierExpert", classifier=name, field=field, total=True)
    for sentence, row in zip(sentences, expert.score([*map(Hypothesis, sentences)])):
        written, deltas, total = [], [0.0], 0.0
        for site in classifier.finder.sites(sentence):
            (scores,) = classifier.scores([(sentence, site)])
            written.append(scores[site.observed])
            deltas.append(scores.max() - written[-1])
            total += written[-1] - np.log(np.exp(scores).sum())
        assert row == pytest.approx([np.mean(written or [0]), max(deltas), total], abs=1e-4)


def test_the_fields_model_prefers_its_own_kind_of_text():
    texts = ["We evaluate the parser on the treebank .", "Mum baked a cake for my birthday ."]
    hypotheses = [*map(Hypothesis, parsed(*texts))]
    general, field = (
        part("LanguageModelExpert", field=own, total=True).score(hypotheses)
        for own in (False, True)
    )
    assert field[:, 1] == pytest.approx(field[:, 0] * 8)
    assert field[0, 1] - general[0, 1] > 0 > field[1, 1] - general[1, 1]


def test_no_type_of_edit_goes_free():
    (sentence,) = parsed("He goed home .")
    edits = [(sentence, Edit(1, 2, ("went",), kind)) for kind in ("VERB:INFL", "SPELL")]
    counts = part("CorrectionCountExpert", types=["ALL", "SPELL"]).score_edits(edits)
    assert counts.tolist() == [[1, 0], [1, 1]]


@pytest.mark.parametrize(
    ("text", "rule", "expected"),
    [
        ("We use a tagger which is fast .", "comma which", ["We use a tagger , which is fast ."]),
        ("It is the way in which we work .", "comma which", []),
        ("We use graph based models .", "hyphen participle", ["We use graph-based models ."]),
    ],
)
def test_the_academic_rules_have_names_of_their_own(text, rule, expected):
    def proposed(academic):
        (edits,) = candidates(parsed(text), [part("PunctuationProposer", academic=academic)])
        return [" ".join(apply_edits(text.split(), [e])) for e in edits if e.proposer == rule]

    assert proposed(True) == expected
    assert not proposed(False)


def corrected(text, factory="gec_beam", **overrides):
    nlp = spacy.blank("en")
    nlp.add_pipe(factory, config={"preset": "paper", "overrides": overrides})
    return nlp(text)._.corrected_text


@pytest.mark.parametrize("overrides", [{}, {"decoder.temperature": 10.0, "decoder.window": None}])
def test_the_beam_solves_the_papers_example(overrides):
    text = corrected("In other hands, they might be right.", **overrides)
    assert text == "On the other hand, they might be right."


@pytest.mark.parametrize("factory", ["gec_beam", "gec_ilp"])
def test_a_pair_of_prepositions_can_be_given_a_weight(factory):
    text = "The cat sleeps in the garden."
    weight = {"decoder.weights.count/in>at": 50.0}
    assert corrected(text, factory, **weight) == "The cat sleeps at the garden."
    assert corrected(text, factory) == text
    with pytest.raises(ValueError, match="no feature 'count/in>att'"):
        corrected(text, factory, **{"decoder.weights.count/in>att": 1.0})
