"""The `spacy-gec` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from .. import __version__
from .terminal import complain

_COMMANDS = {
    "correct": "Correct English text.",
    "rules": "List the rules that corrections are named by, or explain one.",
    "serve": "Serve corrections over HTTP, with a page and LanguageTool's protocol.",
    "align": "Turn sentences and their corrections into M2, with ERRANT's types.",
    "adapt": "Continue training a model on your own corrections.",
    "m2": "Score a system's output against gold edits, with MaxMatch or by spans.",
    "gleu": "Score a system's output against rewritten sentences with GLEU.",
    "compare": "Test the difference between two systems with a paired bootstrap.",
}
BAD_INPUT = 2
"""The status that argparse gives a bad option. 1 is kept for `correct --check`."""
# What a shell reports for a process ended by SIGINT or SIGPIPE.
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    args = _parser(arguments[0] if arguments else None).parse_args(arguments)
    try:
        status = args.run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes again on exit, and would complain then.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except KeyboardInterrupt:
        return _INTERRUPTED
    except (OSError, ValueError) as error:
        complain(args.command, _describe(error))
        return BAD_INPUT
    except MemoryError:
        complain(args.command, "There is not enough memory for this input. Split it into parts.")
        return BAD_INPUT
    return status


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    """Build the parser, importing the chosen command alone so that scoring starts at once."""
    parser = argparse.ArgumentParser(
        prog="spacy-gec",
        description="Correct the grammar of English text, and score corrections.",
        # An abbreviation that works today would break when a flag is added.
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, title="commands")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            module = import_module(f"{__name__}.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def _describe(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename and error.strerror:
        return f"{error.filename}: {error.strerror}"
    return " ".join(line.strip() for line in str(error).strip().splitlines())
