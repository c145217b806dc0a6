"""Trains a teacher on a tiny random RoBERTa, and uses it as `large` does."""

import json
import shutil
import sys

import numpy as np
import pytest
import spacy

torch = pytest.importorskip("torch")
transformers = pytest.importorskip("transformers")

from tokenizers import ByteLevelBPETokenizer  # noqa: E402

from spacy_gec.core.model_folder import ModelError, ModelFolder  # noqa: E402
from spacy_gec.english.syntax.analyser import ANALYSER  # noqa: E402
from spacy_gec.english.words.lexicon import LEXICON  # noqa: E402
from spacy_gec.tagger.edit_tagger import TAGGER_NETWORK, TAGGER_SETUP, read_setup  # noqa: E402
from spacy_gec.tagger.teacher.loading import TEACHER, load_base, read_teacher  # noqa: E402
from spacy_gec.tagger.teacher.network import TeacherNetwork  # noqa: E402
from spacy_gec.tagger.teacher.runtime import TeacherRuntime  # noqa: E402
from spacy_gec.training.presets import add_preset  # noqa: E402
from spacy_gec.training.reports.tables import read_report  # noqa: E402
from spacy_gec.training.tagger import distil, distil_export, opinions, teacher, teacher_export  # noqa: E402
from spacy_gec.training.tagger.mixture import Mixture  # noqa: E402

PAIRS = ["We saw two cat .\tWe saw two cats .", "We saw one cat .\tWe saw one cat ."]
RECIPE = """
labels = {}
learners = { files = [] }
corpora.pairs = { files = ["pairs.tsv"] }
dev.pairs = { files = ["pairs.tsv"], every = 199 }
stages.first = { rate = [1.0, 1.0], sources.pairs = { words = 5000 } }
stages.second = { rate = [1.0, 0.0], sources.pairs = { words = 2000 } }
labelled.pairs = { words = 100 }
stages.anew = { rate = [1.0, 1.0], labelled.pairs = 1.0, sources = {}, units = 64 }
student = { rate = 1e-3, head_rate = 1e-2, batch_size = 64, min_doubt = 0.2, stages = ["anew"] }
[teacher]
base = "./roberta"
rank = 4
adapted_layers = 2
head_width = 16
adapter_rate = 0.01
head_rate = 0.02
batch_size = 64
labels_from = ["pairs"]
min_count = 2
stages = STAGES
"""
PRESET = """
[decoder]
factory = "spacy_gec.BeamDecoder.v1"
weights = {"tagger/probability": 1.0, "tagger/steps": -0.5}
temperature = 0.01
[decoder.proposers]
[decoder.proposers.tagger]
factory = "spacy_gec.TaggerProposer.v1"
[decoder.proposers.tagger.tagger]
factory = "spacy_gec.Teacher.v1"
[decoder.experts]
[decoder.experts.tagger]
factory = "spacy_gec.TaggerExpert.v1"
[decoder.experts.tagger.tagger]
factory = "spacy_gec.Teacher.v1"
[aliases]
decoder.teacher = ["decoder.proposers.tagger.tagger", "decoder.experts.tagger.tagger"]
"""


def save_roberta(folder, seed=0):
    torch.manual_seed(seed)
    learnt, marks = ByteLevelBPETokenizer(), ["<s>", "<pad>", "</s>", "<unk>", "<mask>"]
    learnt.train_from_iterator(PAIRS * 2, 300, special_tokens=marks, show_progress=False)
    merges = [tuple(pair) for pair in json.loads(learnt.to_str())["model"]["merges"]]
    transformers.RobertaTokenizer(vocab=learnt.get_vocab(), merges=merges).save_pretrained(folder)
    shape = {"hidden_size": 32, "num_hidden_layers": 2, "num_attention_heads": 2}
    shape |= {"vocab_size": learnt.get_vocab_size(), "intermediate_size": 32}
    config = transformers.RobertaConfig(**shape, initializer_range=0.2)
    transformers.RobertaForMaskedLM(config).save_pretrained(folder)
    return str(folder)


def run(root, stages, work):
    (root / "recipe.toml").write_text(RECIPE.replace("STAGES", json.dumps(stages)))
    arguments = [str(root / name) for name in ("model", "recipe.toml", ".", work)]
    teacher.main(arguments)
    teacher_export.main([*arguments, "--report", str(root / "stages.json")])
    return read_teacher(root / "model" / TEACHER)


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("teacher")
    save_roberta(root / "roberta")
    (root / "pairs.tsv").write_text("\n".join(PAIRS * 600))
    for part in (ANALYSER, LEXICON):
        ModelFolder.create(root / "model").copy_part(part, ModelFolder.open())
    (root / "gec_beam").mkdir()
    (root / "gec_beam/large.cfg").write_text(PRESET)
    add_preset(ModelFolder.create(root / "model"), root / "gec_beam/large.cfg")
    first = run(root, ["first"], "lost")[2]
    # The second stage has only the shipped weights to go on from.
    second = run(root, ["first", "second"], "work")[2]
    assert (
        second["finished"] == ["first", "second"] and not (root / "work/first.safetensors").exists()
    )
    assert first["pieces"] < second["pieces"] < 1.5 * first["pieces"]
    return root


def pipeline(root, **overrides):
    nlp = spacy.blank("en")
    own = {f"decoder.teacher.{key}": value for key, value in overrides.items()}
    nlp.add_pipe(
        "gec_beam", config={"preset": "large", "model": str(root / "model"), "overrides": own}
    )
    return nlp


