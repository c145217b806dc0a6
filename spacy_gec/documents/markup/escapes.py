"""Reads HTML character references as what they stand for: "don&#39;t" is "do" and "n't"."""

import html
import re
from collections.abc import Iterator

from ..protected import Range

_REFERENCE = r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});"
_ESCAPE = re.compile(_REFERENCE)
_RUN = re.compile(rf"(?:(?<!\w)\w++)?(?:{_REFERENCE}\w*+)+")
_CHARACTER = re.compile(rf"{_REFERENCE}|.")
_WORD = re.compile(r"(?<=\w)(?:n['’]t|['’](?:s|m|d|re|ve|ll))\b|(?:(?!\Bn['’]t\b)\w)+|\S", re.I)
_UNKNOWN = "\ufffd"


def escaped_runs(text: str) -> Iterator[Range]:
    """Yield each stretch of references with the letters that touch them."""
    if _ESCAPE.search(text):
        yield from (run.span() for run in _RUN.finditer(text))


def escaped_words(text: str, start: int, end: int) -> Iterator[tuple[int, int, str]]:
    """Yield the range and the plain spelling of each word in a run."""
    characters = list(_CHARACTER.finditer(text, start, end))
    for word in _WORD.finditer("".join(_character(found[0]) for found in characters)):
        yield characters[word.start()].start(), characters[word.end() - 1].end(), word[0]


def without_escapes(text: str) -> str:
    """Return a text of the same length, each reference filled with its character."""
    return _ESCAPE.sub(lambda found: _character(found[0]) * len(found[0]), text)


def _character(written: str) -> str:
    character = html.unescape(written)
    return character if len(character) == 1 else _UNKNOWN
