import pytest

torch = pytest.importorskip("torch")
transformers = pytest.importorskip("transformers")
pytest.importorskip("onnx")

from safetensors.torch import load_file  # noqa: E402

from spacy_gec.core.model_folder import ModelFolder  # noqa: E402
from spacy_gec.core.sentence import Sentence  # noqa: E402
from spacy_gec.english.words.lexicon import LEXICON  # noqa: E402
from spacy_gec.tagger.edit_tagger import TAGGER_NETWORK, EditTagger  # noqa: E402
from spacy_gec.training.tagger import export as tagger_export  # noqa: E402
from spacy_gec.training.tagger import train as tagger  # noqa: E402

TEXT = ["we saw two cats .", "we saw the big cats there .", "the cats saw two big dogs there ."]
M2 = """S we saw two cat .
A 3 4|||NUM|||cats|||REQUIRED|||-NONE-|||0

S we saw big dog there .
A 2 2|||DET|||the|||REQUIRED|||-NONE-|||0

S we saw two cats .

"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Data, a model folder and an encoder small enough to train in a second."""
    folder = tmp_path_factory.mktemp("tagger")
    (folder / "native.txt").write_text("\n".join(TEXT * 20))
    (folder / "train.m2").write_text(M2 * 20)
    ModelFolder.create(folder / "model").copy_part(LEXICON, ModelFolder.open())
    words = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "cat", "dog"]
    words += sorted(set(" ".join(TEXT).split()))
    vocabulary = {word: i for i, word in enumerate(words)}
    transformers.BertTokenizer(vocab=vocabulary).save_pretrained(folder / "encoder")
    torch.manual_seed(0)
    config = transformers.BertConfig(
        vocab_size=len(words),
        hidden_size=32,
        num_hidden_layers=1,
        num_attention_heads=2,
        intermediate_size=32,
    )
    transformers.BertModel(config).save_pretrained(folder / "encoder")
    return folder


def train(folder, work):
    paths = {"model": "model", "work": work, "native": "native.txt", "train": "train.m2"}
    argv = [f"--{name}={folder / path}" for name, path in (paths | {"encoder": "encoder"}).items()]
    tagger.main([*argv, "--pieces", "500", "5000", "5000", "--batch-size=160", "--rate=0.01"])
    return load_file(folder / work / "final.safetensors")


@pytest.fixture(scope="module")
def weights(folder):
    return train(folder, "work")


def test_the_exported_tagger_has_learnt_its_data(folder, weights):
    paths = {"model": "model", "work": "work", "train": "train.m2"}
    tagger_export.main([f"--{name}={folder / path}" for name, path in paths.items()])
    model = ModelFolder.open(folder / "model")
    assert model.parts[TAGGER_NETWORK]["licence"] == "non-commercial"
    for text, site, new in (("we saw two cat .", 7, "cats"), ("we saw big dog there .", 4, "the")):
        (tagging,) = EditTagger.load(model).tag([Sentence(tuple(text.split()), (), (), ())])
        ((step, _),) = EditTagger.load(model).likely_steps(tagging, site, 0.5)
        assert step.words == (new,)


def test_an_interrupted_run_ends_where_an_unbroken_one_does(folder, weights, monkeypatch):
    save = tagger.Trainer.save

    def save_and_stop(trainer, name):
        save(trainer, name)
        if trainer.progress.steps == 20:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(tagger, "_SAVE_EVERY", 20)
        patch.setattr(tagger.Trainer, "save", save_and_stop)
        train(folder, "broken")
    resumed = train(folder, "broken")
    assert all(torch.equal(resumed[name], weight) for name, weight in weights.items())


def test_the_rate_falls_to_nothing_however_the_stages_are_cut():
    for budgets in ([10, 300, 100], [0, 50, 20]):
        start = tagger.Progress(stage=1, steps=1000)
        end = tagger.Progress(stage=2, pieces=budgets[2], steps=1000)
        assert [tagger.learning_rate(at, budgets) for at in (start, end)] == [1, 0]
