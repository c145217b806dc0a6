"""Finds the words that a misspelling may stand for."""

import math
import re
import unicodedata
from functools import lru_cache
from string import ascii_lowercase

import numpy as np
from numpy.typing import NDArray

from ..core.model_folder import ModelFolder
from .lexicon import Lexicon
from .sections import fields, read_sections
from .tokens import plain

_DATA = read_sections("spelling.txt")
_COSTS = {name: float(cost) for name, cost in _DATA["costs"]}
_SEARCH = {name: float(value) for name, value in _DATA["search"]}
_SHORT_WORDS = frozenset(fields(_DATA["short words"]))
_VOWELS = "aeiouy"
_LONGEST_WORD = 24
_LONGEST_GROUP = max(2, *map(len, fields(_DATA["sound-alikes"])))
_SPELLABLE = re.compile(rf"[a-z][a-z']{{1,{_LONGEST_WORD - 1}}}")
_BITS_SET = np.array([byte.bit_count() for byte in range(256)], dtype=np.float32)

Masks = NDArray[np.uint64]


def _confusions() -> tuple[dict[str, dict[str, float]], dict[str, list[tuple[str, str, float]]]]:
    """Return the cheap swaps of one letter, and the longer ones by their two last letters."""
    letters = {vowel: dict.fromkeys(_VOWELS, _COSTS["vowel_for_vowel"]) for vowel in _VOWELS}
    groups: dict[str, list[tuple[str, str, float]]] = {}
    for first, second in _DATA["sound-alikes"]:
        for one, other in ((first, second), (second, first)):
            if len(one) == len(other) == 1:
                letters.setdefault(one, {})[other] = _COSTS["sound_alike"]
            else:
                groups.setdefault(one[-1] + other[-1], []).append(
                    (one, other, _COSTS["sound_alike"])
                )
    return letters, groups


_LETTER_SWAPS, _GROUP_SWAPS = _confusions()
_GAP_COSTS = {
    **dict.fromkeys(_VOWELS, _COSTS["vowel_gap"]),
    **dict.fromkeys(fields(_DATA["often silent"]), _COSTS["silent_gap"]),
    **dict.fromkeys("'- ", _COSTS["mark_gap"]),
}


def _gap_costs(word: str) -> list[float]:
    """The cost of each letter's absence from the other spelling."""
    doubling = _COSTS["doubling"]
    return [
        doubling if letter == before else _GAP_COSTS.get(letter, 1.0)
        for before, letter in zip("\0" + word, word)
    ]


def edit_cost(written: str, intended: str) -> float:
    """Return a Damerau distance in which learners' usual slips cost less than 1.

    Case and accents are free.
    """
    return _edit_cost(unaccented(written).lower(), unaccented(intended).lower(), math.inf)


def _edit_cost(written: str, intended: str, ceiling: float) -> float:
    """Return the cost, or infinity as soon as it is sure to pass the ceiling."""
    if written == intended:
        return 0.0
    start = _COSTS["first_letter"] if written[:1] != intended[:1] else 0.0
    transposition = _COSTS["transposition"]
    insertions = _gap_costs(intended)
    rows = [[start]]
    for insertion in insertions:
        rows[0].append(rows[0][-1] + insertion)
    # A step can span several rows, so one row above the ceiling proves nothing.
    last_row_in_reach = 0
    for i, (letter, deletion) in enumerate(zip(written, _gap_costs(written)), 1):
        above, swaps = rows[-1], _LETTER_SWAPS.get(letter, {})
        before = written[i - 2] if i > 1 else ""
        cost = above[0] + deletion
        row = [cost]
        for j, wanted in enumerate(intended):
            cost += insertions[j]
            if (other := above[j + 1] + deletion) < cost:
                cost = other
            if (other := above[j] + (0.0 if letter == wanted else swaps.get(wanted, 1.0))) < cost:
                cost = other
            if wanted == before and j and intended[j - 1] == letter:
                cost = min(cost, rows[-2][j - 1] + transposition)
            for old, new, price in _GROUP_SWAPS.get(letter + wanted, ()):
                if written.endswith(old, 0, i) and intended.endswith(new, 0, j + 1):
                    cost = min(cost, rows[-len(old)][j + 1 - len(new)] + price)
            row.append(cost)
        rows.append(row)
        if min(row) <= ceiling:
            last_row_in_reach = i
        elif i - last_row_in_reach >= _LONGEST_GROUP:
            return math.inf
    return round(rows[-1][-1], 2)


def unaccented(word: str) -> str:
    """Return the word without accents, and with ligatures and wide letters made plain."""
    if word.isascii():
        return word
    return "".join(c for c in unicodedata.normalize("NFKD", word) if not unicodedata.combining(c))


def single_edits(word: str) -> set[str]:
    """Return every other string that one deletion, swap, replacement or insertion makes."""
    edits: set[str] = set()
    for cut in range(len(word) + 1):
        head, tail = word[:cut], word[cut:]
        rest = tail[1:]
        edits.update((head + rest, head + rest[:1] + tail[:1] + rest[1:]))
        edits.update([head + letter + end for letter in ascii_lowercase for end in (tail, rest)])
    return edits - {word}


