"""`spacy-gec correct`: corrects files, folders or standard input."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor
from dataclasses import replace
from importlib.util import find_spec

from . import BAD_INPUT
from .correct_formats import Printer
from .correct_inputs import Opener
from .correct_job import Job, Tally
from .correct_progress import Progress
from .correct_run import Runner
from .correct_saving import Copy, InPlace, OutputFolder, identity
from .correct_tables import is_table
from .correct_walk import Finder, Input
from .inputs import STANDARD_INPUT
from .scoring_input import integer_from
from .settings import CommandSettings, add_settings_options, load_pipeline, read_settings
from .settings_file import FORMATS
from .terminal import complain, counted, plain_warnings, show

_FOUND_CORRECTIONS = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add, switch = parser.add_argument, argparse.BooleanOptionalAction
    add("files", nargs="*", metavar="PATH", help="files and folders; without one, standard input")
    add("--format", choices=FORMATS, help="what to print (default: text, or diff with --check)")
    add("--operations", action=switch, help="in m2, put R:, M: or U: before each type")
    add("--tokenized", action=switch, help="one tokenised sentence a line, in and out")
    add("--field", metavar="NAME", help="the column of a table, or key of JSON Lines, to correct")
    add("--check", action=switch, help="exit with 1 if anything needs a change")
    writing = parser.add_mutually_exclusive_group().add_argument
    writing("--in-place", action="store_true", help="replace each file")
    writing("--output", metavar="FOLDER", help="write corrected copies there")
    add(
        "--ignore-unknown",
        action=switch,
        help="pass over named files that a folder's walk would not take, as in a git hook",
    )
    add("--jobs", type=integer_from(1), metavar="N", help="processes to share the work among")
    add_settings_options(parser)


def run(args: argparse.Namespace) -> int:
    with plain_warnings("correct"):
        try:
            return _correct(args)
        except ImportError as error:
            complain("correct", str(error))
        except BrokenExecutor:
            complain("correct", "A worker was stopped, perhaps for want of memory. Lower --jobs.")
    return BAD_INPUT


def _correct(args: argparse.Namespace) -> int:
    settings, tally = _settings(args), Tally()
    nlp = load_pipeline(settings)
    inputs = _find_inputs(args, settings, tally)
    output = settings.format or ("diff" if settings.check else "text")
    has_markup_flag = bool(args.tokenized) or args.markup not in (None, "auto")
    Job(
        Opener(settings, has_markup_flag, has_field_flag=args.field is not None),
        Runner(nlp, with_sentences=output == "m2"),
        Printer(output, settings.operations, settings.check),
        _destination(args, inputs),
        Progress(item.path for item in inputs),
        tally,
    ).run(inputs, settings.jobs)
    if output in ("concise", "github"):
        show(_closing_count(tally), file=sys.stderr)
    if tally.failures:
        return BAD_INPUT
    return _FOUND_CORRECTIONS if settings.check and tally.corrections else 0


def _settings(args: argparse.Namespace) -> CommandSettings:
    is_piped = not args.files or STANDARD_INPUT in args.files
    if args.in_place and is_piped:
        raise ValueError("--in-place needs files: standard input cannot be replaced.")
    if args.output is not None and is_piped:
        raise ValueError("--output needs files: standard input has no name to give its copy.")
    if "" in (args.output, args.field):
        raise ValueError(f"{'--output' if args.output == '' else '--field'} needs a name.")
    if args.in_place and args.check:
        raise ValueError("--check is not allowed with --in-place: it changes no file.")
    if args.field and args.tokenized:
        raise ValueError("--field is for tables, and cannot go with --tokenized.")
    settings = read_settings(args)
    if args.operations and settings.format != "m2":
        raise ValueError("--operations needs --format m2.")
    # A flag also wins over what it rules out in the settings file.
    if args.in_place or args.output:
        settings = replace(settings, check=bool(args.check))
    return replace(settings, tokenized=False) if args.field else settings


def _find_inputs(args: argparse.Namespace, settings: CommandSettings, tally: Tally) -> list[Input]:
    def also_takes(name: str) -> bool:
        return _is_docx(name) or bool(args.field and is_table(name))

    finder = Finder(settings, also_takes, args.output, tally.fail)
    found = finder.find(args.files or [STANDARD_INPUT], settings.ignore_unknown)
    inputs = _without_repeats(found, args)
    unread = {item for item in inputs if item.is_found and _is_docx(item.path)}
    if unread and not find_spec("docx"):
        inputs = [item for item in inputs if item not in unread]
        passed = counted(len(unread), "Word file")
        complain("correct", f"warning: passed over {passed}. Install the extra spacy-gec[docx].")
    if not inputs and not tally.failures:
        cause = f"`exclude` in {settings.file} leaves" if finder.excluded else "there is"
        complain("correct", f"warning: {cause} no file to correct.")
    return inputs


def _is_docx(name: str) -> bool:
    return name.lower().endswith(".docx")


def _without_repeats(inputs: Iterable[Input], args: argparse.Namespace) -> list[Input]:
    """Folders may overlap. Only a file that is named twice, and merely printed, comes twice."""
    kept, seen = [], set()
    for item in inputs:
        key = identity(item.path) if args.in_place else os.path.abspath(item.path)
        if key not in seen or not (item.is_found or args.in_place or args.output):
            kept.append(item)
        seen.add(key)
    return kept


def _destination(
    args: argparse.Namespace, inputs: list[Input]
) -> Callable[[str], InPlace | Copy] | None:
    if args.output:
        return OutputFolder(args.output, args.files, [item.path for item in inputs]).copy_of
    return InPlace if args.in_place else None


def _closing_count(tally: Tally) -> str:
    corrections, files = counted(tally.corrections, "correction"), counted(tally.files, "file")
    share = f"{tally.changed_files:,} of " if 0 < tally.changed_files < tally.files else ""
    failed = f"; {tally.failures:,} more could not be corrected" if tally.failures else ""
    return f"{corrections} in {share}{files}{failed}."
