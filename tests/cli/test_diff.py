"""`git apply -p0` and `patch -p0` must make of a diff what `--in-place` makes."""

import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest

from ..support.fakes import WildDecoder, install

pytestmark = pytest.mark.usefixtures("folder")
TEXT = "We ate a apple.\n\nThe café is open.\n" + "\nIt is fine.\n" * 5 + "\nIt is teh end."


@pytest.fixture(params=["git apply -p0", "patch -p0"])
def check(request, correct):
    tool = request.param.split()
    if not shutil.which(tool[0]):
        pytest.skip(f"needs {tool[0]}")

    def check(files):
        for name, data in files.items():
            Path(name).parent.mkdir(exist_ok=True)
            Path(name).write_bytes(data)
        diff = correct("--format", "diff", *files)[1]
        expected = {name: correct(name)[1] for name in files}
        assert expected != files
        alone = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CEILING_DIRECTORIES": str(Path.cwd().parent)}
        done = subprocess.run(tool, input=diff, capture_output=True, env=os.environ | alone)
        assert done.returncode == 0, done.stderr
        assert b"offset" not in done.stdout and b"fuzz" not in done.stdout
        assert {name: Path(name).read_bytes() for name in files} == expected
        return diff

    return check


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_every_encoding_and_line_end(check, encoding, end):
    check({"essay.txt": TEXT.replace("\n", end).encode(encoding)})


def test_any_name(check, folder):
    names = ["a.txt", "my notes/an essay.txt", "café.txt", 'a "b"\\c.txt', "./b.txt", "end "]
    diff = check(dict.fromkeys([*names, str(folder / "c.txt")], TEXT.encode()))
    assert diff.startswith(b"--- a.txt\n+++ a.txt\n@@ -1,4 +1,4 @@")


def test_random_edits_of_random_lines(check, monkeypatch):
    install(monkeypatch, WildDecoder())
    rng = random.Random(0)
    lines = ["The dog is here", "and we saw it.", "", "", "", "", "", "-- 1", "+++", "\\ It is."]
    check(
        {
            f"{i}.txt": "\n".join(rng.choices(lines, k=rng.randrange(1, 40))).encode()
            for i in range(25)
        }
    )
