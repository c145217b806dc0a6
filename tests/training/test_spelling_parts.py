import sys

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.words.lexicon import LEXICON
from spacy_gec.english.words.rare_words import RareWords
from spacy_gec.english.words.slip_model import SLIPS, read_slips
from spacy_gec.training.parts.lexicon import rare_words, slips
from spacy_gec.training.parts.lexicon.build import RARE_LISTS, STANDARD_LISTS


def run(monkeypatch, step, *arguments):
    monkeypatch.setattr(sys, "argv", ["step", *map(str, arguments)])
    step.main()


@pytest.fixture
def model(tmp_path):
    model = ModelFolder.create(tmp_path / "model")
    model.copy_part(LEXICON, ModelFolder.open())
    return model


def test_each_source_adds_its_words(tmp_path, monkeypatch, model):
    files = {f"scowl/{name}-words.70": "" for name in (*STANDARD_LISTS, *RARE_LISTS)} | {
        "scowl/english-words.80": "zorbic\nQuillith\nrecieve\n",
        "prose/a.txt": "A (glimp), a `snorp` and a vrax.\n\n" * 3 + "A klunt.\nA klunt.\nA klunt.",
        "prose/held.txt": "A thrumb.\n\n" * 3,
        "terms.txt": "kubelix\n",
        "wrong.tsv": "recieve\treceive\nvrax\twax\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    model.copy_part(SLIPS, ModelFolder.open())
    monkeypatch.chdir(tmp_path)
    options = (
        "--scowl scowl --prose prose --held-out held --words terms.txt --misspellings wrong.tsv"
    )
    run(monkeypatch, rare_words, model.path, *options.split())
    rare = RareWords(ModelFolder(model.path))
    tried = "zorbic Quillith quillith glimp snorp klunt thrumb kubelix recieve vrax".split()
    assert list(filter(rare.uses, tried)) == ["zorbic", "Quillith", "glimp", "kubelix"]
    assert list(filter(rare.is_mistake, tried)) == ["recieve", "vrax"]


def test_real_word_slips_are_learned_from_corrected_sentences(tmp_path, monkeypatch, model):
    pairs = tmp_path / "pairs.tsv"
    pairs.write_text("It is less that one.\tIt is less than one.\nSit in it.\tSit on it.\n" * 3)
    monkeypatch.setattr(slips, "MEANT_USES", 50_000)
    run(monkeypatch, slips, model.path, "--pairs", pairs)
    meant = ModelFolder(model.path).load(SLIPS, read_slips)["real_words"]
    assert "than" in meant["that"].split() and "on" not in meant.get("in", "").split()


def test_a_row_without_a_correction_is_reported(tmp_path, monkeypatch, model):
    (tmp_path / "wrong.tsv").write_text("teh\tthe\nrecieve\n")
    with pytest.raises(ValueError, match="wrong.tsv, line 2"):
        run(monkeypatch, slips, model.path, "--misspellings", tmp_path / "wrong.tsv")
