import numpy as np
import pytest

torch = pytest.importorskip("torch")
transformers = pytest.importorskip("transformers")
pytest.importorskip("onnx")

from safetensors.torch import load_file  # noqa: E402

from spacy_gec.core.model_folder import ModelFolder  # noqa: E402
from spacy_gec.core.sentence import Sentence  # noqa: E402
from spacy_gec.english.words.lexicon import LEXICON  # noqa: E402
from spacy_gec.tagger.edit_tagger import TAGGER_NETWORK, EditTagger  # noqa: E402
from spacy_gec.training.data.synthetic_errors import Example  # noqa: E402
from spacy_gec.training.tagger import export as tagger_export  # noqa: E402
from spacy_gec.training.tagger import train as tagger  # noqa: E402
from spacy_gec.training.tagger.examples import Labels, Row  # noqa: E402
from spacy_gec.training.tagger.loss import student_loss  # noqa: E402
from spacy_gec.training.tagger.opinions import opinion_of  # noqa: E402
from spacy_gec.training.tagger.student import Student, row_maker  # noqa: E402
from spacy_gec.training.tagger.thinning import thin  # noqa: E402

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


def test_a_shipped_tagger_reads_back_as_it_runs():
    model, words = ModelFolder.open(), ("She", "have", "bought", "a", "apples", ".")
    student = Student.read(model)
    row = row_maker(student.setup, model)(Example(words, ()))
    (tagging,) = EditTagger.load(model).tag([Sentence(words, (), (), ())])
    old = student.labels
    for labels in (old, Labels([*old.words[:1], "=zebra", *old.words[:0:-1]], old.gaps)):
        student.relabel(labels)
        logs = student.network.eval().read([row.encoded])[0][: len(words)]
        chances = logs[:, [labels.words.index(label) for label in old.words]].exp().detach()
        for i, own in enumerate(chances.numpy()):
            assert own == pytest.approx(np.exp(tagging.at(2 * i + 1)), abs=0.08)


def test_an_opinion_is_learnt_best_by_holding_it():
    generator = torch.Generator().manual_seed(0)
    held = [(torch.randn(n, 7, generator=generator) * 2).log_softmax(1) for n in (4, 5)]
    targets = [np.zeros((len(logs), 3), np.int64) for logs in held]
    row = Row(None, *targets, opinions=tuple(opinion_of(logs.half().numpy()) for logs in held))
    logits = [logs.clone().requires_grad_() for logs in held]
    loss = student_loss([own.log_softmax(1) for own in logits], [row])
    assert all(gradient.abs().max() < 0.01 for gradient in torch.autograd.grad(loss, logits))
    assert student_loss([logs.roll(1, 1) for logs in held], [row]) > loss


def test_thinning_drops_the_idle_units_first():
    model = ModelFolder.open()
    student = Student.read(model)
    make_row = row_maker(student.setup, model)
    rows = [make_row(Example(tuple(text.split()), ())) for text in ("She have a apples .", "Go !")]
    network = student.network.eval()
    widths = [layer.up.out_features for layer in network.layers]
    network.layers[0].down.weight.data[:, : 32 * len(widths)] = 0

    def read(batch):
        return network.read([row.encoded for row in batch])

    before = read(rows)
    thin(network, sum(widths) // len(widths) - 32, [rows], lambda b: student_loss(read(b), b))
    assert network.layers[0].up.out_features < widths[0]
    assert all(torch.allclose(old, new, atol=0.01) for old, new in zip(before, read(rows)))
