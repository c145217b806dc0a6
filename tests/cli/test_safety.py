"""What is not prose is refused, and a file that is rewritten keeps all but its errors."""

import errno
import gzip
import lzma
import os
from pathlib import Path

import pytest

pytestmark = pytest.mark.usefixtures("folder")
WRONG, RIGHT = b"It is teh end.\n", b"It is the end.\n"
NOT_PROSE = {
    "loop.py": WRONG,
    "DATA.JSON": WRONG,
    "ci.yml": WRONG,
    "messages.po": WRONG,
    "notes.typ": WRONG,
    "notes.org": WRONG,
    "Makefile": WRONG,
    "requirements.txt": WRONG,
    "tool": b"#!/usr/bin/env python3\n" + WRONG,
    "key.asc": b"-----BEGIN PGP SIGNED MESSAGE-----\n\n" + WRONG,
}


@pytest.mark.parametrize("name", NOT_PROSE)
def test_what_is_not_prose_is_refused_and_the_rest_corrected(correct, write, name):
    write({name: NOT_PROSE[name], "a.md": WRONG, "b.unheard-of": WRONG})
    status, _, err = correct("--in-place", "a.md", name, "b.unheard-of")
    assert status == 2 and f"{name} is " in err and "--markup" in err
    assert Path(name).read_bytes() == NOT_PROSE[name]
    assert Path("a.md").read_bytes() == Path("b.unheard-of").read_bytes() == RIGHT


@pytest.mark.parametrize("name", ["loop.py", "rows.tsv"])
def test_only_a_flag_says_how_to_read_it(correct, write, name):
    write({name: WRONG, "spacy-gec.toml": 'markup = "plain"'})
    assert correct(name)[:2] == correct("--markup", "auto", name)[:2] == (2, b"")
    assert correct("--markup", "plain", name) == correct("--tokenized", name) == (0, RIGHT, "")


def test_large_data_is_refused_for_what_it_is(correct, write):
    write({"a.json": "1" * 5_000_000})
    assert "JSON" in correct("a.json")[2]


def test_a_markup_for_all_files_leaves_a_notebook_its_own(correct, write):
    code = '{"cell_type": "code", "source": ["It is teh end"]}'
    notebook = f'{{"cells": [{code}, {{"cell_type": "markdown", "source": ["It is teh end."]}}]}}'
    write({"a.ipynb": notebook, "spacy-gec.toml": 'markup = "plain"'})
    expected = (0, notebook.replace("teh end.", "the end.").encode(), "")
    assert correct("a.ipynb") == correct("--markup", "markdown", ".") == expected


def test_in_place_keeps_the_owner_and_group(correct, write):
    if not hasattr(os, "geteuid") or os.geteuid():
        pytest.skip("needs root")
    write({"a.md": WRONG})
    os.chown("a.md", 1234, 5678)
    os.chmod("a.md", 0o6751)
    assert correct("--in-place", "a.md")[0] == 0 and Path("a.md").read_bytes() == RIGHT
    status = os.stat("a.md")
    assert (status.st_uid, status.st_gid, status.st_mode & 0o7777) == (1234, 5678, 0o6751)


@pytest.mark.parametrize("may_copy", [True, False])
def test_in_place_keeps_extended_attributes(correct, write, monkeypatch, may_copy):
    def refuse(*_):
        raise PermissionError

    write({"a.md": WRONG})
    try:
        os.setxattr("a.md", "user.origin", b"class 3")
    except (AttributeError, OSError):
        pytest.skip("needs extended attributes")
    if not may_copy:
        monkeypatch.setattr(os, "setxattr", refuse)
    assert correct("--in-place", "a.md")[0] == 0 and Path("a.md").read_bytes() == RIGHT
    assert os.getxattr("a.md", "user.origin") == b"class 3" and os.listdir() == ["a.md"]


