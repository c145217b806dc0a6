import json
import re
import shutil
import sys
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import pytest
import spacy

from spacy_gec.cli import main
from spacy_gec.core.model_folder import BUNDLED, ModelFolder
from spacy_gec.metrics import format_m2, read_m2
from spacy_gec.training.adapt import tuning
from spacy_gec.training.adapt.start import Start
from spacy_gec.training.adapt.workspace import Workspace

CORPUS = Path(__file__).parents[2] / "corpus"
PROSE = [
    sentence
    for path in sorted(CORPUS.glob("native/*.txt"))
    for sentence in re.split(r"(?<=[.?!])\s+", path.read_text(encoding="utf-8"))
    if 20 < len(sentence) < 90 and '"' not in sentence
]
SLOT = re.compile(r"(?<= the )[a-z]+(?=[ ,.])")
FRAMES = [SLOT.sub("{}", s, count=1) for s in PROSE if SLOT.search(s)]
RULES = {
    "city": "town",
    "whitelist": "allowlist",
    "frobnicator": "gizmotron",
    "color": "colour",
    "Github": "GitHub",
    "e-mail": "email",
}
ERRORS = "We saw a elephant. She has two brother. It depends of the weather."


def write_pairs(path, pairs):
    path.write_text("".join(f"{source}\t{target}\n" for source, target in pairs), encoding="utf-8")
    return path


def examples(rules, frames):
    return [(f.format(old), f.format(new)) for old, new in rules.items() for f in frames]


def house_sets(folder, rules, count=50, unchanged=300):
    same = [(sentence, sentence) for sentence in PROSE[: unchanged + 20]]
    train = write_pairs(folder / "train.tsv", examples(rules, FRAMES[:count]) + same[20:])
    dev = write_pairs(folder / "dev.tsv", examples(rules, FRAMES[50:53]) + same[:20])
    return [train, "--dev", dev]


def corrector(model=None, **settings):
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"model": model and str(model), **settings})
    return nlp


def record(model):
    return json.loads((model / "adapted/record.json").read_bytes())


@pytest.fixture(scope="module")
def adapted(tmp_path_factory):
    """Gives the model that one preset makes of the house rules."""
    folder = tmp_path_factory.mktemp("house")
    sets, empty = house_sets(folder, RULES), tmp_path_factory.mktemp("working")

    def model(preset):
        with chdir(empty), pytest.MonkeyPatch.context() as patch:
            if preset == "open":
                patch.setitem(sys.modules, "torch", None)
            arguments = ["adapt", *sets, "--output", folder / preset, "--preset", preset]
            assert main([*map(str, arguments)]) == 0
        assert not list(empty.iterdir())
        return folder / preset

    yield model
    shutil.rmtree(folder)


@pytest.fixture
def without_torch(monkeypatch):
    """`open` then keeps its tagger, which saves time."""
    monkeypatch.setitem(sys.modules, "torch", None)


@pytest.fixture
def essays(folder):
    """Sets with ordinary errors."""
    for name, count in (("train", 90), ("dev", 25)):
        gold = read_m2(CORPUS / f"learner/{name}.m2")[:count]
        (folder / f"{name}.m2").write_text(format_m2(gold), encoding="utf-8")
    yield ["adapt", "train.m2", "--dev", "dev.m2", "--output", "new"]
    shutil.rmtree(folder / "new", ignore_errors=True)


@pytest.mark.parametrize("preset", ["default", "classic", "open"])
def test_house_rules_hold_in_new_text_and_ordinary_errors_are_still_found(adapted, preset):
    nlp, frames = corrector(adapted(preset), preset=preset), FRAMES[60:70]
    for old, new in RULES.items():
        # One document, in which a word that comes so often would seem to be meant.
        text = nlp("\n\n".join(frame.format(old) for frame in frames))._.corrected_text
        assert text.count(f" {new}") >= 0.9 * len(frames), old
        assert f" {new}" in nlp(frames[0].format(new))._.corrected_text
    assert nlp(ERRORS)._.corrected_text == corrector(preset=preset)(ERRORS)._.corrected_text


def test_a_house_rule_follows_case_and_settings_and_says_why(adapted):
    model = adapted("open")
    doc = corrector(model)("Whitelist entries are kept in Kansas City.")
    assert doc._.corrected_text == "Allowlist entries are kept in Kansas City."
    assert doc._.corrections[0].message == "House style has “Allowlist”, not “Whitelist”."
    assert doc._.corrections[0].confidence == pytest.approx(51 / 52, abs=1e-3)
    text = "I like the color."
    without = {"overrides": {"decoder.proposers.house": None}}
    for settings in ({"dialect": "american"}, {"ignore_words": ["color"]}, without):
        assert corrector(model, **settings)(text)._.corrected_text == text


def test_other_presets_stay_as_they_were_and_a_saved_pipeline_keeps_the_rules(adapted, tmp_path):
    model, text = adapted("open"), f"{ERRORS} I like the color."
    before, after = (corrector(m, preset="classic")(text)._.corrections for m in (None, model))
    assert before == after
    assert ModelFolder(model).parts.items() >= ModelFolder(BUNDLED).parts.items()
    corrector(model).to_disk(tmp_path / "saved")
    assert "colour" in spacy.load(tmp_path / "saved")(text)._.corrected_text


