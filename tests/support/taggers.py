"""Taggers on a tiny random RoBERTa, trained by the real commands on a few sentences."""

import json
import shutil
from functools import cache
from importlib import import_module

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.syntax.analyser import ANALYSER
from spacy_gec.english.words.lexicon import LEXICON

PAIRS = {
    "We saw two cat .": "We saw two cats .",
    "We saw one cat .": "We saw one cat .",
    "We saw big dog there .": "We saw the big dog there .",
    "We saw the hosue .": "We saw the house .",
    "I know where is the old dog .": "I know where the old dog is .",
}
RECIPE = """
learners.files = []
corpora.pairs.files = ["pairs.tsv"]
prose.text.files = { "native/text.txt" = 1 }
dev.pairs = { files = ["pairs.tsv"], every = 199 }
labels.all = { min_count = 2, sources.pairs = { words = 500 } }
labelled.sources.text = { words = 200 }
stages.first = { rate = [1.0, 1.0], sources.pairs = { words = 8000 } }
stages.second = { rate = [1.0, 0.0], sources.pairs = { words = 2000 } }
stages.taught = { rate = [1.0, 1.0], sources.taught = { labelled = "xlarge", words = 400 } }
"""
TAGGER = """
[taggers.{}]
part = "{}"
rounded = {}
stages = {}
base = "./roberta"
rank = 4
adapted_layers = 2
head_width = 16
rates = [0.01, 0.02]
batch_size = 64
labels = "all"
"""
XLARGE, DEFAULT = "learner/xlarge_tagger.npz", "learner/default_tagger.npz"
RECIPE += TAGGER.format("xlarge", XLARGE, "false", '["first", "second"]')
RECIPE += TAGGER.format("default", DEFAULT, "true", '["first", "second"]')
RECIPE += TAGGER.format("large", "learner/large_tagger.npz", "false", '["taught"]')
RECIPE += TAGGER.format("open", "open/tagger.npz", "true", '["taught"]')


def save_roberta(folder, seed=0):
    import torch
    import transformers
    from tokenizers import ByteLevelBPETokenizer

    torch.manual_seed(seed)
    learnt, marks = ByteLevelBPETokenizer(), ["<s>", "<pad>", "</s>", "<unk>", "<mask>"]
    texts = [*PAIRS, *PAIRS.values()] * 2
    learnt.train_from_iterator(texts, 330, special_tokens=marks, show_progress=False)
    merges = [tuple(pair) for pair in json.loads(learnt.to_str())["model"]["merges"]]
    transformers.RobertaTokenizer(vocab=learnt.get_vocab(), merges=merges).save_pretrained(folder)
    shape = {"hidden_size": 32, "num_hidden_layers": 2, "num_attention_heads": 2}
    shape |= {"vocab_size": learnt.get_vocab_size(), "intermediate_size": 32}
    config = transformers.RobertaConfig(**shape, initializer_range=0.2)
    transformers.RobertaForMaskedLM(config).save_pretrained(folder)
    return str(folder)


def step(name, tagger, root, *more):
    """Run `taggers.NAME` on the model, recipe, data and work of one folder."""
    paths = (root / own for own in ("model", "recipe.toml", ".", "work"))
    module = import_module(f"spacy_gec.training.taggers.{name}")
    module.main([tagger, *map(str, (*paths, *more))])


def trained(tmp_path_factory):
    """Return a folder in which `xlarge` and `default` are shipped. Tests change only a `copy`."""
    return _trained(tmp_path_factory.getbasetemp() / "trained-taggers")


@cache
def _trained(root):
    for package in ("torch", "transformers", "onnx"):
        pytest.importorskip(package)
    save_roberta(root / "roberta")
    (root / "recipe.toml").write_text(RECIPE)
    (root / "pairs.tsv").write_text("".join(f"{a}\t{b}\n" for a, b in PAIRS.items()) * 300)
    (root / "native").mkdir(exist_ok=True)
    (root / "native/text.txt").write_text("".join(f"{text}\n" for text in PAIRS) * 20)
    for part in (ANALYSER, LEXICON):
        ModelFolder.create(root / "model").copy_part(part, ModelFolder.open())
    step("base", "default", root)
    for tagger in ("xlarge", "default"):
        step("train", tagger, root)
        step("ship", tagger, root)
    return root


def copy(root, folder, changes=()):
    """The copy's recipe has each old text of `changes` replaced by the new."""
    shutil.copytree(root, folder, dirs_exist_ok=True)
    recipe = RECIPE
    for old, new in dict(changes).items():
        assert old in recipe
        recipe = recipe.replace(old, new)
    (folder / "recipe.toml").write_text(recipe)
    return folder
