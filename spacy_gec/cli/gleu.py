"""`spacy-gec gleu`: GLEU against one or more rewrites of the source."""

import argparse
import json

from ..metrics import gleu_score
from .scoring_input import SYSTEM_HELP, read_lines, read_parallel


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("system", metavar="SYSTEM", help=SYSTEM_HELP)
    parser.add_argument("--source", required=True, metavar="FILE", help="the uncorrected sentences")
    parser.add_argument(
        "--reference",
        required=True,
        action="append",
        metavar="FILE",
        help="a corrected version of the source; repeat the flag for each",
    )
    parser.add_argument("--json", action="store_true", help="print the score as JSON")


def run(args: argparse.Namespace) -> int:
    sources = [line.split() for line in read_lines(args.source)]
    while sources and not sources[-1]:
        sources.pop()
    if not sources:
        raise ValueError(f"{args.source} has no sentences.")
    hypotheses, *references = (
        read_parallel(path, sources, args.source) for path in (args.system, *args.reference)
    )
    score = gleu_score(hypotheses, sources, references)
    if args.json:
        print(json.dumps({"gleu": score.mean, "standard_deviation": score.standard_deviation}))
    else:
        print(f"GLEU        : {score.mean:.6f}")
        print(f"Std. dev.   : {score.standard_deviation:.6f}")
    return 0
