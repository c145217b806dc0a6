"""Spellings of a token that the models share, whichever tokenizer made it."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ...core.memory import CACHE_SIZE
from ...core.sentence import Sentence

OPENERS = frozenset("\"'“‘([")
QUOTES = frozenset("\"'“”‘’")

_PLAIN = str.maketrans({"’": "'", "‘": "'", "“": '"', "”": '"', "–": "-"})
_PLAIN_TOKENS = {"``": '"', "''": '"', "—": "--"} | {f"{mark} ": mark for mark in ",;.?!"}
_NUMBER = re.compile(r"\d+(?:[.,:]\d+)*")
_INNER_HYPHEN = re.compile(r"(?<=\w)([-/])(?=\w)")
_UNPRINTABLE = re.compile(r"[\s\x00-\x1f\ud800-\udfff<>]")


def plain(word: str) -> str:
    """Return the token with typewriter quotes and dashes."""
    return _PLAIN_TOKENS.get(word) or (word if word.isascii() else word.translate(_PLAIN))


@lru_cache(CACHE_SIZE)
def norm(word: str) -> str:
    """Return the token as language models see it: "Well-known" is "well - known", 25 is 0."""
    word = plain(word).lower()
    if word.isalpha():
        return word
    word = _UNPRINTABLE.sub("_", word)
    return _INNER_HYPHEN.sub(r" \1 ", _NUMBER.sub(_number_class, word))


def _number_class(number: re.Match[str]) -> str:
    """One takes a singular and a year takes no noun, so they stay apart from other numbers."""
    digits = number.group()
    if digits == "1":
        return digits
    return "2000" if len(digits) == 4 and digits[:2] in ("17", "18", "19", "20") else "0"


def norms(sentence: Sentence) -> tuple[str, ...]:
    """The `norm` of each word; use it through `sentence.derive`."""
    return tuple(map(norm, sentence.words))


def plain_lower(sentence: Sentence) -> tuple[str, ...]:
    """Each word `plain` and in lower case; use it through `sentence.derive`."""
    return tuple(map(plain, sentence.lower))


def shape(word: str) -> str:
    return "X" if word.isupper() else "Xx" if word[:1].isupper() else "x" if word.isalpha() else "."


def is_in_capitals(words: Sequence[str]) -> bool:
    return " ".join(words).isupper()


def is_title(sentence: Sentence) -> bool:
    """Tell whether a sentence has a capital on every long word, and no full stop."""
    long_words = [word for word in sentence.words if len(word) > 4 and word[0].isalpha()]
    has_capitals = all(word[0].isupper() for word in long_words) and bool(long_words)
    return has_capitals and sentence.words[-1] != "." and not _has_plain_verb(sentence)


def _has_plain_verb(sentence: Sentence) -> bool:
    return any(w.islower() and tag[:2] == "VB" for w, tag in zip(sentence.words, sentence.tags))


def match_case(word: str, model: str) -> str:
    """Give a word the capitals of the one that it replaces."""
    if len(model) > 1 and model.isupper():
        return word.upper()
    return capitalise(word) if model[:1].isupper() else word


def capitalise(word: str) -> str:
    return word[:1].upper() + word[1:]
