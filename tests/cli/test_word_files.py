"""The command's side of Word files. tests/word has what becomes of their XML."""

import json
import sys
import zipfile
from pathlib import Path

import pytest

from spacy_gec.cli import correct_run

docx = pytest.importorskip("docx")
pytestmark = pytest.mark.usefixtures("folder")


@pytest.fixture
def essay(folder):
    document = docx.Document()
    document.add_paragraph("Fine.")
    paragraph = document.add_paragraph("Salt & pepper is t")
    paragraph.add_run("eh end.").bold = True
    document.save("essay.docx")
    return Path("essay.docx").read_bytes()


def part(path, name):
    with zipfile.ZipFile(path) as package:
        return package.read(f"word/{name}.xml").decode()


@pytest.mark.parametrize(
    "output, expected",
    [
        ("text", "Fine.\n\nSalt & pepper is the end."),
        ("diff", "- Salt & pepper is teh end.\n+ Salt & pepper is the end.\n"),
        ("concise", "essay.docx:3:18: "),
        ("github", "file=essay.docx,line=3,col=18"),
        ("jsonl", '"line": 3, "column": 18'),
        ("m2", "S Salt & pepper is teh end .\nA 4 5|||SPELL|||the"),
        ("html", "Salt &amp; pepper is <span"),
    ],
)
def test_every_format_reads_a_word_file(correct, essay, output, expected):
    status, out, _ = correct("--check", "--format", output, "essay.docx")
    assert status == 1 and expected in out.decode() and Path("essay.docx").read_bytes() == essay


def test_a_word_file_on_standard_input(correct, essay):
    assert correct(stdin=essay) == correct("essay.docx")


def test_corrections_are_written_as_tracked_changes_once(correct, essay):
    (correction,) = json.loads(correct("--format", "jsonl", "essay.docx")[1])["corrections"]
    assert correct("--output", "out", "essay.docx") == (0, b"", "")
    assert Path("essay.docx").read_bytes() == essay
    assert correct("--in-place", "essay.docx") == (0, b"", "")
    for path in ("essay.docx", "out/essay.docx"):
        assert "<w:ins " in part(path, "document") and "<w:del " in part(path, "document")
        assert correction["message"] in part(path, "comments")
    assert correct("--check", "essay.docx") == (0, b"", "")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_class_set_with_a_damaged_file(correct, essay, write, monkeypatch, jobs):
    monkeypatch.setattr(correct_run, "_BATCH_CHARACTERS", 10)
    write({"set/a.docx": essay, "set/b.docx": essay[:900], "set/c.DOCX": essay})
    write({"set/~$a.docx": b"\5Pupil"})
    status, _, err = correct("--jobs", jobs, "--output", "out", "set")
    assert status == 2 and "set/b.docx" in err and err.count("\n") == 1
    assert sorted(path.name for path in Path("out").iterdir()) == ["a.docx", "c.DOCX"]
    assert "<w:ins " in part("out/c.DOCX", "document")


def test_without_the_extra_a_named_file_fails_and_a_walk_warns(correct, essay, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "docx", None)
    write({"a.md": "It is teh end."})
    for arguments, expected in ((["essay.docx", "a.md"], 2), (["."], 0)):
        status, out, err = correct(*arguments)
        assert (status, out) == (expected, b"It is the end.") and "spacy-gec[docx]" in err
