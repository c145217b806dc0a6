import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import srsly

from spacy_gec.documents.markup.formats import FORMATS

ROOT = Path(__file__).parents[2]
HOOKS = ROOT / ".pre-commit-hooks.yaml"


def test_the_hooks_are_given_every_format_that_we_read():
    extensions = {e for entry in FORMATS.values() for e in entry.extensions.split()}
    for hook in srsly.read_yaml(HOOKS):
        assert set(re.findall(r"\w+", hook["files"].removeprefix("(?i)"))) == extensions


def test_pre_commit_checks_and_fixes_a_repository(folder, write):
    pytest.importorskip("pre_commit")
    if not shutil.which("git"):
        pytest.skip("needs git")
    environment = {key: value for key, value in os.environ.items() if not key.startswith("GIT_")}
    environment |= {
        "GIT_CONFIG_GLOBAL": os.devnull,
        "PRE_COMMIT_HOME": str(folder / "cache"),
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
    }

    def run(place, *command):
        return subprocess.run(command, cwd=place, env=environment, capture_output=True, text=True)

    def commit(place):
        author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        for step in (["init"], ["add", "."], [*author, "commit", "-m", "Start"]):
            run(place, "git", *step).check_returncode()
        return run(place, "git", "rev-parse", "HEAD").stdout.strip()

    def hook(name):
        return run("project", sys.executable, "-m", "pre_commit", "run", name, "--all-files")

    write({f"hooks/{HOOKS.name}": HOOKS.read_bytes()})
    # "system" takes the installed command, where a user's pre-commit would install it again.
    hooks = [{"id": name, "language": "system"} for name in ("spacy-gec", "spacy-gec-fix")]
    config = {"repos": [{"repo": str(folder / "hooks"), "rev": commit("hooks"), "hooks": hooks}]}
    wrong, left = "We ate a apple.\n", ["loop.py", "requirements.txt", "old.md", "rows.csv"]
    write({f"project/{name}": wrong for name in ["read me.md", *left]})
    write({"project/spacy-gec.toml": 'preset = "classic"\nexclude = ["old.md"]'})
    srsly.write_yaml("project/.pre-commit-config.yaml", config)
    commit("project")

    checked = hook("spacy-gec")
    assert checked.returncode == 1 and "read me.md:1:8: " in checked.stdout
    assert "exit code: 1" in checked.stdout and "1 correction in 1 file." in checked.stdout
    assert "files were modified" in hook("spacy-gec-fix").stdout
    assert Path("project/read me.md").read_text() == "We ate an apple.\n"
    assert {Path("project", name).read_text() for name in left} == {wrong}
    assert hook("spacy-gec").returncode == 0