def _signatures(words: list[str]) -> tuple[NDArray[np.uint8], Masks, Masks]:
    """Return each word's first letter, and as bit sets its letters and its hashed letter pairs."""
    width = max(map(len, words), default=0) + 1
    codes = np.array(words, dtype=f"S{width}").view(np.uint8).reshape(len(words), width)
    letters = (codes & 31).astype(np.uint64)
    following = np.roll(letters, -1, axis=1)
    present = (codes > 0).astype(np.uint64)
    pairs = (letters * np.uint64(11) + following * np.uint64(29)) % np.uint64(61)
    return (
        codes[:, 0],
        np.bitwise_or.reduce(present << letters, axis=1),
        np.bitwise_or.reduce(present << pairs, axis=1),
    )


def _bits_set(masks: Masks) -> NDArray[np.float32]:
    return _BITS_SET.take(masks.view(np.uint8)).reshape(-1, 8) @ np.ones(8, dtype=np.float32)


def _at_most_two_bits(masks: Masks) -> NDArray[np.bool_]:
    masks = masks & (masks - np.uint64(1))
    return masks & (masks - np.uint64(1)) == 0


class Speller:
    """Shortlists words by the letters that they share with the input, then costs the shortlist."""

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._counts = {
            word: count
            for word, count in self._lexicon.words(min_count=int(_SEARCH["min_count"]))
            if _SPELLABLE.fullmatch(word) and (len(word) > 2 or word in _SHORT_WORDS)
        }
        self._words = sorted(self._counts, key=len)
        self._lengths = np.array([len(word) for word in self._words])
        self._log_counts = np.log([self._counts[word] for word in self._words])
        self._initials, self._letters, self._pairs = _signatures(self._words)
        self._suggest = lru_cache(maxsize=20_000)(self._find_suggestions)
        self._neighbours = lru_cache(maxsize=50_000)(self._find_neighbours)

    @staticmethod
    def load(model: ModelFolder) -> "Speller":
        return model.shared(Speller)

    def suggest(self, word: str, limit: int = 6) -> list[tuple[str, float]]:
        """Return other words, in lower case, with their `edit_cost`; the likeliest come first.

        A suggestion may be two words with a space between. A token that is very long, or has
        anything but Latin letters and apostrophes, gets none.
        """
        written = plain(word[: _LONGEST_WORD + 1]).lower()
        word = unaccented(written)
        if not _SPELLABLE.fullmatch(word):
            return []
        bare = [(word, 0.0)] if word != written and word in self._counts else []
        return [*bare, *self._suggest(word)][: max(limit, 0)]

    def neighbours(self, word: str, limit: int = 4) -> tuple[str, ...]:
        """Return frequent words that are one edit away; the likeliest come first."""
        word = word.lower()
        return self._neighbours(word)[: max(limit, 0)] if _SPELLABLE.fullmatch(word) else ()

    def _find_suggestions(self, word: str) -> tuple[tuple[str, float], ...]:
        ceiling = _SEARCH["max_cost_long" if len(word) >= _SEARCH["long_word"] else "max_cost"]
        ranked = self._splits(word)
        for candidate in self._shortlist(word):
            cost = _edit_cost(word, candidate, ceiling)
            if 0 < cost <= ceiling:
                ranked.append((self._rank(cost, self._counts[candidate]), candidate, cost))
        return tuple((candidate, cost) for _, candidate, cost in sorted(ranked))

    def _shortlist(self, word: str) -> list[str]:
        (initial,), (letters,), (pairs,) = _signatures([word])
        reach = 3 if len(word) >= _SEARCH["long_word"] else 2
        start, end = np.searchsorted(self._lengths, [len(word) - reach, len(word) + reach + 1])
        others = self._letters[start:end]
        close = _at_most_two_bits(others & ~letters) & _at_most_two_bits(letters & ~others)
        rows = start + np.flatnonzero(close)
        distance = (
            _bits_set(self._letters[rows] ^ letters)
            + _SEARCH["pair_weight"] * _bits_set(self._pairs[rows] ^ pairs)
            + _SEARCH["length_weight"] * np.abs(self._lengths[rows] - len(word))
            + _SEARCH["initial_weight"] * (self._initials[rows] != initial)
            - _SEARCH["shortlist_count_weight"] * self._log_counts[rows]
        )
        best = np.argsort(distance, kind="stable")[: int(_SEARCH["shortlist"])]
        return [self._words[row] for row in rows[best]]

    def _splits(self, word: str) -> list[tuple[float, str, float]]:
        splits = []
        for cut in range(1, len(word)):
            parts = word[:cut], word[cut:]
            if all(part in self._counts or part in _SHORT_WORDS for part in parts):
                rarer, commoner = sorted(map(self._lexicon.count, parts))
                # About the pair's count, were the two words independent.
                expected = rarer * commoner / _SEARCH["split_divisor"]
                if rarer >= _SEARCH["frequent"]:
                    cost = _COSTS["mark_gap"]
                    splits.append((self._rank(cost, expected), " ".join(parts), cost))
        return splits

    def _find_neighbours(self, word: str) -> tuple[str, ...]:
        ranked = sorted(
            (self._rank(edit_cost(word, other), self._counts[other]), other)
            for other in self._counts.keys() & single_edits(word)
            if self._counts[other] >= _SEARCH["frequent"]
        )
        return tuple(other for _, other in ranked)

    @staticmethod
    def _rank(cost: float, count: float) -> float:
        return cost - _SEARCH["count_weight"] * math.log(count)
