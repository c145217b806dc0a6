"""`spacy-gec m2 --spans`: ERRANT's score of a system's M2 file."""

import argparse
import sys
from collections.abc import Iterator, Sequence

from ..metrics import Counts, GoldSentence
from ..metrics.m2 import MAX_UNCHANGED_WORDS
from ..metrics.m2_files import NO_WORDS, parse_m2
from ..metrics.spans import SpanComparison, compare_spans, span_counts_by_type
from .inputs import display_name, read_input
from .scoring_input import read_gold
from .terminal import show


def score_spans(args: argparse.Namespace) -> tuple[Counts, dict[str, Counts]]:
    """Return the total, and the counts of each type."""
    _check_flags(args)
    gold, name = read_gold(args.gold, literal=True), display_name(args.system)
    text = read_input(args.system)
    try:
        system = parse_m2(text, name, literal=True)
    except ValueError as error:
        raise ValueError(
            f"{error}. With --spans, SYSTEM is an M2 file: `spacy-gec align` makes one from text."
        ) from None
    if len(system) != len(gold):
        raise ValueError(f"{name} has {len(system)} sentences, and {args.gold} has {len(gold)}.")
    for problem in _mismatches(system, gold):
        show(f"Warning: {name} and {args.gold} {problem}.", file=sys.stderr)
    compared = compare_spans(
        system, gold, args.beta, criterion=args.criterion, match_types=args.match_types
    )
    if args.verbose:
        for number, pair in enumerate(zip(gold, compared), 1):
            show(f"Sentence {number}", *_explain(*pair), "", file=sys.stderr if args.json else None)
    return sum((sentence.counts for sentence in compared), Counts()), span_counts_by_type(compared)


def _check_flags(args: argparse.Namespace) -> None:
    given = {
        "--max_unchanged_words": args.max_unchanged_words != MAX_UNCHANGED_WORDS,
        "--ignore_whitespace_casing": args.ignore_whitespace_casing,
        "--bonus": args.bonus,
        "--very_verbose": args.very_verbose,
    }
    if flags := [flag for flag, is_given in given.items() if is_given]:
        raise ValueError(f"{flags[0]} belongs to MaxMatch, and cannot go with --spans.")


def _mismatches(system: Sequence[GoldSentence], gold: Sequence[GoldSentence]) -> Iterator[str]:
    """ERRANT scores such files without a word, and too low."""
    if differing := [i for i, (a, b) in enumerate(zip(system, gold), 1) if a.words != b.words]:
        yield (
            f"have different source tokens in {len(differing)} of their sentences, first in "
            f"sentence {differing[0]}, where edits may fail to match"
        )
    made, wanted = (
        {e.corrections[0] for s in side for edits in s.edit_sets() for e in edits}
        & {(), (NO_WORDS,)}
        for side in (system, gold)
    )
    if made and wanted and made != wanted:
        yield f"write a deletion differently, as nothing and as {NO_WORDS}, and these do not match"


def _explain(gold: GoldSentence, compared: SpanComparison) -> Iterator[str]:
    counts = compared.counts
    yield f"Source      : {' '.join(gold.words)}"
    yield (
        f"Annotator {compared.annotator} : {counts.correct} correct, {counts.proposed} proposed, "
        f"{counts.gold} gold"
    )
    for verdict in ("matched", "unmatched", "missed"):
        for edit in getattr(compared, verdict):
            old, new = " ".join(gold.words[edit.start : edit.end]), " ".join(edit.corrections[0])
            yield f"  {verdict:<10}: {edit.start} {edit.end} [{old}] -> [{new}] {edit.type}"
