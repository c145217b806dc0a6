"""Finds what is not English prose in any format: addresses, numbers and other languages.

Every pattern is bounded or stops at its own opening mark, so the time taken is linear.
"""

import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from ..core.memory import CACHE_SIZE
from ..english.words.tokens import plain

Range = tuple[int, int]

PROSE = tomllib.loads((Path(__file__).parent / "data" / "prose.toml").read_text(encoding="utf-8"))
_LANGUAGE = PROSE["language"]
_ENGLISH = frozenset(_LANGUAGE["english"].split())
_FOREIGN = frozenset(_LANGUAGE["foreign"].split())

_CHUNK = re.compile(r"\S+")
_ADDRESS = re.compile(
    r"""://|^www\.|@\w|^\#\w|\\|\w_+\w|=|::|->|\w[(\[]\S|\w\(\)|^--?[a-z]|^\$\w|[{}]
    |^[~.]{0,2}/\w|/[^/]+/|^\.[a-z]+$|[\w-]\.(?:[a-z][a-z0-9]{0,3}|html)(?:$|[/:?\#.])
    |&\#?\w+;?$|&\#?\w+;|^:\w+$|^[a-z]+[A-Z][a-z]+[A-Z]""",
    re.VERBOSE,
)
_SPACED_PATH = re.compile(
    r"""(?<=["'])(?:[A-Za-z]:\\|~?/\w)[^"'\n]{1,260}(?=["'])"""
    r"|\b[A-Za-z]:\\(?:[\w .()-]{1,60}\\){1,20}"
)
_ORDINARY_MARKS = frozenset(".,;:!?'\"`()[]-/‘’“”–—…")
_TRAILING = ".,;:!?)]\"'’”*_"


def spaced_paths(text: str) -> Iterator[Range]:
    """Yield the paths that may have spaces inside."""
    return (match.span() for match in _SPACED_PATH.finditer(text))


def addresses(text: str) -> Iterator[Range]:
    """Yield URLs, e-mail addresses, paths and identifiers, without the punctuation around."""
    for chunk in _CHUNK.finditer(text):
        if chunk[0].isalpha() and chunk[0].islower():
            continue
        opened = chunk[0].lstrip("([\"'‘“*_")
        core = opened.rstrip(_TRAILING)
        if core and (_ADDRESS.search(core[:2000]) or opened[len(core) :].startswith("()")):
            start = chunk.end() - len(opened)
            closers = core.count("(") - core.count(")") + bool(re.search(r"&#?\w{1,10}$", core))
            yield start, min(start + len(core) + max(closers, 0), chunk.end())


@lru_cache(CACHE_SIZE)
def is_opaque(word: str) -> bool:
    """Tell whether a token holds a digit, a symbol, an emoji or a letter of another script."""
    return not all(mark in _ORDINARY_MARKS or _is_latin(mark) for mark in word)


def _is_latin(character: str) -> bool:
    return character.isalpha() and unicodedata.name(character, "").startswith("LATIN")


class PersonalDictionary:
    """Finds a user's words and phrases in any case, however a tokenizer splits them."""

    def __init__(self, entries: Iterable[str]) -> None:
        # macOS often saves "é" as two characters.
        forms = (form for entry in entries for form in (entry, unicodedata.normalize("NFC", entry)))
        self._entries = {tuple(map(_fold, _PIECE.findall(form))) for form in forms} - {()}
        self._lengths = sorted({len(entry) for entry in self._entries})

    def find(self, text: str) -> Iterator[Range]:
        if not self._entries:
            return
        pieces = list(_PIECE.finditer(text))
        folded = tuple(_fold(piece[0]) for piece in pieces)
        for i, piece in enumerate(pieces):
            for length in self._lengths:
                if i + length <= len(pieces) and folded[i : i + length] in self._entries:
                    yield piece.start(), pieces[i + length - 1].end()


_PIECE = re.compile(r"\w+|\S")


def _fold(piece: str) -> str:
    return plain(piece).casefold()


def is_english(
    words: Sequence[str], is_word: Callable[[str], bool], is_misspelling: Callable[[str], bool]
) -> bool:
    """Tell whether a sentence is English, however badly spelt.

    A learner misspells long words more than function words, so those count for most.
    """
    english = foreign = known = total = 0
    in_name = False
    for i, word in enumerate(words):
        lower = plain(word).lower()
        if not any(map(str.isalpha, word)):
            continue
        # A name is at home in any language, and so is the "de la" inside one.
        is_link = in_name and lower in _FOREIGN and any(map(str.istitle, words[i + 1 : i + 3]))
        in_name = is_link or (i > 0 and word.istitle() and lower not in _ENGLISH and word != "I")
        if in_name:
            continue
        total += 1
        if lower in _ENGLISH or word == "I":
            english += 1
            known += 1
        elif lower in _FOREIGN:
            foreign += 1
        elif is_word(word):
            known += 1
        elif not lower.isascii():
            foreign += 1
    if known >= _LANGUAGE["known_share_sure"] * total:
        return foreign <= english + 1
    if english or foreign:
        return english > foreign or (english == foreign and 2 * known > total)
    # Some English misspellings are other languages' words, so they count only here.
    misspelt = sum(is_misspelling(word) for word in words if not is_word(word))
    if known + misspelt >= _LANGUAGE["known_share_sure"] * total:
        return True
    return total <= _LANGUAGE["too_few_words"] or known >= _LANGUAGE["known_share_unsure"] * total
