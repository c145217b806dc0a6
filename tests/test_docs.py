"""Runs the examples of the README and the docs, and follows their links.

A page's blocks run in order, in one folder, and its Python blocks share one namespace. In a
`console` block, the lines after `$ ` are commands and the rest is what they must print. A block
that cannot run here has `<!-- not run: the reason -->` on the line before it, and is only parsed.
"""

import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
import srsly

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(
    r"(?P<not_run><!-- not run: .+ -->\s*)?^ *```(?P<language>\w*)\n(?P<code>(?s:.*?))^ *```$",
    re.MULTILINE,
)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def examples(text):
    """Yield each block's language, its code on the page's line numbers, and whether to run it."""
    for block in BLOCK.finditer(text):
        padding = "\n" * text.count("\n", 0, block.start("code"))
        yield block["language"], padding + textwrap.dedent(block["code"]), not block["not_run"]


def shell(script, *options):
    if os.name == "nt" or not shutil.which("bash"):
        pytest.skip("The shell examples need bash.")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        ["bash", "-e", "-o", "pipefail", *options, "-c", script],
        env=os.environ | {"PATH": path},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, f"{script.strip()}\n{done.stderr}"
    return done.stdout


def check_session(session):
    lines = session.strip().splitlines()
    printed = shell("\n".join(line[2:] for line in lines if line.startswith("$ ")))
    assert printed.strip().splitlines() == [line for line in lines if not line.startswith("$ ")]


@each_page
def test_examples_run(page, tmp_path, monkeypatch):
    for folder in ("corpus", "configs/workflow"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "__main__"}
    for language, source, runs in examples(page.read_text(encoding="utf-8")):
        if language == "python":
            code = compile(source, str(page), "exec")
            if runs:
                exec(code, namespace)
        elif language == "console" and runs:
            check_session(source)
        elif language == "sh":
            shell(source, *([] if runs else ["-n"]))


@each_page
def test_the_project_has_the_commands_and_variables_named(page):
    project, text = srsly.read_yaml(ROOT / "project.yml"), page.read_text(encoding="utf-8")
    commands = {*project["workflows"], *(command["name"] for command in project["commands"])}
    assert set(re.findall(r"spacy project run ([\w-]+)", text)) <= commands
    assert set(re.findall(r"--vars\.(\w+)", text)) <= set(project["vars"])


@each_page
def test_links_lead_to_files(page):
    for name in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / name).exists(), name


def test_only_the_marked_block_is_passed_over():
    page = "<!-- not run: slow -->\n```python\na\n```\n```sh\nb\n```\n"
    assert list(examples(page)) == [("python", "\n\na\n", False), ("sh", "\n" * 5 + "b\n", True)]


@pytest.mark.parametrize("session", ["$ echo a\nb", "$ false | cat\n$ echo a\na"])
def test_a_wrong_shell_example_fails(session):
    with pytest.raises(AssertionError):
        check_session(session)
