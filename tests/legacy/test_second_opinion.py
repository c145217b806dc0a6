import importlib
import json
import random
import shutil
import sys

import numpy as np
import pytest
import spacy

torch = pytest.importorskip("torch")
transformers = pytest.importorskip("transformers")

from tokenizers import Tokenizer, models, pre_tokenizers  # noqa: E402

from spacy_gec.core.model_folder import ModelError, ModelFolder  # noqa: E402
from spacy_gec.english.syntax.analyser import ANALYSER  # noqa: E402
from spacy_gec.english.words.lexicon import LEXICON  # noqa: E402
from spacy_gec.learning.pretrained.gains import CausalGains, MaskedGains, load_gains  # noqa: E402
from spacy_gec.learning.pretrained.loading import Pretrained  # noqa: E402
from spacy_gec.legacy.second_opinion import FEATURES, PretrainedExpert, weights_part  # noqa: E402
from spacy_gec.training.presets import add_preset  # noqa: E402
from spacy_gec.training.tuning import second_opinion  # noqa: E402

from ..support.listed import edit, flat  # noqa: E402

WORDS = ["We", "saw", "a", "the", "two", "cat", "cats", "dog", "dogs", "there", "They", "left", "."]
MARKS = {"pad": "<pad>", "unk": "<unk>", "bos": "<s>", "cls": "<c>", "sep": "</s>", "mask": "<m>"}
SIZE = len(WORDS) + len(MARKS)


def save(path, network):
    vocabulary = {word: i for i, word in enumerate([*MARKS.values(), *WORDS])}
    tokenizer = Tokenizer(models.WordLevel(vocabulary, unk_token="<unk>"))
    tokenizer.pre_tokenizer = pre_tokenizers.Whitespace()
    marks = {f"{name}_token": mark for name, mark in MARKS.items()}
    transformers.PreTrainedTokenizerFast(tokenizer_object=tokenizer, **marks).save_pretrained(path)
    network.save_pretrained(path)
    return str(path)


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    """Tiny random models. Bloom places its pieces by ALiBi, so it cannot share prefixes."""
    torch.manual_seed(0)
    shape = {"vocab_size": SIZE, "hidden_size": 16, "num_hidden_layers": 2}
    shape |= {"num_attention_heads": 2, "initializer_range": 0.3}
    ends = {"bos_token_id": 2, "eos_token_id": 2}
    networks = {
        "gpt2": transformers.GPT2LMHeadModel(transformers.GPT2Config(**shape, **ends)),
        "bloom": transformers.BloomForCausalLM(transformers.BloomConfig(**shape)),
        "bert": transformers.BertForMaskedLM(transformers.BertConfig(**shape, intermediate_size=8)),
    }
    return {name: save(tmp_path_factory.mktemp(name), net) for name, net in networks.items()}


def random_pairs(count, longest=12):
    rng, pairs = random.Random(0), []
    for _ in range(count):
        words = rng.choices(WORDS, k=rng.randint(1, longest))
        for _ in range(3):
            start = rng.randint(0, len(words))
            new = rng.choices(WORDS, k=rng.randint(0, 2))
            changed = words[:start] + new + words[start + rng.randint(0, 2) :]
            pairs.append((" ".join(words), " ".join(changed)))
    return pairs


def ids(text):
    return [len(MARKS) + WORDS.index(word) for word in text.split()]


@pytest.mark.parametrize("name", ["gpt2", "bloom"])
def test_causal_gains_are_those_of_whole_texts(folders, name):
    network = transformers.AutoModelForCausalLM.from_pretrained(folders[name])

    @torch.no_grad()
    def score(text):
        logits = network(torch.tensor([[2, *ids(text)]])).logits[0].log_softmax(-1)
        return sum(float(logits[i, piece]) for i, piece in enumerate(ids(text)))

    pairs = random_pairs(40 if name == "gpt2" else 5)
    model = CausalGains(Pretrained(folders[name], "float32"), window=20)
    assert model.shares_prefixes == (name == "gpt2")
    assert model.gains(pairs) == pytest.approx([score(b) - score(a) for a, b in pairs], abs=1e-3)


def test_a_causal_model_reads_no_further_than_its_window(folders):
    pairs = [(f"We saw a cat {end}", f"We saw the cat {end}") for end in ("there", "left")]
    short, long = (load_gains(folders["gpt2"], "float32", window).gains(pairs) for window in (1, 2))
    assert short[0] == pytest.approx(short[1]) and long[0] != pytest.approx(long[1])


def test_a_masked_model_compares_two_words_in_one_gap(folders):
    network = transformers.AutoModelForMaskedLM.from_pretrained(folders["bert"])
    logits = network(torch.tensor([[3, *ids("We saw"), 5, *ids("cat"), 4]])).logits[0, 3].detach()
    model = load_gains(folders["bert"], "float32", 5)
    assert isinstance(model, MaskedGains)
    expected = float(logits[ids("the")] - logits[ids("a")])
    assert model.gains([("We saw a cat", "We saw the cat")]) == pytest.approx([expected], abs=1e-4)


@pytest.mark.parametrize("name", ["gpt2", "bert"])
def test_gains_do_not_depend_on_the_batch_or_overflow_the_model(folders, name):
    model, pairs = load_gains(folders[name], "float32", 5), random_pairs(8, longest=1500)
    assert model.gains(pairs) == pytest.approx([model.gains([p])[0] for p in pairs], abs=1e-3)
    assert model.gains([]) == [] and model.gains([("We saw", "We saw")]) == [0]


