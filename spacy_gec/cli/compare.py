"""`spacy-gec compare`: a paired bootstrap of two systems' M2 scores."""

import argparse
import json

from ..metrics import choose_annotators, paired_bootstrap
from .scoring_input import (
    SYSTEM_HELP,
    add_m2_flags,
    count_lines,
    f_label,
    integer_from,
    read_gold,
    read_parallel,
)
from .terminal import show


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("system_a", metavar="SYSTEM_A", help=SYSTEM_HELP)
    parser.add_argument("system_b", metavar="SYSTEM_B", help="the output to compare with it")
    parser.add_argument("gold", metavar="GOLD", help="an M2 file")
    add_m2_flags(parser)
    parser.add_argument(
        "--samples",
        type=integer_from(1),
        default=1000,
        help="how many times to draw the sentences (default: %(default)s)",
    )
    parser.add_argument(
        "--seed", type=integer_from(0), default=0, help="seeds the draws (default: %(default)s)"
    )
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def run(args: argparse.Namespace) -> int:
    gold = read_gold(args.gold)
    sources = [sentence.words for sentence in gold]
    outputs = [(p, read_parallel(p, sources, args.gold)) for p in (args.system_a, args.system_b)]
    a, b = (choose_annotators(count_lines(*output, gold, args), args.beta) for output in outputs)
    result = paired_bootstrap(a, b, args.beta, samples=args.samples, seed=args.seed)
    if args.json:
        print(json.dumps(result._asdict() | {"samples": args.samples}))
        return 0
    low, high = result.interval
    show(f"{f_label(args.beta) + ' of A':<12}: {result.f_a:.4f}  {args.system_a}")
    show(f"{f_label(args.beta) + ' of B':<12}: {result.f_b:.4f}  {args.system_b}")
    print(f"B - A       : {result.difference:+.4f}")
    print(f"95% interval: {low:+.4f} to {high:+.4f}")
    print(f"p-value     : {result.p_value:.4f}  (two-sided, {args.samples} samples)")
    return 0
