import os
from pathlib import Path

import pytest

from spacy_gec.core.model_folder import BUNDLED, ModelFolder
from spacy_gec.training.__main__ import main
from spacy_gec.training.data.recipes import read_recipe
from spacy_gec.training.workflow import Workflow, WorkflowError

ROOT = Path(__file__).parents[2]
BASE = """
[values]
work = "w"
model = "{work}/model"
some = ["{work}/a", "b"]
files = ["{some}", "c"]

[steps.one]
run = "start_model {model}"
train = "{files}"
first_shard = 0
dense = true
training = { epochs = 2, width = 8 }

[steps.two]
first.run = "start_model {model}"
second.run = "presets {model} {work}/missing.cfg"
third.run = "start_model {work}/later"
"""


@pytest.fixture
def base(tmp_path):
    (tmp_path / "base.toml").write_text(BASE)
    return tmp_path / "base.toml"


def test_a_job_becomes_a_command_line(base):
    (job,) = Workflow(base, {"work": ["my {dir}"]}).jobs("one")
    assert job.module == "spacy_gec.training.start_model"
    assert job.arguments == [
        *("my {dir}/model", "--train", "my {dir}/a", "b", "c", "--first-shard", "0", "--dense"),
        *("--training", '{"epochs": 2, "width": 8}'),
    ]


def test_a_config_changes_only_what_it_names(base):
    small = base.with_name("small.toml")
    small.write_text(
        'base = "base.toml"\nvalues.files = []\nsteps.one = {dense = false, training.width = 4}'
    )
    (job,) = Workflow(small).jobs("one")
    assert job.arguments[1:] == ["--first-shard", "0", "--training", '{"epochs": 2, "width": 4}']


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('base = "base.toml"\nvalues.work = "{model}"', "'model' is defined by itself"),
        ('base = "base.toml"\nvalues.work = ["a", "b"]', "needs one value for {work}"),
        ('base = "base.toml"\nvalues.work = "{wrok}"', "no value 'wrok'"),
        ('base = "own.toml"', "is its own base"),
        ('base = "gone.toml"', "gone.toml cannot be read"),
        ("steps.one.every = 2", "has a job with no `run`"),
        ("steps.other.run = 'x'", "no step 'one'. It has: other"),
        ("[step.one]", "has 'step'"),
        ("[steps", "own.toml cannot be read"),
    ],
)
def test_a_faulty_config_is_explained(base, text, message):
    base.with_name("own.toml").write_text(text)
    with pytest.raises(WorkflowError, match=message):
        Workflow(base.with_name("own.toml")).jobs("one")


def test_jobs_run_in_order_until_one_fails(base, tmp_path):
    with pytest.raises(SystemExit, match="training.presets failed"):
        main([str(base), "two", "--work", str(tmp_path)])
    assert "lexicon.json.gz" in ModelFolder.open(tmp_path / "model").parts
    assert not (tmp_path / "later").exists()


def test_an_unknown_value_stops_the_run_before_it_starts(base, tmp_path, capsys):
    with pytest.raises(SystemExit):
        main([str(base), "two", f"--work={tmp_path}", "--modle", "x"])
    assert "no value 'modle'" in capsys.readouterr().err
    assert not (tmp_path / "model").exists()


def only_job(folder, step, values="", **given):
    (folder / "own.toml").write_text(f"[values]\n{values}\n[steps.one]\n{step}")
    return Workflow(folder / "own.toml", given).jobs("one")


