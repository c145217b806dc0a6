"""Scores presets on sentences that are sorted by kind of error, and how they name what they mend.

In the file of cases, `# name` starts a kind, and `{go=>goes|went}` marks an error with its fixes.
A line without a mark is correct.
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import spacy
from spacy.language import Language

from ...catalogue import GENERAL
from ...core.text_files import read_text
from ...pipeline.reader import tokenized_doc
from ..data.learner_data import read_gold
from .tables import Table, read_report, table, write_report

CASES = Path("tests/catalogue/cases/kinds.txt")
MENDED, MISSED, PARTLY, SPOILT, KEPT, CHANGED = "mended missed partly spoilt kept changed".split()  # noqa: SIM905

_MIXED = "several-errors"
"""This kind has no rule of its own."""
_MARK = re.compile(r"\{([^{}]*?)=>([^{}]*)\}")
_GENERAL_RULES = frozenset(rule.name for rule in GENERAL.values())


@dataclass(frozen=True)
class Case:
    kind: str
    text: str
    right: tuple[str, ...]
    partly_right: tuple[str, ...] = ()
    """With some of its errors mended."""

    @property
    def is_faulty(self) -> bool:
        return self.text not in self.right


@dataclass(frozen=True)
class Result:
    case: Case
    output: str
    rules: tuple[str, ...]

    @property
    def verdict(self) -> str:
        case = self.case
        if self.output in case.right:
            return MENDED if case.is_faulty else KEPT
        if not case.is_faulty:
            return CHANGED
        if self.output == case.text:
            return MISSED
        return PARTLY if self.output in case.partly_right else SPOILT


def read_cases(path: Path) -> list[Case]:
    cases, kind = [], ""
    for number, line in enumerate(map(str.strip, read_text(path).splitlines()), 1):
        if line.startswith("# "):
            kind = line[2:]
        elif line and (not kind or not set("{}").isdisjoint(_MARK.sub("", line))):
            fault = "a mark is written {wrong=>right}" if kind else "no `# kind` comes before it"
            raise ValueError(f"{path}, line {number}: {fault}.")
        elif line:
            cases.append(_case(kind, line))
    if not cases:
        raise ValueError(f"{path} has no sentences.")
    return cases


def _case(kind: str, line: str) -> Case:
    marks = [(wrong, fixes.split("|")) for wrong, fixes in _MARK.findall(line)]
    frame = _MARK.sub("{}", line)

    def sentences(options: Iterable[Sequence[str]]) -> tuple[str, ...]:
        return tuple(frame.format(*chosen) for chosen in product(*options))

    text = frame.format(*(wrong for wrong, _ in marks))
    right = sentences(fixes for _, fixes in marks)
    return Case(kind, text, right, sentences([wrong, *fixes] for wrong, fixes in marks))


def correct(nlp: Language, cases: Sequence[Case]) -> list[Result]:
    return [
        Result(case, doc._.corrected_text, tuple(c.rule for c in doc._.corrections))
        for case, doc in zip(cases, nlp.pipe(case.text for case in cases), strict=True)
    ]


def rate(results: Iterable[Result], verdict: str) -> float:
    """Return a verdict's percentage of the sentences that could get it."""
    is_faulty = verdict not in (KEPT, CHANGED)
    return _percentage([r.verdict == verdict for r in results if r.case.is_faulty == is_faulty])


def commonest_rules(results: Iterable[Result]) -> dict[str, str]:
    """Return, for each kind, the rule that most of its mended sentences have."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for result in _mended(results):
        counts[result.case.kind].update(dict.fromkeys(result.rules, 1))
    return {kind: own.most_common(1)[0][0] for kind, own in counts.items()}


def oddly_named(results: Sequence[Result]) -> list[Result]:
    """Return the mended sentences that lack their kind's commonest rule."""
    commonest = commonest_rules(results)
    return [
        result for result in _mended(results) if commonest[result.case.kind] not in result.rules
    ]


