import json
import os
import subprocess
import sys

import pytest

from spacy_gec.cli import main
from spacy_gec.metrics import read_m2

TEXT = "The café is open.\r\nWe ate a apple in in teh box.\r\n"
CORRECTED = "The café is open.\r\nWe ate an apple in the box.\r\n"


@pytest.fixture
def essay(tmp_path):
    path = tmp_path / "essay.txt"
    path.write_bytes(TEXT.encode())
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_text_comes_back_in_its_own_form(correct, essay, encoding):
    assert correct(stdin=TEXT.encode(encoding)) == (0, CORRECTED.encode(encoding), "")
    essay.write_bytes(TEXT.encode(encoding))
    assert correct("--in-place", essay) == (0, b"", "")
    assert essay.read_bytes() == CORRECTED.encode(encoding)


def test_in_place_keeps_links_and_permissions(correct, essay):
    essay.chmod(0o640)
    (link := essay.with_name("link.txt")).symlink_to(essay)
    correct("--in-place", link)
    assert link.is_symlink() and essay.stat().st_mode & 0o777 == 0o640
    assert essay.read_bytes() == CORRECTED.encode()


def test_an_interrupted_write_loses_nothing(correct, essay, monkeypatch):
    def interrupt(descriptor):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    assert correct("--in-place", essay)[0] == 130
    assert list(essay.parent.iterdir()) == [essay] and essay.read_bytes() == TEXT.encode()


def test_bad_files_do_not_stop_the_rest(correct, essay, tmp_path):
    (tmp_path / "picture").write_bytes(b"\x89PNG\0\0\0\1")
    (tmp_path / "long").write_text("word " * 200_001)
    status, out, err = correct(tmp_path / "picture", tmp_path / "gone", tmp_path / "long", essay)
    assert (status, out) == (2, CORRECTED.encode())
    assert "binary" in err and "gone: No such file" in err and "at most 1,000,000" in err


def test_check_prints_a_diff_and_sets_the_status(correct):
    assert correct("--check", stdin=CORRECTED.encode()) == (0, b"", "")
    status, out, _ = correct("--check", "--types", "det", stdin=TEXT.encode())
    assert status == 1
    heading, *lines = out.decode().splitlines()[2:]
    assert heading.startswith("@@ -1,2 +1,2 @@ ") and "“an”" in heading
    assert lines == [
        " The café is open.",
        "-We ate a apple in in teh box.",
        "+We ate an apple in in teh box.",
    ]


def test_a_terminal_gets_colour_and_no_escape_codes_from_the_file(correct, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.delenv("NO_COLOR", raising=False)
    out = correct("--format", "diff", stdin=b"It is teh \x1b[5m end.")[1]
    assert b"\x1b[7mthe\x1b[27m" in out and b"\x1b[5m" not in out and b"SPELL, 60%" in out


def test_formats_for_programs(correct, essay, tmp_path):
    record = json.loads(correct("--format", "jsonl", "--min-confidence", 0.8, essay)[1])
    assert [c["type"] for c in record["corrections"]] == ["DET", "PREP"]
    (tmp_path / "out.m2").write_bytes(correct("--format", "m2", essay)[1])
    sentences = [" ".join(sentence.corrected()) for sentence in read_m2(tmp_path / "out.m2")]
    assert sentences == ["The café is open .", "We ate an apple in the box ."]
    page = correct("--format", "html", essay, essay)[1].decode()
    assert page.count("<!DOCTYPE") == 1 and page.count("<del>teh</del>") == 2


def test_operations_go_before_the_types(correct):
    out = correct("--format", "m2", "--operations", stdin=b"There is spider in in teh box.")[1]
    assert [line.split(b"|||")[1] for line in out.splitlines()[1:-1]] == [
        b"M:DET",
        b"U:PREP",
        b"R:SPELL",
    ]


@pytest.mark.parametrize("jobs", [1, 2])
def test_tokenised_lines(correct, jobs):
    lines = b"They wasnt well-known . There is spider\n\nin in teh box ,  too\n" * 70
    expected = b"They were n't well-known . There is a spider\n\nin the box ,  too\n" * 70
    assert correct("--tokenized", "--jobs", jobs, stdin=lines) == (0, expected, "")


def test_jobs_keep_the_order_of_files(correct, essay, tmp_path):
    (other := tmp_path / "other.txt").write_text("It is teh end.\n")
    assert correct("--jobs", 2, essay, other)[1].decode() == CORRECTED + "It is the end.\n"


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--types", "ART"], "The types are"),
        (["--in-place"], "needs files"),
        (["--operations"], "needs --format m2"),
    ],
)
def test_bad_options(correct, arguments, message):
    status, _, err = correct(*arguments)
    assert status == 2 and message in err


def test_a_missing_extra_is_a_message():
    program = "import sys; sys.modules['torch'] = None; import spacy_gec.cli"
    program = f"{program}; sys.exit(spacy_gec.cli.main(['correct', '--preset', 'large']))"
    done = subprocess.run([sys.executable, "-c", program], input=b"It is.", capture_output=True)
    assert done.returncode == 2
    assert b"spacy-gec[large]" in done.stderr and b"Traceback" not in done.stderr


@pytest.mark.parametrize("decoder, warns", [("cascade", True), ("smt", False)])
def test_reranking_says_when_it_does_not_apply(decoder, warns, essay, capsys):
    assert main(["correct", "--decoder", decoder, "--rerank", str(essay)]) == 0
    assert (f"no beta for gec_{decoder}" in capsys.readouterr().err) == warns


@pytest.mark.parametrize(
    "name, options, expected",
    [
        ("a.md", [], "It is the end. % the\n\n    It is teh end.\n"),
        ("a.TEX", [], "It is the end. % teh\n\n    It is the end.\n"),
        ("a.txt", [], "It is the end. % the\n\n    It is the end.\n"),
        ("a.md", ["--markup", "latex"], "It is the end. % teh\n\n    It is the end.\n"),
    ],
)
def test_the_format_comes_from_the_flag_or_the_extension(
    correct, tmp_path, name, options, expected
):
    (path := tmp_path / name).write_text(expected.replace("the", "teh"))
    assert correct(path, *options) == (0, expected.encode(), "")


def test_m2_has_one_token_for_code_and_for_a_divided_word(correct):
    _, output, _ = correct("--format", "m2", stdin=b"It is `a b` satis-\nfied teh end.")
    assert output.startswith(b"S It is `ab` satisfied teh end .\nA 4 5|||SPELL|||the")
