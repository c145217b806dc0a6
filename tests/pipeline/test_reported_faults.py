import json
import re
from pathlib import Path

import pytest
import spacy

CASES = Path(__file__).parents[3] / "shared" / "cases"
MARK = re.compile(r"\[([^\]>]*)>([^\]]*)\]")
LINES = Path(__file__).with_name("faults.txt").read_text(encoding="utf-8").splitlines()
# Words of the everyday cases that the model still gets wrong.
STILL_MISSED = ("walk then wait", "no affect on", " in in the ", "write access", "saw spider")


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam")
    return nlp


def cases(name, still_missed=()):
    if not (path := CASES / f"{name}.jsonl").exists():
        return [pytest.param(None, marks=pytest.mark.skip(reason=f"needs the {name} cases"))]
    rows = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    missed = pytest.mark.xfail(reason="the model does not get this right yet")
    return [
        pytest.param(row, id=row["kind"], marks=[missed] * _has_any(row["input"], still_missed))
        for row in rows
    ]


def _has_any(text, phrases):
    return any(phrase in text for phrase in phrases)


@pytest.mark.parametrize("case", [*cases("reported"), *cases("everyday", STILL_MISSED)])
def test_reported_cases(nlp, case):
    assert nlp(case["input"])._.corrected_text == case["expected"]


@pytest.mark.parametrize("line", [line for line in LINES if line and not line.startswith("#")])
def test_other_sentences_of_each_kind(nlp, line):
    assert nlp(MARK.sub(r"\1", line))._.corrected_text == MARK.sub(r"\2", line)
