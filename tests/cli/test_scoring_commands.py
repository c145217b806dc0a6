import csv
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from spacy_gec import __version__
from spacy_gec.cli import main

SHARED = Path(__file__).resolve().parents[3] / "shared"
GOLD = """\
S He go home .
A 1 2|||SVA|||goes|||REQUIRED|||-NONE-|||0

S I like a apples .
A 2 3|||DET||||||REQUIRED|||-NONE-|||0
"""


def reference_rows(name):
    path = SHARED / "scoring" / name
    if not (path.exists() and (SHARED / "data" / "learner").is_dir()):
        return [
            pytest.param(None, marks=pytest.mark.skip(reason="needs files outside the repository"))
        ]
    return list(csv.DictReader(path.read_text().splitlines(), delimiter="\t"))


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("gold").write_text(GOLD)
    Path("half").write_text("He goes home .\nI like a apples .\n")
    Path("all").write_text("He goes home . \r\nI like apples .\r\n\r\n", encoding="utf-16")
    Path("short").write_text("He goes home .\n")
    Path("empty").write_text("")


def test_m2_prints_the_reference_scorers_three_lines(capsys):
    assert main(["m2", "half", "gold"]) == 0
    expected = "Precision   : 1.0000\nRecall      : 0.5000\nF_0.5       : 0.8333\n"
    assert capsys.readouterr().out == expected


def test_m2_explains_and_splits_by_type(capsys):
    assert main(["m2", "half", "gold", "--by-type", "--json", "-v"]) == 0
    out, err = capsys.readouterr()
    assert {name: row["f"] for name, row in json.loads(out)["by_type"].items()} == {
        "DET": 0,
        "SVA": 1,
    }
    assert "matched   : 1 2 [go] -> [goes]" in err


def test_compare(capsys):
    assert main(["compare", "half", "all", "gold", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["difference"] == pytest.approx(1 / 6)
    assert (result["interval"], result["samples"]) == ([0, 1], 1000)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("m2 short gold", "short, line 2: expected 2 lines"),
        ("m2 gold half", "half, line 1: an M2 line starts"),
        ("m2 empty empty", "empty has no sentences"),
        ("compare half absent gold", "absent: No such file"),
        ("gleu all --source half --reference short", "short, line 2: expected 2 lines"),
    ],
)
def test_bad_input_gets_one_line(capsys, command, message):
    assert main(command.split()) == 2
    out, err = capsys.readouterr()
    assert message in err and err.count("\n") == 1 and not out


@pytest.mark.parametrize("command", ["m2 half gold --by", "correct --token half", "--vers"])
def test_a_flag_cannot_be_abbreviated(command):
    with pytest.raises(SystemExit, match="2"):
        main(command.split())


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"spacy-gec {__version__}\n"


def test_accents_encoded_differently_get_a_warning(capsys):
    Path("gold").write_text("S caf\u00e9\n", encoding="utf-8")
    Path("system").write_text("cafe\u0301\n", encoding="utf-8")
    assert main(["m2", "system", "gold"]) == 0
    assert "system, line 1, and gold encode accents differently" in capsys.readouterr().err


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "spacy_gec", "m2", "half", "gold"]
    process = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (process.returncode, process.stderr) == (141, b"")


@pytest.mark.parametrize("row", reference_rows("m2.tsv"))
def test_m2_equals_the_reference_scorer(row, capsys, monkeypatch):
    monkeypatch.chdir(SHARED / "data" / "learner")
    assert main(["m2", row["system"], row["reference"], "--json", *row["flags"].split()]) == 0
    for name, value in json.loads(capsys.readouterr().out).items():
        assert value == pytest.approx(float(row[name]), abs=5.1e-5), name


@pytest.mark.parametrize("row", reference_rows("gleu.tsv"))
def test_gleu_equals_the_reference_script(row, capsys, monkeypatch):
    monkeypatch.chdir(SHARED / "data" / "learner")
    references = [f"--reference={path}" for path in row["references"].split()]
    assert main(["gleu", row["system"], "--source", row["source"], "--json", *references]) == 0
    assert json.loads(capsys.readouterr().out)["gleu"] == pytest.approx(
        float(row["gleu"]), abs=1e-6
    )
