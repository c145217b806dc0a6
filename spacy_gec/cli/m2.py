"""`spacy-gec m2`: MaxMatch, with the reference scorer's flags and output, or ERRANT's."""

import argparse
import json
import sys
from collections.abc import Iterator
from dataclasses import asdict

from ..metrics import Counts, GoldSentence, counts_by_type, system_edits
from ..metrics.counts import choose_indices
from .m2_spans import score_spans
from .scoring_input import (
    SYSTEM_HELP,
    add_m2_flags,
    count_lines,
    f_label,
    m2_options,
    read_gold,
    read_parallel,
)
from .terminal import show


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", help=SYSTEM_HELP)
    parser.add_argument("gold", metavar="GOLD", help="an M2 file")
    parser.add_argument(
        "--spans", action="store_true", help="ERRANT's span-based score; SYSTEM is an M2 file too"
    )
    parser.add_argument(
        "--match-types", action="store_true", help="with --spans, an edit needs the gold type too"
    )
    add_m2_flags(parser)
    parser.add_argument("--by-type", action="store_true", help="add a row for each error type")
    parser.add_argument("--json", action="store_true", help="print the counts and scores as JSON")
    parser.add_argument(
        "-v", "--verbose", action="store_true", help="show each sentence's edits and counts"
    )
    parser.add_argument(
        "--very_verbose",
        "--very-verbose",
        action="store_true",
        help="the same for every annotator, not only the chosen one",
    )


def run(args: argparse.Namespace) -> int:
    total, by_type = score_spans(args) if args.spans else _max_match(args)
    if args.json:
        rows = {name: _fields(counts, args.beta) for name, counts in by_type.items()}
        print(json.dumps(_fields(total, args.beta) | ({"by_type": rows} if args.by_type else {})))
        return 0
    if args.by_type:
        show(*_type_table(by_type, args.beta), "")
    print(f"Precision   : {total.precision:.4f}")
    print(f"Recall      : {total.recall:.4f}")
    print(f"{f_label(args.beta):<12}: {total.f(args.beta):.4f}")
    return 0


def _max_match(args: argparse.Namespace) -> tuple[Counts, dict[str, Counts]]:
    if args.match_types:
        raise ValueError("--match-types needs --spans, since plain text has no types.")
    gold = read_gold(args.gold)
    hypotheses = read_parallel(args.system, [sentence.words for sentence in gold], args.gold)
    table = count_lines(args.system, hypotheses, gold, args)
    total = Counts()
    for index, chosen in enumerate(choose_indices(table, args.beta)):
        total += table[index][chosen]
        if args.verbose or args.very_verbose:
            lines = _explain(hypotheses[index], gold[index], table[index], chosen, args)
            show(f"Sentence {index + 1}", *lines, "", file=sys.stderr if args.json else None)
    if not args.by_type:
        return total, {}
    return total, counts_by_type(hypotheses, gold, args.beta, **m2_options(args))


def _fields(counts: Counts, beta: float) -> dict[str, object]:
    scores = {"precision": counts.precision, "recall": counts.recall, "f": counts.f(beta)}
    return asdict(counts) | scores


def _type_table(by_type: dict[str, Counts], beta: float) -> Iterator[str]:
    width = max(map(len, ["Type", *by_type]))
    headings = ("Correct", "Proposed", "Gold", "Precision", "Recall", f_label(beta))
    yield "Type".ljust(width) + "".join(f"{heading:>11}" for heading in headings)
    for name, counts in by_type.items():
        cells = (
            counts.correct,
            counts.proposed,
            counts.gold,
            f"{counts.precision:.4f}" if counts.proposed else "-",
            f"{counts.recall:.4f}" if counts.gold else "-",
            f"{counts.f(beta):.4f}" if counts.gold else "-",
        )
        yield name.ljust(width) + "".join(f"{cell:>11}" for cell in cells)


def _explain(
    hypothesis: str, gold: GoldSentence, counts: list[Counts], chosen: int, args: argparse.Namespace
) -> Iterator[str]:
    def change(start: int, end: int, *replacements: tuple[str, ...]) -> str:
        after = " or ".join(f"[{' '.join(words)}]" for words in replacements)
        return f"{start} {end} [{' '.join(gold.words[start:end])}] -> {after}"

    yield f"Source      : {' '.join(gold.words)}"
    yield f"Hypothesis  : {hypothesis.strip()}"
    found = system_edits(
        hypothesis,
        gold,
        max_unchanged_words=args.max_unchanged_words,
        ignore_whitespace_casing=args.ignore_whitespace_casing,
    )
    for i, annotator in enumerate(sorted(gold.annotations) or [0]):
        if i != chosen and not args.very_verbose:
            continue
        yield (
            f"Annotator {annotator} : {counts[i].correct} correct, {counts[i].proposed} proposed, "
            f"{counts[i].gold} gold{' (chosen)' if i == chosen else ''}"
        )
        for edit in found[i]:
            verdict = "matched" if edit.matched else "unmatched"
            yield f"  {verdict:<10}: {change(edit.start, edit.end, edit.words)}"
        for target in gold.edit_sets()[i]:
            wanted = change(target.start, target.end, *target.corrections)
            yield f"  gold      : {wanted} {target.type}"
