"""The one trainer, and the steps around it, on a tiny random RoBERTa."""

import argparse
import shutil
from pathlib import Path

import numpy as np
import pytest

pytest.importorskip("torch")

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.tagger.bases import load_base
from spacy_gec.tagger.labels import OTHER
from spacy_gec.tagger.scheme import Scheme
from spacy_gec.tagger.stored import read_tagger
from spacy_gec.tagger.tagger import from_the_hub
from spacy_gec.training.taggers import train
from spacy_gec.training.taggers.labelled import chunk_rows
from spacy_gec.training.taggers.recipe import Recipe
from spacy_gec.training.taggers.rows import Labels, RowMaker

from ..support.taggers import DEFAULT, PAIRS, XLARGE, copy, step, trained

ROOT = Path(__file__).parents[2]
SHORTER = {"words = 2000": "words = 300"}
TEXTS = [tuple(text.split()) for text in PAIRS]


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return trained(tmp_path_factory)


def recipe_of(tagger, root, recipe="recipe.toml"):
    args = argparse.Namespace(tagger=tagger, recipe=root / recipe, data=root, work=root / "work")
    return Recipe(args, ModelFolder.open())


def checkpoint(root, tagger="xlarge"):
    return read_tagger(root / "work" / tagger / train.CHECKPOINT)


def test_what_ships_is_the_trained_tagger_with_its_terms(root):
    model = ModelFolder.open(root / "model")
    assert model.parts[XLARGE]["licence"] == model.parts[DEFAULT]["licence"] == "non-commercial"
    shipped, exact = read_tagger(model.file(XLARGE)), checkpoint(root)
    assert (shipped.design, shipped.progress) == (exact.design, exact.progress)
    assert set(shipped.weights) == {name for name in exact.weights if "/" not in name}
    for name, weight in shipped.weights.items():
        assert np.abs(weight - exact.weights[name]).max() <= np.abs(weight).max() / 250


def test_a_stopped_run_ends_where_an_unbroken_one_does(root, tmp_path, monkeypatch):
    copy(root, tmp_path)
    for name in ("second.npz", train.CHECKPOINT):
        (tmp_path / "work/xlarge" / name).unlink()
    write = train.write_whole

    def write_and_stop(*arguments):
        write(*arguments)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(train, "_SAVE_EVERY", 10)
        patch.setattr(train, "write_whole", write_and_stop)
        step("train", "xlarge", tmp_path)
    assert checkpoint(tmp_path).progress["batch"] > 0
    with pytest.raises(SystemExit):
        step("ship", "xlarge", tmp_path)
    step("train", "xlarge", tmp_path)
    resumed, whole = checkpoint(tmp_path), checkpoint(root)
    assert resumed.progress["steps"] == whole.progress["steps"]
    for name, weight in whole.weights.items():
        assert resumed.weights[name] == pytest.approx(weight, abs=1e-5), name


def test_only_a_changed_stage_is_trained_again(root, tmp_path, capsys):
    step("train", "xlarge", copy(root, tmp_path))
    assert "has had every stage" in capsys.readouterr().out
    step("train", "xlarge", copy(root, tmp_path, SHORTER))
    said = capsys.readouterr().out
    assert "by the stage second" in said and "first: drawing" not in said
    first = read_tagger(root / "work/xlarge/first.npz").progress
    old, new = checkpoint(root).progress, checkpoint(tmp_path).progress
    assert new["finished"][0] == old["finished"][0] and new["finished"][1] != old["finished"][1]
    assert first["steps"] < new["steps"] < old["steps"]


def test_a_further_stage_goes_on_from_what_shipped(root, tmp_path):
    third = "stages.third = { rate = [0.1, 0.0], sources.pairs = { words = 200 } }\nstages.first"
    copy(root, tmp_path, {'"second"]': '"second", "third"]', "stages.first": third})
    shutil.rmtree(tmp_path / "work")
    step("train", "default", tmp_path, "--start", tmp_path / "model" / DEFAULT)
    before, after = (checkpoint(own, "default").progress for own in (root, tmp_path))
    assert after["finished"][:2] == before["finished"]
    assert 0 < after["pieces"] - before["pieces"] < 500


