"""The tree decoder's training steps, on the sample corpus."""

from pathlib import Path

import pytest
import spacy

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.syntax.analyser import ANALYSER, Analyser
from spacy_gec.english.words.lexicon import LEXICON
from spacy_gec.pipeline.config.presets import load_decoder, read_config, read_preset
from spacy_gec.pipeline.config.registry import build
from spacy_gec.training.data.learner_data import decoder_score, read_annotated
from spacy_gec.training.data.parsed_text import write_shard
from spacy_gec.training.parts import tree_classifiers, tree_node
from spacy_gec.training.reports import tree_ablations
from spacy_gec.training.tuning import tree as tree_tuning

from ..support.parses import parsed

ROOT = Path(__file__).parents[2]
DEV, CONFIG = ROOT / "corpus/learner/dev.m2", ROOT / "spacy_gec/model/presets/gec_tree/paper.cfg"


@pytest.mark.parametrize(
    ("text", "selected"),
    [
        ("We like the new plan .", True),
        ("We do .", False),
        ("Do we like the new plan ?", False),
        ("We like the “ new ” plan .", False),
        ("very " * 30 + ".", False),
    ],
)
def test_sentence_selection(text, selected):
    sentence = parsed(" ".join(f"{word}/X/0/dep" for word in text.split()))
    assert tree_classifiers.is_selected(sentence) == selected


def test_the_steps_build_a_working_preset_without_kenlm_tools(tmp_path, monkeypatch):
    def run(step, *arguments):
        monkeypatch.setattr("sys.argv", ["step", *map(str, arguments)])
        step.main()

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", "")
    folder = ModelFolder.create(tmp_path / "model")
    for part in (ANALYSER, LEXICON):
        folder.copy_part(part, ModelFolder.open())
    nlp = spacy.blank("en")
    nlp.add_pipe("sentencizer")
    lines = (ROOT / "corpus/native/essays.txt").read_text(encoding="utf-8").splitlines()
    sentences = [[token.text for token in s] for doc in nlp.pipe(lines) for s in doc.sents]
    write_shard(tmp_path / "0.tsv", Analyser.load(folder).analyse(sentences))

    run(tree_node, ".", "model")
    run(tree_classifiers, ".", "model", "--report", "classifiers.md")
    run(tree_tuning, "model", CONFIG, "--dev", DEV, "--beta", 1, "--five-types", "--dense")
    run(tree_ablations, ".", "model", "--dev", DEV, "--test", DEV, "--report", "ablations.md")

    model = ModelFolder.open(folder.path)
    data = tree_tuning.five_types(read_annotated([DEV], model))
    untuned = decoder_score(build(read_config(CONFIG, model)["decoder"], model), data, 1)
    assert decoder_score(load_decoder("gec_tree", "paper", model), data, 1).f(1) > untuned.f(1)
    assert "calibration" in read_preset("gec_tree/paper", model)["decoder"]["stages"]["general"]
    assert "Ordinary trigram" in Path("ablations.md").read_text()