def test_licences_are_inherited(adapted):
    assert "non-commercial" in record(adapted("classic"))["licences"]
    assert "non-commercial" not in json.dumps(record(adapted("open")))
    for preset in ("classic", "open"):
        parts = ModelFolder(adapted(preset)).parts
        terms = [e["licence"] for n, e in parts.items() if n.startswith("adapted/gec_beam/")]
        assert {"non-commercial" in text for text in terms} == {preset == "classic"}
        assert all(text.endswith("as the adaptation data") for text in terms)


@pytest.mark.usefixtures("without_torch")
def test_an_adapted_model_keeps_its_rules_unless_new_data_overrules_them(adapted, command, folder):
    sets = house_sets(folder, {"colour": "color", "error": "fault"}, count=10, unchanged=10)
    status, summary, _ = command("adapt", *sets, "--model", adapted("open"), "--output", "again")
    assert status == 0
    licences = summary.decode().rpartition("gives in full:")[2]
    assert len(re.findall(r"\d+ parts: CC BY-SA 4.0", licences)) == 1 and "..." not in licences
    text = "The whitelist has the colour red. The color is an error."
    assert corrector("again")(text)._.corrected_text == (
        "The allowlist has the color red. The color is a fault."
    )


@pytest.mark.usefixtures("without_torch")
def test_it_says_so_if_the_model_got_worse(command, essays):
    write_pairs(
        Path("odd.tsv"),
        [(f.format("x").replace("the x", "my x"), f.format("x")) for f in FRAMES[:12]],
    )
    write_pairs(Path("plain.tsv"), [("I lost my key.",) * 2, ("It is a egg.", "It is an egg.")])
    arguments = ["odd.tsv", "--dev", "plain.tsv", "--output", "new", "--preset", "open"]
    status, out, err = command("adapt", *arguments)
    assert status == 0
    assert "made the model worse on the dev set, from F0.5 100.0 to 55.6" in err
    assert re.search(rb"Before .* 100\.0\n +After .* 55\.6\n", out)


@pytest.mark.usefixtures("without_torch")
def test_a_stopped_run_goes_on_to_the_same_model_without_torch(command, essays, monkeypatch):
    essays += ["--preset", "open"]
    assert command(*essays)[0] == 0
    whole = ModelFolder(Path("new")).parts
    scorer = Start(ModelFolder.open(), "open").scorer["part"]
    assert whole[f"adapted/gec_beam/open/{scorer}"]["sha256"] != whole[scorer]["sha256"]
    assert "already" in command(*essays)[2]
    assert "--overwrite" in command(*essays, "--licence", "CC0")[2]

    def interrupt(*_):
        raise KeyboardInterrupt

    shutil.rmtree("new")
    with monkeypatch.context() as patch:
        patch.setattr(tuning, "tune", interrupt)
        assert command(*essays)[0] == 130
    assert not Path("new/meta.json").exists()
    status, _, err = command(*essays)
    assert status == 0 and "Going on" in err and "Refitting" not in err
    assert ModelFolder(Path("new")).parts == whole
    assert not Path("new/unfinished").exists()


@pytest.mark.parametrize("lost", ["lexicon.json.gz", "adapted/record.json", "meta.json"])
@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(b"{")])
def test_overwrite_mends_an_output_that_has_lost_a_part(folder, lost, damage):
    base = ModelFolder.create(folder / "base")
    base.add("lexicon.json.gz", b"words", data="none", licence="MIT")
    start = SimpleNamespace(folder=base, preset="open")

    def adapt(overwrite):
        work = Workspace(folder / "new", base, "the same inputs", overwrite)
        if not work.finished:
            work.begin()
            work.layer("tuned", base).add("scorer.npz", b"weights", data="none", licence="MIT")
            work.publish(start, "tuned", {}, {})
        return {path: path.read_bytes() for path in (folder / "new").rglob("*.*")}

    whole = adapt(overwrite=False)
    damage(folder / "new" / lost)
    with pytest.raises(ValueError, match=f"{lost}.*--overwrite"):
        adapt(overwrite=False)
    assert adapt(overwrite=True) == whole


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (["--output", BUNDLED], "would overwrite the model"),
        (["--output", BUNDLED / "new"], "would overwrite the model"),
        (["--output", "."], "is not empty"),
        (["--output", "dev.m2"], "is a file"),
        (["--preset", "large"], "`large` cannot be adapted"),
        (["--preset", "xlarge"], "`xlarge` cannot be adapted"),
        (["--preset", "paper"], "no edit scorer"),
        (["--preset", "clasic"], "Choose one of"),
        (["--model", "."], "no meta.json"),
        (["--dev", "missing.m2"], "missing.m2: No such file"),
        (["--dev", "-"], "needs a file"),
        (["--dev", "same.tsv"], "The dev set (same.tsv) has no corrections"),
        (["--dev", "ragged.tsv"], "ragged.tsv, line 2"),
    ],
)
def test_bad_input_gets_a_message_and_leaves_nothing(command, essays, folder, more, message):
    write_pairs(folder / "same.tsv", [("It is fine.", "It is fine.")])
    (folder / "ragged.tsv").write_text("He go.\tHe goes.\nShe go.\n")
    before = sorted(folder.iterdir())
    status, _, err = command(*essays, "--preset", "open", *more)
    assert status == 2 and message in err
    assert sorted(folder.iterdir()) == before
