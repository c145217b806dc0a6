import io
import sys
from pathlib import Path

import pytest
import spacy

from spacy_gec.cli import main


@pytest.fixture
def command(monkeypatch, capsysbinary):
    """Run `spacy-gec` in this process, and return its status, output and messages."""

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = main(list(map(str, arguments)))
        out, err = capsysbinary.readouterr()
        return status, out, err.decode()

    return run


@pytest.fixture
def correct(command, monkeypatch, blank, decoder):
    """The same for `correct`, with a decoder that follows a few rules."""
    monkeypatch.setattr(spacy, "blank", lambda language: blank)

    def run(*arguments, stdin=b""):
        result = command("correct", *arguments, stdin=stdin)
        for name in blank.component_names:
            blank.remove_pipe(name)
        return result

    return run


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def write(folder):
    """Put files in the working folder, from their names and their text or bytes."""

    def write(files):
        for name, content in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content.encode() if isinstance(content, str) else content)

    return write


@pytest.fixture
def flagged(correct):
    """Give the files in which `correct` finds something, once for each correction."""

    def flagged(*arguments):
        status, out, err = correct("--format", "concise", *arguments)
        assert status == 0, err
        return [line.partition(":")[0] for line in out.decode().splitlines()]

    return flagged