@pytest.mark.parametrize("precision", ["float32", "bfloat16", "int8"])
def test_it_corrects_what_it_learned(root, precision):
    docs = pipeline(root, precision=precision).pipe(["We saw two cat.", "We saw one cat."])
    assert [doc._.corrected_text for doc in docs] == ["We saw two cats.", "We saw one cat."]


def test_the_report_keeps_the_stages_whose_checkpoints_are_lost(root):
    assert [row[0] for row in read_report(root / "stages.json")[0].rows] == ["first", "second"]


def test_the_student_takes_the_teachers_labels_and_goes_on_from_what_shipped(root, tmp_path):
    model = ModelFolder.create(shutil.copytree(root / "model", tmp_path / "model"))
    for part in (TAGGER_NETWORK, TAGGER_SETUP):
        model.copy_part(part, ModelFolder.open())
    shared = [str(path) for path in (model.path, root / "recipe.toml", root)]
    labels, work, lost = (str(tmp_path / name) for name in ("labels", "work", "lost"))
    with pytest.raises(FileNotFoundError, match="teacher-labels"):
        distil.main([*shared, labels, lost])
    opinions.main([*shared, labels])
    found = dict(opinions.read_opinions(opinions.shard_folder(tmp_path / "labels", model), "pairs"))
    wrong, right = (found["We", "saw", n, "cat", "."][0] for n in ("two", "one"))
    assert wrong.error_logits.argmax() == 3 and wrong.error_logits[3] > 0 > right.error_logits.max()
    distil.main([*shared, labels, lost])
    distil_export.main([*shared, lost])
    distil.main([*shared, labels, work])
    assert not (tmp_path / "work/anew.safetensors").exists()
    setup = read_setup(ModelFolder.open(model.path).file(TAGGER_SETUP))
    sizes = [(f.path / TAGGER_NETWORK).stat().st_size for f in (model, ModelFolder.open())]
    assert sizes[0] < sizes[1] - 3e6
    assert setup["word_labels"] == read_teacher(model.file(TEACHER))[0].word_labels


def test_the_layers_compute_what_transformers_does(root):
    design = read_teacher(root / "model" / TEACHER)[0]
    base, pieces, _ = load_base(design.base, design)
    texts = [pieces.encode(text.split()) for text in ("We saw", "We did n't see two cats .")]
    wanted = [base.roberta(torch.tensor(t.pieces)[None])[0][0, t.starts[:-1]] for t in texts]
    words, _ = TeacherNetwork(base, design, pieces)(texts)
    assert torch.allclose(words.top, torch.cat(wanted), atol=1e-4)


def test_every_site_gets_a_distribution_in_any_batch(root):
    runtime = TeacherRuntime(ModelFolder.open(root / "model"), None, "float32")
    texts = [["We"], ["cat", "<mask>", "\ud800", "x" * 500], "We saw two cat .".split() * 90]
    for words, together in zip(texts, runtime(texts)):
        for size, logs, alone in zip((len(words), len(words) + 1), together, *runtime([words])):
            assert np.exp(logs.astype(float)).sum(1) == pytest.approx(np.ones(size), abs=0.01)
            assert np.exp(logs) == pytest.approx(np.exp(alone), abs=0.002)


def test_the_base_may_move_but_not_change(root, tmp_path):
    copy = shutil.copytree(root / "roberta", tmp_path / "copy")
    assert pipeline(root, base=str(copy))("We saw two cat.")._.corrections
    other = save_roberta(tmp_path / "other", seed=1)
    with pytest.raises(ModelError, match="other' is a RoBERTa, but not the one"):
        pipeline(root, base=other)("We saw two cat.")
    config = transformers.GPT2Config(n_embd=8, n_layer=1, n_head=1, vocab_size=300)
    transformers.GPT2LMHeadModel(config).save_pretrained(other)
    with pytest.raises(ModelError, match="other' is a gpt2 model"):
        pipeline(root, base=other)("We saw two cat.")
    (tmp_path / "empty").mkdir()
    with pytest.raises(ModelError, match="hf download"):
        pipeline(root, base=str(tmp_path / "empty"))("We saw two cat.")


@pytest.mark.parametrize("wrong", [{"precision": "int3"}, {"min_doubt": 2}, {"bsae": "x"}])
def test_a_wrong_setting_fails_at_once_by_name(root, wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        pipeline(root, **wrong)


def test_without_the_extra_the_error_names_it(root, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    for name in [n for n in sys.modules if "spacy_gec.tagger.teacher." in n or ".pretrained." in n]:
        monkeypatch.delitem(sys.modules, name)
    with pytest.raises(ImportError, match=r"spacy-gec\[large\]"):
        pipeline(root, min_doubt=0.5)("We saw two cat.")


def test_the_mixture_keeps_a_fold_apart_and_teaches_no_commoner_words(tmp_path):
    rows = [f"Some guys is in room {n} .\tSome people are in room {n} ." for n in range(100)]
    rows = [row.replace("guys", "guys here").replace("people", "people here") for row in rows]
    (tmp_path / "pairs.tsv").write_text("\n".join(rows))
    config = {"learners": {"files": []}, "corpora": {"pairs": {"files": ["pairs.tsv"]}}}
    seen, held_out = (
        Mixture(config, tmp_path, ModelFolder.open(), side).corpus("pairs")
        for side in (False, True)
    )
    assert (len(seen), len(held_out)) == (90, 10) and not {*seen} & {*held_out}
    assert {edit.words for example in seen for edit in example.edits} == {("are",)}
