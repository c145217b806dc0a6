"""Joins tokens into text as it is usually typed, which is what a pretrained model has read."""

import re
from collections.abc import Sequence

from .tokens import plain

_BINDS_LEFT = re.compile(r"[.,;:!?%)\]}…]+|n't|'(?:s|m|d|re|ve|ll)|[-/]", re.IGNORECASE)
_BINDS_RIGHT = frozenset("([{$£€-/")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def detokenise(words: Sequence[str]) -> str:
    return "".join(as_typed(words))


def as_typed(words: Sequence[str]) -> list[str]:
    """Return each word with the space before it, if it has one."""
    typed: list[str] = []
    open_quotes: set[str] = set()
    bound = True
    for i, written in enumerate(words):
        word = plain(written)
        left, right = bool(_BINDS_LEFT.fullmatch(word)), word in _BINDS_RIGHT
        if word in ('"', "'", "`"):
            possessive = word == "'" and i > 0 and words[i - 1].endswith("s")
            unpaired_last = 0 < i == len(words) - 1
            left = word in open_quotes or written in ("”", "’", "''") or possessive or unpaired_last
            right = not left
            open_quotes = open_quotes - {word} if left else open_quotes | {word}
        word = _SURROGATE.sub("?", word)
        typed.append(word if bound or left else " " + word)
        bound = right
    return typed
