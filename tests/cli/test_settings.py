import argparse
from pathlib import Path

import pytest

from spacy_gec.cli import correct as correct_command
from spacy_gec.cli.settings_file import _FLAGS_ONLY, _KEYS

pytestmark = pytest.mark.usefixtures("folder")
TEXT = b"We ate a apple in in teh box."


@pytest.fixture
def corrected(correct):
    def corrected(*arguments):
        status, out, err = correct(*arguments, stdin=TEXT)
        assert status == 0, err
        return out.decode().removeprefix("We ate ").removesuffix(" box.")

    return corrected


def test_the_first_file_upwards_serves_the_run_alone(corrected, write, monkeypatch):
    write(
        {
            "pyproject.toml": '[tool.spacy-gec]\ntypes = ["det"]',
            "a/pyproject.toml": "[tool.other]\nx = 1",
            "a/b/pyproject.toml": "not = [toml",
        }
    )
    monkeypatch.chdir("a/b")
    assert corrected() == "an apple in in teh"
    write({"../spacy-gec.toml": '\ufefftypes = ["SPELL"]\r\n'})
    assert corrected() == "a apple in in the"
    assert corrected("--config", "../../pyproject.toml") == "an apple in in teh"
    write({"../spacy-gec.toml": '[tool.spacy-gec]\ntypes = ["PREP"]'})
    assert corrected() == "a apple in teh"


def test_flags_win_even_at_their_default_value(correct, corrected, write):
    write({"spacy-gec.toml": 'min_confidence = 0.8\nformat = "concise"\ncheck = true'})
    status, out, _ = correct(stdin=TEXT)
    assert (status, out.count(b"\n")) == (1, 2)
    assert corrected("--min-confidence", 0, "--format", "text", "--no-check") == "an apple in the"
    write({"a.md": TEXT})
    assert correct("--in-place", "a.md")[0] == 0 and b"an apple" in Path("a.md").read_bytes()


def test_lists_add_up(corrected, write):
    assert corrected("--ignore-words", "teh", "--ignore-words", "a") == "a apple in teh"
    assert corrected("--types", "DET", "--types", "SPELL") == "an apple in in the"
    write({"spacy-gec.toml": 'ignore_words = ["teh"]'})
    assert corrected("--ignore-words", "a") == "a apple in teh"


def test_rules_that_are_shown_can_be_ignored(correct, corrected, write):
    lines = correct("--format", "concise", stdin=TEXT)[1].decode().splitlines()
    first, _, last = (line.split(": ")[1] for line in lines)
    write({"spacy-gec.toml": f'ignore_rules = ["{first}"]'})
    assert corrected("--ignore-rules", last) == "a apple in teh"
    status, _, err = correct("--ignore-rules", last + "x")
    assert status == 2 and last + "x" in err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_word_list_lies_beside_the_settings_or_the_user(corrected, write, monkeypatch, encoding):
    words = "teh \r\n\r\ncafé\r\n${price}\r\n".encode(encoding)
    write({"spacy-gec.toml": 'word_list = "words.txt"', "words.txt": words, "a/own": "in in"})
    monkeypatch.chdir("a")
    assert corrected() == "an apple in teh"
    assert corrected("--word-list", "own") == "an apple in in teh"


def test_a_word_list_may_have_its_accents_apart(correct, decoder, write):
    decoder.rules = {"café": ("cafe", "SPELL")}
    write({"words.txt": "cafe\u0301\n", "a.md": "It is a café."})
    assert correct("a.md")[1] == b"It is a cafe."
    assert correct("--word-list", "words.txt", "a.md")[1].decode() == "It is a café."


def test_a_walk_leaves_the_word_list_alone(flagged, write):
    write({"spacy-gec.toml": 'word_list = "words.txt"', "words.txt": "teh\n", "a.md": TEXT})
    assert flagged(".") == ["a.md", "a.md"]


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("spacy-gec.toml", "dialcet = 'british'", "unknown key `dialcet`. Did you mean `dialect`?"),
        ("spacy-gec.toml", "min-confidence = 1", "Did you mean `min_confidence`?"),
        ("spacy-gec.toml", "zzz = 1", "unknown key `zzz`. The keys are decoder"),
        ("spacy-gec.toml", "in_place = true", "Give it as --in-place"),
        ("spacy-gec.toml", "ignore_words = 'teh'", "`ignore_words` must be a list"),
        ("spacy-gec.toml", "jobs = true", "`jobs` must be a whole number"),
        ("spacy-gec.toml", "decoder = ['beam']", "`decoder` must be one of"),
        ("spacy-gec.toml", "exclude = ['!']", "no valid pattern"),
        ("spacy-gec.toml", "jobs = ", "is not valid TOML"),
        ("spacy-gec.toml", "jobs = 1\n[tool.spacy-gec]", "`jobs` stands outside"),
        ("pyproject.toml", "[tool.spacy-gec]\njobs = \n", "line 2"),
        ("pyproject.toml", "[tool.spacy-gec]\nzzz = 1", "`zzz`"),
        ("pyproject.toml", "[tool.spacy_gec]", "with a hyphen"),
    ],
)
def test_a_bad_settings_file_is_named_with_the_cause(correct, write, name, text, message):
    write({name: text})
    status, out, err = correct(stdin=TEXT)
    assert (status, out) == (2, b"") and name in err and message in err


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--config", "gone.toml"], "gone.toml: No such file"),
        (["--config", "pyproject.toml"], "has no [tool.spacy-gec]"),
        (["--word-list", "gone.txt"], "gone.txt: No such file"),
    ],
)
def test_a_named_file_must_serve(correct, write, arguments, message):
    write({"pyproject.toml": ""})
    status, _, err = correct(*arguments)
    assert status == 2 and message in err


def test_every_flag_has_its_key():
    correct_command.add_arguments(parser := argparse.ArgumentParser())
    flags = set(vars(parser.parse_args([]))) - {"files", *_FLAGS_ONLY}
    assert flags == set(_KEYS) - {"exclude"}
