"""The words that a written one may stand for. A tagger chooses among them by the context."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.model_folder import ModelFolder
from ..english.words.edit_distance import edit_cost
from ..english.words.inflection import Inflector
from ..english.words.lexicon import Lexicon
from ..english.words.rare_words import RARE_WORDS, RareWords
from ..english.words.sound_alikes import sound_alikes
from ..english.words.spelling import Speller
from ..english.words.tokens import plain

MOST_RESPELLINGS = 12
_CLASSES = ("NN", "NNS", "NNP", "VB", "VBD", "VBG", "JJ", "RB")
FIRST_WEIGHTS = (-3.0, 5.0, 2.0, 1.0, -2.0, 0.5, *[0.0] * len(_CLASSES))
"""For each feature, in the order of `_features`, where training starts."""

_REMEMBERED = 4096
_MOST_RELATIVES, _LEAST_SUGGESTED = 4, 6
_DEAREST, _ONE_SLIP = 2.5, 1.05
_RARE = 100


class Choices(NamedTuple):
    words: tuple[str, ...]
    features: NDArray[np.float32]


class Respellings:
    def __init__(self, model: ModelFolder) -> None:
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        self._speller = Speller.load(model)
        self._rare = RareWords.load(model) if model.has(RARE_WORDS) else None
        self._of = lru_cache(_REMEMBERED)(self._find)

    def of(self, word: str) -> Choices:
        return self._of(plain(word).lower())

    def is_far_fetched(self, word: str, rank: int) -> bool:
        """Tell whether a real word is no likely slip for its respelling of that rank.

        The network takes any rare word for a commoner one: "idempotent" for "impotent".
        """
        choices, word = self.of(word), plain(word).lower()
        if rank >= len(choices.words) or not self._lexicon.is_word(word):
            return False
        cost, _, is_alike, is_relative, *_ = choices.features[rank]
        if is_alike or is_relative:
            return False
        count = self._lexicon.count(word)
        is_meant = self._rare is not None and _RARE > count > self._rare.slips(word)
        return cost > _ONE_SLIP or is_meant

    def cased(self, word: str) -> str:
        return " ".join([self._lexicon.usual_case(part)[0] for part in word.split()])

    def _find(self, word: str) -> Choices:
        inflector = self._inflector
        alike = [*sound_alikes("homophones").get(word, ()), *sound_alikes("confused").get(word, ())]
        family = inflector.family(word)[:_MOST_RELATIVES]
        near = dict(self._speller.suggest(word, MOST_RESPELLINGS))
        suggested = list(near)
        if near and not self._lexicon.is_word(word):
            # A misspelt word may have the wrong ending as well: "two leter".
            best = suggested[0]
            forms = (*(inflector.noun_forms(best) or ()), *(inflector.verb_forms(best) or ())[:3])
            suggested[_LEAST_SUGGESTED:_LEAST_SUGGESTED] = filter(None, forms)
        # Other labels make these.
        own = {word, *(inflector.noun_forms(word) or ()), *(inflector.verb_forms(word) or ())}
        found = [w for w in dict.fromkeys([*alike, *family, *suggested]) if w not in own]
        rows = [
            self._features(w, near.get(w) or edit_cost(word, w), w in alike, w in family, suggested)
            for w in found[:MOST_RESPELLINGS]
        ]
        features = np.array(rows, np.float32).reshape(-1, len(FIRST_WEIGHTS))
        return Choices(tuple(found[:MOST_RESPELLINGS]), features)

    def _features(
        self, word: str, cost: float, is_alike: bool, is_relative: bool, suggested: list[str]
    ) -> list[float]:
        count, tag = min(map(self._lexicon.count, word.split())), self._lexicon.likely_tag(word)
        return [
            1.0 if is_relative else min(cost, _DEAREST),
            math.log1p(count) / 10,
            is_alike,
            is_relative,
            " " in word,
            word in suggested[:1],
            *(tag == own for own in _CLASSES),
        ]
