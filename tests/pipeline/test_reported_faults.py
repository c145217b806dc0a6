import json
import re
from pathlib import Path

import pytest
import spacy

CASES = Path(__file__).parents[3] / "shared" / "cases"
MARK = re.compile(r"\[([^\]>]*)>([^\]]*)\]")
LINES = Path(__file__).with_name("faults.txt").read_text(encoding="utf-8").splitlines()
# Kinds of the everyday cases.
STILL_MISSED = """
    do-as-main-or-emphatic-verb their-there-theyre then-than affect-effect lose-loose that-for-than
    doubled-word legitimate-double verb-used-as-modifier correct-word-swapped-for-a-commoner-one
    missing-article one-slip-from-another-word
""".split()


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
        pytest.param(row, id=row["kind"], marks=[missed] if row["kind"] in still_missed else [])
        for row in rows
    ]


@pytest.mark.parametrize("case", [*cases("reported"), *cases("everyday", STILL_MISSED)])
def test_reported_cases(nlp, case):
    assert nlp(case["input"])._.corrected_text == case["expected"]


@pytest.mark.parametrize("line", [line for line in LINES if line and not line.startswith("#")])
def test_other_sentences_of_each_kind(nlp, line):
    assert nlp(MARK.sub(r"\1", line))._.corrected_text == MARK.sub(r"\2", line)
