import json
import re
from pathlib import Path

import pytest
import spacy

REPORTED = Path(__file__).parents[3] / "shared" / "cases" / "reported.jsonl"
MARK = re.compile(r"\[([^\]>]*)>([^\]]*)\]")
LINES = Path(__file__).with_name("faults.txt").read_text(encoding="utf-8").splitlines()


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam")
    return nlp


@pytest.mark.skipif(not REPORTED.exists(), reason="needs the reported cases")
def test_reported_cases(nlp):
    cases = [json.loads(line) for line in REPORTED.read_text(encoding="utf-8").splitlines()]
    results = {case["kind"]: nlp(case["input"])._.corrected_text for case in cases}
    assert results == {case["kind"]: case["expected"] for case in cases}


@pytest.mark.parametrize("line", [line for line in LINES if line and not line.startswith("#")])
def test_other_sentences_of_each_kind(nlp, line):
    assert nlp(MARK.sub(r"\1", line))._.corrected_text == MARK.sub(r"\2", line)
