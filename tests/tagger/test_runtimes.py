"""Tiny trained taggers, in torch and in onnxruntime."""

import shutil
import sys

import numpy as np
import pytest
import spacy

from spacy_gec.core.edit import apply_edits
from spacy_gec.core.model_folder import ModelError, ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.proposers.tagger import TaggerProposer
from spacy_gec.tagger.rounded_base import ROUNDED_BASE
from spacy_gec.tagger.stored import read_tagger
from spacy_gec.tagger.tagger import bundled, from_the_hub

from ..support.folders import folder_without
from ..support.taggers import DEFAULT, PAIRS, XLARGE, copy, save_roberta, step, trained

TEXTS = [tuple(text.split()) for text in PAIRS]
ODD = [(), ("We",), ("cat", "<mask>", "\ud800", "x" * 500), TEXTS[0] * 90]


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return trained(tmp_path_factory)


@pytest.fixture(scope="module")
def model(root):
    return ModelFolder.open(root / "model")


def tagger_in(model, runtime):
    if runtime == "onnx":
        return bundled(model)
    return from_the_hub(model, XLARGE, precision=runtime, remember=0)


@pytest.mark.parametrize("runtime", ["onnx", "float32", "bfloat16", "int8"])
def test_it_proposes_what_it_learnt(model, runtime):
    proposer = TaggerProposer(model, 0.5, tagger=tagger_in(model, runtime))
    for sentence, wanted in zip(Analyser.load(model).analyse(TEXTS), PAIRS.values()):
        edits = sorted(proposer.propose(sentence))
        assert " ".join(apply_edits(sentence.words, edits)) == wanted


def test_the_bundled_xlarge_preset_runs_on_a_tiny_tagger(model, tmp_path):
    swapped = ModelFolder(folder_without(tmp_path, lambda name, _: name == XLARGE))
    swapped.copy_part(XLARGE, model)
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"preset": "xlarge", "model": str(tmp_path)})
    assert nlp("We saw two cat.")._.corrected_text == "We saw two cats."


def test_onnxruntime_agrees_with_torch(model):
    in_torch = from_the_hub(model, DEFAULT, precision="float32")
    for ours, theirs in zip(bundled(model).read(TEXTS), in_torch.read(TEXTS)):
        logits = [np.log(np.clip(own.errors, 1e-3, 1)) for own in (ours, theirs)]
        assert logits[0] == pytest.approx(logits[1], abs=0.5)
        assert ours.errors == pytest.approx(theirs.errors, abs=0.02)
        fixes = ({f.steps: f.probability for f in v.fixes()} for v in (ours, theirs))
        first, second = ({key: p for key, p in own.items() if p > 0.3} for own in fixes)
        assert first == pytest.approx(second, abs=0.03)


def test_the_layers_compute_what_transformers_does(model):
    import torch

    from spacy_gec.tagger.bases import load_base
    from spacy_gec.tagger.network import TaggerNetwork

    design = read_tagger(model.file(XLARGE)).design
    base, pieces, _ = load_base(model, design.base, design=design)
    texts = [pieces.encode(text.split()) for text in ("We saw", "We did n't see two cats .")]
    wanted = [base.roberta(torch.tensor(t.pieces)[None])[0][0, t.starts[:-1]] for t in texts]
    words, _ = TaggerNetwork(base, design, pieces)(texts)
    assert torch.allclose(words.top, torch.cat(wanted), atol=1e-4)


@pytest.mark.parametrize("runtime", ["onnx", "float32"])
def test_every_site_of_any_text_gets_a_chance_whatever_the_batch(model, runtime):
    tagger = tagger_in(model, runtime)
    for words, together in zip(ODD + TEXTS, tagger.read(ODD + TEXTS)):
        assert len(together.errors) == 2 * len(words) + 1
        assert all(0 <= chance <= 1 for chance in together.errors)
        assert together.errors == pytest.approx(tagger.read([words])[0].errors, abs=2e-4)


def test_the_base_may_move_but_not_change(root, model, tmp_path):
    import transformers

    moved = shutil.copytree(root / "roberta", tmp_path / "moved")
    assert from_the_hub(model, XLARGE, str(moved)).read(TEXTS)[0].doubts
    other = save_roberta(tmp_path / "other", seed=1)
    with pytest.raises(ModelError, match="other' is a RoBERTa, but not the one"):
        from_the_hub(model, XLARGE, other)
    config = transformers.GPT2Config(n_embd=8, n_layer=1, n_head=1, vocab_size=330)
    transformers.GPT2LMHeadModel(config).save_pretrained(other)
    with pytest.raises(ModelError, match="other' is a gpt2 model"):
        from_the_hub(model, XLARGE, other)
    (tmp_path / "empty").mkdir()
    with pytest.raises(ModelError, match="hf download"):
        from_the_hub(model, XLARGE, str(tmp_path / "empty"))


def test_an_adapter_for_another_rounded_base_is_refused(root, tmp_path):
    save_roberta(copy(root, tmp_path) / "roberta", seed=1)
    step("base", "default", tmp_path)
    with pytest.raises(ModelError, match=f"another {ROUNDED_BASE}"):
        bundled(ModelFolder.open(tmp_path / "model"))


def test_only_a_base_from_the_hub_needs_the_extra(root, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    in_torch = ("tagger.bases", "tagger.network", "tagger.torch_encoder", "pretrained.loading")
    for name in [n for n in sys.modules if n.startswith("spacy_gec.") and n.endswith(in_torch)]:
        monkeypatch.delitem(sys.modules, name)
    model = ModelFolder(root / "model")
    assert bundled(model).read(TEXTS)[0].doubts
    with pytest.raises(ImportError, match=r"spacy-gec\[large\]"):
        from_the_hub(model, XLARGE)