@pytest.mark.parametrize("name", ["gpt2", "bert"])
@pytest.mark.parametrize("precision", ["bfloat16", "int8"])
def test_fewer_bits_are_close_to_float32(folders, name, precision):
    full, small = (
        load_gains(folders[name], bits, 5).gains(random_pairs(5)) for bits in ("float32", precision)
    )
    assert small == pytest.approx(full, abs=0.3) and small != full


class Believing:
    """An edit scorer that knows each new word's probability."""

    feature_names = FEATURES

    def __init__(self, model, table):
        self.table = table

    def score_edits(self, edits):
        p = np.array([self.table.get(" ".join(e.words), 0.3) for _, e in edits])
        return np.column_stack([p, np.log(p / (1 - p)), np.ones(len(p)), np.zeros(len(p))])


spacy.registry.misc.register("tests.Believing.v1", func=Believing)


def test_only_edits_in_doubt_are_revised(folders, tmp_path):
    model = ModelFolder.create(tmp_path)
    model.add(weights_part("causal"), b'{"all": [0, 0, 1]}', data="none", licence="MIT")
    scorer = Believing(model, {"They": 0.01, "the": 0.5, "dog": 0.99})
    expert = PretrainedExpert(model, scorer, folders["gpt2"], precision="float32")
    sentence = flat("We saw a cat")
    edits = [(sentence, e) for e in (edit(0, 1, "They"), edit(2, 3, "the"), edit(3, 4, "dog"))]
    (gain,) = load_gains(folders["gpt2"], "float32", 5).gains([("We saw a cat", "We saw the cat")])
    unlikely, doubtful, sure = expert.score_edits(edits)[:, 0]
    assert (unlikely, sure) == pytest.approx((0.01, 0.99))
    assert np.sign(doubtful - 0.5) == np.sign(gain) != 0
    rivals = [(sentence, edit(3, 4, word)) for word in ("dog", "the")]
    assert expert.score_edits(rivals)[:, 0].sum() == pytest.approx(1)


def test_fitting_trusts_gains_only_where_they_tell():
    rng = np.random.default_rng(0)
    edits = [(flat("a"), edit(0, 1, "b", kind)) for kind in ("DET", "PREP") * 500]
    gains = rng.normal(0, 4, 1000)
    right = np.where(np.arange(1000) % 2, rng.random(1000) < 0.5, gains > 0).astype(float)
    weights = second_opinion.fit_weights(edits, np.zeros(1000), gains, right)
    det, prep = (
        sum(weights[group][2] for group in ("all", "replace", f"replace {kind}"))
        for kind in ("DET", "PREP")
    )
    assert det > 2 and abs(prep) < 0.4


CONFIG = """
[decoder]
factory = "spacy_gec.BeamDecoder.v1"
weights = {"edit/probability": 1.0, "edit/rivals": 0.3, "edit/count": -0.4}
temperature = 0.01
[decoder.proposers]
[decoder.proposers.number]
factory = "spacy_gec.NounNumberProposer.v1"
[decoder.experts]
[decoder.experts.edits]
factory = "spacy_gec.PretrainedExpert.v1"
language_model = NAME
band = [0.05, 0.95]
window = 5
precision = "float32"
[decoder.experts.edits.scorer]
factory = "tests.Believing.v1"
table = {}
"""
M2 = "S We saw two cat .\nA 3 4|||NUM|||cats|||REQUIRED|||-NONE-|||0\n\nS We saw two cats .\n\n"


def test_the_training_step_fits_weights_for_each_kind_of_model(
    folders, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    for part in (ANALYSER, LEXICON):
        ModelFolder.create(tmp_path / "model").copy_part(part, ModelFolder.open())
    (tmp_path / "gec_beam").mkdir()
    config = CONFIG.replace("NAME", json.dumps(folders["gpt2"]))
    (tmp_path / "gec_beam/large.cfg").write_text(config)
    (tmp_path / "dev.m2").write_text(M2 * 40)
    command = [
        "model",
        "gec_beam/large.cfg",
        "cache",
        "--dev",
        "dev.m2",
        "--report",
        "report.md",
        "--language-models",
        folders["gpt2"],
    ]
    second_opinion.main([*command, folders["bert"]])
    assert capsys.readouterr().out.startswith("2 of 80 gains")
    second_opinion.main([*command, folders["bert"]])
    assert capsys.readouterr().out.count("0 of 80 gains") == 2
    add_preset(ModelFolder.create(tmp_path / "model"), tmp_path / "gec_beam/large.cfg")
    for overrides in ({}, {"decoder.experts.edits.language_model": folders["bert"]}):
        nlp = spacy.blank("en")
        settings = {"preset": "large", "model": str(tmp_path / "model"), "overrides": overrides}
        nlp.add_pipe("gec_beam", config=settings)
        texts = [doc._.corrected_text for doc in nlp.pipe(["We saw two cat.", "We saw two cats."])]
        assert texts == ["We saw two cats."] * 2


def test_errors_say_what_to_do(folders, tmp_path):
    with pytest.raises(ModelError, match="save_pretrained"):
        Pretrained(str(tmp_path))
    for name in ("config.json", "model.safetensors"):
        shutil.copy(f"{folders['gpt2']}/{name}", tmp_path)
    with pytest.raises(ModelError, match="tokenizer"):
        Pretrained(str(tmp_path))
    with pytest.raises(ValueError, match="precision"):
        Pretrained(folders["gpt2"], "int3")
    with pytest.raises(ValueError, match="band"):
        PretrainedExpert(None, Believing(None, {}), folders["gpt2"], band=[0.9, 0.1])


def test_without_the_extra_the_error_names_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "transformers", None)
    monkeypatch.delitem(sys.modules, "spacy_gec.learning.pretrained.loading")
    with pytest.raises(ImportError, match=r"spacy-gec\[large\]"):
        importlib.import_module("spacy_gec.learning.pretrained.loading")