def commonest_rule_rate(results: Sequence[Result]) -> float:
    odd = oddly_named(results)
    return _percentage([result not in odd for result in _mended(results)])


def different_rules(results: Iterable[Result]) -> int:
    return len(set(commonest_rules(results).values()) - _GENERAL_RULES)


def own_rule_rate(nlp: Language, sentences: Iterable[Sequence[str]]) -> float:
    """Return the percentage of the corrections of tokenised sentences with no general rule."""
    docs = nlp.pipe(tokenized_doc(nlp.vocab, words) for words in sentences)
    return _percentage([c.rule not in _GENERAL_RULES for doc in docs for c in doc._.corrections])


def _mended(results: Iterable[Result]) -> list[Result]:
    return [r for r in results if r.verdict == MENDED and r.case.kind != _MIXED]


def _percentage(marks: Sequence[bool]) -> float:
    return 100 * sum(marks) / len(marks) if marks else 0.0


def _summary(results: dict[str, list[Result]], own_rules: dict[str, float]) -> Table:
    header = ["Preset", "Mended, %", "Spoilt, %", "Correct ones changed, %"]
    header += ["With the kind's commonest rule, %", "Different such rules"]
    header += ["Learners' corrections with a rule of their own, %"] * bool(own_rules)
    rows = [
        [
            f"`{preset}`",
            *(rate(own, verdict) for verdict in (MENDED, SPOILT, CHANGED)),
            *(commonest_rule_rate(own), different_rules(own)),
            *([own_rules[preset]] if own_rules else []),
        ]
        for preset, own in results.items()
    ]
    return table(header, rows)


def _with_old_rows(new: Table, report: Path) -> Table:
    """Presets that were not measured again keep their rows."""
    old = read_report(report)[0] if report.suffix == ".json" and report.exists() else new
    rows = [*old.rows, *new.rows] if old.header == new.header else new.rows
    return Table(new.header, [*{row[0]: row for row in rows}.values()])


def _by_kind(results: dict[str, list[Result]]) -> Table:
    first = next(iter(results.values()))
    rules = commonest_rules(first)

    def rows() -> Iterator[list[str]]:
        for kind in dict.fromkeys(result.case.kind for result in first):
            scores = (_score([r for r in own if r.case.kind == kind]) for own in results.values())
            yield [kind, *scores, f"`{rules[kind]}`" if kind in rules else "–"]

    caption = "Faulty sentences that were mended, and in brackets any sentences made worse."
    return table(["Kind", *(f"`{preset}`" for preset in results), "Rule"], rows(), caption)


def _score(results: Sequence[Result]) -> str:
    verdicts = Counter(result.verdict for result in results)
    score = f"{verdicts[MENDED]}/{sum(result.case.is_faulty for result in results)}"
    return f"{score} ({worse})" if (worse := verdicts[SPOILT] + verdicts[CHANGED]) else score


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path, help="the model folder")
    parser.add_argument("report", type=Path, help="the file to write, such as results/kinds.json")
    parser.add_argument("--presets", nargs="+", default=["default"], help="presets of gec_beam")
    parser.add_argument("--by-kind", type=Path, help="a file for each kind's score")
    parser.add_argument("--cases", type=Path, default=CASES)
    parser.add_argument(
        "--learners", type=Path, nargs="+", help="M2 files on which to count general rules"
    )
    args = parser.parse_args(arguments)
    cases = read_cases(args.cases)
    sentences = [gold.words for gold in read_gold(args.learners)] if args.learners else []
    results, own_rules = {}, {}
    for preset in args.presets:
        nlp = spacy.blank("en")
        nlp.add_pipe("gec_beam", config={"model": str(args.model), "preset": preset})
        results[preset] = correct(nlp, cases)
        if sentences:
            own_rules[preset] = own_rule_rate(nlp, sentences)
    write_report(args.by_kind, _by_kind(results))
    write_report(args.report, _with_old_rows(_summary(results, own_rules), args.report))


if __name__ == "__main__":
    main()
