"""Output that may hold users' text: exact in a pipe or a file, harmless on a terminal."""

import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_LONE_RETURN = re.compile(r"\r(?!\n)")


def printable(text: str) -> str:
    """Return text that can neither drive a terminal nor write over what it shows."""
    return _LONE_RETURN.sub("\n", _CONTROL.sub("\ufffd", text))


def encoded(text: str) -> bytes:
    """Return the bytes for standard output, which is UTF-8 unless it is a terminal."""
    if sys.stdout.isatty():
        return printable(text).encode(sys.stdout.encoding, "replace")
    return text.encode("utf-8", "replace")


def show(*lines: str, file: TextIO | None = None) -> None:
    file = file or sys.stdout
    text = "\n".join(lines)
    print(printable(text) if file.isatty() else text, file=file)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def complain(command: str, message: str) -> None:
    show(f"spacy-gec {command}: {message}", file=sys.stderr)


@contextmanager
def plain_warnings(command: str) -> Iterator[None]:
    """Show each warning as one line, without Python's file name and source."""
    with warnings.catch_warnings():
        # Ours are part of the output, whatever the filters of a program that calls `main`.
        if not sys.warnoptions:
            warnings.filterwarnings("default", category=UserWarning, module="spacy_gec")
        warnings.showwarning = lambda message, *_, **__: complain(command, f"warning: {message}")
        yield