@pytest.mark.parametrize("word", ["preset:gec_beam/classic", "configs/gec_beam/classic.cfg"])
def test_a_preset_is_the_next_design_or_else_the_bundled_one(word, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    step, waiting = f'run = "presets {word}"', Path("configs/next/gec_beam/classic.cfg")
    assert only_job(tmp_path, step)[0].arguments == [str(BUNDLED / "presets/gec_beam/classic.cfg")]
    waiting.parent.mkdir(parents=True)
    waiting.touch()
    assert only_job(tmp_path, step)[0].arguments == [str(waiting)]


def test_a_job_runs_for_each_chosen_tagger(tmp_path):
    step, values = 'run = "x {tagger}"\ntaggers = ["a", "b"]', 'taggers = ["a", "b", "c"]'
    for chosen, expected in [([], ["a", "b"]), (["c", "b"], ["b"]), (["c"], [])]:
        jobs = only_job(tmp_path, step, values, taggers=chosen)
        assert [word for job in jobs for word in job.arguments] == expected
    with pytest.raises(WorkflowError, match="no tagger 'd'. It has: a, b, c"):
        only_job(tmp_path, step, values, taggers=["d"])


def test_only_an_optional_source_is_left_out(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("more").mkdir()
    Path("more/here").touch()
    step = 'run = "x"\na = ["more/here", "more/gone", "needed"]\nb = "more/b"\notherwise.b = "all"'
    (job,) = only_job(tmp_path, step, 'optional = ["more"]')
    assert job.arguments == ["--a", "more/here", "needed", "--b", "all"]
    assert "without the optional more/gone" in str(job)


@pytest.mark.parametrize("name", ["scorers", "taggers"])
def test_a_recipe_goes_on_with_any_text_and_no_optional_source(name, tmp_path, capsys):
    (tmp_path / "native").mkdir()
    (tmp_path / "native/mine.txt").touch()
    recipe = read_recipe(ROOT / f"configs/{name}.toml", tmp_path)
    assert all(own["files"] == {"native/mine.txt": 1} for own in recipe["prose"].values())
    others = [*recipe["corpora"].values(), *recipe.get("dev", {}).values(), recipe["misspellings"]]
    assert all(file.startswith("learner/") for own in others for file in own["files"])
    assert "more/pairs/realec-exam.tsv.xz" in capsys.readouterr().out


STAGED = """
values = {work = "work", staged = "{work}/staged", model = "model", reports = "results", redo = []}
stages = {first = ["a", "b"], second = ["c"], last = ["replace"]}

[steps]
a.run = "presets {model} linked/gec_x/a.cfg"
b.run = "presets {model} linked/gec_x/b.cfg"
c.run = "presets {model} linked/gec_x/c.cfg"
replace = {run = "package {staged} {model} {reports}", always = true}
"""


@pytest.fixture
def run_stages(tmp_path, monkeypatch, capsys):
    """Returns the steps that ran. The first two stages have run once."""
    monkeypatch.chdir(tmp_path)
    Path("staged.toml").write_text(STAGED)
    Path("linked/gec_x").mkdir(parents=True)
    for name in "abcd":
        Path(f"linked/gec_x/{name}.cfg").write_text(name)

    def run(*words):
        main(["staged.toml", *(words or ("first", "second"))])
        lines = capsys.readouterr().out.splitlines()
        return "".join(line.split("'")[1] for line in lines if line.startswith("Running"))

    assert run() == "abc"
    return run


def replace_in_the_config(old, new):
    Path("staged.toml").write_text(STAGED.replace(old, new))


@pytest.mark.parametrize(
    ("change", "again"),
    [
        (lambda: os.utime("linked/gec_x/a.cfg", (0, 0)), ""),
        (lambda: Path("linked/gec_x/b.cfg").write_text("new"), "bc"),
        (lambda: replace_in_the_config("c.cfg", "d.cfg"), "c"),
        (lambda: Path("work/staged/model/presets/gec_x/a.cfg").unlink(), "abc"),
        (lambda: main(["staged.toml", "b", "--model", "other"]), "bc"),
        (
            lambda: ModelFolder(Path("work/staged/model")).add(
                "presets/gec_x/c.cfg", b"other", data="", licence=""
            ),
            "c",
        ),
    ],
    ids=["time", "input", "settings", "output", "single step", "part"],
)
def test_a_change_runs_its_step_and_the_later_ones(run_stages, change, again):
    change()
    assert run_stages() == again
    assert run_stages() == ""


def test_redo_runs_a_step_that_is_up_to_date(run_stages):
    assert run_stages("first", "second", "--redo", "b") == "bc"
    with pytest.raises(SystemExit):
        run_stages("first", "--redo", "e")


def test_the_last_stage_replaces_the_model_with_what_the_steps_now_make(run_stages):
    assert not Path("model").exists()
    ModelFolder.create(Path("model")).add("old.npz", b"", data="", licence="")
    replace_in_the_config("c.cfg", "d.cfg")
    with pytest.raises(SystemExit, match="Run the stage 'second' first, for its step 'c'"):
        run_stages("last")
    assert list(ModelFolder(Path("model")).parts) == ["old.npz"]
    Path("work/staged/results").mkdir()
    Path("work/staged/results/new.json").touch()
    run_stages("second", "last")
    model = ModelFolder(Path("model"))
    assert [model.file(name).read_text() for name in model.parts] == ["a", "b", "d"]
    assert not Path("model/old.npz").exists() and Path("results/new.json").exists()
