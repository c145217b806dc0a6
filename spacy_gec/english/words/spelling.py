"""Finds the words that a misspelling may stand for."""

import math
import re
from collections.abc import Iterable
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from ...core.memory import CACHE_SIZE
from ...core.model_folder import ModelFolder
from ..data_files import fields, read_sections
from .edit_distance import capped_cost, edit_cost, single_edits, unaccented
from .lexicon import Lexicon
from .tokens import plain

_DATA = read_sections("spelling.txt")
_SEARCH = {name: float(value) for name, value in _DATA["search"]}
_SHORT_WORDS = frozenset(fields(_DATA["short words"]))
_LONGEST_WORD = 24
_SPELLABLE = re.compile(rf"[a-z][a-z']{{1,{_LONGEST_WORD - 1}}}")
_BITS_SET = np.array([byte.bit_count() for byte in range(256)], dtype=np.float32)

Masks = NDArray[np.uint64]


class _Index:
    """Words by length, each with its first letter, and bit sets of its letters and letter pairs."""

    def __init__(self, words: Iterable[str]) -> None:
        self.words = sorted(words, key=len)
        self.lengths = np.array([*map(len, self.words)], np.intp)
        text = "\0".join([*self.words, ""]).encode()
        letters = (np.frombuffer(text, np.uint8) & 31).astype(np.uint16)
        pairs = (letters * 11 + np.roll(letters, -1) * 29) % 61
        present = (letters > 0).astype(np.uint64)
        starts = np.cumsum(self.lengths + 1) - self.lengths - 1
        self.initials = letters[starts]
        self.letters: Masks = np.bitwise_or.reduceat(present << letters, starts)
        self.pairs: Masks = np.bitwise_or.reduceat(present << pairs, starts)

    def near(self, word: "_Index", reach: int) -> NDArray[np.intp]:
        """Return the rows that are within `reach` of a word's length, and much like it in letters.

        Neither has over two letters that the other lacks.
        """
        start, end = self.lengths.searchsorted(word.lengths + [-reach, reach + 1])
        others = self.letters[start:end]
        close = _at_most(others & ~word.letters, 2) & _at_most(word.letters & ~others, 2)
        return start + np.flatnonzero(close)


def _bits_set(masks: Masks) -> NDArray[np.float32]:
    return _BITS_SET.take(masks.view(np.uint8)).reshape(-1, 8) @ np.ones(8, dtype=np.float32)


def _at_most(masks: Masks, bits: int) -> NDArray[np.bool_]:
    for _ in range(bits):
        masks = masks & (masks - np.uint64(1))
    return masks == 0


class Speller:
    """Shortlists words by the letters that they share with the input, then costs the shortlist."""

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._suggest = lru_cache(CACHE_SIZE)(self._find_suggestions)
        self._neighbours = lru_cache(CACHE_SIZE)(self._find_neighbours)

    @cached_property
    def _counts(self) -> dict[str, int]:
        return {
            word: count
            for word, count in self._lexicon.words(min_count=int(_SEARCH["min_count"]))
            if _SPELLABLE.fullmatch(word) and (len(word) > 2 or word in _SHORT_WORDS)
        }

    @cached_property
    def _all(self) -> tuple[_Index, NDArray[np.float64]]:
        index = _Index(self._counts)
        return index, np.log([self._counts[word] for word in index.words])

    @cached_property
    def _frequent(self) -> frozenset[str]:
        least = _SEARCH["frequent"]
        return frozenset([word for word, count in self._counts.items() if count >= least])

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
        return self._neighbours(word)[:limit] if limit > 0 and _SPELLABLE.fullmatch(word) else ()

    def _find_suggestions(self, word: str) -> tuple[tuple[str, float], ...]:
        ceiling = _SEARCH["max_cost_long" if len(word) >= _SEARCH["long_word"] else "max_cost"]
        ranked = self._splits(word)
        for candidate in self._shortlist(word):
            cost = capped_cost(word, candidate, ceiling)
            if 0 < cost <= ceiling:
                ranked.append((self._rank(cost, self._counts[candidate]), candidate, cost))
        return tuple((candidate, cost) for _, candidate, cost in sorted(ranked))

    def _shortlist(self, word: str) -> list[str]:
        (index, log_counts), own = self._all, _Index([word])
        rows = index.near(own, 3 if len(word) >= _SEARCH["long_word"] else 2)
        distance = (
            _bits_set(index.letters[rows] ^ own.letters)
            + _SEARCH["pair_weight"] * _bits_set(index.pairs[rows] ^ own.pairs)
            + _SEARCH["length_weight"] * np.abs(index.lengths[rows] - len(word))
            + _SEARCH["initial_weight"] * (index.initials[rows] != own.initials)
            - _SEARCH["shortlist_count_weight"] * log_counts[rows]
        )
        best = np.argsort(distance, kind="stable")[: int(_SEARCH["shortlist"])]
        return [index.words[row] for row in rows[best]]

    def _splits(self, word: str) -> list[tuple[float, str, float]]:
        splits = []
        for cut in range(1, len(word)):
            parts = word[:cut], word[cut:]
            if all(part in self._counts or part in _SHORT_WORDS for part in parts):
                rarer, commoner = sorted(map(self._lexicon.count, parts))
                # About the pair's count, were the two words independent.
                expected = rarer * commoner / _SEARCH["split_divisor"]
                if rarer >= _SEARCH["frequent"]:
                    cost = edit_cost(word, " ".join(parts))
                    splits.append((self._rank(cost, expected), " ".join(parts), cost))
        return splits

    def _find_neighbours(self, word: str) -> tuple[str, ...]:
        near = single_edits(word) & self._frequent
        if len(near) < 2:
            return tuple(near)
        count = self._lexicon.count
        ranked = sorted((self._rank(edit_cost(word, other), count(other)), other) for other in near)
        return tuple(other for _, other in ranked)

    @staticmethod
    def _rank(cost: float, count: float) -> float:
        return cost - _SEARCH["count_weight"] * math.log(count)
