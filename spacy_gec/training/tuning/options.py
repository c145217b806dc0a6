"""The command-line options that the tuning steps share."""

import argparse
from pathlib import Path

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ..data.learner_data import Annotated, read_annotated


def add_dev_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--dev", type=Path, nargs="+", required=True, help="M2 files or folders")
    parser.add_argument("--every", type=_step, default=1, help="tune on every nth sentence")
    parser.add_argument("--without-every", type=_step, help="but not on every nth of --dev")


def tuning_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("model", type=Path)
    parser.add_argument("config", type=Path)
    add_dev_options(parser)
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    return parser


def add_scoring_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--beta", type=float, default=0.5)
    parser.add_argument("--report", type=Path)
    parser.add_argument("--test", type=Path, nargs="+", help="M2 files to score, not to tune on")


def read_dev(args: argparse.Namespace, model: ModelFolder) -> list[Annotated]:
    """Count from the first sentence, as the evaluation does when it picks the held-out ones."""
    numbered = list(enumerate(read_annotated(args.dev, model)))[:: args.every]
    return [item for i, item in numbered if not args.without_every or i % args.without_every]


def read_sets(args: argparse.Namespace, model: ModelFolder) -> dict[str, list[Annotated]]:
    sets = {"Dev": read_dev(args, model)}
    if args.test:
        sets["Test"] = read_annotated(args.test, model)
    return sets


def _step(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be 1 or more, not {text}")
    return int(text)
