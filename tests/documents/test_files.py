import json
from pathlib import Path

import pytest

from spacy_gec.cli import main
from spacy_gec.documents.file_kinds import is_walked, markup_of_file, not_prose
from spacy_gec.documents.markup.formats import FORMATS

from .generated import read_as

LINES = Path(__file__).with_name("files.jsonl").read_text(encoding="utf-8").splitlines()
CASES = [json.loads(line) for line in LINES]
KEY = "-----BEGIN PGP PUBLIC KEY BLOCK-----\n\nmQENBF\n-----END PGP PUBLIC KEY BLOCK-----\n"


def test_cases_in_place_with_the_bundled_model(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for case in CASES:
        Path(case["name"]).write_bytes(case["input"].encode())
    assert main(["correct", "--in-place", *(case["name"] for case in CASES)]) == 2
    found = {case["name"]: Path(case["name"]).read_bytes().decode() for case in CASES}
    assert found == {case["name"]: case["expected"] for case in CASES}
    messages = capsys.readouterr().err
    refused = [case["name"] for case in CASES if f"{case['name']} is " in messages]
    assert refused == [case["name"] for case in CASES if case["kind"] == "source-code"]


@pytest.mark.parametrize(
    "name, markup, walked",
    [
        ("a.txt", "text", True),
        ("docs.py/A.MD", "markdown", True),
        ("a.mdx", "mdx", True),
        ("a.ipynb", "notebook", True),
        ("a.asc", "asciidoc", True),
        ("index.rst.txt", "rst", True),
        ("Dockerfile.md", "markdown", True),
        ("requirements.rst", "rst", True),
        ("node.js.md", "markdown", True),
        ("a.tex.gz", "latex", False),
        ("a.html.xz", "html", False),
        ("LICENSE.md", "markdown", False),
        ("requirements/test.txt", "text", False),
        *[(name, "auto", False) for name in ("README", "a.src", "a.csv", "a.jsonl", "a.docx", "-")],
    ],
)
def test_documents(name, markup, walked):
    text = "It is the end."
    assert (markup_of_file(name, text), is_walked(name)) == (markup, walked)
    assert not_prose(name, text) is None


@pytest.mark.parametrize(
    "name, text, kind",
    [
        ("a.PY", "", "Python source code"),
        ("a.json.gz", "", "JSON data"),
        ("a.yml.j2", "", "YAML data"),
        ("a.org", "", "Org markup"),
        ("src/Makefile", "", "a build script"),
        ("Dockerfile.dev", "", "a build script"),
        ("CMakeLists.txt", "", "a build script"),
        ("requirements-dev.txt", "", "a list of packages"),
        (".gitignore", "", "a configuration file"),
        ("run", "#!/usr/bin/env python3\n", "Python source code"),
        ("run.v2", "#! /opt/own\n", "a script"),
        ("ls.1", ".TH LS 1\n", "roff markup"),
        ("key.asc", f"pub 4096R Anna\n\n{KEY}", "a PGP message"),
        ("mail", "-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA1\n\nHello", "a PGP message"),
    ],
)
def test_what_is_not_prose(name, text, kind):
    assert not_prose(name, text) == kind
    assert text or not is_walked(name)


@pytest.mark.parametrize(
    "name, text",
    [("a.asc", f"It is so:\n\n----\n{KEY}----\n"), ("a.md", "#!/bin/sh"), ("a", "#!!! Hello")],
)
def test_a_document_may_quote_such_a_file(name, text):
    assert not_prose(name, text) is None


def test_no_extension_has_two_meanings():
    extensions = [e for entry in FORMATS.values() for e in entry.extensions.split()]
    assert len(set(extensions)) == len(extensions)
    assert all(is_walked(f"a.{extension}") for extension in extensions)


@pytest.mark.parametrize("markup", FORMATS)
def test_every_format_is_a_value_of_the_setting(blank, decoder, markup):
    blank.add_pipe("gec_beam", config={"markup": markup})
    text = "It is teh end."
    if markup == "notebook":
        text = json.dumps({"cells": [{"cell_type": "markdown", "source": text}]})
    assert blank(text)._.corrected_text == text.replace("teh", "the")


def test_the_manual_s_own_format_works(nlp, monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "extending.md").read_text(encoding="utf-8")
    example = {}
    exec(page.partition("## A document format")[2].split("```")[1].removeprefix("python"), example)
    monkeypatch.setitem(FORMATS, "notes", example["entry"]["notes"])
    text = "It is ~teh~ and @@ end.\n; gec: off\nIt is teh end."
    doc = read_as(nlp, "notes", text.replace("@@", "teh"))
    assert doc._.corrected_text == text.replace("@@", "the")
