"""The share of grammar-book errors that the presets mend and name, with the misses listed."""

import json
from pathlib import Path

import pytest
import spacy

from spacy_gec.training.reports import kinds
from spacy_gec.training.reports.kinds import CHANGED, KEPT, MENDED, SPOILT, Case, Result
from spacy_gec.training.reports.tables import read_report

CASES = Path(__file__).parent / "cases"
# In per cent, apart from the number of rules.
LEAST_MENDED, MOST_SPOILT, MOST_CHANGED = 83, 3, 4
LEAST_WITH_COMMONEST_RULE, LEAST_RULES = 95, 65
LEAST_TEXTBOOK_MENDED, LEAST_MENDED_BY_OPEN = 75, 72
# With the listed fixes, whatever the model finds.
LEAST_FIXES_WITH_COMMONEST_RULE, LEAST_RULES_OF_FIXES = 96, 68


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam")
    return nlp


@pytest.fixture(scope="module")
def cases():
    return kinds.read_cases(CASES / "kinds.txt")


@pytest.fixture(scope="module")
def results(nlp, cases):
    return kinds.correct(nlp, cases)


def listed(results):
    return "\n".join(f"{r.case.kind}: {r.case.text} -> {r.output} {r.rules}" for r in results)


def unmended(results):
    return listed(result for result in results if result.verdict not in (MENDED, KEPT))


def test_most_errors_are_mended(results):
    assert kinds.rate(results, MENDED) >= LEAST_MENDED, unmended(results)


@pytest.mark.parametrize("verdict, most", [(SPOILT, MOST_SPOILT), (CHANGED, MOST_CHANGED)])
def test_few_sentences_are_made_worse(results, verdict, most):
    assert kinds.rate(results, verdict) <= most, listed(r for r in results if r.verdict == verdict)


def test_open_mends_most_errors_too(cases):
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"preset": "open"})
    results = kinds.correct(nlp, cases)
    assert kinds.rate(results, MENDED) >= LEAST_MENDED_BY_OPEN, unmended(results)


def require_names(results, least_rate, least_rules):
    assert kinds.commonest_rule_rate(results) >= least_rate, listed(kinds.oddly_named(results))
    assert kinds.different_rules(results) >= least_rules, kinds.commonest_rules(results)


def test_a_kind_has_one_rule_of_its_own(results):
    require_names(results, LEAST_WITH_COMMONEST_RULE, LEAST_RULES)


def test_the_listed_fixes_are_named_by_their_kind(cases, explain_pairs):
    fixes = [(case, case.right[0]) for case in cases if case.is_faulty]
    found = explain_pairs([(case.text, right) for case, right in fixes])
    results = [Result(*fix, tuple(rule for rule, _ in own)) for fix, own in zip(fixes, found)]
    require_names(results, LEAST_FIXES_WITH_COMMONEST_RULE, LEAST_RULES_OF_FIXES)


def test_textbook_errors_are_mended(nlp):
    rows = map(json.loads, (CASES / "textbook.jsonl").read_text(encoding="utf-8").splitlines())
    cases = [Case(r["kind"], r["input"], (r["expected"], *r.get("also", ()))) for r in rows]
    results = kinds.correct(nlp, cases)
    assert kinds.rate(results, MENDED) >= LEAST_TEXTBOOK_MENDED, unmended(results)


def test_the_report_has_each_rate_and_each_kind(decoder, model, tmp_path):
    cases, report, learners = (tmp_path / name for name in ("kinds.txt", "kinds.json", "dev.m2"))
    lines = ["# article", "We saw {a=>an|one} apple.", "We saw {a=>the} apple.", "It is late."]
    lines += ["", "# other", "She {go=>goes} home.", "We {sees=>see} {a=>an} apple.", "Say teh."]
    cases.write_text("\n".join(lines), encoding="utf-8")
    learners.write_text("S We saw a apple .\n", encoding="utf-8")
    options = ("--cases", cases, "--learners", learners, "--by-kind", tmp_path / "each.json")
    kinds.main([*map(str, (model.path, report, *options))])
    report.write_text(report.read_text(encoding="utf-8").replace("default", "earlier"))
    kinds.main([*map(str, (model.path, report, *options))])
    (summary,), (by_kind,) = read_report(report), read_report(tmp_path / "each.json")
    rates = ["25.0", "25.0", "50.0", "100.0", "1", "100.0"]
    assert summary.rows == [["`earlier`", *rates], ["`default`", *rates]]
    assert by_kind.rows == [["article", "1/2 (1)", "`a-or-an`"], ["other", "0/2 (1)", "–"]]


@pytest.mark.parametrize(
    "text, fault",
    [("It is.", "line 1: no `# kind`"), ("# a\nIt {is>are}.", "line 2: a mark"), ("", "no sent")],
)
def test_a_bad_file_of_cases_is_refused(tmp_path, text, fault):
    (tmp_path / "kinds.txt").write_text(text, encoding="utf-8")
    with pytest.raises(ValueError, match=fault):
        kinds.read_cases(tmp_path / "kinds.txt")
