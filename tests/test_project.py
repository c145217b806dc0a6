import shlex
from argparse import ArgumentParser
from pathlib import Path

import pytest
from thinc.api import Config
from weasel.util import load_project_config

from spacy_gec.training.tuning import options

ROOT = Path(__file__).parents[1]
PROJECT = load_project_config(ROOT)
COMMANDS = {command["name"]: command for command in PROJECT["commands"]}


@pytest.mark.parametrize("workflow", PROJECT["workflows"])
def test_each_step_needs_only_assets_and_earlier_outputs(workflow):
    assets = ("configs", "corpus/", "data/", "spacy_gec/english/", "spacy_gec/training/")
    # The quick workflow starts from the bundled model, which `all` makes.
    assets += ("spacy_gec/model/",) if workflow == "quick" else ()
    made = {"spacy_gec/model/meta.json"}
    for step in map(COMMANDS.get, PROJECT["workflows"][workflow]):
        assert step["deps"] and step["outputs"], step["name"]
        assert not [dep for dep in step["deps"] if dep not in made and not dep.startswith(assets)]
        read = {word for line in step["script"] for word in shlex.split(line)}
        for path in (word for word in read if word.startswith(("configs/", "corpus/", "data/"))):
            assert any(map(Path(path).is_relative_to, step["deps"])), (step["name"], path)
        made.update(step["outputs"])


def test_tuning_leaves_the_held_out_sentences_alone(monkeypatch):
    held_out = Config().from_disk(ROOT / "configs/evaluation.cfg")["sets"]["held_out_mix"]
    files = [Path("data/learner", name) for name in held_out["files"]]
    monkeypatch.setattr(options, "read_annotated", lambda paths, model: range(60))
    parser = ArgumentParser(allow_abbrev=False)
    options.add_dev_options(parser)
    # `screen` only reports on its dev files.
    steps = [COMMANDS[name] for name in PROJECT["workflows"]["all"] if name != "screen"]
    lines = [line for step in steps for line in step["script"] if " --dev " in line]
    parsed = [parser.parse_known_args(shlex.split(line))[0] for line in lines]
    used = {
        number for args in parsed if args.dev == files for number in options.read_dev(args, None)
    }
    assert used
    assert not [number for number in used if all(number % n for n in held_out["without_every"])]
