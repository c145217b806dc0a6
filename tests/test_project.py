import re
import shlex
from argparse import ArgumentParser
from pathlib import Path

import pytest
from thinc.api import Config
from weasel.util import load_project_config

from spacy_gec.training.__main__ import given_values
from spacy_gec.training.reports.pages import CURVES, filled
from spacy_gec.training.tuning import options
from spacy_gec.training.workflow import Workflow

ROOT = Path(__file__).parents[1]
PROJECT = load_project_config(ROOT)
COMMANDS = {command["name"]: command for command in PROJECT["commands"]}
PAGES = [ROOT / "docs/results.md", ROOT / "docs/papers.md"]


def jobs(command):
    for line in command["script"]:
        _, _, module, config, *words = shlex.split(line)
        assert module == "spacy_gec.training"
        first = next(i for i, word in enumerate(words) if word.startswith("--"))
        workflow = Workflow(ROOT / config, given_values(words[first:]))
        yield from (job for step in words[:first] for job in workflow.jobs(step))


@pytest.mark.parametrize("workflow", sorted(PROJECT["workflows"].keys() - {"adapt"}))
def test_each_step_needs_only_assets_and_earlier_outputs(workflow):
    assets = ("configs", "corpus/", "data/")
    # The quick workflow starts from the bundled model, which `all` makes.
    assets += ("spacy_gec/model/",) if workflow == "quick" else ()
    made = {"spacy_gec/model/meta.json"}
    for step in map(COMMANDS.get, PROJECT["workflows"][workflow]):
        assert step["deps"] and step["outputs"], step["name"]
        assert not [dep for dep in step["deps"] if dep not in made and not dep.startswith(assets)]
        read = {word for job in jobs(step) for word in job.arguments}
        for path in (word for word in read if word.startswith(("configs/", "corpus/", "data/"))):
            assert any(map(Path(path).is_relative_to, step["deps"])), (step["name"], path)
        made.update(step["outputs"])


def test_all_runs_every_step_of_the_config():
    steps = Workflow(ROOT / PROJECT["vars"]["config"]).steps
    assert set(steps) == {*PROJECT["workflows"]["all"], "pages"}


def test_the_variables_of_quick_reach_its_steps():
    given = {name: f"my {name}'s" for name in ("native", "train", "dev", "work", "licence")}
    project = load_project_config(ROOT, overrides={f"vars.quick_{k}": v for k, v in given.items()})
    commands = [c for c in project["commands"] if c["name"] in project["workflows"]["quick"]]
    words = {word for command in commands for job in jobs(command) for word in job.arguments}
    assert {*given.values(), "my work's/model"} - words == {"my work's"}
    elsewhere = ("corpus/", "data/", "work/", "results", "spacy_gec/", "non-commercial")
    assert not [word for word in words if word.startswith(elsewhere)]


def test_the_variables_of_adapt_reach_its_command():
    names = ("train", "dev", "output", "from", "preset", "licence")
    given = {f"vars.adapt_{name}": f"my {name}'s" for name in names}
    commands = load_project_config(ROOT, overrides=given)["commands"]
    (command,) = (c for c in commands if c["name"] in PROJECT["workflows"]["adapt"])
    assert set(given.values()) <= set(shlex.split(command["script"][0]))
    assert {"my train's", "my dev's", "my from's/meta.json"} <= set(command["deps"])


def test_tuning_leaves_the_held_out_sentences_alone(monkeypatch):
    held_out = Config().from_disk(ROOT / "configs/evaluation.cfg")["sets"]["held_out_mix"]
    files = [Path("data", name) for name in held_out["files"]]
    monkeypatch.setattr(options, "read_annotated", lambda paths, model: range(60))
    parser = ArgumentParser(allow_abbrev=False)
    options.add_dev_options(parser)
    # `screen` only reports on its dev files.
    steps = [COMMANDS[name] for name in PROJECT["workflows"]["all"] if name != "screen"]
    lines = [job.arguments for step in steps for job in jobs(step) if "--dev" in job.arguments]
    parsed = [parser.parse_known_args(line)[0] for line in lines]
    used = {
        number for args in parsed if args.dev == files for number in options.read_dev(args, None)
    }
    assert used
    assert not [number for number in used if all(number % n for n in held_out["without_every"])]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_pages_show_what_was_measured(page):
    """If this fails, `spacy project run pages` mends it."""
    assert page.read_text(encoding="utf-8") == filled(page, ROOT / "results")


def test_the_pages_name_every_measured_table_and_no_other():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    measured = {path.stem for path in ROOT.glob("results/*.json")} - {CURVES}
    assert set(re.findall(r"<!-- table: (\S+) -->", text)) == measured