def test_missing_sources_are_named_and_training_goes_on(root, tmp_path, capsys):
    changes = {
        '"native/text.txt"': '"native/lost.txt"',
        "corpora.pairs": 'corpora.extra.files = ["more/extra.tsv"]\ncorpora.pairs',
        "sources.pairs = { words = 2000 }": "sources = { extra.words = 900, text.words = 200 }",
    }
    step("train", "xlarge", copy(root, tmp_path, changes))
    assert "more/extra.tsv, native/lost.txt" in capsys.readouterr().out
    first, last = read_tagger(root / "work/xlarge/first.npz"), checkpoint(tmp_path)
    assert 200 < last.progress["pieces"] - first.progress["pieces"] < 600
    (tmp_path / "more").mkdir()
    shutil.copy(tmp_path / "pairs.tsv", tmp_path / "more/extra.tsv")
    assert [*recipe_of("xlarge", tmp_path).stages] != last.progress["finished"]


@pytest.fixture(scope="module")
def labelled(root, tmp_path_factory):
    folder = copy(root, tmp_path_factory.mktemp("labelled"))
    with pytest.raises(FileNotFoundError, match=r"taggers\.label xlarge"):
        step("train", "large", folder)
    step("label", "xlarge", folder)
    return folder


def rows_of(folder, labels):
    model = ModelFolder.open(folder / "model")
    maker = RowMaker(labels, Scheme.load(model), load_base(model, str(folder / "roberta"))[1])
    paths = recipe_of("large", folder).chunks("xlarge", 400)
    return [row for path in paths for row in chunk_rows(path, maker)]


def test_each_sentence_is_labelled_once_with_the_taggers_chances(labelled):
    design = checkpoint(labelled).design
    labels = Labels(design.word_labels, design.gap_labels)
    rows = rows_of(labelled, labels)
    assert sorted(row.words for row in rows) == sorted(TEXTS)
    tagger = from_the_hub(ModelFolder.open(labelled / "model"), XLARGE, precision="float32")
    named = set()
    for row, verdict in zip(rows, tagger.read([row.words for row in rows])):
        for side, (own, names) in enumerate(zip(row.targets, labels.with_respellings())):
            assert own.errors == pytest.approx(verdict.errors[1 - side :: 2], abs=0.05)
            sums = np.bincount(own.sites, own.chances, len(own.errors))
            assert sums == pytest.approx(own.errors, abs=0.05)
            named |= {names[label] for label in own.labels[own.chances > 0.5, 0]}
    assert {"PLURAL", "=the", "MOVE", "HERE"} <= named


def test_a_label_that_the_learner_lacks_has_no_name(labelled):
    design = checkpoint(labelled).design
    labels = Labels(design.word_labels, [own for own in design.gap_labels if own != "=the"])
    (gaps,) = (row.targets[1] for row in rows_of(labelled, labels) if "big" in row.words)
    assert labels.gaps[gaps.labels[gaps.chances.argmax(), 0]] == OTHER


def test_a_tagger_learns_from_anothers_chances(labelled, tmp_path):
    again = ", ".join(f'own{n} = {{ labelled = "xlarge", words = 1 }}' for n in range(200))
    line = 'sources.taught = { labelled = "xlarge", words = 400 }'
    copy(labelled, tmp_path, {line: f"sources = {{ {again} }}"})
    step("train", "large", tmp_path)
    step("ship", "large", tmp_path)
    model = ModelFolder.open(tmp_path / "model")
    verdicts = (from_the_hub(model, p).read(TEXTS) for p in (XLARGE, "learner/large_tagger.npz"))
    for teacher, learner in zip(*verdicts):
        assert learner.errors == pytest.approx(teacher.errors, abs=0.2)
        likely = ({f.steps for f in v.fixes() if f.probability > 0.5} for v in (teacher, learner))
        assert next(likely) == next(likely)


