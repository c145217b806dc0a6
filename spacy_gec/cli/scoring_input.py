"""The flags and input files that the scoring commands share."""

import argparse
import math
import sys
from collections.abc import Callable, Sequence
from typing import get_args
from unicodedata import normalize

from ..core.text_files import split_lines
from ..metrics import Counts, GoldSentence
from ..metrics.lattice import LineTooLongError
from ..metrics.m2 import MAX_UNCHANGED_WORDS, Criterion, Options, annotator_counts
from ..metrics.m2_files import parse_m2
from .inputs import display_name, read_input
from .terminal import show

SYSTEM_HELP = "one tokenised sentence a line; - is standard input"


def add_m2_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--beta", type=_beta, default=0.5, help="weight of recall in F (default: %(default)s)"
    )
    parser.add_argument(
        "--max_unchanged_words",
        "--max-unchanged-words",
        type=integer_from(0),
        default=MAX_UNCHANGED_WORDS,
        metavar="N",
        help="unchanged words that one edit may hold (default: %(default)s)",
    )
    parser.add_argument(
        "--ignore_whitespace_casing",
        "--ignore-whitespace-casing",
        action="store_true",
        help="drop system edits that change only spaces or case",
    )
    parser.add_argument(
        "--criterion",
        choices=get_args(Criterion),
        default="correction",
        help="what a system edit must share with a gold edit: span and words (the default), "
        "the span, or any overlap",
    )
    parser.add_argument(
        "--bonus", action="store_true", help="count OPTIONAL edits that are left alone as right"
    )


def m2_options(args: argparse.Namespace) -> Options:
    return Options(
        max_unchanged_words=args.max_unchanged_words,
        ignore_whitespace_casing=args.ignore_whitespace_casing,
        criterion=args.criterion,
        bonus=args.bonus,
    )


def count_lines(
    path: str, lines: Sequence[str], gold: Sequence[GoldSentence], args: argparse.Namespace
) -> list[list[Counts]]:
    """Return the counts of each line of the file `path` against each annotator."""
    try:
        return list(annotator_counts(lines, gold, **m2_options(args)))
    except LineTooLongError as error:
        raise error.at(f"{display_name(path)}, ") from None


def f_label(beta: float) -> str:
    """Name the score as the reference does ("F_1.0"), but without rounding beta."""
    return f"F_{beta}"


def integer_from(least: int) -> Callable[[str], int]:
    def integer(text: str) -> int:
        if int(text) < least:
            raise argparse.ArgumentTypeError(f"must be {least} or more")
        return int(text)

    return integer


def read_gold(path: str, literal: bool = False) -> list[GoldSentence]:
    if gold := parse_m2(read_input(path), display_name(path), literal=literal):
        return gold
    raise ValueError(f"{path} has no sentences.")


def read_lines(path: str) -> list[str]:
    # Files that were joined end to end have byte-order marks inside.
    return [line.lstrip("\ufeff") for line in split_lines(read_input(path))]


def read_parallel(path: str, sources: Sequence[Sequence[str]], counterpart: str) -> list[str]:
    """Return one line for each of `sources`, the tokenised sentences of the file `counterpart`."""
    lines, count = read_lines(path), len(sources)
    name = display_name(path)
    while len(lines) > count and not lines[-1].strip():
        lines.pop()
    if len(lines) != count:
        raise ValueError(
            f"{name}, line {min(len(lines), count) + 1}: expected {count} lines, one for each "
            f"sentence of {counterpart}, but found {len(lines)}."
        )
    for number, (line, source) in enumerate(zip(lines, sources), 1):
        if _encodes_accents_differently(line.split(), source):
            show(
                f"Warning: {name}, line {number}, and {counterpart} encode accents differently "
                "(NFC and NFD), which counts as a change of the word. Normalise both files alike.",
                file=sys.stderr,
            )
            break
    return lines


def _encodes_accents_differently(words: Sequence[str], source: Sequence[str]) -> bool:
    new = {normalize("NFC", word) for word in set(words).difference(source)}
    return any(normalize("NFC", word) in new for word in set(source).difference(words))


def _beta(text: str) -> float:
    try:
        beta = float(text)
    except ValueError:
        beta = math.nan
    if not (beta >= 0 and math.isfinite(beta * beta)):
        raise argparse.ArgumentTypeError(f"must be a number from 0 up, such as 0.5, not {text!r}")
    return beta
