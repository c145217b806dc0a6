"""Finds the word of a well-known name that an unknown word is a slip for."""

import math
from collections import defaultdict
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from ...core.memory import CACHE_SIZE
from ...core.model_folder import ModelFolder
from ..data_files import read_sections
from .edit_distance import capped_cost
from .known_names import FILE, known_names
from .lexicon import Lexicon
from .rare_words import RARE_WORDS, RareWords
from .slip_model import SlipModel
from .spelling import Speller

_DATA = read_sections(FILE)
LIMITS = {name: float(value) for name, value in _DATA["respelling"]}
_MISSPELLINGS = {wrong: right for right, *forms in _DATA["misspellings"] for wrong in forms}
_MOST_ODD_LETTERS = 3
_RIVALS = 3


class Respelling(NamedTuple):
    word: str
    """In lower case."""
    slips: float
    """How often the name would be written so, were every use of it misspelt."""


class NameSpeller:
    """A model folder without the list of rare words respells only the listed misspellings."""

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon, self._speller = Lexicon.load(model), Speller.load(model)
        self._channel = None
        if model.has(RARE_WORDS):
            self._channel = RareWords.load(model), SlipModel.load(model)
        self._by_initial: dict[str, set[str]] = defaultdict(set)
        for word in map(str.lower, chain(*known_names())):
            self._by_initial[word[0]].add(word)
        self.respell = lru_cache(CACHE_SIZE)(self._respell)

    def _respell(self, word: str) -> Respelling | None:
        lower = word.lower()
        if len(word) < LIMITS["least_length"] or not (word.isalpha() and word[1:].islower()):
            return None
        if lower in _MISSPELLINGS:
            return Respelling(_MISSPELLINGS[lower], math.inf)
        # An accent is no slip: "México" is meant.
        if self._channel is None or not word.isascii() or self._lexicon.is_word(word):
            return None
        rare, slip_model = self._channel
        is_mistake = rare.is_mistake(word)
        if rare.has_entry(word) and not is_mistake:
            return None
        is_long = is_mistake or len(word) >= LIMITS["long_word"]
        found = self._nearest(lower, LIMITS["max_cost_long" if is_long else "max_cost"])
        if found is None or self._has_a_rival(word, *found):
            return None
        cost, name = found
        if is_mistake:
            return Respelling(name, math.inf)
        chance = math.exp(slip_model.by_hand_or_ear(lower, name, cost))
        return Respelling(name, self._lexicon.count(name) * chance)

    def _nearest(self, word: str, most: float) -> tuple[float, str] | None:
        letters = set(word)
        near = [
            (capped_cost(word, other, most), other)
            for other in self._by_initial.get(word[0], ())
            if abs(len(other) - len(word)) <= 2
            and len(letters.symmetric_difference(other)) <= _MOST_ODD_LETTERS
        ]
        cost, name = min(near, default=(math.inf, ""))
        # "Germanys" lacks an apostrophe, and has no letter too many.
        return (cost, name) if 0 < cost <= most and word != f"{name}s" else None

    def _has_a_rival(self, word: str, cost: float, name: str) -> bool:
        """A word in lower case is sooner a common word, so the name must be clearly nearer."""
        reach = cost + (LIMITS["rival_margin"] if word.islower() else 0.0)
        rivals = self._speller.suggest(word.lower(), _RIVALS)
        return any(other != name and own < reach and " " not in other for other, own in rivals)
