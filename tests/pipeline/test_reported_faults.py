"""The share of the reported sentences that `default` gets right, with the misses listed."""

import json
import re
from pathlib import Path

import pytest
import spacy

HERE = Path(__file__).parent
MARK = re.compile(r"\[([^\]>]*)>([^\]]*)\]")
LEAST_OF_THE_59_CASES = 56
LEAST_SHARE_OF_OTHERS = 0.92


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam")
    return nlp


def lines(name):
    return (HERE / name).read_text(encoding="utf-8").splitlines()


def misses(nlp, pairs):
    outputs = ((nlp(text)._.corrected_text, right) for text, right in pairs)
    return [f"{output} instead of {right}" for output, right in outputs if output != right]


def test_reported_cases(nlp):
    rows = [*map(json.loads, lines("reported.jsonl") + lines("everyday.jsonl"))]
    missed = misses(nlp, [(row["input"], row["expected"]) for row in rows])
    assert len(rows) - len(missed) >= LEAST_OF_THE_59_CASES, "\n".join(missed)


def test_other_sentences_of_each_kind(nlp):
    marked = [line for line in lines("faults.txt") if line[:1] not in ("", "#")]
    missed = misses(nlp, [(MARK.sub(r"\1", line), MARK.sub(r"\2", line)) for line in marked])
    assert 1 - len(missed) / len(marked) >= LEAST_SHARE_OF_OTHERS, "\n".join(missed)
