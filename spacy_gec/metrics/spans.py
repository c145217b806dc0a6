"""ERRANT's score (Bryant, Felice and Briscoe 2017): a system's own edits against gold edits."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple, get_args

from .counts import Counts
from .m2 import Criterion, check_lengths
from .m2_files import GoldEdit, GoldSentence

Marks = dict[Hashable, list[GoldEdit]]
"""One annotator's edits, by what another edit must share with them."""


class SpanComparison(NamedTuple):
    """One sentence's edits, for the annotators that were chosen."""

    annotator: int
    matched: list[GoldEdit]
    """Gold edits that the system made."""
    unmatched: list[GoldEdit]
    missed: list[GoldEdit]

    @property
    def counts(self) -> Counts:
        correct = len(self.matched)
        return Counts(correct, correct + len(self.unmatched), correct + len(self.missed))


def span_score(
    system: Sequence[GoldSentence],
    gold: Sequence[GoldSentence],
    beta: float = 0.5,
    *,
    criterion: Criterion = "correction",
    match_types: bool = False,
) -> Counts:
    """Return the corpus totals: `correct` is TP, `proposed` is TP + FP and `gold` is TP + FN."""
    compared = compare_spans(system, gold, beta, criterion=criterion, match_types=match_types)
    return sum((sentence.counts for sentence in compared), Counts())


def compare_spans(
    system: Sequence[GoldSentence],
    gold: Sequence[GoldSentence],
    beta: float = 0.5,
    *,
    criterion: Criterion = "correction",
    match_types: bool = False,
) -> list[SpanComparison]:
    """Take for each sentence, in turn, the two annotators that give the best corpus F so far."""
    check_lengths(system, gold)
    if criterion not in get_args(Criterion):
        raise ValueError(f"Unknown criterion {criterion!r}: use one of {get_args(Criterion)}.")
    total, chosen = Counts(), []
    for sentences in zip(system, gold):
        made, wanted = (_marks(sentence, criterion, match_types) for sentence in sentences)
        options = [
            _compare(marks, wanted[name], name) for marks in made.values() for name in wanted
        ]
        merits = [_merit(total + option.counts, beta) for option in options]
        chosen.append(options[merits.index(max(merits))])
        total += chosen[-1].counts
    return chosen


def span_counts_by_type(compared: Iterable[SpanComparison]) -> dict[str, Counts]:
    """Return counts for each type, commonest gold type first. A match has its gold type."""
    totals: dict[str, Counts] = defaultdict(Counts)
    shares = (Counts(1, 1, 1), Counts(proposed=1), Counts(gold=1))
    for sentence in compared:
        for edits, share in zip((sentence.matched, sentence.unmatched, sentence.missed), shares):
            for edit in edits:
                totals[edit.type] += share
    return dict(sorted(totals.items(), key=lambda item: (-item[1].gold, item[0])))


def _marks(sentence: GoldSentence, criterion: Criterion, match_types: bool) -> dict[int, Marks]:
    found: dict[int, Marks] = {}
    for annotator, edits in (sentence.annotations or {0: ()}).items():
        marks = found[annotator] = {}
        for edit in edits:
            for key in _keys(edit, criterion):
                marks.setdefault((key, edit.type if match_types else ""), []).append(edit)
    return found


def _keys(edit: GoldEdit, criterion: Criterion) -> Iterator[Hashable]:
    if criterion == "detection":
        # An insertion counts against the word after it.
        yield from range(edit.start, max(edit.end, edit.start + 1))
    elif criterion == "recognition":
        yield edit.start, edit.end
    elif edit.type != "UNK":
        yield edit.start, edit.end, edit.corrections


def _compare(made: Marks, wanted: Marks, annotator: int) -> SpanComparison:
    return SpanComparison(
        annotator,
        matched=[edit for key in wanted if key in made for edit in wanted[key]],
        unmatched=[edit for key in made if key not in wanted for edit in made[key]],
        missed=[edit for key in wanted if key not in made for edit in wanted[key]],
    )


def _merit(counts: Counts, beta: float) -> tuple[float, int, int, int]:
    """ERRANT rounds F before it compares, which decides many choices late in a corpus."""
    precision, recall = counts.precision, counts.recall
    denominator = beta**2 * precision + recall
    f = (1 + beta**2) * precision * recall / denominator if denominator else 0.0
    return round(f, 4), counts.correct, -counts.proposed, -counts.gold
