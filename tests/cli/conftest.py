import io
import sys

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
