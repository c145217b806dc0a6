import pytest
import spacy

TEXT = "She have two brother and a elder sister, and they lives in a old house."


def confidences(**overrides):
    nlp = spacy.blank("en")
    own = {f"decoder.{key}": value for key, value in overrides.items()}
    nlp.add_pipe("gec_beam", config={"preset": "classic", "overrides": own})
    return [correction.confidence for correction in nlp(TEXT)._.corrections]


def test_sure_lifts_only_the_highest_confidences_and_keeps_their_order():
    pairs = sorted(zip(confidences(), confidences(sure=0.8), strict=True))
    assert any(lifted > plain for plain, lifted in pairs)
    assert all((lifted > plain) == (plain > 0.7) for plain, lifted in pairs)
    assert all((lifted >= 0.9) == (plain >= 0.8) for plain, lifted in pairs)
    assert [lifted for _, lifted in pairs] == sorted(lifted for _, lifted in pairs)


def test_a_ceiling_scales_every_confidence():
    halves = [confidence / 2 for confidence in confidences(ceiling=1.0)]
    assert halves and confidences(ceiling=0.5) == pytest.approx(halves, abs=1e-4)
