"""The non-words and the other words that a slip of the pen makes of a word."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import permutations
from pathlib import Path

from ...core.model_folder import ModelFolder
from ...english.data_files import word_lists
from ...english.words.inflection import Inflector
from ...english.words.lexicon import Lexicon
from ...english.words.slip_model import SlipModel, Weights
from ...english.words.spelling import Speller
from .native_text import read_lines

Pair = tuple[str, str]

_IN_USE = 60
"""A rarer word, in the lexicon's counts, is too seldom typed by mistake."""
_COMMON = 20_000
_SOUND_ALIKE_COST = 1.0
_SOUND_ALIKE_WEIGHT = 0.02
_ATTESTED_WEIGHT = 0.015
_LEARNED_SHARE = 0.5


class Misspellings:
    """Joins the slips that were seen, those of a `SlipModel`, and words that sound alike."""

    def __init__(self, pairs: Iterable[tuple[str, str]], model: ModelFolder) -> None:
        """Each pair is a misspelling and its correction; both may be real words."""
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        self._speller = Speller.load(model)
        self._attested: dict[str, Counter[str]] = defaultdict(Counter)
        lower = ((w.lower(), i.lower()) for w, i in (*pairs, *listed_confusions()))
        slips = [(w, i) for w, i in lower if w != i and w.isalpha() and i.isalpha()]
        for written, intended in slips:
            self._attested[intended][written] += 1
        self.slip_model = SlipModel.learn(slips)
        self.real_words = lru_cache(None)(self._real_words)

    def non_words(self, word: str) -> Weights:
        """Return the misspellings of a word that no dictionary has, with their weights."""
        made, attested = self.slip_model.variants(word), self._attested.get(word, Counter())
        # With few misspellings to learn from, the model may make none of this word.
        each = (sum(made.values()) or 1) * (1 / _LEARNED_SHARE - 1) / max(1, attested.total())
        for written, uses in attested.items():
            made[written] = made.get(written, 0.0) + uses * each
        return {text: weight for text, weight in made.items() if not self._lexicon.is_word(text)}

    def _real_words(self, word: str) -> Weights:
        """Return the other words that sound like a word or lie a keystroke from it."""
        made = self.slip_model.variants(word)
        for other, cost in self._speller.suggest(word, 30):
            if cost < _SOUND_ALIKE_COST and other.isalpha():
                made[other] = made.get(other, 0.0) + _SOUND_ALIKE_WEIGHT * math.exp(-3 * cost)
        for other, uses in self._attested.get(word, {}).items():
            made[other] = made.get(other, 0.0) + _ATTESTED_WEIGHT * math.sqrt(uses)
        # Fingers fall into common words.
        return {
            other: weight * min(1.0, count / _COMMON) ** 0.3
            for other, weight in made.items()
            if (count := self._lexicon.count(other)) >= _IN_USE and self._is_another(word, other)
        }

    def _is_another(self, word: str, other: str) -> bool:
        """Other forms and other dialects' spellings of one word are no slips of this kind."""
        lexicon = self._lexicon
        if not lexicon.is_word(other) or lexicon.usual_case(other)[0] != other:
            return False
        forms = (self._inflector.noun_forms(word), self._inflector.verb_forms(word))
        same = {form for paradigm in forms for form in paradigm or ()}
        same |= {lexicon.in_dialect(word, dialect) for dialect in ("american", "british")}
        return other not in same and other != word and (len(other) > 1 or other == "a")


def read_pairs(paths: Iterable[Path]) -> Iterator[Pair]:
    for path in paths:
        for number, line in enumerate(read_lines(path), 1):
            written, tab, intended = line.partition("\t")
            if not tab:
                raise ValueError(
                    f"{path}, line {number}: expected a text, a tab and its correction."
                )
            yield written, intended


def listed_confusions() -> Iterator[Pair]:
    """An underscore stands between the tokens of a contraction."""
    for members in word_lists("confusions")["SPELL"]:
        yield from permutations(members.split("/"), 2)
