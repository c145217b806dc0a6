"""The command's side of notebooks, which leaves their outputs out of the pipeline."""

import json
import random
from pathlib import Path

import pytest

from ..documents.generated import BusyDecoder, read_as
from ..documents.test_notebooks import markdown_cell, notebook, random_cell
from ..support.fakes import install

pytestmark = pytest.mark.usefixtures("folder")
PICTURE = "iVBORw0KGgo+/" * 400_000


def test_plots_and_pasted_pictures_do_not_count_towards_the_limit(correct, write):
    plot = {"cell_type": "code", "source": [], "outputs": [{"data": {"image/png": PICTURE}}]}
    pasted = ["It is teh end.\n", "\n", f"![](data:image/png;base64,{PICTURE})\n\n", "See teh way."]
    text = json.dumps(notebook(plot, markdown_cell(pasted), plot), indent=1)
    corrected = text.replace("teh", "the").encode()
    write({"a.ipynb": text})
    assert correct(stdin=text.encode()) == (0, corrected, "")
    status, out, _ = correct("--in-place", "--format", "concise", "a.ipynb")
    assert status == 0 and Path("a.ipynb").read_bytes() == corrected
    places = [map(int, line.split(b":")[1:3]) for line in out.splitlines()]
    lines = text.splitlines()
    assert [lines[line - 1][column - 1 :][:7] for line, column in places] == ["teh end", "teh way"]


@pytest.mark.parametrize(
    "text, message",
    [
        (json.dumps(notebook(markdown_cell("It is. " * 150_000))), "at most 1,000,000"),
        ('{"cells": [\n<<<<<<< HEAD\n]}', "not a Jupyter notebook: its JSON breaks in line 2"),
    ],
    ids=["long", "broken"],
)
def test_a_refused_notebook_is_named(correct, write, text, message):
    write({"a.ipynb": text})
    status, out, err = correct("a.ipynb")
    assert (status, out) == (2, b"") and "a.ipynb: " in err and message in err


def test_the_command_agrees_with_the_component(correct, write, blank, monkeypatch):
    install(monkeypatch, BusyDecoder())
    rng = random.Random(0)
    books = (notebook(*(random_cell(rng) for _ in range(rng.randrange(4)))) for _ in range(30))
    files = {f"{i}.ipynb": json.dumps(book, indent=i % 2 or None) for i, book in enumerate(books)}
    write(files)
    assert correct("--in-place", ".")[0] == 0
    blank.add_pipe("gec_beam")
    found = {name: Path(name).read_bytes().decode() for name in files}
    assert found != files
    assert found == {n: read_as(blank, "notebook", t)._.corrected_text for n, t in files.items()}
