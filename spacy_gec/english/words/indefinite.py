"""Chooses between "a" and "an" by the sound that a word starts with."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from ...core.memory import CACHE_SIZE
from ..data_files import fields, read_sections
from .edit_distance import unaccented
from .tokens import is_in_capitals, plain

Article = Literal["a", "an"]

_DATA = read_sections("indefinite.txt")
_ARTICLES: dict[str, Article | None] = {"a": "a", "an": "an", "either": None}
_BEGINNINGS = {
    beginning: article
    for name, article in _ARTICLES.items()
    for beginning in fields(_DATA[f"{name}: beginnings"])
}
_CAPITALS = {
    acronym: article
    for name, article in _ARTICLES.items()
    for acronym in fields(_DATA[f"{name}: capitals"])
}
_LONGEST_BEGINNING = max(map(len, _BEGINNINGS))
_ONSETS = frozenset(fields(_DATA["onsets"]))
_NAMED_WITH_A_VOWEL = "aefhilmnorsx"
_VOWELS = "aeiou"
_FIRST_PART = re.compile(r"""["'“‘(\[]*(?:([$£€]?)([0-9][0-9,]*)|([A-Za-z]+))""")
_LEADING_CAPITALS = re.compile(r"[A-Z]{2,}")
_ONSET = re.compile(r"[^aeiouy]*")
# A "u" before one consonant and a vowel says "you" (usual, utility), unless it starts "un-".
_LONG_U = re.compile(r"u[^aeiounpx][aeiou]")


def indefinite_article(next_word: str) -> Article | None:
    """Return the article for a word as written; None if both are in use or it cannot be told."""
    return _article(next_word[:40])


def article_before(words: Sequence[str], position: int) -> Article | None:
    """Return the article for the token at a position, looking past an opening quotation mark."""
    # What stands in brackets may be left unsaid, so it decides nothing.
    quoted = plain(words[position]) in ('"', "'") and position + 1 < len(words)
    word = words[position + quoted]
    article = indefinite_article(word)
    # Among capitals "LED" may be letters or a word, so both readings must agree.
    if word.isupper() and len(words) > 2 and is_in_capitals(words):
        return article if article == indefinite_article(word.lower()) else None
    return article


@lru_cache(CACHE_SIZE)
def _article(word: str) -> Article | None:
    first = _FIRST_PART.match(unaccented(word))
    if first is None:
        return None
    currency, digits, part = first.groups()
    if digits:
        return _before_number(digits, is_amount=bool(currency))
    if capitals := _LEADING_CAPITALS.match(part):
        return _before_capitals(capitals.group())
    if len(part) == 1 or part[1].isupper():
        return _spelled_out(part)
    return _read_as_word(part.lower())


def _before_number(digits: str, is_amount: bool) -> Article | None:
    if digits[0] == "0":
        return None  # "zero", "nought" or "oh"
    if digits[0] == "8":
        return "an"
    if digits[:2] not in ("11", "18"):
        return "a"
    length = len(digits.replace(",", ""))
    if length == 4:
        # A year is read in hundreds; a quantity may be read in thousands too.
        return None if is_amount or "," in digits else "an"
    return "an" if length % 3 == 2 else "a"


def _before_capitals(capitals: str) -> Article | None:
    if capitals in _CAPITALS:
        return _CAPITALS[capitals]
    word = capitals.lower()
    spelled = _spelled_out(word)
    if len(word) <= 3 or not _can_be_said(word):
        return spelled
    said = _read_as_word(word)
    # Four letters may be an acronym of either kind; more are nearly always read as a word.
    return said if said == spelled or len(word) > 4 else None


def _spelled_out(letters: str) -> Article:
    return "an" if letters[0].lower() in _NAMED_WITH_A_VOWEL else "a"


def _can_be_said(word: str) -> bool:
    onset = _ONSET.findall(word)[0]
    return onset != word and (len(onset) < 2 or onset in _ONSETS)


def _read_as_word(word: str) -> Article | None:
    closed = word + "$"
    for size in range(min(len(closed), _LONGEST_BEGINNING), 0, -1):
        if closed[:size] in _BEGINNINGS:
            return _BEGINNINGS[closed[:size]]
    if word[0] in _VOWELS:
        return "a" if _LONG_U.match(word) else "an"
    if _can_be_said(word) or _spelled_out(word) == "a":
        return "a"
    return None  # letters ("mp3"), a short form ("ft", "Mr") or a foreign name