def test_a_taught_stage_goes_on_without_the_chunks_that_it_has_had(labelled, tmp_path):
    first, last = recipe_of("large", copy(labelled, tmp_path)).chunks("xlarge", 400)
    last.unlink()
    with pytest.raises(FileNotFoundError, match="`--chunks 2` is enough"):
        step("train", "large", tmp_path)
    first.unlink()
    with pytest.raises(ValueError, match="no chunk 3"):
        step("label", "xlarge", tmp_path, "--chunks", "3")
    step("label", "xlarge", tmp_path, "--chunks", "2")
    step("train", "large", tmp_path)
    assert not first.exists() and checkpoint(tmp_path, "large").progress["finished"]


def test_labelling_resumes_and_starts_again_for_a_changed_tagger(labelled, tmp_path, capsys):
    recipe = recipe_of("large", copy(labelled, tmp_path))
    stages, (_, last) = recipe.stages, recipe.chunks("xlarge", 400)
    last.unlink()
    step("label", "xlarge", tmp_path)
    said = capsys.readouterr().out
    assert "chunk 2:" in said and "chunk 1:" not in said
    changed = recipe_of("large", copy(labelled, tmp_path, SHORTER))
    assert [*changed.stages] != [*stages] and not changed.chunks("xlarge", 400)[0].exists()
    with pytest.raises(ValueError, match="train it first"):
        step("label", "xlarge", tmp_path)


def test_a_tagger_may_teach_before_its_last_stage(root, tmp_path):
    stages, made = '["first", "second"]', []
    for name, new in {"early": f'{stages}\nteaches_after = "first"', "short": '["first"]'}.items():
        folder = copy(root, tmp_path / name, {stages: new})
        step("label", "xlarge", folder, "--chunks", "1")
        path = recipe_of("large", folder).chunks("xlarge", 400)[0]
        made.append((path.relative_to(folder), path.read_bytes()))
    assert made[0] == made[1]


def test_later_weights_teach_where_those_of_the_stage_are_gone(root, labelled, tmp_path):
    stages = '["first", "second"]'
    copy(root, tmp_path, {stages: f'{stages}\nteaches_after = "first"'})
    (tmp_path / "work/xlarge/first.npz").unlink()
    step("label", "xlarge", tmp_path, "--chunks", "1")
    own, last = (recipe_of("large", f).chunks("xlarge", 400)[0] for f in (tmp_path, labelled))
    assert own.read_bytes() == last.read_bytes()


@pytest.mark.parametrize(
    ("tagger", "changes", "message"),
    [
        ("large", {"rank = 4": 'rank = 4\nteaches_after = "third"'}, "no stage third"),
        ("open", {}, "open must not learn from the stage taught"),
        ("large", {'labelled = "xlarge"': 'labelled = "large"'}, "its own labels"),
        ("large", {'labelled = "xlarge"': 'labelled = "huge"'}, r"\[taggers\.huge\]"),
        ("xlarge", {'"second"]': '"last"]'}, r"\[stages\.last\]"),
        ("xlarge", {"pairs = { words = 2000": "pears = { words = 2000"}, "pears"),
    ],
)
def test_a_wrong_recipe_is_refused(root, tmp_path, tagger, changes, message):
    with pytest.raises(ValueError, match=message):
        step("train", tagger, copy(root, tmp_path, changes))


@pytest.mark.parametrize("tagger", ["xlarge", "large", "default", "open"])
def test_the_projects_recipe_has_at_most_four_stages(root, tagger):
    assert 0 < len(recipe_of(tagger, root, ROOT / "configs/taggers.toml").stages) <= 4
