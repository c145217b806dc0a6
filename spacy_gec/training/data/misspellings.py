"""What a slip of the pen looks like, learned from real misspellings."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from os.path import commonprefix

from ...core.model_folder import ModelFolder
from ...english.data_files import word_lists
from ...english.words.inflection import Inflector
from ...english.words.lexicon import Lexicon
from ...english.words.spelling import Speller

Weights = dict[str, float]

_LONGEST_CHANGE = 3
_LEAST_USES = 3
_SMOOTHING = 200
_IN_USE = 60
"""A rarer word, in the lexicon's counts, is too seldom typed by mistake."""
_COMMON = 20_000
_SOUND_ALIKE_COST = 1.0
_SOUND_ALIKE_WEIGHT = 0.02
_ATTESTED_WEIGHT = 0.015
_LEARNED_SHARE = 0.5


class Misspellings:
    """P(written | intended) for groups of letters, each with the letter before it."""

    def __init__(self, pairs: Iterable[tuple[str, str]], model: ModelFolder) -> None:
        """Each pair is a misspelling and its correction; both may be real words."""
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        self._speller = Speller.load(model)
        self._attested: dict[str, Counter[str]] = defaultdict(Counter)
        changes: Counter[tuple[str, str]] = Counter()
        groups: Counter[str] = Counter()
        for written, intended in ((w.lower(), i.lower()) for w, i in (*pairs, *_confused_words())):
            if written != intended and written.isalpha() and intended.isalpha():
                self._attested[intended][written] += 1
                changes[_change(f"^{intended}", f"^{written}")] += 1
                groups.update(group for _, group in _groups(f"^{intended}"))
        self._rates: dict[str, Weights] = defaultdict(dict)
        for (old, new), uses in changes.items():
            if uses >= _LEAST_USES and max(len(old), len(new)) <= _LONGEST_CHANGE + 1:
                self._rates[old][new] = uses / (groups[old] + _SMOOTHING)
        self.real_words = lru_cache(None)(self._real_words)

    def non_words(self, word: str) -> Weights:
        """Return the misspellings of a word that no dictionary has, with their weights."""
        made, attested = self._variants(word), self._attested.get(word, Counter())
        each = sum(made.values()) * (1 / _LEARNED_SHARE - 1) / max(1, attested.total())
        for written, uses in attested.items():
            made[written] = made.get(written, 0.0) + uses * each
        return {text: weight for text, weight in made.items() if not self._lexicon.is_word(text)}

    def _real_words(self, word: str) -> Weights:
        """Return the other words that sound like a word or lie a keystroke from it."""
        made = self._variants(word)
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

    def _variants(self, word: str) -> Weights:
        marked = f"^{word}"
        made: Weights = {}
        for start, old in _groups(marked):
            for new, rate in self._rates.get(old, {}).items():
                if text := (marked[:start] + new + marked[start + len(old) :])[1:]:
                    made[text] = made.get(text, 0.0) + rate
        return made


def _confused_words() -> Iterator[tuple[str, str]]:
    for members in word_lists("confusions")["SPELL"]:
        words = members.split("/")
        yield from ((one, other) for one in words for other in words)


def _change(intended: str, written: str) -> tuple[str, str]:
    start = len(commonprefix([intended, written]))
    kept = len(commonprefix([intended[start:][::-1], written[start:][::-1]]))
    return intended[start - 1 : len(intended) - kept], written[start - 1 : len(written) - kept]


def _groups(word: str) -> Iterator[tuple[int, str]]:
    for start in range(len(word)):
        for end in range(start + 1, min(len(word), start + _LONGEST_CHANGE + 1) + 1):
            yield start, word[start:end]
