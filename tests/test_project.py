import re
import shlex
import shutil
import tarfile
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
import srsly
from thinc.api import Config
from weasel.cli.run import project_run
from weasel.util import load_project_config, split_command

from spacy_gec.training.__main__ import given_values, main
from spacy_gec.training.reports.pages import CURVES, filled, pages_with_tables
from spacy_gec.training.reports.tables import read_report
from spacy_gec.training.tuning import options
from spacy_gec.training.unquoted import unquoted
from spacy_gec.training.workflow import Workflow

ROOT = Path(__file__).parents[1]
PROJECT = load_project_config(ROOT)
COMMANDS = {command["name"]: command for command in PROJECT["commands"]}
FULL = Workflow(ROOT / PROJECT["vars"]["config"])
STEPS = [step for steps in FULL.stages.values() for step in steps]
PAGES = pages_with_tables(ROOT / "docs")
RUNNER = ["python", "-m", "spacy_gec.training"]


@pytest.fixture(autouse=True)
def in_the_project(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    """The last release's project.yml and workflow configs."""
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(ROOT / "tests/release/a47097c-project.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder


def project_with(overrides):
    """Loading makes the project's folders, so it is done on a copy."""
    with TemporaryDirectory() as folder:
        shutil.copy(ROOT / "project.yml", folder)
        return load_project_config(Path(folder), overrides=overrides)


def jobs(command, **given):
    for line in map(shlex.split, command["script"]):
        if line[:3] == RUNNER:
            config, *words = line[3:]
            first = next(i for i, word in enumerate(words) if word.startswith("--"))
            workflow = Workflow(ROOT / config, given_values(words[first:]) | given)
            steps = (step for name in words[:first] for step in workflow.stages.get(name, [name]))
            yield from (job for step in steps for job in workflow.jobs(step))


def assert_accepted(job, monkeypatch):
    """The job's module takes its arguments, and the configs that it names are there."""
    parse = ArgumentParser.parse_args

    def only_parse(parser, argv=None):
        raise StopIteration(parse(parser, job.arguments))

    if ".taggers." in job.module:
        pytest.importorskip("torch")
    module = import_module(job.module)
    with monkeypatch.context() as patch, pytest.raises(StopIteration):
        patch.setattr(ArgumentParser, "parse_args", only_parse)
        module.main()
    assert all(Path(word).is_file() for word in job.arguments if word.endswith((".cfg", ".toml")))


def test_all_is_the_stages_of_the_config_and_each_step_has_a_command():
    assert PROJECT["workflows"]["all"] == list(FULL.stages)
    assert len(FULL.stages) <= 10
    assert FULL.steps.keys() - COMMANDS.keys() == {"replace-model"}


def test_only_the_last_stage_names_the_model_and_the_docs(capsys):
    def paths(command):
        main([*shlex.split(COMMANDS[command]["script"][0])[3:], "--dry"])
        words = capsys.readouterr().out.split()
        return {word for word in words if re.fullmatch("spacy_gec/model|results.*|docs", word)}

    *training, last = PROJECT["workflows"]["all"]
    assert not any(map(paths, training))
    assert paths(last) == {"spacy_gec/model", "results", "docs"}
    assert paths("screen") == {"spacy_gec/model", "results/reach.json"}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_s_modules_take_its_arguments(name, monkeypatch):
    # The stages must do without the optional sources, which a clone lacks.
    for job in jobs(COMMANDS[name], **({} if name in FULL.stages else {"optional": []})):
        assert_accepted(job, monkeypatch)


@pytest.mark.parametrize("size", ["full", "small", "toy"])
@pytest.mark.parametrize("base", ["its own", "today's"])
def test_the_last_release_s_configs_work(released, size, base, tmp_path, monkeypatch):
    folder = shutil.copytree(released / "configs/workflow", tmp_path / "configs")
    if base == "today's":
        shutil.copy(ROOT / "configs/workflow/full.toml", folder)
    old = srsly.read_yaml(released / "project.yml")
    commands = project_with({"vars.config": f"{folder}/{size}.toml"})
    wanted = {*old["workflows"]["all"], *PROJECT["workflows"]["all"]}
    found = [list(jobs(own)) for own in commands["commands"] if own["name"] in wanted]
    assert len(found) == len(wanted) and all(found)
    for job in {str(job): job for own in found for job in own}.values():
        assert_accepted(job, monkeypatch)


def test_the_last_release_s_variables_still_reach_a_command(released):
    names = srsly.read_yaml(released / "project.yml")["vars"].keys()
    shared = {"step", "values", "quick_step"}
    for own in (names - shared, shared):
        found = project_with({f"vars.{n}": f"<{n}>" for n in own})
        text = " ".join(line for command in found["commands"] for line in command["script"])
        assert {name for name in own if f"<{name}>" not in text} == set()


def test_no_two_items_of_a_list_are_joined():
    for command in srsly.read_yaml(ROOT / "project.yml")["commands"]:
        for key in command.keys() & {"script", "deps", "outputs"}:
            assert len(command[key]) == len(COMMANDS[command["name"]][key]), command["name"]


def test_every_command_gets_the_same_arguments_on_windows(monkeypatch):
    paths = "config data model work reports docs scowl release toy_work".split()
    paths += [name for name in PROJECT["vars"] if re.match("(adapt|quick)_(?!step|val|sets)", name)]
    given = {f"vars.{name}": f"C:/Zoë O'Brien/my {name}" for name in paths}
    commands = project_with(given)["commands"]
    monkeypatch.setattr("weasel.util.commands.is_windows", True)
    for line in (line for command in commands for line in command["script"]):
        words = split_command(line)
        assert words[:3] in (RUNNER, ["python", "-m", "spacy_gec.training.unquoted"]), line
        assert unquoted(words) == shlex.split(line)
        assert not [word for word in unquoted(words) if word.startswith(("O'Brien", "my "))]


def test_commands_run_as_windows_splits_them(tmp_path, monkeypatch):
    for name in ("configs", "docs"):
        shutil.copytree(ROOT / name, tmp_path / name)
    project = srsly.read_yaml(ROOT / "project.yml")
    speed = next(command for command in project["commands"] if command["name"] == "speed")
    speed["script"][0] = speed["script"][0].replace("benchmarks/", "")
    srsly.write_yaml(tmp_path / "project.yml", project)
    (tmp_path / "speed.py").write_text("import sys; open('got', 'w').write('|'.join(sys.argv[1:]))")
    monkeypatch.setattr("weasel.util.commands.is_windows", True)
    project_run(tmp_path, "speed", overrides={"vars.wi": "my wi", "vars.docs": "my docs"})
    assert (tmp_path / "got").read_text().startswith("my wi/A.dev.json|my wi/B.dev.json|")
    assert (tmp_path / "my docs/results.md").exists()


def test_the_configs_have_no_links():
    assert not [path for path in ROOT.glob("configs/**/*") if path.is_symlink()]


def test_the_variables_of_quick_reach_its_steps():
    given = {name: f"my {name}'s" for name in ("native", "train", "dev", "work", "licence")}
    project = project_with({f"vars.quick_{k}": v for k, v in given.items()})
    commands = [c for c in project["commands"] if c["name"] in project["workflows"]["quick"]]
    words = {word for command in commands for job in jobs(command) for word in job.arguments}
    assert {*given.values(), "my work's/model"} - words == {"my work's"}
    elsewhere = ("corpus/", "data/", "work/", "results", "spacy_gec/", "non-commercial")
    assert not [word for word in words if word.startswith(elsewhere) and "/presets/" not in word]


def test_the_variables_of_adapt_reach_its_command():
    names = ("train", "dev", "output", "from", "preset", "licence")
    given = {f"vars.adapt_{name}": f"my {name}'s" for name in names}
    commands = project_with(given)["commands"]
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
    found = [job for step in STEPS if step != "screen" for job in FULL.jobs(step)]
    lines = [job.arguments for job in found if "--dev" in job.arguments]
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
    assert set(re.findall(r"<!-- table: (\S+) ", text)) == measured


def measured(name):
    """Return a table's rows by their first cell."""
    return {title: rest for title, *rest in read_report(ROOT / f"results/{name}.json")[0].rows}


def test_the_readme_s_figures_are_those_measured():
    """If this fails, copy the figures that it shows into the README."""
    text, speeds = (ROOT / "README.md").read_text(encoding="utf-8"), measured("speed")
    shown = {}
    for line in re.findall(r"^\| `gec_.*", text, re.MULTILINE):
        component, preset, *figures = (cell.strip(" *") for cell in line.split("|")[1:-1])
        title = f"{component.split(',')[0]}, {preset.split(',')[0]}"
        shown[title + (", reranked" if "gec_rerank" in component else "")] = figures
    expected = {}
    for title, scores in measured("conll14").items():
        factory, preset = re.findall("`(.*?)`", title)
        timed = f"{factory}/{preset}" if factory == "gec_beam" else factory
        timed += "+gec_rerank" if title.endswith("reranked") else ""
        expected[title] = [*scores, speeds.get(f"`{timed}`", "––")[1]]
    assert shown == expected
    harper = round(int(speeds["Harper"][0].replace(",", "")), -2)
    assert f"about {harper:,} tokens a second" in text
    _, with_orth, _, without_orth, *_ = measured("sure_conll")["`gec_beam`, `default`"]
    assert f"{with_orth}%" in text and f"{without_orth}%" in text
