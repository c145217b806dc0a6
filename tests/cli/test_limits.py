"""Input that could take all the memory or time there is, and escape codes."""

import gzip
import json
import lzma
import subprocess
import sys
from pathlib import Path

import pytest

from spacy_gec.pipeline.long_runs import make_doc

pytestmark = pytest.mark.usefixtures("folder")
GOLD = "S He go home .\nA 1 2|||SVA|||goes|||REQUIRED|||-NONE-|||0\n"
CODES = "\x1b]0;title\x07\x1b[2J\x9b"

# The caps are far above what the commands need, and far below what these inputs could take.
CAPPED = """
import contextlib, io, json, resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (int(sys.argv[1]) << 20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
from spacy_gec.cli import main
for command in sys.argv[2:]:
    out, err = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main(command.split())
    print(json.dumps([status, out.buffer.getvalue().decode(), err.getvalue()]))
"""


def capped(megabytes, *commands):
    """Return each command's status, output and messages. They share a process, to start once."""
    if sys.platform != "linux":
        pytest.skip("needs Linux's caps on memory")
    arguments = [sys.executable, "-c", CAPPED, str(megabytes), *commands]
    done = subprocess.run(arguments, capture_output=True, stdin=subprocess.DEVNULL, text=True)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.fixture
def huge(folder):
    block = b"He go home .\n" * 80_000
    Path("bomb.gz").write_bytes(gzip.compress(block, 1) * 2000)
    Path("bomb.xz").write_bytes(lzma.compress(block, preset=0) * 2000)
    with Path("large").open("wb") as sparse:
        sparse.truncate(2_000_000_000)
    Path("gold").write_text(GOLD)
    Path("system").write_text("He goes home .\n")


def test_a_huge_file_is_refused_as_it_is_read(huge):
    commands = [
        "m2 bomb.gz gold",
        "m2 system bomb.xz",
        "m2 large gold --spans",
        "compare system large gold",
        "gleu system --source bomb.gz --reference system",
        "align bomb.gz",
    ]
    for command, (status, out, err) in zip(commands, capped(400, *commands), strict=True):
        assert (status, out) == (2, "") and "more than 100,000,000 bytes" in err, command


def test_correct_refuses_huge_files_with_the_status_for_bad_input(huge):
    [(status, _, err)] = capped(1500, "correct --check bomb.gz bomb.xz large")
    assert status == 2 and err.count("at most 1,000,000 characters") == 3


def test_running_out_of_memory_is_not_a_finding(correct, decoder, monkeypatch):
    def exhaust(*arguments, **options):
        raise MemoryError

    monkeypatch.setattr(decoder, "decode", exhaust)
    status, _, err = correct("--check", stdin=b"It is teh end.")
    assert status == 2 and "not enough memory" in err


def test_long_runs_of_marks_are_passed_over():
    runs = ["(", "*", "([", "'s", "$", "😀", "a.:", "_", "!?"]
    text = "".join(f"We saw a elephant. {run * 50_000}\n\n" for run in runs)
    Path("runs.txt").write_text(text, encoding="utf-8")
    [(status, out, err)] = capped(2000, "correct --preset classic runs.txt")
    assert (status, out) == (0, text.replace("a elephant", "an elephant"))
    assert "passed over" in err


@pytest.mark.parametrize("clitic", ["'s", "’S"])
def test_a_run_of_possessives_counts_as_marks(blank, clitic):
    assert [token.text for token in make_doc(blank, "John" + clitic * 60)] == ["John", clitic * 60]


@pytest.mark.parametrize("before", ["", " ", "word", "word  ", "\n"])
@pytest.mark.parametrize("after", ["", " ", "  word", "word.", " " + "*" * 101])
def test_a_long_run_leaves_the_text_and_the_other_tokens(blank, before, after):
    doc = make_doc(blank, text := before + "(" * 2500 + after)
    assert doc.text == text
    short = [token.text for token in doc if len(token) <= 100 and not token.is_space]
    assert short == f"{before} {after}".replace(".", " .").replace("*", "").split()


@pytest.mark.parametrize("size", [1000, 50_000])
def test_a_long_rewritten_line_is_refused_with_its_place(size):
    source, hypothesis = (" ".join(f"{letter}{i}" for i in range(size)) for letter in "ab")
    Path("gold").write_text(f"{GOLD}\nS {source}\n")
    Path("source").write_text(f"He go home .\n{source}\n")
    Path("system").write_text(f"He goes home .\n{hypothesis}\n")
    for status, _, err in capped(400, "m2 system gold", "compare source system gold"):
        assert status == 2 and "system, line 2: " in err and "line of its own" in err


def test_a_long_line_with_scattered_changes_is_scored(command):
    Path("gold").write_text("S " + " ".join(f"a{i}" for i in range(3000)))
    Path("system").write_text(" ".join(f"a{i}" if i % 10 else "b" for i in range(3000)))
    assert b'"proposed": 300,' in command("m2", "system", "gold", "--json")[1]


@pytest.mark.parametrize(
    "arguments",
    [
        "correct system",
        "correct system --format m2",
        "correct system --format html",
        "correct system --format diff",
        "correct system --tokenized",
        "m2 system gold -v",
        "m2 system gold --by-type",
        "m2 gold gold --spans -v",
        "align --tokenized system system",
    ],
)
def test_escape_codes_reach_a_pipe_but_no_terminal(command, correct, monkeypatch, arguments):
    Path("system").write_text(f"It is teh {CODES} end .\n", encoding="utf-8")
    gold = f"S It is teh {CODES} end .\nA 2 3|||{CODES}|||the|||REQUIRED|||-NONE-|||0\n"
    Path("gold").write_text(gold, encoding="utf-8")
    name, *rest = arguments.split()

    def output():
        return (correct(*rest) if name == "correct" else command(name, *rest))[1].decode()

    assert "\x1b" in output()
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("NO_COLOR", "1")
    shown = output()
    assert "\ufffd" in shown and not set(shown) & set("\x1b\x07\x9b")


def test_a_file_name_in_a_message_cannot_drive_the_terminal(command, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "\ufffd[2J: No such file" in command("m2", "system", "\x1b[2J")[2]