def test_a_read_only_file_is_left_by_root_too(correct, write):
    write({"a.md": WRONG, "right.md": RIGHT})
    for name in os.listdir():
        os.chmod(name, 0o444)
    status, out, err = correct("--in-place", "--format", "jsonl", "a.md")
    assert (status, out) == (2, b"") and "a.md is read-only" in err
    assert Path("a.md").read_bytes() == WRONG and correct("--in-place", "right.md")[0] == 0


def test_hard_links_stay_one_file(correct, write):
    write({"a.md": "It is in in teh end.\n"})
    os.link("a.md", "b.md")
    assert correct("--in-place", "a.md", "b.md", ".") == (0, b"", "")
    assert os.path.samefile("a.md", "b.md") and Path("b.md").read_text() == "It is in the end.\n"
    assert sorted(os.listdir()) == ["a.md", "b.md"]


def test_a_failed_write_through_a_hard_link_keeps_the_whole_text(correct, write, monkeypatch):
    def fail(descriptor):
        if os.fstat(descriptor).st_nlink > 1:
            raise OSError(errno.ENOSPC, "No space left on device")

    write({"a.md": WRONG})
    os.link("a.md", "b.md")
    monkeypatch.setattr(os, "fsync", fail)
    status, _, err = correct("--in-place", "a.md")
    assert status == 2 and Path(err.split()[-1]).read_bytes() == RIGHT


def test_a_file_that_changes_meanwhile_is_left(correct, write, decoder, monkeypatch):
    def choices(sentence, own=decoder.choices):
        if "teh" in sentence.words:
            write({"a.md": "New."})
        return own(sentence)

    write({"a.md": WRONG})
    monkeypatch.setattr(decoder, "choices", choices)
    status, _, err = correct("--in-place", "a.md")
    assert status == 2 and "changed while" in err and Path("a.md").read_text() == "New."


@pytest.mark.parametrize("flags", [["--format", "diff"], ["--check"]])
def test_a_compressed_file_does_not_spoil_a_patch(correct, write, flags):
    write({"a.md.gz": gzip.compress(WRONG), "b.md": WRONG})
    status, out, err = correct(*flags, "a.md.gz", "b.md")
    assert status == 2 and "a.md.gz is compressed" in err and out == correct(*flags, "b.md")[1]
    assert correct("--check", "--format", "concise", "a.md.gz")[0] == 1


def test_output_gets_a_copy_of_each_file_and_the_originals_stay(correct, write):
    files = {"in/one/a.md": WRONG, "in/two/a.md": RIGHT, "in/two/code.py": WRONG}
    write(files)
    os.chmod("in/one/a.md", 0o600)
    for arguments in (["in"], ["in/one/a.md", "in/two"]):
        assert correct("--output", "in/out", *arguments) == (0, b"", "")
        copies = {path.as_posix(): path.read_bytes() for path in Path("in/out").rglob("*.*")}
        assert copies == {"in/out/one/a.md": RIGHT, "in/out/two/a.md": RIGHT}
    assert {name: Path(name).read_bytes() for name in files} == files
    assert os.stat("in/out/one/a.md").st_mode & 0o777 == 0o600


@pytest.mark.parametrize("name, packer", [("a.md.gz", gzip), ("a.md.xz", lzma)])
def test_the_copy_of_a_compressed_file_is_compressed(correct, write, name, packer):
    write({name: packer.compress(WRONG)})
    assert correct("--output", "out", name)[0] == 0
    assert packer.decompress(Path("out", name).read_bytes()) == RIGHT


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--output", ".", "a.md"], "would overwrite the input a.md"),
        (["--output", "link", "."], "would overwrite the input link/a.md"),
        (["--output", "a.md", "a.md"], "is a file"),
        (["--output", "a.md/b", "a.md"], "could not be written"),
        (["--output", "out"], "needs files"),
        (["--output", "", "a.md"], "needs a name"),
        (["--in-place", "--check", "a.md"], "not allowed"),
    ],
)
def test_bad_destinations(correct, write, arguments, message):
    write({"a.md": WRONG})
    os.symlink(".", "link")
    status, _, err = correct(*arguments)
    assert status == 2 and message in err and Path("a.md").read_bytes() == WRONG
