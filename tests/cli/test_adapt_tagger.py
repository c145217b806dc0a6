"""`adapt` on a lean preset with a tiny tagger, and on an earlier release's model."""

import shutil
from pathlib import Path

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.pipeline.config.presets import read_config
from spacy_gec.tagger.onnx_encoder import OnnxEncoder
from spacy_gec.tagger.stored import read_tagger
from spacy_gec.training.adapt import run
from spacy_gec.training.data.learner_data import read_annotated
from spacy_gec.training.parts.edit_scorer import Settings, starting_odds, train_scorer
from spacy_gec.training.parts.scorer_data import extract

from ..release.archives import SECOND
from ..support.taggers import DEFAULT, PAIRS, trained
from .test_adapt import ERRORS, corrector, essays, write_pairs  # noqa: F401

SCORER = "learner/scorer.npz"
PRESET = f"""
[decoder]
factory = "spacy_gec.BeamDecoder.v1"
weights = {{"edit/probability": 1.0, "edit/count": -0.45}}
temperature = 0.01
[decoder.proposers]
[decoder.proposers.tagger]
factory = "spacy_gec.TaggerProposer.v2"
[decoder.experts]
[decoder.experts.edits]
factory = "spacy_gec.EditScorer.v1"
part = "{SCORER}"
start = "tagger/log_odds"
[decoder.experts.edits.inputs]
[decoder.experts.edits.inputs.tagger]
factory = "spacy_gec.TaggerExpert.v2"
"""
NEW = {"We saw one dog there .": "We saw one dog over there ."}


@pytest.fixture(scope="module")
def lean(tmp_path_factory):
    """Its `default` and its `open` are the same preset."""
    root, path = trained(tmp_path_factory), tmp_path_factory.mktemp("lean")
    model = ModelFolder(shutil.copytree(root / "model", path / "model"))
    for name in ("default", "open"):
        model.add(f"presets/gec_beam/{name}.cfg", PRESET.encode(), data="none", licence="MIT")
    decoder = read_config(model.file("presets/gec_beam/default.cfg"), model)["decoder"]
    data = read_annotated([write_pairs(path / "pairs.tsv", PAIRS.items())], model)
    found = extract(model, decoder, data)
    found["offsets"] = starting_odds(found, "tagger/log_odds")
    settings = Settings(epochs=1, width=4, embedding_bits=4, wide_bits=4, first_bias=0.0)
    model.add(SCORER, train_scorer([found], settings).to_bytes(), data="none", licence="MIT")
    return model.path


@pytest.fixture
def adapt(lean, folder, command):
    write_pairs(folder / "train.tsv", [*(PAIRS | NEW).items()] * 100)
    write_pairs(folder / "dev.tsv", [(f"{a} Yes .", f"{b} Yes .") for a, b in PAIRS.items()])
    sets = ["train.tsv", "--dev", "dev.tsv", "--model", lean]
    return lambda *more: command("adapt", *sets, "--output", "new", *more)


def own_part(name, preset="default"):
    return Path("new/adapted/gec_beam", preset, name)


def test_the_adapter_learns_a_new_label_and_keeps_what_it_knew(adapt, lean):
    assert adapt()[0] == 0
    old, new = map(read_tagger, (lean / DEFAULT, own_part(DEFAULT)))
    assert new.design.gap_labels == [*old.design.gap_labels, "=over"]

    def log_odds_at_the_gap(tagger):
        encoder = OnnxEncoder(ModelFolder.open(lean), tagger, threads=1)
        ((_, reading),) = encoder([encoder.pieces.encode(text.split()) for text in NEW])
        return reading.gap_logits[4]

    assert log_odds_at_the_gap(new) > log_odds_at_the_gap(old) + 0.5
    nlp = corrector("new")
    assert nlp("We saw two cat.")._.corrected_text == "We saw two cats."
    assert not nlp("We saw one cat.")._.corrections


def test_a_run_that_stops_in_the_tagger_goes_on_to_the_same_model(adapt, monkeypatch):
    from spacy_gec.training.adapt import tagger

    write_pairs(Path("train.tsv"), [*PAIRS.items()] * 40)
    assert adapt()[0] == 0
    whole = read_tagger(own_part(DEFAULT)).weights
    shutil.rmtree("new")
    write = tagger.write_whole

    def write_and_stop(*arguments):
        write(*arguments)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(tagger, "_SAVE_EVERY", 2)
        patch.setattr(tagger, "write_whole", write_and_stop)
        assert adapt()[0] == 130
    assert adapt()[0] == 0
    for name, weight in read_tagger(own_part(DEFAULT)).weights.items():
        assert weight == pytest.approx(whole[name], abs=1e-5), name


def test_default_needs_torch_and_open_trains_its_tagger_only_with_it(adapt, monkeypatch):
    write_pairs(Path("train.tsv"), [*PAIRS.items()] * 10)
    with monkeypatch.context() as patch:
        patch.setattr(run, "find_spec", lambda name: name != "torch")
        status, _, err = adapt()
        assert status == 2 and "needs torch" in err and "--preset classic" in err
        status, _, err = adapt("--preset", "open")
    assert status == 0 and "needs torch, so it stays as it is" in err
    assert own_part(SCORER, "open").exists() and not own_part(DEFAULT, "open").exists()
    assert adapt("--preset", "open", "--overwrite")[0] == 0
    assert own_part(DEFAULT, "open").exists()


def test_an_earlier_releases_tagger_stays_as_it_is(command, essays, folder):  # noqa: F811
    model = SECOND.complete(SECOND.unpack(folder / "release") / "adapted/gec_beam/model")
    status, _, err = command(*essays, "--model", model)
    assert status == 0 and "an earlier release's, and stays as it is" in err
    old, new = (ModelFolder(path).parts for path in (model, Path("new")))
    tagger, scorer = (
        f"adapted/gec_beam/default/learner/{name}"
        for name in ("tagger.onnx", "combined_scorer.npz")
    )
    assert new[tagger] == old[tagger] and new[scorer]["sha256"] != old[scorer]["sha256"]
    assert corrector("new")(ERRORS)._.corrected_text == corrector(model)(ERRORS)._.corrected_text
    shutil.rmtree(folder / "release")
