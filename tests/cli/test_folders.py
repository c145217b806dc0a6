import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from spacy_gec.cli import correct_progress, correct_run

pytestmark = pytest.mark.usefixtures("folder")
WRONG = "It is teh end.\n"


def test_a_walk_takes_our_formats_and_passes_over_the_rest(correct, flagged, write):
    taken = [".github/a.md", "README.MD", "book.asc", "docs/a.rst", "docs/deep/b.tex", "n.txt"]
    others = "a.py a.csv a.jsonl a.unknown NOTES a.md.gz requirements.txt ~$a.docx ._a.md".split()
    others += [".git/a.md", "node_modules/a/a.md", "env/pyvenv.cfg", "env/a.md"]
    write(dict.fromkeys(taken + others, WRONG))
    write({"key.asc": f"-----BEGIN PGP SIGNED MESSAGE-----\n\n{WRONG}"})
    assert flagged(".") == flagged("--markup", "plain", ".") == taken
    assert flagged("--ignore-unknown", *taken, "key.asc", *others[:9]) == taken
    assert correct("--in-place", ".") == (0, b"", "")
    assert {Path(name).read_text() for name in others} == {WRONG}


def test_links_lead_neither_round_nor_out(flagged, write):
    write({"docs/a.md": WRONG, "outside/b.md": WRONG})
    for link, target in {"loop": ".", "up": "..", "b.md": "../outside/b.md", "c.md": "x"}.items():
        os.symlink(target, f"docs/{link}")
    os.mkfifo("docs/pipe.md")
    assert flagged("docs") == flagged("docs", "./docs/") == ["docs/a.md"]
    assert flagged("docs/b.md") == ["docs/b.md"]


def test_gitignore_holds_from_the_top_but_not_for_what_is_named(flagged, write, monkeypatch):
    names = ["docs/a.md", "docs/draft.md", "docs/mine.md", "docs/build/b.md", "docs/x/draft.md"]
    write(dict.fromkeys(names, WRONG) | {".git/info/exclude": "mine.md"})
    write({".gitignore": "\ufeffbuild/\r\ndraft.*\r\n!\r\n", "docs/x/.gitignore": "!draft.md"})
    monkeypatch.chdir("docs")
    assert flagged(".") == ["a.md", "x/draft.md"]
    assert flagged("draft.md", "build") == ["draft.md", "build/b.md"]


def test_random_gitignore_files_agree_with_git(flagged, write):
    if not shutil.which("git"):
        pytest.skip("needs git")
    folders = ["", "a/", "b/", "a/a/", "a/b/", "a/b/c/"]
    write({f"{folder}{name}.md": WRONG for folder in folders for name in "xy"})
    alone = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull, "XDG_CONFIG_HOME": os.devnull}
    alone = {key: value for key, value in alone.items() if key not in ("GIT_DIR", "GIT_INDEX_FILE")}
    subprocess.run(["git", "init", "-q"], check=True, env=alone)
    rng, parts = random.Random(0), ["a", "b", "c", "*", "**", "x.md", "*.md", "[xb]*"]

    def pattern():
        path = "/".join(rng.choices(parts, k=rng.choice([1, 1, 2, 2, 3])))
        return rng.choice(["", "", "/", "!", "!", "!/"]) + path + rng.choice(["", "", "/"])

    for _ in range(60):
        files = {f"{f}.gitignore": "\n".join(pattern() for _ in range(3)) for f in ("", "a/")}
        write(files)
        listing = ["git", "ls-files", "--others", "--exclude-standard", "*.md"]
        expected = subprocess.run(listing, capture_output=True, text=True, env=alone).stdout
        assert sorted(flagged(".")) == sorted(expected.split()), files


def test_exclude_covers_named_files_and_starts_at_its_own_file(
    correct, flagged, write, monkeypatch
):
    names = ["CHANGES.md", "docs/a.md", "docs/old/b.md", "docs/CHANGES.md", "docs/c.py"]
    write(dict.fromkeys(names, WRONG))
    write({"spacy-gec.toml": 'exclude = ["./CHANGES.md", "docs/old", "*.py"]'})
    assert flagged(".") == flagged(*sorted(names)) == ["docs/CHANGES.md", "docs/a.md"]
    monkeypatch.chdir("docs")
    status, out, err = correct("--check", "../CHANGES.md", "old", Path("old/b.md").absolute())
    assert (status, out) == (0, b"") and "`exclude`" in err


def test_a_bad_file_in_a_folder_is_named_and_so_is_an_empty_folder(correct, write):
    write({"docs/a.txt": b"\0\1\2\3\0\0", "docs/b.md": WRONG, "code/a.py": ""})
    status, out, err = correct("docs")
    assert (status, out) == (2, b"It is the end.\n") and "docs/a.txt is binary" in err
    assert correct("code") == (0, b"", "spacy-gec correct: warning: there is no file to correct.\n")


@pytest.fixture
def many(write, monkeypatch):
    monkeypatch.setattr(correct_run, "_BATCH_CHARACTERS", 100)
    files = {f"{i:03}.md": f"It is teh word{i}x.\n" for i in range(150)}
    write(files)
    return list(files)


def test_files_are_read_in_their_turn_and_leave_no_words(
    correct, many, blank, decoder, monkeypatch
):
    def decode(sentences, n_best=1, own=decoder.decode):
        waiting.append(len(opened) - sum("teh" in s.words for s in decoder.seen))
        return own(sentences, n_best)

    def note(name, *arguments, own=open, **options):
        opened.extend({name} & set(many))
        return own(name, *arguments, **options)

    opened, waiting = [], []
    monkeypatch.setattr(decoder, "decode", decode)
    monkeypatch.setattr("builtins.open", note)
    assert correct(".")[1].count(b"the") == len(opened) == 150
    assert max(waiting) < 10 and "word149x" not in blank.vocab.strings


@pytest.mark.parametrize("jobs", [1, 3])
def test_order_errors_and_warnings_with_any_number_of_jobs(correct, many, write, jobs):
    write({"050.md": b"\0\0\0\0", "070.md": "It is teh " + "x" * 2000})
    status, out, err = correct("--format", "concise", "--jobs", jobs, ".")
    assert [line[:6] for line in out.decode().splitlines()] == many[:50] + many[51:]
    assert status == 2 and "050.md is binary" in err and "warning: 070.md: " in err


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_text_that_the_pipeline_refuses_takes_no_other_with_it(
    correct, many, decoder, monkeypatch, jobs
):
    def choices(sentence, own=decoder.choices):
        if "word7x" in sentence.words:
            raise ValueError("No.")
        return own(sentence)

    monkeypatch.setattr(decoder, "choices", choices)
    status, out, err = correct("--jobs", jobs, ".")
    assert (status, out.count(b"the"), err) == (2, 149, "spacy-gec correct: 007.md: No.\n")


def test_a_worker_that_dies_is_reported(correct, many, decoder, monkeypatch):
    def choices(sentence):
        return os._exit(1) if os.getpid() != parent else ()

    parent = os.getpid()
    monkeypatch.setattr(decoder, "choices", choices)
    status, _, err = correct("--jobs", 2, ".")
    assert status == 2 and "worker was stopped" in err


def test_a_terminal_shows_progress_up_to_the_end(correct, many, monkeypatch):
    def close(progress, own=correct_progress.Progress.close):
        progress._bar.refresh()
        own(progress)

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(correct_progress, "_DELAY_SECONDS", 0)
    monkeypatch.setattr(correct_progress.Progress, "close", close)
    err = correct(".")[2]
    assert "  0%" in err and "100%" in err
