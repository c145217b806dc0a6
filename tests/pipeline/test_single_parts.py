import pytest
import spacy

from spacy_gec.english.syntax.sites import PREPOSITIONS

TEXT = "She ate a apple. It depends of the weather. I have two brother."
EXPERTS = {
    "article": ("DET", {"a", "the", "none"}, "an"),
    "preposition": ("PREP", set(PREPOSITIONS), "on"),
    "noun_number": ("NOUN:NUM", {"singular", "plural"}, "brothers"),
}


def pipeline(*factories, **config):
    nlp = spacy.blank("en")
    for factory in factories:
        nlp.add_pipe(factory, config=config)
    return nlp


@pytest.mark.parametrize("name", EXPERTS)
def test_an_expert_corrects_its_own_type(name):
    kind, _, replacement = EXPERTS[name]
    corrections = pipeline(f"gec_{name}")(TEXT)._.corrections
    assert [(c.type, c.replacement) for c in corrections] == [(kind, replacement)]


@pytest.mark.parametrize("preset", ["default", "paper"])
@pytest.mark.parametrize("name", EXPERTS)
def test_every_class_has_a_probability(name, preset):
    nlp = pipeline(f"gec_{name}", preset=preset)
    sites = nlp(TEXT)._.expert_scores[name]
    assert sites
    for site in sites:
        assert len(site.span) and set(site.probabilities) == EXPERTS[name][1]
        assert sum(site.probabilities.values()) == pytest.approx(1, abs=1e-4)
    assert nlp("")._.expert_scores == nlp("Go!")._.expert_scores == {name: []}


def test_the_parts_work_together():
    doc = pipeline("gec_propose", *(f"gec_{name}" for name in EXPERTS))(TEXT)
    assert doc._.corrected_text == (
        "She ate an apple. It depends on the weather. I have two brothers."
    )
    assert set(doc._.expert_scores) == set(EXPERTS)
    proposed = {(c.start_char, c.end_char, c.replacement) for c in doc._.candidates}
    assert {(c.start_char, c.end_char, c.replacement) for c in doc._.corrections} < proposed


@pytest.mark.parametrize("preset", ["default", "paper"])
def test_proposing_changes_nothing(preset):
    doc = pipeline("gec_propose", preset=preset)(TEXT)
    assert doc._.corrected_text == TEXT and len(doc._.candidates) > 10
    for c in doc._.candidates:
        assert TEXT[c.start_char : c.end_char] == c.original != c.replacement
        assert 0 < c.confidence < 1 and c.message


def test_proposals_follow_the_settings():
    doc = pipeline("gec_propose", types=["PREP", "NOUN:NUM"], ignore_words=["brother"])(TEXT)
    assert {c.type for c in doc._.candidates} == {"PREP", "NOUN:NUM"}
    assert not any("brother" in c.original for c in doc._.candidates)
    every = pipeline("gec_propose")(TEXT)._.candidates
    highest = max(c.confidence for c in every)
    sure = pipeline("gec_propose", min_confidence=highest - 0.001)(TEXT)._.candidates
    assert 0 < len(sure) < len(every)
