"""`spacy-gec align`: writes M2 from sentences and their corrections."""

import argparse
import sys
import warnings

from ..core.pair_files import Pair, pairs_from_lines, pairs_from_table
from ..metrics import GoldSentence, format_m2
from .inputs import STANDARD_INPUT, display_name, read_input
from .terminal import encoded, plain_warnings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "source",
        metavar="SOURCE",
        help="one sentence a line, or without TARGET a table of pairs (TSV or CSV); "
        "- is standard input",
    )
    add(
        "targets",
        nargs="*",
        metavar="TARGET",
        help="the corrected sentences, line for line; one file for each annotator",
    )
    add("--tokenized", action="store_true", help="the text has spaces between its tokens")
    add(
        "--columns",
        type=_columns,
        default=[],
        metavar="SOURCE,TARGET",
        help="a table's columns, by heading or by number from 1",
    )


def run(args: argparse.Namespace) -> int:
    with plain_warnings("align"):
        pairs = _read_pairs(args)
        # A bad file is refused before the slow imports.
        from tqdm import tqdm

        from ..core.model_folder import ModelFolder
        from ..training.data.pairs import align_pairs, warn_of_blanks

        warn_of_blanks(pairs, "marked as deleted")
        aligned = align_pairs(pairs, ModelFolder.open(), args.tokenized)
        sentences = list(
            tqdm(aligned, total=len(pairs), unit="pair", leave=False, delay=1, disable=None)
        )
        for pair, sentence in zip(pairs, sentences):
            _warn_of_bars(pair, sentence)
    sys.stdout.buffer.write(encoded(format_m2(sentences)))
    return 0


def _read_pairs(args: argparse.Namespace) -> list[Pair]:
    paths = [args.source, *args.targets]
    if paths.count(STANDARD_INPUT) > 1:
        raise ValueError("Only one of the files can be standard input.")
    if args.targets and args.columns:
        raise ValueError("--columns is for one table, and cannot go with a TARGET file.")
    files = [(read_input(path), display_name(path)) for path in paths]
    return pairs_from_lines(files) if args.targets else pairs_from_table(*files[0], args.columns)


def _warn_of_bars(pair: Pair, sentence: GoldSentence) -> None:
    corrections = (edit.corrections[0] for edits in sentence.edit_sets() for edit in edits)
    if any("||" in word for words in corrections for word in words):
        message = f"{pair.place}: a correction holds '||', which M2 reads as 'or'."
        warnings.warn(message, stacklevel=2)


def _columns(text: str) -> list[str]:
    columns = [column.strip() for column in text.split(",")]
    if len(set(columns)) < max(len(columns), 2) or not all(columns):
        raise argparse.ArgumentTypeError("give two or more different columns, such as 2,3")
    return columns
