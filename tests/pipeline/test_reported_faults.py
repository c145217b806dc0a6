import json
import re
from pathlib import Path

import pytest
import spacy

CASES = Path(__file__).parents[3] / "shared" / "cases"
MARK = re.compile(r"\[([^\]>]*)>([^\]]*)\]")
LINES = Path(__file__).with_name("faults.txt").read_text(encoding="utf-8").splitlines()
# Words of the lines that the model gets wrong.
STILL_MISSED = ("two [leter",)
MISSED = pytest.mark.xfail(reason="the model does not get this right yet")


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam")
    return nlp


def cases(name):
    if not (path := CASES / f"{name}.jsonl").exists():
        return [pytest.param(None, marks=pytest.mark.skip(reason=f"needs the {name} cases"))]
    rows = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    return [pytest.param(row, id=row["kind"]) for row in rows]


def _marks(text):
    return [MISSED] * any(phrase in text for phrase in STILL_MISSED)


@pytest.mark.parametrize("case", [*cases("reported"), *cases("everyday")])
def test_reported_cases(nlp, case):
    assert nlp(case["input"])._.corrected_text == case["expected"]


@pytest.mark.parametrize(
    "line", [pytest.param(line, marks=_marks(line)) for line in LINES if line[:1] not in ("", "#")]
)
def test_other_sentences_of_each_kind(nlp, line):
    assert nlp(MARK.sub(r"\1", line))._.corrected_text == MARK.sub(r"\2", line)
