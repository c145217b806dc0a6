"""A user's overrides, on the bundled presets."""

import re

import pytest
import spacy

from spacy_gec.core.model_folder import BUNDLED, ModelFolder
from spacy_gec.pipeline.config.checks import check_part
from spacy_gec.pipeline.config.presets import read_preset
from spacy_gec.training.presets import preset_name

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
        ({"decoder.proposers.name": None}, "Did you mean 'names'"),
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


@pytest.mark.parametrize(
    "factory, key, value, message",
    [
        ("gec_beam", "beam_width", "3", "a whole number, not '3'"),
        ("gec_beam", "beam_width", 0, "1 or more"),
        ("gec_beam", "beam_width", True, "a whole number"),
        ("gec_beam", "cooling", 1.5, "at most 1"),
        ("gec_beam", "leap", "no", "true or false"),
        ("gec_beam", "revisions", "ORTH", "a list"),
        ("gec_beam", "calibration", [1.0], "slope, intercept"),
        ("gec_beam", "sure", 0.5, "from 0.8 to 0.9"),
        ("gec_beam", "weights", None, "needs a value"),
        ("gec_beam", "weights.edit/count", "-1", "a number"),
        ("gec_beam", "screen", False, "a section"),
        ("gec_beam", "proposers", ["spelling"], "a section"),
        ("gec_beam", "proposers.spelling.limit", -1, "0 or more"),
        ("gec_beam", "experts.mine.factory", "spacy_gec.ArticleProposer.v1", "is no Expert"),
        ("gec_cascade", "steps.article.treshold", 1, "Did you mean 'threshold'"),
        ("gec_ilp", "second_order", "min", "'max' or 'joint'"),
        ("gec_ilp", "time_limit", -1, "0 or more"),
        ("gec_ilp", "constraints.modification_count.limits.DET", 1.5, "a whole number"),
        ("gec_rerank", "decoders.gec_smt/default.beta", -1, "0 or more"),
        ("gec_rerank", "decoders.gec_smt/default.bta", 1, "Did you mean 'beta'"),
        ("gec_smt", "language_models", [], "one or more"),
        ("gec_tree", "stages.general.bias", None, "needs a value"),
    ],
)
def test_a_wrong_type_or_range_is_named_by_add_pipe(factory, key, value, message):
    with pytest.raises(ValueError, match=f"'decoder.{key}' is wrong: .*{message}"):
        pipeline({f"decoder.{key}": value}, factory)


def places(section, keys):
    for key, value in section.items():
        if isinstance(value, dict):
            yield from places(value, (*keys, key))
        elif value is not None:
            yield section, key, ".".join((*keys, key))


@pytest.mark.parametrize("config", sorted(BUNDLED.glob("presets/*/*.cfg")), ids=preset_name)
def test_every_value_of_a_preset_has_a_checked_type(config):
    decoder = read_preset(preset_name(config), ModelFolder.open())["decoder"]
    check_part(decoder, ("decoder",))
    for section, key, dotted in places(decoder, ("decoder",)):
        right = section[key]
        section[key] = 3 if isinstance(right, str) else "3"
        with pytest.raises(ValueError, match=re.escape(repr(dotted))):
            check_part(decoder, ("decoder",))
        section[key] = right
