"""A user's overrides, on the bundled presets."""

import pytest
import spacy

TEXT = "I have two brother."
spacy.registry.misc.register("tests.Idle.v1", func=lambda model, depth=0: None)
OWN = {"decoder.proposers.mine.factory": "tests.Idle.v1"}


def pipeline(overrides, factory="gec_beam", **config):
    nlp = spacy.blank("en")
    nlp.add_pipe(factory, config={"overrides": overrides, **config})
    return nlp


@pytest.mark.parametrize(
    "overrides, message",
    [
        ({"decoder.weights": {"edit/count": -1}}, "flat key.*'decoder.weights.edit/count'"),
        ({"decoder.weights.count/NOUN:NUM": 1.0}, "list of pairs"),
        ({"decoder": {"weights": {"count/NOUN:NUM": 1.0}}}, "list of pairs"),
        (["decoder.beam_width", 3], "must be a dict"),
        ({"training.epochs": 1}, "must start with 'decoder"),
        ([("training.epochs", 1)], "must start with 'decoder"),
        ({"decoder.beam_widht": 3}, "Did you mean 'beam_width'"),
        ({"decoder": {"beam_widht": 3}}, "Did you mean 'beam_width'"),
        ({"decoder.screen.detector.min_probabilty": 0.1}, "Did you mean 'min_probability'"),
        ({"decoder.proposers.articles": None}, "Did you mean 'article'"),
        ({"decoder.proposers.speling.min_length": 4}, "no part 'speling'"),
        ({"decoder.experts.x.factory": "spacy_gec.Nothing.v1"}, "no function is registered"),
        (OWN | {"decoder.proposers.mine.dept": 1}, "Did you mean 'depth'"),
    ],
)
def test_a_mistake_is_named_by_add_pipe(overrides, message):
    with pytest.raises(ValueError, match=message):
        pipeline(overrides)


@pytest.mark.parametrize("factory", ["gec_beam", "gec_ilp", "gec_smt"])
def test_a_weight_needs_its_feature(factory):
    with pytest.raises(ValueError, match="no feature 'edit/cuont'"):
        pipeline({"decoder.weights.edit/cuont": 1.0}, factory)(TEXT)


@pytest.mark.parametrize(
    "overrides, name",
    [({"decoder.beam_width": 2}, "MINE"), ({"decoder.leap": False}, "det"), (OWN, "det")],
)
def test_types_are_still_checked(overrides, name):
    with pytest.raises(ValueError, match=f"Unknown error type '{name}'"):
        pipeline(overrides, types=[name])


def test_a_users_proposer_may_bring_a_type():
    pipeline(OWN, types=["MINE", "DET"])


@pytest.mark.parametrize(
    "overrides",
    [
        {"decoder.weights.edit/count": -9.0},
        {"decoder": {"weights": {"edit/count": -9.0}}},
        [("decoder.weights", {"edit/count": -9.0})],
        [("decoder.weights.count/NOUN:NUM", -9.0)],
    ],
)
def test_every_accepted_form_survives_saving(overrides, tmp_path):
    assert pipeline({}, preset="classic")(TEXT)._.corrections
    nlp = pipeline(overrides, preset="classic")
    nlp.to_disk(tmp_path)
    assert nlp(TEXT)._.corrections == spacy.load(tmp_path)(TEXT)._.corrections == []
