import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.training.__main__ import main
from spacy_gec.training.workflow import Workflow, WorkflowError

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
