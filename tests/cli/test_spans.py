"""`m2 --spans` against `errant_compare`."""

import json
import random
import sys
from pathlib import Path

import pytest

from spacy_gec.metrics import Counts, read_m2, span_score

pytestmark = pytest.mark.usefixtures("folder")
LEARNER = Path(__file__).resolve().parents[3] / "shared" / "data" / "learner"
MODES = {
    "": "-cs",
    "--match-types": "-cse",
    "--criterion recognition": "-ds",
    "--criterion detection": "-dt",
    "--beta 2": "-b 2",
}
GOLD = """\
S He go to to home .
A 1 2|||R:VERB:SVA|||goes|||REQUIRED|||-NONE-|||0
A 2 4|||U:PREP||||||REQUIRED|||-NONE-|||0
"""


@pytest.fixture
def agree(command, monkeypatch, capsysbinary):
    errant = pytest.importorskip("errant.commands.compare_m2")

    def agree(system, gold, flags):
        arguments = ["-hyp", str(system), "-ref", str(gold), "-cat", "3", *MODES[flags].split()]
        monkeypatch.setattr(sys, "argv", ["errant_compare", *arguments])
        errant.main()
        rows = [line.split() for line in capsysbinary.readouterr().out.decode().splitlines()]
        types = {row[0]: row[1:4] for row in rows if len(row) == 7 and row[1].isdigit()}
        out = command("m2", system, gold, "--spans", "--json", "--by-type", *flags.split())[1]
        ours = json.loads(out)
        assert outcomes(ours) == rows[-3][:3] and ours["correct"]
        assert ours["f"] == pytest.approx(float(rows[-3][5]), abs=5.1e-5)
        assert {name: outcomes(row) for name, row in ours["by_type"].items()} == types

    return agree


def outcomes(row):
    correct = row["correct"]
    return [str(n) for n in (correct, row["proposed"] - correct, row["gold"] - correct)]


def random_m2(rng):
    lines = []
    for _ in range(1500):
        lines.append("S a b c")
        for annotator in rng.sample(range(4), rng.randrange(4)):
            edits = [
                f"{start} {start + rng.randrange(3)}|||{rng.choice(['R:X', 'M:Y', 'UNK'])}|||"
                + rng.choice(["", "x", "x", "x y", "x||y", "-NONE-"])
                for start in rng.choices(range(3), k=rng.randrange(4))
            ]
            for edit in edits or ["-1 -1|||noop|||-NONE-"]:
                lines.append(f"A {edit}|||REQUIRED|||-NONE-|||{annotator}")
        lines.append("")
    return "\n".join(lines)


@pytest.mark.parametrize("flags", MODES)
def test_random_files_get_errants_counts(agree, flags):
    rng = random.Random(flags)
    Path("system").write_text(random_m2(rng))
    Path("gold").write_text(random_m2(rng))
    agree("system", "gold", flags)


@pytest.mark.skipif(not LEARNER.is_dir(), reason="needs files outside the repository")
def test_real_files_get_errants_counts(agree, command):
    gold = LEARNER / "wi" / "C.dev.m2"
    rows = [(s.words, s.corrected() if i % 3 else s.words) for i, s in enumerate(read_m2(gold))]
    Path("pairs").write_text("".join("\t".join(map(" ".join, row)) + "\n" for row in rows))
    Path("system").write_bytes(command("align", "--tokenized", "pairs")[1])
    for flags in MODES:
        agree("system", gold, flags)


def test_an_edit_needs_the_gold_span_and_only_on_request_its_type(command):
    Path("gold").write_text(GOLD)
    Path("system").write_text(GOLD.replace("R:VERB:SVA", "VERB").replace("2 4", "3 4"))
    system, gold = read_m2("system"), read_m2("gold")
    assert span_score(system, gold) == Counts(1, 2, 2)
    assert span_score(system, gold, match_types=True) == Counts(0, 2, 2)
    status, out, err = command(
        "m2", "-", "gold", "--spans", "-v", stdin=Path("system").read_bytes()
    )
    assert (status, err) == (0, "") and out.endswith(b"F_0.5       : 0.5000\n")
    assert b"missed    : 2 4 [to to] -> [] U:PREP" in out


@pytest.mark.parametrize(
    "system, flags, status, message",
    [
        ("He goes home .", "--spans", 2, "`spacy-gec align` makes one"),
        (f"{GOLD}\n{GOLD}", "--spans", 2, "system has 2 sentences, and gold has 1"),
        (GOLD, "--spans --bonus", 2, "--bonus belongs to MaxMatch"),
        (GOLD, "--match-types", 2, "needs --spans"),
        (GOLD.replace("home .", "home."), "--spans", 0, "first in sentence 1"),
        (GOLD.replace("||||||", "|||-NONE-|||"), "--spans", 0, "a deletion differently"),
    ],
)
def test_files_that_do_not_belong_together(command, system, flags, status, message):
    Path("gold").write_text(GOLD)
    Path("system").write_text(system)
    result = command("m2", "system", "gold", *flags.split())
    assert result[0] == status and message in result[2]
