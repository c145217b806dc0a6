"""Fetching the assets, from git repositories made on the spot."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import srsly
from weasel.cli.assets import project_assets
from weasel.cli.run import project_run
from weasel.util import get_checksum, load_project_config

from spacy_gec.training.data.corpora import fetch
from spacy_gec.training.reports.tables import read_report

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
ASSETS = load_project_config(ROOT)["assets"]


@pytest.fixture(autouse=True)
def only_local_repositories(monkeypatch):
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")


def commit(repo):
    git = ["git", "-C", repo, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in ("init -b master", "add .", "commit -m data", "rev-parse HEAD"):
        done = subprocess.run([*git, *command.split()], check=True, capture_output=True, text=True)
    return done.stdout.strip()


@pytest.fixture
def assets(tmp_path):
    """A file and a folder, which a later commit has changed."""
    repo = tmp_path / "repo"
    (repo / "deep/down").mkdir(parents=True)
    (repo / "deep/published.m2").write_bytes(b"S one\r\n")
    (repo / "deep/down/a.txt").write_text("two")
    sums = {
        "x/a.m2": get_checksum(repo / "deep/published.m2"),
        "Raw": get_checksum(repo / "deep/down"),
    }
    pinned = {"repo": str(repo), "commit": commit(repo)}
    (repo / "deep/published.m2").write_text("changed")
    commit(repo)
    return [
        {"dest": f"${{vars.data}}/{name}", "checksum": checksum, "pinned": pinned}
        for name, checksum in sums.items()
    ]


def run(folder, assets):
    (folder / "project.yml").write_text(json.dumps({"vars": {"data": "data"}, "assets": assets}))
    fetch.main([str(folder), "my data"])


def test_assets_come_from_the_pinned_commit(tmp_path, assets, capsys):
    own = {"dest": "${vars.data}/own.txt", "checksum": "0" * 32, "description": "Clean text"}
    run(tmp_path, [*assets, own])
    assert (tmp_path / "my data/x/a.m2").read_bytes() == b"S one\r\n"
    assert (tmp_path / "my data/Raw/a.txt").read_text() == "two"
    assert "own.txt: Clean text" in capsys.readouterr().out


def test_a_file_that_is_there_is_kept(tmp_path, assets, capsys):
    run(tmp_path, assets)
    (tmp_path / "my data/x/a.m2").write_text("mine")
    shutil.rmtree(tmp_path / "repo")
    run(tmp_path, assets)
    assert (tmp_path / "my data/x/a.m2").read_text() == "mine"
    assert capsys.readouterr().out.count("is kept") == 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"checksum": "0" * 32}, "a.m2 is missing: nothing in .* has its checksum"),
        ({"pinned": {"repo": "gone", "commit": "0" * 40}}, "a.m2 is missing: gone at .* could not"),
    ],
)
def test_a_failure_is_named_and_the_rest_is_fetched(tmp_path, assets, change, message, capsys):
    with pytest.raises(SystemExit, match="1"):
        run(tmp_path, [assets[0] | change, assets[1]])
    assert re.search(message, capsys.readouterr().err)
    assert (tmp_path / "my data/Raw/a.txt").exists()


def test_fetch_and_evaluate_give_the_conll_table_in_a_fresh_clone(tmp_path):
    repo, clone = tmp_path / "repo", tmp_path / "my clone"
    repo.mkdir()
    sentences = (ROOT / "corpus/learner/dev.m2").read_text(encoding="utf-8").split("\n\n")
    (repo / "gold.m2").write_text("\n\n".join(sentences[:20]), encoding="utf-8")
    for name in ("configs", "docs"):
        shutil.copytree(ROOT / name, clone / name)
    project = srsly.read_yaml(ROOT / "project.yml")
    (conll,) = (asset for asset in project["assets"] if "conll14" in asset["dest"])
    pinned = {"repo": str(repo), "commit": commit(repo)}
    project["assets"] = [conll | {"checksum": get_checksum(repo / "gold.m2"), "pinned": pinned}]
    srsly.write_yaml(clone / "project.yml", project)
    given = {"vars.model": (ROOT / "spacy_gec/model").as_posix(), "vars.systems": "classic"}
    for command in ("fetch", "evaluate"):
        project_run(clone, command, overrides=given)
    (found,) = read_report(clone / "results/conll14.json")
    assert [row[0] for row in found.rows] == ["`gec_beam`, `classic`"]
    assert float(found.rows[0][-1]) > 0
    assert found.markdown() in (clone / "docs/results.md").read_text(encoding="utf-8")


def test_every_asset_has_a_source_a_checksum_and_terms():
    for asset in ASSETS:
        assert re.fullmatch("[0-9a-f]{32}", asset["checksum"]), asset
        assert "Terms: " in asset["description"], asset
        assert "pinned" in asset or " From " in asset["description"], asset


@pytest.mark.skipif(not (SHARED / "data").exists(), reason="needs the corpora")
def test_the_projects_own_assets(tmp_path, capsys):
    assert not [a for a in ASSETS if get_checksum(SHARED / a["dest"]) != a["checksum"]]
    pinned, commits = [asset for asset in ASSETS if "pinned" in asset], {}
    for number, asset in enumerate(pinned):
        repo = Path(asset["pinned"]["repo"].replace("https://github.com", str(tmp_path)))
        source, path = SHARED / asset["dest"], repo / asset.get("git", {}).get("path", str(number))
        path.parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if source.is_dir() else shutil.copyfile)(source, path)
        commits[asset["pinned"]["commit"]] = repo
    text = (ROOT / "project.yml").read_text().replace("https://github.com", str(tmp_path))
    for published, repo in commits.items():
        text = text.replace(published, f'"{commit(repo)}"')
    (tmp_path / "project.yml").write_text(text)

    def present():
        return [asset for asset in ASSETS if (tmp_path / asset["dest"]).exists()]

    project_assets(tmp_path, overrides={"vars.data": str(tmp_path / "data")})
    assert present() == [asset for asset in ASSETS if "git" in asset]
    assert "native/wikipedia.txt.xz" in capsys.readouterr().out
    fetch.main([str(tmp_path), "data"])
    assert present() == pinned
    assert all(get_checksum(tmp_path / asset["dest"]) == asset["checksum"] for asset in pinned)
