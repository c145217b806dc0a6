"""`spacy-gec correct`: corrects files or standard input."""

import argparse
from typing import TYPE_CHECKING, Any

from ..pipeline.config.settings import MARKUPS, Settings
from . import BAD_INPUT
from .inputs import STANDARD_INPUT
from .scoring_input import integer_from
from .terminal import complain, plain_warnings

if TYPE_CHECKING:
    from spacy.language import Language

_FOUND_CORRECTIONS = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="text files; without one, standard input")
    add(
        "--decoder",
        choices=["beam", "ilp", "tree", "cascade", "smt"],
        default="beam",
        help="the method (default: beam)",
    )
    add("--preset", default="default", metavar="NAME", help="the decoder's preset")
    add("--rerank", action="store_true", help="rerank the best hypotheses of smt")
    add("--model", metavar="FOLDER", help="a model that you trained (default: the bundled one)")
    add("--types", type=_names, metavar="DET,PREP", help="correct only these error types")
    add(
        "--min-confidence",
        type=float,
        default=0.0,
        metavar="P",
        help="leave out corrections less sure than this, from 0 to 1",
    )
    add(
        "--ignore-words",
        type=_names,
        default=[],
        metavar="WORD,WORD",
        help="never change these words",
    )
    add(
        "--dialect",
        choices=["american", "british"],
        type=str.lower,
        help="correct the other dialect's spellings (default: both pass)",
    )
    add(
        "--markup",
        choices=MARKUPS,
        default="auto",
        type=str.lower,
        help="the inputs' format (default: auto, by a file's extension or else by its text)",
    )
    add(
        "--format",
        choices=["text", "diff", "jsonl", "m2", "html"],
        help="what to print (default: text, or diff with --check)",
    )
    add("--operations", action="store_true", help="in m2, put R:, M: or U: before each type")
    add("--tokenized", action="store_true", help="one tokenised sentence a line, in and out")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--in-place", action="store_true", help="replace each file")
    mode.add_argument("--check", action="store_true", help="exit with 1 if anything needs a change")
    add(
        "--jobs",
        type=integer_from(1),
        default=1,
        metavar="N",
        help="processes to share the inputs among",
    )


def run(args: argparse.Namespace) -> int:
    with plain_warnings("correct"):
        try:
            return _correct(args)
        except BrokenPipeError:
            raise
        except (ImportError, OSError, ValueError) as error:
            _complain(str(error))
            return BAD_INPUT


def _correct(args: argparse.Namespace) -> int:
    from .correct_formats import Printer
    from .correct_inputs import read_source, replace_file
    from .correct_reports import correct_sources

    names = args.files or [STANDARD_INPUT]
    if args.in_place and STANDARD_INPUT in names:
        raise ValueError("--in-place needs files: standard input cannot be replaced.")
    if args.operations and args.format != "m2":
        raise ValueError("--operations needs --format m2.")
    nlp = _pipeline(args)
    failed = changed = False
    sources = []
    for name in names:
        try:
            sources.append(read_source(name, args.tokenized, args.in_place))
        except (OSError, ValueError) as error:
            failed = True
            _complain(_describe(name, error))
    output = args.format or ("diff" if args.check else "text")
    printer = Printer(output, args.operations)
    for report in correct_sources(nlp, sources, args.jobs, with_sentences=output == "m2"):
        changed = changed or bool(report.corrections)
        try:
            if args.in_place and report.corrections:
                replace_file(report.source, report.corrected_text)
            shown = b"" if args.in_place and output == "text" else printer.format(report)
        except (OSError, ValueError) as error:
            failed = True
            _complain(_describe(report.source.name, error))
        else:
            printer.write(shown)
    printer.finish()
    return BAD_INPUT if failed else _FOUND_CORRECTIONS if args.check and changed else 0


def _pipeline(args: argparse.Namespace) -> "Language":
    import spacy

    from ..pipeline import factories  # noqa: F401  (a checkout has no entry points)

    shared: dict[str, Any] = {
        "model": args.model,
        "types": args.types and [name.upper() for name in args.types],
        "min_confidence": args.min_confidence,
        "ignore_words": args.ignore_words,
        "dialect": args.dialect,
        "markup": args.markup,
    }
    Settings(**shared)
    nlp = spacy.blank("en")
    nlp.add_pipe(f"gec_{args.decoder}", config=shared | {"preset": args.preset})
    if args.rerank:
        nlp.add_pipe("gec_rerank", config=shared)
    return nlp


def _names(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",") if name.strip()]
    if not names:
        raise argparse.ArgumentTypeError("give at least one, with commas between them")
    return names


def _describe(name: str, error: Exception) -> str:
    if isinstance(error, UnicodeEncodeError):
        letter = error.object[error.start]
        return f"{name}: a correction needs '{letter}', which its encoding lacks. Save it as UTF-8."
    reason = error.strerror if isinstance(error, OSError) and error.strerror else None
    return f"{name}: {reason}" if reason else str(error)


def _complain(message: str) -> None:
    complain("correct", message)
